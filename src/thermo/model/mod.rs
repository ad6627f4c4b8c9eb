//! What makes a phase real: residual Helmholtz energies of (T, ρ, x), and excess Gibbs energies
//! of (T, x). Each is one function on dual numbers, and all else follows from its derivatives.
//!
//! Values are per mole, and densities in mol/m³. A pure fluid is the case of one component.

mod critical;
mod cubic;
mod cubic_component;
mod cubic_kind;
mod error;
mod excess;
mod groups;
mod isopleth;
mod jet;
mod lattice;
mod matrix;
mod mie;
mod multifluid;
mod multiparameter;
mod newton;
mod pairs;
mod particles;
mod residual;
mod surface;

pub use critical::{CriticalConstants, CriticalPoint};
pub use cubic::{Cubic, MixingRule, PSRK_SLOPE};
pub use cubic_component::CubicComponent;
pub use cubic_kind::CubicKind;
pub use error::ModelError;
pub use excess::{Excess, PairTerms};
pub use groups::{GroupCounts, GroupMethod, Subgroup};
pub use isopleth::{Isopleth, Isothermal, ThermalSlopes};
pub use jet::{Jet, constants, scaled};
pub use lattice::Lattice;
pub use matrix::SquareMatrix;
pub use mie::{LONDON, SaftMie};
pub use multifluid::Multifluid;
pub use multiparameter::{CriticalTerm, FittedTerm, Multiparameter};
pub use newton::rising_root;
pub use particles::{Drift, PairScale, Particles};
pub use residual::Residual;
