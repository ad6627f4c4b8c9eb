//! Chemical equilibrium of an ideal gas with pure condensed phases.
//!
//! `solver` picks the species, `temperature` searches for the held enthalpy or entropy,
//! `dual` minimises the Gibbs energy at each temperature, and `verify` checks every answer.

mod candidates;
mod doubts;
mod dual;
mod error;
mod inventory;
mod leading;
mod options;
mod reactants;
mod result;
mod solver;
mod system;
mod tableau;
mod temperature;
mod vector;
mod verify;

pub use error::EquilibriumError;
pub use leading::leading_species;
pub use options::{Hold, Options, Selection, Vessel};
pub use result::Equilibrium;
pub use solver::{Problem, Solver};
pub use temperature::Thermal;
