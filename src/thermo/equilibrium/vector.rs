//! The inner loops, written so that the compiler turns them into vector instructions.

use std::f64::consts::{LN_2, LOG2_E};

/// The logarithms of the least and the greatest fraction that is computed at all.
pub const LN_UNDERFLOW: f64 = -680.0;
const LN_OVERFLOW: f64 = 600.0;
/// Adding this and taking it off again rounds to a whole number without a call.
pub const ROUNDER: f64 = 1.5 * (1u64 << 52) as f64;
/// ln 2 in two parts, of which the first has an exact product with a small whole number.
const LN_2_HIGH: f64 = f64::from_bits(LN_2.to_bits() & !0xffff_ffff);
const LN_2_LOW: f64 = (LN_2 - LN_2_HIGH) + 2.319_046_813_846_3e-17;
/// 1/n!.
const SERIES: [f64; 12] = {
    let mut series = [1.0; 12];
    let mut n = 1;
    while n < series.len() {
        series[n] = series[n - 1] / n as f64;
        n += 1;
    }
    series
};
/// Separate running sums: the compiler may not reorder a single one.
const LANES: usize = 4;

pub fn dot(a: &[f64], b: &[f64]) -> f64 {
    let (mut sums, length) = ([0.0; LANES], a.len().min(b.len()));
    let ((a, a_rest), (b, b_rest)) =
        (a[..length].as_chunks::<LANES>(), b[..length].as_chunks::<LANES>());
    for (a, b) in a.iter().zip(b) {
        sums[0] += a[0] * b[0];
        sums[1] += a[1] * b[1];
        sums[2] += a[2] * b[2];
        sums[3] += a[3] * b[3];
    }
    let rest: f64 = a_rest.iter().zip(b_rest).map(|(a, b)| a * b).sum();
    (sums[0] + sums[2]) + (sums[1] + sums[3]) + rest
}

/// The sum of `f` over the values.
pub fn sum_of(values: &[f64], f: impl Fn(f64) -> f64) -> f64 {
    let mut sums = [0.0; LANES];
    let (chunks, rest) = values.as_chunks::<LANES>();
    for chunk in chunks {
        sums[0] += f(chunk[0]);
        sums[1] += f(chunk[1]);
        sums[2] += f(chunk[2]);
        sums[3] += f(chunk[3]);
    }
    (sums[0] + sums[2]) + (sums[1] + sums[3]) + rest.iter().map(|&value| f(value)).sum::<f64>()
}

pub fn sum(values: &[f64]) -> f64 {
    sum_of(values, |value| value)
}

pub fn add_scaled(target: &mut [f64], factor: f64, source: &[f64]) {
    for (target, source) in target.iter_mut().zip(source) {
        *target += factor * source;
    }
}

/// Writes the products, and gives their sum and that of their sizes.
pub fn multiply(target: &mut [f64], a: &[f64], b: &[f64]) -> (f64, f64) {
    for (target, (a, b)) in target.iter_mut().zip(a.iter().zip(b)) {
        *target = a * b;
    }
    let mut sums = [0.0; LANES];
    let mut sizes = [0.0; LANES];
    let (chunks, rest) = target.as_chunks::<LANES>();
    for chunk in chunks {
        for lane in 0..LANES {
            sums[lane] += chunk[lane];
            sizes[lane] += chunk[lane].abs();
        }
    }
    let all = |lanes: [f64; LANES]| (lanes[0] + lanes[2]) + (lanes[1] + lanes[3]);
    rest.iter().fold((all(sums), all(sizes)), |(sum, size), term| (sum + term, size + term.abs()))
}

/// Writes eˣ of each value, to 1e-14: 0 below `LN_UNDERFLOW`, and no more than at `LN_OVERFLOW`.
///
/// With x = k ln 2 + r and |r| ≤ ½ ln 2, eʳ is its series and 2ᵏ is put together from its bits.
/// Unlike `f64::exp` it is no call, so that several are computed at once.
pub fn exponentials(target: &mut [f64], values: &[f64]) {
    for (target, &value) in target.iter_mut().zip(values) {
        let x = if value > LN_OVERFLOW { LN_OVERFLOW } else { value };
        let rounded = x * LOG2_E + ROUNDER;
        let k = rounded - ROUNDER;
        let r = (x - k * LN_2_HIGH) - k * LN_2_LOW;
        let r2 = r * r;
        let r4 = r2 * r2;
        let pair = |n: usize| SERIES[n] + SERIES[n + 1] * r;
        let four = |n: usize| pair(n) + pair(n + 2) * r2;
        let series = four(0) + (four(4) + four(8) * r4) * r4;
        let power = f64::from_bits(rounded.to_bits().wrapping_add(1023) << 52);
        *target = if value < LN_UNDERFLOW { 0.0 } else { series * power };
    }
}
