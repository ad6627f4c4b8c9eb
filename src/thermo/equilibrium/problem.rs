//! The problem of `equilibrate`, whose rows are the elements of the feed.

use super::{Thermal, Vessel};
use crate::thermo::formula::Formula;
use crate::thermo::species::Species;

/// What goes in, and what is held.
#[derive(Clone, Debug)]
pub struct ElementProblem {
    /// The formulas that react, with their amounts in mol, all positive.
    pub atoms: Vec<(Formula, f64)>,
    /// The amount of each inert substance of the selection, mol.
    pub inert: Vec<f64>,
    /// Phases that may form because they are fed, beside the default ones.
    pub joining: Vec<Species>,
    pub thermal: Thermal,
    pub vessel: Vessel,
    /// Where the search for a temperature begins, K.
    pub t_feed: f64,
}

impl ElementProblem {
    /// One in which everything reacts.
    pub fn new(atoms: Vec<(Formula, f64)>, thermal: Thermal, vessel: Vessel, t_feed: f64) -> Self {
        Self { atoms, inert: Vec::new(), joining: Vec::new(), thermal, vessel, t_feed }
    }
}
