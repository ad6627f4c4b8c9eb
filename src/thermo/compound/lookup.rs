//! The compound that a name means.

use super::{Compound, CompoundError};
use crate::thermo::formula::Formula;
use crate::thermo::substance::{self, Miss, Need, Phase, Substance};

/// The compound of that name, formula or CAS number. `(g)` or `(l)` after it is ignored.
pub fn find(text: &str) -> Result<Compound, CompoundError> {
    let substance = identify(text, Need::Compound)?;
    Compound::of(substance).ok_or_else(|| no_data(substance))
}

/// The substance of a name, if it has what a compound or a fluid needs.
pub fn identify(text: &str, need: Need) -> Result<Substance, CompoundError> {
    let found = substance::find(text, need).map_err(|miss| missed(text, need, miss))?;
    match found.substance {
        substance if !substance.serves(need) => Err(no_data(substance)),
        substance if !matches!(found.phase, None | Some(Phase::Gas | Phase::Liquid)) => {
            Err(CompoundError::NotFluid { name: text.into(), fluid: substance.name().into() })
        }
        substance => Ok(substance),
    }
}

/// Every compound whose formula is the text, or one of whose names holds it.
pub fn search(text: &str) -> Vec<Compound> {
    let isomers = Formula::parse(text).map(|formula| substance::isomers(&formula.key()));
    let mut found: Vec<_> = isomers.into_iter().flatten().filter_map(Compound::of).collect();
    if found.is_empty() {
        found.extend(substance::search(text).into_iter().filter_map(Compound::of));
    }
    found.sort_by_key(|compound| compound.name);
    found
}

fn no_data(substance: Substance) -> CompoundError {
    CompoundError::NoData { name: substance.name().into(), others: substance.what_there_is() }
}

fn missed(text: &str, need: Need, miss: Miss) -> CompoundError {
    let name = text.into();
    match miss {
        Miss::Unknown => {
            let near = substance::near_names(Phase::split(text.trim()).0, need, std::iter::empty());
            CompoundError::Unknown { name, near }
        }
        Miss::Ambiguous(isomers) => CompoundError::Ambiguous { name, candidates: names(isomers) },
        Miss::Structure(isomers) => CompoundError::Structure { name, isomers: names(isomers) },
    }
}

fn names(substances: Vec<Substance>) -> Vec<String> {
    let mut names: Vec<String> = substances.into_iter().map(|s| s.name().into()).collect();
    names.sort_unstable();
    names
}
