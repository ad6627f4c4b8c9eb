//! Non-ideal phases: each cost is shifted by its ln φ or ln γ, which depends on the answer.
//!
//! The iteration ends on a stationary point. A model that can split into two phases may have a
//! lower one, which is for the caller to test.

use nalgebra::DVector;

use super::{Minimizer, Minimum, Size};
use crate::numeric::Anderson;
use crate::thermo::Context;
use crate::thermo::equilibrium::EquilibriumError;

/// How far a shift may be from the one that its answer asks for.
const SHIFT_TOLERANCE: f64 = 1e-10;
/// The memory, the damping and the number of steps of each try: the boldest first.
const TRIES: [(usize, f64, usize); 3] = [(3, 1.0, 40), (1, 0.4, 200), (0, 0.2, 2000)];

impl Minimizer {
    /// The minimum for `costs + shifts`, where `correct` writes the shifts that an answer calls
    /// for. `shifts` holds a guess at first, and those of the answer at the end.
    pub fn solve_corrected<E: From<EquilibriumError>>(
        &mut self,
        costs: &[f64],
        sizes: &[Size],
        shifts: &mut [f64],
        mut correct: impl FnMut(&Minimum, &mut [f64]) -> Result<(), E>,
        context: &Context,
    ) -> Result<Minimum, E> {
        let guess = DVector::from_column_slice(shifts);
        let mut shifted = costs.to_vec();
        for (memory, damping, steps) in TRIES {
            let mut anderson = Anderson::new(memory, damping);
            let mut point = guess.clone();
            for step in 0..steps {
                for ((sum, cost), shift) in shifted.iter_mut().zip(costs).zip(&point) {
                    *sum = cost + shift;
                }
                let minimum = match self.solve(&shifted, sizes, context) {
                    Err(EquilibriumError::NoConvergence) if step > 0 => break,
                    outcome => outcome?,
                };
                shifts.copy_from_slice(point.as_slice());
                correct(&minimum, shifts)?;
                let residual = DVector::from_column_slice(shifts) - &point;
                if residual.iter().all(|error| error.abs() <= SHIFT_TOLERANCE) {
                    return Ok(minimum);
                }
                point = anderson.next(&point, residual);
                if !point.iter().all(|shift| shift.is_finite()) {
                    break;
                }
            }
        }
        Err(EquilibriumError::Unsettled.into())
    }
}
