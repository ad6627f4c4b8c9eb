//! Ideal gases from molecular constants, by statistical mechanics.
//!
//! Constants are in the units of spectroscopy: energies in cm⁻¹, lengths in Å and masses in u.
//! Thermodynamic properties are in SI.

mod built_in;
mod closed_form;
mod diatomic;
mod energy_levels;
mod error;
mod gas;
mod ladder;
mod levels;
mod polyatomic;
mod rotation;
mod rovibration;
mod share;
mod well;

#[cfg(test)]
mod tests;

pub use diatomic::{DiatomicOptions, Method, diatomic};
pub use energy_levels::EnergyLevels;
pub use error::MoleculeError;
pub use gas::{Gas, PART_NAMES};
pub use polyatomic::{MoleculeOptions, molecule};
pub use well::{Shape, Well};

use crate::thermo::constants::{AVOGADRO, LIGHT_SPEED, PLANCK};

/// The molar energy of 1 cm⁻¹, J/mol.
pub const WAVENUMBER: f64 = 100.0 * PLANCK * LIGHT_SPEED * AVOGADRO;

/// The entropy of translation at 1 bar, J/(mol·K), for a mass in u.
pub fn translational_entropy(mass: f64, t: f64) -> f64 {
    let share = share::Share::translation(mass, t);
    crate::thermo::constants::R * (share.ln_q + share.mean)
}
