// Ammonia: the yield of the Haber–Bosch synthesis, ideal, real and measured

let T = param("T", 700 K, 400 K, 1000 K);
let P = param("P", 200 bar, 1 bar, 500 bar);
let argon = param("argon", 0.0, 0.0, 2.0);  // mol of inert gas per mol of N₂

// The synthesis gives off heat, so Kp falls as T rises.

let ideal = reaction("N2 + 3 H2 ⇌ 2 NH3", #{gas: "ideal"});
let real = reaction("N2 + 3 H2 ⇌ 2 NH3", #{gas: "pr"});
show(real.table(steps(400 K, 1000 K, 200 K)));

// Four moles of gas become two, so pressure drives it forward. At hundreds of
// bar the gas is no longer ideal: ammonia's molecules attract each other, which
// raises the yield further. The measured shares of ammonia in a 1:3 mixture at
// 450 °C are from Larson and Dodge, J. Am. Chem. Soc. 45, 2918 (1923), and
// Larson, 46, 367 (1924), as later works quote them. Peng and Robinson's
// equation follows them to 300 atm, and falls short at 1000 atm.

share(rx, P) = 100 * rx.equilibrium(450 °C, P).x("NH3");
let shares = table("P", [100, 300, 1000] atm)
    .col("ideal, %", |P| share(ideal, P))
    .col("real, %", |P| share(real, P))
    .col("measured, %", [16.4, 35.5, 69.4]);
show("Ammonia at 450 °C", shares);

// The yield α is the converted fraction of the nitrogen. An inert gas holds it
// back. Cold would be best, but the iron catalyst needs about 700 K. A
// converter therefore runs at high pressure, and recycles what has not reacted.

let feed = #{N2: 1, H2: 3, Ar: argon};
show("α, ideal gas", ideal.alpha(T, P, feed));
show("α, real gas", real.alpha(T, P, feed));
show("P for α = 30 %", real.p_for_alpha(30%, T, feed));
show("T for α = 30 %", real.t_for_alpha(30%, P, feed));

let by_P = table("P", steps(10 bar, 500 bar, 10 bar))
    .col("ideal", |P| ideal.alpha(T, P, feed))
    .col("real", |P| real.alpha(T, P, feed));
show(`Yield at ${T}`, plot(by_P).labels("P", "α"));

let by_T = table("T", steps(550 K, 1000 K, 10 K))
    .col("ideal", |T| ideal.alpha(T, P, feed))
    .col("real", |T| real.alpha(T, P, feed));
show(`Yield at ${P}`, plot(by_T).labels("T", "α"));
