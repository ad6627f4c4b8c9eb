// Sutherland fluids: argon, krypton and xenon from perturbation theory
//
// After Matinifard, MSc thesis, Shahrood University of Technology (2019).
// Hard spheres attract each other with u = -ε (σ/r)^6. Reduced units are
// x = r/σ, T* = kT/ε and ρ* = ρσ³.

let T = param("T", 400 K, 320 K, 700 K);
let pair = sutherland(6);
show(plot(|x| pair.u(x), 1.001, 3).labels("r/σ", "u/ε").title("The potential"));

// The hard cores set the structure, which sharpens with density.
let g = table("r/σ", linspace(1.001, 4, 100));
let s = table("kσ", linspace(0, 20, 100));
for rho in [0.2, 0.5, 0.8] {
    let liquid = pair.structure(1, rho);
    g = g.col(`ρ* = ${rho}`, |x| liquid.g(x));
    s = s.col(`ρ* = ${rho}`, |k| liquid.s(k));
}
show(plot(g).labels("r/σ", "g").title("Radial distribution function"));
show(plot(s).labels("kσ", "S").title("Structure factor"));

// Real atoms are soft, so their effective σ and ε change with temperature.
// Two conditions fix the two: the model must have the measured B₂, and its
// slope. B₂/(T dB₂/dT) is free of σ, and so gives T*.
from_b2(gas, T) = {
    let slope = T * derivative(|T| gas.b2(T), T);
    reduced_slope(t) = t * derivative(|t| pair.b2(t), t);
    let ratio = gas.b2(T) / slope;
    let t = solve(|t| pair.b2(t) / reduced_slope(t) - ratio, 0.6, 5);
    let sigma = (slope / reduced_slope(t) / NA)^(1/3);
    #{sigma: sigma to Å, epsilon: T / t}
};

for name in ["argon", "krypton", "xenon"] {
    let real = fluid(name);
    let model = fluid(name, "sutherland");

    // The built-in σ and ε are fitted to Z up to 1000 bar instead. They
    // differ, since a hard core cannot suit both the thin and the dense gas.
    let Ts = [500, 600, 700] K;
    let found = Ts.map(|T| from_b2(real, T));
    show(`${name}: σ and ε from B₂, and as fitted to Z`, table("T", Ts)
        .col("B₂", |T| real.b2(T))
        .col("σ(B₂)", found.map(|x| x.sigma))
        .col("σ(Z)", |T| model.effective(T).sigma)
        .col("ε(B₂)", found.map(|x| x.epsilon))
        .col("ε(Z)", |T| model.effective(T).epsilon));

    show(`B₂ of ${name}`, model.b2(T));
    show(`${name} at ${T}`, table("P", [10, 100, 300, 1000] bar)
        .col("A_res", |P| model.state(T, P).a_res)
        .col("U_res", |P| model.state(T, P).u_res)
        .col("Z", |P| model.state(T, P).z)
        .col("Z reference", |P| real.state(T, P).z));
}

// A cubic equation does worse than the hard spheres at high pressure.
let z = table("P", linspace(10 bar, 1000 bar, 34));
for model in ["reference", "sutherland", "pr"] {
    z = z.col(model, |P| fluid("xenon", model).state(T, P).z);
}
show(plot(z).labels("P", "Z").title(`Xenon at ${T}`));
