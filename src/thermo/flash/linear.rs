//! The small pieces of algebra that the searches share.

use nalgebra::{DMatrix, DVector};

/// What is first added to the scaled diagonal of a matrix that is not positive definite.
const FIRST_SHIFT: f64 = 1e-9;
const SHIFTS: i32 = 16;

/// Newton's step for a minimum. Where the Hessian is not positive definite its diagonal is
/// raised, so that the step always leads downhill. `scales` are the sizes of the variables.
pub fn downhill(mut hessian: DMatrix<f64>, gradient: &[f64], scales: &[f64]) -> Option<Vec<f64>> {
    let count = gradient.len();
    for (index, cell) in hessian.as_mut_slice().iter_mut().enumerate() {
        *cell *= scales[index % count] * scales[index / count];
    }
    let mut step = DVector::from_fn(count, |i, _| -gradient[i] * scales[i]);
    for attempt in 0..SHIFTS {
        if let Some(factors) = hessian.clone().cholesky() {
            factors.solve_mut(&mut step);
            let step: Vec<f64> = step.as_slice().iter().zip(scales).map(|(u, s)| u * s).collect();
            return step.iter().all(|value| value.is_finite()).then_some(step);
        }
        for i in 0..count {
            hessian[(i, i)] += FIRST_SHIFT * 5_f64.powi(attempt);
        }
    }
    None
}

/// Makes logarithms of amounts those of fractions, writes the fractions, and gives ln Σ.
pub fn normalize_logs(ln_amounts: &mut [f64], fractions: &mut [f64]) -> f64 {
    let largest = ln_amounts.iter().copied().fold(f64::NEG_INFINITY, f64::max);
    let mut sum = 0.0;
    for (fraction, ln_amount) in fractions.iter_mut().zip(ln_amounts.iter()) {
        *fraction = (ln_amount - largest).exp();
        sum += *fraction;
    }
    let ln_total = largest + sum.ln();
    fractions.iter_mut().for_each(|fraction| *fraction /= sum);
    ln_amounts.iter_mut().for_each(|ln_amount| *ln_amount -= ln_total);
    ln_total
}

/// From the logarithms of amounts, the logarithm of their sum and their fractions.
pub fn fractions(mut ln_amounts: Vec<f64>) -> (f64, Vec<f64>) {
    let mut fractions = vec![0.0; ln_amounts.len()];
    (normalize_logs(&mut ln_amounts, &mut fractions), fractions)
}

pub fn largest_size(values: &[f64]) -> f64 {
    values.iter().fold(0.0, |largest, value| value.abs().max(largest))
}
