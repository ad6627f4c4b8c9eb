// Limestone: the temperature at which CaCO₃ decomposes to lime and CO₂

let P = param("P", 1 atm, 0.01 atm, 20 atm);

// Pure solids have activity 1, so Kp = p(CO₂)/p°: at each temperature, the two
// solids coexist at just one pressure of CO₂.

let rx = reaction("CaCO3 ⇌ CaO + CO2");
show(rx.table(steps(700 K, 1400 K, 100 K)));

let pressures = table("T", steps(800 K, 1400 K, 10 K))
    .col("p(CO₂)", |T| rx.kp(T) * 1 bar);
show("Decomposition pressure of CaCO₃", plot(pressures).log_y());

// Under its own gas, limestone is stable until that pressure reaches P, and
// then decomposes entirely. Every α has the same temperature.

let T_d = rx.t_for_alpha(0.5, P);
show("Decomposes at", T_d to °C);
show("Heat taken up", rx.dh(T_d));

// In a closed vessel it stops as soon as the gas has that pressure.

let vessel = rx.equilibrium(T_d, 10 L, #{CaCO3: 1 kg});
assert_close(vessel.P, P, 1e-9);
show("Lime in a closed 10 L", vessel.mass("CaO"));

// A stream of nitrogen dilutes the CO₂, so decomposition starts sooner, and
// goes on until the gas holds CO₂ at the pressure of the first chart.

let burnt = table("T", steps(800 K, 1400 K, 5 K));
for n in [0, 1, 10] {
    burnt = burnt.col(`${n} mol N₂`, |T| rx.alpha(T, P, #{CaCO3: 1, N2: n}));
}
show(`1 mol of CaCO₃ heated at ${P}`, plot(burnt).labels("T", "α"));
