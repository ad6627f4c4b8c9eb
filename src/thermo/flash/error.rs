//! Why there is no state.

use super::split::{Condition, Edge};
use crate::numeric::{Interrupted, NumericError, brief};
use crate::thermo::model::ModelError;

pub(super) type Result<T> = std::result::Result<T, FlashError>;

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum FlashError {
    #[error(
        "no convergence: the phases did not settle at {} K and {} bar\n\
         check the values and the parameters, or choose another model",
        brief(*t), brief(p / 1e5)
    )]
    Unsettled { t: f64, p: f64 },
    #[error(
        "there is no {} point at {at}: {reason}\n\
         .flash(T, P, z) of a mixture, or .state(T, P) of a fluid, has an answer at any state",
        edge.name()
    )]
    NoEdge { edge: Edge, at: Condition, reason: String },
    #[error(
        "the model has no boiling point at {} Pa\ncheck the pressure and its unit",
        brief(*.0)
    )]
    NeverBoils(f64),
    #[error(
        "the model has no state with that value at {0}\n\
         check the value and its unit; an enthalpy or entropy must come from the same mixture"
    )]
    OutOfReach(Condition),
    #[error("no phase envelope could be traced\ncheck the parameters, or choose another model")]
    NoEnvelope,
    #[error(transparent)]
    Model(#[from] ModelError),
    #[error(transparent)]
    Numeric(#[from] NumericError),
    #[error(transparent)]
    Interrupted(#[from] Interrupted),
}

/// For a trial that may fail: only an interrupt stays an error.
pub(super) fn attempt<T>(result: Result<T>) -> Result<Option<T>> {
    match result {
        Err(error @ FlashError::Interrupted(_)) => Err(error),
        other => Ok(other.ok()),
    }
}
