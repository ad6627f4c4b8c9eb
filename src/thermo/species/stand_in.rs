//! Which of some given species a name means, where they stand in for the library's.

use super::library::Place;
use super::{Library, Phase, Species, SpeciesError};
use crate::thermo::formula::{Formula, plain_digits};
use crate::thermo::substance::{Reading, spells_a_structure};

/// What tells isomers apart.
#[derive(PartialEq)]
enum Isomer<'a> {
    Known(Place),
    Spelled(&'a str),
}

impl Species {
    pub fn is_named(&self, name: &str) -> bool {
        let name = plain_digits(name);
        plain_digits(self.name()) == name || plain_digits(&self.label()) == name
    }
}

impl Library {
    /// The species in `given` that has this name, or else its formula and any written phase.
    pub fn stand_in(&self, name: &str, given: &[Species]) -> Result<Option<Species>, SpeciesError> {
        if let Some(named) = given.iter().find(|species| species.is_named(name)) {
            return Ok(Some(named.clone()));
        }
        let known = self.try_find(name).ok();
        // A known solute is itself, and none of its isomers.
        if let Some(known) = known.as_ref().filter(|k| k.species.phase() == Phase::Aqueous)
            && given.contains(&known.species)
        {
            return Ok(Some(known.species.clone()));
        }
        let formula = known.as_ref().map(|known| known.species.formula().clone());
        let Some(formula) = formula.or_else(|| self.formula(name).ok()) else { return Ok(None) };
        let phase = match &known {
            Some(known) => known.is_phase_written.then(|| known.species.phase()),
            None => Phase::split(name).1,
        };
        let isomer = self.isomer(name, &formula);
        let fits = |species: &&Species| {
            let other = || self.isomer(species.name(), &formula);
            *species.formula() == formula
                && species.forms().iter().any(|form| phase.is_none_or(|p| p == form.phase()))
                && isomer.as_ref().zip(other()).is_none_or(|(a, b)| *a == b)
        };
        let mut fitting: Vec<&Species> = given.iter().filter(fits).collect();
        let is_gas_by_default = known.is_none_or(|known| known.species.is_gas());
        if fitting.iter().any(|species| species.is_gas() == is_gas_by_default) {
            fitting.retain(|species| species.is_gas() == is_gas_by_default);
        }
        match fitting[..] {
            [] => Ok(None),
            [first, ..] if fitting.iter().all(|other| *other == first) => Ok(Some(first.clone())),
            _ => {
                let candidates = fitting.into_iter().map(Species::label).collect();
                Err(SpeciesError::Ambiguous { name: name.into(), candidates })
            }
        }
    }

    /// `None` for a name that could be any isomer, as a plain sum formula could.
    fn isomer<'a>(&self, name: &'a str, formula: &Formula) -> Option<Isomer<'a>> {
        let (stem, _) = Phase::split(name);
        match self.locate(stem) {
            _ if stem == formula.to_string() => None,
            Ok(found) if found.reading != Reading::Guess => Some(Isomer::Known(found.place)),
            _ => spells_a_structure(stem, formula).then_some(Isomer::Spelled(stem)),
        }
    }
}
