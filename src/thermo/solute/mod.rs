//! The built-in solutes, and the solids that follow their solubility products.
//!
//! A solute's standard state is the ideal solution of 1 mol/kg, H⁺ has zero for all its
//! properties, and the other zeros are NASA's. Each is a sum of components: water, the proton,
//! and one solute for each element and valence, or for each molecule that stays whole.

mod curve;
mod ions;
mod names;
mod salt;
mod salt_name;
mod spelling;
mod table;

pub use ions::{dissolved, ions, real_terms};
pub use names::{formula, names, near, search, solid_record, solute_record};
pub use spelling::split_charge;
pub use table::{Habit, Parts, RANGE, WaterComponent, WaterRecord, solids, solutes};

use crate::thermo::formula::Formula;
use crate::thermo::species::{Phase, Species, SpeciesError};

/// The solute of a name or formula without its `(aq)`, in any spelling of the charge.
pub fn find(stem: &str) -> Option<Species> {
    solute_record(stem).map(|record| record.species().clone())
}

/// The solid of a formula or a mineral's name, as it is in water.
pub fn solid(stem: &str) -> Option<Species> {
    solid_record(stem).map(|record| record.species().clone())
}

/// What takes the place of a built-in dry solid in water.
pub fn solid_like(dry: &Species) -> Option<Species> {
    let key = (dry.phase() == Phase::Solid).then(|| dry.formula().key())?;
    let named = solid_record(Phase::split(dry.name()).0).filter(|record| record.key == key);
    let record = named.or_else(|| solids().iter().find(|record| record.key == key))?;
    Some(record.species().clone())
}

/// What a solute or a salt gives in water, by its formula or its name.
pub fn parts_of(stem: &str) -> Option<Parts> {
    let as_salt = || {
        let spelled_out = salt::spelled_out(stem);
        match Formula::parse(&spelled_out) {
            Ok(formula) => salt::salt_of_formula(&formula, &spelled_out),
            Err(_) => salt_name::salt_of_name(stem),
        }
    };
    solute_record(stem).map(|record| record.parts.clone()).or_else(as_salt)
}

/// The same from a sum formula alone, which cannot tell an organic molecule from its isomers.
pub fn parts_of_inorganic(formula: &Formula) -> Option<Parts> {
    let is_inorganic = |parts: &Parts| parts.solutes().all(|part| !part.0.record().is_organic());
    parts_of(&formula.key()).filter(is_inorganic)
}

/// The record that a built-in solute, or a solid in water, was made from.
pub fn record_of(species: &Species) -> Option<&'static WaterRecord> {
    species.model::<curve::SoluteModel>()?.record
}

/// Some molecules are known only by their reactions in water. A sum of their enthalpies,
/// entropies or Gibbs energies means something only if it keeps them whole.
pub fn check_zeros<'a>(
    terms: impl IntoIterator<Item = (&'a Species, f64)>,
) -> Result<(), SpeciesError> {
    let mut unknown = Parts::default();
    let mut name = "";
    for (species, count) in terms {
        let Some(curve) = species.model::<curve::SoluteModel>() else { continue };
        for (component, times) in curve.parts.iter() {
            if component.record().is_relative() {
                unknown.add(component, count * times);
                name = species.name();
            }
        }
    }
    match unknown.iter().all(|(_, count)| count.abs() < 1e-9) {
        true => Ok(()),
        false => Err(SpeciesError::NoFormation(name.into())),
    }
}
