//! The species that names can find: the built-in ones, and loaded ones that win over them.

use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use super::family::Family;
use super::{Species, database};
use crate::thermo::formula::{ElementSet, Formula};
use crate::thermo::substance::{Compilation, Substance};

static GENERATIONS: AtomicU64 = AtomicU64::new(1);

/// Cheap to clone; a clone keeps what it had when the original loads more.
#[derive(Clone, Debug, Default)]
pub struct Library(pub(super) Arc<Loaded>);

/// Which built-in species may form in an equilibrium. Loaded ones always may.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum DataSet {
    /// NASA's, and the added solids and liquids of inorganic substances.
    #[default]
    All,
    Nasa,
}

/// A substance, which may be one that only files have.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Place {
    BuiltIn(Substance),
    New(usize),
}

#[derive(Clone, Debug, Default)]
pub(super) struct Loaded {
    generation: u64,
    pub families: BTreeMap<Place, Arc<Family>>,
    /// The place of each loaded species, and of each new substance, by name.
    pub places: HashMap<String, Place>,
    /// The loaded substances that NASA's set lacks, by formula and then by name in small letters.
    pub isomers: HashMap<String, HashMap<String, Place>>,
}

impl Place {
    pub fn substance(self) -> Option<Substance> {
        match self {
            Self::BuiltIn(substance) => Some(substance),
            Self::New(_) => None,
        }
    }

    pub fn is_of_nasa(self) -> bool {
        self.substance().is_some_and(|substance| substance.has(Compilation::Nasa))
    }
}

impl Library {
    /// Libraries with the same generation hold the same species.
    pub fn generation(&self) -> u64 {
        self.0.generation
    }

    /// Adds species, each in place of the one that its name meant, and returns them as names
    /// will now find them.
    pub fn load(&mut self, species: Vec<Species>) -> Vec<Species> {
        species.iter().for_each(|species| self.insert(species.clone()));
        Arc::make_mut(&mut self.0).generation = GENERATIONS.fetch_add(1, Ordering::Relaxed);
        let as_held = |species: Species| match self.loaded(species.name()) {
            Some((_, Some(held))) if held.phase() == species.phase() => held.clone(),
            _ => species,
        };
        species.into_iter().map(as_held).collect()
    }

    /// Every single phase made of these elements that can form in an equilibrium.
    /// Ions are among them if the electron is among the elements.
    pub fn products(&self, elements: ElementSet, data: DataSet) -> Vec<Species> {
        let built_in = Substance::core().filter(|s| database::may_form(*s, elements));
        let members = self.and_loaded(built_in).flat_map(|family| &family.members);
        let products = members.filter(|member| member.is_product).map(|member| &member.species);
        let is_wanted = |species: &&Species| {
            species.formula().elements().is_subset_of(elements)
                && (data == DataSet::All || !species.is_added())
        };
        products.filter(is_wanted).cloned().collect()
    }

    /// Every single phase, reactants too. This reads the whole database.
    pub fn all(&self) -> Vec<Species> {
        self.and_loaded(Substance::all()).flat_map(Family::phases).cloned().collect()
    }

    fn and_loaded(
        &self,
        built_in: impl Iterator<Item = Substance>,
    ) -> impl Iterator<Item = &Family> {
        let mut places: Vec<Place> = built_in.map(Place::BuiltIn).collect();
        places.extend(self.0.families.keys());
        places.sort();
        places.dedup();
        places.into_iter().map(|place| self.family(place))
    }

    pub(super) fn family(&self, place: Place) -> &Family {
        match place {
            Place::BuiltIn(substance) if !self.0.families.contains_key(&place) => {
                database::family(substance)
            }
            _ => &self.0.families[&place],
        }
    }

    /// The place of a loaded name and, unless it only names a substance, its species.
    pub(super) fn loaded(&self, name: &str) -> Option<(Place, Option<&Species>)> {
        let place = *self.0.places.get(name)?;
        Some((place, self.family(place).phases().find(|species| species.name() == name)))
    }

    pub(super) fn loaded_names(&self) -> impl Iterator<Item = &str> {
        self.0.places.keys().map(String::as_str)
    }

    /// The loaded substances with this formula that NASA's set lacks.
    pub(super) fn loaded_isomers(&self, formula: &Formula) -> Vec<Place> {
        let named = self.0.isomers.get(&formula.key()).into_iter().flat_map(HashMap::values);
        let mut places: Vec<Place> = named.copied().collect();
        places.retain(|place| self.has_formula(*place, formula));
        places.sort_unstable();
        places.dedup();
        places
    }

    pub(super) fn formula_at(&self, place: Place) -> Option<Formula> {
        match place {
            Place::BuiltIn(substance) => Formula::parse(substance.formula()).ok(),
            Place::New(_) => Some(self.family(place).phases().next()?.formula().clone()),
        }
    }

    pub(super) fn has_formula(&self, place: Place, formula: &Formula) -> bool {
        match place {
            Place::BuiltIn(substance) => substance.formula() == formula.key(),
            Place::New(_) => self.family(place).phases().any(|s| s.formula() == formula),
        }
    }
}
