//! A prepared set of species, which starts each equilibrium from the one before.

use super::candidates::Candidates;
use super::temperature::{JUST_BELOW, Landmarks};
use super::vector::sum;
use super::{Conserved, Equilibrium, EquilibriumError, Minimizer, Residence, Size, Vessel};
use crate::thermo::Context;
use crate::thermo::constants::{BAR, R};
use crate::thermo::formula::{Element, Formula};
use crate::thermo::species::Species;

/// An element's least share of the feed, and least amount in mol: far above any underflow.
const LEAST_SHARE: f64 = 1e-150;

#[derive(Debug)]
pub struct System {
    pub candidates: Candidates,
    pub minimizer: Minimizer,
}

impl System {
    pub fn new(candidates: Candidates) -> Self {
        let Candidates { elements, species, .. } = &candidates;
        let rows = elements.iter().copied().map(Conserved::Element).collect();
        let residence =
            |s: &Species| if s.is_gas() { Residence::Mixture(0) } else { Residence::Pure };
        let columns: Vec<Residence> = species.iter().map(residence).collect();
        let count = |row: usize, column: usize| species[column].formula().count(elements[row]);
        Self { minimizer: Minimizer::new(rows, &columns, count), candidates }
    }

    pub fn landmarks(&self) -> Landmarks {
        let condensed = self.candidates.condensed();
        let begins_abruptly = |phase: &&Species| {
            let mut forms = condensed.iter().filter(|other| other.formula() == phase.formula());
            !forms.any(|form| form.exists_at(phase.range().0 * JUST_BELOW))
        };
        Landmarks {
            onsets: condensed.iter().filter(begins_abruptly).map(|s| s.range().0).collect(),
            limits: condensed.iter().flat_map(|s| <[f64; 2]>::from(s.range())).collect(),
        }
    }

    pub fn feed(&mut self, atoms: &[(Formula, f64)]) -> Result<(), EquilibriumError> {
        let elements = &self.candidates.elements;
        let count = |row: usize, portion: usize| atoms[portion].0.count(elements[row]);
        self.minimizer.feed_with(atoms.iter().map(|entry| entry.1), count)?;
        let least = LEAST_SHARE * self.minimizer.scale().max(1.0);
        for (row, &element) in elements.iter().enumerate() {
            let total = self.minimizer.fed(row);
            if element == Element::ELECTRON && total != 0.0 {
                return Err(EquilibriumError::Charged);
            } else if element != Element::ELECTRON && total < least {
                return Err(EquilibriumError::TooDilute(element));
            }
        }
        Ok(())
    }

    /// The verified equilibrium at a temperature.
    pub fn at(
        &mut self,
        t: f64,
        vessel: Vessel,
        context: &Context,
    ) -> Result<Equilibrium, EquilibriumError> {
        self.candidates.evaluate(t, context)?;
        let candidates = &self.candidates;
        let scale = self.minimizer.scale();
        // In a vessel, the costs are for the pressure that `scale` mol of gas would have.
        let (p_costs, size) = match vessel {
            Vessel::Pressure(p) => (p, Size::Free),
            Vessel::Volume(v) => (scale * R * t / v, Size::Given(scale)),
        };
        let minimum = self.minimizer.solve(&candidates.costs(p_costs), &[size], context)?;
        let gas = sum(&minimum.amounts[..candidates.gases]);
        let p = if size == Size::Free { p_costs } else { p_costs * (gas / scale) };
        let mut h = 0.0;
        let mut s = -gas * (p_costs.ln() - BAR.ln());
        for (place, &amount) in minimum.amounts.iter().enumerate().filter(|entry| *entry.1 > 0.0) {
            h += amount * candidates.enthalpies[place];
            s += amount * (candidates.entropies[place] - minimum.ln_activities[place]);
        }
        let mut state = Equilibrium::of_phases(t, p, candidates.species.clone(), minimum.amounts);
        state.h = Some(h * R * t);
        state.s = Some(s * R);
        state.potentials = candidates.elements.iter().copied().zip(minimum.potentials).collect();
        Ok(state)
    }
}
