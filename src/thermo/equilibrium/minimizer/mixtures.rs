//! Several mixed phases at once.
//!
//! With their amounts N given, they are one phase in which each cost is lower by its ln N. The
//! least Gibbs energy is convex in those amounts, so the sum of a phase's fractions falls as its
//! N grows, even when the other phases follow: one search inside the other is sure to end.

use super::dual::GasAmount;
use super::{Minimizer, Size};
use crate::numeric::root_between;
use crate::thermo::Context;
use crate::thermo::equilibrium::EquilibriumError;
use crate::thermo::equilibrium::vector::sum;

/// ln N of a phase that is absent, in the unit of the inventory.
pub const LN_ABSENT: f64 = -230.0;
/// No phase is so much larger than the feed, in ln N.
const LN_BOUNDLESS: f64 = 60.0;
/// How far ln Σx may be from 0 in the innermost search. Each one around it allows ten times more.
const SUM_TOLERANCE: f64 = 5e-12;

impl Minimizer {
    /// The amounts by place. It leaves the plain costs set.
    pub(super) fn share_out(
        &mut self,
        costs: &[f64],
        sizes: &[Size],
        context: &Context,
    ) -> Result<Vec<f64>, EquilibriumError> {
        let mut free = Vec::new();
        for number in 0..self.ln_sizes.len() {
            match sizes.get(number) {
                Some(Size::Given(size)) => self.ln_sizes[number] = (size / self.scale()).ln(),
                _ if self.matrix.mixtures[number].is_empty() => {}
                _ => free.push(number),
            }
        }
        let amounts = self.find_sizes(&free, costs, context)?;
        self.set_costs(costs);
        Ok(amounts)
    }

    fn find_sizes(
        &mut self,
        free: &[usize],
        costs: &[f64],
        context: &Context,
    ) -> Result<Vec<f64>, EquilibriumError> {
        let Some((&number, inner)) = free.split_last() else {
            return self.settle_sized(costs, context);
        };
        let tolerance = SUM_TOLERANCE * 10f64.powi(inner.len() as i32);
        let start = self.ln_sizes[number];
        let mut found = None;
        let mut excess = |ln_size: f64| {
            if found.is_some() {
                return Ok(0.0);
            }
            self.ln_sizes[number] = ln_size;
            let amounts = self.find_sizes(inner, costs, context)?;
            let in_phase = sum(&amounts[self.matrix.mixtures[number].clone()]);
            let ln_sum = in_phase.max(f64::MIN_POSITIVE).ln() - ln_size;
            if ln_sum.abs() > tolerance && (ln_sum > 0.0 || ln_size > LN_ABSENT) {
                return Ok(ln_sum);
            }
            found = Some(amounts);
            Ok(0.0)
        };
        search_falling(&mut excess, start)?;
        found.ok_or(EquilibriumError::NoConvergence)
    }

    fn settle_sized(
        &mut self,
        costs: &[f64],
        context: &Context,
    ) -> Result<Vec<f64>, EquilibriumError> {
        self.set_costs(costs);
        for (places, ln_size) in self.matrix.mixtures.iter().zip(&self.ln_sizes) {
            self.costs[places.clone()].iter_mut().for_each(|cost| *cost -= ln_size);
        }
        self.settle(GasAmount::Given(1.0), context)
    }
}

/// Walks to where `excess` is 0. Its slope is between −1 and 0, so a first stride of its own
/// size does not pass the root.
fn search_falling(
    excess: &mut dyn FnMut(f64) -> Result<f64, EquilibriumError>,
    start: f64,
) -> Result<(), EquilibriumError> {
    let mut from = start;
    let mut value = excess(from)?;
    let mut stride = value;
    while value != 0.0 {
        let to = (from + stride).clamp(LN_ABSENT, LN_BOUNDLESS);
        if to == from {
            return Err(EquilibriumError::Boundless);
        }
        let next = excess(to)?;
        if next * value < 0.0 {
            return root_between(excess, from, to).map(drop);
        }
        stride *= 4.0;
        from = to;
        value = next;
    }
    Ok(())
}
