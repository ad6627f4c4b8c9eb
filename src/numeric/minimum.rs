//! The lowest point of a function on an interval.

use super::NumericError;

/// The first scan picks the deepest of several wells.
const SCAN_INTERVALS: usize = 64;
const GOLDEN_STEPS: usize = 120;
/// Rounding hides a minimum's place more finely than this.
const TOLERANCE: f64 = 1e-10;
const GOLDEN_SHARE: f64 = 0.381_966_011_250_105_1;

/// The place of the minimum, which is exactly `lo` or `hi` when it lies on a limit.
/// Points where `f` is not finite are passed over.
pub fn minimize<E: From<NumericError>>(
    mut f: impl FnMut(f64) -> Result<f64, E>,
    lo: f64,
    hi: f64,
) -> Result<f64, E> {
    let mut f = |x| Ok::<_, E>(Some(f(x)?).filter(|y| y.is_finite()).unwrap_or(f64::INFINITY));
    let (lo, hi) = (lo.min(hi), lo.max(hi));
    let step = hi / SCAN_INTERVALS as f64 - lo / SCAN_INTERVALS as f64;
    let mut best = (hi, f(hi)?);
    for x in (0..SCAN_INTERVALS).map(|i| lo + step * i as f64) {
        let y = f(x)?;
        if y < best.1 {
            best = (x, y);
        }
    }
    if best.1.is_infinite() {
        return Err(NumericError::NotFinite(best.0).into());
    }
    let (mut left, mut right) = ((best.0 - step).max(lo), (best.0 + step).min(hi));
    for _ in 0..GOLDEN_STEPS {
        if right - left <= TOLERANCE * best.0.abs() {
            break;
        }
        let far = if right - best.0 > best.0 - left { right } else { left };
        let x = best.0 + GOLDEN_SHARE * (far - best.0);
        let y = f(x)?;
        let worse = if y < best.1 { std::mem::replace(&mut best, (x, y)).0 } else { x };
        if worse < best.0 { left = worse } else { right = worse }
    }
    Ok(best.0)
}
