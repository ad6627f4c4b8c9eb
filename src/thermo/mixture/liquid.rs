//! The liquid at one temperature, and its tangent-plane test
//! (Michelsen, Fluid Phase Equilib. 9, 1, 1982).

use super::activity::LnGamma;
use super::component::positive;
use super::error::Result;
use super::settle::{Trial, settle};
use super::{Mixture, dot, finite};
use crate::thermo::Context;
use crate::thermo::association::ln_sum_exp;

/// A second liquid must lower G/RT by more than this.
const SPLIT_THRESHOLD: f64 = 1e-9;

pub(super) struct Liquid<'a> {
    t: f64,
    ln_gamma: LnGamma<'a>,
    can_split: bool,
}

impl Mixture {
    pub(super) fn liquid(&self, t: f64) -> Result<Liquid<'_>> {
        let ln_gamma = self.activity()?.at(positive(t, "temperature")?);
        Ok(Liquid { t, ln_gamma, can_split: self.model.can_split() })
    }
}

impl Liquid<'_> {
    pub fn ln_gamma(&self, x: &[f64]) -> Result<Vec<f64>> {
        finite((self.ln_gamma)(x), self.t)
    }

    /// ln γ in each pure component that `z` holds: starts that reach every liquid there can be.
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
        for start in self.starts(z).take_while(|_| self.can_split) {
            let found = settle(&outcome, start?, cx)?;
            if found.energy < lowest.energy {
                lowest = found;
            }
        }
        Ok(lowest)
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
