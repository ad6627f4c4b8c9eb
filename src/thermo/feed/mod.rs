//! What is put in: a `Recipe` as it is written, and a `Feed` of amounts and masses.

mod air;
mod error;
mod recipe;
mod text;

pub use air::{AIR, fuel_air, with_air_apart};
pub use error::FeedError;
pub use recipe::{Amount, Dose, Recipe};

use crate::thermo::constants::R;
use crate::thermo::species::Species;

#[derive(Clone, Debug, PartialEq)]
struct Portion {
    name: String,
    /// The species itself, in a feed that was a stream or a result.
    species: Option<Species>,
    /// Mol, or kg.
    value: f64,
    is_mass: bool,
}

/// Checked amounts by name. The names are looked up later, since a reaction has its own.
#[derive(Clone, Debug, PartialEq)]
pub struct Feed {
    portions: Vec<Portion>,
    is_flow: bool,
}

impl Recipe {
    /// Refuses concentrations and pressures, and a recipe of nothing.
    pub fn into_feed(self) -> Result<Feed, FeedError> {
        let feed = self.portioned(None)?;
        let is_empty = feed.portions.iter().all(|portion| portion.value == 0.0);
        if is_empty { Err(FeedError::Empty) } else { Ok(feed) }
    }

    /// What fills a vessel of `volume` m³ at `t`, which may be nothing. Gases are ideal.
    pub fn in_vessel(self, t: f64, volume: f64) -> Result<Feed, FeedError> {
        if self.is_flow {
            Err(FeedError::FlowIntoVessel)
        } else {
            self.portioned(Some((t, volume)))
        }
    }

    fn portioned(self, vessel: Option<(f64, f64)>) -> Result<Feed, FeedError> {
        let mut portions = Vec::with_capacity(self.entries.len());
        for (name, amount) in self.entries {
            let value = match (amount, vessel) {
                (Amount::Plain(value) | Amount::Moles(value) | Amount::Kilograms(value), _) => {
                    Ok(value)
                }
                (Amount::Concentration(c), Some((_, volume))) => Ok(c * volume),
                (Amount::Pressure(p), Some((t, volume))) => Ok(p * volume / (R * t)),
                (Amount::Concentration(_), None) => Err("concentration"),
                (Amount::Pressure(_), None) => Err("pressure"),
                (Amount::Molality(_), _) => Err("molality"),
            };
            let value =
                value.map_err(|kind| FeedError::NotAnAmount { name: name.clone(), kind })?;
            let is_mass = matches!(amount, Amount::Kilograms(_));
            portions.push(Portion { name, species: None, value, is_mass });
        }
        Ok(Feed { portions, is_flow: self.is_flow })
    }
}

impl Feed {
    pub fn parse(text: &str) -> Result<Self, FeedError> {
        Recipe::parse(text)?.into_feed()
    }

    /// The phases that are present, with their amounts in mol or mol/s.
    pub fn of_species<'a>(
        amounts: impl Iterator<Item = (&'a Species, f64)>,
        is_flow: bool,
    ) -> Result<Self, FeedError> {
        let mut portions = Vec::new();
        for (species, value) in amounts.filter(|entry| entry.1 > 0.0) {
            let name = species.label();
            portions.push(Portion { name, species: Some(species.clone()), value, is_mass: false });
        }
        if portions.is_empty() { Err(FeedError::Empty) } else { Ok(Self { portions, is_flow }) }
    }

    /// The same amounts by name alone.
    pub fn into_recipe(self) -> Recipe {
        let entry = |Portion { name, value, is_mass, .. }| {
            (name, if is_mass { Amount::Kilograms(value) } else { Amount::Moles(value) })
        };
        Recipe { entries: self.portions.into_iter().map(entry).collect(), is_flow: self.is_flow }
    }

    /// Whether the amounts are per second.
    pub fn is_flow(&self) -> bool {
        self.is_flow
    }

    /// Whether the user wrote its names, as against taking it from a stream or a result.
    pub fn is_written(&self) -> bool {
        self.portions.iter().all(|portion| portion.species.is_none())
    }

    /// The moles of each species, zeros included. Names for the same species add up. What came
    /// from a stream or a result stays itself where `find` does not know its name.
    pub fn resolve<E>(
        &self,
        mut find: impl FnMut(&str) -> Result<Species, E>,
    ) -> Result<Vec<(Species, f64)>, E> {
        self.resolve_with(|name, own| find(name).or_else(|error| own.cloned().ok_or(error)))
    }

    /// The same, where `find` also gets the species of an entry that has one.
    pub fn resolve_with<E>(
        &self,
        mut find: impl FnMut(&str, Option<&Species>) -> Result<Species, E>,
    ) -> Result<Vec<(Species, f64)>, E> {
        let mut amounts: Vec<(Species, f64)> = Vec::with_capacity(self.portions.len());
        for Portion { name, species, value, is_mass } in &self.portions {
            let species = find(name, species.as_ref())?;
            let moles = if *is_mass { value / species.molar_mass() } else { *value };
            add_to(&mut amounts, species, moles);
        }
        Ok(amounts)
    }
}

/// Adds to the entry of this key, or makes one.
pub fn add_to<K: PartialEq>(amounts: &mut Vec<(K, f64)>, key: K, moles: f64) {
    match amounts.iter_mut().find(|entry| entry.0 == key) {
        Some(entry) => entry.1 += moles,
        None => amounts.push((key, moles)),
    }
}
