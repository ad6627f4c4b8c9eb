// HCl formation: ½ H₂ + ½ Cl₂ → HCl from spectroscopy, under four wells
//
// After Hesam, MSc thesis, Shahrood University of Technology (2020), with its
// constants and its pressure of 1 atm.

let model = param("model", "manning-rosen");
let T = param("T", 298.15 K, 200 K, 1000 K);
let models = ["manning-rosen", "rosen-morse", "tietz", "harmonic"];
let equation = "1/2 H2 + 1/2 Cl2 = HCl";

// De and ωe in cm⁻¹, and re in Å. The Tietz well takes the built-in αe too.
fn gases(model) {
    let common = #{model: model, method: "sum"};
    [
        diatomic("H2", common + #{de: 38219, re: 0.74, we: 4400.39}),
        diatomic("Cl2", common + #{de: 20276.48, re: 1.93, we: 559.75}),
        diatomic("HCl", common + #{de: 37243, re: 1.27, we: 2990.87}),
    ]
}

for gas in gases(model) {
    show(`${gas.name} at 1 atm, in the ${model} well`,
        table("T", steps(200 K, 1000 K, 200 K))
        .col("H", |T| gas.h(T))
        .col("U", |T| gas.u(T))
        .col("S", |T| gas.s(T, 1 atm))
        .col("G", |T| gas.g(T, 1 atm))
        .col("A", |T| gas.g(T, 1 atm) - R * T));
}

// The wells differ only in vibration, and little of that is excited.
fn vibrational(gases, column, T) {
    let share = gases.map(|gas| gas.parts(T)[column][2]);
    share[2] - (share[0] + share[1]) / 2
}
show(`The change in the vibrational shares at ${T}`, table("model", models)
    .col("ΔU", |model| vibrational(gases(model), "U", T))
    .col("ΔS", |model| vibrational(gases(model), "S", T))
    .col("ΔA", |model| vibrational(gases(model), "A", T)));

// The moles of gas do not change, so ΔU = ΔH and ΔA = ΔG.
let reactions = models.map(|model| reaction(equation, gases(model)));
reactions.push(reaction(equation));
show("The whole change", table("model", models + ["experiment"])
    .col("ΔH", reactions.map(|rx| rx.dh(T)))
    .col("ΔS", reactions.map(|rx| rx.ds(T)))
    .col("ΔG", reactions.map(|rx| rx.dg(T))));
show("ΔH in that well", reaction(equation, gases(model)).dh(T));

// Only far from the bottom do the wells part.
let wells = table("r", linspace(0.8 Å, 4 Å, 161));
for model in models {
    let hcl = gases(model)[2];
    wells = wells.col(model, |r| hcl.potential(r));
}
show(plot(wells).title("The wells of HCl").labels("r", "U")
    .y_range(0 cm^-1, 40000 cm^-1));
