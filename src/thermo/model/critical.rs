//! Critical points, as tabulated and as a model has them.

use crate::thermo::compound::Compound;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct CriticalConstants {
    pub tc: f64,
    pub pc: f64,
    /// The acentric factor.
    pub omega: f64,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct CriticalPoint {
    pub t: f64,
    pub p: f64,
    pub rho: f64,
}

impl CriticalConstants {
    pub fn of(compound: &Compound) -> Self {
        Self { tc: compound.tc, pc: compound.pc, omega: compound.omega }
    }

    /// Wilson's estimate of ln(Pˢᵃᵗ/Pa), which goes on above Tc.
    pub fn estimate_ln_psat(&self, t: f64) -> f64 {
        self.pc.ln() + 5.373 * (1.0 + self.omega) * (1.0 - self.tc / t)
    }
}
