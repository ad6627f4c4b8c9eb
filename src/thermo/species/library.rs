//! The species that names can find: the built-in ones, and loaded ones that win over them.

use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use super::database::DATABASE;
use super::substance::{Member, Substance, split_form};
use super::{Phase, Species};
use crate::thermo::Context;
use crate::thermo::constants::T_STANDARD;
use crate::thermo::formula::{ElementSet, Formula};

/// Two sources for one gas seldom differ by more in its enthalpy, J/mol.
const ISOMER_ENTHALPY: f64 = 25e3;

static GENERATIONS: AtomicU64 = AtomicU64::new(1);

/// Cheap to clone; a clone keeps what it had when the original loads more.
#[derive(Clone, Debug, Default)]
pub struct Library(Arc<Loaded>);

/// Substances have places: those of the database first, then those that only files have.
#[derive(Clone, Debug, Default)]
struct Loaded {
    generation: u64,
    substances: BTreeMap<usize, Arc<Substance>>,
    /// The place of each loaded species, and of each new substance, by name.
    places: HashMap<String, usize>,
    /// The places of the new substances, by formula and then by name in small letters.
    isomers: HashMap<String, HashMap<String, usize>>,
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
    pub fn products(&self, elements: ElementSet) -> Vec<Species> {
        let fits = |place: &usize| {
            DATABASE.entries.get(*place).is_none_or(|entry| entry.elements.is_subset_of(elements))
        };
        let members = self.places().filter(fits).flat_map(|place| &self.substance(place).members);
        let products = members.filter(|member| member.is_product).map(|member| &member.species);
        products.filter(|s| s.formula().elements().is_subset_of(elements)).cloned().collect()
    }

    /// Every single phase, reactants too. This reads the whole database.
    pub fn all(&self) -> Vec<Species> {
        self.places().flat_map(|place| self.substance(place).phases()).cloned().collect()
    }

    pub(super) fn places(&self) -> std::ops::Range<usize> {
        let after_loaded = self.0.substances.last_key_value().map_or(0, |(place, _)| place + 1);
        0..after_loaded.max(DATABASE.entries.len())
    }

    pub(super) fn substance(&self, place: usize) -> &Substance {
        match self.0.substances.get(&place) {
            Some(substance) => substance,
            None => DATABASE.entries[place].substance(),
        }
    }

    /// The place of a loaded name and, unless it only names a substance, its species.
    pub(super) fn loaded(&self, name: &str) -> Option<(usize, Option<&Species>)> {
        let place = *self.0.places.get(name)?;
        Some((place, self.substance(place).phases().find(|species| species.name() == name)))
    }

    pub(super) fn loaded_names(&self) -> impl Iterator<Item = &str> {
        self.0.places.keys().map(String::as_str)
    }

    /// The places of all substances with this formula.
    pub(super) fn isomers(&self, formula: &Formula) -> Vec<usize> {
        let key = formula.key();
        let new = self.0.isomers.get(&key).into_iter().flat_map(HashMap::values).copied();
        let new = new.filter(|place| self.has_formula(*place, formula));
        let mut places: Vec<_> = DATABASE.isomers(&key).chain(new).collect();
        places.sort_unstable();
        places
    }

    fn has_formula(&self, place: usize, formula: &Formula) -> bool {
        match DATABASE.entries.get(place) {
            Some(entry) => entry.formula == formula.key(),
            None => self.substance(place).phases().any(|species| species.formula() == formula),
        }
    }

    fn insert(&mut self, species: Species) {
        let (name, key) = (species.name().to_owned(), species.formula().key());
        self.remove_namesake(&species);
        let stem = match (Phase::split(&name), species.is_gas()) {
            ((stem, Some(phase)), _) if phase == species.phase() => stem,
            (_, false) => split_form(&name, species.formula()).map_or(&*name, |(stem, _)| stem),
            (_, true) => &name,
        };
        let known = self.place_for(stem, &species);
        let place = known.unwrap_or(self.places().end);
        let old = known.map(|place| self.substance(place));
        let mut members = old.map_or(Vec::new(), |old| self.kept_beside(&species, place, old));
        let is_other_isomer = |other: &&Species| {
            let is_namesake = Phase::split(other.name()).0.eq_ignore_ascii_case(stem);
            other.is_gas() && self.is_loaded(other) && !is_namesake
        };
        // A file's OCS stands in for COS only until the file has a COS of its own.
        let rivals = old.filter(|_| species.is_gas()).into_iter().flat_map(Substance::phases);
        let displaced: Vec<Species> = rivals.filter(is_other_isomer).cloned().collect();
        let is_product = species.has_entropy() && !species.0.is_reactant_only;
        members.push(Member { is_product, species });
        let has_gas = members.iter().any(|member| member.species.is_gas());
        let is_condensed = !has_gas || old.is_some_and(|old| old.is_condensed_by_default);
        let substance_name = old.map_or(stem, |old| &old.name).to_owned();
        let substance = Substance::new(substance_name, is_condensed, members);
        let loaded = Arc::make_mut(&mut self.0);
        loaded.substances.insert(place, Arc::new(substance));
        if known.is_none() {
            loaded.places.entry(stem.into()).or_insert(place);
            loaded.isomers.entry(key).or_default().insert(stem.to_ascii_lowercase(), place);
        }
        loaded.places.insert(name, place);
        displaced.into_iter().for_each(|isomer| self.insert(isomer));
    }

    /// Drops an earlier loaded species of the same name, which may be another substance.
    fn remove_namesake(&mut self, species: &Species) {
        let Some((place, Some(namesake))) = self.loaded(species.name()) else { return };
        if namesake.formula() != species.formula() {
            let old = self.substance(place);
            let members = old.members.iter().filter(|m| m.species != *namesake).cloned().collect();
            let new = Substance::new(old.name.clone(), old.is_condensed_by_default, members);
            Arc::make_mut(&mut self.0).substances.insert(place, Arc::new(new));
        }
    }

    /// The substance that a loaded species is a phase of. Files often write names in capitals.
    fn place_for(&self, stem: &str, species: &Species) -> Option<usize> {
        let key = species.formula().key();
        let named = DATABASE.named(species.name()).map(|(place, _)| place);
        let surely_meant = || self.place_of(stem).ok().filter(|found| !found.is_guess);
        let is_same = |place: &usize| !self.is_other_isomer(stem, species, *place);
        let meant = named.or_else(|| Some(surely_meant()?.place).filter(is_same));
        let is_namesake = |place: &usize| self.substance(*place).name.eq_ignore_ascii_case(stem);
        // A second isomer from a file must not push out the first.
        let is_free = |place: &usize| {
            let is_rival = |other: &Species| {
                other.is_gas() && other.name() != species.name() && self.is_loaded(other)
            };
            !species.is_gas() || !self.substance(*place).phases().any(is_rival)
        };
        let is_isomer = |place: &usize| self.has_formula(*place, species.formula());
        let new_namesake = || self.0.isomers.get(&key)?.get(&stem.to_ascii_lowercase()).copied();
        let namesake = DATABASE.isomers(&key).find(is_namesake).or_else(new_namesake);
        namesake.filter(is_isomer).or(meant.filter(is_isomer).filter(is_free))
    }

    /// `OCS` is the database's COS, but `HCNO` is not its HNCO: their enthalpies tell.
    fn is_other_isomer(&self, stem: &str, species: &Species, place: usize) -> bool {
        let h = |species: &Species| species.h(T_STANDARD, &Context::default()).ok();
        let gas = self.substance(place).phases().find(|other| other.is_gas());
        let is_spelled_out = Formula::parse(stem).is_ok_and(|formula| formula.to_string() != stem);
        let differs = |(known, own): (f64, f64)| (known - own).abs() > ISOMER_ENTHALPY;
        species.is_gas() && is_spelled_out && gas.and_then(h).zip(h(species)).is_some_and(differs)
    }

    /// A loaded solid replaces the built-in form of its name, or else all built-in solids.
    fn kept_beside(&self, species: &Species, place: usize, old: &Substance) -> Vec<Member> {
        let name = super::database::respelled(species.name());
        let is_namesake = |other: &Species| super::database::respelled(other.name()) == name;
        let has_namesake = DATABASE.named(&name).is_some_and(|named| named.0 == place);
        let is_replaced = |other: &Species| {
            let is_one_of_many =
                self.is_loaded(other) || (has_namesake && other.phase() == Phase::Solid);
            other.phase() == species.phase()
                && (other.is_gas() || is_namesake(other) || !is_one_of_many)
        };
        old.members.iter().filter(|member| !is_replaced(&member.species)).cloned().collect()
    }

    fn is_loaded(&self, species: &Species) -> bool {
        self.0.places.contains_key(species.name())
    }
}
