//! The inner loops, written so that the compiler turns them into vector instructions.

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

pub fn multiply(target: &mut [f64], a: &[f64], b: &[f64]) {
    for (target, (a, b)) in target.iter_mut().zip(a.iter().zip(b)) {
        *target = a * b;
    }
}
