// Phosgene: the dissociation COCl₂ ⇌ CO + Cl₂, from handbook data to α(T)

let P = param("P", 1.atm, 0.01.atm, 100.atm);

// 1. The species. Ravdel and Ponomareva's handbook gives ΔfH (J/mol) and
//    S (J/(mol·K)) at 298 K and 1 atm, and Cp = a + bT + c/T².

let p0 = 1.atm;
let state = #{t_ref: 298.K, p_ref: p0};
let COCl2 = maier_kelley("COCl2",
    #{hf: -219500, s: 283.64, a: 67.15, b: 12.03e-3, c: -9.04e5} + state);
let CO = maier_kelley("CO",
    #{hf: -110530, s: 197.55, a: 28.41, b: 4.10e-3, c: -0.46e5} + state);
let Cl2 = maier_kelley("Cl2",
    #{hf: 0, s: 222.98, a: 37.03, b: 0.67e-3, c: -2.85e5} + state);
let gases = [COCl2, CO, Cl2];

// 2. Their functions: H = ΔfH + ∫Cp dT, S = S(298) + ∫Cp/T dT, G = H − TS.

let Ts = steps(298.K, 1203.K, 5.K);

fn chart(gases, Ts, symbol, property) {
    let t = table("T", Ts);
    for gas in gases {
        t = t.col(gas.name, |T| property.call(gas, T));
    }
    plot(t).labels("T", symbol)
}

show(chart(gases, Ts, "Cp", |gas, T| gas.cp(T)).title("Heat capacity"));
show(chart(gases, Ts, "H", |gas, T| gas.h(T)).title("Enthalpy"));
show(chart(gases, Ts, "S", |gas, T| gas.s(T)).title("Entropy"));
show(chart(gases, Ts, "G", |gas, T| gas.g(T)).title("Gibbs energy"));

// 3. The reaction takes up heat and makes entropy, so ΔG = ΔH − TΔS falls
//    with T, and passes through zero where Kp = exp(−ΔG/RT) is 1.

let rx = reaction("COCl2 ⇌ CO + Cl2", gases);
let changes = rx.table(Ts);

show(plot(changes, "T", ["ΔH"]).title("Enthalpy of reaction"));
show(plot(changes, "T", ["ΔS"]).title("Entropy of reaction"));
show(plot(changes, "T", ["ΔG"]).title("Gibbs energy of reaction"));
show(plot(changes, "T", ["Kp"]).log_y().title("Equilibrium constant"));

// 4. One mole of phosgene becomes 1 − α of COCl₂, α of CO and α of Cl₂, so
//
//        Kp = α²/(1 − α²) · P/p°,   and   α = √(Kp/(Kp + P/p°)).
//
//    rx.alpha finds the same root numerically, as it does for any reaction.

let closed_form = |T| sqrt(rx.kp(T) / (rx.kp(T) + P / p0));

show(table("T", steps(300.K, 1200.K, 100.K))
    .col("Kp", |T| rx.kp(T))
    .col("α, closed form", closed_form)
    .col("α, numerical", |T| rx.alpha(T, P)));
for T in Ts {
    assert_close(rx.alpha(T, P), closed_form.call(T), 1e-12);
}

// 5. Without a list of species, the reaction takes the built-in NASA data.

let nasa = reaction("COCl2 ⇌ CO + Cl2");

show(plot(table("T", steps(300.K, 1200.K, 5.K))
        .col("handbook", |T| rx.alpha(T, P))
        .col("NASA Glenn", |T| nasa.alpha(T, P)))
    .labels("T", "α")
    .title(`Degree of dissociation at ${P}`));

// 6. The temperatures of 1 %, 50 % and 99 % dissociation.

show(table("α", [0.01, 0.5, 0.99])
    .col("T, handbook", |α| fixed(rx.t_for_alpha(α, P), 4))
    .col("T, NASA Glenn", |α| fixed(nasa.t_for_alpha(α, P), 4)));

// 7. Full equilibrium, among all species of C, O and Cl. It shows what the one
//    reaction leaves out: Cl₂ splits above 1200 K, and cold phosgene is only
//    metastable. Given time or a catalyst, it becomes CO₂ and CCl₄.

show(plot(equilibrate("COCl2:1", steps(300.K, 1500.K, 25.K), P))
    .title(`One mole of phosgene at full equilibrium, ${P}`));
