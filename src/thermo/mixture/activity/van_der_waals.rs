//! Van Laar's theory of van der Waals liquids, and its form for an associating first component
//! (Aghamiri, Modarress, Mansoori and Touba).
//!
//! ln γᵢ = (bᵢ/RT)(δᵢ − δ̄)², where δ = √a/b and δ̄ is its mean by the volumes xᵢbᵢ. For two
//! components this is van Laar's equation with A₁₂ = (b₁/RT)(δ₁ − δ₂)² and A₂₁ = A₁₂b₂/b₁.

use crate::thermo::constants::R;
use crate::thermo::mixture::Component;
use crate::thermo::mixture::error::Result;

/// The paper's fitted values of γ.
const PUBLISHED: [(&str, &str, f64); 9] = [
    ("methanol", "carbon tetrachloride", 1.441),
    ("methanol", "cyclohexane", 1.501),
    ("methanol", "acetone", 1.241),
    ("ethanol", "carbon tetrachloride", 1.327),
    ("ethanol", "cyclohexane", 1.379),
    ("ethanol", "hexane", 1.490),
    ("1-propanol", "carbon tetrachloride", 1.260),
    ("1-propanol", "benzene", 1.247),
    ("1-propanol", "1,2-dichloroethane", 1.184),
];

pub fn published_gamma(components: &[Component]) -> Option<f64> {
    let [alcohol, other] = components else { return None };
    let names = (alcohol.known_as?, other.known_as?);
    PUBLISHED.iter().find(|system| (system.0, system.1) == names).map(|system| system.2)
}

/// The covolume b and δ of each component.
#[derive(Clone, Debug)]
pub struct VanDerWaals(Vec<(f64, f64)>);

impl VanDerWaals {
    /// Association leaves a₁ alone and multiplies b₁ by γ³.
    pub fn new(components: &[Component], gamma: f64) -> Result<Self> {
        let constants = |(index, component): (usize, &Component)| {
            let lacking = || component.lacks("critical point", "tc: 500.K, pc: 40.bar");
            let (tc, pc) = component.critical.ok_or_else(lacking)?;
            let a = 27.0 * (R * tc).powi(2) / (64.0 * pc);
            let b = R * tc / (8.0 * pc) * if index == 0 { gamma.powi(3) } else { 1.0 };
            Ok((b, a.sqrt() / b))
        };
        components.iter().enumerate().map(constants).collect::<Result<_>>().map(Self)
    }

    pub fn ln_gamma(&self, t: f64, x: &[f64]) -> Vec<f64> {
        let volume: f64 = self.0.iter().zip(x).map(|((b, _), x)| x * b).sum();
        let mean: f64 = self.0.iter().zip(x).map(|((b, delta), x)| x * b / volume * delta).sum();
        self.0.iter().map(|(b, delta)| b / (R * t) * (delta - mean).powi(2)).collect()
    }
}
