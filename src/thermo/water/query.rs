//! What a solution holds, by name.

use std::f64::consts::LN_10;

use super::constituent::Constituent;
use super::solvent::MOLAR_MASS;
use super::{Solution, WaterError, portion};
use crate::thermo::solute::{self, WaterComponent};
use crate::thermo::species::{Library, Phase};
use crate::thermo::{Context, WarningKind};

const WATER: usize = 0;

impl Solution {
    /// mol/kg.
    pub fn molality(&self, name: &str) -> Result<f64, WaterError> {
        match self.dissolved(name)? {
            Some(WATER) => Err(WaterError::Solvent),
            column => Ok(column.map_or(0.0, |column| self.molalities[column - 1])),
        }
    }

    pub fn activity(&self, name: &str) -> Result<f64, WaterError> {
        Ok(self.dissolved(name)?.map_or(0.0, |column| self.ln_activities[column].exp()))
    }

    /// The column of water or a solute; `None` for a known solute that cannot form here.
    fn dissolved(&self, name: &str) -> Result<Option<usize>, WaterError> {
        let (stem, phase) = Phase::split(name.trim());
        let columns = &self.contents.columns[..self.contents.solids.start];
        if phase == Some(Phase::Solid) {
            return Err(WaterError::NotSolute(name.into()));
        } else if let Some(column) = columns.iter().position(|column| column.name == stem) {
            return Ok(Some(column));
        } else if let Some(own) = self.contents.chemistry.find_own(stem, Some(Phase::Aqueous)) {
            return Ok(columns.iter().position(|column| column.is(own)));
        } else if stem.eq_ignore_ascii_case("water") {
            return Ok(Some(WATER));
        }
        let Some(species) = solute::dissolved(stem) else {
            let is_solid = solute::solid_record(stem).is_some();
            return Err(if is_solid {
                WaterError::NotSolute(name.into())
            } else {
                portion::unknown(stem)
            });
        };
        let mut terms = solute::real_terms(&species).unwrap_or_default();
        terms.retain(|term| !std::ptr::eq(term.0, WaterComponent::WATER.record()));
        if let [(record, _)] = terms[..] {
            return Ok(columns.iter().position(|column| column.name == record.name));
        }
        let ions: Vec<&str> = terms.iter().map(|term| term.0.name).collect();
        Err(WaterError::AsIons { name: stem.into(), ions: ions.join(", ") })
    }

    /// Mol. A name without a phase is the solid, if there is one. Of a held gas, it is what the
    /// solution gave off.
    pub fn amount(
        &self,
        name: &str,
        library: &Library,
        context: &Context,
    ) -> Result<f64, WaterError> {
        let (stem, phase) = Phase::split(name.trim());
        let contents = &self.contents;
        if phase == Some(Phase::Gas) {
            let gas = portion::gas(stem, &contents.chemistry, library)?;
            let held = contents.gases().find(|&column| contents.columns[column].is(&gas));
            return Ok(held.map_or(0.0, |column| self.amounts[column]));
        }
        let dissolved = self.dissolved(stem);
        let may_be_solid = matches!(phase, None | Some(Phase::Solid));
        let solid = may_be_solid.then(|| self.solid(stem, library));
        match (solid, dissolved) {
            (Some(Ok(solid)), dissolved)
                if phase.is_some() || dissolved.is_err() || is_salt(&solid) =>
            {
                Ok(self.precipitated(&solid, stem, context))
            }
            (Some(Err(error)), _) if phase.is_some() => Err(error),
            (_, Ok(Some(WATER))) => Ok(self.water / MOLAR_MASS),
            (_, dissolved) => Ok(dissolved?.map_or(0.0, |column| self.amounts[column])),
        }
    }

    /// A formula means the form that this solution allows.
    fn solid(&self, stem: &str, library: &Library) -> Result<Constituent, WaterError> {
        let allowed = &self.contents.columns[self.contents.solids.clone()];
        let present = self.contents.solids.clone().filter(|&column| self.amounts[column] > 0.0);
        let mut forms = present.map(|column| &self.contents.columns[column]).chain(allowed);
        match forms.find(|solid| solid.name == stem) {
            Some(solid) => Ok(solid.clone()),
            None => portion::solid(stem, &self.contents.chemistry, library),
        }
    }

    fn precipitated(&self, solid: &Constituent, stem: &str, context: &Context) -> f64 {
        let columns = &self.contents.columns;
        let mut present = self.contents.solids.clone().filter(|&column| self.amounts[column] > 0.0);
        if let Some(column) = present.clone().find(|&column| columns[column].is(solid)) {
            return self.amounts[column];
        }
        if let Some(other) = present.find(|&column| columns[column].parts.is_like(&solid.parts)) {
            context.warn(WarningKind::Ambiguous, stem, || {
                let mineral = columns[other].record().and_then(|r| r.other_names().next());
                let name = mineral.unwrap_or(&columns[other].name);
                format!(
                    "there is no solid {stem}, but there is {name}\nwrite .n(\"{name}\") for it"
                )
            });
        }
        0.0
    }

    /// log₁₀ Q/K of a solid.
    pub fn saturation(
        &self,
        name: &str,
        library: &Library,
        context: &Context,
    ) -> Result<f64, WaterError> {
        self.log_saturation(&self.solid(Phase::split(name.trim()).0, library)?, context)
    }

    /// For a gas, this is log₁₀ of its pressure in bar.
    pub(super) fn log_saturation(
        &self,
        solid: &Constituent,
        context: &Context,
    ) -> Result<f64, WaterError> {
        let contents = &self.contents;
        if let Some((missing, _)) =
            solid.parts.iter().find(|part| !contents.present.contains(&part.0))
        {
            let missing = contents.chemistry.component(missing).name.into();
            return Err(WaterError::Absent { solid: solid.name.to_string(), missing });
        }
        let counts = contents.counts(&solid.parts);
        let of_ions: f64 =
            counts.iter().zip(&self.potentials).map(|(n, potential)| n * potential).sum();
        let cost = solid.standard_cost(self.t, context)? + contents.chemistry.shift(solid);
        Ok((of_ions - cost) / LN_10)
    }
}

/// A molecule that has only dry data as a solid, such as glucose, is meant as the solute.
fn is_salt(solid: &Constituent) -> bool {
    solid.record().is_some() || solid.parts.solutes().count() > 1
}
