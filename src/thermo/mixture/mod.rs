//! Mixtures as users hold them: components, a model by name or by choice, and its parameters.

mod blend;
mod caloric;
mod cautions;
mod choice;
mod component;
mod definition;
mod diagram;
mod distrust;
mod doubts;
mod error;
mod excess;
mod fit;
mod ingredients;
mod measurement;
mod method;
mod model;
mod parameters;
mod published;
mod solve;
mod state;

pub use blend::{blend, is_blend, refrigerants};
pub use component::{Antoine, Component};
pub use definition::{FitReport, Mixture, Provenance};
pub use error::MixtureError;
pub use measurement::{Comparison, Measurement};
pub use model::MixtureModel;
pub use parameters::ParameterValue;
pub use state::MixtureState;
