// Phosgene: the dissociation COCl₂ ⇌ CO + Cl₂, from handbook data to α(T)
//
// How hot must phosgene be to fall apart, and how does pressure hold it back?

let P = param("P", 1 atm, 0.01 atm, 100 atm);

// ## The species
//
// Ravdel and Ponomareva's handbook gives ΔfH in J/mol and S in J/(mol·K), at
// 298 K and 1 atm, and the heat capacity as Cp = a + bT + c/T².

let p0 = 1 atm;
let state = #{t_ref: 298 K, p_ref: p0};
let COCl2 = maier_kelley("COCl2",
    #{hf: -219500, s: 283.64, a: 67.15, b: 12.03e-3, c: -9.04e5} + state);
let CO = maier_kelley("CO",
    #{hf: -110530, s: 197.55, a: 28.41, b: 4.10e-3, c: -0.46e5} + state);
let Cl2 = maier_kelley("Cl2",
    #{hf: 0, s: 222.98, a: 37.03, b: 0.67e-3, c: -2.85e5} + state);
let gases = [COCl2, CO, Cl2];

// Their functions follow: H = ΔfH + ∫Cp dT, S = S(298) + ∫Cp/T dT, G = H − TS.

let Ts = steps(300 K, 1200 K, 10 K);

fn chart(gases, Ts, symbol, property) {
    let t = table("T", Ts);
    for gas in gases {
        t = t.col(gas.name, property.call(gas, Ts));
    }
    plot(t).labels("T", symbol)
}

show("Heat capacity", chart(gases, Ts, "Cp", |gas, T| gas.cp(T)));
show("Enthalpy", chart(gases, Ts, "H", |gas, T| gas.h(T)));
show("Entropy", chart(gases, Ts, "S", |gas, T| gas.s(T)));
show("Gibbs energy", chart(gases, Ts, "G", |gas, T| gas.g(T)));

// ## The reaction
//
// It takes up heat and makes entropy, so ΔG = ΔH − TΔS falls with T, and
// passes through zero where Kp = exp(−ΔG/RT) is 1.

let rx = reaction("COCl2 ⇌ CO + Cl2", gases);
let changes = rx.table(Ts);

show("Enthalpy of reaction", plot(changes, "T", ["ΔH"]));
show("Entropy of reaction", plot(changes, "T", ["ΔS"]));
show("Gibbs energy of reaction", plot(changes, "T", ["ΔG"]));
show("Equilibrium constant", plot(changes, "T", ["Kp"]).log_y());

// The one reaction is not the whole story. Among all species of C, O and Cl,
// Cl₂ splits above 1200 K, and cold phosgene is only metastable: given time or
// a catalyst, it becomes CO₂ and CCl₄.

show("One mole of phosgene at full equilibrium, 1 atm",
    plot(equilibrate("COCl2:1", steps(300 K, 1500 K, 25 K), p0)));

// ## The degree of dissociation
//
// One mole of phosgene becomes 1 − α of COCl₂, α of CO and α of Cl₂, so
//
//     Kp = α²/(1 − α²) · P/p°,   and   α = √(Kp/(Kp + P/p°)).
//
// `rx.alpha` finds the same root numerically, as it does for any reaction.
// Without a list of species, a reaction takes the built-in NASA data.

closed_form(T) = sqrt(rx.kp(T) / (rx.kp(T) + P / p0));
let nasa = reaction("COCl2 ⇌ CO + Cl2");

show(table("T", steps(400 K, 1200 K, 100 K))
    .col("Kp", |T| rx.kp(T))
    .col("α, closed form", closed_form)
    .col("α, numerical", |T| rx.alpha(T, P))
    .col("α, NASA", |T| nasa.alpha(T, P)));
for T in steps(400 K, 1200 K, 25 K) {
    assert_close(rx.alpha(T, P), closed_form(T), 1e-12);
}

// It starts, is half done and ends at these temperatures.

let T = rx.t_for_alpha([1%, 50%, 99%], P);
let span = linspace(400 K, max(1200 K, T[2] + 50 K), 81);
show(`Dissociation at ${P}`,
    plot(table("T", span).col("α", rx.alpha(span, P))).mark(T));
show("T at 1%", T[0]); show("T at 50%", T[1]); show("T at 99%", T[2]);
