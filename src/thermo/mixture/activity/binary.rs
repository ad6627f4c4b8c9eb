//! The two-parameter models of a binary liquid, as in Poling, Prausnitz and O'Connell,
//! The Properties of Gases and Liquids (2001), table 8-3.
//!
//! Each function gives ln γ₁. Exchanging the indices gives ln γ₂.

pub type Equation = fn([f64; 2], [f64; 2]) -> f64;

pub fn both(first: impl Fn([f64; 2], [f64; 2]) -> f64, p: [f64; 2], x: &[f64]) -> Vec<f64> {
    vec![first(p, [x[0], x[1]]), first([p[1], p[0]], [x[1], x[0]])]
}

/// Gᴱ/RT = x₁x₂ (A₂₁x₁ + A₁₂x₂).
pub fn margules([a12, a21]: [f64; 2], [x1, x2]: [f64; 2]) -> f64 {
    x2 * x2 * (a12 + 2.0 * (a21 - a12) * x1)
}

/// Gᴱ/RT = A₁₂A₂₁x₁x₂/(A₁₂x₁ + A₂₁x₂).
pub fn van_laar([a12, a21]: [f64; 2], [x1, x2]: [f64; 2]) -> f64 {
    if a12 == 0.0 { 0.0 } else { a12 * (a21 * x2 / (a12 * x1 + a21 * x2)).powi(2) }
}

/// Gᴱ/RT = −x₁ ln(x₁ + Λ₁₂x₂) − x₂ ln(x₂ + Λ₂₁x₁).
pub fn wilson([l12, l21]: [f64; 2], [x1, x2]: [f64; 2]) -> f64 {
    let (around_1, around_2) = (x1 + l12 * x2, x2 + l21 * x1);
    -around_1.ln() + x2 * (l12 / around_1 - l21 / around_2)
}

/// Gᴱ/RT = x₁x₂ [τ₂₁G₂₁/(x₁ + x₂G₂₁) + τ₁₂G₁₂/(x₂ + x₁G₁₂)], with G = exp(−ατ).
pub fn nrtl([t12, t21]: [f64; 2], alpha: f64, [x1, x2]: [f64; 2]) -> f64 {
    let (g12, g21) = ((-alpha * t12).exp(), (-alpha * t21).exp());
    x2 * x2 * (t21 * (g21 / (x1 + x2 * g21)).powi(2) + t12 * g12 / (x2 + x1 * g12).powi(2))
}
