// Flame: temperature and products against the equivalence ratio

let fuel = param("fuel", "CH4");
let T0 = param("T0", 298.15.K, 250.K, 1000.K);
let P = param("P", 1.atm, 0.1.atm, 50.atm);

// The oxygen that one mole of fuel uses up, when there is plenty.
let burnt = equilibrate(`${fuel}:1, O2:100`, 600, 1.atm);
let oxygen = 100 - burnt.n("O2").si;

// φ is the ratio of fuel to air, over that of the stoichiometric mixture.
// Air has 3.76 mol of nitrogen to one of oxygen.
let feed = |φ| `${fuel}:${φ}, O2:${oxygen}, N2:${3.76 * oxygen}`;
let flame = |φ| equilibrate(feed.call(φ), T0, P, #{hold: "HP"});

print(`${fuel} in air at ${T0} and ${P}, at φ = 1:`);
show(flame.call(1));

let φs = steps(0.5, 2, 0.05);
let flames = φs.map(flame);
let t = table("φ", φs).col("T", flames.map(|e| e.T));
show(plot(t).title("Adiabatic flame temperature"));

// Dissociation takes up heat, least where fuel is left over to suppress it.
// So the hottest flame is a little rich.
let hottest = minimize(|φ| -flame.call(φ).T.si, 0.8, 1.5);
let peak = flame.call(hottest).T;
print(`The hottest flame has φ = ${fixed(hottest, 3)}: ${peak}.`);

// Lean flames make NO, rich ones CO and H₂.
let products = table("φ", φs);
for name in ["H2O", "CO2", "O2", "CO", "H2", "NO"] {
    products = products.col(name, flames.map(|e| e.x(name)));
}
let chart = plot(products).labels("φ", "mole fraction").title("Products");
show(chart.log_y().y_range(1e-5, 1));
