// Diatomic entropy: six gases to 6,000 K from four molecular constants each
//
// After Jia et al., Chem. Phys. Lett. (2018). De, re, ωe and αe fix a Tietz
// well, whose levels give the partition function and so the entropy.

let gases = ["CO", "HCl", "HF", "DF", "BBr", "NO"];
let shown = param("gas", "HCl");
let Ts = [298.15 K] + steps(500 K, 6000 K, 250 K);

// From the textbook model, by way of the paper's formula, to every level.
let methods = [
    ["harmonic", #{model: "harmonic"}],
    ["closed", #{method: "closed"}],
    ["sum", #{method: "sum"}],
    ["rovib", #{method: "rovib"}],
];

// The deviation from the database at each temperature, in per cent.
deviations(name, options) =
    100 * (diatomic(name, options).s(Ts) / species(`${name}(g)`).s(Ts) - 1);

// Where the entropy comes from.
let parts = diatomic(shown).parts(3000 K);
show(`${shown} at 3,000 K`, parts.select(["part", "S", "Cp"]));

// Each method against the NASA Glenn data.
let means = table("gas", gases + ["all six"]);
let curves = table("T", Ts);
for method in methods {
    let each = gases.map(|name| mean(abs(deviations(name, method[1]))));
    means = means.col(method[0], each + [mean(each)]);
    curves = curves.col(method[0], deviations(shown, method[1]));
}
show("Mean deviation of S, 298 to 6,000 K, in %", means);
show("rovib, all six, in %", means["rovib"][6]);

// The closed form fails in the cold, and the rigid rotor in the heat.
show(plot(curves).title(`Entropy of ${shown}`).labels("T", "deviation, %"));
