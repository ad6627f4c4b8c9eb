// Limestone: the temperature at which CaCO₃ decomposes to lime and CO₂

let P = param("P", 1.atm, 0.01.atm, 20.atm);

// 1. Pure solids have activity 1, so Kp = p(CO₂)/p°: at each temperature, the
//    two solids coexist at just one pressure of CO₂.

let rx = reaction("CaCO3 ⇌ CaO + CO2");
show(rx.table(steps(700.K, 1400.K, 100.K)));

let pressures = table("T", steps(800.K, 1400.K, 10.K))
    .col("p(CO₂)", |T| rx.kp(T) * 1.bar);
show(plot(pressures).log_y().title("Decomposition pressure of CaCO₃"));

// 2. Under its own gas, limestone is stable until that pressure reaches P, and
//    then decomposes entirely. Every α has the same temperature.

let T_d = rx.t_for_alpha(0.5, P);
assert_close(rx.kp(T_d) * 1.bar, P, 1e-9);

// 3. A stream of nitrogen dilutes the CO₂, so decomposition starts sooner, and
//    goes on until the gas holds CO₂ at the pressure of step 1.

let burnt = table("T", steps(800.K, 1400.K, 5.K));
for n in [0, 1, 10] {
    burnt = burnt.col(`${n} mol N₂`, |T| rx.alpha(T, P, #{CaCO3: 1, N2: n}));
}
show(plot(burnt).labels("T", "α").title(`1 mol of CaCO₃ heated at ${P}`));

print(`At ${P}, limestone decomposes at ${T_d} (${T_d.to("°C")}).`);
print(`The reaction then takes up ${rx.dh(T_d)}.`);
