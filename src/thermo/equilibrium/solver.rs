//! The route among all species of a feed's elements, which stay prepared for the next problem.

use super::choice::{Choice, choose, elements};
use super::doubts::warn_of_doubts;
use super::gaps::Gap;
use super::system::System;
use super::temperature::{Found, Landmarks, Trail, search};
use super::{Equilibrium, EquilibriumError, Selection, Thermal, Vessel, warn_if_not_ideal};
use crate::thermo::Context;
use crate::thermo::formula::{Element, Formula};
use crate::thermo::species::{Library, Species, check_pressure};

/// How many sets of species stay prepared.
const KEPT_SYSTEMS: usize = 8;

/// What goes in, and what is held.
#[derive(Clone, Debug)]
pub struct Batch {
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

impl Batch {
    /// One in which everything reacts.
    pub fn new(atoms: Vec<(Formula, f64)>, thermal: Thermal, vessel: Vessel, t_feed: f64) -> Self {
        Self { atoms, inert: Vec::new(), joining: Vec::new(), thermal, vessel, t_feed }
    }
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
    joining: Vec<Species>,
    system: System,
    gaps: Vec<Gap>,
    landmarks: Landmarks,
    /// Where the last search for a temperature ended.
    trail: Option<Trail>,
}

impl Solver {
    pub fn solve(
        &mut self,
        batch: &Batch,
        selection: &Selection,
        library: &Library,
        context: &Context,
    ) -> Result<Equilibrium, EquilibriumError> {
        match batch.vessel {
            Vessel::Pressure(p) => check_pressure(p)?,
            Vessel::Volume(v) if v > 0.0 && v.is_finite() => {}
            Vessel::Volume(v) => return Err(EquilibriumError::Volume(v)),
        }
        let Prepared { system, gaps, landmarks, trail, .. } =
            self.prepare(elements(batch, selection), &batch.joining, selection, library)?;
        system.fill(batch)?;
        let scale = system.minimizer.scale();
        let isotherms = &mut (&mut *system, context);
        let found = search(isotherms, batch.thermal, batch.t_feed, scale, landmarks, trail)?;
        let sides = match &found {
            Found::State(state) => std::slice::from_ref(state),
            Found::Jump(sides, _) => sides.as_slice(),
        };
        for state in sides {
            warn_of_doubts(state, system, selection, context);
            gaps.iter().for_each(|gap| gap.warn_if_felt(state, context));
        }
        let state = found.into_equilibrium();
        if state.p <= 0.0 {
            return Err(EquilibriumError::Vacuum);
        }
        match &system.real_gas {
            Some(gas) => gas.warn_of_doubts(&state, context)?,
            None => warn_if_not_ideal(&state, context),
        }
        Ok(state)
    }

    fn prepare(
        &mut self,
        elements: Vec<Element>,
        joining: &[Species],
        selection: &Selection,
        library: &Library,
    ) -> Result<&mut Prepared, EquilibriumError> {
        let generation = library.generation();
        let found = self.prepared.iter().position(|kept| {
            (kept.generation, &kept.system.elements, &kept.selection, &kept.joining[..])
                == (generation, &elements, selection, joining)
        });
        if let Some(place) = found {
            self.prepared[..=place].rotate_right(1);
        } else {
            let Choice { species, gaps } = choose(&elements, joining, selection, library)?;
            let system = System::new(elements, species, selection);
            let prepared = Prepared {
                generation,
                selection: selection.clone(),
                joining: joining.to_vec(),
                landmarks: system.landmarks(),
                system,
                gaps,
                trail: None,
            };
            self.prepared.truncate(KEPT_SYSTEMS - 1);
            self.prepared.insert(0, prepared);
        }
        Ok(&mut self.prepared[0])
    }
}
