//! A feed for one or more reactions: the amount of each species, and the phase that it is in.

use super::error::StateError;
use super::models::Mixing;
use super::names::Cast;
use super::placeholder::is_placeholder;
use super::standard::ONE_MOLAR;
use super::{Law, Models, ReactionError, exact_sum, water};
use crate::thermo::Context;
use crate::thermo::constants::R;
use crate::thermo::equilibrium::{Equilibrium, Vessel};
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

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    Gas,
    Solute,
    /// In the solution of liquids.
    Liquid,
    Pure,
    /// The solvent, or a solid or liquid of which there is always more.
    Excess,
}

#[derive(Clone, Debug)]
pub struct Charge {
    /// Those of the equations, then the inert ones.
    pub species: Vec<Species>,
    /// Mol. Zero for what is in excess.
    pub fed: Vec<f64>,
    pub places: Vec<Place>,
    /// The volume of the solution, m³.
    pub water: Option<f64>,
    pub is_flow: bool,
    pub models: Models,
    pub mixing: Mixing,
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
        let places = species.iter().enumerate().map(|(i, one)| self.place(one, is_in_excess(i)));
        let places = places.collect::<Result<Vec<_>, _>>()?;
        let amount = |(fed, place): (&Option<f64>, &Place)| {
            fed.filter(|_| *place != Place::Excess).unwrap_or(0.0)
        };
        let mut charge = Charge {
            fed: fed.iter().zip(&places).map(amount).collect(),
            water: cast.medium.is_water.then(|| self.closed.map_or(ONE_LITRE, |closed| closed.1)),
            is_flow,
            models: cast.models,
            mixing: Mixing::new(cast.models, &species)?,
            species,
            places,
        };
        if let (Some(Load::Written(recipe)), Some(closed)) = (load, self.closed) {
            charge.fill_to_pressure(recipe, closed)?;
        }
        Ok(charge)
    }

    fn place(self, species: &Species, is_in_excess: bool) -> Result<Place, StateError> {
        Ok(match species.phase() {
            Phase::Gas => Place::Gas,
            Phase::Aqueous if water::is_electron(species) => return Err(StateError::HalfReaction),
            Phase::Aqueous => Place::Solute,
            _ if self.cast.medium.is_water && water::is_liquid_water(species) => Place::Excess,
            Phase::Liquid if self.cast.models.mixes_liquids() => Place::Liquid,
            _ if is_in_excess => Place::Excess,
            _ => Place::Pure,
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
            None if self.cast.medium.is_water && !has_pressure => {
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

impl Charge {
    /// A real gas that is fed by partial pressures has other amounts than the ideal one.
    fn fill_to_pressure(
        &mut self,
        recipe: &Recipe,
        closed: (f64, f64),
    ) -> Result<(), ReactionError> {
        let (t, volume) = closed;
        let has_pressure = recipe.entries().iter().any(|e| matches!(e.1, Amount::Pressure(_)));
        let p = self.total(Place::Gas, &self.fed) * R * t / volume;
        if self.mixing.gas.is_some() && has_pressure && p > 0.0 {
            let factor = volume / self.composition(t, Vessel::Pressure(p), &self.fed)?.volume;
            let gases = self.fed.iter_mut().zip(&self.places).filter(|e| *e.1 == Place::Gas);
            gases.for_each(|(moles, _)| *moles *= factor);
        }
        Ok(())
    }

    pub fn total(&self, phase: Place, amounts: &[f64]) -> f64 {
        let members = amounts.iter().zip(&self.places).filter(|entry| *entry.1 == phase);
        members.fold(0.0, |sum, entry| sum + entry.0)
    }

    /// ln K in the terms of the charge: by mole fractions in an open gas, and by amounts in mol in
    /// a closed gas and in water.
    pub fn ln_k(
        &self,
        law: Law,
        t: f64,
        vessel: Vessel,
        context: &Context,
    ) -> Result<f64, ReactionError> {
        let ln_k = match vessel {
            Vessel::Pressure(p) => law.ln_k(t, p, context)? - law.compression(t, p, context)?,
            Vessel::Volume(volume) => law.ln_k(t, R * t / volume, context)?,
        };
        let Some(volume) = self.water else { return Ok(ln_k) };
        let solutes = law.reaction.changing().filter(|term| water::is_solute(term.0));
        Ok(ln_k + exact_sum(solutes.map(|term| term.1)) * (volume * ONE_MOLAR).ln())
    }

    /// The state of these amounts, without its enthalpy and entropy.
    pub fn composition(
        &self,
        t: f64,
        vessel: Vessel,
        amounts: &[f64],
    ) -> Result<Equilibrium, ReactionError> {
        self.state(t, vessel, amounts, |p, amounts| Ok(Equilibrium::of_amounts(t, p, amounts)))
    }

    /// The state that `ideal` makes of a pressure and the amounts, corrected by the models.
    pub fn state(
        &self,
        t: f64,
        vessel: Vessel,
        amounts: &[f64],
        ideal: impl Fn(f64, &[(Species, f64)]) -> Result<Equilibrium, ReactionError>,
    ) -> Result<Equilibrium, ReactionError> {
        // What was in excess and has only been formed has a known amount after all.
        let is_unknown = |&i: &usize| {
            let is_solvent = self.water.is_some() && water::is_liquid_water(&self.species[i]);
            self.places[i] == Place::Excess && (is_solvent || amounts[i] <= 0.0)
        };
        let known = |i: usize| if is_unknown(&i) { 0.0 } else { amounts[i] };
        let present: Vec<_> =
            self.species.iter().cloned().zip((0..amounts.len()).map(known)).collect();
        let gas = self.total(Place::Gas, amounts);
        let p = match vessel {
            Vessel::Pressure(p) => p,
            Vessel::Volume(volume) => gas * R * t / volume,
        };
        let mut state = ideal(p, &present)?;
        match (vessel, self.water) {
            (Vessel::Volume(volume), _) => state.volume = volume,
            (_, Some(volume)) if gas == 0.0 => state.volume = volume,
            _ => {}
        }
        state.is_flow = self.is_flow;
        state.water = self.water;
        let excess = state.amounts().enumerate().filter(|entry| is_unknown(&entry.0));
        state.in_excess = excess.map(|(_, (species, _))| species.clone()).collect();
        self.mixing.correct(&mut state, vessel)?;
        Ok(state)
    }
}
