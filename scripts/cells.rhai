// Cells: electrode potentials, Nernst's equation, and a battery running down

let T = param("T", 25 °C, 5 °C, 95 °C);
let copper = param("copper", 0.1 M, 0.001 M, 1 M);    // Cu²⁺ at the cathode
let zinc = param("zinc", 0.1 M, 0.001 M, 1 M);        // Zn²⁺ at the anode

// A half reaction's potential is against the standard hydrogen electrode.
// `balance` adds the water, H⁺ and electrons that a couple needs.

let couples = [
    "MnO4- = Mn2+", "Cl2 = Cl-", "O2 + H+ = H2O(l)", "Ag+ = Ag",
    "Fe3+ = Fe2+", "Cu2+ = Cu", "Zn2+ = Zn",
];
let series = table("reduction", couples.map(|couple| balance(couple)))
    .col("E°", |half| reaction(half).emf(T));
show("Standard potentials", series);

// The couple that stands higher takes electrons from the lower. Daniell's cell
// is the difference of two half reactions, and ΔG = −nFE.

let cell = reaction("Cu2+ + 2 e- = Cu") - reaction("Zn2+ + 2 e- = Zn");
show("Standard emf", cell.emf(T));
show("log K", cell.log_k(T));

// Away from 1 mol/L, Nernst's equation holds: E = E° − (RT/nF) ln Q. The
// solutions are ideal here.

emf(cu, zn) = cell.emf(T, #{"Cu2+": cu, "Zn2+": zn});
show("Emf", emf(copper, zinc));

// As the cell runs, Zn²⁺ takes the place of Cu²⁺. The emf hardly falls until
// the copper is all but gone, and is zero at equilibrium.

let flat = cell.equilibrium(T, #{"Cu2+": copper, "Zn2+": zinc});
show("Cu²⁺ left when flat", flat.c("Cu2+"));

let discharge = table("used", steps(0, 0.999, 0.009))
    .col("emf", |used| emf(copper * (1 - used), zinc + copper * used));
show("Discharge", plot(discharge).labels("share of Cu²⁺ used", "emf"));
