// Hydrogen plant: a reformer, a shift reactor and a cooler, with their duties
//
// Each result is the next feed, and a duty is the rise of the enthalpy flow.

let steam = param("steam", 3.0, 2.0, 5.0);
let T = param("T", 850 °C, 700 °C, 950 °C);
let P = param("P", 25 bar, 10 bar, 30 bar);

let feed = stream(#{CH4: 1000 kmol/h, H2O: steam * 1000 kmol/h}, 500 °C, P);
let reformed = equilibrate(feed, T, P);
show("Reformer", reformed.h - feed.h to MW);

// A boiler takes the gas down to 350 °C. The shift catalyst leaves methane
// alone, and its bed is adiabatic.

let shift = #{hold: "HP", only: ["CO", "H2O", "CO2", "H2"], inert: ["CH4"]};
let shifted = equilibrate(reformed, 350 °C, P, shift);
show("Boiler", shifted.h - reformed.h to MW);
show("Shift outlet", shifted.T to °C);

// Nothing reacts in the cooler, but water condenses.

let all = ["H2", "CO", "CO2", "CH4", "H2O"];
let cooled = equilibrate(shifted, 40 °C, P, #{inert: all});
show("Cooler", cooled.h - shifted.h to MW);
show("Hydrogen", cooled.n("H2") to Nm3/h);
show(cooled);
