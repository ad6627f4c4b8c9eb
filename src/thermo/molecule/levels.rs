//! A set of energy levels, condensed so that its Boltzmann sum is quick at any temperature.
//!
//! Over one octave of energy, e^(−E/kT) is a polynomial to within 1e-10 of its ground value,
//! whatever T is. The levels of a crowded octave therefore hand their degeneracies to a few
//! Chebyshev nodes, with the weights of interpolation. The result is still a sum of
//! exponentials, so it is smooth in T and its moments are consistent.

use std::collections::BTreeMap;
use std::f64::consts::PI;

use super::share::Share;

const NODES: usize = 16;

/// An energy and its degeneracy.
pub(super) type Level = (f64, f64);

/// Levels in rising order, counted from the lowest.
#[derive(Debug)]
pub(super) struct Levels(Vec<Level>);

impl Levels {
    pub fn new(levels: &[Level]) -> Self {
        let ground = levels.iter().map(|level| level.0).fold(f64::INFINITY, f64::min);
        let mut octaves: BTreeMap<i32, Vec<Level>> = BTreeMap::new();
        for &(energy, degeneracy) in levels {
            let energy = energy - ground;
            octaves.entry(energy.log2().floor() as i32).or_default().push((energy, degeneracy));
        }
        let mut levels: Vec<Level> = octaves.into_values().flat_map(condensed).collect();
        levels.sort_by(|a, b| a.0.total_cmp(&b.0));
        Self(levels)
    }

    /// `kt` is in the unit of the energies.
    pub fn share(&self, kt: f64) -> Share {
        Share::of_levels(self.0.iter().map(|&(energy, degeneracy)| (energy / kt, degeneracy)))
    }
}

fn condensed(octave: Vec<Level>) -> Vec<Level> {
    let widen = |(low, high): (f64, f64), level: &Level| (low.min(level.0), high.max(level.0));
    let (low, high) = octave.iter().fold((f64::INFINITY, 0.0), widen);
    if octave.len() <= NODES || low == high {
        return octave;
    }
    let (middle, half) = (low.midpoint(high), (high - low) / 2.0);
    let mut moments = [0.0; NODES];
    for (energy, degeneracy) in octave {
        let x = (energy - middle) / half;
        let (mut this, mut next) = (degeneracy, degeneracy * x);
        for moment in &mut moments {
            *moment += this;
            (this, next) = (next, 2.0 * x * next - this);
        }
    }
    moments[0] /= 2.0;
    let node = |i: usize| {
        let angle = PI * (i as f64 + 0.5) / NODES as f64;
        let terms = moments.iter().enumerate().map(|(k, m)| m * (k as f64 * angle).cos());
        (middle + half * angle.cos(), 2.0 / NODES as f64 * terms.sum::<f64>())
    };
    (0..NODES).map(node).collect()
}
