//! The temperature at which the equilibrium has a given enthalpy, energy or entropy.
//!
//! Each of them rises with temperature, but jumps where a phase melts or boils and where two
//! fits meet. Newton steps with the heat capacity come first, and a bracket where they fail.
//! A value inside a jump belongs to a blend of the states on its two sides.

mod reached;
mod steps;

pub use reached::Reached;

use super::{Equilibrium, EquilibriumError};
use steps::Search;

/// Takes a temperature on the limit of a range out of that range.
pub const JUST_BELOW: f64 = 1.0 - 1e-10;
/// The temperatures that are searched, K.
const SEARCHED: (f64, f64) = (10.0, 1e5);
/// The error left in the held quantity, as the relative change of temperature that it is worth.
const HELD_RTOL: f64 = 1e-10;
/// The most that an earlier answer is extrapolated by, in relative temperature.
const TRAIL_REACH: f64 = 0.1;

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

/// The temperatures at which the data of condensed phases begin and end, K.
#[derive(Debug, Default)]
pub struct Landmarks {
    /// Where a substance begins with a phase that is not extrapolated. It appears there on
    /// heating, so the enthalpy falls.
    pub onsets: Vec<f64>,
    pub limits: Vec<f64>,
}

/// Where a search ended, as a start for the next one.
#[derive(Clone, Copy, Debug)]
pub struct Trail {
    t: f64,
    thermal: Thermal,
    /// The rise of the held quantity with ln T.
    per_ln_t: f64,
}

/// The states among which one is searched. They all list the same species.
pub trait Isotherms {
    fn at(&mut self, t: f64) -> Result<Equilibrium, EquilibriumError>;

    /// Of the last state, with its reactions and in its vessel, J/K.
    fn heat_capacity(&mut self) -> Option<f64> {
        None
    }
}

impl<F: FnMut(f64) -> Result<Equilibrium, EquilibriumError>> Isotherms for F {
    fn at(&mut self, t: f64) -> Result<Equilibrium, EquilibriumError> {
        self(t)
    }
}

/// The state with the held value, among those that `at` gives for each temperature. They all
/// list the same species, and `scale` is roughly their amount in mol.
pub fn find_state<E: From<EquilibriumError>>(
    mut at: impl FnMut(f64) -> Result<Equilibrium, E>,
    thermal: Thermal,
    start: f64,
    scale: f64,
) -> Result<Equilibrium, E> {
    // A failure bars that temperature, and is reported only if there is no way around it.
    let mut failure = None;
    let mut keeping_failure = |t| {
        at(t).map_err(|error| {
            failure = Some(error);
            EquilibriumError::Surplus(Vec::new())
        })
    };
    let landmarks = Landmarks::default();
    let found = search(&mut keeping_failure, thermal, start, scale, &landmarks, &mut None);
    found.map(Reached::into_equilibrium).map_err(|error| failure.unwrap_or_else(|| error.into()))
}

/// Searches outwards from `t_feed`, which decides only where an onset allows two answers.
pub fn search(
    isotherms: &mut dyn Isotherms,
    thermal: Thermal,
    t_feed: f64,
    scale: f64,
    landmarks: &Landmarks,
    trail: &mut Option<Trail>,
) -> Result<Reached, EquilibriumError> {
    if let Thermal::Temperature(t) = thermal {
        return isotherms.at(t).map(Reached::State);
    }
    let is_same_stretch = |&t: &f64| landmarks.onsets.iter().all(|&at| (t < at) == (t_feed < at));
    let start = trail.map(|trail| trail.guess(thermal)).filter(is_same_stretch).unwrap_or(t_feed);
    let start = start.clamp(SEARCHED.0, SEARCHED.1);
    let sides = [None, None];
    let mut search =
        Search { isotherms, thermal, scale, landmarks, sides, slope: None, found: None };
    search.run(start)?;
    let found = search.found.ok_or(EquilibriumError::NoConvergence)?;
    let t = match &found {
        Reached::State(state) => state.t,
        Reached::Jump(sides, _) => sides[0].t,
    };
    let per_ln_t = search.slope.or(trail.map(|trail| trail.per_ln_t)).unwrap_or(f64::INFINITY);
    *trail = Some(Trail { t, thermal, per_ln_t });
    Ok(found)
}

impl Trail {
    fn guess(self, thermal: Thermal) -> f64 {
        use Thermal::{Energy, Enthalpy, Entropy};
        let change = match (self.thermal, thermal) {
            (Enthalpy(old), Enthalpy(new))
            | (Energy(old), Energy(new))
            | (Entropy(old), Entropy(new)) => (new - old) / self.per_ln_t,
            _ => 0.0,
        };
        if change.abs() < TRAIL_REACH { self.t * (1.0 + change) } else { self.t }
    }
}
