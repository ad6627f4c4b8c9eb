//! How a name is read: as a loaded name, the database's name, a formula, then a common name.

use super::database::DATABASE;
use super::{Library, Phase, Species, SpeciesError, common_names};
use crate::thermo::formula::{Element, Formula, FormulaError, plain_digits};
use crate::thermo::{Context, WarningKind};

/// Solids at room temperature that the database has only as gases, and what it has instead.
const SOLIDS_WITHOUT_DATA: [(&str, Option<&str>); 10] = [
    ("FeO", Some("Fe.947O")),
    ("S8", Some("S")),
    ("P2O5", Some("P4O10")),
    ("VO2", Some("V2O4")),
    ("NiO", None),
    ("NiCl2", None),
    ("CrO2", None),
    ("CrO3", None),
    ("NbCl5", None),
    ("TaCl5", None),
];

/// Here the order of the elements alone tells one compound from another.
const ISOMERS_OF_HNCO: [&str; 3] = ["HCNO", "HOCN", "HONC"];
/// `Nacl` is still a formula gone wrong.
const MAX_MISTYPED_SYMBOL: usize = 4;

/// What a name means.
#[derive(Clone, Debug)]
pub struct Match {
    pub species: Species,
    /// The single phases that the name covers: all of the substance unless a phase was written.
    pub phases: Vec<Species>,
    pub is_phase_written: bool,
    /// Why this may not be the species that was meant.
    pub doubt: Option<String>,
}

pub(super) struct Found {
    pub place: usize,
    /// The phase that a common name implies, as `ice` does.
    phase: Option<Phase>,
    /// The name spells out a structure, and only its sum formula was matched.
    pub is_guess: bool,
}

impl Library {
    /// The species of this name, with a warning if it may not be the one meant.
    pub fn species(&self, name: &str, context: &Context) -> Result<Species, SpeciesError> {
        let found = self.find(name)?;
        if let Some(doubt) = found.doubt {
            context.warn(WarningKind::Assumed, name, || doubt);
        }
        Ok(found.species)
    }

    pub fn find(&self, name: &str) -> Result<Match, SpeciesError> {
        self.try_find(name).map_err(|error| match error {
            SpeciesError::Unknown { name, .. } => {
                SpeciesError::Unknown { near: self.near_names(Phase::split(&name).0), name }
            }
            other => other,
        })
    }

    /// As `find`, but an unknown name costs no search for near ones.
    pub fn try_find(&self, name: &str) -> Result<Match, SpeciesError> {
        let name = name.trim();
        if let Some(found) = self.single_phase(&plain_digits(name)) {
            return Ok(found);
        }
        if name.ends_with("(aq)") {
            return Err(SpeciesError::Dissolved(name.into()));
        }
        let (stem, written) = Phase::split(name);
        let found = self.place_of(stem)?;
        let substance = self.substance(found.place);
        let phase = written.or(found.phase);
        let species = substance.select(phase)?;
        let doubt = match found.is_guess {
            true => Some(format!("{stem} is taken as {}, of the same sum formula", substance.name)),
            false => phase.is_none().then(|| solid_without_data(&species)).flatten(),
        };
        let phases = match phase {
            Some(_) => species.forms().to_vec(),
            None => substance.phases().cloned().collect(),
        };
        Ok(Match { species, phases, is_phase_written: phase.is_some(), doubt })
    }

    /// A loaded species, or a phase by the database's name for it.
    fn single_phase(&self, name: &str) -> Option<Match> {
        let written = |species: Species| {
            let phases = species.forms().to_vec();
            Match { species, phases, is_phase_written: true, doubt: None }
        };
        if let Some((place, Some(species))) = self.loaded(name) {
            if species.label() == name {
                return Some(written(species.clone()));
            }
            let substance = self.substance(place);
            let doubt = (species.is_gas() && substance.is_condensed_by_default).then(|| {
                format!("{name} is the loaded gas; write {name}(g), or {name}(s) for the solid")
            });
            let (species, phases) = (species.clone(), substance.phases().cloned().collect());
            return Some(Match { species, phases, is_phase_written: false, doubt });
        }
        let (place, Some(member)) = DATABASE.named(name)? else { return None };
        let built_in = &DATABASE.entries[place].substance().members.get(member)?.species;
        let substance = self.substance(place);
        let is_same = |s: &&Species| super::database::respelled(s.name()) == built_in.name();
        let held = substance.phases().find(is_same).cloned();
        held.or_else(|| substance.select(Some(built_in.phase())).ok()).map(written)
    }

    /// The substance that a name without a phase means.
    pub(super) fn place_of(&self, stem: &str) -> Result<Found, SpeciesError> {
        let at = |place| Found { place, phase: None, is_guess: false };
        let plain = plain_digits(stem).replace('⁺', "+").replace('⁻', "-");
        if let Some((place, _)) = self.loaded(&plain) {
            return Ok(at(place));
        }
        if let Some((place, None)) = DATABASE.named(&plain) {
            return Ok(at(place));
        }
        let common = by_common_name(&plain);
        let formula = Formula::parse(stem).unwrap_or_default();
        let isomers = self.isomers(&formula);
        let is_usual =
            |&&place: &&usize| DATABASE.entries.get(place).is_some_and(|e| e.is_usual_isomer());
        let only = if isomers.len() == 1 { isomers.first() } else { isomers.iter().find(is_usual) };
        match (common, only) {
            (Some(common), _) if isomers.is_empty() || isomers.contains(&common.place) => {
                Ok(common)
            }
            (_, Some(&place)) => {
                Ok(Found { is_guess: spells_a_structure(&plain, &formula), ..at(place) })
            }
            _ if isomers.is_empty() => without_bonds(stem)
                .and_then(|bare| self.place_of(&bare).ok())
                .ok_or_else(|| SpeciesError::Unknown { name: stem.into(), near: Vec::new() }),
            _ => {
                let candidates = isomers.iter().map(|&place| self.described(place)).collect();
                Err(SpeciesError::Ambiguous { name: stem.into(), candidates })
            }
        }
    }

    /// The formula that a text means, whether or not there are data for it.
    pub fn formula(&self, text: &str) -> Result<Formula, SpeciesError> {
        let text = text.trim();
        let known = self.try_find(text).ok().map(|found| found.species.formula().clone());
        let (stem, _) = Phase::split(text.strip_suffix("(aq)").unwrap_or(text).trim_end());
        // The form in `NH4NO3(IV)` and the name `HAN` would pass for elements.
        let is_own_name = stem.ends_with(')') || self.loaded(text).is_some();
        match (Formula::parse(stem), known) {
            (_, Some(known)) if is_own_name => Ok(known),
            (Ok(formula), _) | (_, Some(formula)) => Ok(formula),
            // A word is a mistyped name rather than a mistyped formula.
            (Err(FormulaError::UnknownElement { symbol, .. }), None)
                if symbol.len() > MAX_MISTYPED_SYMBOL && self.place_of(stem).is_err() =>
            {
                Err(SpeciesError::Unknown { name: stem.into(), near: self.near_names(stem) })
            }
            (Err(error), None) => {
                let place = self.place_of(stem).map_err(|_| error.clone())?.place;
                let formula = self.substance(place).phases().next().map(Species::formula);
                Ok(formula.ok_or(error)?.clone())
            }
        }
    }
}

/// A common name, alone or after its formula as in `C10H8,naphthalene` and `C(graphite)`.
fn by_common_name(text: &str) -> Option<Found> {
    let named = |text| {
        let (name, phase) = common_names::meaning(text)?;
        Some(Found { place: DATABASE.named(name)?.0, phase, is_guess: false })
    };
    named(text).or_else(|| {
        let bracketed = || text.strip_suffix(')')?.rsplit_once('(');
        let (formula, name) = text.split_once(',').or_else(bracketed)?;
        let key = Formula::parse(formula.trim()).ok()?.key();
        named(name).filter(|found| DATABASE.entries[found.place].formula == key)
    })
}

/// `CH2=CH2` as `CH2CH2`. A dash at the end is a charge.
fn without_bonds(text: &str) -> Option<String> {
    const BONDS: [char; 3] = ['-', '=', '≡'];
    let mut groups = text.split(BONDS);
    let is_drawn = groups.all(|group| group.starts_with(|c: char| c.is_ascii_uppercase()));
    (is_drawn && text.contains(BONDS)).then(|| text.replace(BONDS, ""))
}

/// `HCOOCH3` has the sum formula of acetic acid, but says that it is something else.
pub(crate) fn spells_a_structure(text: &str, formula: &Formula) -> bool {
    let symbols = text.matches(|c: char| c.is_ascii_uppercase()).count();
    let repeats_an_element =
        formula.count(Element::CARBON) > 1.0 && symbols > formula.counts().len();
    repeats_an_element || ISOMERS_OF_HNCO.contains(&text)
}

fn solid_without_data(species: &Species) -> Option<String> {
    let (name, instead) = SOLIDS_WITHOUT_DATA.iter().find(|entry| entry.0 == species.name())?;
    let instead = instead.map_or(String::new(), |solid| format!(", or {solid} for a solid"));
    Some(format!("{name} is taken as a gas, having no other data; write {name}(g){instead}"))
}
