//! The ways to make a species.

use std::sync::Arc;

use super::caveat::Caveat;
use super::{Data, Definition, Model, Origin, Parts, Phase, Species};
use crate::thermo::constants::{BAR, R, T_STANDARD};

/// Data that start here are taken to hold at 25 °C too, K.
const ROUNDED_ROOM_TEMPERATURE: f64 = 300.0;

impl Species {
    /// A species that keeps its own reference pressure and range.
    pub fn new(definition: Definition, model: impl Model) -> Self {
        Self::from_data(definition, Data::Model { model: Arc::new(model), s_shift: 0.0 })
    }

    /// A species from a data file: it reports at 1 bar, and data from 300 K hold at 25 °C.
    pub fn from_file(mut definition: Definition, model: impl Model) -> Self {
        let is_gas = definition.phase == Phase::Gas;
        let s_shift = if is_gas { R * (definition.p_ref / BAR).ln() } else { 0.0 };
        definition.p_ref = BAR;
        if definition.range.0 == ROUNDED_ROOM_TEMPERATURE {
            definition.range.0 = T_STANDARD;
        }
        Self::from_data(definition, Data::Model { model: Arc::new(model), s_shift })
    }

    /// A reactant of which only the enthalpy `h` at temperature `t` is known.
    pub fn from_enthalpy(definition: Definition, t: f64, h: f64) -> Self {
        Self::from_data(Definition { range: (t, t), p_ref: BAR, ..definition }, Data::Enthalpy(h))
    }

    /// A name, a phase and perhaps a formula, whose properties are all errors.
    pub fn without_data(definition: Definition) -> Self {
        Self::from_data(definition, Data::Missing)
    }

    pub(super) fn from_data(definition: Definition, data: Data) -> Self {
        let is_coldest_solid = definition.phase == Phase::Solid;
        let parts = Parts {
            definition,
            data,
            origin: Origin::Own,
            caveat: None,
            is_coldest_solid,
            is_reactant_only: false,
        };
        Self { parts: Arc::new(parts), unphased_name: None }
    }

    pub(super) fn with_origin(mut self, origin: Origin) -> Self {
        Arc::make_mut(&mut self.parts).origin = origin;
        self
    }

    pub(super) fn with_caveat(mut self, caveat: Caveat) -> Self {
        Arc::make_mut(&mut self.parts).caveat = Some(caveat);
        self
    }

    /// The same species, kept out of the products when it is loaded.
    pub fn into_reactant(mut self) -> Self {
        Arc::make_mut(&mut self.parts).is_reactant_only = true;
        self
    }

    pub(super) fn with_coldest_solid(mut self, is_coldest_solid: bool) -> Self {
        if self.parts.is_coldest_solid != is_coldest_solid {
            Arc::make_mut(&mut self.parts).is_coldest_solid = is_coldest_solid;
        }
        self
    }

    /// The same species, without the warning that its name may have meant another phase.
    pub fn bare(&self) -> Self {
        Self { parts: self.parts.clone(), unphased_name: None }
    }
}
