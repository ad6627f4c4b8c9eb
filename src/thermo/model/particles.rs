//! A pair potential under perturbation theory, in real units.

use std::sync::Arc;

use num_dual::DualNum;

use super::jet::Jet;
use crate::thermo::constants::AVOGADRO;
use crate::thermo::pair::Perturbation;

/// The units of a potential: σ in metres, and ε/k in kelvin.
#[derive(Clone, Copy, Debug)]
pub struct PairScale {
    pub sigma: f64,
    pub epsilon: f64,
}

/// σ and ε as powers of T/`t`, which stand for the softness that a hard core lacks.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Drift {
    pub t: f64,
    pub sigma: f64,
    pub epsilon: f64,
}

pub struct Particles {
    pub theory: Arc<Perturbation>,
    pub scale: PairScale,
    pub drift: Drift,
}

impl PairScale {
    /// The molar density at which ρσ³ = 1.
    pub fn unit_density(&self) -> f64 {
        (AVOGADRO * self.sigma.powi(3)).recip()
    }
}

impl Drift {
    pub const NONE: Self = Self { t: 1.0, sigma: 0.0, epsilon: 0.0 };
}

impl Particles {
    /// The drift is inside the differentiated function, so U and Cp include it.
    pub fn helmholtz(&self, t: Jet, rho: Jet) -> Jet {
        let ln_t = (t / self.drift.t).ln();
        let reduced_t = t * (ln_t * -self.drift.epsilon).exp() / self.scale.epsilon;
        let reduced_rho = rho * (ln_t * (3.0 * self.drift.sigma)).exp() / self.scale.unit_density();
        self.theory.a_res(reduced_t, reduced_rho)
    }

    pub fn scale_at(&self, t: f64) -> PairScale {
        let ratio = t / self.drift.t;
        PairScale {
            sigma: self.scale.sigma * ratio.powf(self.drift.sigma),
            epsilon: self.scale.epsilon * ratio.powf(self.drift.epsilon),
        }
    }

    pub fn max_density(&self, t: f64) -> f64 {
        let scale = self.scale_at(t);
        self.theory.max_density(t / scale.epsilon) * scale.unit_density()
    }

    pub fn fluid_density(&self, t: f64) -> f64 {
        let scale = self.scale_at(t);
        self.theory.fluid_density(t / scale.epsilon) * scale.unit_density()
    }
}
