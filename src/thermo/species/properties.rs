//! The properties of a species at a temperature, inside and outside its range.

use super::{Data, Phase, Properties, Species, SpeciesError};
use crate::numeric::brief;
use crate::thermo::Context;
use crate::thermo::constants::{R, T_STANDARD};

/// A temperature this close to a limit is on it, whatever a change of unit did to it.
const LIMIT_RTOL: f64 = 1e-12;
/// How far from its one temperature a lone enthalpy still holds, K.
const LONE_ENTHALPY_WIDTH: f64 = 0.05;
/// How far a solid or liquid is followed as a metastable phase, as a share of the limit.
const METASTABLE_REACH: f64 = 1.0 / 3.0;

pub fn check_temperature(t: f64) -> Result<(), SpeciesError> {
    if t > 0.0 && t.is_finite() { Ok(()) } else { Err(SpeciesError::Temperature(t)) }
}

pub fn check_pressure(p: f64) -> Result<(), SpeciesError> {
    if p > 0.0 && p.is_finite() { Ok(()) } else { Err(SpeciesError::Pressure(p)) }
}

impl Species {
    /// Whether `t` is inside the range of the data.
    pub fn covers(&self, t: f64) -> bool {
        let (low, high) = self.range();
        low * (1.0 - LIMIT_RTOL) <= t && t <= high * (1.0 + LIMIT_RTOL)
    }

    /// Whether it can be the stable phase at `t`, if only by extrapolation.
    pub fn exists_at(&self, t: f64) -> bool {
        self.forms().iter().any(|form| {
            let extends = form.is_gas() || (form.is_coldest_solid() && t < form.range().0);
            form.has_entropy() && (extends || form.covers(t))
        })
    }

    /// Cp, H and S at the reference pressure. Extrapolation holds Cp, and warns.
    pub fn properties(&self, t: f64, context: &Context) -> Result<Properties, SpeciesError> {
        let (form, properties) = self.evaluate(t, context)?;
        form.warn_if_doubtful(t, context);
        Ok(properties)
    }

    /// The heat capacity, to which a doubtful enthalpy does not matter.
    pub fn cp(&self, t: f64, context: &Context) -> Result<f64, SpeciesError> {
        let (form, properties) = self.evaluate(t, context)?;
        form.warn_if_extrapolated(t, context);
        form.warn_if_cp_is_estimated(context);
        Ok(properties.cp)
    }

    /// Cp − R for a gas. Nothing is known of how a solid or liquid expands, so it gets Cp.
    pub fn cv(&self, t: f64, context: &Context) -> Result<f64, SpeciesError> {
        let cp = self.cp(t, context)?;
        if !self.is_gas() {
            self.form_at(t, &context.quiet())?.warn_that_cv_is_cp(context);
        }
        Ok(cp - self.pv_over_t())
    }

    /// The single phase that holds at `t`, and its properties.
    fn evaluate(&self, t: f64, context: &Context) -> Result<(&Self, Properties), SpeciesError> {
        check_temperature(t)?;
        let (model, s_shift) = match &self.parts.data {
            Data::Model { model, s_shift } if self.reaches(t) => (model, s_shift),
            Data::Model { .. } => return Err(self.out_of_range(t)),
            Data::Enthalpy(_) | Data::NearRoom { .. } => return Err(self.only_enthalpy()),
            Data::Missing => return Err(SpeciesError::NoData(self.name().into())),
            Data::Forms(_) => return self.form_at(t, context)?.evaluate(t, context),
        };
        let nearest = self.nearest_covered(t);
        let mut properties = model.properties(nearest, context);
        properties.s += s_shift;
        if nearest != t {
            properties = properties.extrapolated(nearest, t);
        }
        self.warn_if_condensed(t, context);
        match (properties.cp + properties.g(t)).is_finite() {
            true => Ok((self, properties)),
            false => Err(SpeciesError::NotFinite { name: self.label(), t }),
        }
    }

    fn nearest_covered(&self, t: f64) -> f64 {
        t.max(self.range().0).min(self.range().1)
    }

    /// Whether a single phase has properties at `t`, if only as a metastable one.
    fn reaches(&self, t: f64) -> bool {
        let limit = self.nearest_covered(t);
        self.exists_at(t) || (self.has_entropy() && (t - limit).abs() <= METASTABLE_REACH * limit)
    }

    /// The single phase that holds at `t`. Where ranges meet or overlap, it has the lowest G.
    /// Beyond them all, a species that is named with its phase has the nearest, as metastable.
    pub fn form_at(&self, t: f64, context: &Context) -> Result<&Species, SpeciesError> {
        let mut present = self.forms().iter().filter(|form| form.exists_at(t));
        let first = present.next().or_else(|| self.metastable_form(t));
        let mut stable = first.ok_or_else(|| self.out_of_range(t))?;
        for form in present {
            if form.g(t, &context.quiet())? < stable.g(t, &context.quiet())? {
                stable = form;
            }
        }
        Ok(stable)
    }

    fn metastable_form(&self, t: f64) -> Option<&Species> {
        let is_phase_named = self.forms().len() == 1 || Phase::split(self.name()).1.is_some();
        let gap = |form: &Species| (t - form.nearest_covered(t)).abs();
        let reaching = self.forms().iter().filter(|form| is_phase_named && form.reaches(t));
        reaching.min_by(|a, b| gap(a).total_cmp(&gap(b)))
    }

    /// The enthalpy, which even a species without an entropy has at some temperature.
    pub fn h(&self, t: f64, context: &Context) -> Result<f64, SpeciesError> {
        match self.parts.data {
            Data::Enthalpy(h) if (t - self.range().0).abs() <= LONE_ENTHALPY_WIDTH => Ok(h),
            Data::NearRoom { h, cp } if self.covers(t) => {
                self.warn_if_enthalpy_is_doubtful(t, context);
                self.warn_if_condensed(t, context);
                Ok(h + cp * (t - T_STANDARD))
            }
            _ => {
                let (form, properties) = self.evaluate(t, context)?;
                form.warn_if_enthalpy_is_doubtful(t, context);
                Ok(properties.h)
            }
        }
    }

    /// The Gibbs energy at the reference pressure.
    pub fn g(&self, t: f64, context: &Context) -> Result<f64, SpeciesError> {
        Ok(self.properties(t, context)?.g(t))
    }

    /// Cp, H and S at pressure `p`. Gases are ideal; condensed phases do not feel pressure.
    pub fn properties_at(
        &self,
        t: f64,
        p: f64,
        context: &Context,
    ) -> Result<Properties, SpeciesError> {
        check_pressure(p)?;
        let mut properties = self.properties(t, context)?;
        properties.s -= self.pv_over_t() * (p.ln() - self.p_ref().ln());
        Ok(properties)
    }

    /// PV/T, which is also Cp − Cv: R for a gas, and nothing for a condensed phase.
    pub fn pv_over_t(&self) -> f64 {
        if self.is_gas() { R } else { 0.0 }
    }

    fn only_enthalpy(&self) -> SpeciesError {
        let t = if self.is_added() { T_STANDARD } else { self.range().0 };
        SpeciesError::OnlyEnthalpy { name: self.label(), t }
    }

    fn out_of_range(&self, t: f64) -> SpeciesError {
        let (name, formula) = (self.name().into(), self.written_formula());
        SpeciesError::OutOfRange { name, formula, covered: self.covered(), t }
    }

    /// The range in words, with any gap between phases.
    pub(super) fn covered(&self) -> String {
        let mut spans: Vec<(f64, f64)> = Vec::new();
        for (low, high) in self.forms().iter().map(Species::range) {
            match spans.last_mut() {
                Some(last) if low <= last.1 => last.1 = high.max(last.1),
                _ => spans.push((low, high)),
            }
        }
        let words = spans.iter().map(|&(low, high)| format!("{} to {}", brief(low), brief(high)));
        words.collect::<Vec<_>>().join(" and ")
    }
}
