//! Anything that can be in a beaker: a solute, a solid, or a gas above it.

use std::borrow::Cow;

use crate::thermo::Context;
use crate::thermo::constants::{BAR, R};
use crate::thermo::solute::{self, Parts, RANGE, WaterRecord};
use crate::thermo::species::{Phase, Species, SpeciesError};

#[derive(Clone, Debug)]
pub struct Constituent {
    /// Without a phase.
    pub name: Cow<'static, str>,
    pub phase: Phase,
    pub charge: f64,
    pub parts: Parts,
    pub data: Data,
}

#[derive(Clone, Debug)]
pub enum Data {
    BuiltIn(&'static WaterRecord),
    /// A gas, or a solid with no solubility product.
    Dry(Species),
    /// It is known only from a user's reactions.
    Given(Species),
}

impl Constituent {
    pub fn built_in(record: &'static WaterRecord) -> Self {
        Self {
            name: record.name.into(),
            phase: record.phase,
            charge: record.charge(),
            parts: record.parts.clone(),
            data: Data::BuiltIn(record),
        }
    }

    /// `None` if it could not dissolve without a change of valence.
    pub fn dry(species: &Species) -> Option<Self> {
        let solute = species.substance().and_then(|known| known.common_name());
        let by_name = solute.and_then(solute::solute_record);
        let parts = match by_name.filter(|record| record.formula() == species.formula()) {
            Some(record) => record.parts.clone(),
            None => solute::parts_of_inorganic(species.formula())?,
        };
        Some(Self {
            name: Phase::split(&species.label()).0.to_owned().into(),
            phase: species.phase(),
            charge: species.formula().charge(),
            parts,
            data: Data::Dry(species.clone()),
        })
    }

    pub fn record(&self) -> Option<&'static WaterRecord> {
        match self.data {
            Data::BuiltIn(record) => Some(record),
            _ => None,
        }
    }

    pub fn species(&self) -> &Species {
        match &self.data {
            Data::BuiltIn(record) => record.species(),
            Data::Dry(species) | Data::Given(species) => species,
        }
    }

    pub fn is(&self, other: &Self) -> bool {
        self.phase == other.phase && self.name == other.name && self.same_form(other)
    }

    /// Calcite and aragonite have one name.
    fn same_form(&self, other: &Self) -> bool {
        self.record().zip(other.record()).is_none_or(|(a, b)| std::ptr::eq(a, b))
    }

    pub fn label(&self) -> String {
        format!("{}{}", self.name, self.phase.tag())
    }

    /// G°/RT from the data alone, with a gas at 1 bar. Cp is held outside 0 to 100 °C.
    pub fn standard_cost(&self, t: f64, context: &Context) -> Result<f64, SpeciesError> {
        let g = match &self.data {
            Data::BuiltIn(record) => {
                let nearest = t.clamp(RANGE.0, RANGE.1);
                record.species().properties(nearest, context)?.extrapolated(nearest, t).g(t)
            }
            Data::Dry(species) => species.properties_at(t, BAR, context)?.g(t),
            Data::Given(_) => 0.0,
        };
        Ok(g / (R * t))
    }
}
