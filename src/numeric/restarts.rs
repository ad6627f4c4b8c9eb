//! Fits and systems from a guess that may be wrong by many decades.

use super::NumericError;
use super::fit::{Descent, Fit, check_count, descend};
use super::jacobian::Residuals;
use super::system::{NO_ROOT, is_true_root, newton, solve_system};

/// What each unknown of the guess, and then all of them, is multiplied by.
const FACTORS: [f64; 13] =
    [1e-3, 1e3, 1e-6, 1e6, -1.0, 1e-12, 1e12, 0.1, 10.0, 1e-24, 1e24, 1e-48, 1e48];
/// Only so many unknowns are varied alone.
const MAX_VARIED: usize = 6;
/// Then come starts with each unknown at a scale of its own, within so many decades.
const SCATTERED_STARTS: usize = 40;
const SCATTERED_DECADES: f64 = 12.0;
/// Fits whose rms or parameters agree within this are the same.
const SAME_RMS: f64 = 1e-4;
/// Of a good rms, this share is rounding.
const EXACT: f64 = 1e-9;
/// The best fit is believed once so many starts have led to it.
const CONFIRMATIONS: usize = 4;
/// How often a search that is still descending a narrow valley may go on.
const CONTINUATIONS: usize = 12;

/// The fit from the guess if it is sound and its rms is below `good_rms`; otherwise the best
/// from this and other starts.
pub fn fit_from_afar<E: From<NumericError>>(
    residuals: &mut Residuals<E>,
    guess: &[f64],
    points: usize,
    good_rms: f64,
) -> Result<Fit, E> {
    check_count(points, guess.len())?;
    let near = descend(residuals, guess, Descent::NEAR)?;
    let mut contest = Contest { best: near, confirmations: 0, good_rms };
    contest.enter_starts_around(guess, residuals)?;
    // The best so far may have one parameter at its scale, and another stuck on a plateau.
    if let Some(best) = contest.best.clone() {
        contest.enter_starts_around(&best.parameters, residuals)?;
    }
    let mut best = contest.best.ok_or(NumericError::BadGuess)?;
    // A search keeps the scales of its start, by which it may seem to have settled.
    for _ in 0..CONTINUATIONS {
        let Some(next) = descend(residuals, &best.parameters, Descent::NEAR)? else { break };
        if best.is_settled && next.rms() >= (1.0 - SAME_RMS) * best.rms() {
            break;
        }
        best = next;
    }
    Ok(best.settled()?)
}

struct Contest {
    best: Option<Fit>,
    confirmations: usize,
    good_rms: f64,
}

impl Contest {
    fn is_decided(&self) -> bool {
        let is_exact = |fit: &Fit| fit.errors.is_some() && fit.rms() <= EXACT * self.good_rms;
        let is_near = |fit: &Fit| fit.is_sharp() && fit.rms() <= self.good_rms;
        let is_good = |fit: &Fit| fit.is_settled && (is_exact(fit) || is_near(fit));
        self.confirmations >= CONFIRMATIONS || self.best.as_ref().is_some_and(is_good)
    }

    fn enter_starts_around<E>(&mut self, centre: &[f64], f: &mut Residuals<E>) -> Result<(), E> {
        for start in other_starts(centre) {
            if self.is_decided() {
                break;
            }
            let Some(fit) = descend(f, &start, Descent::BOLD)? else { continue };
            let best_rms = self.best.as_ref().map_or(f64::INFINITY, Fit::rms);
            if fit.rms() < (1.0 - SAME_RMS) * best_rms {
                self.best = Some(fit);
                self.confirmations = 0;
            } else if self.best.as_ref().is_some_and(|best| is_same_place(best, &fit)) {
                self.confirmations += 1;
            }
        }
        Ok(())
    }
}

/// On a plateau, places far apart have the same rms.
fn is_same_place(first: &Fit, second: &Fit) -> bool {
    let agree = |(a, b): (&f64, &f64)| (a - b).abs() <= SAME_RMS * a.abs();
    first.errors.is_some() && first.parameters.iter().zip(&second.parameters).all(agree)
}

/// A root from the guess, or else from another start.
pub fn solve_from_afar<E: From<NumericError>>(
    f: &mut Residuals<E>,
    guess: &[f64],
) -> Result<Vec<f64>, E> {
    let mut failure = match solve_system(|x| f(x).map_err(Stop::Function), guess) {
        Ok(root) => return Ok(root),
        Err(Stop::Function(error)) => return Err(error),
        Err(Stop::Method(error @ NumericError::Count { .. })) => return Err(error.into()),
        Err(Stop::Method(error)) => error,
    };
    for start in other_starts(guess) {
        if f(&start)?.is_none() {
            continue;
        }
        failure = NO_ROOT;
        if let Some(root) = newton(f, &start)?
            && is_true_root(f, &root)?
        {
            return Ok(root);
        }
    }
    Err(failure.into())
}

enum Stop<E> {
    Function(E),
    Method(NumericError),
}

impl<E> From<NumericError> for Stop<E> {
    fn from(error: NumericError) -> Self {
        Self::Method(error)
    }
}

fn other_starts(guess: &[f64]) -> Vec<Vec<f64>> {
    let scaled = |factor: &dyn Fn(usize) -> f64| -> Vec<f64> {
        let sizes = guess.iter().map(|value| if *value == 0.0 { 1.0 } else { *value });
        sizes.enumerate().map(|(index, size)| size * factor(index)).collect()
    };
    let mut starts = Vec::new();
    for factor in FACTORS {
        for varied in (0..guess.len()).take(MAX_VARIED) {
            starts.push(scaled(&|index| if index == varied { factor } else { 1.0 }));
        }
        if guess.len() > 1 {
            // Unequal factors keep off a line of symmetry.
            starts.push(scaled(&|index| factor * (1.0 + 0.1 * index as f64)));
        }
    }
    for number in 1..=SCATTERED_STARTS {
        starts.push(scaled(&|index| scattered_factor(number, index)));
    }
    starts
}

/// Multiples of an irrational number fill the range evenly (Weyl's sequence).
fn scattered_factor(number: usize, index: usize) -> f64 {
    let stride = (4.0 * index as f64 + 2.0).sqrt();
    let share = (number as f64 * stride).fract();
    10_f64.powf(SCATTERED_DECADES * (2.0 * share - 1.0))
}
