//! The state at a pressure and an enthalpy or entropy, both of which rise with temperature.

use std::convert::Infallible;

use super::error::bar;
use super::{Caloric, Fluid, FluidError, FluidState};
use crate::numeric::{NumericError, solve_system};
use crate::thermo::Context;
use crate::thermo::constants::R;
use crate::thermo::model::rising_root;
use crate::thermo::species::check_pressure;

/// A vapour fraction this close to 0 or 1 is that of a saturated phase, rounded.
const QUALITY_ATOL: f64 = 1e-9;
/// Within this share of Tc, a search by temperature alone can miss that.
const NEAR_CRITICAL: f64 = 1e-3;
/// An isobar without a boiling point is entered at this temperature, far from the solid.
const HOT: f64 = 1000.0;

impl Fluid {
    pub fn flash(&self, p: f64, wanted: Caloric, cx: &Context) -> Result<FluidState, FluidError> {
        check_pressure(p)?;
        if let Some(blend) = self.blend() {
            return blend.flash(self, p, wanted, cx);
        }
        let state = match self.flash_directly(p, wanted) {
            Some(state) => state,
            None => self.search_isobar(p, wanted)?,
        };
        state.warn_of_heat_capacity(cx);
        Ok(self.checked(state, cx))
    }

    fn search_isobar(&self, p: f64, wanted: Caloric) -> Result<FluidState, FluidError> {
        let state = match self.boiling(p) {
            Ok(pair) => self.beside_dome(self.phases(pair)?, wanted),
            Err(error @ FluidError::NoCoexistence { .. }) => return Err(error),
            Err(reason) => {
                let is_dense = matches!(reason, FluidError::Supercritical { .. });
                let above_dome = self.critical_point().map_or(0.0, |critical| 1.2 * critical.t);
                let start = self.range().1.min(HOT).max(above_dome);
                self.along_isobar(p, wanted, is_dense, (0.0, f64::INFINITY), start)
            }
        };
        state.ok_or_else(|| {
            let given = format!("{} and {}", bar(p), wanted.words());
            FluidError::NoState { fluid: self.label(), given }
        })
    }

    fn beside_dome(&self, phases: [FluidState; 2], wanted: Caloric) -> Option<FluidState> {
        let (t, p) = (phases[0].t(), phases[0].p());
        let [liquid, vapor] = phases.each_ref().map(|phase| wanted.excess(phase));
        let margin = QUALITY_ATOL * (vapor - liquid).max(R * t);
        if liquid > margin {
            self.along_isobar(p, wanted, true, (0.0, t), t)
        } else if vapor < -margin {
            self.along_isobar(p, wanted, false, (t, f64::INFINITY), t)
        } else if liquid > -margin || vapor < margin {
            Some(FluidState::mixed(phases, if liquid > -margin { 0.0 } else { 1.0 }))
        } else {
            Some(FluidState::mixed(phases, liquid / (liquid - vapor)))
        }
    }

    /// Searches one phase's stretch of the isobar. Below its range a fitted equation can take any
    /// value, so that part comes last.
    fn along_isobar(
        &self,
        p: f64,
        wanted: Caloric,
        is_liquid: bool,
        (low, high): (f64, f64),
        start: f64,
    ) -> Option<FluidState> {
        let at = |t: f64| {
            let dome = self.dome(t, p).ok()?;
            let state = self.one_phase(t, p, dome, is_liquid && dome.is_some()).ok()?;
            let cp = match state.cp() {
                Err(FluidError::Critical(_)) => f64::NAN,
                cp => cp.ok()?,
            };
            Some((wanted.excess(&state), cp, state))
        };
        let search = |bracket: (f64, f64), start: f64| {
            // Where there is no state, the answer lies nearer to the start.
            let beyond = |t: f64| (f64::INFINITY.copysign(t - start), f64::NAN);
            let excess = |t| Ok::<_, Infallible>(at(t).map_or(beyond(t), |(e, cp, _)| (e, cp)));
            let Ok(t) = rising_root(excess, bracket, start);
            let (.., state) = at(t)?;
            if wanted.is_met(&state) { Some(state) } else { self.polish(&state, wanted) }
        };
        let t_min = self.range().0.clamp(low, start.max(low));
        search((t_min, high), start)
            .or_else(|| (t_min > low).then(|| search((low, t_min), t_min))?)
    }

    /// Around the critical point T and P hardly fix the density, so it is solved for as well.
    fn polish(&self, near: &FluidState, wanted: Caloric) -> Option<FluidState> {
        let critical = self.critical_point()?;
        if (near.t() / critical.t - 1.0).abs() > NEAR_CRITICAL {
            return None;
        }
        let at = |x: &[f64]| self.state_at_density(x[0], x[1], &Context::default()).ok();
        let mismatch =
            |s: FluidState| vec![s.p() / near.p() - 1.0, wanted.excess(&s) / (R * s.t())];
        let root =
            solve_system(|x| Ok::<_, NumericError>(at(x).map(mismatch)), &[near.t(), near.rho()]);
        at(&root.ok()?)
    }
}
