//! Activity coefficients. Each model is one function, from T and x to ln γ.

mod binary;
mod unifac;
pub mod unifac_groups;
mod van_der_waals;

use std::sync::Arc;

use super::error::Result;
use super::{Component, Model};
use unifac::Unifac;
use van_der_waals::VanDerWaals;
pub(super) use van_der_waals::published_gamma;

/// ln γ as a function of the mole fractions, at one temperature.
pub(super) type LnGamma<'a> = Box<dyn Fn(&[f64]) -> Vec<f64> + 'a>;

/// A model with all its numbers.
#[derive(Clone, Debug)]
pub(super) enum Activity {
    Ideal,
    VanDerWaals(VanDerWaals),
    Binary(binary::Equation, [f64; 2]),
    Nrtl { tau: [f64; 2], alpha: f64 },
    Unifac(Arc<Unifac>),
}

impl Activity {
    /// `parameters` are those of [`Model::adjustable`].
    pub fn new(model: Model, of: &[Component], parameters: &[f64], alpha: f64) -> Result<Self> {
        model.check(parameters)?;
        let pair = || [parameters[0], parameters[1]];
        Ok(match model {
            Model::Ideal => Self::Ideal,
            Model::VanDerWaals => Self::VanDerWaals(VanDerWaals::new(of, 1.0)?),
            Model::Associated => Self::VanDerWaals(VanDerWaals::new(of, parameters[0])?),
            Model::Margules => Self::Binary(binary::margules, pair()),
            Model::VanLaar => Self::Binary(binary::van_laar, pair()),
            Model::Wilson => Self::Binary(binary::wilson, pair()),
            Model::Nrtl => Self::Nrtl { tau: pair(), alpha },
            Model::Unifac => Self::Unifac(Arc::new(Unifac::new(of)?)),
        })
    }

    pub fn at(&self, t: f64) -> LnGamma<'_> {
        match self {
            Self::Ideal => Box::new(|x| vec![0.0; x.len()]),
            Self::VanDerWaals(model) => Box::new(move |x| model.ln_gamma(t, x)),
            Self::Binary(equation, a) => Box::new(move |x| binary::both(equation, *a, x)),
            Self::Nrtl { tau, alpha } => {
                Box::new(move |x| binary::both(|tau, x| binary::nrtl(tau, *alpha, x), *tau, x))
            }
            Self::Unifac(model) => model.at(t),
        }
    }
}
