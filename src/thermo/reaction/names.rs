//! Which species the names in a feed or a state mean: those of the equations, or inert ones.

use super::error::StateError;
use super::hess::are_same;
use super::placeholder::{self, is_placeholder, placeholder};
use super::reading::Milieu;
use super::water::{self, Salts};
use super::{Models, Reaction, ReactionError};
use crate::thermo::feed::Amount;
use crate::thermo::species::{Library, Phase, Species, SpeciesError};
use crate::thermo::{Context, WarningKind, solute};

/// The species of one or more reactions, each once.
#[derive(Clone, Debug)]
pub struct Cast {
    pub species: Vec<Species>,
    /// The amounts that are fed when no feed is given: none of what a reaction has made before.
    pub written: Vec<f64>,
    listed: Vec<Species>,
    pub milieu: Milieu,
    pub models: Models,
}

impl Cast {
    pub fn of_one(reaction: &Reaction) -> Self {
        let parts = &reaction.0;
        Self {
            species: parts.net.iter().map(|entry| entry.0.clone()).collect(),
            written: parts.written.clone(),
            listed: parts.listed.clone(),
            milieu: parts.milieu,
            models: parts.models,
        }
    }

    pub fn join(&mut self, other: Self) -> Result<(), ReactionError> {
        for (species, written) in other.species.into_iter().zip(other.written) {
            match self.species.iter().position(|earlier| are_same(earlier, &species)) {
                Some(place) if self.written[place] > 0.0 => self.written[place] += written,
                Some(_) => {}
                None => {
                    self.species.push(species);
                    self.written.push(written);
                }
            }
        }
        self.listed.extend(other.listed);
        self.milieu.is_water |= other.milieu.is_water;
        self.milieu.has_placeholders |= other.milieu.has_placeholders;
        self.models = self.models.joined(other.models)?;
        Ok(())
    }

    /// The species of the equations that a name means. Between a gas and its solute, the kind of
    /// amount decides.
    pub fn own(
        &self,
        name: &str,
        amount: Option<Amount>,
        library: &Library,
    ) -> Result<Option<Species>, SpeciesError> {
        let likeliest = match amount {
            _ if Phase::split(name).1.is_some() => None,
            Some(Amount::Pressure(_)) => Some(Phase::Gas),
            _ if self.milieu.is_water => Some(Phase::Aqueous),
            _ => self.milieu.has_placeholders.then_some(Phase::Gas),
        };
        let with_phase = likeliest.map(|phase| format!("{name}{}", phase.tag()));
        for name in with_phase.as_deref().into_iter().chain([name]) {
            if let Some(own) = self.named(name, library)? {
                return Ok(Some(own));
            }
        }
        Ok(None)
    }

    /// A placeholder answers to its own name alone.
    fn named(&self, name: &str, library: &Library) -> Result<Option<Species>, SpeciesError> {
        if !self.milieu.has_placeholders {
            return library.stand_in(name, &self.species);
        } else if let Some(own) = self.species.iter().find(|species| species.is_named(name)) {
            return Ok(Some(own.clone()));
        }
        let mut substances = self.species.clone();
        substances.retain(|species| !is_placeholder(species));
        if substances.is_empty() { Ok(None) } else { library.stand_in(name, &substances) }
    }

    /// The species of the equations that a name means but for its phase, with a warning.
    /// Water that is fed as a liquid is no inert in a reaction of steam.
    pub fn in_another_phase(
        &self,
        name: &str,
        library: &Library,
        context: &Context,
    ) -> Result<Option<Species>, SpeciesError> {
        let (stem, Some(_)) = Phase::split(name) else { return Ok(None) };
        let own = self.own(stem, None, library)?;
        if let Some(own) = &own {
            context.warn(WarningKind::Assumed, name, || {
                format!("{name} in the feed counts as {}, the phase in the equation", own.label())
            });
        }
        Ok(own)
    }

    /// A species that is not in the equations. With no phase, it is in the one that they have.
    pub fn inert(
        &self,
        name: &str,
        amount: Option<Amount>,
        library: &Library,
        context: &Context,
    ) -> Result<Species, ReactionError> {
        if !self.listed.is_empty()
            && let Some(listed) = library.stand_in(name, &self.listed)?
        {
            return Ok(listed);
        }
        let (stem, written) = Phase::split(name);
        let is_ion = placeholder::charge(stem) != 0.0;
        let is_liquid = self.models.mixes_liquids() && !self.species.iter().any(Species::is_gas);
        let phase = match (written, amount) {
            (Some(written), _) => written,
            (_, Some(Amount::Pressure(_))) => Phase::Gas,
            _ if self.milieu.is_water && is_ion => Phase::Aqueous,
            _ if self.milieu.is_water => return self.neutral_in_water(name, library, context),
            _ if is_liquid => Phase::Liquid,
            _ => Phase::Gas,
        };
        let is_called_inert = matches!(stem, "I" | "inert" | "inerts");
        let is_unknown = || placeholder::is_letter(name) || water::formula(name, library).is_err();
        if self.milieu.has_placeholders && (is_called_inert || is_unknown()) {
            if !is_called_inert && !is_ion {
                context.warn(WarningKind::Ambiguous, name, || {
                    format!("{name} is in no equation, and is taken as inert; `inert` says so")
                });
            }
            return Ok(placeholder(stem, placeholder::charge(stem), phase));
        }
        Ok(match phase {
            Phase::Liquid | Phase::Aqueous if written.is_none() => {
                library.species(&format!("{stem}{}", phase.tag()), context)?
            }
            _ => library.species(name, context)?,
        })
    }

    /// A strong electrolyte gives its ions. Anything else might react, or not dissolve at all.
    fn neutral_in_water(
        &self,
        name: &str,
        library: &Library,
        context: &Context,
    ) -> Result<Species, ReactionError> {
        let salt = solute::dissolved(name).filter(|salt| solute::ions(salt).is_some());
        match (water::formula(name, library), salt) {
            (Ok(formula), _) if water::is_water(&formula) => {
                Ok(library.species("H2O(l)", context)?)
            }
            (_, Some(salt)) => Ok(salt),
            (Err(unknown), _) if !self.milieu.has_placeholders => Err(unknown.into()),
            _ => Err(StateError::Undissolved(name.into()).into()),
        }
    }

    /// The ions that a dissolved salt stands for, unless it is in the equations itself.
    pub fn ions_of(
        &self,
        salt: &Species,
        library: &Library,
    ) -> Result<Option<Vec<(Species, f64)>>, SpeciesError> {
        let is_salt = water::is_solute(salt) && !self.species.contains(salt);
        let Some(ions) = water::constituents(salt, Salts::All).filter(|_| is_salt) else {
            return Ok(None);
        };
        let as_own = |(ion, count): (Species, f64)| {
            Ok((self.own(&ion.label(), None, library)?.unwrap_or(ion), count))
        };
        ions.into_iter().map(as_own).collect::<Result<_, _>>().map(Some)
    }
}
