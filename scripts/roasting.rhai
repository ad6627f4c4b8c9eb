// Roasting: zinc sulfide in air gives the sulfate when cool, the oxide when hot
//
// ZnS + 1½ O₂ → ZnO + SO₂ is what a zinc smelter wants. `air` is a multiple of
// what that takes. The basic sulfate has only estimated data, and is left out.

let T = param("T", 950 °C, 500 °C, 1200 °C);
let air = param("air", 1.4, 1.05, 3.0);

let ore = 100 kmol/h;
let feed = stream(#{ZnS: ore, Air: air * 1.5 * ore / 21%}, 25 °C, 1 atm);
roast(T) = equilibrate(feed, T, 1 atm, #{omit: ["Zn3O(SO4)2"]});
show("Zinc oxide", roast(T).mass("ZnO") to t/h);
show("Zinc sulfate", roast(T).mass("ZnSO4") to t/h);
show("SO₂ in the gas", roast(T).x("SO2"));

// The ore is its own fuel: the bed has to be cooled to stay at T.

show("Cooling", feed.h - roast(T).h to MW);

// The sulfate falls apart where its pressure of SO₃ passes that in the gas.

let Ts = steps(500 °C, 1200 °C, 10 K);
let products = table("T", Ts);
for name in ["ZnSO4", "ZnO", "SO2", "SO3"] {
    products = products.col(name, Ts.map(|T| roast(T).n(name)));
}
show("Products", plot(products));
