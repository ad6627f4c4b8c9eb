//! The route among all species of a feed's elements, which stay prepared for the next problem.

use super::choice::{Chosen, choose, elements};
use super::doubts::{warn_of_doubts, warn_of_mixing_liquids};
use super::gaps::Gap;
use super::gas::warn_if_selection_is_not_ideal;
use super::system::System;
use super::temperature::{Landmarks, Reached, Trail, search};
use super::{ElementProblem, Equilibrium, EquilibriumError, Selection, Vessel};
use crate::thermo::Context;
use crate::thermo::formula::Element;
use crate::thermo::species::{Library, Species, check_pressure};

/// How many sets of species stay prepared.
const KEPT_SYSTEMS: usize = 8;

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
        problem: &ElementProblem,
        selection: &Selection,
        library: &Library,
        context: &Context,
    ) -> Result<Equilibrium, EquilibriumError> {
        match problem.vessel {
            Vessel::Pressure(p) => check_pressure(p)?,
            Vessel::Volume(v) if v > 0.0 && v.is_finite() => {}
            Vessel::Volume(v) => return Err(EquilibriumError::Volume(v)),
        }
        let Prepared { system, gaps, landmarks, trail, .. } =
            self.prepare(elements(problem, selection), &problem.joining, selection, library)?;
        system.fill(problem)?;
        let scale = system.minimizer.scale();
        let isotherms = &mut (&mut *system, context);
        let found = search(isotherms, problem.thermal, problem.t_feed, scale, landmarks, trail)?;
        let sides = match &found {
            Reached::State(state) => std::slice::from_ref(state),
            Reached::Jump(sides, _) => sides.as_slice(),
        };
        for state in sides {
            warn_of_doubts(state, system, selection, context);
            gaps.iter().for_each(|gap| gap.warn_if_felt(state, context));
        }
        let state = found.into_equilibrium();
        if state.p <= 0.0 {
            return Err(EquilibriumError::Vacuum);
        }
        warn_of_mixing_liquids(&state, system, context);
        match &system.real_gas {
            Some(gas) => gas.warn_of_doubts(&state, context)?,
            None => warn_if_selection_is_not_ideal(&state, selection, context),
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
            let Chosen { species, gaps } = choose(&elements, joining, selection, library)?;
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
