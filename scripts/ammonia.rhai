// Ammonia: the yield of the Haber–Bosch synthesis against T and P

let T = param("T", 700.K, 400.K, 1000.K);
let P = param("P", 200.bar, 1.bar, 500.bar);
let argon = param("argon", 0.0, 0.0, 2.0);  // mol of inert gas per mol of N₂

// 1. The synthesis gives off heat, so Kp falls as T rises.

let rx = reaction("N2 + 3 H2 ⇌ 2 NH3");
show(rx.table(steps(400.K, 1000.K, 100.K)));

// 2. Four moles of gas become two, so pressure drives it forward, and an inert
//    gas holds it back. The yield α is the converted fraction of the nitrogen.
//    The gases are ideal here; at hundreds of bar the real yield is higher.

let feed = #{N2: 1, H2: 3, Ar: argon};

let by_T = table("T", steps(400.K, 1000.K, 10.K));
for P in [1.bar, 10.bar, 100.bar, 300.bar] {
    by_T = by_T.col(`${P}`, |T| rx.alpha(T, P, feed));
}
show(plot(by_T).labels("T", "α").title("Yield against temperature"));

let by_P = table("P", geomspace(1.bar, 500.bar, 60));
for T in [500.K, 600.K, 700.K, 800.K] {
    by_P = by_P.col(`${T}`, |P| rx.alpha(T, P, feed));
}
show(plot(by_P).labels("P", "α").title("Yield against pressure"));

// 3. Cold would be best, but the iron catalyst needs about 700 K. A converter
//    therefore runs at high pressure, and recycles what has not reacted.

show(rx.equilibrium(T, P, feed));
let percent = fixed(100 * rx.alpha(T, P, feed), 1);
print(`At ${T} and ${P} the yield is ${percent} %.`);
print(`A yield of 50 % needs ${rx.p_for_alpha(0.5, T, feed)} at this T,`);
print(`or ${rx.t_for_alpha(0.5, P, feed)} at this P.`);
