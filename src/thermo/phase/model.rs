//! What describes a phase, or a vapour and its liquids together.

use std::sync::Arc;

use super::activity::ActivityIsotherm;
use super::cubic::CubicIsotherm;
use super::isotherm::{Evaluator, PhaseIsotherm};
use super::reference::ReferenceIsotherm;
use super::root::{Branch, Root, dot};
use crate::thermo::compound::{Compound, VaporPressure};
use crate::thermo::constants::R;
use crate::thermo::model::{
    CriticalConstants, Cubic, CubicComponent, CubicKind, Excess, GroupMethod, Isopleth, Jet,
    Lattice, ModelError, Multifluid, Multiparameter, Residual, constants, scaled,
};

/// Cheap to clone.
#[derive(Clone, Debug)]
pub enum PhaseModel {
    Cubic(Arc<Cubic>),
    Reference(Arc<Multifluid>),
    /// A liquid alone. Its coefficients are γ, against the pure liquids.
    Liquid(Arc<Excess>),
    /// A liquid under an ideal vapour: yᵢP = xᵢγᵢPᵢˢᵃᵗ.
    Raoult(Arc<Excess>, Arc<[VaporPressure]>),
}

/// A phase less the ideal one at the same T, P and x, per mole. That is the ideal gas for an
/// equation of state and for a vapour, and the ideal solution for an activity model's liquid.
#[derive(Clone, Debug)]
pub struct Correction {
    /// Each ln φ or ln γ.
    pub ln_coefficients: Vec<f64>,
    /// Pv/RT; 0 for the liquid of an activity model, which has no volume.
    pub z: f64,
    pub v: f64,
    pub h: f64,
    pub s: f64,
    pub cp: f64,
    pub is_liquid: bool,
}

impl PhaseModel {
    /// With every kᵢⱼ zero. A species without constants is a point particle.
    pub fn cubic(kind: CubicKind, constants: &[Option<CriticalConstants>]) -> Self {
        let component = |constants: &Option<CriticalConstants>| match *constants {
            Some(constants) => CubicComponent::new(kind, constants),
            None => CubicComponent::point(kind),
        };
        Self::Cubic(Arc::new(Cubic::new(kind, constants.iter().map(component).collect())))
    }

    /// A liquid of built-in compounds.
    pub fn by_groups(method: GroupMethod, compounds: &[Compound]) -> Result<Self, ModelError> {
        let molecules: Vec<_> = compounds.iter().map(|c| (c.name, method.counts_of(c))).collect();
        Ok(Self::Liquid(Arc::new(Excess::Lattice(Lattice::unifac(method, &molecules)?))))
    }

    pub fn at(&self, t: f64) -> PhaseIsotherm<'_> {
        let kind = match self {
            Self::Cubic(cubic) => Evaluator::Cubic(CubicIsotherm::new(cubic, t)),
            Self::Reference(equations) => Evaluator::Reference(ReferenceIsotherm { equations, t }),
            Self::Liquid(excess) => Evaluator::Liquid(ActivityIsotherm::new(excess, t)),
            Self::Raoult(excess, curves) => {
                let ln_psat = curves.iter().map(|curve| curve.ln_p(t)).collect();
                Evaluator::Raoult(ActivityIsotherm::new(excess, t), ln_psat)
            }
        };
        PhaseIsotherm { t, kind }
    }

    /// The equation of state, if the model is one.
    pub fn residual(&self) -> Option<Residual> {
        match self {
            Self::Cubic(cubic) => Some(Residual::Cubic(Arc::clone(cubic))),
            Self::Reference(equations) => Some(Residual::Reference(Arc::clone(equations))),
            Self::Liquid(_) | Self::Raoult(..) => None,
        }
    }

    pub fn has_vapor(&self) -> bool {
        !matches!(self, Self::Liquid(_))
    }

    /// Whether one phase takes many times longer than that of a cubic equation.
    pub fn is_costly(&self) -> bool {
        matches!(self, Self::Reference(_))
    }

    /// An activity model without its vapour; any other model as it is.
    pub fn liquid_alone(&self) -> Self {
        if let Self::Raoult(excess, _) = self {
            Self::Liquid(Arc::clone(excess))
        } else {
            self.clone()
        }
    }

    /// Those of each component, if the model is an equation of state.
    pub fn critical_constants(&self) -> Option<Vec<CriticalConstants>> {
        match self {
            Self::Cubic(cubic) => Some(cubic.components.iter().map(|c| c.constants).collect()),
            Self::Reference(equations) => {
                Some(equations.components().iter().map(Multiparameter::constants).collect())
            }
            Self::Liquid(_) | Self::Raoult(..) => None,
        }
    }

    /// Tc by Li's mean over the critical volumes (Can. J. Chem. Eng. 49, 709, 1971), and Pc by
    /// the mean over the moles.
    pub fn estimate_critical(&self, x: &[f64]) -> Option<(f64, f64)> {
        let constants = self.critical_constants()?;
        let mean = |value: fn(&CriticalConstants) -> f64| -> f64 {
            constants.iter().zip(x).map(|(constants, x)| x * value(constants)).sum()
        };
        Some((mean(|c| c.tc * c.tc / c.pc) / mean(|c| c.tc / c.pc), mean(|c| c.pc)))
    }

    /// Each ln φ, or ln γ if the model has no vapour. An xᵢ may be zero.
    pub fn ln_coefficients(
        &self,
        t: f64,
        p: f64,
        x: &[f64],
        branch: Branch,
    ) -> Result<Vec<f64>, ModelError> {
        let mut ln_coefficients = vec![0.0; x.len()];
        self.at(t).evaluate(p, x, branch, &mut ln_coefficients)?;
        Ok(ln_coefficients)
    }

    pub fn correction(
        &self,
        t: f64,
        p: f64,
        x: &[f64],
        branch: Branch,
    ) -> Result<Correction, ModelError> {
        let mut ln_coefficients = vec![0.0; x.len()];
        let Root { z, is_liquid, .. } = self.at(t).evaluate(p, x, branch, &mut ln_coefficients)?;
        let (v, h, cp) = match (self, self.residual()) {
            (_, Some(residual)) => departures(&Isopleth::new(residual, x), t, p, z),
            (Self::Raoult(..), _) if is_liquid => {
                return self.liquid_alone().correction(t, p, x, branch);
            }
            (Self::Liquid(excess), _) => {
                let Jet { v1, v2, .. } =
                    excess.gibbs(&excess.coefficients(scaled(t)), &constants(x));
                (0.0, -R * t * v1, -R * (2.0 * v1 + v2))
            }
            _ => (0.0, 0.0, 0.0),
        };
        let s = h / t - R * dot(&ln_coefficients, x);
        let correction = Correction { ln_coefficients, z, v, h, s, cp, is_liquid };
        if s.is_finite() { Ok(correction) } else { Err(ModelError::Overflow(t)) }
    }
}

/// Of v, h and cp, where the compressibility factor is `z`.
fn departures(isopleth: &Isopleth, t: f64, p: f64, z: f64) -> (f64, f64, f64) {
    let r = isopleth.gas_constant();
    let (isothermal, thermal) = isopleth.derivatives(t, p / (z * r * t));
    let cp = thermal.cv_res + thermal.thermal_pressure.powi(2) / isothermal.stiffness - 1.0;
    ((z - 1.0) * r * t / p, (thermal.u_res + z - 1.0) * r * t, cp * r)
}
