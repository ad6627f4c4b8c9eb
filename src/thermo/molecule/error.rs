//! What can be wrong with a set of molecular constants.

use std::ops::RangeInclusive;

use crate::numeric::{Interrupted, NumericError, brief};
use crate::thermo::species::SpeciesError;

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum MoleculeError {
    #[error(
        "{0} is not diatomic: its formula must have two atoms\n\
         molecule(formula, #{{frequencies, rotational, symmetry, hf}}) takes any size"
    )]
    NotDiatomic(String),
    #[error("there are no levels\ngive pairs of energy and degeneracy, as in [[0, 2], [121.1, 2]]")]
    NoLevels,
    #[error(
        "{0} is an ion, and diatomic takes its enthalpy from neutral atoms\n\
         molecule(formula, #{{frequencies, rotational, hf}}) takes ions"
    )]
    Ion(String),
    #[error("{0} is not a molecule: it must have a whole number of each atom")]
    NotMolecule(String),
    #[error("{0} is not a gas, and molecular constants describe only gases\nleave out the phase")]
    NotGas(String),
    #[error(
        "{name} has no built-in constants, so it needs {missing}\n\
         give de, we and alpha_e in cm⁻¹ and re in Å; only the Tietz model needs alpha_e\n\
         built in: {known}"
    )]
    Missing { name: String, missing: String, known: String },
    #[error("`{name}` must be positive, not {}", brief(*value))]
    NotPositive { name: &'static str, value: f64 },
    #[error(
        "`{name}` is {} {unit}, which no molecule has\n\
         a bare number is in {unit}, from {} to {}",
        brief(*value), brief(*range.start()), brief(*range.end())
    )]
    Implausible { name: &'static str, value: f64, unit: &'static str, range: RangeInclusive<f64> },
    #[error("{name} must be a positive whole number, not {}", brief(*value))]
    NotCount { name: &'static str, value: f64 },
    #[error(
        "the energies in `electronic` must start from a ground level at 0\n\
         write [[energy, degeneracy], ...] in cm⁻¹, such as [[0, 2], [119.82, 2]]"
    )]
    NoGroundLevel,
    #[error(
        "the well has no bound level: `de` = {} cm⁻¹ is too shallow for `we` = {} cm⁻¹\n\
         a bare de is in cm⁻¹; write 4.6 eV or 445 kJ/mol for other units",
        brief(*de), brief(*we)
    )]
    NoBoundLevel { de: f64, we: f64 },
    #[error(
        "the well has too many levels to sum: `we` is too small, or `de`, `re` or `alpha_e` too \
         large\nbare numbers are in cm⁻¹, and Å for re"
    )]
    TooManyLevels,
    #[error(
        "the well has too few levels for the closed form: `de` is hardly above `we`\n\
         use the method \"rovib\" or \"sum\""
    )]
    TooFewLevels,
    #[error(
        "`alpha_e` = {} cm⁻¹ is too large for a Tietz well, whose pole takes the place of its \
         outer branch\nwith these de, we and re it must be below {} cm⁻¹; \
         the \"morse\" model does without it",
        brief(*alpha_e), brief(*limit)
    )]
    TietzPole { alpha_e: f64, limit: f64 },
    #[error(
        "`re` and `we` are too small for `de`: {0}\n\
         bare numbers are in cm⁻¹, and Å for re; check `masses` too"
    )]
    TooWide(&'static str),
    #[error(
        "`frequencies` has {given} values, and {name} has {needed} vibrations{shape}\n\
         list a degenerate mode once for each of its vibrations, as in [1333, 667, 667, 2349]"
    )]
    FrequencyCount { name: String, given: usize, needed: usize, shape: &'static str },
    #[error("`rotational` has {given} constants, and {name} needs {needed}")]
    RotationalCount { name: String, given: usize, needed: &'static str },
    #[error("the levels of this well cannot be found: check `de`, `we`, `re` and `alpha_e`")]
    Levels(#[from] NumericError),
    #[error(transparent)]
    Species(#[from] SpeciesError),
    #[error(transparent)]
    Interrupted(#[from] Interrupted),
}

/// The values that a kind of constant can have. They catch numbers in the wrong unit.
pub(super) struct Plausible(RangeInclusive<f64>, &'static str);

pub(super) const ENERGY: Plausible = Plausible(1e-12..=1e7, "cm⁻¹");
pub(super) const ROTATION: Plausible = Plausible(1e-12..=1e3, "cm⁻¹");
pub(super) const LENGTH: Plausible = Plausible(0.2..=30.0, "Å");
pub(super) const MASS: Plausible = Plausible(0.1..=1e3, "u");

impl Plausible {
    pub fn check(&self, name: &'static str, value: f64) -> Result<f64, MoleculeError> {
        let Self(range, unit) = self;
        match value {
            _ if range.contains(&value) => Ok(value),
            _ if value > 0.0 => {
                Err(MoleculeError::Implausible { name, value, unit, range: range.clone() })
            }
            _ => Err(MoleculeError::NotPositive { name, value }),
        }
    }
}

pub(super) fn check_count(name: &'static str, value: f64) -> Result<f64, MoleculeError> {
    match value >= 1.0 && value.fract() == 0.0 {
        true => Ok(value),
        false => Err(MoleculeError::NotCount { name, value }),
    }
}
