//! What one factor of the partition function adds to the properties of a gas.

use std::f64::consts::TAU;
use std::ops::{Add, Sub};

use num_dual::{Dual2_64, DualNum};

use super::WAVENUMBER;
use crate::thermo::constants::{BAR, BOLTZMANN, DALTON, PLANCK, R};
use crate::thermo::species::Properties;

/// The temperature at which kT is 1 cm⁻¹, K.
pub(super) const KELVIN_PER_WAVENUMBER: f64 = WAVENUMBER / R;
/// Above this E/kT a Boltzmann factor underflows.
pub(super) const FROZEN: f64 = 700.0;

/// ln q and the first two cumulants of E/kT, with E counted from the lowest level.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Share {
    pub ln_q: f64,
    pub mean: f64,
    pub variance: f64,
}

impl Share {
    /// From the Boltzmann sum over pairs of E/kT and degeneracy, in rising order.
    pub fn of_levels(levels: impl Iterator<Item = (f64, f64)>) -> Self {
        let (mut q, mut first, mut second) = (0.0, 0.0, 0.0);
        for (x, degeneracy) in levels.take_while(|level| level.0 < FROZEN) {
            let weight = degeneracy * (-x).exp();
            q += weight;
            first += weight * x;
            second += weight * x * x;
        }
        let mean = first / q;
        Self { ln_q: q.ln(), mean, variance: second / q - mean * mean }
    }

    /// From q as a function of the factor by which 1/kT is scaled, differentiated exactly.
    pub fn of_function(q: impl Fn(Dual2_64) -> Dual2_64) -> Self {
        let ln_q = q(Dual2_64::new(1.0, 1.0, 0.0)).ln();
        Self { ln_q: ln_q.re, mean: -ln_q.v1, variance: ln_q.v2 }
    }

    /// Classical motion in so many quadratic degrees of freedom.
    pub fn classical(ln_q: f64, freedoms: f64) -> Self {
        Self { ln_q, mean: freedoms / 2.0, variance: freedoms / 2.0 }
    }

    /// At 1 bar, with PV in the energy: the equation of Sackur and Tetrode.
    pub fn translation(mass: f64, t: f64) -> Self {
        let per_wavelength_squared = TAU * mass * DALTON * BOLTZMANN / PLANCK.powi(2);
        let at_one_kelvin = 1.5 * per_wavelength_squared.ln() + (BOLTZMANN / BAR).ln();
        Self::classical(at_one_kelvin + 2.5 * t.ln(), 5.0)
    }

    /// A harmonic oscillator whose quantum is `x` times kT.
    pub fn oscillator(x: f64) -> Self {
        let x = x.min(FROZEN);
        let mean = x / x.exp_m1();
        Self { ln_q: x.exp_m1().recip().ln_1p(), mean, variance: mean * (mean + x) }
    }

    pub fn properties(self, t: f64) -> Properties {
        Properties { cp: R * self.variance, h: R * t * self.mean, s: R * (self.ln_q + self.mean) }
    }
}

impl Add for Share {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        let (ln_q, mean) = (self.ln_q + other.ln_q, self.mean + other.mean);
        Self { ln_q, mean, variance: self.variance + other.variance }
    }
}

impl Sub for Share {
    type Output = Self;

    fn sub(self, Self { ln_q, mean, variance }: Self) -> Self {
        self + Self { ln_q: -ln_q, mean: -mean, variance: -variance }
    }
}
