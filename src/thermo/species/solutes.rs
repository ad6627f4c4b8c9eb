//! Where the names of solutes join those of other species.

use super::{Species, SpeciesError};
use crate::thermo::formula::Formula;
use crate::thermo::solute;
use crate::thermo::substance::{self, Need, Reading};

/// The species that `stem(aq)` means.
pub fn dissolved(stem: &str) -> Result<Species, SpeciesError> {
    let by_synonym = || {
        let found = substance::find(stem, Need::Species).ok()?;
        let is_word = found.reading != Reading::Guess && Formula::parse(stem).is_err();
        solute::dissolved(found.substance.common_name().filter(|_| is_word)?)
    };
    let unknown = || SpeciesError::Dissolved { name: stem.into(), near: Vec::new() };
    solute::dissolved(stem).or_else(by_synonym).ok_or_else(unknown)
}

/// An ion that there are no other data for is the solute, as `Cu2+` and `sulfate` are.
pub fn ion(name: &str) -> Option<Species> {
    solute::find(name).filter(|species| species.formula().charge() != 0.0)
}
