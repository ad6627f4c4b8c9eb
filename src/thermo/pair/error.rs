//! What can go wrong with a model fluid, and the checks of its arguments.

use std::ops::RangeInclusive;

use super::Closure;
use crate::numeric::{Interrupted, brief};

/// The reduced temperatures that the quadrature of a soft core resolves.
pub(super) const TEMPERATURES: RangeInclusive<f64> = 1e-4..=1e15;

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum PairError {
    #[error("{name} must be {allowed}, not {}", brief(*value))]
    Argument { name: &'static str, allowed: &'static str, value: f64 },
    #[error(
        "the density ρ* = {} is beyond close packing, which is at {}\n\
         densities are reduced: ρ* = ρσ³, near 0.8 for a liquid",
        brief(*rho), brief(*limit)
    )]
    Overpacked { rho: f64, limit: f64 },
    #[error(
        "{0} depends on orientation, and this theory is for spherical potentials\n\
         its b2 is available; for the rest use lennard_jones(), which has no dipole"
    )]
    NotSpherical(String),
    #[error("B₂ of {potential} at T* = {} is too large for a number\nraise the temperature", brief(*t))]
    Overflow { potential: String, t: f64 },
    #[error(
        "the {closure} closure does not converge at T* = {}, ρ* = {}: {cause}\n\
         change the temperature or the density, or use the \"reference\" structure",
        brief(*t), brief(*rho)
    )]
    NoConvergence { closure: Closure, t: f64, rho: f64, cause: &'static str },
    #[error(transparent)]
    Interrupted(#[from] Interrupted),
}

/// The value, if it is finite and `is_allowed`.
pub(super) fn require(
    value: f64,
    is_allowed: bool,
    name: &'static str,
    allowed: &'static str,
) -> Result<f64, PairError> {
    match is_allowed && value.is_finite() {
        true => Ok(value),
        false => Err(PairError::Argument { name, allowed, value }),
    }
}

pub(super) fn check_temperature(t: f64) -> Result<f64, PairError> {
    let allowed = "positive, from 1e-4 to 1e15";
    require(t, TEMPERATURES.contains(&t), "the reduced temperature T* = kT/ε", allowed)
}

pub(super) fn check_density(rho: f64, limit: f64) -> Result<f64, PairError> {
    require(rho, rho >= 0.0, "the reduced density ρ* = ρσ³", "0 or positive")?;
    if rho > limit { Err(PairError::Overpacked { rho, limit }) } else { Ok(rho) }
}

pub(super) fn check_distance(x: f64) -> Result<f64, PairError> {
    require(x, x >= 0.0, "the reduced distance x = r/σ", "0 or positive")
}
