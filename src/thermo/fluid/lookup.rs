//! From a name to what is known of the substance.

use super::database::{self, Entry};
use crate::thermo::compound::{self, Compound, CompoundError, name_key};
use crate::thermo::formula::Formula;
use crate::thermo::species::{Library, Phase};

/// At least one of the two is there.
pub struct Substance {
    pub compound: Option<Compound>,
    pub entry: Option<Entry>,
}

/// The fluids that have a reference equation.
pub fn reference_names() -> impl Iterator<Item = &'static str> {
    database::entries().map(|entry| entry.name())
}

pub fn find(text: &str) -> Result<Substance, CompoundError> {
    let key = name_key(text.trim());
    let is_named = |entry: &Entry| entry.names().any(|name| name_key(name) == key);
    if let Some(entry) = database::entries().find(is_named) {
        return Ok(Substance::of_entry(entry));
    }
    let compound = match compound::find(text) {
        Err(CompoundError::Unknown { name, near }) => match as_species(text) {
            Some(compound) => compound,
            None => return by_formula(name, near),
        },
        found => found?,
    };
    let entry = database::entries().find(|entry| entry.cas == compound.cas);
    Ok(Substance { compound: Some(compound), entry })
}

impl Substance {
    fn of_entry(entry: Entry) -> Self {
        let compound = (!entry.cas.is_empty()).then(|| compound::find(entry.cas).ok()).flatten();
        Self { compound, entry: Some(entry) }
    }
}

/// A spelling that only species have, such as `water vapour`.
fn as_species(text: &str) -> Option<Compound> {
    let found = Library::default().try_find(text).ok().filter(|found| found.doubt.is_none())?;
    let is_fluid = found.species.phase() != Phase::Solid;
    compound::find(found.species.name()).ok().filter(|_| is_fluid)
}

/// The formula or CAS number of a reference fluid that the table of compounds lacks.
fn by_formula(name: String, near: Vec<&'static str>) -> Result<Substance, CompoundError> {
    let formula = Formula::parse(&name).ok();
    let fits = |entry: &Entry| {
        let is_isomer = formula.is_some() && Formula::parse(entry.formula).ok() == formula;
        !entry.cas.is_empty() && (entry.cas == name.trim() || is_isomer)
    };
    match database::entries().filter(fits).collect::<Vec<_>>()[..] {
        [entry] => Ok(Substance::of_entry(entry)),
        [] => Err(CompoundError::Unknown { near: with_near_references(&name, near), name }),
        ref several => {
            let candidates = several.iter().map(Entry::name).collect();
            Err(CompoundError::Ambiguous { name, candidates })
        }
    }
}

/// Puts in front those near names that the table of compounds lacks, such as blends.
fn with_near_references(text: &str, near: Vec<&'static str>) -> Vec<&'static str> {
    let key = name_key(text);
    let is_near = |name: &&str| key.len() > 2 && strsim::osa_distance(&key, &name_key(name)) == 1;
    let own = reference_names().filter(is_near).filter(|name| compound::find(name).is_err());
    own.chain(near).collect()
}
