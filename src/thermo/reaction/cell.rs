//! The electromotive force of a cell or a half reaction.

use super::oxidation::electrons_moved;
use super::water::is_electron;
use super::{Law, Reaction, ReactionError};
use crate::thermo::Context;
use crate::thermo::constants::FARADAY;
use crate::thermo::feed::Recipe;
use crate::thermo::species::Library;

impl Law<'_> {
    /// −ΔG/nF in volts, in the standard state unless another is given. Unphased ions are solutes.
    pub fn emf(
        self,
        t: f64,
        state: Option<&Recipe>,
        library: &Library,
        context: &Context,
    ) -> Result<f64, ReactionError> {
        let law = self.of(self.reaction.dissolved()?);
        let electrons = law.reaction.electrons()?;
        let dg = match state {
            Some(state) => law.dg_in(t, state, library, context)?,
            None => law.dg(t, context)?,
        };
        Ok(-dg / (electrons * FARADAY) + 0.0)
    }
}

impl Reaction {
    /// The coefficient of `e-`: negative in a reduction, and 0 unless this is a half reaction.
    pub(super) fn free_electrons(&self) -> f64 {
        self.changing().find(|term| is_electron(term.0)).map_or(0.0, |term| term.1)
    }

    /// The electrons that pass for each mole of reaction.
    fn electrons(&self) -> Result<f64, ReactionError> {
        match (self.free_electrons().abs(), self.0.electrons) {
            (0.0, Some(given)) => return Ok(given),
            (0.0, None) => {}
            (written, _) => return Ok(written),
        }
        let terms = self.changing().map(|(species, nu)| (species.formula(), nu));
        match electrons_moved(terms).filter(|_| !self.has_placeholders()) {
            Some(0.0) => Err(ReactionError::NoElectrons("no oxidation state changes")),
            Some(moved) => Ok(moved),
            None => Err(ReactionError::NoElectrons("the oxidation states are not settled")),
        }
    }
}
