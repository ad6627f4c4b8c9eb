//! The way in: chooses the species for a problem, and keeps them prepared for the next.

use super::candidates::Candidates;
use super::doubts::warn_of_doubts;
use super::system::System;
use super::temperature::{Found, Landmarks, search};
use super::{Equilibrium, EquilibriumError, Selection, Thermal, Vessel};
use crate::thermo::Context;
use crate::thermo::formula::{Element, ElementSet, Formula};
use crate::thermo::species::{Library, Species, SpeciesError, check_pressure};

/// How many sets of species stay prepared.
const KEPT_SYSTEMS: usize = 8;

#[derive(Clone, Debug)]
pub struct Batch {
    /// Formulas with their amounts in mol, all positive.
    pub atoms: Vec<(Formula, f64)>,
    pub thermal: Thermal,
    pub vessel: Vessel,
    /// Where the search for a temperature begins, K.
    pub t_feed: f64,
}

/// Earlier problems make later ones quicker, and change no answer beyond its tolerance.
#[derive(Debug, Default)]
pub struct Solver {
    /// The latest first.
    prepared: Vec<Prepared>,
}

#[derive(Debug)]
struct Prepared {
    generation: u64,
    selection: Selection,
    system: System,
    landmarks: Landmarks,
    /// Where the last search for a temperature ended, K.
    last_found: Option<f64>,
}

impl Solver {
    pub fn solve(
        &mut self,
        problem: &Batch,
        selection: &Selection,
        library: &Library,
        context: &Context,
    ) -> Result<Equilibrium, EquilibriumError> {
        match problem.vessel {
            Vessel::Pressure(p) => check_pressure(p)?,
            Vessel::Volume(v) if v > 0.0 && v.is_finite() => {}
            Vessel::Volume(v) => return Err(EquilibriumError::Volume(v)),
        }
        let elements = elements(problem, selection);
        let Prepared { system, landmarks, last_found, .. } =
            self.prepare(elements, selection, library)?;
        system.feed(&problem.atoms)?;
        // The start decides only where an onset allows two answers.
        let start = last_found.filter(|_| landmarks.onsets.is_empty()).unwrap_or(problem.t_feed);
        let scale = system.minimizer.scale();
        let mut at = |t| system.at(t, problem.vessel, context);
        let found = search(&mut at, problem.thermal, start, scale, landmarks)?;
        let warn = |state| warn_of_doubts(state, system, selection, context);
        match &found {
            Found::State(state) => warn(state),
            Found::Jump(sides, _) => sides.iter().for_each(warn),
        }
        let equilibrium = found.into_equilibrium();
        if !matches!(problem.thermal, Thermal::Temperature(_)) {
            *last_found = Some(equilibrium.t);
        }
        if equilibrium.p > 0.0 { Ok(equilibrium) } else { Err(EquilibriumError::Vacuum) }
    }

    fn prepare(
        &mut self,
        elements: Vec<Element>,
        selection: &Selection,
        library: &Library,
    ) -> Result<&mut Prepared, EquilibriumError> {
        let generation = library.generation();
        let fits = |kept: &Prepared| {
            (kept.generation, &kept.system.candidates.elements, &kept.selection)
                == (generation, &elements, selection)
        };
        if let Some(place) = self.prepared.iter().position(fits) {
            self.prepared[..=place].rotate_right(1);
        } else {
            let species = select(&elements, selection, library)?;
            let system = System::new(Candidates::new(elements, species));
            self.prepared.truncate(KEPT_SYSTEMS - 1);
            let prepared = Prepared {
                generation,
                selection: selection.clone(),
                landmarks: system.landmarks(),
                system,
                last_found: None,
            };
            self.prepared.insert(0, prepared);
        }
        Ok(&mut self.prepared[0])
    }
}

/// In order of atomic number, so the electron comes first.
fn elements(problem: &Batch, selection: &Selection) -> Vec<Element> {
    let counts = problem.atoms.iter().flat_map(|(formula, _)| formula.counts());
    let mut elements: Vec<Element> = counts.map(|count| count.0).collect();
    let lists_ions = || selection.only.iter().flatten().any(|s| s.formula().charge() != 0.0);
    if selection.ions.unwrap_or_else(lists_ions) {
        elements.push(Element::ELECTRON);
    }
    elements.sort_unstable();
    elements.dedup();
    elements
}

fn select(
    elements: &[Element],
    selection: &Selection,
    library: &Library,
) -> Result<Vec<Species>, EquilibriumError> {
    let set: ElementSet = elements.iter().copied().collect();
    let mut species = match &selection.only {
        Some(only) => listed(only, set)?,
        None => library.products(set, Default::default()),
    };
    let is_unheld = |&&element: &&Element| {
        element != Element::ELECTRON && species.iter().all(|s| s.formula().count(element) == 0.0)
    };
    if let Some(&element) = elements.iter().find(is_unheld).filter(|_| selection.only.is_none()) {
        return Err(EquilibriumError::NoData(element));
    }
    species.retain(|species| !selection.omit.iter().any(|s| s.forms().contains(species)));
    Ok(species)
}

/// The single phases of a list that are made of these elements, each once.
fn listed(only: &[Species], elements: ElementSet) -> Result<Vec<Species>, EquilibriumError> {
    let mut species: Vec<Species> = Vec::new();
    let forms = only.iter().flat_map(Species::forms);
    for form in forms.filter(|form| form.formula().elements().is_subset_of(elements)) {
        let is_namesake = |other: &&Species| {
            (other.name(), other.phase()) == (form.name(), form.phase())
                && other.range().0 < form.range().1
                && form.range().0 < other.range().1
        };
        if !form.has_entropy() {
            return Err(SpeciesError::OnlyEnthalpy { name: form.label(), t: form.range().0 }.into());
        }
        match species.iter().find(is_namesake) {
            None => species.push(form.clone()),
            Some(namesake) if namesake == form => {}
            Some(_) => return Err(EquilibriumError::Twice(form.label())),
        }
    }
    Ok(species)
}
