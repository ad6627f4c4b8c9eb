//! The Gibbs energy of a mixture as a function of its composition, at one T and P.

use super::error::{FlashError, Result};
use super::split::{Portion, Split};
use crate::thermo::Context;
use crate::thermo::model::SquareMatrix;
use crate::thermo::phase::{Branch, Isotherm, PhaseModel};

pub struct Surface<'a> {
    pub model: &'a PhaseModel,
    pub isotherm: Isotherm<'a>,
    pub p: f64,
    pub cx: &'a Context,
}

impl<'a> Surface<'a> {
    pub fn new(model: &'a PhaseModel, (t, p): (f64, f64), cx: &'a Context) -> Self {
        Self { model, isotherm: model.at(t), p, cx }
    }

    pub fn portion(&self, fraction: f64, x: Vec<f64>, branch: Branch) -> Result<Portion> {
        let mut ln_phi = vec![0.0; x.len()];
        let root = self.isotherm.evaluate(self.p, &x, branch, &mut ln_phi)?;
        Ok(Portion { fraction, x, ln_phi, root })
    }

    /// The phase that holds these amounts, out of one mole in all.
    pub fn holding(&self, mut amounts: Vec<f64>, branch: Branch) -> Result<Portion> {
        let total: f64 = amounts.iter().sum();
        amounts.iter_mut().for_each(|amount| *amount /= total);
        self.portion(total, amounts, branch)
    }

    /// n ∂ln φᵢ/∂nⱼ.
    pub fn slopes(&self, phase: &Portion) -> SquareMatrix {
        let mut slopes = SquareMatrix::zeros(phase.x.len());
        self.isotherm.slopes(self.p, &phase.x, &phase.root, &mut slopes);
        slopes
    }

    pub fn split(&self, phases: Vec<Portion>) -> Split {
        Split::new(self.isotherm.t(), self.p, phases)
    }

    pub fn unsettled(&self) -> FlashError {
        FlashError::Unsettled { t: self.isotherm.t(), p: self.p }
    }
}
