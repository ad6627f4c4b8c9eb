// Reforming: what methane and steam make, and where carbon deposits
//
// `steam` is in mol for each mol of methane.

let P = param("P", 1 bar, 1 bar, 40 bar);
let steam = param("steam", 1.0, 0.2, 4.0);
let T = param("T", 900 K, 700 K, 1300 K);

let gas = equilibrate(#{CH4: 1, H2O: steam}, T, P);
show("Hydrogen", gas.n("H2"));
show("Carbon", gas.n("C(s)"));

// ## Carbon
//
// Graphite comes from CH₄ ⇌ C + 2 H₂ and 2 CO ⇌ C + CO₂, and fouls the
// catalyst. Leave it out, and its activity in the gas tells whether it would
// form: a = Kp · p(CH₄) / p(H₂)², with pressures in bar.

let cracking = reaction("CH4 = C + 2 H2");
let activity = |ratio, T| {
    let gas = equilibrate(#{CH4: 1, H2O: ratio}, T, P, #{omit: ["C"]});
    cracking.kx(T, P) * gas.x("CH4") / gas.x("H2")^2
};

// More steam lowers the activity. Carbon is just gone where it reaches 1.

least_steam(T) = solve(|ratio| ln(activity(ratio, T)), 1e-3, 5);
show("Least steam", least_steam(T));

let limit = table("T", steps(700 K, 1300 K, 50 K)).col("H₂O/CH₄", least_steam);
show("Carbon deposits below the curve", plot(limit));

// ## Products
//
// CH₄ + H₂O ⇌ CO + 3 H₂ takes up heat, so it runs forward when hot.

let amounts = equilibrate(#{CH4: 1, H2O: steam}, steps(500 K, 1300 K, 20 K), P);
show("From 1 mol of methane", plot(amounts));
