//! Finding species from part of a name, and names near a mistyped one.

use super::database::{DATABASE, respelled};
use super::{Library, Phase, Species, common_names};
use crate::thermo::formula::{Formula, plain_digits};

const MAX_NEAR_NAMES: usize = 4;
/// Longer texts are not typing mistakes, and would be slow to compare.
const MAX_NAME_LENGTH: usize = 60;

impl Library {
    /// The single phases whose formula is `text` or whose names hold it, closest first.
    pub fn search(&self, text: &str) -> Vec<Species> {
        let text = plain_digits(text.trim());
        let (stem, phase) = Phase::split(&text);
        let formula = Formula::parse(stem);
        let mut places: Vec<usize> = self.place_of(stem).iter().map(|found| found.place).collect();
        places.extend(formula.iter().flat_map(|formula| self.isomers(formula)));
        // Letter case counts in a formula that is known: `CO` should not bring up cobalt.
        let is_formula = formula.is_ok_and(|formula| !self.isomers(&formula).is_empty());
        let words = common_names::standard_spelling(stem);
        let holds = |name: &str| match is_formula {
            true => name.contains(stem),
            false => name.to_lowercase().contains(&words),
        };
        let common = common_names::all().filter(|(name, _)| !is_formula && holds(name));
        places.extend(common.filter_map(|(_, name)| Some(DATABASE.named(Phase::split(name).0)?.0)));
        let named = |place: &usize| self.substance(*place).phases().any(|s| holds(s.name()));
        places.extend(self.places().filter(named));
        let mut seen = std::collections::HashSet::new();
        places.retain(|place| seen.insert(*place));
        let phases = places.into_iter().flat_map(|place| self.substance(place).phases());
        phases.filter(|species| phase.is_none_or(|p| p == species.phase())).cloned().collect()
    }

    /// The everyday name of the substance that `species` is a phase of.
    pub fn common_name(&self, species: &Species) -> Option<&'static str> {
        let (stem, _) = Phase::split(species.name());
        let named = DATABASE.named(species.name()).map(|(place, _)| place);
        let place = named.or_else(|| self.place_of(stem).ok().map(|found| found.place))?;
        let is_held = self.substance(place).phases().any(|phase| *phase == species.forms()[0]);
        is_held.then(|| common_name_at(place)).flatten()
    }

    /// The name of a substance, with its everyday name where that adds something.
    pub(super) fn described(&self, place: usize) -> String {
        let name = &self.substance(place).name;
        match common_name_at(place).filter(|common| !name.contains(common)) {
            Some(common) => format!("{name} ({common})"),
            None => name.clone(),
        }
    }

    /// The names at the fewest edits from `text`; holding all of its words counts as one edit.
    pub(super) fn near_names(&self, text: &str) -> Vec<String> {
        if text.is_empty() || text.len() > MAX_NAME_LENGTH {
            return Vec::new();
        }
        // ZnO is no slip for SnO: a formula is near only to others of its elements.
        let elements = |text: &str| Formula::parse(text).ok().map(|formula| formula.elements());
        let wanted = elements(text);
        let text = plain_digits(text).to_lowercase();
        let look_alike = text.replace('0', "o").replace("ci", "cl").replace("c1", "cl");
        let limit = text.chars().count().div_ceil(4).min(3);
        let distance = |name: &str| match name.to_lowercase() {
            lower if lower == look_alike || lower == text => Some(0),
            lower if wanted.is_none() && holds_words(&lower, &text) => Some(1),
            lower => Some(strsim::osa_distance(&text, &lower))
                .filter(|&edits| edits <= limit && (wanted.is_none() || elements(name) == wanted)),
        };
        let names = self.names();
        let near: Vec<_> = names.iter().filter_map(|name| Some((distance(name)?, name))).collect();
        let least = near.iter().map(|entry| entry.0).min();
        let mut seen = std::collections::HashSet::new();
        let nearest = near.into_iter().filter(|entry| Some(entry.0) == least);
        let mut nearest: Vec<_> = nearest.map(|(_, name)| name.clone()).collect();
        nearest.sort_by_key(String::len);
        nearest.retain(|name| seen.insert(self.place_of(name).ok().map(|found| found.place)));
        nearest.truncate(MAX_NEAR_NAMES);
        nearest
    }

    /// Every name that finds a substance, for completion.
    pub fn names(&self) -> Vec<String> {
        let built_in = DATABASE.entries.iter().map(|entry| respelled(entry.name));
        let others =
            self.loaded_names().chain(common_names::all().map(|(name, _)| -> &str { name }));
        let mut names: Vec<String> = built_in.chain(others.map(str::to_owned)).collect();
        names.sort_unstable();
        names.dedup();
        names
    }
}

fn holds_words(name: &str, text: &str) -> bool {
    let is_break = |c: char| !c.is_alphanumeric();
    text.split(is_break).all(|word| name.split(is_break).any(|own| own == word))
}

fn common_name_at(place: usize) -> Option<&'static str> {
    let name = respelled(DATABASE.entries.get(place)?.name);
    common_names::all().find(|(_, meaning)| *meaning == name).map(|(common, _)| common)
}
