// Units: checked dimensions and the solvers, shown on the ideal gas

let T = param("T", 25.C, -100.C, 500.C);
let n = 1.mol;

print(`One mole at ${T} and 1 atm fills ${n * R * T / 1.atm}.`);

// Reversible isothermal expansion: w = -∫ P dV, which is -nRT ln(V₂/V₁).
let work = -integrate(|V| n * R * T / V, 10.L, 50.L);
assert_close(work, -n * R * T * ln(5));
print(`Expanding it from 10 L to 50 L does ${work.to("kJ")} of work on it.`);

// The van der Waals equation for CO₂, solved for the volume at 40 bar.
let a = qty(3.640, "L^2 bar/mol^2");
let b = qty(0.04267, "L/mol");
let excess = |v| R * 350.K / (v - b) - a / v^2 - 40.bar;
let ideal = R * 350.K / 40.bar;
print(`CO₂ at 350 K and 40 bar: ${solve(excess, ideal)}, against ${ideal} if ideal.`);
