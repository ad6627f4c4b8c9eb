//! A system that is given by nothing but its levels.

use super::error::check_count;
use super::share::{KELVIN_PER_WAVENUMBER, Share};
use super::{MoleculeError, WAVENUMBER};
use crate::thermo::species::Properties;

#[derive(Debug)]
pub struct EnergyLevels {
    /// Energies in cm⁻¹ and degeneracies, as they were given.
    levels: Vec<(f64, f64)>,
    rising: Vec<(f64, f64)>,
}

impl EnergyLevels {
    pub fn new(levels: Vec<(f64, f64)>) -> Result<Self, MoleculeError> {
        if levels.is_empty() {
            return Err(MoleculeError::NoLevels);
        }
        for (_, degeneracy) in &levels {
            check_count("a degeneracy", *degeneracy)?;
        }
        let mut rising = levels.clone();
        rising.sort_by(|a, b| a.0.total_cmp(&b.0));
        Ok(Self { levels, rising })
    }

    pub fn levels(&self) -> &[(f64, f64)] {
        &self.levels
    }

    /// With the energies as given.
    pub fn ln_q(&self, t: f64) -> f64 {
        self.share(t).ln_q - KELVIN_PER_WAVENUMBER * self.lowest() / t
    }

    /// The share of the systems in each level, in the order given.
    pub fn populations(&self, t: f64) -> Vec<f64> {
        let ln_q = self.share(t).ln_q;
        self.levels.iter().map(|(energy, g)| g * (-self.reduced(*energy, t) - ln_q).exp()).collect()
    }

    /// Levels do no work against a pressure, so `h` is U and `cp` is Cv.
    pub fn properties(&self, t: f64) -> Properties {
        let above_lowest = self.share(t).properties(t);
        Properties { h: above_lowest.h + self.lowest() * WAVENUMBER, ..above_lowest }
    }

    fn lowest(&self) -> f64 {
        self.rising[0].0
    }

    fn reduced(&self, energy: f64, t: f64) -> f64 {
        KELVIN_PER_WAVENUMBER * (energy - self.lowest()) / t
    }

    fn share(&self, t: f64) -> Share {
        Share::of_levels(self.rising.iter().map(|(energy, g)| (self.reduced(*energy, t), *g)))
    }
}
