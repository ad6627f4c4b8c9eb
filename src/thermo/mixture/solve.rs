//! Flashes, bubble points and dew points, by the model that suits the state.

use std::sync::Arc;

use super::choice::suits_activity;
use super::component::positive;
use super::definition::Mixture;
use super::error::{MixtureError, Result};
use super::method::BuiltModel;
use super::state::MixtureState;
use crate::thermo::Context;
use crate::thermo::constants::{R, T_STANDARD};
use crate::thermo::flash::{Condition, Edge, Effort, Split, flash, flash_holding, saturation};
use crate::thermo::fluid::Caloric;

impl Mixture {
    pub fn flash(&self, t: f64, p: f64, z: &[f64], cx: &Context) -> Result<MixtureState> {
        let z = self.composition(z)?;
        let t = positive(t, "temperature")?;
        let p = positive(p, "pressure")?;
        self.one_state(&|method| Ok(flash(&method.phases, t, p, &z, cx)?), cx)
    }

    /// At a pressure, and an enthalpy or an entropy.
    pub fn flash_at(
        &self,
        p: f64,
        wanted: Caloric,
        z: &[f64],
        cx: &Context,
    ) -> Result<MixtureState> {
        let z = self.composition(z)?;
        let at = checked(Condition::Pressure(p))?;
        let solve = |method: &BuiltModel| {
            let excess = |split: &Split| {
                let totals = method.totals(&self.components, split)?;
                Ok(match wanted {
                    Caloric::Enthalpy(h) => (totals.h - h) / (R * T_STANDARD),
                    Caloric::Entropy(s) => (totals.s - s) / R,
                })
            };
            Ok(flash_holding(&method.phases, at, &z, T_STANDARD, &excess, cx)?)
        };
        let state = self.one_state(&solve, cx)?;
        state.totals(cx)?;
        Ok(state)
    }

    /// A bubble or dew point.
    pub fn saturation(
        &self,
        edge: Edge,
        at: Condition,
        z: &[f64],
        cx: &Context,
    ) -> Result<MixtureState> {
        let z = self.composition(z)?;
        let at = checked(at)?;
        let solve = |method: &BuiltModel| {
            Ok(saturation(&method.phases, edge, at, &z, Effort::Thorough, cx)?)
        };
        let state = self.one_state(&solve, cx)?;
        state.warn_of_two_liquids(cx);
        Ok(state)
    }

    fn one_state(
        &self,
        solve: &dyn Fn(&BuiltModel) -> Result<Split>,
        cx: &Context,
    ) -> Result<MixtureState> {
        let state = self.states(&|method| Ok(vec![solve(method)?]))?.swap_remove(0);
        self.review(&state, cx)?;
        Ok(state)
    }

    /// By the model for low pressures if all of them suit it, and otherwise by the other.
    pub(super) fn states(
        &self,
        solve: &dyn Fn(&BuiltModel) -> Result<Vec<Split>>,
    ) -> Result<Vec<MixtureState>> {
        let [low, high] = self.methods()?;
        low.with_vapor(&self.components)?;
        let (method, splits) = match solve(low) {
            Err(error) if error.is_interrupt() => return Err(error),
            found if Arc::ptr_eq(low, high) => (low, found?),
            Ok(all) if all.iter().all(|split| suits_activity(&self.components, split)) => {
                (low, all)
            }
            _ => (high, solve(high)?),
        };
        Ok(splits.into_iter().map(|split| self.state(method, split)).collect())
    }

    pub(super) fn state(&self, method: &Arc<BuiltModel>, split: Split) -> MixtureState {
        MixtureState { split, components: Arc::clone(&self.components), method: Arc::clone(method) }
    }
}

pub(super) fn checked(at: Condition) -> Result<Condition, MixtureError> {
    match at {
        Condition::Temperature(t) => positive(t, "temperature").map(Condition::Temperature),
        Condition::Pressure(p) => positive(p, "pressure").map(Condition::Pressure),
    }
}
