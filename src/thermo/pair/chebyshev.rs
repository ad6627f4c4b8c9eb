//! Chebyshev series on [−1, 1], fitted at the extrema so that they are exact at both ends.

use std::f64::consts::PI;

use num_dual::DualNum;

/// The `count` points at which a function is sampled, from 1 down to −1.
pub(super) fn points(count: usize) -> impl Iterator<Item = f64> {
    (0..count).map(move |i| (PI * i as f64 / (count - 1).max(1) as f64).cos())
}

/// The coefficients of the series through values at the `points`.
pub(super) fn fit(values: &[f64]) -> Vec<f64> {
    let last = values.len() - 1;
    if last == 0 {
        return values.to_vec();
    }
    let weight = |i: usize| if i == 0 || i == last { 0.5 } else { 1.0 };
    let coefficient = |k: usize| {
        let term = |(i, value)| weight(i) * value * (PI * (i * k) as f64 / last as f64).cos();
        2.0 * weight(k) * values.iter().enumerate().map(term).sum::<f64>() / last as f64
    };
    (0..=last).map(coefficient).collect()
}

/// The coefficients of the derivative, as many as were given.
pub(super) fn derivative(series: &[f64]) -> Vec<f64> {
    let mut slope = vec![0.0; series.len() + 1];
    for k in (1..series.len()).rev() {
        slope[k - 1] = slope[k + 1] + 2.0 * k as f64 * series[k];
    }
    slope[0] /= 2.0;
    slope.truncate(series.len());
    slope
}

/// T₀(x), T₁(x), and so on.
pub(super) fn polynomials<D: DualNum<f64> + Copy>(x: D) -> impl Iterator<Item = D> {
    let twice = x * 2.0;
    let next = move |&(this, next): &(D, D)| Some((next, twice * next - this));
    std::iter::successors(Some((D::one(), x)), next).map(|(this, _)| this)
}

/// The sum of a series, by Clenshaw's recurrence.
pub(super) fn evaluate<D: DualNum<f64> + Copy>(series: &[D], x: D) -> D {
    let twice = x * 2.0;
    let step = |(b1, b2): (D, D), &c: &D| (twice * b1 + (c - b2), b1);
    let (b0, b1) = series.iter().rev().fold((D::zero(), D::zero()), step);
    b0 - x * b1
}
