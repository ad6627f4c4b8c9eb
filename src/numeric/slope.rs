//! Numerical derivatives by Richardson extrapolation (Ridders, Adv. Eng. Softw. 4, 75, 1982).

use super::NumericError;

const GOOD: f64 = 1e-9;
const ACCEPTABLE: f64 = 1e-4;
/// Slopes on the two sides that differ by this share make a corner.
const CORNER: f64 = 1e-2;
const ROUNDING_MARGIN: f64 = 1e3;
const LEVELS: usize = 8;
/// Irrational, so that no periodic function looks smooth at every step.
const SHRINK: f64 = std::f64::consts::E / 1.5;

struct Estimate {
    slope: f64,
    error: f64,
    /// The size of the one-sided slopes, against which a slope of zero is judged.
    scale: f64,
}

/// The slope of `f` at `x`; one-sided on the edge of its domain.
pub fn derivative<E: From<NumericError>>(
    mut f: impl FnMut(f64) -> Result<Option<f64>, E>,
    x: f64,
) -> Result<f64, E> {
    let centre = f(x)?.ok_or(NumericError::NotFinite(x))?;
    let own = [3e-3, 1e-4, 1e-6].map(|share| share * x.abs());
    // Near zero, x itself may be far below the scale on which f changes.
    let unit = [1e-2, 1e-5, 1e-8, 1e-11].into_iter().filter(|h| *h > own[0]);
    let steps: Vec<f64> = own.into_iter().filter(|h| *h > 0.0).chain(unit).collect();
    for sides in [(1.0, -1.0), (1.0, 0.0), (0.0, -1.0)] {
        let mut found = Vec::new();
        for &step in &steps {
            match extrapolate(&mut f, (x, centre), step, sides)? {
                Some(e) if e.error <= GOOD * e.slope.abs() => return Ok(e.slope),
                estimate => found.extend(estimate),
            }
        }
        match found.into_iter().min_by(|a, b| a.error.total_cmp(&b.error)) {
            Some(best) if best.error <= ACCEPTABLE * best.scale || best.scale == 0.0 => {
                return Ok(best.slope);
            }
            Some(_) => break,
            None => {}
        }
    }
    let cause = "the function has no steady slope at this point\n\
                 it may jump, have a corner or be infinitely steep there; try a point nearby";
    Err(NumericError::NoConvergence(cause).into())
}

fn extrapolate<E>(
    f: &mut dyn FnMut(f64) -> Result<Option<f64>, E>,
    (x, centre): (f64, f64),
    mut step: f64,
    (ahead, behind): (f64, f64),
) -> Result<Option<Estimate>, E> {
    // The error of a central difference has even powers of the step only.
    let gain = if ahead == -behind { SHRINK * SHRINK } else { SHRINK };
    let mut best = Estimate { slope: 0.0, error: f64::INFINITY, scale: 0.0 };
    let mut coarser: Vec<f64> = Vec::new();
    let mut bends = Vec::new();
    for _ in 0..LEVELS {
        let (right, left) = (x + ahead * step, x + behind * step);
        let (Some(high), Some(low)) = (f(right)?, f(left)?) else { return Ok(None) };
        let rounding = f64::EPSILON * high.abs().max(low.abs()) / step;
        if coarser.is_empty() {
            best.scale = (high - centre).abs().max((low - centre).abs()) / step;
        }
        bends.push((high - 2.0 * centre + low).abs() / step - ROUNDING_MARGIN * rounding);
        let mut row = vec![(high - low) / (right - left)];
        for (order, old) in coarser.iter().enumerate() {
            let slope = row[order] + (row[order] - old) / (gain.powi(order as i32 + 1) - 1.0);
            let error = (slope - old).abs().max((slope - row[order]).abs()).max(rounding);
            if error < best.error {
                best = Estimate { slope, error, ..best };
            }
            row.push(slope);
        }
        (coarser, step) = (row, step / SHRINK);
    }
    // The slopes of the two sides meet as the step shrinks, unless there is a corner.
    let (first, last) = (bends[0], bends[LEVELS - 1]);
    if ahead == -behind && last > 0.5 * first && last > CORNER * best.scale {
        best.error = best.error.max(last);
    }
    Ok(best.error.is_finite().then_some(best))
}
