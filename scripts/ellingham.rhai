// Ellingham: which oxides carbon can reduce, and from what temperature on

let P = param("P", 1 bar, 0.001 bar, 10 bar);    // of the CO that forms

// Each reaction takes up one mole of O₂. The lower its ΔG, the more stable the
// oxide. Gas is used up, so the lines rise; they bend where a phase melts.

let oxides = [
    ["Cu₂O", reaction("4 Cu + O2 = 2 Cu2O")],
    ["Cr₂O₃", reaction("4/3 Cr + O2 = 2/3 Cr2O3")],
    ["SiO₂", reaction("Si + O2 = SiO2")],
    ["Al₂O₃", reaction("4/3 Al + O2 = 2/3 Al2O3")],
];

// Carbon makes more gas than it uses, so its line falls and crosses the rest.

let burning = reaction("2 C + O2 = 2 CO");
carbon(T) = burning.dg(T, #{O2: 1 bar, CO: P});

let lines = table("T", steps(300 K, 2500 K, 50 K)).col("CO", carbon);
for oxide in oxides {
    lines = lines.col(oxide[0], |T| oxide[1].dg(T));
}
show("Ellingham diagram, per mole of O₂", plot(lines).labels("T", "ΔG"));

// Beyond a crossing, carbon takes the oxygen from the oxide.

crossing(rx) = solve(|T| carbon(T) - rx.dg(T), 200 K, 3000 K);
for oxide in oxides {
    show(`${oxide[0]} reduced above`, crossing(oxide[1]));
}

// The diagram knows only the reactions that were drawn. Among all species,
// silica and carbon do not give silicon at their crossing, but its carbide.

show(equilibrate("SiO2:1, C:2", crossing(oxides[2][1]), P));
