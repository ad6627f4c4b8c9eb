//! Finds activity coefficients that agree with the liquid they lead to.
//!
//! Dew points, flashes and the stability test all have this form. Plain substitution crawls near
//! a liquid's critical point and oscillates when γ is far below 1, so Newton steps are tried
//! first, and every step must lower the Gibbs energy.

use nalgebra::{DMatrix, DVector};

use super::error::Result;
use crate::thermo::Context;

const MAX_STEPS: usize = 400;
/// Substitution stays in the valley where it starts; an early Newton step might leave it.
const PLAIN_STEPS: usize = 2;
/// The largest change of ln γ at which to stop, and to accept when rounding stops first.
const CONVERGED: f64 = 1e-13;
const AT_NOISE: f64 = 1e-8;
/// Differences of G/RT below this are rounding.
const ENERGY_NOISE: f64 = 1e-13;
const DIFFERENCE_STEP: f64 = 1e-7;
const NEWTON_HALVINGS: i32 = 4;
const MAX_HALVINGS: i32 = 30;
const MAX_DOUBLINGS: i32 = 20;

/// What follows from assumed values of ln γ.
pub(super) struct Trial {
    pub assumed: Vec<f64>,
    pub x: Vec<f64>,
    /// The true values at `x`.
    pub ln_gamma: Vec<f64>,
    /// G/RT, from any fixed zero.
    pub energy: f64,
}

type Outcome<'a> = &'a dyn Fn(Vec<f64>) -> Result<Trial>;

impl Trial {
    fn misses(&self) -> impl Iterator<Item = f64> {
        self.ln_gamma.iter().zip(&self.assumed).map(|(actual, assumed)| actual - assumed)
    }

    fn miss(&self) -> f64 {
        self.misses().fold(0.0, |largest, miss| miss.abs().max(largest))
    }

    pub fn is_settled(&self) -> bool {
        self.miss() < AT_NOISE
    }

    fn improves_on(&self, other: &Self) -> bool {
        let noise = ENERGY_NOISE * other.energy.abs().max(1.0);
        self.energy < other.energy - noise
            || (self.energy <= other.energy + noise && self.miss() < other.miss())
    }

    fn moved(&self, step: &[f64], share: f64) -> Vec<f64> {
        self.assumed.iter().zip(step).map(|(value, step)| value + share * step).collect()
    }
}

/// The lowest trial that can be reached from `start`; see [`Trial::is_settled`].
pub(super) fn settle(outcome: Outcome, start: Vec<f64>, cx: &Context) -> Result<Trial> {
    let mut trial = outcome(start)?;
    for count in 0..MAX_STEPS {
        cx.check_interrupt()?;
        if trial.miss() < CONVERGED {
            break;
        }
        let is_early = count < PLAIN_STEPS;
        let newton = if is_early { None } else { newton(outcome, &trial)? };
        trial = match newton {
            Some(better) => better,
            None if trial.is_settled() && !is_early => break,
            None => substitute(outcome, &trial, !is_early)?,
        };
    }
    Ok(trial)
}

fn newton(outcome: Outcome, from: &Trial) -> Result<Option<Trial>> {
    let n = from.assumed.len();
    let mut jacobian = DMatrix::identity(n, n);
    for j in 0..n {
        let mut moved = from.assumed.clone();
        moved[j] += DIFFERENCE_STEP;
        for (i, ln_gamma) in outcome(moved)?.ln_gamma.iter().enumerate() {
            jacobian[(i, j)] -= (ln_gamma - from.ln_gamma[i]) / DIFFERENCE_STEP;
        }
    }
    match jacobian.lu().solve(&DVector::from_iterator(n, from.misses())) {
        Some(step) => Ok(shortened(outcome, from, step.as_slice(), NEWTON_HALVINGS)),
        None => Ok(None),
    }
}

/// Substitution always points downhill. Where the energy is level, the whole step is taken.
fn substitute(outcome: Outcome, from: &Trial, may_stretch: bool) -> Result<Trial> {
    let step: Vec<f64> = from.misses().collect();
    let Some(mut best) = shortened(outcome, from, &step, MAX_HALVINGS) else {
        return outcome(from.ln_gamma.clone());
    };
    for doublings in (1..MAX_DOUBLINGS).take_while(|_| may_stretch) {
        match outcome(from.moved(&step, 2f64.powi(doublings))) {
            Ok(further) if further.improves_on(&best) => best = further,
            _ => break,
        }
    }
    Ok(best)
}

fn shortened(outcome: Outcome, from: &Trial, step: &[f64], halvings: i32) -> Option<Trial> {
    let trials = (0..halvings).filter_map(|k| outcome(from.moved(step, 0.5f64.powi(k))).ok());
    trials.into_iter().find(|trial| trial.improves_on(from))
}
