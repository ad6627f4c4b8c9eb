// Alcohol mixtures: the associated model beside van der Waals and UNIFAC
//
// The nine systems of Aghamiri, Modarress, Mansoori and Touba. Hydrogen bonds
// enlarge the alcohol's covolume by γ³; γ = 1 is the van der Waals model.
// UNIFAC predicts the same mixtures from their groups alone. A warning marks a
// liquid that a model splits in two, which the real one need not do.

let T = param("T", 50 °C, 10 °C, 120 °C);
let x = param("x", 0.8, 0.0, 1.0);
let shown = param("system", 8, 1, 9);

let systems = [
    ["methanol", "CCl4"], ["methanol", "cyclohexane"], ["methanol", "acetone"],
    ["ethanol", "CCl4"], ["ethanol", "cyclohexane"], ["ethanol", "hexane"],
    ["1-propanol", "CCl4"], ["1-propanol", "benzene"],
    ["1-propanol", "1,2-dichloroethane"],
];

// The paper's fitted γ is built in for these pairs.

fn published(pair) { mixture(pair, "associated").parameters }

fn model(pair, name) {
    let parameters = if name == "associated" { published(pair) } else { #{} };
    mixture(pair, name, parameters)
}

// `x` is the mole fraction of the alcohol in the liquid.

let models = ["associated", "vdw", "unifac"];
let pressures = table("system", systems.map(|s| `${s[0]} + ${s[1]}`))
    .col("γ", systems.map(|s| published(s).gamma));
for name in models {
    let P = systems.map(|s| model(s, name).bubble_p(T, x).P);
    pressures = pressures.col(name, P);
}
show(`Bubble pressures at ${T} and x = ${x}`, pressures);

// Van der Waals misses the azeotrope that the other two agree on.

let pair = systems[shown - 1];
let curves = table("x1", linspace(0, 1, 51));
for name in models {
    curves = curves.col(name, model(pair, name).pxy(T, 51)["P"]);
}
show(`${pair[0]} + ${pair[1]} at ${T}`, plot(curves).labels("x1", "P"));
