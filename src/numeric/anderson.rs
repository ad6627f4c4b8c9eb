//! Anderson's acceleration of a fixed-point iteration, J. ACM 12, 547 (1965).

use nalgebra::{DMatrix, DVector};

/// Keeps the normal equations solvable when steps are nearly parallel.
const RIDGE: f64 = 1e-12;

pub struct Anderson {
    /// How many earlier steps are remembered.
    memory: usize,
    /// The share of the unexplained residual that each step takes.
    damping: f64,
    /// The last residual, and the damped step from it.
    last: Option<(DVector<f64>, DVector<f64>)>,
    /// The changes in both, scaled to residual changes of length 1.
    changes: Vec<(DVector<f64>, DVector<f64>)>,
    overlaps: DMatrix<f64>,
    count: usize,
}

impl Anderson {
    pub fn new(memory: usize, damping: f64) -> Self {
        let overlaps = DMatrix::identity(memory, memory);
        Self { memory, damping, last: None, changes: Vec::new(), overlaps, count: 0 }
    }

    /// The point to try after one with this residual.
    pub fn next(&mut self, point: &DVector<f64>, residual: DVector<f64>) -> DVector<f64> {
        let mut next = point + &residual * self.damping;
        if self.memory == 0 {
            return next;
        }
        if let Some((old_residual, old_next)) = self.last.replace((residual.clone(), next.clone()))
        {
            self.remember(&residual - old_residual, &next - old_next);
        }
        let projection =
            |i, _| self.changes.get(i).map_or(0.0, |(r, _): &(DVector<_>, _)| r.dot(&residual));
        let projections = DVector::from_fn(self.memory, projection);
        if let Some(factors) = self.overlaps.clone().cholesky() {
            for ((_, step), weight) in self.changes.iter().zip(&factors.solve(&projections)) {
                next.axpy(-weight, step, 1.0);
            }
        }
        next
    }

    fn remember(&mut self, residual: DVector<f64>, step: DVector<f64>) {
        let (slot, length) = (self.count % self.memory, residual.norm());
        if length == 0.0 {
            return;
        }
        let change = (residual / length, step / length);
        match self.changes.get_mut(slot) {
            Some(oldest) => *oldest = change,
            None => self.changes.push(change),
        }
        for (i, (other, _)) in self.changes.iter().enumerate() {
            let overlap = other.dot(&self.changes[slot].0);
            (self.overlaps[(i, slot)], self.overlaps[(slot, i)]) = (overlap, overlap);
        }
        self.overlaps[(slot, slot)] += RIDGE;
        self.count += 1;
    }
}
