//! Warnings that follow from the chemistry of a state.

use super::component::Component;
use super::model::MixtureModel;
use super::state::MixtureState;
use crate::numeric::brief;
use crate::thermo::constants::BAR;
use crate::thermo::phase::PhaseModel;
use crate::thermo::{Context, WarningKind};

/// A liquid with this much of one component freezes within `SUPERCOOLING` of its melting point.
const NEARLY_PURE: f64 = 0.95;
const SUPERCOOLING: f64 = 5.0;
/// A pair counts in a phase if the product of its fractions is above this.
const NOTABLE_PAIR: f64 = 0.005;
/// So does a component with this fraction.
const NOTABLE: f64 = 0.05;

pub fn of_equation(state: &MixtureState, cx: &Context) {
    let t = state.split.t;
    for (i, Component { name, built_in, .. }) in state.present() {
        let is_nearly_pure = state.split.liquids().iter().any(|liquid| liquid.x[i] > NEARLY_PURE);
        let melting = built_in.as_ref().and_then(|compound| compound.t_melt);
        if let Some(melting) =
            melting.filter(|melting| is_nearly_pure && t < melting - SUPERCOOLING)
        {
            cx.warn(WarningKind::PhaseSplit, &format!("solid {name}"), || {
                format!("a liquid here is nearly pure {name}, which freezes at {melting:.1} K; solids are left out")
            });
        }
    }
    if let PhaseModel::Reference(equations) = &state.method.phases {
        warn_of_range(state, cx);
        for (i, j) in equations.unfitted_pairs() {
            if state.split.phases.iter().any(|phase| phase.x[i] * phase.x[j] > NOTABLE_PAIR) {
                let pair = format!("{} and {}", state.components[i].name, state.components[j].name);
                cx.warn(WarningKind::PoorModel, &pair, || {
                    format!(
                        "the reference equations of {pair} are joined by an estimate, fitted to no \
                         measurements\ncompare the result with that of \"psrk\""
                    )
                });
            }
        }
    }
}

/// That of a mixture is the mean of its components' ranges.
fn warn_of_range(state: &MixtureState, cx: &Context) {
    let (mut coldest, mut hottest, mut highest) = (0.0, 0.0, 0.0);
    for (reference, z) in state.method.references.iter().zip(state.split.feed()) {
        coldest += z * reference.limits.t_min;
        hottest += z * reference.limits.t_max;
        highest += z * reference.limits.p_max;
    }
    let (t, p) = (state.split.t, state.split.p);
    if !(coldest..=hottest).contains(&t) || p > highest {
        cx.warn(WarningKind::OutOfRange, "reference equations of a mixture", || {
            let [t, p, highest] = [t, p / BAR, highest / BAR].map(brief);
            format!(
                "the reference equations are extrapolated to {t} K and {p} bar; for this mixture \
                 they hold from about {coldest:.0} to {hottest:.0} K, up to {highest} bar"
            )
        });
    }
}

pub fn of_chemistry(state: &MixtureState, cx: &Context) {
    let associating =
        state.present().filter(|(_, c)| state.split.has_vapor && c.associates_as_vapor());
    for (_, Component { name, .. }) in associating {
        cx.warn(WarningKind::PoorModel, &format!("vapour of {name}"), || {
            format!("{name} forms dimers in the vapour, which the model leaves out")
        });
    }
    let is_oily =
        |component: &Component| !component.groups.is_empty() && !component.bonds_hydrogen();
    if state.model() == MixtureModel::Reference
        && let Some(polar) = main_in_liquid(state, |component| component.bonds_hydrogen())
        && let Some((_, oily)) =
            state.present().find(|(i, c)| is_oily(c) && state.split.feed()[*i] > NOTABLE)
    {
        cx.warn(WarningKind::PoorModel, &format!("liquid {}", polar.name), || {
            format!(
                "the reference equations are poor for {} dissolved in {}\n\"psrk\" is better for that",
                oily.name, polar.name
            )
        });
    }
}

/// A component of that kind which makes up a notable part of some liquid.
pub fn main_in_liquid(
    state: &MixtureState,
    is_of_kind: fn(&Component) -> bool,
) -> Option<&Component> {
    let is_notable = |i: usize| state.split.liquids().iter().any(|liquid| liquid.x[i] > NOTABLE);
    state
        .present()
        .find(|(i, component)| is_notable(*i) && is_of_kind(component))
        .map(|found| found.1)
}
