//! Which species the names in a feed mean: the reaction's own, or inert ones.

use super::Reaction;
use crate::thermo::feed::Feed;
use crate::thermo::species::{Library, Phase, Species, SpeciesError};
use crate::thermo::{Context, WarningKind};

/// The mole fractions that the database's `Air` stands for (Gordon, 1982).
const AIR: [(&str, f64); 4] =
    [("N2", 0.780_84), ("O2", 0.209_476), ("Ar", 0.009_365), ("CO2", 0.000_319)];

impl Reaction {
    /// The moles of each species. Air is taken apart, so that its oxygen and nitrogen can react.
    pub(super) fn fed(
        &self,
        feed: &Feed,
        library: &Library,
        context: &Context,
    ) -> Result<Vec<(Species, f64)>, SpeciesError> {
        let find = |name: &str| self.fed_species(name, library, context);
        let mut amounts = Vec::new();
        for (species, moles) in feed.resolve(find)? {
            if species.name() == "Air" && !self.species().contains(&species) {
                for (name, fraction) in AIR {
                    amounts.push((find(name)?, fraction * moles));
                }
            } else {
                amounts.push((species, moles));
            }
        }
        Ok(amounts)
    }

    fn fed_species(
        &self,
        name: &str,
        library: &Library,
        context: &Context,
    ) -> Result<Species, SpeciesError> {
        if let Some(own) = library.stand_in(name, self.species())? {
            return Ok(own);
        }
        // Water fed as a liquid is no inert in a reaction of steam.
        if let (stem, Some(_)) = Phase::split(name)
            && let Some(own) = library.stand_in(stem, self.species())?
        {
            context.warn(WarningKind::Assumed, name, || {
                format!("{name} in the feed counts as {}, the phase in the equation", own.label())
            });
            return Ok(own);
        }
        library.stand_in(name, &self.0.given)?.map_or_else(|| library.species(name, context), Ok)
    }
}
