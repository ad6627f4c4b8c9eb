//! Where a model holds, and the warnings for states outside.

use std::ops::Range;

use super::error::{bar, kelvin};
use super::{Fluid, FluidModel, FluidState};
use crate::numeric::brief;
use crate::thermo::compound::VaporPressure;
use crate::thermo::constants::BAR;
use crate::thermo::{Context, WarningKind};

/// Limits are rounded figures, and 0 °C is to count as the triple point of water.
const LIMIT_RTOL: f64 = 5e-5;
/// A liquid is extrapolated down to this share of its lowest temperature, or else of Tc.
const SUPERCOOLING: f64 = 0.6;
const COLDEST_LIQUID: f64 = 0.05;
/// The T/Tc and P/Pc at which the Z of a Sutherland gas can be more than a tenth off.
const NEAR_TC: Range<f64> = 1.0..1.3;
const NEAR_PC: Range<f64> = 0.7..2.5;
/// Below this share of its vapour pressure, a few per cent of acetic acid are dimers.
const ASSOCIATING_SHARE: f64 = 0.01;
/// In ln P. It is passed where the critical constants do not fit the vapour pressure.
const WORST_MATCH: f64 = 0.25;

#[derive(Clone, Debug)]
pub struct Limits {
    pub t_min: f64,
    pub t_max: f64,
    pub p_max: f64,
    /// The triple or melting point of the real substance, or 0.
    pub t_freezing: f64,
    /// Pairs of T and P along the melting line.
    pub melting: Vec<[f64; 2]>,
    /// Of a blend: the widest gap between its bubble and dew points.
    pub glide: Option<f64>,
    /// The real Tc and Pc, if the model fails around them.
    pub poor_near: Option<[f64; 2]>,
    /// The vapour pressure, if the real vapour forms dimers near it and the model does not.
    pub associates_at: Option<VaporPressure>,
    /// What a matched cubic was matched to.
    pub vapor_pressure: Option<VaporPressure>,
    /// Of a matched cubic that had no liquid to be matched to.
    pub lacks_liquid_volume: bool,
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            t_min: 0.0,
            t_max: f64::INFINITY,
            p_max: f64::INFINITY,
            t_freezing: 0.0,
            melting: Vec::new(),
            glide: None,
            poor_near: None,
            associates_at: None,
            vapor_pressure: None,
            lacks_liquid_volume: false,
        }
    }
}

impl Limits {
    fn melting_pressure(&self, t: f64) -> Option<f64> {
        let after = self.melting.partition_point(|point| point[0] < t).max(1);
        let ([t0, p0], [t1, p1]) = (*self.melting.get(after - 1)?, *self.melting.get(after)?);
        Some(p0 + (p1 - p0) * (t - t0).max(0.0) / (t1 - t0))
    }
}

impl Fluid {
    /// Such as "from 200 K, up to 700 K, up to 1000 bar"; `None` when there are no limits.
    pub fn range_in_words(&self) -> Option<String> {
        let ((low, high), p_max) = (self.range(), self.highest_pressure());
        let limits = [
            (low > 0.0).then(|| format!("from {}", kelvin(low))),
            high.is_finite().then(|| format!("up to {}", kelvin(high))),
            p_max.is_finite().then(|| format!("up to {}", bar(p_max))),
        ];
        limits.into_iter().flatten().reduce(|words, limit| format!("{words}, {limit}"))
    }

    /// The temperature down to which the coexistence curve is followed.
    pub(super) fn lowest_liquid(&self) -> f64 {
        match self.kind() {
            FluidModel::Reference => SUPERCOOLING * self.limits().t_min,
            _ => self.critical_point().map_or(0.0, |critical| COLDEST_LIQUID * critical.t),
        }
    }

    /// The state, once any warning about it is given.
    pub(super) fn checked(&self, state: FluidState, cx: &Context) -> FluidState {
        let (t, p) = (state.t(), state.p());
        self.warn_of_boiling(t, p, cx);
        let limits = self.limits();
        if p > limits.p_max * (1.0 + LIMIT_RTOL) {
            self.warn_of_range("ends", bar(limits.p_max), bar(p), cx);
        }
        if let Some(melting) = limits.melting_pressure(t).filter(|melting| p > *melting) {
            let limit = || {
                format!("at {} it freezes near {}", kelvin(t), bar((melting / BAR).ceil() * BAR))
            };
            self.warn_of_solid(limit, cx);
        }
        let is_near =
            |[tc, pc]: [f64; 2]| NEAR_TC.contains(&(t / tc)) && NEAR_PC.contains(&(p / pc));
        if limits.poor_near.is_some_and(is_near) {
            cx.warn(WarningKind::PoorModel, &self.label(), || {
                format!("{} is poor near the critical point: Z can be 10 to 50 % off", self.label())
            });
        }
        let densest = self.model().residual().fluid_density(t);
        if state.rho() > densest {
            let limit = || format!("its particles freeze by {} mol/L", brief(densest / 1e3));
            self.warn_of_solid(limit, cx);
        }
        state
    }

    /// The warnings that concern a point on or off the saturation line.
    pub(super) fn warn_of_boiling(&self, t: f64, p: f64, cx: &Context) {
        let Limits { t_freezing, glide, .. } = *self.limits();
        if t < t_freezing * (1.0 - LIMIT_RTOL) {
            let [t, limit] = [t, t_freezing].map(kelvin);
            self.warn_of_solid(|| format!("{t} is below the triple point, {limit}"), cx);
        }
        if t >= t_freezing || self.limits().t_min > t_freezing {
            self.warn_of_temperature(t, cx);
        }
        let Some((glide, curve)) = glide.and_then(|glide| Some((glide, self.curve()?))) else {
            return;
        };
        if (curve.estimate_boiling_point(p).0 - t).abs() < glide && t < curve.critical().t + glide {
            cx.warn(WarningKind::PoorModel, self.name(), || {
                let (name, glide) = (self.name(), kelvin(glide));
                format!(
                    "{name} is a blend, taken as one substance with one boiling point; its real \
                     bubble and dew points are up to {glide} apart"
                )
            });
        }
    }

    /// To be called when a property of the vapour is handed to the user.
    pub fn warn_of_dimers(&self, t: f64, p: f64, cx: &Context) {
        let is_dense = |curve: &VaporPressure| p > ASSOCIATING_SHARE * curve.ln_p(t).exp();
        if self.limits().associates_at.as_ref().is_some_and(is_dense) {
            cx.warn(WarningKind::PoorModel, &format!("vapour of {}", self.name()), || {
                format!(
                    "{} associates to dimers in the vapour, which the model leaves out\n\
                     the vapour's density and enthalpy can be 50 % off; .psat and the liquid hold",
                    self.name()
                )
            });
        }
    }

    pub(super) fn warn_of_mismatch(&self, t: f64, p: f64, cx: &Context) {
        let Some(curve) = &self.limits().vapor_pressure else { return };
        let is_measured = (curve.range.0..=curve.range.1).contains(&t) && p > 1.0;
        if is_measured && (p.ln() - curve.ln_p(t)).abs() > WORST_MATCH {
            cx.warn(WarningKind::PoorModel, &format!("match of {}", self.name()), || {
                format!(
                    "the cubic misses the vapour pressure of {name}, which is {} at {}\n\
                     compound(\"{name}\").psat(T) gives the tabulated one",
                    bar(curve.ln_p(t).exp()),
                    kelvin(t),
                    name = self.name(),
                )
            });
        }
    }

    /// To be called when the density of a liquid is handed to the user.
    pub fn warn_of_liquid_volume(&self, cx: &Context) {
        if self.limits().lacks_liquid_volume {
            cx.warn(WarningKind::PoorModel, &format!("liquid {}", self.name()), || {
                format!(
                    "no density of liquid {} is built in, so the cubic's can be 10 % off\n\
                     use a measured one where that matters",
                    self.name()
                )
            });
        }
    }

    pub(super) fn warn_of_temperature(&self, t: f64, cx: &Context) {
        let Limits { t_min, t_max, .. } = *self.limits();
        if t < t_min * (1.0 - LIMIT_RTOL) {
            self.warn_of_range("starts", kelvin(t_min), kelvin(t), cx);
        } else if t > t_max * (1.0 + LIMIT_RTOL) {
            self.warn_of_range("ends", kelvin(t_max), kelvin(t), cx);
        }
    }

    fn warn_of_range(&self, verb: &str, limit: String, given: String, cx: &Context) {
        let range = format!("the range of {} {verb} at {limit}", self.label());
        cx.warn(WarningKind::OutOfRange, &range, || {
            format!("{range}; at {given} it is extrapolated")
        });
    }

    fn warn_of_solid(&self, limit: impl FnOnce() -> String, cx: &Context) {
        cx.warn(WarningKind::PhaseSplit, self.name(), || {
            let (name, limit) = (self.name(), limit());
            format!("{name} may be solid: {limit}; the fluid is extrapolated beyond its range")
        });
    }
}
