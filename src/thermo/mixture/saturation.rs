//! Bubble and dew points.

use super::component::positive;
use super::error::{MixtureError, Result};
use super::liquid::fractions;
use super::{Component, Mixture};
use crate::numeric::root_between;
use crate::thermo::Context;

pub(super) const FIRST_T: f64 = 350.0;
const T_LIMITS: (f64, f64) = (1.0, 1e4);
/// ΔHvap/RT by Trouton's rule, less a margin so that the first step passes the root.
const TROUTON: f64 = 8.0;
/// The limits of a step in ln T.
const STEP_LIMITS: (f64, f64) = (1e-6, 0.2);

/// What is held fixed, in K or Pa.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Condition {
    Temperature(f64),
    Pressure(f64),
}

/// A liquid and a vapour. Where one of them is absent, it is the first that would form as the
/// pressure changes.
#[derive(Clone, Debug, PartialEq)]
pub struct State {
    pub t: f64,
    pub p: f64,
    pub x: Vec<f64>,
    pub y: Vec<f64>,
    pub vapor_fraction: f64,
}

/// ln(P/Pa), and the composition of the phase that appears.
pub(super) type Onset = (f64, Vec<f64>);

impl Mixture {
    pub fn bubble(&self, at: Condition, x: &[f64], cx: &Context) -> Result<State> {
        let state = self.bubble_near(at, self.composition(x)?, FIRST_T)?;
        self.review(&state, cx)?;
        self.warn_if_split(state.t, &state.x, cx)?;
        Ok(state)
    }

    /// The liquid is the first that can form, so it is always stable.
    pub fn dew(&self, at: Condition, y: &[f64], cx: &Context) -> Result<State> {
        let y = self.composition(y)?;
        let (t, p, x) = saturate(at, FIRST_T, &|t| self.first_drop(t, &y, cx))?;
        let state = State { t, p, x, y, vapor_fraction: 1.0 };
        self.review(&state, cx)?;
        Ok(state)
    }

    /// Without checks or warnings.
    pub(super) fn bubble_near(&self, at: Condition, x: Vec<f64>, guess: f64) -> Result<State> {
        let (t, p, y) = saturate(at, guess, &|t| self.first_bubble(t, &x))?;
        Ok(State { t, p, x, y, vapor_fraction: 0.0 })
    }

    /// ln(γᵢPᵢˢᵃᵗ/Pa), the partial pressure over the mole fraction.
    pub(super) fn ln_volatilities(&self, t: f64, x: &[f64]) -> Result<Vec<f64>> {
        let ln_gamma = self.liquid(t)?.ln_gamma(x)?;
        Ok(self.ln_psat(t)?.iter().zip(ln_gamma).map(|(ln_p, ln_gamma)| ln_p + ln_gamma).collect())
    }

    pub(super) fn first_bubble(&self, t: f64, x: &[f64]) -> Result<Onset> {
        let volatilities = self.ln_volatilities(t, x)?;
        Ok(fractions(volatilities.iter().zip(x).map(|(ln_k, x)| ln_k + x.ln()).collect()))
    }

    /// ln P is the least value of Σ xᵢ ln(xᵢγᵢPᵢˢᵃᵗ/yᵢ) over all liquids.
    pub(super) fn first_drop(&self, t: f64, y: &[f64], cx: &Context) -> Result<Onset> {
        let shift: Vec<f64> = self.ln_psat(t)?.iter().map(|ln_p| -ln_p).collect();
        let drop = self.liquid(t)?.lowest(y, &shift, cx)?;
        if drop.is_settled() { Ok((drop.energy, drop.x)) } else { Err(MixtureError::Unsettled(t)) }
    }
}

impl Component {
    /// The boiling point of the pure liquid.
    pub fn tsat(&self, p: f64, cx: &Context) -> Result<f64> {
        let curve = self.curve()?;
        let (t, ..) = saturate(Condition::Pressure(p), FIRST_T, &|t| Ok((curve.ln_p(t), vec![])))?;
        self.psat(t, cx).map(|_| t)
    }
}

/// T, P and the new phase.
fn saturate(
    at: Condition,
    guess: f64,
    onset: &dyn Fn(f64) -> Result<Onset>,
) -> Result<(f64, f64, Vec<f64>)> {
    match at {
        Condition::Temperature(t) => match onset(t)? {
            (ln_p, phase) if ln_p.exp().is_normal() => Ok((t, ln_p.exp(), phase)),
            _ => Err(MixtureError::Overflow(t)),
        },
        Condition::Pressure(p) => {
            let ln_p = positive(p, "pressure")?.ln();
            let t = temperature(&|t| Ok(onset(t)?.0 - ln_p), guess)?;
            let t = t.ok_or(MixtureError::NeverBoils(p))?;
            Ok((t, p, onset(t)?.1))
        }
    }
}

/// Where `excess`, a difference of ln P that rises with T, is zero.
fn temperature(excess: &dyn Fn(f64) -> Result<f64>, guess: f64) -> Result<Option<f64>> {
    let (mut t, first) = (guess, excess(guess)?);
    let mut step = (first.abs() / TROUTON).clamp(STEP_LIMITS.0, STEP_LIMITS.1);
    while (T_LIMITS.0..T_LIMITS.1).contains(&t) {
        let next = t * step.copysign(-first).exp();
        if excess(next)? * first <= 0.0 {
            return root_between(excess, t, next).map(Some);
        }
        (t, step) = (next, (2.0 * step).min(STEP_LIMITS.1));
    }
    Ok(None)
}
