//! The split of a feed into liquid and vapour at a given T and P.

use super::component::positive;
use super::error::{MixtureError, Result};
use super::liquid::Liquid;
use super::settle::{Trial, settle};
use super::{Mixture, State, dot, normalized};
use crate::numeric::root_between;
use crate::thermo::Context;

/// Keeps K = y/x, and the sums over it, within the range of a float.
const MAX_LN_K: f64 = 300.0;
/// A feed this near to its bubble or dew pressure, in ln P, is at it.
const ON_THE_EDGE: f64 = 1e-12;
const GROWTH_HALVINGS: i32 = 20;

struct Flash<'a> {
    z: &'a [f64],
    /// ln(Pᵢˢᵃᵗ/P).
    ln_raoult: Vec<f64>,
    liquid: Liquid<'a>,
}

impl Mixture {
    pub fn flash(&self, t: f64, p: f64, z: &[f64], cx: &Context) -> Result<State> {
        let (z, ln_p) = (self.composition(z)?, positive(p, "pressure")?.ln());
        let (ln_dew, x) = self.first_drop(t, &z, cx)?;
        let (ln_bubble, y) = self.first_bubble(t, &z)?;
        let boils = ln_p < ln_bubble - ON_THE_EDGE;
        if boils && ln_p <= ln_dew + ON_THE_EDGE {
            let state = State { t, p, x, y: z, vapor_fraction: 1.0 };
            self.warn_of_state(&state, cx);
            return Ok(state);
        }
        let ln_raoult = self.ln_psat(t)?.iter().map(|ln_psat| ln_psat - ln_p).collect();
        let flash = Flash { z: &z, ln_raoult, liquid: self.liquid(t)? };
        let state = if !boils && !flash.liquid.would_split(&z, cx)? {
            State { t, p, x: z.clone(), y, vapor_fraction: 0.0 }
        } else {
            let share = ((ln_bubble - ln_p) / (ln_bubble - ln_dew)).clamp(0.0, 1.0);
            let between: Vec<f64> = z.iter().zip(&x).map(|(z, x)| z + share * (x - z)).collect();
            let best = flash.lowest(&between, &x, &y, cx)?.ok_or(MixtureError::Unsettled(t))?;
            let (vapor_fraction, x, y) = flash.phases(&best.assumed)?;
            State { t, p, x, y, vapor_fraction }
        };
        self.review(&state, cx)?;
        self.warn_if_split(t, &state.x, cx)?;
        Ok(state)
    }
}

impl Flash<'_> {
    /// The first answer whose liquid is stable, since no other can be lower; else the lowest.
    fn lowest(
        &self,
        guess: &[f64],
        drop: &[f64],
        bubble: &[f64],
        cx: &Context,
    ) -> Result<Option<Trial>> {
        let mut lowest: Option<Trial> = None;
        let guessed = [guess, self.z, drop].into_iter().map(|x| self.liquid.ln_gamma(x));
        let grown =
            [(drop, -1.0), (bubble, 1.0)].into_iter().map(|(new, sign)| self.grown(new, sign));
        for start in guessed.chain(grown).chain(self.liquid.starts(self.z)) {
            let found = settle(&|assumed| self.outcome(assumed), start?, cx)?;
            // The feed is known to be above its dew pressure.
            if !found.is_settled() || self.phases(&found.assumed)?.0 == 1.0 {
                continue;
            }
            if !self.liquid.would_split(&found.x, cx)? {
                return Ok(Some(found));
            }
            if lowest.as_ref().is_none_or(|lowest| found.energy < lowest.energy) {
                lowest = Some(found);
            }
        }
        Ok(lowest)
    }

    /// The start that stands for the best amount of a `new` phase taken from the feed; `sign` is
    /// 1 for a vapour. It lies below the single phase, so the search cannot fall back into that.
    fn grown(&self, new: &[f64], sign: f64) -> Result<Vec<f64>> {
        let most = self.z.iter().zip(new).map(|(z, new)| z / new).fold(1.0, f64::min);
        let mut best = (f64::INFINITY, self.liquid.ln_gamma(self.z)?);
        for amount in (1..GROWTH_HALVINGS).map(|k| most * 0.5_f64.powi(k)) {
            let assumed = |i: usize| {
                let rest = (self.z[i] - amount * new[i]) / (1.0 - amount);
                if new[i] > 0.0 { sign * (new[i] / rest).ln() - self.ln_raoult[i] } else { 0.0 }
            };
            let trial = self.outcome((0..new.len()).map(assumed).collect())?;
            if trial.energy < best.0 {
                best = (trial.energy, trial.assumed);
            }
        }
        Ok(best.1)
    }

    fn outcome(&self, assumed: Vec<f64>) -> Result<Trial> {
        let (vapor, x, y) = self.phases(&assumed)?;
        let ln_gamma = self.liquid.ln_gamma(&x)?;
        let mixing = |x: &[f64]| x.iter().filter(|x| **x > 0.0).map(|x| x * x.ln()).sum::<f64>();
        let of_liquid = mixing(&x) + dot(&x, &ln_gamma) + dot(&x, &self.ln_raoult);
        let energy = (1.0 - vapor) * of_liquid + vapor * mixing(&y);
        Ok(Trial { assumed, x, ln_gamma, energy })
    }

    /// The vapour fraction, x and y for fixed activity coefficients, by Rachford and Rice's
    /// equation: Σ zᵢ(Kᵢ − 1)/(1 − β + βKᵢ) = 0.
    fn phases(&self, ln_gamma: &[f64]) -> Result<(f64, Vec<f64>, Vec<f64>)> {
        let ratio = |(a, b): (&f64, &f64)| (a + b).clamp(-MAX_LN_K, MAX_LN_K).exp();
        let k: Vec<f64> = ln_gamma.iter().zip(&self.ln_raoult).map(ratio).collect();
        let liquid =
            |beta: f64| self.z.iter().zip(&k).map(move |(z, k)| z / (1.0 - beta + beta * k));
        let surplus = |beta| liquid(beta).zip(&k).map(|(x, k)| x * (k - 1.0)).sum::<f64>();
        let beta = match (surplus(0.0), surplus(1.0)) {
            (..=0.0, _) => 0.0,
            (_, 0.0..) => 1.0,
            _ => root_between(|beta| Ok::<_, MixtureError>(surplus(beta)), 0.0, 1.0)?,
        };
        let y = liquid(beta).zip(&k).map(|(x, k)| x * k).collect();
        Ok((beta, normalized(liquid(beta).collect()), normalized(y)))
    }
}
