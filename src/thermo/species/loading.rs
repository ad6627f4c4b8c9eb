//! Where a loaded species goes: to the substance that its name means, or to a new one.

use std::sync::Arc;

use super::family::{Family, Member, split_form};
use super::library::Place;
use super::lookup::Located;
use super::{Library, Phase, Species};
use crate::thermo::Context;
use crate::thermo::constants::T_STANDARD;
use crate::thermo::formula::{Element, Formula};
use crate::thermo::substance::{self, Reading, Substance, respelled};

/// Two sources for one gas seldom differ by more in its enthalpy, J/mol.
const ISOMER_ENTHALPY: f64 = 25e3;

impl Library {
    pub(super) fn insert(&mut self, species: Species) {
        let (name, key) = (species.name().to_owned(), species.formula().key());
        self.remove_namesake(&species);
        let stem = match (Phase::split(&name), species.is_gas()) {
            ((stem, Some(phase)), _) if phase == species.phase() => stem,
            (_, false) => split_form(&name, species.formula()).map_or(&*name, |(stem, _)| stem),
            (_, true) => &name,
        };
        let known = self.place_for(stem, &species);
        let place = known.unwrap_or(Place::New(self.0.families.len()));
        let old = known.map(|place| self.family(place));
        let mut members = old.map_or(Vec::new(), |old| self.kept_beside(&species, place, old));
        let is_other_isomer = |other: &&Species| {
            let is_namesake = Phase::split(other.name()).0.eq_ignore_ascii_case(stem);
            other.is_gas() && self.is_loaded(other) && !is_namesake
        };
        // A file's OCS stands in for COS only until the file has a COS of its own.
        let rivals = old.filter(|_| species.is_gas()).into_iter().flat_map(Family::phases);
        let displaced: Vec<Species> = rivals.filter(is_other_isomer).cloned().collect();
        let is_product = species.has_entropy() && !species.parts.is_reactant_only;
        members.push(Member { is_product, species });
        let has_gas = members.iter().any(|member| member.species.is_gas());
        let is_condensed = !has_gas || old.is_some_and(|old| old.is_condensed_by_default);
        let substance_name = old.map_or(stem, |old| &old.name).to_owned();
        let substance = Family::new(substance_name, is_condensed, members);
        let loaded = Arc::make_mut(&mut self.0);
        loaded.families.insert(place, Arc::new(substance));
        if !place.is_of_nasa() {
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
            let old = self.family(place);
            let members = old.members.iter().filter(|m| m.species != *namesake).cloned().collect();
            let new = Family::new(old.name.clone(), old.is_condensed_by_default, members);
            Arc::make_mut(&mut self.0).families.insert(place, Arc::new(new));
        }
    }

    /// The substance that a loaded species is a phase of. Files often write names in capitals.
    fn place_for(&self, stem: &str, species: &Species) -> Option<Place> {
        let key = species.formula().key();
        let named = Substance::listed_as(species.name()).map(|(named, _)| Place::BuiltIn(named));
        // The added tables have few of the isomers that an organic formula in a file can be.
        let is_organic = species.formula().count(Element::CARBON) > 0.0;
        let is_sure = |found: &Located| match found.reading {
            Reading::Guess => false,
            Reading::SumFormula if is_organic => {
                found.place.is_of_nasa() || self.0.families.contains_key(&found.place)
            }
            _ => true,
        };
        let surely_meant = || self.locate(stem).ok().filter(is_sure);
        let is_same = |place: &Place| !self.is_other_isomer(stem, species, *place);
        let meant = named.or_else(|| Some(surely_meant()?.place).filter(is_same));
        let is_namesake = |place: &Place| self.family(*place).name.eq_ignore_ascii_case(stem);
        // A second isomer from a file must not push out the first.
        let is_free = |place: &Place| {
            let is_rival = |other: &Species| {
                other.is_gas() && other.name() != species.name() && self.is_loaded(other)
            };
            !species.is_gas() || !self.family(*place).phases().any(is_rival)
        };
        let is_isomer = |place: &Place| self.has_formula(*place, species.formula());
        let new_namesake = || self.0.isomers.get(&key)?.get(&stem.to_ascii_lowercase()).copied();
        let mut built_in = substance::isomers(&key).into_iter().map(Place::BuiltIn);
        let namesake = built_in.find(is_namesake).or_else(new_namesake);
        namesake.filter(is_isomer).or(meant.filter(is_isomer).filter(is_free))
    }

    /// `OCS` is the database's COS, but `HCNO` is not its HNCO: their enthalpies tell.
    fn is_other_isomer(&self, stem: &str, species: &Species, place: Place) -> bool {
        let h = |species: &Species| species.h(T_STANDARD, &Context::default()).ok();
        let gas = self.family(place).phases().find(|other| other.is_gas());
        let is_spelled_out = Formula::parse(stem).is_ok_and(|formula| formula.to_string() != stem);
        let differs = |(known, own): (f64, f64)| (known - own).abs() > ISOMER_ENTHALPY;
        species.is_gas() && is_spelled_out && gas.and_then(h).zip(h(species)).is_some_and(differs)
    }

    /// A loaded solid replaces the built-in form of its name, or else all built-in solids.
    fn kept_beside(&self, species: &Species, place: Place, old: &Family) -> Vec<Member> {
        let name = respelled(species.name());
        let is_namesake = |other: &Species| respelled(other.name()) == name;
        let has_namesake =
            Substance::listed_as(&name).is_some_and(|named| Place::BuiltIn(named.0) == place);
        let is_replaced = |other: &Species| {
            let is_one_of_many = !other.is_added()
                && (self.is_loaded(other) || (has_namesake && other.phase() == Phase::Solid));
            other.phase() == species.phase()
                && (other.is_gas() || is_namesake(other) || !is_one_of_many)
        };
        old.members.iter().filter(|member| !is_replaced(&member.species)).cloned().collect()
    }

    fn is_loaded(&self, species: &Species) -> bool {
        self.0.places.contains_key(species.name())
    }
}
