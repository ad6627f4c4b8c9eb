//! Jacobians by differences, whatever the scale of the unknowns.

/// The cube root of the float precision, best for central differences.
const DIFFERENCE_STEP: f64 = 6e-6;
/// A change of a value by less than this share of it is mostly rounding.
const ROUNDING: f64 = 1e-11;
/// Steps for an unknown that is far too small to move the function, as multiples of the usual one.
const WIDER: [f64; 9] = [1e3, 1e6, 1e9, 1e12, 1e18, 1e24, 1e36, 1e54, 1e81];

/// A function of several unknowns, which gives `None` outside its domain.
pub type Residuals<'a, E> = dyn FnMut(&[f64]) -> Result<Option<Vec<f64>>, E> + 'a;

/// The values on either side of a point, along one unknown.
struct Chord {
    low: Vec<f64>,
    high: Vec<f64>,
    width: f64,
}

impl Chord {
    fn slopes(&self) -> Vec<f64> {
        self.high.iter().zip(&self.low).map(|(high, low)| (high - low) / self.width).collect()
    }

    fn has_moved(&self) -> bool {
        let moves = |(h, l): (&f64, &f64)| (h - l).abs() > ROUNDING * h.abs().max(l.abs());
        self.high.iter().zip(&self.low).any(moves)
    }

    /// A wide chord gives the slope only of a function that is nearly straight along it.
    fn is_straight(&self, centre: &[f64]) -> bool {
        let is_between = |((h, l), c): ((&f64, &f64), &f64)| {
            (h + l - 2.0 * c).abs() <= 0.1 * (h - l).abs() + ROUNDING * c.abs()
        };
        self.high.iter().zip(&self.low).zip(centre).all(is_between)
    }
}

/// The columns, one after another: central differences, one-sided at the edge of the domain.
pub(super) fn jacobian_columns<E>(f: &mut Residuals<E>, at: &[f64]) -> Result<Option<Vec<f64>>, E> {
    let Some(centre) = f(at)? else { return Ok(None) };
    let mut columns = Vec::with_capacity(centre.len() * at.len());
    for index in 0..at.len() {
        let Some(chord) = telling_chord(f, at, index, &centre)? else { return Ok(None) };
        columns.extend(chord.slopes());
    }
    Ok(columns.iter().all(|slope| slope.is_finite()).then_some(columns))
}

fn telling_chord<E>(
    f: &mut Residuals<E>,
    at: &[f64],
    index: usize,
    centre: &[f64],
) -> Result<Option<Chord>, E> {
    let size = if at[index] == 0.0 { 1.0 } else { at[index].abs() };
    let Some(usual) = chord(f, at, index, size, centre)? else { return Ok(None) };
    if usual.has_moved() {
        return Ok(Some(usual));
    }
    let unit = (size < 1.0).then_some(1.0);
    for scale in unit.into_iter().chain(WIDER.map(|factor| factor * size.max(1.0))) {
        match chord(f, at, index, scale, centre)? {
            Some(wide) if !wide.has_moved() => {}
            Some(wide) if scale == 1.0 || wide.is_straight(centre) => return Ok(Some(wide)),
            _ => break,
        }
    }
    Ok(Some(usual))
}

fn chord<E>(
    f: &mut Residuals<E>,
    at: &[f64],
    index: usize,
    scale: f64,
    centre: &[f64],
) -> Result<Option<Chord>, E> {
    let mut side = |sign: f64| {
        let mut moved = at.to_vec();
        moved[index] += sign * DIFFERENCE_STEP * scale;
        let values = f(&moved)?.filter(|values| values.len() == centre.len());
        Ok(values.map_or_else(|| (at[index], centre.to_vec()), |values| (moved[index], values)))
    };
    let (right, high) = side(1.0)?;
    let (left, low) = side(-1.0)?;
    Ok((right != left).then_some(Chord { low, high, width: right - left }))
}
