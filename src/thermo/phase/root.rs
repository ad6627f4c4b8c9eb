//! The phases that a model may have at one T, P and x.

/// Which phase is meant. Where a model has only one, all three mean that one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Branch {
    Vapor,
    Liquid,
    /// That of the lower Gibbs energy.
    Stable,
}

/// The phase that was found.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Root {
    /// Pv/RT; 0 for the liquid of an activity model, which has no volume.
    pub z: f64,
    /// The density over that of the critical point which this composition would have as one
    /// substance. Unlike the molar density, it is higher in the liquid of any mixture.
    pub denseness: f64,
    /// Whether it is denser and colder than that critical point.
    pub is_liquid: bool,
    /// The branch along which the Gibbs energy of this phase is continuous in x.
    pub branch: Branch,
}

impl Root {
    pub(super) const IDEAL_GAS: Self =
        Self { z: 1.0, denseness: 0.0, is_liquid: false, branch: Branch::Vapor };
    pub(super) const SOLUTION: Self =
        Self { z: 0.0, denseness: 3.0, is_liquid: true, branch: Branch::Liquid };
}

pub(super) fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}
