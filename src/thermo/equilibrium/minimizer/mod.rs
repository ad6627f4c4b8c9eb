//! The one equilibrium problem: the least Gibbs energy under a matrix of conserved quantities.
//!
//! It knows no species. A column is a cost G/RT, a count for each row, and a phase to be in.
//! `dual` finds the minimum over a `shortlist`, `mixtures` shares it among several mixed phases,
//! `corrected` iterates non-ideal costs around it, and `verify` checks every answer.

mod corrected;
mod dual;
mod inventory;
mod matrix;
mod mixtures;
mod shortlist;
mod tableau;
mod verify;

pub use matrix::{Conserved, Residence};

use super::EquilibriumError;
use super::vector::{exponentials, sum};
use crate::thermo::Context;
use dual::{Dual, GasAmount, LEAST_FRACTION};
use inventory::Inventory;
use matrix::Matrix;
use verify::Claim;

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
    /// a·λ − G/RT, which is ln Q/K for an absent pure phase. G/RT includes any shift.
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
    /// The places that the dual works on, in order, and its own copy of their costs.
    listed: Vec<usize>,
    listed_costs: Vec<f64>,
    /// exp(a·λ − G/RT) of the mixed places.
    fractions: Vec<f64>,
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
            listed: (0..columns.len()).collect(),
            listed_costs: Vec::new(),
            fractions: vec![0.0; matrix.pure.start],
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
        let gas = match sizes.first() {
            Some(Size::Given(size)) => GasAmount::Given(size / self.scale()),
            _ => GasAmount::Free,
        };
        let (listed, logs) = if self.matrix.mixtures.len() > 1 {
            (self.share_out(costs, sizes, context)?, self.ln_activities())
        } else {
            self.set_costs(costs);
            self.settle_listed(gas, context)?
        };
        exponentials(&mut self.fractions, &logs);
        let mut amounts = self.with_unlisted(listed, gas);
        let claim = Claim { logs: &logs, fractions: &self.fractions, sizes };
        claim.check(&mut amounts, &self.matrix, self.dual.inventory())?;
        self.shorten_list(&logs);
        let unit = self.scale();
        amounts.iter_mut().for_each(|amount| *amount *= unit);
        Ok(Minimum {
            amounts: self.matrix.unsorted(amounts),
            ln_activities: self.matrix.unsorted(logs),
            potentials: self.dual.potentials().to_vec(),
        })
    }

    /// Σ hⱼ dnⱼ/dθ in mol, if each cost of the last answer falls by its hⱼ dθ. With H/RT for h,
    /// that is what reactions add to the heat capacity over R. There must be one mixture.
    pub fn response(&mut self, heats: &[f64]) -> f64 {
        let listed = self.listed.iter().map(|&place| heats[self.matrix.columns[place]]);
        self.listed_costs.clear();
        self.listed_costs.extend(listed);
        self.dual.response(&mut self.listed_costs) * self.scale()
    }

    /// a·λ − G/RT of each place, from the matrix itself.
    fn ln_activities(&self) -> Vec<f64> {
        let costs = &self.costs[..self.matrix.columns.len()];
        let mut logs: Vec<f64> = costs.iter().map(|cost| -cost).collect();
        self.matrix.counts.add_rows(&mut logs, self.dual.potentials().iter().copied().enumerate());
        logs
    }

    /// The amounts of all places, given those of the listed ones.
    fn with_unlisted(&self, listed: Vec<f64>, gas: GasAmount) -> Vec<f64> {
        let places = self.matrix.columns.len();
        if listed.len() == places {
            return listed;
        }
        let size = match gas {
            GasAmount::Given(size) => size,
            GasAmount::Free => sum(&listed[..listed.len() + self.fractions.len() - places]),
        };
        let mut amounts = Vec::with_capacity(places);
        amounts.extend(
            self.fractions.iter().map(|&x| if x < LEAST_FRACTION { 0.0 } else { size * x }),
        );
        amounts.resize(places, 0.0);
        for (&place, amount) in self.listed.iter().zip(listed) {
            amounts[place] = amount;
        }
        amounts
    }

    fn set_costs(&mut self, costs: &[f64]) {
        self.matrix.sort_into(costs, &mut self.costs);
    }

    /// The amounts for the costs that are set, with all mixed columns in one phase.
    fn settle(&mut self, gas: GasAmount, context: &Context) -> Result<Vec<f64>, EquilibriumError> {
        if !self.dual.resume(&self.costs) {
            self.dual.restart(&self.matrix, &self.costs, context)?;
        }
        self.dual.solve(gas, context)
    }
}
