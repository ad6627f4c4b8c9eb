//! What a thermodynamic model has to give; everything else about a species follows from it.

use std::any::Any;
use std::fmt::Debug;

use crate::thermo::Context;

/// Molar properties at one temperature and the reference pressure.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Properties {
    /// J/(mol·K).
    pub cp: f64,
    /// J/mol, the enthalpy of formation included.
    pub h: f64,
    /// J/(mol·K).
    pub s: f64,
}

impl Properties {
    /// The Gibbs energy, given the temperature that these properties are for.
    pub fn g(&self, t: f64) -> f64 {
        self.h - t * self.s
    }

    /// The properties at `t`, from those at `from`, with the heat capacity held.
    pub fn extrapolated(self, from: f64, t: f64) -> Self {
        let Self { cp, h, s } = self;
        Self { cp, h: h + cp * (t - from), s: s + cp * (t / from).ln() }
    }
}

pub trait Model: Any + Debug + Send + Sync {
    /// Called only with a positive `t` inside the range of the species.
    fn properties(&self, t: f64, context: &Context) -> Properties;

    /// kg/mol, from a model that knows its isotopes better than the formula does.
    fn molar_mass(&self) -> Option<f64> {
        None
    }
}
