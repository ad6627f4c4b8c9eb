//! The steps of a search for a temperature.

use super::{HELD_RTOL, Isotherms, JUST_BELOW, Landmarks, Reached, SEARCHED, Thermal};
use crate::numeric::root_between;
use crate::thermo::constants::R;
use crate::thermo::equilibrium::{Equilibrium, EquilibriumError};
use crate::thermo::species::SpeciesError;

/// States this close in relative temperature are the two sides of a jump.
const JUMP_WIDTH: f64 = 1e-13;
/// Cp/R per mole of the scale: on the low side, so that a first stride passes the answer.
const HEAT_CAPACITY: f64 = 2.0;
/// The most that one stride changes the temperature by, as a factor.
const MAX_FACTOR: f64 = 8.0;
const NEWTON_STEPS: usize = 10;
const MAX_STRIDES: usize = 200;

pub struct Search<'a> {
    pub isotherms: &'a mut dyn Isotherms,
    pub thermal: Thermal,
    /// Roughly the amount of matter, mol.
    pub scale: f64,
    pub landmarks: &'a Landmarks,
    /// The latest states below and above the held value, each with its excess.
    pub sides: [Option<(Equilibrium, f64)>; 2],
    /// The latest rise of the held quantity with ln T that a Newton step has used.
    pub slope: Option<f64>,
    pub found: Option<Reached>,
}

/// Whether the error is only that the phases which could hold the feed are not to be had at that
/// temperature.
fn is_barred(error: &EquilibriumError) -> bool {
    use EquilibriumError::{Condenses, Species, Surplus, TooDense, Unsettled};
    matches!(
        error,
        Surplus(_) | Condenses | TooDense | Unsettled | Species(SpeciesError::OutOfRange { .. })
    )
}

impl Search<'_> {
    pub fn run(&mut self, start: f64) -> Result<(), EquilibriumError> {
        match self.newton_steps(start) {
            Err(error) if !is_barred(&error) => return Err(error),
            _ if self.found.is_some() => return Ok(()),
            _ => {}
        }
        let (from, to) = match &self.sides {
            [Some(cold), Some(hot)] => (cold.0.t, hot.0.t),
            _ => self.bracket(start)?,
        };
        root_between(|t| self.excess(t), from, to).map(drop)
    }

    /// They end when they would leave the bracket that they have found, as they do at a jump.
    fn newton_steps(&mut self, start: f64) -> Result<(), EquilibriumError> {
        let mut t = start;
        for _ in 0..NEWTON_STEPS {
            let excess = self.excess(t)?;
            if self.found.is_some() {
                break;
            }
            let capacity = self.isotherms.heat_capacity().filter(|c| *c > 0.0 && c.is_finite());
            let Some(capacity) = capacity else { break };
            let is_entropy = matches!(self.thermal, Thermal::Entropy(_));
            let slope = if is_entropy { capacity } else { capacity * t };
            self.slope = Some(slope);
            let factor = if is_entropy { (-excess / slope).exp() } else { 1.0 - excess / slope };
            let next = self.limited(t, factor);
            let is_outside = match &self.sides {
                [Some(cold), Some(hot)] => (next - cold.0.t) * (next - hot.0.t) >= 0.0,
                _ => next == t,
            };
            if is_outside {
                break;
            }
            t = next;
        }
        Ok(())
    }

    /// Two temperatures with the answer between them. Where the way from `start` is barred by
    /// the range of some phase, the limits of the ranges serve as other starts.
    fn bracket(&mut self, start: f64) -> Result<(f64, f64), EquilibriumError> {
        let is_unreached =
            |e: &EquilibriumError| matches!(e, EquilibriumError::NoTemperature { .. });
        let mut error = match self.stride_from(start) {
            Err(error) if is_barred(&error) || is_unreached(&error) => error,
            outcome => return outcome,
        };
        for &limit in &self.landmarks.limits {
            self.sides = [None, None];
            match self.stride_from(limit) {
                Err(other) if is_unreached(&other) && is_barred(&error) => error = other,
                Err(other) if is_barred(&other) || is_unreached(&other) => {}
                outcome => return outcome,
            }
        }
        Err(error)
    }

    fn stride_from(&mut self, start: f64) -> Result<(f64, f64), EquilibriumError> {
        let mut from = start.clamp(SEARCHED.0, SEARCHED.1);
        let (mut excess, mut boldness) = (self.excess(from)?, 1.0);
        for _ in 0..MAX_STRIDES {
            let to = self.limited(from, 1.0 - boldness * excess / self.per_ln_t(from));
            if excess == 0.0 {
                return Ok((from, from));
            } else if to == from {
                break;
            }
            match self.excess(to) {
                Ok(next) if next.signum() != excess.signum() => return Ok((from, to)),
                Ok(next) => (from, excess, boldness) = (to, next, 2.0 * boldness),
                Err(error) if is_barred(&error) => boldness /= 4.0,
                Err(other) => return Err(other),
            }
        }
        Err(EquilibriumError::NoTemperature { is_hotter: excess < 0.0, limit: from })
    }

    /// The next temperature to try. A stride stops at an onset, so as to pass over no answer.
    fn limited(&self, from: f64, factor: f64) -> f64 {
        let factor = factor.clamp(1.0 / MAX_FACTOR, MAX_FACTOR);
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
        let state = self.isotherms.at(t)?;
        let excess = match self.thermal {
            Thermal::Temperature(t) => state.t - t,
            Thermal::Enthalpy(h) => state.enthalpy()? - h,
            Thermal::Energy(u) => state.energy()? - u,
            Thermal::Entropy(s) => state.entropy()? - s,
        };
        if excess.abs() <= HELD_RTOL * self.per_ln_t(t) {
            self.found = Some(Reached::State(state));
            return Ok(0.0);
        }
        self.sides[usize::from(excess > 0.0)] = Some((state, excess));
        if let [Some((cold, below)), Some((hot, above))] = &self.sides
            && (hot.t - cold.t).abs() <= JUMP_WIDTH * t
        {
            self.found =
                Some(Reached::Jump(Box::new([cold.clone(), hot.clone()]), below / (below - above)));
            return Ok(0.0);
        }
        Ok(excess)
    }
}
