//! A feed as an argument: a text, a map, a stream or a result.

use crate::script::native::{Arg, Result};
use crate::thermo::equilibrium::{Equilibrium, Stream};
use crate::thermo::feed::{Dose, Feed, Recipe};

impl Arg<'_> {
    /// Amounts, masses or flows.
    pub fn feed(&self) -> Result<Feed> {
        match self.kind() {
            "text" | "map" => Ok(self.recipe()?.into_feed()?),
            _ => self.contents(),
        }
    }

    /// A feed that may be empty, or hold concentrations, molalities and partial pressures.
    pub fn recipe(&self) -> Result<Recipe> {
        match self.kind() {
            "text" => Ok(Recipe::parse(&self.text()?)?),
            "map" => {
                let entries = self.entries()?.into_iter();
                let doses = entries.map(|(name, value)| Ok((name, value.dose()?)));
                Ok(Recipe::new(doses.collect::<Result<_>>()?)?)
            }
            _ => Ok(self.contents()?.into_recipe()),
        }
    }

    /// The amounts and totals of a result or a stream.
    pub(super) fn state(&self) -> Option<Equilibrium> {
        self.as_object().or_else(|| self.as_object().map(|stream: Stream| stream.state))
    }

    fn contents(&self) -> Result<Feed> {
        match self.state() {
            Some(state) => Ok(Feed::of_species(state.amounts(), state.is_flow)?),
            None => Err(self.mismatch(r#"a feed such as "CH4:1, O2:2" or #{CH4: 1, O2: 64 g}"#)),
        }
    }

    fn dose(&self) -> Result<Dose> {
        let dose = self.quantity().ok().as_ref().and_then(Dose::of);
        dose.ok_or_else(|| self.mismatch("an amount or a mass, such as 2, 2 mol, 36 g or 5 kg/h"))
    }
}
