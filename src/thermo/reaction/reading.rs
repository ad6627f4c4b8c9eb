//! Which species the names of an equation mean: dry or in water, with data or without.

use super::equation::Term;
use super::placeholder::{self, placeholder, without_data};
use super::water::{self, Salts};
use super::{ReactionError, balance, completion};
use crate::thermo::formula::Formula;
use crate::thermo::species::{Library, Phase, Species, SpeciesError};
use crate::thermo::{Context, WarningKind, solute};

#[derive(Clone, Copy, Debug)]
pub struct Milieu {
    pub is_water: bool,
    pub has_placeholders: bool,
    pub salts: Salts,
}

/// A balanced equation with the species of each term.
pub struct Resolved {
    pub terms: Vec<Term>,
    pub species: Vec<Species>,
    pub milieu: Milieu,
}

#[derive(Clone, Copy)]
pub struct Reader<'a> {
    /// Species that stand in for the library's.
    pub listed: &'a [Species],
    /// Whether constants are given, so that the species need no data.
    pub is_given: bool,
    pub library: &'a Library,
}

impl Reader<'_> {
    pub fn read(self, terms: &[Term], context: &Context) -> Result<Resolved, ReactionError> {
        let is_formula = |term: &Term| {
            self.listed.iter().any(|species| species.is_named(&term.name))
                || water::formula(&term.name, self.library).is_ok()
        };
        if self.is_given && !terms.iter().all(is_formula) {
            return self.placeholders(terms, context);
        }
        let is_water = self.is_in_water(terms);
        if self.is_given
            && terms.iter().all(|term| placeholder::is_letter(&term.name))
            && self.substances(terms, is_water, &context.quiet()).is_err()
        {
            return self.placeholders(terms, context);
        }
        let mut resolved = self.substances(terms, is_water, context);
        // `S2-` is one charge on two atoms in a gas, and only the sulfide may balance.
        if !is_water && resolved.is_err() && self.has_loose_ions(terms) {
            resolved = self.substances(terms, true, &context.quiet()).or(resolved);
        }
        resolved.map_err(|error| match error {
            ReactionError::Species(
                SpeciesError::Unknown { name, .. } | SpeciesError::Dissolved { name, .. },
            ) if placeholder::is_usual(&name) => SpeciesError::Placeholder(name).into(),
            other => other,
        })
    }

    /// Whether an ion has no phase, and none comes with it from the user's own data.
    pub fn has_loose_ions(self, terms: &[Term]) -> bool {
        terms.iter().any(|term| {
            Phase::split(&term.name).1.is_none()
                && !water::names_electron(&term.name)
                && self.is_ion(&term.name)
                && !self.is_own(&term.name)
        })
    }

    fn is_ion(self, name: &str) -> bool {
        // Few names need the data on solutes to tell.
        match self.library.try_find(name) {
            Ok(found) => found.species.formula().charge() != 0.0,
            Err(_) => water::formula(name, self.library).is_ok_and(|f| f.charge() != 0.0),
        }
    }

    fn is_own(self, name: &str) -> bool {
        let find = |library: &Library| library.try_find(name).ok().map(|found| found.species);
        let is_listed = || self.library.stand_in(name, self.listed).is_ok_and(|s| s.is_some());
        (!self.listed.is_empty() && is_listed()) || find(self.library) != find(&Library::default())
    }

    fn is_in_water(self, terms: &[Term]) -> bool {
        let is_wet = |term: &Term| match self.library.try_find(&term.name) {
            Ok(found) if self.is_own(&term.name) => water::is_liquid_water(&found.species),
            Ok(found) => {
                let species = &found.species;
                water::is_liquid_water(species) || species.is_added() || water::is_solute(species)
            }
            Err(_) => !self.is_own(&term.name),
        };
        terms.iter().any(|term| Phase::split(&term.name).1 == Some(Phase::Aqueous))
            || (self.has_loose_ions(terms) && (self.is_given || terms.iter().any(is_wet)))
    }

    pub fn substances(
        self,
        terms: &[Term],
        is_water: bool,
        context: &Context,
    ) -> Result<Resolved, ReactionError> {
        let mut species = Vec::new();
        for term in terms {
            let found = match self.stand_in(term, terms)? {
                Some(listed) => listed,
                None if is_water && !self.is_own(&term.name) => self.in_water(term, context)?,
                None => self.find(&term.name, false, context)?,
            };
            if is_water && found.has_data() {
                context.cite(found.source());
            }
            push_once(&mut species, found);
        }
        self.warn_of_unused(&species, context);
        let formulas: Vec<_> = species.iter().map(|species| species.formula().clone()).collect();
        let terms = balance::balanced(terms.to_vec(), &formulas).map_err(|error| {
            let is_lack = matches!(error, ReactionError::OneSided(_)) && is_water;
            let whole = is_lack.then(|| completion::completed(terms, &formulas)).flatten();
            whole.map_or(error, |whole| ReactionError::Incomplete(balance::as_written(&whole)))
        })?;
        let has_ions = species.iter().any(|species| species.formula().charge() != 0.0);
        let salts = match (self.is_given, has_ions) {
            (true, _) => Salts::Whole,
            (false, true) => Salts::Strong,
            (false, false) => Salts::All,
        };
        Ok(Resolved { terms, species, milieu: Milieu { is_water, has_placeholders: false, salts } })
    }

    fn stand_in(self, term: &Term, terms: &[Term]) -> Result<Option<Species>, SpeciesError> {
        // A species that another term names outright is not also meant by this one.
        let is_free = |species: &&Species| {
            species.is_named(&term.name) || !terms.iter().any(|other| species.is_named(&other.name))
        };
        let free: Vec<Species> = self.listed.iter().filter(is_free).cloned().collect();
        if free.is_empty() { Ok(None) } else { self.library.stand_in(&term.name, &free) }
    }

    fn in_water(self, term: &Term, context: &Context) -> Result<Species, SpeciesError> {
        let (stem, phase) = Phase::split(&term.name);
        if water::names_electron(stem) && phase != Some(Phase::Gas) {
            return water::electron();
        }
        let formula = water::formula(&term.name, self.library).unwrap_or_default();
        if water::is_water(&formula) && matches!(phase, None | Some(Phase::Aqueous)) {
            let written = self.library.try_find(&term.name).ok().filter(|m| m.is_phase_written);
            return written.map_or_else(|| self.find("H2O(l)", true, context), |m| Ok(m.species));
        } else if phase.is_none() && formula.charge() != 0.0 {
            return self.find(&format!("{stem}(aq)"), true, context);
        }
        // A salt that the dry data lack, or have only as a vapour, is the solid that water knows.
        let found = self.library.try_find(&term.name).ok().map(|found| found.species);
        let is_salt = || formula.counts().iter().any(|count| !count.0.is_non_metal());
        let only_in_water = match (phase, found) {
            (None, None) => solute::solid(stem).or_else(|| solute::find(stem)),
            (None, Some(vapour)) if vapour.is_gas() && is_salt() => solute::solid(stem),
            (Some(Phase::Solid), None) => solute::solid(stem),
            _ => None,
        };
        if let Some(species) = only_in_water {
            return Ok(species);
        }
        let dry = self.find(&term.name, true, context)?;
        if phase.is_none() {
            water::warn_if_undissolved(stem, &dry, term.coefficient, context);
        }
        Ok(solute::solid_like(&dry).unwrap_or(dry))
    }

    /// The library's species, or under a given constant the bare formula if it has none.
    fn find(self, name: &str, is_water: bool, context: &Context) -> Result<Species, SpeciesError> {
        if !self.is_given || self.library.try_find(name).is_ok() {
            return self.library.species(name, context);
        }
        let formula =
            if is_water { water::formula(name, self.library) } else { self.library.formula(name) };
        Ok(without_data(name, formula?, Phase::split(name).1.unwrap_or(Phase::Gas)))
    }

    fn warn_of_unused(self, found: &[Species], context: &Context) {
        if let Some(unused) = self.listed.iter().find(|species| !found.contains(species))
            && let Some(other) = found.iter().find(|species| !self.listed.contains(species))
        {
            let (unused, other) = (unused.label(), other.label());
            context.warn(WarningKind::Assumed, &unused, || {
                format!("the listed {unused} is not in the equation, and {other} is the database's")
            });
        }
    }

    fn placeholders(self, terms: &[Term], context: &Context) -> Result<Resolved, ReactionError> {
        let charges = placeholder::charges(terms);
        let is_water = terms.iter().zip(&charges).any(|(term, &charge)| {
            let phase = Phase::split(&term.name).1;
            let is_ion = charge != 0.0 && !water::names_electron(&term.name);
            phase == Some(Phase::Aqueous) || (phase.is_none() && is_ion)
        });
        let mut species: Vec<Species> = Vec::new();
        for (term, charge) in terms.iter().zip(charges) {
            push_once(&mut species, self.placeholder(term, charge, is_water, context)?);
        }
        let milieu = Milieu { is_water, has_placeholders: true, salts: Salts::Whole };
        Ok(Resolved { terms: terms.to_vec(), species, milieu })
    }

    fn placeholder(
        self,
        term: &Term,
        charge: f64,
        is_water: bool,
        context: &Context,
    ) -> Result<Species, SpeciesError> {
        let (stem, written) = Phase::split(&term.name);
        let is_of_water = |formula: Formula| {
            let is_ion = water::is_hydrogen_ion(&formula) || water::is_hydroxide(&formula);
            is_ion || water::is_water(&formula) || water::names_electron(stem)
        };
        if is_water && solute::formula(stem).is_ok_and(is_of_water) {
            return self.in_water(term, context);
        }
        let usual = if is_water && charge != 0.0 { Phase::Aqueous } else { Phase::Gas };
        let species = placeholder(stem, charge, written.unwrap_or(usual));
        if is_water && written.is_none() {
            water::warn_if_undissolved(stem, &species, term.coefficient, context);
        }
        Ok(species)
    }
}

/// A species without data that is written twice is one species.
fn push_once(species: &mut Vec<Species>, new: Species) {
    let earlier = species.iter().find(|old| !new.has_data() && old.label() == new.label());
    species.push(earlier.cloned().unwrap_or(new));
}
