// Association: the chains that hydrogen bonds make in a pure fluid
//
// A chain grows one molecule at a time, P(i-1) + P(1) = P(i), with the
// constant κ. After Aghamiri, Modarress, Mansoori and Touba.

let κ = param("kappa", 4.0, 0.1, 50.0);

let dimers = association([κ]);       // as in acetic acid
let trimers = association(κ, 3);     // as in the linear alcohols
let chains = association(κ);         // no limit

// The true mole fraction of each chain length i:

show("Chains", table("i", steps(1, 8, 1))
    .col("dimers", |i| dimers.x(i))
    .col("trimers", |i| trimers.x(i))
    .col("unlimited", |i| chains.x(i)));

// Without a limit, X(1) = 1/(1 + κ) and the mean length is 1 + κ.

assert_close(chains.x(1), 1 / (1 + κ), 1e-12);
show("Mean chain length", table("κ", [0.1, 1, 10, 100])
    .col("dimers", |k| association(k, 2).size)
    .col("trimers", |k| association(k, 3).size)
    .col("unlimited", |k| association(k).size));

// Stronger bonds flatten the continuous distribution χ(I).

let χ = table("I", linspace(0, 20, 81))
    .col("κ/4", |I| association(κ / 4).distribution(I))
    .col("κ", |I| chains.distribution(I))
    .col("4κ", |I| association(4 * κ).distribution(I));
show("The continuous distribution", plot(χ).labels("I", "χ"));

// The mixture model needs one number: γ compares the chains here with the
// shorter ones at the critical point, where κ is taken as 30 % lower.

show("γ", chains.gamma(0.7 * κ));
