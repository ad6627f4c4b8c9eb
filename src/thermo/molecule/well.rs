//! The potential well of a diatomic molecule.
//!
//! All but the harmonic one are U = De [1 − (e^(α re) + q)/(e^(α r) + q)]². With
//! x = e^(−α(r − re)) and the skew s = q e^(−α re) = α/β − 1, that is De [(1 − x)/(1 + sx)]²,
//! which neither overflows nor minds q = 0.

use std::f64::consts::PI;

use lambert_w::lambert_w0;

use super::MoleculeError;
use super::ladder::Ladder;
use crate::thermo::constants::{DALTON, LIGHT_SPEED, PLANCK};

/// ħ²/2μ for a reduced mass of 1 u, cm⁻¹·Å².
const KINETIC: f64 = PLANCK / (8.0 * PI * PI * LIGHT_SPEED * DALTON) * 1e18;
/// The heaviest real molecules have a few hundred vibrational levels.
const MOST_LEVELS: f64 = 5000.0;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Shape {
    #[default]
    Tietz,
    ManningRosen,
    RosenMorse,
    Morse,
    Harmonic,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Constants {
    pub de: f64,
    pub we: f64,
    pub re: f64,
    /// Only the Tietz well reads it.
    pub alpha_e: f64,
    pub reduced_mass: f64,
}

#[derive(Clone, Copy, Debug)]
pub struct Well {
    pub(super) shape: Shape,
    pub(super) de: f64,
    pub(super) we: f64,
    pub(super) re: f64,
    /// ħ²/2μ.
    pub(super) kinetic: f64,
    pub(super) alpha: f64,
    pub(super) skew: f64,
}

impl Well {
    /// α is from Jia and co-workers' improved forms, which all have the given De, re and ωe.
    pub(super) fn new(shape: Shape, constants: Constants) -> Result<Self, MoleculeError> {
        let Constants { de, we, re, alpha_e, reduced_mass } = constants;
        // The lowest level of a Morse well reaches De here.
        if we >= 4.0 * de {
            return Err(MoleculeError::NoBoundLevel { de, we });
        }
        let kinetic = KINETIC / reduced_mass;
        let beta = we / (2.0 * (kinetic * de).sqrt());
        let reach = beta * re;
        let alpha = match shape {
            Shape::Morse | Shape::Harmonic => beta,
            Shape::RosenMorse => beta + lambert_w0(reach * (-reach).exp()) / re,
            Shape::ManningRosen if reach > 1.0 => beta + lambert_w0(-reach * (-reach).exp()) / re,
            Shape::ManningRosen => {
                let cause = "a Manning–Rosen well needs β·re above 1 for Lambert's W to give one";
                return Err(MoleculeError::TooWide(cause));
            }
            Shape::Tietz if reach <= 0.5 => return Err(MoleculeError::TooWide(LOW_WALL)),
            Shape::Tietz => {
                let unit = 6.0 * (kinetic / (re * re)).powi(2) / we;
                let limit = unit * (2.0 * reach - 1.0);
                if alpha_e >= limit {
                    return Err(MoleculeError::TietzPole { alpha_e, limit });
                }
                (limit - alpha_e) / (unit * re)
            }
        };
        Self { shape, de, we, re, kinetic, alpha, skew: alpha / beta - 1.0 }.checked()
    }

    fn checked(self) -> Result<Self, MoleculeError> {
        // The analytic levels are those of a well that holds the atoms apart.
        if self.shape != Shape::Harmonic && self.inner_turn(self.de).is_none() {
            return Err(MoleculeError::TooWide(LOW_WALL));
        }
        match self.level_count() {
            count if count > MOST_LEVELS => Err(MoleculeError::TooManyLevels),
            count if count >= 1.0 => Ok(self),
            _ => Err(MoleculeError::NoBoundLevel { de: self.de, we: self.we }),
        }
    }

    /// U(r) from the bottom of the well. It is infinite at and within a pole.
    pub fn potential(&self, r: f64) -> f64 {
        let stretch = self.alpha * (r - self.re);
        if self.shape == Shape::Harmonic {
            return self.de * stretch * stretch;
        }
        let x = (-stretch).exp();
        let denominator = 1.0 + self.skew * x;
        let y = (1.0 - x) / denominator;
        if denominator > 0.0 && x.is_finite() { self.de * y * y } else { f64::INFINITY }
    }

    /// dU/dr of an anharmonic well.
    pub(super) fn slope(&self, r: f64) -> f64 {
        let x = (self.alpha * (self.re - r)).exp();
        let scale = 2.0 * self.de * self.alpha * (1.0 + self.skew);
        scale * x * (1.0 - x) / (1.0 + self.skew * x).powi(3)
    }

    /// Where the inner wall of an anharmonic well reaches this energy, if it does.
    pub(super) fn inner_turn(&self, energy: f64) -> Option<f64> {
        let y = (energy / self.de).sqrt();
        let r = self.re - ((1.0 + y) / (1.0 - self.skew * y)).ln() / self.alpha;
        (r > 0.0).then_some(r)
    }

    /// The vibrational energies below De, from the bottom of the well.
    pub fn levels(&self) -> Vec<f64> {
        (0..self.level_count() as u32).map(|v| self.level(f64::from(v))).collect()
    }

    pub(super) fn ladder(&self) -> Ladder {
        Ladder::new(self.de, self.kinetic, self.alpha, self.skew)
    }

    pub(super) fn level(&self, v: f64) -> f64 {
        match self.shape {
            Shape::Harmonic => self.we * (v + 0.5),
            _ => self.ladder().energy(v),
        }
    }

    fn level_count(&self) -> f64 {
        match self.shape {
            Shape::Harmonic => (self.de / self.we + 0.5).floor(),
            _ => self.ladder().count(),
        }
    }

    /// The rotational constant at the bottom of the well.
    pub(super) fn be(&self) -> f64 {
        self.kinetic / (self.re * self.re)
    }
}

const LOW_WALL: &str = "the well's inner wall is lower than its dissociation limit";
