//! Mixtures as users hold them: components, a model by name or by choice, and its parameters.

mod caloric;
mod cautions;
mod choice;
mod component;
mod diagram;
mod doubts;
mod error;
mod excess;
mod fit;
mod ingredients;
mod measurement;
mod method;
mod definition;
mod model;
mod parameters;
mod published;
mod solve;
mod state;

pub use component::{Antoine, Component};
pub use error::MixtureError;
pub use measurement::{Comparison, Measurement};
pub use definition::{FitReport, Mixture, Provenance};
pub use model::MixtureModel;
pub use parameters::Setting;
pub use state::MixtureState;
