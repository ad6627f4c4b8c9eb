//! The ideal-gas heat capacity, as a sum of Planck–Einstein terms.

use crate::numeric::brief;
use crate::thermo::{Context, WarningKind};

/// Cp/R = constant + Σ n u² eᵘ/(eᵘ − 1)², with u = θ/T. The form is bounded outside its range,
/// and its integrals are closed: each term adds n θ/(eᵘ − 1) to H/R and n ln(1 − e⁻ᵘ) to A/RT.
#[derive(Clone, Debug, PartialEq)]
pub struct IdealGasCp {
    pub constant: f64,
    /// (θ in K, n).
    pub modes: Vec<(f64, f64)>,
    pub range: (f64, f64),
    pub is_estimate: bool,
    pub source: &'static str,
}

impl IdealGasCp {
    /// J/(mol·K).
    #[cfg(test)]
    pub fn at(&self, t: f64) -> f64 {
        let term = |&(theta, n): &(f64, f64)| {
            let half = theta / (2.0 * t);
            n * (half / half.sinh()).powi(2)
        };
        crate::thermo::constants::R * (self.constant + self.modes.iter().map(term).sum::<f64>())
    }

    /// Warns when the value at `t` is an estimate or an extrapolation.
    pub fn warn_if_doubtful(&self, name: &str, t: f64, cx: &Context) {
        let (lo, hi) = self.range;
        let subject = format!("ideal-gas Cp of {name}");
        if self.is_estimate {
            cx.warn(WarningKind::Assumed, &subject, || {
                format!("the {subject} is Joback's group estimate, good to a few percent")
            });
        }
        if !(lo..=hi).contains(&t) && !self.modes.is_empty() {
            cx.warn(WarningKind::OutOfRange, &subject, || {
                format!("the {subject} is extrapolated to {} K from {lo} to {hi} K", brief(t))
            });
        }
    }
}
