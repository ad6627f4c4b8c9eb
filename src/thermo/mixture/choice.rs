//! The model for a mixture whose user names none. It follows the chemistry and the state:
//!
//! 1. At low pressure, and while every component can be a liquid, an activity model; but not for
//!    gases that the next covers.
//! 2. The reference equations, where their pairs were fitted and no liquid is polar.
//! 3. Otherwise PSRK.
//! 4. Where groups or interactions are lacking, a model that ignores them, with a warning.

use std::sync::Arc;

use super::component::Component;
use super::error::{MixtureError, Result};
use super::method::BuiltModel;
use super::model::MixtureModel;
use crate::thermo::constants::BAR;
use crate::thermo::flash::Split;
use crate::thermo::phase::PhaseModel;

/// Up to this pressure the ideal vapour costs less than PSRK's rougher liquid.
pub const LOW_PRESSURE: f64 = 10.0 * BAR;
/// A compound with a higher critical temperature, in K, is a liquid in a bottle. The pair terms of
/// such liquids were fitted to no heats of mixing, and Dortmund's groups were.
const SOLVENT_TC: f64 = 450.0;

#[derive(Clone, Debug)]
pub enum ModelChoice {
    /// The model awaits a fit.
    None,
    Only(Arc<BuiltModel>),
    ByState {
        low: Arc<BuiltModel>,
        high: Arc<BuiltModel>,
    },
}

impl ModelChoice {
    pub fn best_for(of: &[Component]) -> Result<Self> {
        let build = |model| BuiltModel::plain(model, of);
        let psrk = build(MixtureModel::Psrk);
        let rival = psrk.as_ref().ok().map(|psrk| psrk.phases.clone());
        let is_mild =
            |component: &Component| component.is_unchanged() && !component.bonds_hydrogen();
        let reference =
            of.iter().all(is_mild).then(|| build(MixtureModel::Reference).ok()).flatten();
        let reference =
            reference.filter(|reference| is_mostly_fitted(reference) || rival.is_none());
        let has_curves = of.iter().all(|component| component.vapor_pressure.is_some());
        let are_solvents = of.iter().all(|component| component.tc() > SOLVENT_TC);
        let low = if has_curves && (are_solvents || reference.is_none()) {
            build(MixtureModel::Dortmund).or_else(|_| build(MixtureModel::Unifac)).ok()
        } else {
            None
        };
        let low = low.map(|liquid| BuiltModel { rival: rival.clone(), ..liquid });
        let high: Result<BuiltModel> = match reference {
            Some(reference) => Ok(BuiltModel { rival, ..reference }),
            None => psrk.or_else(|lack| Ok(for_want(BuiltModel::matched(of)?, &lack))),
        };
        Ok(match (low, high) {
            (Some(low), Ok(high)) => Self::ByState { low: Arc::new(low), high: Arc::new(high) },
            (Some(only), Err(_)) | (None, Ok(only)) => Self::Only(Arc::new(only)),
            (None, Err(lack)) if has_curves => {
                let lack = build(MixtureModel::Unifac).err().unwrap_or(lack);
                Self::Only(Arc::new(for_want(build(MixtureModel::Ideal)?, &lack)))
            }
            (None, Err(lack)) => return Err(lack),
        })
    }
}

/// A natural gas has a few pairs of minor components that are only estimates.
fn is_mostly_fitted(reference: &BuiltModel) -> bool {
    let PhaseModel::Reference(equations) = &reference.phases else { return false };
    let count = equations.components().len();
    4 * equations.unfitted_pairs().count() <= count * (count - 1) / 2
}

fn for_want(method: BuiltModel, lack: &MixtureError) -> BuiltModel {
    BuiltModel { lack: lack.to_string().lines().next().map(str::to_owned), ..method }
}

/// Whether an activity model's answer stands.
pub fn suits_activity(of: &[Component], split: &Split) -> bool {
    let is_present = |i: &usize| split.phases.iter().any(|phase| phase.x[*i] > 0.0);
    let can_condense = (0..of.len()).filter(is_present).all(|i| split.t < of[i].tc());
    can_condense && (split.p <= LOW_PRESSURE || !split.has_vapor)
}
