//! The temperature at which the equilibrium has a given enthalpy, energy or entropy.
//!
//! Each of them rises with temperature, but jumps where a phase melts or boils and where two
//! fits meet. A value inside a jump belongs to a blend of the states on its two sides.

use super::system::{JUST_BELOW, System};
use super::{Equilibrium, EquilibriumError, Vessel};
use crate::numeric::root_between;
use crate::thermo::Context;
use crate::thermo::constants::R;
use crate::thermo::species::Species;

/// The temperatures that are searched, K.
const SEARCHED: (f64, f64) = (10.0, 1e5);
/// The error left in the held quantity, as the relative change of temperature that it is worth.
const HELD_RTOL: f64 = 1e-10;
/// States this close in relative temperature are the two sides of a jump.
const JUMP_WIDTH: f64 = 1e-13;
/// Cp/R per unit of the inventory: on the low side, so that a first stride passes the answer.
const HEAT_CAPACITY: f64 = 2.0;
/// The most that one stride changes the temperature by, as a factor.
const MAX_FACTOR: f64 = 8.0;
const MAX_STRIDES: usize = 200;

/// What is given besides pressure or volume.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Thermal {
    /// K.
    Temperature(f64),
    /// J.
    Enthalpy(f64),
    /// J.
    Energy(f64),
    /// J/K.
    Entropy(f64),
}

/// One verified state, or two at the same temperature with the share of the second.
pub enum Found {
    State(Equilibrium),
    Jump(Equilibrium, Equilibrium, f64),
}

struct Search<'a> {
    system: &'a mut System,
    thermal: Thermal,
    vessel: Vessel,
    context: &'a Context,
    /// The latest states below and above the held value, each with its excess.
    sides: [Option<(Equilibrium, f64)>; 2],
    found: Option<Found>,
}

/// Searches outwards from `t_feed`, which decides only where an onset allows two answers.
pub fn find_state(
    system: &mut System,
    thermal: Thermal,
    vessel: Vessel,
    t_feed: f64,
    context: &Context,
) -> Result<Found, EquilibriumError> {
    if let Thermal::Temperature(t) = thermal {
        return system.at(t, vessel, context).map(Found::State);
    }
    let start = system.last_found.filter(|_| system.onsets.is_empty()).unwrap_or(t_feed);
    let mut search = Search { system, thermal, vessel, context, sides: [None, None], found: None };
    let (from, to) = search.bracket(start)?;
    root_between(|t| search.excess(t), from, to)?;
    let found = search.found.ok_or(EquilibriumError::NoConvergence)?;
    let (Found::State(state) | Found::Jump(state, ..)) = &found;
    system.last_found = Some(state.t);
    Ok(found)
}

impl Search<'_> {
    /// Two temperatures with the answer between them. Where the way from `start` is barred by
    /// the range of some phase, the limits of the ranges serve as other starts.
    fn bracket(&mut self, start: f64) -> Result<(f64, f64), EquilibriumError> {
        use EquilibriumError::{NoTemperature, Surplus};
        let mut error = match self.stride_from(start) {
            Err(error @ (Surplus(_) | NoTemperature { .. })) => error,
            outcome => return outcome,
        };
        let ranges = self.system.candidates.condensed().iter().map(Species::range);
        for limit in ranges.flat_map(|(low, high)| [low, high]).collect::<Vec<f64>>() {
            match self.stride_from(limit) {
                Err(other @ NoTemperature { .. }) if matches!(error, Surplus(_)) => error = other,
                Err(Surplus(_) | NoTemperature { .. }) => {}
                outcome => return outcome,
            }
        }
        Err(error)
    }

    fn stride_from(&mut self, start: f64) -> Result<(f64, f64), EquilibriumError> {
        self.sides = [None, None];
        let mut from = start.clamp(SEARCHED.0, SEARCHED.1);
        let (mut excess, mut boldness) = (self.excess(from)?, 1.0);
        for _ in 0..MAX_STRIDES {
            let to = self.stride(from, boldness * excess);
            if excess == 0.0 {
                return Ok((from, from));
            } else if to == from {
                break;
            }
            match self.excess(to) {
                Ok(next) if next.signum() != excess.signum() => return Ok((from, to)),
                Ok(next) => (from, excess, boldness) = (to, next, 2.0 * boldness),
                // The phases that could hold the feed have no data there.
                Err(EquilibriumError::Surplus(_)) => boldness /= 4.0,
                Err(other) => return Err(other),
            }
        }
        Err(EquilibriumError::NoTemperature { is_hotter: excess < 0.0, limit: from })
    }

    /// The next temperature to try. A stride stops at an onset, so as to pass over no answer.
    fn stride(&self, from: f64, excess: f64) -> f64 {
        let factor = (1.0 - excess / self.per_ln_t(from)).clamp(1.0 / MAX_FACTOR, MAX_FACTOR);
        let stop_at = |to: f64, &onset: &f64| match onset * JUST_BELOW {
            just_below if from < just_below => to.min(just_below),
            _ if from > onset => to.max(onset),
            _ => to,
        };
        self.system.onsets.iter().fold((from * factor).clamp(SEARCHED.0, SEARCHED.1), stop_at)
    }

    /// Roughly how the held quantity grows with ln T.
    fn per_ln_t(&self, t: f64) -> f64 {
        let heat_capacity = HEAT_CAPACITY * R * self.system.inventory().unit;
        if matches!(self.thermal, Thermal::Entropy(_)) { heat_capacity } else { heat_capacity * t }
    }

    /// How far the equilibrium at `t` is above the held value: 0 once the answer is found.
    fn excess(&mut self, t: f64) -> Result<f64, EquilibriumError> {
        if self.found.is_some() {
            return Ok(0.0);
        } else if let Some((_, excess)) = self.sides.iter().flatten().find(|side| side.0.t == t) {
            return Ok(*excess);
        }
        let state = self.system.at(t, self.vessel, self.context)?;
        let excess = match self.thermal {
            Thermal::Temperature(t) => state.t - t,
            Thermal::Enthalpy(h) => state.h - h,
            Thermal::Energy(u) => state.u() - u,
            Thermal::Entropy(s) => state.s - s,
        };
        if excess.abs() <= HELD_RTOL * self.per_ln_t(t) {
            self.found = Some(Found::State(state));
            return Ok(0.0);
        }
        self.sides[usize::from(excess > 0.0)] = Some((state, excess));
        if let [Some((cold, below)), Some((hot, above))] = &self.sides
            && (hot.t - cold.t).abs() <= JUMP_WIDTH * t
        {
            self.found = Some(Found::Jump(cold.clone(), hot.clone(), below / (below - above)));
            return Ok(0.0);
        }
        Ok(excess)
    }
}

impl Found {
    pub fn into_equilibrium(self) -> Equilibrium {
        let (cold, hot, share) = match self {
            Self::State(state) => return state,
            Self::Jump(cold, hot, share) => (cold, hot, share),
        };
        let blend = |a: f64, b: f64| if a == b { a } else { (1.0 - share) * a + share * b };
        // A melting point is the limit of two ranges, and both phases exist only exactly there.
        let mut limits = cold.species.iter().flat_map(|s| [s.range().0, s.range().1]);
        Equilibrium {
            t: limits.find(|limit| (limit - cold.t).abs() < HELD_RTOL * cold.t).unwrap_or(cold.t),
            p: blend(cold.p, hot.p),
            h: blend(cold.h, hot.h),
            s: blend(cold.s, hot.s),
            moles: cold.moles.iter().zip(&hot.moles).map(|(&a, &b)| blend(a, b)).collect(),
            species: cold.species,
            potentials: Vec::new(),
        }
    }
}
