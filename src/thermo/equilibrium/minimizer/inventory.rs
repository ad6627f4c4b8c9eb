//! The conserved quantities that an equilibrium has to hold.

use super::tableau::cancelling_sum;
use crate::thermo::equilibrium::EquilibriumError;

/// The portions of the feed are kept apart, since sums by row would lose the excess in
/// `"H2O:1, H2:1e-20"`.
#[derive(Clone, Debug)]
pub struct Inventory {
    /// The unit of the amounts, mol: a power of two near the amount of atoms.
    pub unit: f64,
    rows: usize,
    /// For each portion, the largest first: its amount, and then its count for each row.
    portions: Vec<f64>,
}

impl Inventory {
    pub fn empty(rows: usize) -> Self {
        Self { unit: 1.0, rows, portions: Vec::new() }
    }

    pub fn new(
        rows: usize,
        amounts: impl Iterator<Item = f64>,
        count: impl Fn(usize, usize) -> f64,
    ) -> Result<Self, EquilibriumError> {
        let mut sorted: Vec<(usize, f64)> = amounts.enumerate().filter(|e| e.1 != 0.0).collect();
        sorted.sort_by(|a, b| b.1.abs().total_cmp(&a.1.abs()));
        let mut portions = Vec::with_capacity(sorted.len() * (rows + 1));
        for (portion, amount) in sorted {
            portions.push(amount);
            portions.extend((0..rows).map(|row| count(row, portion)));
        }
        let size = |line: &[f64]| line[1..].iter().map(|a| (a * line[0]).abs()).sum::<f64>();
        let atoms: f64 = portions.chunks_exact(rows + 1).map(size).sum();
        if !atoms.is_finite() {
            return Err(EquilibriumError::NoConvergence);
        }
        let unit = if atoms > 0.0 { atoms.log2().floor().exp2() } else { 1.0 };
        portions.iter_mut().step_by(rows + 1).for_each(|amount| *amount /= unit);
        Ok(Self { unit, rows, portions })
    }

    /// The amount of one row.
    pub fn total(&self, row: usize) -> f64 {
        self.sum(|counts| counts[row])
    }

    /// The same with every term taken as positive, which sets the rounding of the total.
    pub fn gross(&self, row: usize) -> f64 {
        self.portions.chunks_exact(self.rows + 1).map(|line| (line[0] * line[1 + row]).abs()).sum()
    }

    /// The amount of a component, given how much of it each row stands for.
    pub fn of_component(&self, per_row: &[f64]) -> f64 {
        self.sum(|counts| cancelling_sum(counts.iter().zip(per_row).map(|(a, b)| a * b)))
    }

    fn sum(&self, per_mole: impl Fn(&[f64]) -> f64) -> f64 {
        let lines = self.portions.chunks_exact(self.rows + 1);
        cancelling_sum(lines.map(|line| line[0] * per_mole(&line[1..])))
    }
}
