// Flame: temperature and products against the equivalence ratio
//
// How hot does a fuel burn in air, and what does it leave?

let fuel = param("fuel", "CH4");
let T0 = param("T0", 298.15 K, 250 K, 1000 K);
let P = param("P", 1 atm, 0.1 atm, 50 atm);

// φ is the ratio of fuel to air, over that of the stoichiometric mixture. No
// heat is lost, so the products keep the enthalpy of the feed.

flame(φ) = equilibrate(fuel_air(fuel, φ), T0, P, #{hold: "HP"});
show(flame(1));

// Dissociation takes up heat, least where fuel is left over to suppress it.
// So the hottest flame is a little rich.

let hottest = minimize(|φ| -flame(φ).T.si, 0.8, 1.5);
show("T at φ = 1", flame(1).T);
show("Hottest φ", hottest);
show("Hottest T", flame(hottest).T);

// Lean flames make NO, rich ones CO and H₂.

let φs = steps(0.5, 2, 0.05);
let flames = φs.map(flame);
let products = table("φ", φs);
for name in ["H2O", "CO2", "O2", "CO", "H2", "NO"] {
    products = products.col(name, flames.map(|e| e.x(name)));
}
let fractions = plot(products).labels("φ", "mole fraction");
show("Products", fractions.log_y().y_range(1e-5, 1));

let temperatures = table("φ", φs).col("T", flames.map(|e| e.T));
show("Adiabatic flame temperature", plot(temperatures));
