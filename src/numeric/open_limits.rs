//! Limits for a root where the function has no value on those given, as at the ends of an extent.

/// Where a first value is looked for.
const SCAN_INTERVALS: u32 = 64;
/// After these, the way to a limit is halved in the order of floats, which crosses decades.
const PLAIN_HALVINGS: usize = 50;

type Point = (f64, f64);
type Partial<'a, E> = dyn FnMut(f64) -> Result<Option<f64>, E> + 'a;

/// Limits at which `f` has values, of different sign if there are such on the way to a limit
/// without one. `None` if `f` has no value anywhere.
pub fn limits_with_values<E>(
    f: &mut Partial<E>,
    lo: f64,
    hi: f64,
) -> Result<Option<(f64, f64)>, E> {
    let given = [f(lo)?.map(|y| (lo, y)), f(hi)?.map(|y| (hi, y))];
    let start = match given {
        [Some(point), _] | [_, Some(point)] => Some(point),
        _ => inner_point(f, lo, hi)?,
    };
    let Some(start) = start else { return Ok(None) };
    let mut ends = [lo, hi];
    for side in (0..2).filter(|side| given[*side].is_none()) {
        let (before, last) = approach(f, start, ends[side])?;
        if is_crossed(before, last) {
            return Ok(Some((before.0, last.0)));
        }
        ends[side] = last.0;
    }
    Ok(Some(ends.into()))
}

fn is_crossed(before: Point, last: Point) -> bool {
    before.1 == 0.0 || last.1 == 0.0 || (before.1 > 0.0) != (last.1 > 0.0)
}

/// The middle, or else a point of a grid, or one in the decades next to a limit.
fn inner_point<E>(f: &mut Partial<E>, lo: f64, hi: f64) -> Result<Option<Point>, E> {
    let grid = (1..SCAN_INTERVALS).map(|i| f64::from(i) / f64::from(SCAN_INTERVALS));
    let near_limits = (2..16).flat_map(|power| [10_f64.powi(-power), 1.0 - 10_f64.powi(-power)]);
    for share in [0.5].into_iter().chain(grid).chain(near_limits) {
        let x = lo * (1.0 - share) + hi * share;
        if let Some(y) = f(x)? {
            return Ok(Some((x, y)));
        }
    }
    Ok(None)
}

/// The last two points with values on the way from `last` to the edge of the domain. The way is
/// gradual and ends at a change of sign, since rounding spoils the values right at an edge.
fn approach<E>(f: &mut Partial<E>, mut last: Point, mut outside: f64) -> Result<(Point, Point), E> {
    let mut before = last;
    for step in 0.. {
        let is_plain = step < PLAIN_HALVINGS;
        let x = if is_plain { last.0.midpoint(outside) } else { middle_float(last.0, outside) };
        if x == last.0 || x == outside || is_crossed(before, last) {
            break;
        }
        // So near the edge, a zero is an underflow and not a root.
        match f(x)?.filter(|y| is_plain || *y != 0.0) {
            Some(y) => before = std::mem::replace(&mut last, (x, y)),
            None => outside = x,
        }
    }
    Ok((before, last))
}

/// The float that has as many others between it and `a` as between it and `b`.
fn middle_float(a: f64, b: f64) -> f64 {
    if a.signum() * b.signum() < 0.0 && a != 0.0 && b != 0.0 {
        return 0.0;
    }
    f64::from_bits(a.abs().to_bits().midpoint(b.abs().to_bits())).copysign(a + b)
}
