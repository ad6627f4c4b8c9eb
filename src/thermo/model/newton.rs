//! Newton's method held inside a bracket, for the rising functions of an equation of state.

const STEP_RTOL: f64 = 1e-11;
const BRACKET_RTOL: f64 = 4.0 * f64::EPSILON;
/// Fitted equations turn over somewhere beyond their range, and a long step could land there.
const LARGEST_GROWTH: f64 = 1.3;
const MAX_ITERATIONS: usize = 300;

/// The positive root of `f`, which gives its value and slope, between `low` and `high`.
///
/// With no root there the search ends on a bound or gives up, so check the answer.
pub fn rising_root<E>(
    mut f: impl FnMut(f64) -> Result<(f64, f64), E>,
    (mut low, mut high): (f64, f64),
    guess: f64,
) -> Result<f64, E> {
    let (mut x, mut last_step, mut is_high_tried) = (guess, f64::INFINITY, false);
    for _ in 0..MAX_ITERATIONS {
        let (value, slope) = f(x)?;
        if value < 0.0 {
            low = x;
        } else {
            (high, is_high_tried) = (x, true);
        }
        let step = -value / slope;
        if slope > 0.0 && step.abs() <= STEP_RTOL * x {
            return Ok(x + step);
        }
        if high - low <= BRACKET_RTOL * x {
            break;
        }
        let is_shrinking = !is_high_tried || step.abs() < 0.8 * last_step;
        let is_sound = slope > 0.0 && is_shrinking && low < x + step && x + step < high;
        let next = if is_sound { x + step } else { 0.5 * (low + high) }.min(x * LARGEST_GROWTH);
        (last_step, x) = ((next - x).abs(), next);
    }
    Ok(x)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn root(f: impl Fn(f64) -> (f64, f64), guess: f64) -> f64 {
        rising_root(|x| Ok::<_, ()>(f(x)), (0.0, f64::INFINITY), guess).unwrap()
    }

    #[test]
    fn finds_a_root_at_which_plain_newton_diverges() {
        let arctangent = |x: f64| ((x - 50.0).atan(), 1.0 / (1.0 + (x - 50.0).powi(2)));
        assert!((root(arctangent, 1.0) - 50.0).abs() < 1e-12);
    }

    #[test]
    fn finds_a_triple_root_as_on_the_critical_isotherm() {
        let flat = |x: f64| ((x - 2.0).powi(3), 3.0 * (x - 2.0).powi(2));
        assert!((root(flat, 9.0) - 2.0).abs() < 1e-9);
    }
}
