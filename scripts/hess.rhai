// Hess's law: heats and constants that cannot be measured, from those that can

let burn_C = param("burn_C", -393.5 kJ/mol, -400 kJ/mol, -385 kJ/mol);
let burn_CO = param("burn_CO", -566 kJ/mol, -575 kJ/mol, -555 kJ/mol);
let T = param("T", 1000 K, 700 K, 1300 K);

// Carbon does not burn to CO alone, so no calorimeter gives that heat. But both
// burn cleanly to CO₂, and enthalpy does not depend on the path.

let carbon = reaction("C + O2 = CO2", #{dh: burn_C});
let monoxide = reaction("2 CO + O2 = 2 CO2", #{dh: burn_CO});
let formation = carbon - monoxide / 2;
show(formation);
show("ΔfH of CO, by Hess", formation.dh(25 °C));
show("ΔfH of CO, built in", reaction("C + 1/2 O2 = CO").dh(25 °C));

// Given steps and built-in ones combine. Methane's heat of formation follows
// from three heats of combustion.

let hydrogen = reaction("H2 + 1/2 O2 = H2O(l)");
let methane = reaction("CH4 + 2 O2 = CO2 + 2 H2O(l)", #{dh: -890.6 kJ/mol});
show("ΔfH of CH₄", (carbon + 2 * hydrogen - methane).dh(25 °C));

// Where reactions add, their constants multiply. Steam reforming and the
// water-gas shift add up to the reforming of methane to CO₂.

let reforming = reaction("CH4 + H2O = CO + 3 H2");
let shift = reaction("CO + H2O = CO2 + H2");
let both = reforming + shift;
assert_close(both.k(T), reforming.k(T) * shift.k(T), 1e-9);
show("K of the sum", both.k(T));

let constants = table("T", steps(700 K, 1300 K, 10 K))
    .col("reforming", |T| reforming.log_k(T))
    .col("shift", |T| shift.log_k(T))
    .col("sum", |T| both.log_k(T));
show("Logarithms add", plot(constants).labels("T", "log K"));

// A sum is one reaction, with no CO in it. To let both steps find their own
// equilibrium, run them at once.

let gas = reactions([reforming, shift]).equilibrium(T, 1 bar, "CH4:1, H2O:3");
show("x of CO, both at once", gas.x("CO"));
