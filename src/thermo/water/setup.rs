//! The options of a solution.

use std::rc::Rc;

use super::Chemistry;
use crate::thermo::species::Species;

#[derive(Clone, Debug, PartialEq)]
pub enum SolidChoice {
    Named(String),
    /// A user's own, with its dry data.
    Own(Species),
}

#[derive(Clone, Debug, Default)]
pub struct SolutionOptions {
    /// `None` for those that precipitate in a beaker.
    pub solids: Option<Vec<SolidChoice>>,
    /// Partial pressures that are held, Pa.
    pub gases: Vec<(String, f64)>,
    pub ph: Option<f64>,
    pub is_ideal: bool,
    /// `None` for the built-in constants alone.
    pub chemistry: Option<Rc<Chemistry>>,
}

impl SolutionOptions {
    /// Whether the two differ in numbers at most.
    pub(super) fn is_like(&self, other: &Self) -> bool {
        let gases = |setup: &Self| setup.gases.len();
        let is_same_gas = |(a, b): (&(String, f64), &(String, f64))| a.0 == b.0;
        self.solids == other.solids
            && gases(self) == gases(other)
            && self.gases.iter().zip(&other.gases).all(is_same_gas)
            && self.ph.is_some() == other.ph.is_some()
            && self.is_ideal == other.is_ideal
            && self.chemistry.as_ref().map(Rc::as_ptr) == other.chemistry.as_ref().map(Rc::as_ptr)
    }
}
