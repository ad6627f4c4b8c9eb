// Liquid structure: g(r) and S(k) of argon by the Ornstein–Zernike equation

// Argon as a Lennard-Jones fluid, just above its triple point.
let σ = 3.405.angstrom;
let ε = 119.8.K;
let T = param("T", 85.K, 80.K, 300.K);
let rho = param("rho", 0.841, 0.75, 0.95);    // ρσ³, for 0.0213 atoms/Å³

// "reference" is hard spheres alone; the closures add the attraction.
let closures = ["reference", "py", "hnc", "msa"];
let liquids = closures.map(|c| lennard_jones().structure(T / ε, rho, c));

let g = table("r", linspace(2.5.angstrom, 12.angstrom, 191));
let per_angstrom = qty(1, "1/angstrom");
let S = table("k", linspace(0.05, 6, 120).map(|k| k * per_angstrom));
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
    .col("peak k", peaks.map(|k| (k / σ).to("1/angstrom")))
    .col("peak S", liquids.map(|liquid, i| liquid.s(peaks[i])))
    .col("S(0)", liquids.map(|liquid| liquid.s(0)))
    .col("neighbours", liquids.map(|liquid| liquid.coordination)));
print("Measured at 85 K and rho = 0.841: a peak of 2.70 at 1.99 1/Å, S(0) = 0.052");
print("(Yarnell, Katz, Wenzel and Koenig, Phys. Rev. A 7, 2130, 1973).");
