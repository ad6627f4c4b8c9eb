//! From the amounts that reactions reach to an equilibrium, at a held temperature or without heat.

use super::charge::{Charge, Site};
use super::error::StateError;
use super::loader::{Load, Loader};
use super::names::Cast;
use super::{Law, ReactionError, ph};
use crate::thermo::Context;
use crate::thermo::constants::BAR;
use crate::thermo::equilibrium::{
    Equilibrium, EquilibriumError, Hold, Thermal, Vessel, find_state,
};
use crate::thermo::species::{Library, Species};

/// The state of a feed, and what its equilibrium shares with it.
#[derive(Clone, Copy, Debug)]
pub struct Reactor {
    /// K.
    pub t: f64,
    pub vessel: Vessel,
    /// Left open, the temperature and the vessel are held.
    pub hold: Option<Hold>,
    /// The final pressure or volume, if it is not that of the feed.
    pub to: Option<Vessel>,
}

/// Where reactions come to rest.
pub struct Settled {
    /// Of each species of the charge, mol.
    pub amounts: Vec<f64>,
    /// Of each reaction, mol.
    pub extents: Vec<f64>,
}

pub type Solve<'a> = &'a dyn Fn(&Charge, f64, Vessel, &Context) -> Result<Settled, ReactionError>;

/// Reactions with the way to solve them.
pub struct Run<'a> {
    pub cast: &'a Cast,
    pub laws: &'a [Law<'a>],
    pub solve: Solve<'a>,
    pub library: &'a Library,
}

impl Run<'_> {
    pub fn equilibrium(
        &self,
        load: Option<&Load>,
        reactor: Reactor,
        context: &Context,
    ) -> Result<Equilibrium, ReactionError> {
        let Reactor { t, vessel, .. } = reactor;
        let closed = match vessel {
            Vessel::Pressure(_) => None,
            Vessel::Volume(volume) if volume > 0.0 && volume.is_finite() => Some((t, volume)),
            Vessel::Volume(volume) => return Err(EquilibriumError::Volume(volume).into()),
        };
        let loader = Loader { cast: self.cast, closed, keeps_phases: false, library: self.library };
        let charge = loader.charge(load, context)?;
        charge.warn_if_none_can_run(self.laws, context);
        let as_given = if closed.is_some() { Hold::TV } else { Hold::TP };
        let state = match reactor.hold.unwrap_or(as_given) {
            hold if hold == as_given && reactor.to.is_none() => {
                self.at(&charge, t, vessel, context)
            }
            hold => {
                let feed = Loader { keeps_phases: true, ..loader }.charge(load, &context.quiet());
                self.held(&charge, feed.as_ref().unwrap_or(&charge), hold, reactor, context)
            }
        }?;
        charge.warn_of_doubts(self.laws, &state, context)?;
        Ok(state)
    }

    fn held(
        &self,
        charge: &Charge,
        feed: &Charge,
        hold: Hold,
        reactor: Reactor,
        context: &Context,
    ) -> Result<Equilibrium, ReactionError> {
        let Reactor { t, vessel, to, .. } = reactor;
        if hold.keeps_temperature() {
            let start = feed.composition(t, vessel, &feed.fed)?;
            return self.at(charge, t, hold.vessel(to, start.p, start.volume)?, context);
        }
        if let Some(lack) = lack_of_heat(charge) {
            return Err(StateError::NoHeatCapacity(hold.name(), lack).into());
        }
        let start = self.with_heat(feed, t, vessel, &feed.fed, &[], context)?;
        let thermal = match hold {
            Hold::UV => Thermal::Energy(start.energy()?),
            Hold::SP | Hold::SV => Thermal::Entropy(start.entropy()?),
            _ => Thermal::Enthalpy(start.enthalpy()?),
        };
        let vessel = hold.vessel(to, start.p, start.volume)?;
        let at = |t, context: &Context| {
            let Settled { amounts, extents } = (self.solve)(charge, t, vessel, context)?;
            self.with_heat(charge, t, vessel, &amounts, &extents, context)
        };
        let quiet = context.quiet();
        let state = find_state(|t| at(t, &quiet), thermal, t, charge.fed.iter().sum())?;
        // Only now may an extrapolation warn.
        at(state.t, context)?;
        Ok(state)
    }

    /// The equilibrium at a temperature. It has an enthalpy and an entropy if the data give them.
    fn at(
        &self,
        charge: &Charge,
        t: f64,
        vessel: Vessel,
        context: &Context,
    ) -> Result<Equilibrium, ReactionError> {
        let Settled { amounts, extents } = (self.solve)(charge, t, vessel, context)?;
        let with_heat = |context| self.with_heat(charge, t, vessel, &amounts, &extents, context);
        let quiet = context.quiet();
        let state = match self.laws.iter().all(|law| law.reaction.is_of_data()) {
            _ if lack_of_heat(charge).is_some() => None,
            true => Some(with_heat(context)?),
            // Given constants need no data, so poor ones cost the totals and no warning.
            false => with_heat(&quiet).ok().filter(|_| quiet.take_warnings().is_empty()),
        };
        let mut state = state.map_or_else(|| charge.composition(t, vessel, &amounts), Ok)?;
        state.extent = self.only_extent(&extents);
        let solve = |charge: &Charge| Ok((self.solve)(charge, t, vessel, &quiet)?.amounts);
        state.ph = ph::of(charge, &amounts, self.laws, t, solve, context);
        Ok(state)
    }

    /// The totals are the species' own, and for each reaction what its given changes add to those.
    fn with_heat(
        &self,
        charge: &Charge,
        t: f64,
        vessel: Vessel,
        amounts: &[f64],
        extents: &[f64],
        context: &Context,
    ) -> Result<Equilibrium, ReactionError> {
        let mut state = charge.state(t, vessel, amounts, |p, amounts| {
            // A vessel without gas has no pressure, and solids and liquids need none.
            let mut state = Equilibrium::new(t, if p > 0.0 { p } else { BAR }, amounts, context)?;
            state.p = p;
            Ok(state)
        })?;
        for (law, extent) in self.laws.iter().zip(extents) {
            if !law.reaction.is_of_data() {
                let dh = law.dh(t, context)? - law.reaction.dh_of_data(t, context)?;
                let dg = law.dg(t, context)? - law.reaction.dg_of_data(t, context)?;
                state.h = state.h.map(|h| h + extent * dh);
                state.s = state.s.map(|s| s + extent * (dh - dg) / t);
            }
        }
        state.extent = self.only_extent(extents);
        Ok(state)
    }

    fn only_extent(&self, extents: &[f64]) -> Option<f64> {
        extents.first().copied().filter(|_| self.laws.len() == 1)
    }
}

/// Why the enthalpy of a charge is not known.
fn lack_of_heat(charge: &Charge) -> Option<String> {
    let lacking = charge.species.iter().find(|species| !species.has_data()).map(Species::label);
    let in_excess = charge.sites.iter().position(|site| *site == Site::Excess);
    match (lacking, in_excess) {
        (Some(lacking), _) => Some(format!("there are no data for {lacking}")),
        _ if charge.water.is_some() => Some("the water is in excess".into()),
        (_, Some(place)) => Some(format!("{} is in excess", charge.species[place].label())),
        _ => None,
    }
}
