//! The full equilibrium of what is put into water.
//!
//! `chemistry` holds the constants, `portion` reads what is fed, `beaker` hands one set of
//! substances to the minimizer with the corrections of `activity`, and `solution` is the answer.

mod activity;
mod beaker;
mod cautions;
mod chemistry;
mod colligative;
mod constituent;
mod contents;
mod error;
mod portion;
mod query;
mod setup;
mod solution;
mod solvent;
mod solver;
mod titration;

pub use chemistry::Chemistry;
pub use error::WaterError;
pub use setup::{SolidChoice, SolutionOptions};
pub use solution::Solution;
pub use solver::{MAX_ENTRIES, WaterSolver};
pub use titration::Titration;
