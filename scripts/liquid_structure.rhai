// Liquid structure: g(r) and S(k) of argon by the Ornstein–Zernike equation

// Argon as a Lennard-Jones fluid, just above its triple point. The density is
// ρσ³, and 0.841 is 0.0213 atoms/Å³.
let σ = 3.405 Å;
let ε = 119.8 K;
let T = param("T", 85 K, 80 K, 300 K);
let rho = param("rho", 0.841, 0.75, 0.95);

// "reference" is hard spheres alone; the closures add the attraction.
let closures = ["reference", "py", "hnc", "msa"];
let liquids = closures.map(|c| lennard_jones().structure(T / ε, rho, c));

let g = table("r", linspace(2.5 Å, 12 Å, 191));
let S = table("k", linspace(0.05 Å^-1, 6 Å^-1, 120));
for (liquid, i) in liquids {
    g = g.col(closures[i], |r| liquid.g(r / σ));
    S = S.col(closures[i], |k| liquid.s(k * σ));
}
show(plot(g).title("Shells of neighbours").labels("r", "g(r)"));
show(plot(S).title("What neutrons see").labels("k", "S(k)"));

// The repulsion sets the place of the peak. Its height tests the closure, and
// so does S(0) = ρkTκ.
let peaks = liquids.map(|liquid| minimize(|k| -liquid.s(k), 5, 8));
show(table("closure", closures)
    .col("peak k", peaks / σ to Å^-1)
    .col("peak S", liquids.map(|liquid, i| liquid.s(peaks[i])))
    .col("S(0)", liquids.map(|liquid| liquid.s(0)))
    .col("neighbours", liquids.map(|liquid| liquid.coordination)));

// Measured at 85 K and rho = 0.841: a peak of 2.70 at 1.99 Å⁻¹, and S(0) = 0.052
// (Yarnell, Katz, Wenzel and Koenig, Phys. Rev. A 7, 2130, 1973).
show("peak of S, by MSA", liquids[3].s(peaks[3]));
show("S(0), by MSA", liquids[3].s(0));
