//! From T, P and x to ln φ or ln γ, and to the corrections of v, h and s.

mod activity;
mod cubic;
mod isotherm;
mod model;
mod reference;
mod root;

pub use isotherm::PhaseIsotherm;
pub use model::{Correction, PhaseModel};
pub use root::{Branch, Root};
