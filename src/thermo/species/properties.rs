//! The properties of a species at a temperature, inside and outside its range.

use super::{Data, Properties, Species, SpeciesError};
use crate::numeric::brief;
use crate::thermo::constants::R;
use crate::thermo::{Context, WarningKind};

/// A temperature this close to a limit is on it, whatever a change of unit did to it.
const LIMIT_RTOL: f64 = 1e-12;
/// How far from its one temperature a lone enthalpy still holds, K.
const LONE_ENTHALPY_WIDTH: f64 = 0.05;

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

    /// Whether `properties` answers at `t`, if only by extrapolation.
    pub fn exists_at(&self, t: f64) -> bool {
        self.forms().iter().any(|form| {
            let extends = form.is_gas() || (form.is_coldest_solid() && t < form.range().0);
            form.has_entropy() && (extends || form.covers(t))
        })
    }

    /// Cp, H and S at the reference pressure. Extrapolation holds Cp, and warns.
    pub fn properties(&self, t: f64, context: &Context) -> Result<Properties, SpeciesError> {
        check_temperature(t)?;
        let (model, s_shift) = match &self.0.data {
            Data::Model { model, s_shift } if self.exists_at(t) => (model, s_shift),
            Data::Model { .. } => return Err(self.out_of_range(t)),
            Data::Enthalpy(_) => return Err(self.only_enthalpy()),
            Data::Missing => return Err(SpeciesError::NoData(self.name().into())),
            Data::Forms(_) => return self.form_at(t, context)?.properties(t, context),
        };
        let nearest = t.max(self.range().0).min(self.range().1);
        let mut properties = model.properties(nearest, context);
        properties.s += s_shift;
        if nearest != t {
            properties = properties.extrapolated(nearest, t);
            self.warn_if_extrapolated(t, context);
        }
        match (properties.cp + properties.g(t)).is_finite() {
            true => Ok(properties),
            false => Err(SpeciesError::NotFinite { name: self.label(), t }),
        }
    }

    /// The warnings that go with its data at `t`, for a species that matters to an answer.
    pub fn warn_if_doubtful(&self, t: f64, context: &Context) {
        self.warn_if_extrapolated(t, context);
    }

    pub fn warn_if_extrapolated(&self, t: f64, context: &Context) {
        if !self.covers(t) {
            context.warn(WarningKind::OutOfRange, self.name(), || {
                let (name, covered, t) = (self.label(), self.covered(), brief(t));
                format!(
                    "{name} has data for {covered} K; at {t} K it is extrapolated at constant Cp"
                )
            });
        }
    }

    /// The single phase that holds at `t`. Where ranges meet or overlap, it has the lowest G.
    pub fn form_at(&self, t: f64, context: &Context) -> Result<&Species, SpeciesError> {
        let mut present = self.forms().iter().filter(|form| form.exists_at(t));
        let mut stable = present.next().ok_or_else(|| self.out_of_range(t))?;
        for form in present {
            if form.g(t, context)? < stable.g(t, context)? {
                stable = form;
            }
        }
        Ok(stable)
    }

    /// The enthalpy, which even a species without a heat capacity has at one temperature.
    pub fn h(&self, t: f64, context: &Context) -> Result<f64, SpeciesError> {
        match self.0.data {
            Data::Enthalpy(h) if (t - self.range().0).abs() <= LONE_ENTHALPY_WIDTH => Ok(h),
            _ => Ok(self.properties(t, context)?.h),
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
        SpeciesError::OnlyEnthalpy { name: self.label(), t: self.range().0 }
    }

    fn out_of_range(&self, t: f64) -> SpeciesError {
        let (name, formula) = (self.name().into(), self.written_formula());
        SpeciesError::OutOfRange { name, formula, covered: self.covered(), t }
    }

    /// The range in words, with any gap between phases.
    fn covered(&self) -> String {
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
