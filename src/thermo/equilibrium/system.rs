//! A prepared set of species, which starts each equilibrium from the one before.

use super::candidates::Candidates;
use super::temperature::{Isotherms, JUST_BELOW, Landmarks};
use super::vector::sum;
use super::{
    ElementProblem, Equilibrium, EquilibriumError, Minimizer, Minimum, RealGas, Residence,
    Selection, Size, Vessel,
};
use crate::thermo::Context;
use crate::thermo::constants::{BAR, R};
use crate::thermo::formula::Element;
use crate::thermo::species::Species;

/// An element's least share of the feed, and least amount in mol: far above any underflow.
const LEAST_SHARE: f64 = 1e-150;
/// A smaller share of all moles adds nothing to the enthalpy and the entropy.
const NEGLIGIBLE_SHARE: f64 = 1e-13;
/// And a smaller one than this adds too little to the heat capacity to change a step.
const SLIGHT_SHARE: f64 = 1e-8;
/// A real gas is one phase here whatever it is, so a search can start from it, K.
const SUPERCRITICAL: f64 = 1000.0;

/// Its rows are the elements, and then one for each inert substance.
#[derive(Debug)]
pub struct System {
    pub elements: Vec<Element>,
    pub candidates: Candidates,
    pub minimizer: Minimizer,
    pub real_gas: Option<RealGas>,
    /// The least that is fed of an element or an inert substance, mol.
    pub scarcest: f64,
    vessel: Vessel,
    costs: Vec<f64>,
    /// Of the last answer: H/RT of each species, or U/RT in a volume; 0 for a negligible one.
    heats: Vec<f64>,
    /// Of the last answer: the places and amounts of those that add to the heat capacity.
    main: Vec<(usize, f64)>,
}

impl System {
    pub fn new(elements: Vec<Element>, species: Vec<Species>, selection: &Selection) -> Self {
        let candidates = Candidates::new(species);
        let species = &candidates.species;
        let rows = selection.rows(&elements);
        let mut columns = vec![Residence::Mixture(0); candidates.gases];
        columns.resize(species.len(), Residence::Pure);
        let count = |row: usize, column: usize| selection.count(&elements, row, &species[column]);
        Self {
            minimizer: Minimizer::new(rows, &columns, count),
            real_gas: selection.gas.map(|kind| RealGas::new(kind, species)),
            scarcest: 0.0,
            vessel: Vessel::Pressure(BAR),
            costs: Vec::new(),
            heats: vec![0.0; species.len()],
            main: Vec::new(),
            elements,
            candidates,
        }
    }

    pub fn landmarks(&self) -> Landmarks {
        let condensed = self.candidates.condensed();
        let begins_abruptly = |phase: &&Species| {
            let mut forms = condensed.iter().filter(|other| other.formula() == phase.formula());
            !forms.any(|form| form.exists_at(phase.range().0 * JUST_BELOW))
        };
        let limits = condensed.iter().flat_map(|s| <[f64; 2]>::from(s.range()));
        Landmarks {
            onsets: condensed.iter().filter(begins_abruptly).map(|s| s.range().0).collect(),
            limits: self.real_gas.iter().map(|_| SUPERCRITICAL).chain(limits).collect(),
        }
    }

    pub fn fill(&mut self, problem: &ElementProblem) -> Result<(), EquilibriumError> {
        self.vessel = problem.vessel;
        let ElementProblem { atoms, inert, .. } = problem;
        let elements = &self.elements;
        let count = |row: usize, portion: usize| match atoms.get(portion) {
            Some(entry) => elements.get(row).map_or(0.0, |&element| entry.0.count(element)),
            None => f64::from(row == elements.len() + portion - atoms.len()),
        };
        let amounts = atoms.iter().map(|entry| entry.1).chain(inert.iter().copied());
        self.minimizer.feed_with(amounts, count)?;
        let least = LEAST_SHARE * self.minimizer.scale().max(1.0);
        self.scarcest = inert.iter().copied().filter(|&n| n > 0.0).fold(f64::INFINITY, f64::min);
        for (row, &element) in elements.iter().enumerate() {
            let total = self.minimizer.fed(row);
            if element == Element::ELECTRON && total != 0.0 {
                return Err(EquilibriumError::Charged);
            } else if element != Element::ELECTRON && total < least {
                return Err(EquilibriumError::TooDilute(element));
            } else if element != Element::ELECTRON {
                self.scarcest = self.scarcest.min(total);
            }
        }
        Ok(())
    }

    fn minimum(
        &mut self,
        t: f64,
        size: Size,
        context: &Context,
    ) -> Result<Minimum, EquilibriumError> {
        let Self { minimizer, real_gas, costs, vessel, .. } = self;
        let Some(gas) = real_gas else { return minimizer.solve(costs, &[size], context) };
        let correct =
            |minimum: &Minimum, shifts: &mut [f64]| gas.shifts_for(minimum, t, *vessel, shifts);
        minimizer.solve_corrected(costs, &[size], &mut vec![0.0; costs.len()], correct, context)
    }

    /// H/RT and S/R of an answer with the ideal gas, mol.
    fn add_up(&mut self, minimum: &Minimum) -> (f64, f64) {
        let all = sum(&minimum.amounts);
        let least = NEGLIGIBLE_SHARE * all;
        let mut h = 0.0;
        let mut s = 0.0;
        self.heats.fill(0.0);
        self.main.clear();
        for (place, &amount) in minimum.amounts.iter().enumerate().filter(|entry| *entry.1 > least)
        {
            let enthalpy = self.candidates.enthalpy(place);
            h += amount * enthalpy;
            s += amount * (enthalpy - self.costs[place] - minimum.ln_activities[place]);
            self.heats[place] = enthalpy - self.work(place);
            if amount > SLIGHT_SHARE * all {
                self.main.push((place, amount));
            }
        }
        (h, s)
    }

    /// The part of H/RT and of Cp/R that a held volume leaves out.
    fn work(&self, place: usize) -> f64 {
        f64::from(place < self.candidates.gases && matches!(self.vessel, Vessel::Volume(_)))
    }
}

impl Isotherms for (&mut System, &Context) {
    fn at(&mut self, t: f64) -> Result<Equilibrium, EquilibriumError> {
        let (system, context) = self;
        system.candidates.evaluate(t, context)?;
        let scale = system.minimizer.scale();
        // In a volume, the costs are for the pressure that `scale` mol of gas would have.
        let (p_costs, size) = match system.vessel {
            Vessel::Pressure(p) => (p, Size::Free),
            Vessel::Volume(v) => (scale * R * t / v, Size::Given(scale)),
        };
        system.candidates.write_costs(p_costs, &mut system.costs);
        let minimum = system.minimum(t, size, context)?;
        let (h, s) = system.add_up(&minimum);
        let gas = sum(&minimum.amounts[..system.candidates.gases]);
        let p = if size == Size::Free { p_costs } else { p_costs * (gas / scale) };
        let species = system.candidates.species.clone();
        let mut state = Equilibrium::of_phases(t, p, gas, species, minimum.amounts);
        state.h = Some(h * R * t);
        state.s = Some(s * R);
        state.potentials = system.elements.iter().copied().zip(minimum.potentials).collect();
        if let Some(real_gas) = &system.real_gas {
            real_gas.correct(&mut state, system.vessel)?;
        }
        Ok(state)
    }

    fn heat_capacity(&mut self) -> Option<f64> {
        let system = &mut *self.0;
        let reacting = system.real_gas.is_none().then(|| system.minimizer.response(&system.heats));
        let molar = |place| system.candidates.heat_capacity(place) - system.work(place);
        let frozen: f64 = system.main.iter().map(|&(place, amount)| amount * molar(place)).sum();
        Some(R * (frozen + reacting?))
    }
}
