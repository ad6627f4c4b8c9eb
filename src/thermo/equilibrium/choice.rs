//! Which species take part in an equilibrium among a feed's elements.

use std::slice::from_ref;

use super::gaps::{Gap, gaps};
use super::result::is_own;
use super::{ElementProblem, EquilibriumError, Selection};
use crate::thermo::formula::{Element, ElementSet};
use crate::thermo::species::{Library, Phase, Species, SpeciesError};

pub struct Chosen {
    /// Single phases, each once. Those of inert substances are among them.
    pub species: Vec<Species>,
    pub gaps: Vec<Gap>,
}

/// Those of the reacting feed, in order of atomic number, so the electron comes first.
pub fn elements(problem: &ElementProblem, selection: &Selection) -> Vec<Element> {
    let counts = problem.atoms.iter().flat_map(|(formula, _)| formula.counts());
    let mut elements: Vec<Element> = Vec::with_capacity(16);
    elements.extend(counts.map(|count| count.0));
    let lists_ions = || selection.listed().any(|s| s.formula().charge() != 0.0);
    if selection.ions.unwrap_or_else(lists_ions) {
        elements.push(Element::ELECTRON);
    }
    elements.sort_unstable();
    elements.dedup();
    elements
}

/// `joining` are species of the feed that the library does not offer by itself.
pub fn choose(
    elements: &[Element],
    joining: &[Species],
    selection: &Selection,
    library: &Library,
) -> Result<Chosen, EquilibriumError> {
    let set: ElementSet = elements.iter().copied().collect();
    let mut species = match &selection.only {
        Some(only) => listed(only, set, "only")?,
        None => library.products(set, selection.data),
    };
    let mut added = listed(&selection.add, set, "add")?;
    let fed = joining.iter().filter(|fed| !is_replaced(fed, &added, library));
    added.extend(fed.cloned().collect::<Vec<_>>());
    species.retain(|known| !is_replaced(known, &added, library));
    species.extend(added);
    let mut found_gaps = Vec::new();
    if selection.only.is_none() {
        let is_unheld = |&&element: &&Element| {
            element != Element::ELECTRON
                && species.iter().all(|s| s.formula().count(element) == 0.0)
        };
        if let Some(&element) = elements.iter().find(is_unheld) {
            return Err(EquilibriumError::NoData(element));
        }
        found_gaps = gaps(elements, &species);
    }
    species.retain(|species| !selection.omit.iter().any(|s| s.forms().contains(species)));
    for phases in &selection.inert {
        species.retain(|known| !is_replaced(known, phases, library));
        species.extend(phases.iter().cloned());
    }
    Ok(Chosen { species, gaps: found_gaps })
}

/// Whether one of `others` is this species, or a user's own version of it.
fn is_replaced(known: &Species, others: &[Species], library: &Library) -> bool {
    others.iter().any(|other| {
        let is_alike = other.phase() == known.phase() && other.formula() == known.formula();
        let stands_in = || {
            let found = library.stand_in(&known.label(), from_ref(other));
            is_own(other, library) && found.is_ok_and(|found| found.is_some())
        };
        other == known || (is_alike && stands_in())
    })
}

/// The single phases of a list that are made of these elements, each once.
fn listed(
    list: &[Species],
    elements: ElementSet,
    option: &'static str,
) -> Result<Vec<Species>, EquilibriumError> {
    let mut species: Vec<Species> = Vec::new();
    let forms = list.iter().flat_map(Species::forms);
    for form in forms.filter(|form| form.formula().elements().is_subset_of(elements)) {
        let is_namesake = |other: &&Species| {
            (other.name(), other.phase()) == (form.name(), form.phase())
                && other.range().0 < form.range().1
                && form.range().0 < other.range().1
        };
        if form.phase() == Phase::Aqueous {
            return Err(EquilibriumError::Solute(form.label()));
        } else if !form.has_entropy() {
            return Err(SpeciesError::OnlyEnthalpy { name: form.label(), t: form.range().0 }.into());
        }
        match species.iter().find(is_namesake) {
            None => species.push(form.clone()),
            Some(namesake) if namesake == form => {}
            Some(_) => return Err(EquilibriumError::Twice { option, name: form.label() }),
        }
    }
    Ok(species)
}
