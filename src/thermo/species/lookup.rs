//! The species that a name means: a loaded one, or a phase of the substance of that name.

use super::library::Place;
use super::recent::remembered;
use super::{Library, Match, Phase, Species, SpeciesError};
use super::{database, solutes};
use crate::thermo::formula::{Formula, FormulaError, plain_digits};
use crate::thermo::substance::{
    self, Compilation, Miss, Need, Reading, Substance, respelled, spells_a_structure,
};
use crate::thermo::{Context, WarningKind, solute};

/// These formulas mean gases, although the elements are not gases in their standard states.
const CONDENSED_ELEMENTS: [&str; 2] = ["Br2", "I2"];
/// `Nacl` is still a formula gone wrong.
const MAX_MISTYPED_SYMBOL: usize = 4;

/// A `substance::Meaning` that may be a loaded substance.
pub(super) struct Located {
    pub place: Place,
    pub reading: Reading,
    phase: Option<Phase>,
    doubt: Option<String>,
}

impl Library {
    /// The species of this name, with a warning if it may not be the one meant.
    pub fn species(&self, name: &str, context: &Context) -> Result<Species, SpeciesError> {
        let found = self.find(name)?;
        if let Some(doubt) = found.doubt {
            context.warn(WarningKind::Ambiguous, name, || doubt);
        }
        context.cite_for(found.species.name(), || found.species.label(), found.species.source());
        let name = name.trim();
        let may_be_condensed =
            found.is_common_name || CONDENSED_ELEMENTS.contains(&&*plain_digits(name));
        let is_unphased_gas = found.species.is_gas() && !found.is_phase_written;
        let unphased_name = (may_be_condensed && is_unphased_gas).then(|| name.into());
        Ok(Species { unphased_name, ..found.species })
    }

    pub fn find(&self, name: &str) -> Result<Match, SpeciesError> {
        self.try_find(name).map_err(|error| match error {
            SpeciesError::Unknown { name, .. } => {
                SpeciesError::Unknown { near: self.near_names(Phase::split(&name).0), name }
            }
            SpeciesError::Dissolved { name, .. } => {
                SpeciesError::Dissolved { near: solute::near(&name), name }
            }
            other => other,
        })
    }

    /// As `find`, but an unknown name costs no search for near ones.
    pub fn try_find(&self, name: &str) -> Result<Match, SpeciesError> {
        match self.0.places.is_empty() {
            true => remembered(name, || self.read_name(name)),
            false => self.read_name(name),
        }
    }

    fn read_name(&self, name: &str) -> Result<Match, SpeciesError> {
        let name = name.trim();
        if let Some(found) = self.single_phase(&plain_digits(name)) {
            return Ok(found);
        }
        let (stem, written) = Phase::split(name);
        if written == Some(Phase::Aqueous) {
            return solutes::dissolved(stem).map(Match::written);
        }
        let located = match (self.locate(stem), written) {
            (Err(unknown @ SpeciesError::Unknown { .. }), None) => {
                let ion = solutes::ion(stem).ok_or(unknown)?;
                return Ok(Match { is_phase_written: false, ..Match::written(ion) });
            }
            (located, _) => located?,
        };
        let family = self.family(located.place);
        if let (Place::BuiltIn(substance), true) = (located.place, family.members.is_empty()) {
            let (name, others) = (substance.name().into(), substance.what_there_is());
            return Err(SpeciesError::NoStandardState { name, others });
        }
        let phase = written.or(located.phase);
        let species = family.select(phase)?;
        let doubt = located.doubt;
        let phases = match phase {
            Some(_) => species.forms().to_vec(),
            None => family.phases().cloned().collect(),
        };
        let is_common_name = located.reading == Reading::Name;
        Ok(Match { species, phases, is_phase_written: phase.is_some(), is_common_name, doubt })
    }

    /// A loaded species, or a phase by NASA's name for it.
    fn single_phase(&self, name: &str) -> Option<Match> {
        if let Some((place, Some(species))) = self.loaded(name) {
            if species.label() == name {
                return Some(Match::written(species.clone()));
            }
            let family = self.family(place);
            let doubt = (species.is_gas() && family.is_condensed_by_default).then(|| {
                format!("{name} is the loaded gas; write {name}(g), or {name}(s) for the solid")
            });
            let phases = family.phases().cloned().collect();
            let written = Match::written(species.clone());
            return Some(Match { phases, is_phase_written: false, doubt, ..written });
        }
        let (substance, Some(member)) = Substance::listed_as(name)? else { return None };
        let (phase, name) = database::nasa_phase(substance, member)?;
        let family = self.family(Place::BuiltIn(substance));
        let held = family.phases().find(|species| respelled(species.name()) == name).cloned();
        held.or_else(|| family.select(Some(phase)).ok()).map(Match::written)
    }

    /// The substance that a name without a phase means.
    pub(super) fn locate(&self, stem: &str) -> Result<Located, SpeciesError> {
        let plain = plain_digits(stem).replace('⁺', "+").replace('⁻', "-");
        if let Some((place, _)) = self.loaded(&plain) {
            return Ok(Located { place, reading: Reading::Exact, phase: None, doubt: None });
        }
        let found = substance::find(stem, Need::Species);
        let is_settled = found.as_ref().is_ok_and(|found| match found.reading {
            Reading::Name => true,
            Reading::Exact => found.substance.has(Compilation::Nasa),
            Reading::SumFormula | Reading::Guess => false,
        });
        if !is_settled && let Some(located) = self.among_loaded_isomers(stem) {
            return located;
        }
        let name = stem.into();
        let found = found.map_err(|miss| match miss {
            Miss::Unknown => SpeciesError::Unknown { name, near: Vec::new() },
            Miss::Structure(isomers) => {
                SpeciesError::Structure { name, isomers: self.candidates(isomers) }
            }
            Miss::Ambiguous(isomers) => {
                SpeciesError::Ambiguous { name, candidates: self.candidates(isomers) }
            }
        })?;
        let substance::Meaning { substance, phase, reading, doubt } = found;
        Ok(Located { place: Place::BuiltIn(substance), reading, phase, doubt })
    }

    /// A formula that files have brought isomers for is a choice among those and NASA's.
    fn among_loaded_isomers(&self, stem: &str) -> Option<Result<Located, SpeciesError>> {
        let formula = Formula::parse(stem).ok()?;
        let mut places = self.loaded_isomers(&formula);
        if places.is_empty() {
            return None;
        }
        let of_nasa =
            substance::isomers(&formula.key()).into_iter().filter(|s| s.has(Compilation::Nasa));
        places.extend(of_nasa.map(Place::BuiltIn));
        places.sort_unstable();
        let is_usual = |place: &&Place| matches!(place, Place::BuiltIn(s) if s.is_usual_isomer());
        let only = if places.len() == 1 { places.first() } else { places.iter().find(is_usual) };
        let Some(&place) = only else {
            let candidates = places.into_iter().map(|place| self.described(place)).collect();
            return Some(Err(SpeciesError::Ambiguous { name: stem.into(), candidates }));
        };
        let is_guess = spells_a_structure(stem, &formula);
        let reading = if is_guess { Reading::Guess } else { Reading::SumFormula };
        let name = &self.family(place).name;
        let doubt = is_guess.then(|| format!("{stem} is taken as {name}, of the same sum formula"));
        Some(Ok(Located { place, reading, phase: None, doubt }))
    }

    /// The contenders for a formula, and after them its other isomers that are species.
    fn candidates(&self, mut isomers: Vec<Substance>) -> Vec<String> {
        let all = isomers.first().map(|first| substance::isomers(first.formula()));
        for other in all.into_iter().flatten() {
            if other.serves(Need::Species) && !isomers.contains(&other) {
                isomers.push(other);
            }
        }
        isomers.into_iter().map(|isomer| self.described(Place::BuiltIn(isomer))).collect()
    }

    /// The formula that a text means, whether or not there are data for it.
    pub fn formula(&self, text: &str) -> Result<Formula, SpeciesError> {
        let text = text.trim();
        let (stem, phase) = Phase::split(text);
        if phase == Some(Phase::Aqueous)
            && let Ok(formula) = solute::formula(stem)
        {
            return Ok(formula);
        }
        let of_species = self.try_find(text).ok().map(|found| found.species.formula().clone());
        let known = of_species.or_else(|| self.formula_at(self.locate(stem).ok()?.place));
        // The form in `NH4NO3(IV)` and the names `HAN` and `THF` would pass for elements.
        let is_own_name = stem.ends_with(')') || self.loaded(text).is_some();
        match (Formula::parse(stem), known) {
            (Ok(read), Some(known)) if is_own_name || read.elements() != known.elements() => {
                Ok(known)
            }
            (Ok(formula), _) | (_, Some(formula)) => Ok(formula),
            // A word is a mistyped name rather than a mistyped formula.
            (Err(FormulaError::UnknownElement { symbol, .. }), None)
                if symbol.len() > MAX_MISTYPED_SYMBOL =>
            {
                Err(SpeciesError::Unknown { name: stem.into(), near: self.near_names(stem) })
            }
            (Err(error), None) => match self.try_find(text) {
                Err(no_data @ SpeciesError::NoStandardState { .. }) => Err(no_data),
                _ => Err(error.into()),
            },
        }
    }
}
