//! Chemical equilibrium.
//!
//! `minimizer` solves the one problem: a conservation matrix, costs and phases. `temperature`
//! searches for a held enthalpy or entropy around it, and `result` is what every route gives.
//! `solver` is the route among all species of a feed's elements.

mod candidates;
mod choice;
mod doubts;
mod error;
mod gaps;
mod gas;
mod leading;
mod liquids;
mod minimizer;
mod options;
mod problem;
mod reactants;
mod result;
mod solver;
mod stream;
mod system;
mod temperature;
mod vector;

pub use error::EquilibriumError;
pub use gas::{RealGas, is_plainly_ideal, warn_if_not_ideal};
pub use leading::leading_species;
pub use liquids::{LiquidModel, LiquidSolution, warn_if_liquids_mix};
pub use minimizer::{Conserved, Minimizer, Minimum, Residence, Size};
pub use options::{Conditions, Hold, Selection, Vessel};
pub use problem::ElementProblem;
pub use result::{Equilibrium, Ph};
pub use solver::Solver;
pub use stream::Stream;
pub use temperature::{Thermal, find_state};
