//! A model of a phase at one temperature, for many pressures and compositions.

use super::activity::ActivityIsotherm;
use super::cubic::CubicIsotherm;
use super::reference::ReferenceIsotherm;
use super::root::{Branch, Root, dot};
use crate::thermo::model::{ModelError, SquareMatrix};

pub struct PhaseIsotherm<'a> {
    pub(super) t: f64,
    pub(super) kind: Evaluator<'a>,
}

pub(super) enum Evaluator<'a> {
    Cubic(CubicIsotherm<'a>),
    Reference(ReferenceIsotherm<'a>),
    Liquid(ActivityIsotherm<'a>),
    /// With each ln(Pˢᵃᵗ/Pa).
    Raoult(ActivityIsotherm<'a>, Vec<f64>),
}

impl PhaseIsotherm<'_> {
    pub fn t(&self) -> f64 {
        self.t
    }

    /// Whether the model could have two liquids.
    pub fn can_split(&self) -> bool {
        match &self.kind {
            Evaluator::Cubic(_) | Evaluator::Reference(_) => true,
            Evaluator::Liquid(liquid) | Evaluator::Raoult(liquid, _) => liquid.can_split(),
        }
    }

    /// Writes each ln φ, or ln γ if the model has no vapour.
    pub fn evaluate(
        &self,
        p: f64,
        x: &[f64],
        branch: Branch,
        out: &mut [f64],
    ) -> Result<Root, ModelError> {
        let root = match &self.kind {
            Evaluator::Cubic(cubic) => Some(cubic.ln_phi(p, x, branch, out)),
            Evaluator::Reference(reference) => reference.ln_phi(p, x, branch, out),
            Evaluator::Liquid(liquid) => {
                liquid.ln_gamma(x, out);
                Some(Root::SOLUTION)
            }
            Evaluator::Raoult(liquid, ln_psat) => Some(raoult(liquid, ln_psat, p, x, branch, out)),
        };
        let is_finite = out.iter().sum::<f64>().is_finite();
        root.filter(|_| is_finite).ok_or(ModelError::Overflow(self.t))
    }

    /// For an equation of state at a given [`Root::denseness`]: writes each ln(fᵢ/xᵢ), and gives
    /// ρRT and the pressure.
    pub fn at_denseness(&self, x: &[f64], denseness: f64, out: &mut [f64]) -> Option<(f64, f64)> {
        let (ideal, z) = match &self.kind {
            Evaluator::Cubic(cubic) => cubic.at_denseness(x, denseness, out),
            Evaluator::Reference(reference) => reference.at_denseness(x, denseness, out),
            Evaluator::Liquid(_) | Evaluator::Raoult(..) => return None,
        };
        let ln_ideal = ideal.ln();
        out.iter_mut().for_each(|out| *out += ln_ideal);
        (out.iter().sum::<f64>() + z).is_finite().then_some((ideal, ideal * z))
    }

    /// Writes n ∂ln φᵢ/∂nⱼ at constant T and P, for a phase that `evaluate` has found.
    pub fn slopes(&self, p: f64, x: &[f64], root: &Root, out: &mut SquareMatrix) {
        match &self.kind {
            Evaluator::Cubic(cubic) => cubic.slopes(x, root, out),
            Evaluator::Reference(reference) => reference.slopes(p, x, root, out),
            Evaluator::Raoult(..) if !root.is_liquid => *out = SquareMatrix::zeros(x.len()),
            Evaluator::Liquid(liquid) | Evaluator::Raoult(liquid, _) => liquid.slopes(x, out),
        }
    }
}

/// φᵢ is 1 in the vapour, and γᵢPᵢˢᵃᵗ/P in the liquid.
fn raoult(
    liquid: &ActivityIsotherm,
    ln_psat: &[f64],
    p: f64,
    x: &[f64],
    branch: Branch,
    out: &mut [f64],
) -> Root {
    if branch != Branch::Vapor {
        liquid.ln_gamma(x, out);
        let ln_p = p.ln();
        out.iter_mut().zip(ln_psat).for_each(|(out, ln_psat)| *out += ln_psat - ln_p);
        if branch == Branch::Liquid || dot(out, x) <= 0.0 || dot(out, x).is_nan() {
            return Root::SOLUTION;
        }
    }
    out.fill(0.0);
    Root::IDEAL_GAS
}
