// Diatomic entropy: six gases to 6,000 K from four molecular constants each
//
// After Jia et al., Chem. Phys. Lett. (2018). De, re, ωe and αe fix a Tietz
// well, whose levels give the partition function and so the entropy.

let gases = ["CO", "HCl", "HF", "DF", "BBr", "NO"];
let shown = param("gas", "HCl");
let Ts = [298.15.K] + steps(500.K, 6000.K, 250.K);

// From the textbook model, by way of the paper's formula, to every level.
let methods = [
    ["harmonic", #{model: "harmonic"}],
    ["closed", #{method: "closed"}],
    ["sum", #{method: "sum"}],
    ["rovib", #{method: "rovib"}],
];

// The deviation from the database at each temperature, in per cent.
fn deviations(name, options, Ts) {
    let model = diatomic(name, options);
    let data = species(`${name}(g)`);
    Ts.map(|T| 100 * (model.s(T) / data.s(T) - 1))
}

fn mean_size(values) {
    values.reduce(|sum, value| sum + abs(value), 0) / values.len()
}

print(`Where the entropy of ${shown} comes from, at 3,000 K:`);
let parts = diatomic(shown).parts(3000.K);
show(table("part", parts["part"]).col("S", parts["S"]).col("Cp", parts["Cp"]));

print("Mean deviation of S from the NASA Glenn data, 298 to 6,000 K, in %:");
let means = table("gas", gases + ["all six"]);
let curves = table("T", Ts);
for method in methods {
    let each = gases.map(|name| mean_size(deviations(name, method[1], Ts)));
    means = means.col(method[0], each + [mean_size(each)]);
    curves = curves.col(method[0], deviations(shown, method[1], Ts));
}
show(means);

// The closed form fails in the cold, and the rigid rotor in the heat.
show(plot(curves).title(`Entropy of ${shown}`).labels("T", "deviation, %"));
