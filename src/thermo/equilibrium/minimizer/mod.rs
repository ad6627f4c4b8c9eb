//! The one equilibrium problem: the least Gibbs energy under a matrix of conserved quantities.
//!
//! It knows no species. A column is a cost G/RT, a count for each row, and a phase to be in.
//! `dual` finds the minimum, `mixtures` shares it among several mixed phases, `corrected`
//! iterates non-ideal costs around it, and `verify` checks every answer.

mod corrected;
mod dual;
mod inventory;
mod matrix;
mod mixtures;
mod tableau;
mod verify;

pub use matrix::{Conserved, Residence};

use super::EquilibriumError;
use super::vector::add_scaled;
use crate::thermo::Context;
use dual::{Dual, GasAmount};
use inventory::Inventory;
use matrix::Matrix;

/// What fixes the amount of a mixed phase.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Size {
    /// Its mole fractions add up to 1, or it is absent: a gas at a held pressure, a liquid.
    Free,
    /// Each amount is the activity times this many mol: a gas in a vessel, or solutes.
    Given(f64),
}

/// A verified answer, by the caller's columns and rows.
#[derive(Clone, Debug, Default)]
pub struct Minimum {
    /// Mol. Negative for a held column of which more is taken than was fed.
    pub amounts: Vec<f64>,
    /// a·λ − G/RT, which is ln Q/K for an absent pure phase.
    pub ln_activities: Vec<f64>,
    /// μ/RT of each row, λ.
    pub potentials: Vec<f64>,
}

impl Minimum {
    /// The mole fraction of a mixed column, or its amount over the given size. In an absent
    /// phase the fractions are in the proportions of its first drop or bubble.
    pub fn fraction(&self, column: usize) -> f64 {
        self.ln_activities[column].exp()
    }
}

/// Each answer is the start for the next, which changes no answer beyond its tolerance.
#[derive(Debug)]
pub struct Minimizer {
    matrix: Matrix,
    dual: Dual,
    /// The costs in the order of the matrix, and then 0 for each row.
    costs: Vec<f64>,
    /// With several mixtures: ln of the amount of each, in the unit of the inventory.
    ln_sizes: Vec<f64>,
}

impl Minimizer {
    /// `count(row, column)` may have any sign, and rows may depend on each other.
    pub fn new(
        rows: Vec<Conserved>,
        columns: &[Residence],
        count: impl Fn(usize, usize) -> f64,
    ) -> Self {
        let matrix = Matrix::new(rows, columns, count);
        Self {
            dual: Dual::new(&matrix),
            costs: vec![0.0; matrix.counts.width()],
            ln_sizes: vec![0.0; matrix.mixtures.len()],
            matrix,
        }
    }

    /// Puts in portions of matter: the count for each row, and the amount in mol.
    pub fn feed(&mut self, portions: &[(&[f64], f64)]) -> Result<(), EquilibriumError> {
        let amounts = portions.iter().map(|portion| portion.1);
        self.feed_with(amounts, |row, portion| portions[portion].0[row])
    }

    /// Puts in an amount of each column, in mol.
    pub fn feed_columns(&mut self, amounts: &[f64]) -> Result<(), EquilibriumError> {
        let matrix = &self.matrix;
        let sorted = matrix.columns.iter().map(|&column| amounts[column]);
        let count = |row, place| matrix.counts.row(row)[place];
        self.dual.set_inventory(Inventory::new(matrix.rows.len(), sorted, count)?);
        Ok(())
    }

    /// Puts in portions of these amounts, with `count(row, portion)`.
    pub fn feed_with(
        &mut self,
        amounts: impl Iterator<Item = f64>,
        count: impl Fn(usize, usize) -> f64,
    ) -> Result<(), EquilibriumError> {
        self.dual.set_inventory(Inventory::new(self.matrix.rows.len(), amounts, count)?);
        Ok(())
    }

    /// How much of a row was fed, mol.
    pub fn fed(&self, row: usize) -> f64 {
        self.dual.inventory().total(row) * self.scale()
    }

    /// A power of two near the amount of all that is conserved, mol.
    pub fn scale(&self) -> f64 {
        self.dual.inventory().unit
    }

    /// The minimum for G/RT of each column and the size of each mixture. An infinite cost keeps
    /// a column out.
    pub fn solve(
        &mut self,
        costs: &[f64],
        sizes: &[Size],
        context: &Context,
    ) -> Result<Minimum, EquilibriumError> {
        let is_warm = self.dual.has_answer();
        match self.attempt(costs, sizes, context) {
            Err(EquilibriumError::NoConvergence) if is_warm => self.attempt(costs, sizes, context),
            outcome => outcome,
        }
    }

    /// After a failure, the next attempt starts afresh.
    fn attempt(
        &mut self,
        costs: &[f64],
        sizes: &[Size],
        context: &Context,
    ) -> Result<Minimum, EquilibriumError> {
        let outcome = self.minimum(costs, sizes, context);
        if outcome.is_err() {
            self.dual.forget();
            self.ln_sizes.fill(0.0);
        }
        outcome
    }

    fn minimum(
        &mut self,
        costs: &[f64],
        sizes: &[Size],
        context: &Context,
    ) -> Result<Minimum, EquilibriumError> {
        let mut amounts = match sizes {
            _ if self.matrix.mixtures.len() > 1 => self.share_out(costs, sizes, context)?,
            [Size::Given(size), ..] => {
                self.set_costs(costs);
                self.settle(GasAmount::Given(size / self.scale()), context)?
            }
            _ => {
                self.set_costs(costs);
                self.settle(GasAmount::Free, context)?
            }
        };
        let potentials = self.dual.potentials().to_vec();
        let mut logs: Vec<f64> = self.costs[..amounts.len()].iter().map(|cost| -cost).collect();
        for (row, &potential) in potentials.iter().enumerate() {
            add_scaled(&mut logs, potential, self.matrix.counts.row(row));
        }
        verify::check(&mut amounts, &logs, sizes, &self.matrix, self.dual.inventory())?;
        let unit = self.scale();
        amounts.iter_mut().for_each(|amount| *amount *= unit);
        Ok(Minimum {
            amounts: self.matrix.unsorted(amounts),
            ln_activities: self.matrix.unsorted(logs),
            potentials,
        })
    }

    fn set_costs(&mut self, costs: &[f64]) {
        for (cost, &column) in self.costs.iter_mut().zip(&self.matrix.columns) {
            *cost = costs[column];
        }
    }

    /// The amounts for the costs that are set, with all mixed columns in one phase.
    fn settle(&mut self, gas: GasAmount, context: &Context) -> Result<Vec<f64>, EquilibriumError> {
        if !self.dual.resume(&self.costs) {
            self.dual.restart(&self.matrix, &self.costs, context)?;
        }
        self.dual.solve(gas, context)
    }
}
