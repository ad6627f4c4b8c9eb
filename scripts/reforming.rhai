// Reforming: what methane and steam make, and where carbon deposits

let P = param("P", 1.bar, 1.bar, 40.bar);
let steam = param("steam", 1.0, 0.2, 4.0);    // mol for each mol of methane

// CH₄ + H₂O ⇌ CO + 3 H₂ takes up heat, so it runs forward when hot.
let t = equilibrate(#{CH4: 1, H2O: steam}, steps(500.K, 1300.K, 20.K), P);
show(plot(t).title(`1 mol CH₄ and ${steam} mol H₂O at ${P}`));

// Graphite comes from CH₄ ⇌ C + 2 H₂ and 2 CO ⇌ C + CO₂, and fouls the
// catalyst. Leave it out, and its activity in the gas tells whether it would
// form: a = Kp · p(CH₄) / p(H₂)², with pressures in bar.
let cracking = reaction("CH4 = C + 2 H2");
let activity = |ratio, T| {
    let gas = equilibrate(#{CH4: 1, H2O: ratio}, T, P, #{omit: ["C"]});
    cracking.kx(T, P) * gas.x("CH4") / gas.x("H2")^2
};

// More steam lowers the activity. Carbon is just gone where it reaches 1.
let least_steam = |T| solve(|ratio| ln(activity.call(ratio, T)), 1e-3, 5);

let limit = table("T", steps(700.K, 1300.K, 50.K)).col("H₂O/CH₄", least_steam);
show(plot(limit).title("Carbon deposits below the curve"));

// The full equilibrium agrees.
let T = 900.K;
let least = least_steam.call(T);
for ratio in [0.95 * least, 1.05 * least] {
    let carbon = equilibrate(#{CH4: 1, H2O: ratio}, T, P).n("C(s)");
    let fed = fixed(ratio, 2);
    print(`At ${T}, ${fed} mol of steam leaves ${carbon} of carbon.`);
}
