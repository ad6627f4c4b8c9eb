//! The gas as a real one, and the warning where the ideal one will not do. Every route to an
//! equilibrium shares them.

mod constants;
mod real;
mod screen;

pub use real::RealGas;
pub use screen::{
    ideal_volume_error, is_plainly_ideal, warn_if_feed_is_dense, warn_if_not_ideal,
    warn_if_selection_is_not_ideal,
};
