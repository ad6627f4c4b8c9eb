//! Roots of systems: damped Newton steps, restarted from a least-squares point if they stall.

use nalgebra::{DMatrix, DVector};

use super::jacobian::{Residuals, jacobian_columns};
use super::{NumericError, least_squares};

const MAX_STEPS: usize = 300;
const MAX_HALVINGS: i32 = 40;
/// Relative Newton corrections: where to stop, and what to accept when rounding stops first.
const CONVERGED: f64 = 1e-13;
const AT_NOISE: f64 = 1e-7;
/// A value below this share of its equation's terms is rounding.
const ROUNDING: f64 = 1e-12;

pub(super) const NO_ROOT: NumericError = NumericError::NoConvergence(
    "no root of the system was found from these guesses\n\
     try others, and check that the equations are independent and can be met",
);

pub fn solve_system<E: From<NumericError>>(
    mut f: impl FnMut(&[f64]) -> Result<Option<Vec<f64>>, E>,
    guess: &[f64],
) -> Result<Vec<f64>, E> {
    let equations = f(guess)?.ok_or(NumericError::BadGuess)?.len();
    if equations != guess.len() || guess.is_empty() {
        let advice = "return an array with one equation for each unknown";
        return Err(NumericError::Count { equations, unknowns: guess.len(), advice }.into());
    }
    let mut f = |x: &[f64]| Ok::<_, E>(f(x)?.filter(|values| values.len() == equations));
    if let Some(root) = newton(&mut f, guess)? {
        return Ok(root);
    }
    // A nudge gets off a point of symmetry, where the Jacobian is singular.
    let nudge =
        |(i, x): (usize, &f64)| x + 0.01 * (i + 1) as f64 * if *x == 0.0 { 1.0 } else { *x };
    let nudged: Vec<f64> = guess.iter().enumerate().map(nudge).collect();
    let start = if f(&nudged)?.is_some() { &nudged } else { guess };
    let nearest = least_squares(&mut f, start)?.parameters;
    Ok(newton(&mut f, &nearest)?.ok_or(NO_ROOT)?)
}

/// Progress is judged by the size of the next correction, which does not depend on how the
/// equations are scaled (Deuflhard, Newton Methods for Nonlinear Problems, 2004).
pub(super) fn newton<E>(f: &mut Residuals<E>, guess: &[f64]) -> Result<Option<Vec<f64>>, E> {
    let n = guess.len();
    let mut x = DVector::from_column_slice(guess);
    'steps: for _ in 0..MAX_STEPS {
        let Some(values) = f(x.as_slice())?.filter(|values| values.len() == n) else { break };
        if values.iter().all(|value| *value == 0.0) {
            return Ok(Some(x.as_slice().to_vec()));
        }
        let Some(columns) = jacobian_columns(f, x.as_slice())? else { break };
        let jacobian = DMatrix::from_vec(n, n, columns);
        let terms = jacobian.abs() * x.abs();
        let is_rounding = values.iter().zip(&terms).all(|(y, terms)| y.abs() <= ROUNDING * terms);
        let jacobian = jacobian.lu();
        let correction = |values| jacobian.solve(&DVector::from_vec(values));
        let Some(step) = correction(values).filter(|s| s.iter().all(|d| d.is_finite())) else {
            break;
        };
        let within = |tolerance: f64, floor: f64| {
            step.iter().zip(&x).all(|(d, x)| d.abs() <= tolerance * x.abs().max(floor))
        };
        if within(CONVERGED, 0.0) {
            return Ok(Some((x - step).as_slice().to_vec()));
        }
        let scale = x.zip_map(&step, |x, d| x.abs().max(d.abs()).max(f64::MIN_POSITIVE));
        let size = |v: &DVector<f64>| v.component_div(&scale).norm();
        for share in (0..MAX_HALVINGS).map(|halvings| 0.5_f64.powi(halvings)) {
            let trial = &x - &step * share;
            let next = f(trial.as_slice())?.filter(|values| values.len() == n).and_then(correction);
            if next.is_some_and(|next| size(&next) < (1.0 - 0.25 * share) * size(&step)) {
                x = trial;
                continue 'steps;
            }
        }
        let is_root = is_rounding || within(AT_NOISE, (AT_NOISE * x.amax()).min(1.0));
        return Ok(is_root.then(|| x.as_slice().to_vec()));
    }
    Ok(None)
}

/// Far from any root, a tail may underflow to zero, or a ripple be too fine to see. A root is
/// told from those by values that grow in step with the distance from it.
pub(super) fn is_true_root<E>(f: &mut Residuals<E>, root: &[f64]) -> Result<bool, E> {
    let Some(values) = f(root)? else { return Ok(false) };
    let Some(columns) = jacobian_columns(f, root)? else { return Ok(false) };
    let jacobian = DMatrix::from_vec(values.len(), root.len(), columns);
    let sizes = DVector::from_iterator(root.len(), root.iter().map(|x| x.abs().max(AT_NOISE)));
    let terms = jacobian.abs() * sizes;
    Ok(values.iter().zip(&terms).all(|(value, terms)| value.abs() < AT_NOISE * terms))
}
