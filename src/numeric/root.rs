//! Roots of one variable, to full relative precision.

use super::{NumericError, finite};

/// Enough for bisection across the whole range of floats.
const MAX_STEPS: usize = 5000;
/// A residual this far below the values at the limits needs no test for a jump.
const CLEARLY_ZERO: f64 = 1e-10;
/// The relative distance over which a final step is compared with the function's trend.
const TREND_WIDTH: f64 = 1e-5;
const SEARCH_STEPS: usize = 400;
const SEARCH_GROWTH: f64 = 1.5;

type Point = (f64, f64);

/// A root between two limits at which `f` differs in sign.
pub fn root_between<E: From<NumericError>>(
    mut f: impl FnMut(f64) -> Result<f64, E>,
    lo: f64,
    hi: f64,
) -> Result<f64, E> {
    let mut f = |x| finite::<E>(x, f(x)?);
    let (f_lo, f_hi) = (f(lo)?, f(hi)?);
    if f_lo != 0.0 && f_hi != 0.0 && (f_lo > 0.0) == (f_hi > 0.0) {
        return Err(NumericError::NoSignChange { lo, hi, f_lo, f_hi }.into());
    }
    Ok(refine(&mut f, (lo, f_lo), (hi, f_hi))??)
}

/// The root nearest to a guess, found by stepping outwards on both sides.
pub fn root_near<E: From<NumericError>>(
    mut f: impl FnMut(f64) -> Result<Option<f64>, E>,
    guess: f64,
) -> Result<f64, E> {
    let mut f = |x: f64| Ok::<_, E>(f(x)?.filter(|y| y.is_finite()));
    let start = (guess, f(guess)?.ok_or(NumericError::BadGuess)?);
    let first = if guess == 0.0 { 1e-3 } else { 1e-2 * guess.abs() };
    let mut sides = [(start, first), (start, -first)];
    let mut failure = NumericError::NoRootNear(guess);
    for _ in 0..SEARCH_STEPS {
        for (last, step) in &mut sides {
            let x = last.0 + *step;
            if x == last.0 || !x.is_finite() {
                continue;
            }
            let Some(y) = f(x)? else {
                // Creep up to the edge of the domain.
                *step /= 4.0;
                continue;
            };
            // A far zero is the underflow of a tail, not a root.
            let crossed = last.1 == 0.0 || (y != 0.0 && (y > 0.0) != (last.1 > 0.0));
            if crossed {
                // A gap in the domain counts as a pole.
                let mut inside = |x| Ok::<_, E>(f(x)?.unwrap_or(f64::MAX.sqrt()));
                match refine(&mut inside, *last, (x, y))? {
                    Ok(root) => return Ok(root),
                    Err(problem) => failure = problem,
                }
            }
            if y != 0.0 {
                *last = (x, y);
            }
            *step *= SEARCH_GROWTH;
        }
    }
    // Steps that grow pass over a root that lies decades nearer to zero than the guess.
    let mut last = start;
    for _ in 0..SEARCH_STEPS {
        let x = last.0 / 4.0;
        let Some(y) = f(x)?.filter(|y| *y != 0.0) else { break };
        if (y > 0.0) != (last.1 > 0.0) {
            return root_between(|x| Ok(f(x)?.ok_or(NumericError::NotFinite(x))?), x, last.0);
        }
        last = (x, y);
    }
    Err(failure.into())
}

/// Narrows a bracket, then makes sure that what it closed on is not a pole or a jump.
fn refine<E>(
    f: &mut dyn FnMut(f64) -> Result<f64, E>,
    a: Point,
    b: Point,
) -> Result<Result<f64, NumericError>, E> {
    let Some((best, other)) = brent(f, a, b)? else {
        return Ok(Err(NumericError::NoConvergence("the root could not be narrowed down")));
    };
    if best.1.abs() <= CLEARLY_ZERO * a.1.abs().min(b.1.abs()) {
        return Ok(Ok(best.0));
    }
    let width = TREND_WIDTH * best.0.abs().max((b.0 - a.0).abs());
    let (left, right) = ((best.0 - width).max(a.0.min(b.0)), (best.0 + width).min(a.0.max(b.0)));
    let trend = (f(right)? - f(left)?).abs();
    let jumps = (best.1 - other.1).abs() > 0.5 * trend;
    Ok(if jumps { Err(NumericError::Discontinuity(best.0)) } else { Ok(best.0) })
}

/// Brent, Algorithms for Minimization without Derivatives (1973), chapter 4.
/// Gives the best point and the other end of the last bracket.
fn brent<E>(
    f: &mut dyn FnMut(f64) -> Result<f64, E>,
    mut previous: Point,
    mut best: Point,
) -> Result<Option<(Point, Point)>, E> {
    let mut other = previous;
    let mut step = best.0 - previous.0;
    let mut older_step = step;
    for _ in 0..MAX_STEPS {
        if other.1.abs() < best.1.abs() {
            (previous, best, other) = (best, other, best);
        }
        let tolerance = 2.0 * f64::EPSILON * best.0.abs() + f64::MIN_POSITIVE;
        let half = 0.5 * other.0 - 0.5 * best.0;
        if half.abs() <= tolerance || best.1 == 0.0 {
            return Ok(Some((best, other)));
        }
        let trial = interpolated_step(previous, best, other);
        let trusted = older_step.abs() >= tolerance
            && previous.1.abs() > best.1.abs()
            && (0.0..1.5).contains(&(trial / half))
            && trial.abs() < 0.5 * older_step.abs();
        (older_step, step) = if trusted { (step, trial) } else { (half, half) };
        previous = best;
        let x = best.0 + if step.abs() > tolerance { step } else { tolerance.copysign(half) };
        best = (x, f(x)?);
        if (best.1 > 0.0) == (other.1 > 0.0) {
            other = previous;
            step = best.0 - previous.0;
            older_step = step;
        }
    }
    Ok(None)
}

/// The secant step from `b`, or the inverse quadratic one when three points differ.
fn interpolated_step(a: Point, b: Point, c: Point) -> f64 {
    let s = b.1 / a.1;
    if a.0 == c.0 {
        return (c.0 - b.0) * s / (s - 1.0);
    }
    let (q, r) = (a.1 / c.1, b.1 / c.1);
    let p = s * ((c.0 - b.0) * q * (q - r) - (b.0 - a.0) * (r - 1.0));
    -p / ((q - 1.0) * (r - 1.0) * (s - 1.0))
}
