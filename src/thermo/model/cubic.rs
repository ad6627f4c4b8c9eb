//! A cubic equation of state for any number of components.

use num_dual::DualNum;

use super::cubic_component::CubicComponent;
use super::cubic_kind::CubicKind;
use super::excess::Excess;
use super::jet::{Jet, weighted};
use super::matrix::SquareMatrix;

/// The constant of the first-order mixing rule in PSRK.
pub const PSRK_SLOPE: f64 = -0.64663;

#[derive(Clone, Debug)]
pub struct Cubic {
    pub kind: CubicKind,
    pub components: Vec<CubicComponent>,
    pub rule: MixingRule,
}

/// How a(T) depends on the composition. In both, b = Σ xᵢbᵢ.
#[derive(Clone, Debug)]
pub enum MixingRule {
    /// a = Σ xᵢxⱼ √(aᵢaⱼ) (1 − kᵢⱼ), with these kᵢⱼ.
    Quadratic(SquareMatrix),
    /// a/bRT = Σ xᵢ aᵢ/bᵢRT + (Gᴱ/RT + Σ xᵢ ln(b/bᵢ))/`PSRK_SLOPE` (Holderbaum and Gmehling,
    /// Fluid Phase Equilib. 70, 251, 1991).
    Psrk(Excess),
}

impl Cubic {
    /// With every kᵢⱼ zero.
    pub fn new(kind: CubicKind, components: Vec<CubicComponent>) -> Self {
        let rule = MixingRule::Quadratic(SquareMatrix::zeros(components.len()));
        Self { kind, components, rule }
    }

    /// b, in m³/mol.
    pub fn covolume(&self, x: &[Jet]) -> Jet {
        weighted(x, self.components.iter().map(|component| component.covolume))
    }

    /// c, in m³/mol.
    pub fn shift(&self, x: &[Jet]) -> Jet {
        weighted(x, self.components.iter().map(|component| component.shift))
    }

    /// A shift takes the cubic at v + c, and adds −ln(1 + cρ) for the ideal gas there.
    pub fn helmholtz(&self, t: Jet, rho: Jet, x: &[Jet]) -> Jet {
        if self.components.iter().all(|component| component.shift == 0.0) {
            return self.unshifted(t, rho, x);
        }
        let swelling = rho * self.shift(x);
        self.unshifted(t, rho / (swelling + 1.0), x) - swelling.ln_1p()
    }

    /// A_res/RT = −ln(1 − bρ) − (a/bRT) ln[(1 + δ₁bρ)/(1 + δ₂bρ)]/(δ₁ − δ₂).
    fn unshifted(&self, t: Jet, rho: Jet, x: &[Jet]) -> Jet {
        let covolume = self.covolume(x);
        let packing = rho * covolume;
        -(-packing).ln_1p() - self.attraction(t, covolume, x) * self.kind.cohesion(packing)
    }

    /// a/bRT.
    fn attraction(&self, t: Jet, covolume: Jet, x: &[Jet]) -> Jet {
        match &self.rule {
            MixingRule::Quadratic(kij) => self.quadratic(kij, t, x) / (covolume * t),
            MixingRule::Psrk(excess) => {
                let mut sum = (excess.gibbs(&excess.coefficients(t), x)) / PSRK_SLOPE;
                for (component, x) in self.components.iter().zip(x) {
                    let own = component.root_attraction(t).powi(2) / (t * component.covolume);
                    sum += *x * (own + (covolume / component.covolume).ln() / PSRK_SLOPE);
                }
                sum
            }
        }
    }

    /// a/R.
    fn quadratic(&self, kij: &SquareMatrix, t: Jet, x: &[Jet]) -> Jet {
        let share = |i: usize| x[i] * self.components[i].root_attraction(t);
        let sum: Jet = (0..x.len()).map(share).sum();
        let mut attraction = sum * sum;
        for i in 1..x.len() {
            for j in (0..i).filter(|&j| kij[(i, j)] != 0.0) {
                attraction -= share(i) * share(j) * (2.0 * kij[(i, j)]);
            }
        }
        attraction
    }
}
