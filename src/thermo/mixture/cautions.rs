//! Says when a result lies where the model does not hold.

use super::component::Component;
use super::definition::{Mixture, Provenance};
use super::distrust::warn_if_unreliable;
use super::doubts;
use super::error::{MixtureError, Result};
use super::method::BuiltModel;
use super::model::MixtureModel;
use super::parameters::ParameterValue;
use super::state::MixtureState;
use crate::numeric::brief;
use crate::thermo::constants::BAR;
use crate::thermo::flash::{EnvelopePoint, would_split};
use crate::thermo::phase::Branch;
use crate::thermo::{Context, WarningKind};

/// Above this, the vapour of a common solvent is some 15 % denser than an ideal gas.
const IDEAL_VAPOR_LIMIT: f64 = 10.0 * BAR;
/// The temperatures of the data behind each method, with a margin, in K.
const UNIFAC_RANGE: (f64, f64) = (270.0, 430.0);
const DORTMUND_RANGE: (f64, f64) = (230.0, 500.0);
/// Parameters beyond this were probably copied as energies, in K or cal/mol.
const PLAUSIBLE: f64 = 40.0;

impl Mixture {
    /// Refuses a liquid that cannot exist, and warns of what is doubtful.
    pub(super) fn review(&self, state: &MixtureState, cx: &Context) -> Result<()> {
        let t = state.split.t;
        if state.model().is_equation_of_state() {
            doubts::of_equation(state, cx);
        } else {
            refuse_supercritical(state)?;
            warn_of_raoult(state, cx);
        }
        self.warn_of_model(&state.method, t, cx);
        if state.present().count() > 1 {
            doubts::of_chemistry(state, cx);
            if self.model().is_none() {
                warn_if_unreliable(state, cx);
            }
            if !state.split.liquids().is_empty() {
                self.warn_of_missing_kij(&state.method, &state.split.feed(), cx);
            }
        }
        Ok(())
    }

    pub(super) fn warn_of_model(&self, method: &BuiltModel, t: f64, cx: &Context) {
        let range = match method.model {
            MixtureModel::Unifac => Some(("UNIFAC", UNIFAC_RANGE)),
            MixtureModel::Dortmund => Some(("Dortmund UNIFAC", DORTMUND_RANGE)),
            _ => None,
        };
        if let Some((name, (lo, hi))) = range.filter(|(_, (lo, hi))| !(*lo..=*hi).contains(&t)) {
            cx.warn(WarningKind::OutOfRange, name, || {
                format!("{name} is extrapolated to {t:.1} K; it holds from about {lo} to {hi} K")
            });
        }
        if let Some(lack) = &method.lack {
            cx.warn(WarningKind::PoorModel, &format!("model of {}", self.name()), || {
                let assumption = if method.model == MixtureModel::Ideal { "" } else { " with kij = 0" };
                format!(
                    "{lack}, so \"{}\"{assumption} stands in, and can be far off for unlike molecules\n\
                     fit a model to measurements: mixture(names, \"nrtl\").fit(table), or \"pr\"",
                    method.model
                )
            });
        }
        self.warn_of_parameters(cx);
        if method.model == MixtureModel::Associated {
            self.warn_of_order(cx);
        }
    }

    fn warn_of_parameters(&self, cx: &Context) {
        for (name, setting) in self.parameters() {
            let ParameterValue::Number(value) = *setting else { continue };
            if matches!(self.provenance, Provenance::Published) {
                cx.warn(WarningKind::Assumed, &self.name(), || {
                    format!(
                        "using the paper's gamma = {value} for {} (Aghamiri et al.)",
                        self.name()
                    )
                });
            } else if value.abs() > PLAUSIBLE {
                cx.warn(WarningKind::Data, &format!("parameters of {}", self.name()), || {
                    let value = brief(value);
                    format!("{name} = {value} is implausibly large: the parameters are pure numbers, not energies")
                });
            }
        }
    }

    fn warn_of_order(&self, cx: &Context) {
        let first = &self.components[0];
        let donor = self.components.iter().find(|component| component.bonds_hydrogen());
        if let Some(donor) = donor.filter(|d| d.name != first.name && !first.groups.is_empty()) {
            cx.warn(WarningKind::PoorModel, &self.name(), || {
                format!(
                    "in the associated model the first component forms the chains, and that is \
                     {}: list {} first",
                    first.name, donor.name
                )
            });
        }
    }

    fn warn_of_missing_kij(&self, method: &BuiltModel, z: &[f64], cx: &Context) {
        let mut present = self.components.iter().zip(z).filter(|(_, z)| **z > 0.0);
        let polar = present.find(|(component, _)| component.bonds_hydrogen());
        if let Some((Component { name, .. }, _)) = polar
            && self.parameters() == [("kij", ParameterValue::Number(0.0))]
        {
            cx.warn(WarningKind::PoorModel, &format!("kij of {name}"), || {
                format!(
                    "\"{}\" with kij = 0 is poor for a liquid with {name}, which forms hydrogen bonds\n\
                     give or fit kij, or leave out the model and let gibbs choose",
                    method.model
                )
            });
        }
    }

    pub(super) fn warn_of_excess_enthalpy(&self, cx: &Context) {
        let Ok([method, _]) = self.methods() else { return };
        let has = |wanted: &str| self.parameters().iter().any(|(name, _)| *name == wanted);
        let (what, way_out) = match method.model {
            MixtureModel::Unifac | MixtureModel::Psrk => {
                ("was fitted to no heats of mixing", "\"dortmund\" was")
            }
            MixtureModel::Margules
            | MixtureModel::VanLaar
            | MixtureModel::Wilson
            | MixtureModel::Nrtl
            | MixtureModel::Uniquac
                if !has("b") =>
            {
                (
                    "has no parameter that varies with T, so its excess enthalpy is zero",
                    "\"dortmund\" predicts one, and \"nrtl\" takes a matrix b",
                )
            }
            _ => return,
        };
        cx.warn(WarningKind::PoorModel, &format!("excess enthalpy of {}", self.name()), || {
            format!("the {} model {what}\n{way_out}", method.model)
        });
    }

    /// Tests each liquid, given as T, P and x, and names the range of those that would split.
    pub(super) fn warn_of_gap<'a>(
        &self,
        method: &BuiltModel,
        liquids: impl Iterator<Item = (f64, f64, &'a [f64])>,
        cx: &Context,
    ) -> Result<()> {
        let phases = method.phases.liquid_alone();
        let mut unstable = Vec::new();
        for (t, p, x) in liquids {
            if would_split(&phases, t, p, x, Branch::Liquid, cx)? {
                unstable.push((t, x[0]));
            }
        }
        unstable.sort_by(|a, b| a.1.total_cmp(&b.1));
        let place = match unstable[..] {
            [] => return Ok(()),
            [(t, x1)] => format!("at {t:.1} K and x1 = {x1:.3}"),
            [(_, lo), .., (_, hi)] => format!("from x1 = {lo:.2} to {hi:.2}"),
        };
        let subject = format!("{} by the {} model", self.name(), method.model);
        cx.warn(WarningKind::PhaseSplit, &subject, || {
            format!(
                "{subject} splits into two liquids {place}; the result there is for one unstable liquid\n\
                 .flash(T, P, x).phases gives the two"
            )
        });
        Ok(())
    }

    pub(super) fn warn_of_split_line(&self, line: &[MixtureState], cx: &Context) {
        let Some(state) = line.iter().find(|state| state.split.liquids().len() > 1) else { return };
        let mut ends: Vec<f64> = state.split.liquids().iter().map(|liquid| liquid.x[0]).collect();
        ends.sort_by(f64::total_cmp);
        let subject = format!("{} by the {} model", self.name(), state.model());
        cx.warn(WarningKind::PhaseSplit, &subject, || {
            format!(
                "{subject} splits into two liquids from x1 = {:.3} to {:.3}, where x1 is their mean\n\
                 .phases of a bubble point there gives each",
                ends[0], ends[1]
            )
        });
    }

    pub(super) fn warn_of_envelope(
        &self,
        method: &BuiltModel,
        z: &[f64],
        lines: &[Vec<EnvelopePoint>],
        cx: &Context,
    ) {
        let points = || lines.iter().flatten();
        self.warn_of_model(method, points().map(|point| point.t).fold(0.0, f64::max), cx);
        self.warn_of_missing_kij(method, z, cx);
        let unstable = || points().filter(|point| !point.is_stable).map(|point| point.t);
        if unstable().next().is_some() {
            cx.warn(WarningKind::PhaseSplit, &format!("envelope of {}", self.name()), || {
                let lowest = unstable().fold(f64::INFINITY, f64::min);
                let highest = unstable().fold(0.0, f64::max);
                format!(
                    "between {lowest:.0} and {highest:.0} K a third phase forms on parts of the \
                     envelope, which are marked \"unstable\"\n.flash(T, P, z).phases gives the phases there"
                )
            });
        }
    }
}

impl MixtureState {
    /// To be called where `.x` is handed to the user.
    pub fn warn_of_two_liquids(&self, cx: &Context) {
        if self.split.liquids().len() < 2 {
            return;
        }
        let names: Vec<&str> = self.components.iter().map(|c| c.name.as_str()).collect();
        let subject = format!("{} by the {} model", names.join(" + "), self.model());
        cx.warn(WarningKind::PhaseSplit, &subject, || {
            let t = self.split.t;
            format!("{subject} splits into two liquids at {t:.1} K, and .x is their mean\n.phases gives each")
        });
    }
}

fn refuse_supercritical(state: &MixtureState) -> Result<()> {
    let t = state.split.t;
    let heaviest = state.present().map(|(_, c)| c).max_by(|a, b| a.tc().total_cmp(&b.tc()));
    match heaviest.filter(|last| t > last.tc() && !state.split.liquids().is_empty()) {
        Some(last) => {
            Err(MixtureError::Supercritical { t, tc: last.tc(), name: last.name.clone() })
        }
        None => Ok(()),
    }
}

fn warn_of_raoult(state: &MixtureState, cx: &Context) {
    state.present().for_each(|(_, component)| component.warn_if_extrapolated(state.split.t, cx));
    if state.split.has_vapor && state.split.p > IDEAL_VAPOR_LIMIT && state.present().count() > 1 {
        cx.warn(WarningKind::PoorModel, "ideal vapour", || {
            format!(
                "the vapour is taken as an ideal gas, which is poor at {:.1} bar\n\
                 \"psrk\" and \"pr\" have a real one",
                state.split.p / BAR
            )
        });
    }
}
