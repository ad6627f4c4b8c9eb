// Titration: phosphoric acid with sodium hydroxide, and its species against pH

let acid = param("acid", 0.1 M, 0.001 M, 0.2 M);
let base = param("base", 0.1 M, 0.01 M, 0.5 M);
let T = param("T", 25 °C, 0 °C, 100 °C);

// The acid gives up its three protons one at a time, each with its own pKa.

let losses = [
    "H3PO4(aq) = H+(aq) + H2PO4-(aq)",
    "H2PO4-(aq) = H+(aq) + HPO4^2-(aq)",
    "HPO4^2-(aq) = H+(aq) + PO4^3-(aq)",
];
let pKa = losses.map(|loss| -reaction(loss).log_k(T));
show("pKa", pKa);

// With the pH held, each form leads between two of them. In a dilute solution,
// two forms are equal where the pH is their pKa.

let pHs = steps(0.5, 13, 0.25);
let held = pHs.map(|pH| solution("H3PO4:0.001", T, #{ph: pH}));
let shares = table("pH", pHs);
for form in ["H3PO4", "H2PO4-", "HPO4^2-", "PO4^3-"] {
    shares = shares.col(form, held.map(|s| s.m(form) / s.total("P")));
}
show("Forms of the acid", plot(shares).labels("pH", "share"));

// Each proton of a 25 mL sample takes the same volume of the base.

let V = 25 mL;
let V_eq = V * acid / base to mL;
show("Volume for a proton", V_eq);

// The pH leaps at the first two equivalence points. The third proton is held
// so tightly that water competes for the base, and there is no third leap.

let titrate = |Vs| titration(#{H3PO4: acid}, V, #{NaOH: base}, Vs, #{T: T});
let ends = titrate([V_eq, 2 * V_eq]);
show("First end point, pH", ends[0].pH);
show("Second end point, pH", ends[1].pH);

let curve = titrate(linspace(0 mL, 4 * V_eq, 200));
show("Titration curve", plot(curve).mark([V_eq, 2 * V_eq]));
