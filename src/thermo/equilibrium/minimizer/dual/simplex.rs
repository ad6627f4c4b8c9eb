//! A start that needs no guess: the equilibrium without entropy of mixing. That is a linear
//! program, solved here by the dual simplex method, which also tells when there is no answer.
//!
//! It starts where no activity is above 1. Rows of elements always allow that. With other rows,
//! the costs in the way are raised at first, and primal steps follow when they are put back.

use super::{Balance, Dual};
use crate::thermo::Context;
use crate::thermo::equilibrium::EquilibriumError;
use crate::thermo::equilibrium::minimizer::matrix::{Conserved, Matrix};
use crate::thermo::equilibrium::minimizer::tableau::cancelling_sum;
use crate::thermo::formula::Element;

const MAX_PIVOTS_PER_ROW: usize = 200;
/// The amount of gas to try first when the linear program has none.
const LITTLE_GAS: f64 = 1e-3;
/// An ln(activity) up to this is 0 but for rounding.
const LN_NOISE: f64 = 1e-10;
const CHARGE: Conserved = Conserved::Element(Element::ELECTRON);

impl Dual {
    pub fn restart(
        &mut self,
        matrix: &Matrix,
        costs: &[f64],
        context: &Context,
    ) -> Result<(), EquilibriumError> {
        self.tableau.clone_from(&matrix.counts);
        self.balances.fill(Balance::default());
        self.update_supplies();
        self.ln_activities.iter_mut().zip(costs).for_each(|(value, cost)| *value = -cost);
        self.pin_held()?;
        self.lower_potentials(&matrix.rows);
        let raised = self.raise_costs();
        self.meet_supplies(&matrix.rows, context)?;
        if !raised.is_empty() {
            self.restore_costs(&raised);
            self.admit_cheaper(context)?;
        }
        self.unpin_gases();
        Ok(())
    }

    /// The rows that no reservoir has taken.
    fn closed_rows(&self) -> Vec<usize> {
        (0..self.balances.len()).filter(|&row| !self.is_held(row)).collect()
    }

    fn pin_held(&mut self) -> Result<(), EquilibriumError> {
        for column in self.held_from..self.species {
            let mut rows = self.closed_rows().into_iter();
            match rows.rfind(|&row| self.tableau.row(row)[column] != 0.0) {
                Some(row) => self.enter(row, column),
                None if self.ln_activities[column].abs() <= LN_NOISE => {}
                None => return Err(EquilibriumError::Boundless),
            }
        }
        Ok(())
    }

    /// Moves the potential of a row until this column has activity 1, and pins it there.
    fn enter(&mut self, row: usize, column: usize) {
        self.shift(row, -self.ln_activities[column] / self.tableau.row(row)[column]);
        self.pin(row, column);
    }

    /// Lowers the potential of the electron, then all others, until no column that is made of
    /// them has an activity above 1.
    fn lower_potentials(&mut self, names: &[Conserved]) {
        let (charge, others): (Vec<usize>, Vec<usize>) =
            self.closed_rows().into_iter().partition(|&row| names[row] == CHARGE);
        for rows in [charge, others] {
            let needed = |column: usize| {
                let count = cancelling_sum(rows.iter().map(|&row| self.tableau.row(row)[column]));
                if count > 0.0 { self.ln_activities[column] / count } else { 0.0 }
            };
            let drop = (0..self.held_from).map(needed).fold(0.0, f64::max);
            rows.iter().for_each(|&row| self.shift(row, -drop));
        }
    }

    /// The columns whose activity was still above 1, and what their costs have gained. They end
    /// at different activities, since ties can make the simplex method cycle.
    fn raise_costs(&mut self) -> Vec<(usize, f64)> {
        let mut raised = Vec::new();
        for (column, log) in self.ln_activities[..self.held_from].iter_mut().enumerate() {
            if *log > LN_NOISE {
                let gain = *log + (2.0 + column as f64).ln();
                *log -= gain;
                raised.push((column, gain));
            }
        }
        raised
    }

    fn restore_costs(&mut self, raised: &[(usize, f64)]) {
        for &(column, gain) in raised {
            self.ln_activities[column] += gain;
        }
        for row in self.closed_rows() {
            if self.balances[row].is_pinned {
                self.shift(row, -self.ln_activities[self.tableau.components[row]]);
            }
        }
    }

    /// Dual steps, until no component has a negative amount.
    fn meet_supplies(
        &mut self,
        names: &[Conserved],
        context: &Context,
    ) -> Result<(), EquilibriumError> {
        let rows = self.closed_rows();
        for &row in &rows {
            let supply = self.balances[row].supply;
            let is_filled = self.pivot(row, 1f64.copysign(supply))
                || (supply == 0.0 && self.pivot(row, -1f64.copysign(supply)));
            // A row that stays empty shows that the species tie some rows together.
            if !is_filled && supply != 0.0 {
                return Err(self.surplus(row, names));
            }
        }
        for _ in 0..=MAX_PIVOTS_PER_ROW * rows.len() {
            context.check_interrupt()?;
            let supplies = rows.iter().map(|&row| (row, self.balances[row].supply));
            match supplies.min_by(|a, b| a.1.total_cmp(&b.1)).filter(|lowest| lowest.1 < 0.0) {
                Some((row, _)) if self.pivot(row, -1.0) => {}
                Some((row, _)) => return Err(self.surplus(row, names)),
                None => return Ok(()),
            }
        }
        Err(EquilibriumError::NoConvergence)
    }

    /// Primal steps, until no activity is above 1 but those of mixed columns that nothing limits.
    fn admit_cheaper(&mut self, context: &Context) -> Result<(), EquilibriumError> {
        for _ in 0..=MAX_PIVOTS_PER_ROW * self.balances.len() {
            context.check_interrupt()?;
            let is_cheaper = |&column: &usize| {
                self.ln_activities[column] > LN_NOISE
                    && !self.tableau.components.contains(&column)
                    && (column >= self.gases || self.first_used_up(column).is_some())
            };
            let Some(column) = (0..self.held_from).find(is_cheaper) else { return Ok(()) };
            match self.first_used_up(column) {
                Some(row) => self.enter(row, column),
                None => self.hold_back(column)?,
            }
        }
        Err(EquilibriumError::NoConvergence)
    }

    /// The row whose component runs out first as this column forms.
    fn first_used_up(&self, column: usize) -> Option<usize> {
        let lasts = |row: usize| self.balances[row].supply / self.tableau.row(row)[column];
        let rows = self.closed_rows().into_iter();
        let used = rows.filter(|&row| self.tableau.row(row)[column] > 0.0);
        used.min_by(|&a, &b| lasts(a).total_cmp(&lasts(b)))
    }

    /// A pure phase that uses nothing up stops forming only as a mixed by-product gathers.
    fn hold_back(&mut self, column: usize) -> Result<(), EquilibriumError> {
        let gathers = |&row: &usize| {
            self.tableau.components[row] < self.gases && self.tableau.row(row)[column] < 0.0
        };
        let row = (0..self.balances.len()).find(gathers).ok_or(EquilibriumError::Boundless)?;
        self.shift(row, -self.ln_activities[column] / self.tableau.row(row)[column]);
        Ok(())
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

    /// Names what makes the balance of a row impossible.
    fn surplus(&self, row: usize, names: &[Conserved]) -> EquilibriumError {
        let weights = names.iter().zip(self.tableau.per_element(row));
        let in_surplus = weights.filter(|(name, weight)| {
            **name != CHARGE && **weight * self.balances[row].supply > 0.0
        });
        let names: Vec<String> = in_surplus.map(|entry| entry.0.to_string()).collect();
        EquilibriumError::Surplus(if names.is_empty() { vec!["charge".into()] } else { names })
    }
}
