// Roasting: zinc sulfide in air gives the sulfate when cool, the oxide when hot
//
// ZnS + 1½ O₂ → ZnO + SO₂ is what a zinc smelter wants. `air` is a multiple of
// what that takes.

let T = param("T", 950 °C, 500 °C, 1200 °C);
let air = param("air", 1.4, 1.05, 3.0);

let oxygen = air * 1.5 * 100 kmol/h;
let feed = stream(#{ZnS: 100 kmol/h, O2: oxygen, N2: 3.76 * oxygen}, 25 °C, 1 atm);
let roast = equilibrate(feed, T, 1 atm);
show("Zinc oxide", roast.mass("ZnO") to t/h);
show("Zinc sulfate", roast.mass("ZnSO4") to t/h);
show("SO₂ in the gas", roast.x("SO2"));

// The ore is its own fuel: the bed has to be cooled to stay at T.

show("Cooling", feed.h - roast.h to MW);

// The sulfate gives up its sulfur where its SO₃ pressure passes that of the gas.

let amounts = equilibrate(feed, steps(500 °C, 1200 °C, 10 K), 1 atm);
show("Products", plot(amounts, "T", ["ZnSO4(s)", "ZnO(s)", "SO2", "SO3"]));
