//! The physics, in SI `f64`. Nothing here prints or knows of scripts and terminals.
//!
//! An error's first line is its cause; any further line is the way out.

pub mod association;
pub mod compound;
pub mod constants;
pub mod equilibrium;
pub mod feed;
pub mod flash;
pub mod fluid;
pub mod formula;
pub mod mixture;
pub mod model;
pub mod molecule;
pub mod pair;
pub mod phase;
pub mod reaction;
pub mod solute;
pub mod species;
pub mod species_files;
pub mod substance;
pub mod water;

mod context;

pub use context::{Context, WarningKind};
