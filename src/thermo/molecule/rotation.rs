//! The ways in which a molecule rotates.

use std::f64::consts::PI;

use super::levels::Levels;
use super::share::Share;

/// Below this B/kT the series of the linear rotor is within 2e-12 of its sum.
const SERIES_LIMIT: f64 = 0.005;
/// Enough terms of that sum above the limit.
const HIGHEST_J: u32 = 100;

#[derive(Debug)]
pub(super) enum Rotation {
    Atom,
    /// A rigid rotor, by its rotational constants.
    Linear(f64),
    Nonlinear([f64; 3]),
    /// The levels of rotation and vibration together, and the rotational constant at rest.
    Coupled(Levels, f64),
}

impl Rotation {
    /// The share before division by the symmetry number. A coupled rotor's is what it adds to
    /// the share of pure `vibration`.
    pub fn share(&self, kt: f64, vibration: Share) -> Share {
        match *self {
            Self::Atom => Share::default(),
            Self::Linear(b) => linear(b / kt),
            Self::Nonlinear([a, b, c]) => {
                Share::classical(0.5 * (PI / (a * b * c)).ln() + 1.5 * kt.ln(), 3.0)
            }
            Self::Coupled(ref levels, _) => levels.share(kt) - vibration,
        }
    }

    pub fn largest_constant(&self) -> f64 {
        match *self {
            Self::Atom => 0.0,
            Self::Linear(b) | Self::Coupled(_, b) => b,
            Self::Nonlinear([a, b, c]) => a.max(b).max(c),
        }
    }
}

/// The rigid linear rotor with B/kT = `y`.
fn linear(y: f64) -> Share {
    if y > SERIES_LIMIT {
        let level = |j: f64| (y * j * (j + 1.0), 2.0 * j + 1.0);
        return Share::of_levels((0..=HIGHEST_J).map(f64::from).map(level));
    }
    // Mulholland's series.
    let correction = Share::of_function(|scale| {
        let y = scale * y;
        y * (y * (y * (4.0 / 315.0) + 1.0 / 15.0) + 1.0 / 3.0) + 1.0
    });
    Share::classical(-y.ln(), 2.0) + correction
}
