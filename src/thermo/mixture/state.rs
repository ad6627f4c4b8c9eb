//! A mixture at one temperature and pressure.

use std::sync::Arc;

use super::component::Component;
use super::error::Result;
use super::method::BuiltModel;
use super::model::MixtureModel;
use crate::thermo::Context;
use crate::thermo::constants::R;
use crate::thermo::flash::{Condition, Edge, Effort, FlashError, Split, saturation};
use crate::thermo::fluid::FluidPhase;
use crate::thermo::phase::PhaseModel;

#[derive(Clone, Debug)]
pub struct MixtureState {
    pub split: Split,
    pub(super) components: Arc<[Component]>,
    pub(super) method: Arc<BuiltModel>,
}

impl MixtureState {
    pub fn model(&self) -> MixtureModel {
        self.method.model
    }

    pub fn phase_model(&self) -> &PhaseModel {
        &self.method.phases
    }

    pub fn components(&self) -> &[Component] {
        &self.components
    }

    /// The mole fractions of all liquids together; with none, those of the first drop at a higher
    /// pressure, if one would form.
    pub fn x(&self, cx: &Context) -> Result<Option<Vec<f64>>> {
        match self.split.mean_liquid() {
            Some(x) => Ok(Some(x)),
            None => Ok(self.edge(Edge::Dew, cx)?.and_then(|dew| dew.mean_liquid())),
        }
    }

    /// Those of the vapour; with none, those of the first bubble at a lower pressure.
    pub fn y(&self, cx: &Context) -> Result<Option<Vec<f64>>> {
        match self.split.vapor() {
            Some(vapor) => Ok(Some(vapor.x.clone())),
            None => {
                Ok(self.edge(Edge::Bubble, cx)?.map(|mut bubble| bubble.phases.swap_remove(0).x))
            }
        }
    }

    fn edge(&self, edge: Edge, cx: &Context) -> Result<Option<Split>> {
        let at = Condition::Temperature(self.split.t);
        match saturation(&self.method.phases, edge, at, &self.split.feed(), Effort::Thorough, cx) {
            Err(FlashError::Interrupted(stop)) => Err(stop.into()),
            found => Ok(found.ok()),
        }
    }

    /// What the phase at this place in the split is.
    pub fn kind(&self, index: usize) -> FluidPhase {
        FluidPhase::of_portion(&self.split, index, self.phase_model())
    }

    /// The molar density of that phase. An activity model's liquids mix without a change of volume.
    pub fn density(&self, index: usize) -> Result<f64> {
        let phase = &self.split.phases[index];
        if phase.root.z > 0.0 {
            return Ok(self.split.p / (phase.root.z * R * self.split.t));
        }
        let mut volume = 0.0;
        for (component, x) in self.components.iter().zip(&phase.x).filter(|(_, x)| **x > 0.0) {
            volume += x * component.liquid_volume(self.split.t)?;
        }
        Ok(volume.recip())
    }

    /// P/ρRT of that phase.
    pub fn compressibility(&self, index: usize) -> Result<f64> {
        Ok(self.split.p / (self.density(index)? * R * self.split.t))
    }

    /// The components that some phase holds, with their places.
    pub(super) fn present(&self) -> impl Iterator<Item = (usize, &Component)> {
        let is_held = |i: usize| self.split.phases.iter().any(|phase| phase.x[i] > 0.0);
        self.components.iter().enumerate().filter(move |(i, _)| is_held(*i))
    }
}
