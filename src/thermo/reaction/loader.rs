//! From a feed as it is written to the charge of a reactor.

use super::charge::{Charge, Site};
use super::error::StateError;
use super::models::Mixing;
use super::names::Cast;
use super::placeholder::is_placeholder;
use super::{ReactionError, water};
use crate::thermo::Context;
use crate::thermo::feed::{Amount, Feed, Recipe, with_air_apart};
use crate::thermo::species::{Library, Phase, Species};

/// The vessel where none is given, and the water under a held pressure, m³.
pub const ONE_LITRE: f64 = 1e-3;

/// What is put in.
#[derive(Clone, Debug)]
pub enum Load {
    Written(Recipe),
    /// Of a stream or a result.
    Contents(Feed),
}

/// Reads a load for a cast.
#[derive(Clone, Copy)]
pub struct Loader<'a> {
    pub cast: &'a Cast,
    /// The temperature and the volume of a closed vessel.
    pub closed: Option<(f64, f64)>,
    /// Whether a substance stays in the phase in which it is fed, as it does for the feed's heat.
    pub keeps_phases: bool,
    pub library: &'a Library,
}

impl Loader<'_> {
    /// With no load, the reactants are fed in their written amounts.
    pub fn charge(self, load: Option<&Load>, context: &Context) -> Result<Charge, ReactionError> {
        let cast = self.cast;
        let mut species = cast.species.clone();
        let (mut fed, is_flow) = match load {
            None => (cast.written.iter().copied().map(Some).collect(), false),
            Some(Load::Written(recipe)) => (vec![None; species.len()], recipe.is_flow()),
            Some(Load::Contents(feed)) => (vec![None; species.len()], feed.is_flow()),
        };
        for (one, moles) in load.map_or(Ok(Vec::new()), |load| self.amounts(load, context))? {
            match species.iter().position(|known| *known == one) {
                Some(place) => *fed[place].get_or_insert(0.0) += moles,
                None => {
                    species.push(one);
                    fed.push(Some(moles));
                }
            }
        }
        let is_in_excess =
            |i: usize| self.closed.is_some() && fed[i].is_none() && cast.written[i] > 0.0;
        let sites = species.iter().enumerate().map(|(i, one)| self.site(one, is_in_excess(i)));
        let sites = sites.collect::<Result<Vec<_>, _>>()?;
        let amount = |(fed, site): (&Option<f64>, &Site)| {
            fed.filter(|_| *site != Site::Excess).unwrap_or(0.0)
        };
        let mut charge = Charge {
            fed: fed.iter().zip(&sites).map(amount).collect(),
            water: cast.milieu.is_water.then(|| self.closed.map_or(ONE_LITRE, |closed| closed.1)),
            is_flow,
            models: cast.models,
            mixing: Mixing::new(cast.models, &species)?,
            species,
            sites,
        };
        if let (Some(Load::Written(recipe)), Some(closed)) = (load, self.closed) {
            charge.fill_to_pressure(recipe, closed)?;
        }
        Ok(charge)
    }

    fn site(self, species: &Species, is_in_excess: bool) -> Result<Site, StateError> {
        Ok(match species.phase() {
            Phase::Gas => Site::Gas,
            Phase::Aqueous if water::is_electron(species) => return Err(StateError::HalfReaction),
            Phase::Aqueous => Site::Solute,
            _ if self.cast.milieu.is_water && water::is_liquid_water(species) => Site::Excess,
            Phase::Liquid if self.cast.models.mixes_liquids() => Site::Liquid,
            _ if is_in_excess => Site::Excess,
            _ => Site::Pure,
        })
    }

    /// The moles of each species. Air is taken apart, so that its oxygen and nitrogen can react.
    fn amounts(self, load: &Load, context: &Context) -> Result<Vec<(Species, f64)>, ReactionError> {
        let (feed, entries) = match load {
            Load::Written(recipe) => (self.feed(recipe)?, recipe.entries()),
            Load::Contents(feed) if feed.is_flow() && self.closed.is_some() => {
                (self.feed(&feed.clone().into_recipe())?, &[][..])
            }
            Load::Contents(feed) => (feed.clone(), &[][..]),
        };
        let find = |name: &str, own: Option<&Species>| {
            let amount = entries.iter().find(|entry| entry.0 == name).map(|entry| entry.1);
            self.species(name, own, amount, context)
        };
        let mut whole = feed.resolve_with(find)?;
        if self.cast.species.iter().all(|species| species.name() != "Air") {
            whole = with_air_apart(whole, |name| find(name, None))?;
        }
        let mut amounts = Vec::new();
        for (species, moles) in whole {
            match self.cast.ions_of(&species, self.library)? {
                Some(ions) => amounts.extend(ions.into_iter().map(|(ion, n)| (ion, n * moles))),
                None => amounts.push((species, moles)),
            }
        }
        Ok(amounts)
    }

    fn feed(self, recipe: &Recipe) -> Result<Feed, ReactionError> {
        let has_pressure = recipe.entries().iter().any(|e| matches!(e.1, Amount::Pressure(_)));
        Ok(match self.closed {
            Some((t, volume)) => recipe.clone().in_vessel(t, volume)?,
            // The temperature serves partial pressures alone.
            None if self.cast.milieu.is_water && !has_pressure => {
                recipe.clone().in_vessel(f64::NAN, ONE_LITRE)?
            }
            None => recipe.clone().into_feed()?,
        })
    }

    fn species(
        self,
        name: &str,
        itself: Option<&Species>,
        amount: Option<Amount>,
        context: &Context,
    ) -> Result<Species, ReactionError> {
        let mut own = self.cast.own(name, amount, self.library)?;
        if own.is_none() && !self.keeps_phases {
            own = self.cast.in_another_phase(name, self.library, context)?;
        }
        let species = match own.or_else(|| itself.cloned()) {
            Some(species) => species,
            None => self.cast.inert(name, amount, self.library, context)?,
        };
        match amount {
            Some(Amount::Pressure(_)) if !species.is_gas() => Err(StateError::NoGas(name.into()))?,
            Some(Amount::Kilograms(_)) if is_placeholder(&species) => {
                Err(StateError::NoMass(name.into()))?
            }
            _ => Ok(species),
        }
    }
}
