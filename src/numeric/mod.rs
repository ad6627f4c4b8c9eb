//! Roots, quadrature, slopes, minima and fits of plain functions.
//!
//! Each routine passes on the function's own errors. Where it may try points of its own
//! choosing, the function answers `Ok(None)` for one outside its domain.

mod anderson;
mod figures;
mod fit;
mod interrupt;
mod jacobian;
mod minimum;
mod open_limits;
mod quadrature;
mod restarts;
mod root;
mod slope;
mod system;

pub use anderson::Anderson;
pub use figures::{brief, roughly};
pub use fit::least_squares;
pub use interrupt::{Interrupt, Interrupted};
pub use jacobian::Residuals;
pub use minimum::minimize;
pub use open_limits::limits_with_values;
pub use quadrature::integrate;
pub use restarts::{fit_from_afar, solve_from_afar};
pub use root::{root_between, root_near};
pub use slope::derivative;
pub use system::solve_system;

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum NumericError {
    #[error(
        "no sign change: the function is {f_lo:.4e} at {lo} and {f_hi:.4e} at {hi}\n\
         choose limits on both sides of a root; plot(f, lo, hi) shows where"
    )]
    NoSignChange { lo: f64, hi: f64, f_lo: f64, f_hi: f64 },
    #[error(
        "no root found: there is no sign change on either side of the guess {0}\n\
         try another guess, or give limits: solve(f, lo, hi)"
    )]
    NoRootNear(f64),
    #[error(
        "no root: the function changes sign at {0:.6e} through a pole or a discontinuity\n\
         choose limits that leave this point out"
    )]
    Discontinuity(f64),
    #[error("no convergence: {0}")]
    NoConvergence(&'static str),
    #[error("the function has no finite value at {0}")]
    NotFinite(f64),
    #[error("the function cannot be evaluated at the guess\nstart from other values")]
    BadGuess,
    #[error("the function gives {equations} values for {unknowns} unknowns\n{advice}")]
    Count { equations: usize, unknowns: usize, advice: &'static str },
}

fn finite<E: From<NumericError>>(x: f64, y: f64) -> Result<f64, E> {
    if y.is_finite() { Ok(y) } else { Err(NumericError::NotFinite(x).into()) }
}

#[cfg(test)]
mod tests;
