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

    pub(super) fn near_names(&self, text: &str) -> Vec<String> {
        if text.is_empty() || text.len() > MAX_NAME_LENGTH {
            return Vec::new();
        }
        let text = plain_digits(text).to_lowercase();
        let with_oxygen = text.replace('0', "o");
        let names = common_names::all().map(|(name, _)| name.to_owned());
        let names = names.chain(DATABASE.entries.iter().map(|entry| respelled(entry.name)));
        let names = names.chain(self.loaded_names().map(str::to_owned));
        let distance = |name: &str| match name.to_lowercase() {
            name if name == with_oxygen => 0,
            name => strsim::osa_distance(&text, &name),
        };
        let limit = text.chars().count().div_ceil(4).min(3);
        let mut near: Vec<_> = names.map(|name| (distance(&name), name)).collect();
        let least = near.iter().map(|entry| entry.0).min().unwrap_or(0).min(limit);
        near.retain(|entry| entry.0 == least);
        let mut seen = std::collections::HashSet::new();
        let names = near.into_iter().map(|(_, name)| name).filter(|name| seen.insert(name.clone()));
        names.take(MAX_NEAR_NAMES).collect()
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

fn common_name_at(place: usize) -> Option<&'static str> {
    let name = respelled(DATABASE.entries.get(place)?.name);
    common_names::all().find(|(_, meaning)| *meaning == name).map(|(common, _)| common)
}
