//! The Gibbs energy of a mixture as a function of its composition, at one T and P.

use super::error::{FlashError, Result};
use super::split::{PhaseShare, Split};
use crate::thermo::Context;
use crate::thermo::model::SquareMatrix;
use crate::thermo::phase::{Branch, PhaseIsotherm, PhaseModel};

pub struct Landscape<'a> {
    pub model: &'a PhaseModel,
    pub isotherm: PhaseIsotherm<'a>,
    pub p: f64,
    pub cx: &'a Context,
}

impl<'a> Landscape<'a> {
    pub fn new(model: &'a PhaseModel, (t, p): (f64, f64), cx: &'a Context) -> Self {
        Self { model, isotherm: model.at(t), p, cx }
    }

    pub fn portion(&self, fraction: f64, x: Vec<f64>, branch: Branch) -> Result<PhaseShare> {
        let mut ln_phi = vec![0.0; x.len()];
        let root = self.isotherm.evaluate(self.p, &x, branch, &mut ln_phi)?;
        Ok(PhaseShare { fraction, x, ln_phi, root })
    }

    /// The phase that holds these amounts, out of one mole in all.
    pub fn holding(&self, mut amounts: Vec<f64>, branch: Branch) -> Result<PhaseShare> {
        let total: f64 = amounts.iter().sum();
        amounts.iter_mut().for_each(|amount| *amount /= total);
        self.portion(total, amounts, branch)
    }

    /// n ∂ln φᵢ/∂nⱼ.
    pub fn slopes(&self, phase: &PhaseShare) -> SquareMatrix {
        let mut slopes = SquareMatrix::zeros(phase.x.len());
        self.isotherm.slopes(self.p, &phase.x, &phase.root, &mut slopes);
        slopes
    }

    pub fn split(&self, phases: Vec<PhaseShare>) -> Split {
        Split::new(self.isotherm.t(), self.p, phases)
    }

    pub fn unsettled(&self) -> FlashError {
        FlashError::Unsettled { t: self.isotherm.t(), p: self.p }
    }
}
