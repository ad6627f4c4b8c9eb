//! A start that needs no guess: the equilibrium without entropy of mixing. That is a linear
//! program, solved here by the dual simplex method, which also tells when there is no answer.

use super::{Balance, Dual};
use crate::thermo::Context;
use crate::thermo::equilibrium::EquilibriumError;
use crate::thermo::equilibrium::candidates::Candidates;
use crate::thermo::formula::Element;

const MAX_PIVOTS_PER_ELEMENT: usize = 200;
/// The amount of gas to try first when the linear program has none.
const LITTLE_GAS: f64 = 1e-3;

impl Dual {
    pub fn restart(
        &mut self,
        candidates: &Candidates,
        costs: &[f64],
        context: &Context,
    ) -> Result<(), EquilibriumError> {
        self.start_below_all_limits(candidates, costs);
        for row in 0..self.balances.len() {
            let supply = self.balances[row].supply;
            let is_filled = self.pivot(row, 1f64.copysign(supply))
                || (supply == 0.0 && self.pivot(row, -1f64.copysign(supply)));
            // A row that stays empty shows that the species tie some elements together.
            if !is_filled && supply != 0.0 {
                return Err(self.surplus(row, &candidates.elements));
            }
        }
        for _ in 0..MAX_PIVOTS_PER_ELEMENT * self.balances.len() {
            context.check_interrupt()?;
            let supplies = self.balances.iter().map(|balance| balance.supply).enumerate();
            match supplies.min_by(|a, b| a.1.total_cmp(&b.1)).filter(|lowest| lowest.1 < 0.0) {
                Some((row, _)) if self.pivot(row, -1.0) => {}
                Some((row, _)) => return Err(self.surplus(row, &candidates.elements)),
                None => {
                    self.unpin_gases();
                    return Ok(());
                }
            }
        }
        Err(EquilibriumError::NoConvergence)
    }

    /// Lowers the potential of the electron, then those of all atoms, until no activity is
    /// above 1.
    fn start_below_all_limits(&mut self, candidates: &Candidates, costs: &[f64]) {
        self.tableau.clone_from(&candidates.formulas);
        self.balances.fill(Balance::default());
        self.update_supplies();
        self.ln_activities.iter_mut().zip(costs).for_each(|(value, cost)| *value = -cost);
        let electrons = usize::from(candidates.elements[0] == Element::ELECTRON);
        for rows in [0..electrons, electrons..self.balances.len()] {
            let needed = |column: usize| {
                let count: f64 = rows.clone().map(|row| self.tableau.row(row)[column]).sum();
                if count > 0.0 { self.ln_activities[column] / count } else { 0.0 }
            };
            let drop = (0..self.species).map(needed).fold(0.0, f64::max);
            rows.for_each(|row| self.shift(row, -drop));
        }
    }

    /// Moves the potential of a component until another species takes its place, if any does.
    fn pivot(&mut self, row: usize, sign: f64) -> bool {
        let Some((column, distance)) = self.first_limit(0, self.tableau.row(row), sign) else {
            return false;
        };
        self.shift(row, sign * distance);
        self.pin(row, column);
        true
    }

    fn unpin_gases(&mut self) {
        let mut gas_amount = 0.0;
        for (balance, &column) in self.balances.iter_mut().zip(&self.tableau.components) {
            if column < self.gases {
                balance.is_pinned = false;
                gas_amount += balance.supply;
            }
        }
        self.gas_amount = if gas_amount > 0.0 { gas_amount } else { LITTLE_GAS };
    }

    /// Names the elements that make the balance of a row impossible.
    fn surplus(&self, row: usize, elements: &[Element]) -> EquilibriumError {
        let weights = elements.iter().zip(self.tableau.per_element(row));
        let in_surplus = weights.filter(|(element, weight)| {
            **element != Element::ELECTRON && **weight * self.balances[row].supply > 0.0
        });
        EquilibriumError::Surplus(in_surplus.map(|entry| entry.0.symbol()).collect())
    }
}
