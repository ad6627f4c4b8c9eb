//! The stable state at a temperature and either a pressure or a density.
//!
//! The saturation line decides the phase, and the density is then sought only on that phase's
//! side of the dome. So no metastable or spurious root can be found.

use std::convert::Infallible;

use super::curve::Coexistence;
use super::error::{bar, kelvin, require};
use super::{Fluid, FluidError, FluidPhase, FluidState};
use crate::numeric::brief;
use crate::thermo::model::rising_root;
use crate::thermo::species::{check_pressure, check_temperature};
use crate::thermo::{Context, WarningKind};

/// A pressure or density this close to that of saturation is on the line.
const SATURATION_RTOL: f64 = 1e-10;
/// Roots that differ by more than this lie on different branches of an isotherm.
const SAME_BRANCH_RTOL: f64 = 1e-3;
/// The search for a dense state starts no higher than this share of the densest fluid.
const HIGHEST_GUESS: f64 = 0.25;

impl Fluid {
    pub fn state(&self, t: f64, p: f64, cx: &Context) -> Result<FluidState, FluidError> {
        check_temperature(t)?;
        check_pressure(p)?;
        if let Some(blend) = self.blend() {
            return blend.state(self, t, p, cx);
        }
        let dome = self.dome(t, p)?;
        let excess = dome.map_or(-1.0, |pair| p / pair.p - 1.0);
        if excess.abs() <= SATURATION_RTOL {
            cx.warn(WarningKind::Assumed, &format!("boiling {}", self.name()), || {
                format!(
                    "{} boils at {} and {}, so these do not fix the state; the liquid is taken\n\
                     .saturated(T, 0) is the liquid, and .saturated(T, 1) the vapour",
                    self.name(),
                    kelvin(t),
                    bar(p)
                )
            });
        }
        Ok(self.checked(self.one_phase(t, p, dome, excess >= -SATURATION_RTOL)?, cx))
    }

    pub fn state_at_density(
        &self,
        t: f64,
        rho: f64,
        cx: &Context,
    ) -> Result<FluidState, FluidError> {
        check_temperature(t)?;
        require((rho / 1e3, " mol/L"), rho > 0.0, "a density", "above zero")?;
        let limit = self.model().max_density(t);
        if rho >= limit {
            return Err(FluidError::Overpacked { fluid: self.label(), rho, limit });
        }
        if let Some(blend) = self.blend() {
            return blend.at_density(self, t, rho, cx);
        }
        let dome = self.dome(t, rho * self.model().gas_constant() * t)?;
        let state = match dome {
            Some(pair) if rho >= pair.vapor && rho <= pair.liquid => {
                FluidState::mixed(self.phases(pair)?, pair.vapor_fraction(rho, SATURATION_RTOL))
            }
            _ => self.outside_dome(t, rho, dome).ok_or_else(|| {
                let given = format!("{} and {} mol/L", kelvin(t), brief(rho / 1e3));
                FluidError::NoState { fluid: self.label(), given }
            })?,
        };
        Ok(self.checked(state, cx))
    }

    fn outside_dome(&self, t: f64, rho: f64, dome: Option<Coexistence>) -> Option<FluidState> {
        let boiling = dome.filter(|pair| rho > pair.liquid).map(|pair| pair.p);
        // The pressure of a cold liquid at saturation is lost in rounding.
        let p = self.model().pressure(t, rho);
        let p = boiling.map_or(p, |boiling| p.max(boiling));
        let state = FluidState::new(self, (t, p, rho), self.phase(t, p, boiling.is_some())).ok()?;
        // Far beyond its range a fitted isotherm can fall and then rise again.
        let is_dense = self.critical_point().is_some_and(|critical| rho > 2.0 * critical.rho);
        let first_root = || self.density(t, p, dome, boiling.is_some());
        (!is_dense || (first_root() / rho - 1.0).abs() < SAME_BRANCH_RTOL).then_some(state)
    }

    /// The two phases at `t`. There are none above the critical point, and none are needed for a
    /// gas too thin to condense, colder than the model's liquid.
    pub(super) fn dome(&self, t: f64, p: f64) -> Result<Option<Coexistence>, FluidError> {
        let is_thin_gas = |curve: &super::SaturationCurve| {
            t < curve.coldest().t && p < curve.coldest().p && curve.estimate_boiling_point(p).0 < t
        };
        match self.critical_point() {
            Some(critical) if t < critical.t && !self.curve().is_some_and(is_thin_gas) => {
                self.coexistence(t).map(Some)
            }
            _ => Ok(None),
        }
    }

    pub(super) fn one_phase(
        &self,
        t: f64,
        p: f64,
        dome: Option<Coexistence>,
        is_liquid: bool,
    ) -> Result<FluidState, FluidError> {
        let rho = self.density(t, p, dome, is_liquid);
        FluidState::new(self, (t, p, rho), self.phase(t, p, is_liquid))
    }

    pub(super) fn phase(&self, t: f64, p: f64, is_liquid: bool) -> FluidPhase {
        match self.critical_point() {
            Some(critical) if t >= critical.t && p >= critical.p => FluidPhase::Supercritical,
            _ if is_liquid => FluidPhase::Liquid,
            _ => FluidPhase::Gas,
        }
    }

    fn density(&self, t: f64, p: f64, dome: Option<Coexistence>, is_liquid: bool) -> f64 {
        let model = self.model();
        let (ideal, densest) = (p / (model.gas_constant() * t), model.max_density(t));
        let (bracket, guess) = match dome {
            Some(pair) if is_liquid => ((pair.liquid, densest), pair.liquid),
            Some(pair) => ((0.0, pair.vapor), ideal.min(pair.vapor)),
            None => {
                let highest = self.critical_point().map_or(HIGHEST_GUESS * densest, |c| c.rho);
                ((0.0, densest), ideal.min(highest))
            }
        };
        let excess = |rho: f64| {
            let at = model.isothermal(t, rho);
            Ok::<_, Infallible>((rho * at.z - ideal, at.stiffness))
        };
        let Ok(rho) = rising_root(excess, bracket, guess);
        rho
    }
}
