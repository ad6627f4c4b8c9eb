// Units: checked dimensions and the solvers, shown on the ideal gas
//
// A quantity carries its unit through every operation.

let T = param("T", 25 °C, -100 °C, 500 °C);
let n = 1 mol;

show("Volume at 1 atm", n * R * T / 1 atm);

// Expanding the gas reversibly at that temperature does the work w = −∫ P dV
// on it, which is −nRT ln(V₂/V₁).

let work = -integrate(|V| n * R * T / V, 10 L, 50 L);
assert_close(work, -n * R * T * ln(5));
show("Work, 10 L to 50 L", work to kJ);

// A real gas takes less room. Here is the van der Waals equation for CO₂,
// solved for the molar volume at 350 K and 40 bar.

let a = 3.640 L^2*bar/mol^2;
let b = 0.04267 L/mol;
pressure(v) = R * 350 K / (v - b) - a / v^2;
let ideal = R * 350 K / 40 bar;

show("CO₂, ideal", ideal);
show("CO₂, van der Waals", solve(|v| pressure(v) - 40 bar, ideal));
