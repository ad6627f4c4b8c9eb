//! A feed for one or more reactions: the amount of each species, and the phase that it is in.

use super::models::Mixing;
use super::standard::ONE_MOLAR;
use super::{Law, Models, ReactionError, exact_sum, water};
use crate::thermo::Context;
use crate::thermo::constants::R;
use crate::thermo::equilibrium::{Equilibrium, Vessel};
use crate::thermo::feed::{Amount, Recipe};
use crate::thermo::species::Species;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Site {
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
    pub sites: Vec<Site>,
    /// The volume of the solution, m³.
    pub water: Option<f64>,
    pub is_flow: bool,
    pub models: Models,
    pub mixing: Mixing,
}

impl Charge {
    /// A real gas that is fed by partial pressures has other amounts than the ideal one.
    pub fn fill_to_pressure(
        &mut self,
        recipe: &Recipe,
        closed: (f64, f64),
    ) -> Result<(), ReactionError> {
        let (t, volume) = closed;
        let has_pressure = recipe.entries().iter().any(|e| matches!(e.1, Amount::Pressure(_)));
        let p = self.total(Site::Gas, &self.fed) * R * t / volume;
        if self.mixing.gas.is_some() && has_pressure && p > 0.0 {
            let factor = volume / self.composition(t, Vessel::Pressure(p), &self.fed)?.volume;
            let gases = self.fed.iter_mut().zip(&self.sites).filter(|e| *e.1 == Site::Gas);
            gases.for_each(|(moles, _)| *moles *= factor);
        }
        Ok(())
    }

    pub fn total(&self, phase: Site, amounts: &[f64]) -> f64 {
        let members = amounts.iter().zip(&self.sites).filter(|entry| *entry.1 == phase);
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
            self.sites[i] == Site::Excess && (is_solvent || amounts[i] <= 0.0)
        };
        let known = |i: usize| if is_unknown(&i) { 0.0 } else { amounts[i] };
        let present: Vec<_> =
            self.species.iter().cloned().zip((0..amounts.len()).map(known)).collect();
        let gas = self.total(Site::Gas, amounts);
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
