//! The names of substances to offer, with the loaded ones among them.

use std::collections::HashSet;
use std::sync::LazyLock;

use super::library::Place;
use super::{Library, Phase, Species};
use crate::thermo::formula::{Formula, plain_digits};
use crate::thermo::solute;
use crate::thermo::substance::{self, Need, Substance};

/// In order, each once.
static BUILT_IN_NAMES: LazyLock<Vec<String>> = LazyLock::new(|| {
    let dry = substance::names(Need::Species).map(|(name, _)| name.to_owned());
    let mut names: Vec<String> = dry.chain(solute::names()).collect();
    names.sort_unstable();
    names.dedup();
    names
});

/// What a search finds: a single phase, or a substance that has none.
#[derive(Clone, Debug)]
pub struct Hit {
    pub species: Option<Species>,
    pub substance: Option<Substance>,
}

impl Library {
    /// The substances whose formula is `text` or whose names hold it, closest first.
    pub fn search(&self, text: &str) -> Vec<Hit> {
        let text = plain_digits(text.trim());
        let (stem, phase) = Phase::split(&text);
        let mut places = Vec::from_iter(self.locate(stem).map(|located| located.place));
        places.extend(Formula::parse(stem).iter().flat_map(|formula| self.loaded_isomers(formula)));
        places.extend(substance::search(stem).into_iter().map(Place::BuiltIn));
        places.extend(self.loaded_places_holding(stem));
        let mut seen = HashSet::new();
        places.retain(|place| seen.insert(*place));
        places.retain(|_| phase != Some(Phase::Aqueous));
        let mut hits = Vec::new();
        for place in places {
            let substance = place.substance();
            let family = self.family(place);
            let phases = family.phases().filter(|s| phase.is_none_or(|p| p == s.phase()));
            hits.extend(phases.map(|species| Hit { species: Some(species.clone()), substance }));
            if family.members.is_empty() && substance.is_some() && phase != Some(Phase::Solid) {
                hits.push(Hit { species: None, substance });
            }
        }
        if matches!(phase, None | Some(Phase::Aqueous)) {
            let solutes = solute::search(stem).into_iter();
            hits.extend(solutes.map(|species| Hit { species: Some(species), substance: None }));
        }
        hits
    }

    fn loaded_places_holding(&self, text: &str) -> Vec<Place> {
        let text = text.to_lowercase();
        let names = self.loaded_names().filter(|name| name.to_lowercase().contains(&text));
        let mut places: Vec<Place> = names.filter_map(|name| Some(self.loaded(name)?.0)).collect();
        places.sort_unstable();
        places
    }

    /// The name of a substance, with its everyday name where that adds something.
    pub(super) fn described(&self, place: Place) -> String {
        let name = &self.family(place).name;
        let common = place.substance().and_then(Substance::common_name);
        match common.filter(|common| !name.contains(common)) {
            Some(common) => format!("{name} ({common})"),
            None => name.clone(),
        }
    }

    pub(super) fn near_names(&self, text: &str) -> Vec<String> {
        substance::near_names(text, Need::Species, self.loaded_names())
    }

    /// Every name that finds a species, for completion.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        let is_new =
            |name: &&str| BUILT_IN_NAMES.binary_search_by(|n| n.as_str().cmp(name)).is_err();
        let mut loaded: Vec<&str> = self.loaded_names().filter(is_new).collect();
        loaded.sort_unstable();
        loaded.into_iter().chain(BUILT_IN_NAMES.iter().map(String::as_str))
    }
}
