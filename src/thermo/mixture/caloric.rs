//! The enthalpy and entropy of a mixture. Both are zero for each component as an ideal gas at
//! 298.15 K and 1 bar, under every model.

use super::component::Component;
use super::method::BuiltModel;
use crate::thermo::constants::{BAR, R, T_STANDARD};
use crate::thermo::flash::{PhaseShare, Split};
use crate::thermo::fluid::{CpOrigin, IdealGas};
use crate::thermo::model::ModelError;
use crate::thermo::{Context, WarningKind};

use super::error::Result;
use super::state::MixtureState;

/// The step of ln T for the slope of a liquid's fugacity.
const SLOPE_STEP: f64 = 1e-4;

/// Per mole of the feed.
#[derive(Clone, Copy, Debug, Default)]
pub struct Totals {
    pub h: f64,
    pub s: f64,
}

impl MixtureState {
    pub fn totals(&self, cx: &Context) -> Result<Totals> {
        let gases = self.method.ideal_gases(&self.components);
        for (i, Component { name, .. }) in self.present() {
            if matches!(gases[i].origin, CpOrigin::Missing) {
                cx.warn(WarningKind::Assumed, &format!("ideal-gas Cp of {name}"), || {
                    format!(
                        "{name} has no ideal-gas Cp, so 5R/2 stands in\n\
                         only differences of h and s at one temperature are right"
                    )
                });
            } else {
                gases[i].warn_if_doubtful(name, self.split.t, cx);
            }
        }
        Ok(self.method.totals(&self.components, &self.split)?)
    }
}

impl BuiltModel {
    pub(super) fn ideal_gases(&self, of: &[Component]) -> &[IdealGas] {
        self.ideal_gases.get_or_init(|| match &self.references[..] {
            [] => of.iter().map(Component::ideal_gas).collect(),
            references => references.iter().map(|reference| reference.ideal_gas.clone()).collect(),
        })
    }

    pub(super) fn totals(&self, of: &[Component], split: &Split) -> Result<Totals, ModelError> {
        let Split { t, p, .. } = *split;
        let mut totals = Totals::default();
        for (gas, z) in self.ideal_gases(of).iter().zip(split.feed()) {
            let now = gas.at(t, p / (R * t));
            let zero = gas.at(T_STANDARD, BAR / (R * T_STANDARD));
            totals.h += z * R * (t * (now.u + 1.0) - T_STANDARD * (zero.u + 1.0));
            totals.s += z * R * ((now.u - now.a) - (zero.u - zero.a));
        }
        for phase in &split.phases {
            let Totals { h, s } = self.departures(of, t, p, phase)?;
            totals.h += phase.fraction * h;
            totals.s += phase.fraction * (s - R * phase.mixing());
        }
        if (totals.h + totals.s).is_finite() { Ok(totals) } else { Err(ModelError::Overflow(t)) }
    }

    /// From the ideal gas at the same T, P and x.
    fn departures(
        &self,
        of: &[Component],
        t: f64,
        p: f64,
        phase: &PhaseShare,
    ) -> Result<Totals, ModelError> {
        let correction = self.phases.correction(t, p, &phase.x, phase.branch())?;
        let mut totals = Totals { h: correction.h, s: correction.s };
        if !self.model.is_equation_of_state() {
            for (component, x) in of.iter().zip(&phase.x).filter(|(_, x)| **x > 0.0) {
                let pure = pure_departures(component, t, p, phase.root.is_liquid);
                totals.h += x * pure.h;
                totals.s += x * pure.s;
            }
        }
        Ok(totals)
    }
}

/// Those of a pure liquid or vapour, from its fugacity. An activity model's equilibria take the
/// vapour as ideal, but here its second virial coefficient counts: without it, the heat capacity
/// of a boiling liquid would be up to a third too low.
fn pure_departures(component: &Component, t: f64, p: f64, is_liquid: bool) -> Totals {
    let volume = if is_liquid {
        component.liquid_volume(T_STANDARD.min(0.7 * component.tc())).unwrap_or(0.0)
    } else {
        0.0
    };
    let ln_phi = |t: f64| {
        let virial = component.second_virial(t) / (R * t);
        let Some(curve) = component.vapor_pressure.as_ref().filter(|_| is_liquid) else {
            return virial * p;
        };
        let ln_psat = curve.ln_p(t);
        ln_psat - p.ln() + virial * ln_psat.exp() + volume * (p - ln_psat.exp()) / (R * t)
    };
    let slope = (ln_phi(t * SLOPE_STEP.exp()) - ln_phi(t / SLOPE_STEP.exp())) / (2.0 * SLOPE_STEP);
    Totals { h: -R * t * slope, s: -R * (slope + ln_phi(t)) }
}
