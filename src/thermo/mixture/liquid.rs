//! The liquid at one temperature, and its tangent-plane test
//! (Michelsen, Fluid Phase Equilib. 9, 1, 1982).

use super::component::positive;
use super::error::Result;
use super::settle::{Trial, settle};
use super::{Mixture, dot};
use crate::thermo::Context;
use crate::thermo::association::ln_sum_exp;
use crate::thermo::phase::{Branch, Isotherm};

/// A second liquid must lower G/RT by more than this.
const SPLIT_THRESHOLD: f64 = 1e-9;
const SCAN: u32 = 24;

pub(super) struct Liquid<'a> {
    ln_gamma: Isotherm<'a>,
    can_split: bool,
}

impl Mixture {
    pub(super) fn liquid(&self, t: f64) -> Result<Liquid<'_>> {
        let ln_gamma = self.activity()?.at(positive(t, "temperature")?);
        Ok(Liquid { ln_gamma, can_split: self.model.can_split() })
    }
}

impl Liquid<'_> {
    pub fn ln_gamma(&self, x: &[f64]) -> Result<Vec<f64>> {
        let mut ln_gamma = vec![0.0; x.len()];
        self.ln_gamma.evaluate(1.0, x, Branch::Liquid, &mut ln_gamma)?;
        Ok(ln_gamma)
    }

    /// ln γ in each pure component that `z` holds, as starts for a search.
    pub fn starts<'a>(&'a self, z: &'a [f64]) -> impl Iterator<Item = Result<Vec<f64>>> + 'a {
        let pure = |i| (0..z.len()).map(|j| f64::from(i == j)).collect::<Vec<f64>>();
        (0..z.len()).filter(|&i| z[i] > 0.0).map(move |i| self.ln_gamma(&pure(i)))
    }

    /// The liquid that minimises Σ xᵢ (ln xᵢγᵢ − ln zᵢ − shiftᵢ), which is its energy.
    pub fn lowest(&self, z: &[f64], shift: &[f64], cx: &Context) -> Result<Trial> {
        let outcome = |assumed: Vec<f64>| {
            let ln_amounts = (0..z.len()).map(|i| z[i].ln() + shift[i] - assumed[i]).collect();
            let (ln_total, x) = fractions(ln_amounts);
            let ln_gamma = self.ln_gamma(&x)?;
            let energy = dot(&x, &ln_gamma) - dot(&x, &assumed) - ln_total;
            Ok(Trial { assumed, x, ln_gamma, energy })
        };
        let mut lowest = settle(&outcome, self.ln_gamma(z)?, cx)?;
        if !self.can_split {
            return Ok(lowest);
        }
        for start in self.starts(z).chain(self.scanned_start(z, shift).transpose()) {
            let found = settle(&outcome, start?, cx)?;
            if found.energy < lowest.energy {
                lowest = found;
            }
        }
        Ok(lowest)
    }

    /// For a binary, the start that stands for the lowest of a row of liquids. Lopsided
    /// parameters make valleys that neither pure component leads to.
    fn scanned_start(&self, z: &[f64], shift: &[f64]) -> Result<Option<Vec<f64>>> {
        if z.len() > 2 || z.contains(&0.0) {
            return Ok(None);
        }
        let mut lowest = (f64::INFINITY, None);
        for x1 in (0..SCAN).map(|i| (f64::from(i) + 0.5) / f64::from(SCAN)) {
            let x = [x1, 1.0 - x1];
            let assumed = [0, 1].map(|i| z[i].ln() + shift[i] - x[i].ln());
            let energy = dot(&x, &self.ln_gamma(&x)?) - dot(&x, &assumed);
            if energy < lowest.0 {
                lowest = (energy, Some(assumed.to_vec()));
            }
        }
        Ok(lowest.1)
    }

    pub fn would_split(&self, x: &[f64], cx: &Context) -> Result<bool> {
        Ok(self.can_split && self.lowest(x, &self.ln_gamma(x)?, cx)?.energy < -SPLIT_THRESHOLD)
    }
}

/// From the logarithms of amounts, the logarithm of their sum and their fractions.
pub(super) fn fractions(mut ln_amounts: Vec<f64>) -> (f64, Vec<f64>) {
    let ln_total = ln_sum_exp(&ln_amounts);
    ln_amounts.iter_mut().for_each(|value| *value = (*value - ln_total).exp());
    (ln_total, ln_amounts)
}
