//! Model fluids of particles that interact in pairs.
//!
//! Everything is in reduced units: x = r/σ, t = kT/ε and rho = ρσ³.

mod chebyshev;
mod closure;
mod error;
mod grid;
mod hard_spheres;
mod ornstein_zernike;
mod panels;
mod perturbation;
mod potential;
mod soft_core;
mod state;
mod structure;
mod virial;

#[cfg(test)]
mod tests;

pub use closure::Closure;
pub use error::PairError;
pub use perturbation::{COLDEST_RELIABLE, Compressibility, Perturbation};
pub use potential::Potential;
pub use state::PairState;
pub use structure::Structure;
