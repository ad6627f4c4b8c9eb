//! Chemical equilibrium of an ideal gas with pure condensed phases.

mod result;

pub use result::Equilibrium;
