//! Near equilibrium: Newton steps on all open balances at once.
//!
//! With H = Σ ν νᵀ x and p = Σ ν x, the changes δ of the components' potentials solve
//! H δ + p Δln N = b/N − p. When N is free, p·δ = −Σx ln Σx closes the system.

use super::{Dual, GasAmount};
use crate::thermo::equilibrium::EquilibriumError;
use crate::thermo::equilibrium::vector::{add_scaled, dot, sum, sum_of};

/// A step climbs the dual for certain if no gas that matters rises by more than this in ln x.
const SAFE_RISE: f64 = 1.0;
/// A gas matters from this far below the components that it is made of, in ln x.
const MATTERS_WITHIN: f64 = 4.0;
const MAX_LN_GAS_STEP: f64 = 1.5;
/// A larger wanted change of ln N shows that the pressure hardly depends on N.
const HOPELESS_LN_GAS_STEP: f64 = 100.0;
/// Below this change of ln x, five terms of the series of exp are exact to rounding.
const SERIES_LIMIT: f64 = 5e-3;
/// And below this, two.
const SHORT_SERIES_LIMIT: f64 = 5e-6;

/// Kept between steps, which then allocate nothing.
#[derive(Debug, Default)]
pub struct StepBuffers {
    rows: Vec<usize>,
    /// H, then the columns b/N − p and p.
    matrix: Vec<f64>,
    /// The change of each ln(activity) in a full step.
    pub changes: Vec<f64>,
}

impl Dual {
    pub(super) fn newton_step(&mut self, gas: GasAmount) -> Result<(), EquilibriumError> {
        let mut workspace = std::mem::take(&mut self.workspace);
        self.assemble(&mut workspace);
        eliminate(&mut workspace.matrix, workspace.rows.len());
        let ln_gas_step = if gas == GasAmount::Free { self.ln_gas_step(&workspace) } else { 0.0 };
        workspace.changes.clear();
        workspace.changes.resize(self.tableau.width(), 0.0);
        let solutions = workspace.matrix.chunks_exact(workspace.rows.len() + 2);
        let steps = solutions.map(|line| line[line.len() - 2] - ln_gas_step * line[line.len() - 1]);
        self.tableau.add_rows(&mut workspace.changes, workspace.rows.iter().copied().zip(steps));
        let norm = sum_of(&workspace.changes[..self.gases], |change| change * change).sqrt();
        if !(norm.is_finite() && ln_gas_step.abs() < HOPELESS_LN_GAS_STEP) {
            return Err(EquilibriumError::NoConvergence);
        }
        self.take_step(&workspace, ln_gas_step, norm);
        self.workspace = workspace;
        Ok(())
    }

    /// Σ hⱼ dnⱼ at the last answer, when each cost falls by its hⱼ. `heats` is used up.
    ///
    /// With r the heat of forming a gas from the components, q = Σ ν x r and w = Σ x r, the
    /// changes solve H δ + p Δln N = −q and p·δ = −w. The sum is N (Σ x r² + q·δ + w Δln N).
    pub fn response(&mut self, heats: &mut [f64]) -> f64 {
        if !self.has_gas() {
            return 0.0;
        }
        let mut workspace = std::mem::take(&mut self.workspace);
        let of_component = |&column: &usize| heats.get(column).copied().unwrap_or_default();
        workspace.changes.clear();
        workspace.changes.extend(self.tableau.components.iter().map(of_component));
        let heats = &mut heats[..self.gases];
        self.tableau.add_rows(heats, workspace.changes.iter().map(|heat| -heat).enumerate());
        self.assemble(&mut workspace);
        let StepBuffers { rows, matrix, changes: q } = &mut workspace;
        let size = rows.len();
        q.clear();
        q.extend(rows.iter().map(|row| dot(&self.terms[row * self.gases..], heats)));
        matrix.chunks_exact_mut(size + 2).zip(&*q).for_each(|(line, q)| line[size] = *q);
        eliminate(matrix, size);
        let mut at_fixed_amount: f64 =
            heats.iter().zip(&self.fractions).map(|(r, x)| x * r * r).sum();
        let mut gain = dot(heats, &self.fractions);
        let mut stiffness = 0.0;
        for ((&row, q), line) in rows.iter().zip(&*q).zip(matrix.chunks_exact(size + 2)) {
            at_fixed_amount -= q * line[size];
            gain -= self.balances[row].in_gas * line[size];
            stiffness += self.balances[row].in_gas * line[size + 1];
        }
        self.workspace = workspace;
        let of_expansion = if self.is_amount_given { 0.0 } else { gain * gain / stiffness };
        self.gas_amount * (at_fixed_amount + of_expansion)
    }

    fn assemble(&self, StepBuffers { rows, matrix, .. }: &mut StepBuffers) {
        rows.clear();
        rows.extend(self.open_rows());
        let width = rows.len() + 2;
        matrix.resize(rows.len() * width, 0.0);
        for (i, &row) in rows.iter().enumerate() {
            let terms = &self.terms[row * self.gases..(row + 1) * self.gases];
            for (k, &other) in rows[..=i].iter().enumerate() {
                let curvature = dot(terms, self.tableau.row(other));
                (matrix[i * width + k], matrix[k * width + i]) = (curvature, curvature);
            }
            matrix[(i + 1) * width - 2] = self.balances[row].left;
            matrix[(i + 1) * width - 1] = self.balances[row].in_gas;
        }
    }

    fn ln_gas_step(&self, StepBuffers { rows, matrix, .. }: &StepBuffers) -> f64 {
        let total = sum(&self.fractions);
        let (mut over, mut under) = (total * total.ln(), 0.0);
        for (&row, line) in rows.iter().zip(matrix.chunks_exact(rows.len() + 2)) {
            over += self.balances[row].in_gas * line[rows.len()];
            under += self.balances[row].in_gas * line[rows.len() + 1];
        }
        over / under
    }

    /// `norm` bounds the change of every ln x.
    fn take_step(&mut self, workspace: &StepBuffers, ln_gas_step: f64, norm: f64) {
        let StepBuffers { rows, changes, .. } = workspace;
        let mut length = (MAX_LN_GAS_STEP / ln_gas_step.abs()).min(1.0);
        if norm > SAFE_RISE {
            length = length.min(self.safe_length(workspace));
        }
        let appearing = self.first_limit(self.gases, changes, 1.0).filter(|limit| limit.1 < length);
        length = appearing.map_or(length, |limit| limit.1);
        add_scaled(&mut self.ln_activities, length, changes);
        self.gas_amount *= (length * ln_gas_step).exp();
        if let Some((column, _)) = appearing {
            let row = self.rarest_row_of(column, rows.iter().copied());
            row.into_iter().for_each(|row| self.pin(row, column));
        }
        if appearing.is_some() || length < 1.0 || norm > SERIES_LIMIT {
            return self.refresh();
        }
        if norm < SHORT_SERIES_LIMIT {
            return self
                .fractions
                .iter_mut()
                .zip(changes)
                .for_each(|(x, d)| *x += *x * d * (1.0 + 0.5 * d));
        }
        for (x, &d) in self.fractions.iter_mut().zip(changes) {
            *x += *x * d * (1.0 + d * (0.5 + d * (1.0 / 6.0 + d * (1.0 / 24.0 + d / 120.0))));
        }
    }

    fn safe_length(&self, StepBuffers { rows, changes, .. }: &StepBuffers) -> f64 {
        let rising = changes[..self.gases].iter().enumerate().filter(|entry| *entry.1 > SAFE_RISE);
        let lengths = rising.filter_map(|(gas, change)| {
            let row = self.rarest_row_of(gas, rows.iter().copied())?;
            let matters_from = self.abundance(row) - MATTERS_WITHIN;
            Some((matters_from - self.ln_activities[gas]).max(SAFE_RISE) / change)
        });
        lengths.fold(1.0, f64::min)
    }
}

/// Gauss–Jordan elimination, leaving the solutions in the last two columns. H is positive
/// definite, so there is no pivoting to mix balances of different sizes.
fn eliminate(matrix: &mut [f64], size: usize) {
    let width = size + 2;
    for pivot in 0..size {
        let (before, rest) = matrix.split_at_mut(pivot * width);
        let (line, after) = rest.split_at_mut(width);
        let scale = line[pivot].recip();
        line[pivot..].iter_mut().for_each(|cell| *cell *= scale);
        for other in before.chunks_exact_mut(width).chain(after.chunks_exact_mut(width)) {
            let factor = -other[pivot];
            for column in pivot + 1..width {
                other[column] += factor * line[column];
            }
        }
    }
}
