//! Boiling: the saturation line, the states on it, and its end at the critical point.

use super::curve::{Coexistence, SaturationCurve};
use super::error::{bar, kelvin, require};
use super::{Fluid, FluidError, FluidPhase, FluidState};
use crate::thermo::Context;
use crate::thermo::flash::Condition;
use crate::thermo::model::rising_root;
use crate::thermo::species::{check_pressure, check_temperature};

/// A temperature or pressure this close above the critical one is that one, rounded.
const CRITICAL_RTOL: f64 = 1e-8;

impl Fluid {
    pub fn critical(&self, cx: &Context) -> Result<FluidState, FluidError> {
        if let Some(blend) = self.blend() {
            return blend.critical(self, cx);
        }
        let point = self.critical_point().ok_or_else(|| FluidError::NoLiquid(self.label()))?;
        let state =
            FluidState::new(self, (point.t, point.p, point.rho), FluidPhase::Supercritical)?;
        Ok(self.checked(state.into_critical(), cx))
    }

    pub fn psat(&self, t: f64, cx: &Context) -> Result<f64, FluidError> {
        if let Some(blend) = self.blend() {
            return Ok(blend.boiling(self, Condition::Temperature(t), cx)?.p());
        }
        Ok(self.saturated_at_t(t, 1.0, cx)?.p())
    }

    pub fn tsat(&self, p: f64, cx: &Context) -> Result<f64, FluidError> {
        if let Some(blend) = self.blend() {
            return Ok(blend.boiling(self, Condition::Pressure(p), cx)?.t());
        }
        Ok(self.saturated_at_p(p, 1.0, cx)?.t())
    }

    pub fn hvap(&self, t: f64, cx: &Context) -> Result<f64, FluidError> {
        if self.blend().is_some() {
            return Ok(self.saturated_at_t(t, 1.0, cx)?.h() - self.saturated_at_t(t, 0.0, cx)?.h());
        }
        let [liquid, vapor] = self.phases(self.coexistence(t)?)?;
        self.warn_of_dimers(t, vapor.p(), cx);
        Ok(vapor.h() - self.checked(liquid, cx).h())
    }

    pub fn saturated_at_t(
        &self,
        t: f64,
        quality: f64,
        cx: &Context,
    ) -> Result<FluidState, FluidError> {
        self.saturated(Condition::Temperature(t), quality, cx)
    }

    pub fn saturated_at_p(
        &self,
        p: f64,
        quality: f64,
        cx: &Context,
    ) -> Result<FluidState, FluidError> {
        self.saturated(Condition::Pressure(p), quality, cx)
    }

    fn saturated(
        &self,
        at: Condition,
        quality: f64,
        cx: &Context,
    ) -> Result<FluidState, FluidError> {
        let allowed = "from 0 (liquid) to 1 (vapour)";
        require((quality, ""), (0.0..=1.0).contains(&quality), "the vapour fraction", allowed)?;
        if let Some(blend) = self.blend() {
            return blend.saturated(self, at, quality, cx);
        }
        let pair = match at {
            Condition::Temperature(t) => self.coexistence(t)?,
            Condition::Pressure(p) => self.boiling(p)?,
        };
        self.warn_of_mismatch(pair.t, pair.p, cx);
        Ok(self.checked(FluidState::mixed(self.phases(pair)?, quality), cx))
    }

    /// The saturated liquid and vapour.
    pub(super) fn phases(&self, pair: Coexistence) -> Result<[FluidState; 2], FluidError> {
        let phase = |rho, phase| {
            let state = FluidState::new(self, (pair.t, pair.p, rho), phase)?;
            Ok::<_, FluidError>(if pair.liquid > pair.vapor {
                state
            } else {
                state.into_critical()
            })
        };
        Ok([phase(pair.liquid, FluidPhase::Liquid)?, phase(pair.vapor, FluidPhase::Gas)?])
    }

    pub(super) fn coexistence(&self, t: f64) -> Result<Coexistence, FluidError> {
        check_temperature(t)?;
        let curve = self.curve_through(t, |pair| pair.t, kelvin)?;
        let pair = curve.at(self.model(), t.min(curve.critical().t));
        pair.ok_or_else(|| FluidError::NoCoexistence { fluid: self.label(), given: kelvin(t) })
    }

    pub(super) fn boiling(&self, p: f64) -> Result<Coexistence, FluidError> {
        check_pressure(p)?;
        let curve = self.curve_through(p, |pair| pair.p, bar)?;
        if p >= curve.critical().p {
            return Ok(curve.critical());
        }
        let (low, high) = (curve.coldest().t, curve.critical().t);
        let (guess, slope) = curve.estimate_boiling_point(p);
        let excess = |t| Ok::<_, FluidError>(((self.coexistence(t)?.p / p).ln(), slope));
        let t = rising_root(excess, (low, high), guess.clamp(low, high))?;
        Ok(Coexistence { p, ..self.coexistence(t.clamp(low, high))? })
    }

    /// The curve, if it reaches this value of a coordinate, which `words` writes out.
    fn curve_through(
        &self,
        value: f64,
        coordinate: fn(Coexistence) -> f64,
        words: fn(f64) -> String,
    ) -> Result<&SaturationCurve, FluidError> {
        let Some(curve) = self.curve() else {
            return Err(match self.critical_point() {
                Some(_) => FluidError::NoCoexistence { fluid: self.label(), given: words(value) },
                None => FluidError::NoLiquid(self.label()),
            });
        };
        let (lowest, critical) = (coordinate(curve.coldest()), coordinate(curve.critical()));
        if value > critical * (1.0 + CRITICAL_RTOL) {
            let (given, critical) = (words(value), words(critical));
            Err(FluidError::Supercritical { fluid: self.label(), given, critical })
        } else if value < lowest {
            let (given, lowest) = (words(value), words(lowest));
            Err(FluidError::TooCold { fluid: self.label(), given, lowest })
        } else {
            Ok(curve)
        }
    }
}
