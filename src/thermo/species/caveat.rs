//! What is doubtful about a species at a temperature, and the warnings that say so.

use super::{Phase, Species};
use crate::numeric::brief;
use crate::thermo::constants::{BAR, T_STANDARD};
use crate::thermo::{Context, WarningKind};

/// A little above Trouton's rule, for a phase whose own entropy is not known, J/(mol·K).
const ENTROPY_OF_BOILING: f64 = 100.0;

/// The weak points of added data.
#[derive(Clone, Copy, Debug)]
pub(super) struct Caveat {
    /// Outside these temperatures the data hang on an estimated heat capacity, K.
    pub trusted: (f64, f64),
    /// The normal boiling or sublimation point of a solid or liquid, K.
    pub t_boil: Option<f64>,
    pub is_cp_estimated: bool,
    pub is_s_estimated: bool,
    pub is_hf_estimated: bool,
}

impl Species {
    /// The warnings that go with its data at `t`, for a species that matters to an answer.
    pub fn warn_if_doubtful(&self, t: f64, context: &Context) {
        self.warn_if_enthalpy_is_doubtful(t, context);
        if self.parts.caveat.is_some_and(|caveat| caveat.is_s_estimated) {
            context.warn(WarningKind::Assumed, &format!("S of {}", self.name()), || {
                format!(
                    "the entropy of {} is an estimate, good to about 20 J/(mol·K)\n\
                     maier_kelley defines a species with your own value",
                    self.label()
                )
            });
        }
    }

    pub(super) fn warn_if_enthalpy_is_doubtful(&self, t: f64, context: &Context) {
        self.warn_if_extrapolated(t, context);
        if self.parts.caveat.is_some_and(|caveat| caveat.is_hf_estimated) {
            context.warn(WarningKind::Assumed, &format!("ΔfH of {}", self.name()), || {
                format!(
                    "the enthalpy of formation of {} is unconfirmed, and may be 10 kJ/mol or more off\n\
                     maier_kelley defines a species with your own value",
                    self.label()
                )
            });
        }
    }

    /// Warns if `t` is outside the range of the data, or of the measurements behind them.
    pub fn warn_if_extrapolated(&self, t: f64, context: &Context) {
        if !self.covers(t) {
            context.warn(WarningKind::OutOfRange, self.name(), || {
                let (name, covered, t) = (self.label(), self.covered(), brief(t));
                format!(
                    "{name} has data for {covered} K; at {t} K it is extrapolated at constant Cp"
                )
            });
        }
        let Some(Caveat { trusted: (low, high), t_boil, .. }) = self.parts.caveat else { return };
        if !(low..=high).contains(&t) {
            context.warn(WarningKind::OutOfRange, self.name(), || {
                let reach = match low < high {
                    true => format!("are reliable from {} to {} K", brief(low), brief(high)),
                    false => "are derived from those of the solid".into(),
                };
                let name = self.label();
                let boiled = t_boil.filter(|t_boil| t > *t_boil).map_or(String::new(), |t_boil| {
                    format!("\nat 1 atm it is a gas above {} K", brief(t_boil))
                });
                format!("the data of {name} {reach}; at {} K they are estimates{boiled}", brief(t))
            });
        }
    }

    /// The part of its range that hangs on no estimate, if that is not all of it, K.
    pub fn reliable_range(&self) -> Option<(f64, f64)> {
        let (low, high) = self.form_at(T_STANDARD, &Context::default()).ok()?.parts.caveat?.trusted;
        (low < high && high < self.range().1).then(|| (low.max(self.range().0), high))
    }

    pub(super) fn warn_if_cp_is_estimated(&self, context: &Context) {
        if self.parts.caveat.is_some_and(|caveat| caveat.is_cp_estimated) {
            context.warn(WarningKind::OutOfRange, self.name(), || {
                format!("the heat capacity of {} is an estimate, good to about 10 %", self.label())
            });
        }
    }

    /// `water` is the gas, which is seldom what is meant at 25 °C.
    pub(super) fn warn_if_condensed(&self, t: f64, context: &Context) {
        let Some(name) = &self.unphased_name else { return };
        let Some(phase) = self.condensed_phase_at(t, &context.quiet()) else { return };
        context.warn(WarningKind::Ambiguous, name, || {
            let tag = phase.tag();
            let has_data = self.substance().is_some_and(|known| Self::of(known, phase).is_some());
            let lack = if has_data { "" } else { ", which has no built-in data" };
            format!(
                "{name} is taken as the gas, but at {} K and 1 bar it is a {phase}\n\
                 write {name}(g) for the gas, or {name}{tag} for the {phase}{lack}",
                brief(t)
            )
        });
    }

    /// The phase of this gas's substance at `t` and 1 bar, unless that is the gas.
    fn condensed_phase_at(&self, t: f64, quiet: &Context) -> Option<Phase> {
        let substance = self.substance()?;
        let condensed = [Phase::Solid, Phase::Liquid].map(|phase| Self::of(substance, phase));
        if let Some(form) = condensed.iter().flatten().find(|form| form.exists_at(t)) {
            let is_stable = form.g(t, quiet).ok()? < self.bare().g(t, quiet).ok()?;
            return is_stable.then(|| form.phase());
        }
        let Some(compound) = self.compound() else {
            let form = condensed.into_iter().flatten().find(|form| form.covers(t))?;
            let heat = self.bare().h(t, quiet).ok()? - form.h(t, quiet).ok()?;
            return (heat > ENTROPY_OF_BOILING * t).then(|| form.phase());
        };
        let is_frozen = compound.t_melt.is_some_and(|t_melt| t < t_melt);
        let is_condensed = t < compound.tc && compound.vapor_pressure?.ln_p(t) < BAR.ln();
        is_condensed.then_some(if is_frozen { Phase::Solid } else { Phase::Liquid })
    }

    pub(super) fn warn_that_cv_is_cp(&self, context: &Context) {
        context.warn(WarningKind::PoorModel, &format!("Cv of {}", self.name()), || {
            let fluid = self.compound().filter(|_| self.phase() == Phase::Liquid);
            let way_out = match fluid {
                Some(fluid) => format!("fluid(\"{}\").state(T, P).cv is the true Cv", fluid.name),
                None => "the true Cv is lower by TVα²/κ".into(),
            };
            format!("the Cv of {} is given as its Cp\n{way_out}", self.label())
        });
    }
}
