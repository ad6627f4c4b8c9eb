//! The temperature at which the equilibrium has a given enthalpy, energy or entropy.
//!
//! Each of them rises with temperature, but jumps where a phase melts or boils and where two
//! fits meet. A value inside a jump belongs to a blend of the states on its two sides.

use super::{Equilibrium, EquilibriumError};
use crate::numeric::root_between;
use crate::thermo::constants::R;

/// Takes a temperature on the limit of a range out of that range.
pub const JUST_BELOW: f64 = 1.0 - 1e-10;
/// The temperatures that are searched, K.
const SEARCHED: (f64, f64) = (10.0, 1e5);
/// The error left in the held quantity, as the relative change of temperature that it is worth.
const HELD_RTOL: f64 = 1e-10;
/// States this close in relative temperature are the two sides of a jump.
const JUMP_WIDTH: f64 = 1e-13;
/// Cp/R per mole of the scale: on the low side, so that a first stride passes the answer.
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
    Jump(Box<[Equilibrium; 2]>, f64),
}

/// The temperatures at which the data of condensed phases begin and end, K.
#[derive(Debug, Default)]
pub struct Landmarks {
    /// Where a substance begins with a phase that is not extrapolated. It appears there on
    /// heating, so the enthalpy falls.
    pub onsets: Vec<f64>,
    pub limits: Vec<f64>,
}

type StateAt<'a> = &'a mut dyn FnMut(f64) -> Result<Equilibrium, EquilibriumError>;

struct Search<'a> {
    at: StateAt<'a>,
    thermal: Thermal,
    /// Roughly the amount of matter, mol.
    scale: f64,
    landmarks: &'a Landmarks,
    /// The latest states below and above the held value, each with its excess.
    sides: [Option<(Equilibrium, f64)>; 2],
    found: Option<Found>,
}

/// The state with the held value, among those that `at` gives for each temperature. They all
/// list the same species, and `scale` is roughly their amount in mol.
pub fn find_state<E: From<EquilibriumError>>(
    mut at: impl FnMut(f64) -> Result<Equilibrium, E>,
    thermal: Thermal,
    start: f64,
    scale: f64,
) -> Result<Equilibrium, E> {
    let mut failure = None;
    let mut keeping_failure = |t| {
        at(t).map_err(|error| {
            failure = Some(error);
            EquilibriumError::NoConvergence
        })
    };
    let found = search(&mut keeping_failure, thermal, start, scale, &Landmarks::default());
    found.map(Found::into_equilibrium).map_err(|error| failure.unwrap_or_else(|| error.into()))
}

/// Searches outwards from `start`.
pub fn search<'a>(
    at: StateAt<'a>,
    thermal: Thermal,
    start: f64,
    scale: f64,
    landmarks: &'a Landmarks,
) -> Result<Found, EquilibriumError> {
    if let Thermal::Temperature(t) = thermal {
        return at(t).map(Found::State);
    }
    let mut search = Search { at, thermal, scale, landmarks, sides: [None, None], found: None };
    let (from, to) = search.bracket(start)?;
    root_between(|t| search.excess(t), from, to)?;
    search.found.ok_or(EquilibriumError::NoConvergence)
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
        for &limit in &self.landmarks.limits {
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
        self.landmarks.onsets.iter().fold((from * factor).clamp(SEARCHED.0, SEARCHED.1), stop_at)
    }

    /// Roughly how the held quantity grows with ln T.
    fn per_ln_t(&self, t: f64) -> f64 {
        let heat_capacity = HEAT_CAPACITY * R * self.scale;
        if matches!(self.thermal, Thermal::Entropy(_)) { heat_capacity } else { heat_capacity * t }
    }

    /// How far the equilibrium at `t` is above the held value: 0 once the answer is found.
    fn excess(&mut self, t: f64) -> Result<f64, EquilibriumError> {
        if self.found.is_some() {
            return Ok(0.0);
        } else if let Some((_, excess)) = self.sides.iter().flatten().find(|side| side.0.t == t) {
            return Ok(*excess);
        }
        let state = (self.at)(t)?;
        let excess = match self.thermal {
            Thermal::Temperature(t) => state.t - t,
            Thermal::Enthalpy(h) => state.enthalpy()? - h,
            Thermal::Energy(u) => state.energy()? - u,
            Thermal::Entropy(s) => state.entropy()? - s,
        };
        if excess.abs() <= HELD_RTOL * self.per_ln_t(t) {
            self.found = Some(Found::State(state));
            return Ok(0.0);
        }
        self.sides[usize::from(excess > 0.0)] = Some((state, excess));
        if let [Some((cold, below)), Some((hot, above))] = &self.sides
            && (hot.t - cold.t).abs() <= JUMP_WIDTH * t
        {
            self.found =
                Some(Found::Jump(Box::new([cold.clone(), hot.clone()]), below / (below - above)));
            return Ok(0.0);
        }
        Ok(excess)
    }
}

impl Found {
    pub fn into_equilibrium(self) -> Equilibrium {
        let ([cold, hot], share) = match self {
            Self::State(state) => return state,
            Self::Jump(sides, share) => (*sides, share),
        };
        let blend = |a: f64, b: f64| if a == b { a } else { (1.0 - share) * a + share * b };
        let blend_known = |a: Option<f64>, b: Option<f64>| Some(blend(a?, b?));
        // A melting point is the limit of two ranges, and both phases exist only exactly there.
        let mut limits = cold.species.iter().flat_map(|s| [s.range().0, s.range().1]);
        let limit = limits.find(|limit| (limit - cold.t).abs() < HELD_RTOL * cold.t);
        Equilibrium {
            t: limit.unwrap_or(cold.t),
            p: blend(cold.p, hot.p),
            volume: blend(cold.volume, hot.volume),
            h: blend_known(cold.h, hot.h),
            s: blend_known(cold.s, hot.s),
            extent: blend_known(cold.extent, hot.extent),
            moles: cold.moles.iter().zip(&hot.moles).map(|(&a, &b)| blend(a, b)).collect(),
            potentials: Vec::new(),
            ..cold
        }
    }
}
