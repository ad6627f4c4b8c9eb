//! At a given pressure: the amount of gas at which the mole fractions add up to 1.

use super::{Balance, Dual, GasAmount};
use crate::numeric::root_between;
use crate::thermo::Context;
use crate::thermo::equilibrium::EquilibriumError;
use crate::thermo::equilibrium::vector::sum;

/// The steps in which the amount of gas may move together with the potentials.
const JOINT_STEPS: usize = 40;
/// How far the sum of the mole fractions may be from 1.
const SUM_TOLERANCE: f64 = 2e-12;
/// The search for ln N doubles its stride this often, which reaches the least amount there is.
const MAX_STRIDES: i32 = 9;

impl Dual {
    /// Joint steps are quick, but nothing makes them converge. The search behind them is sure.
    pub(super) fn find_gas_amount(&mut self, context: &Context) -> Result<(), EquilibriumError> {
        for _ in 0..JOINT_STEPS {
            match self.advance(GasAmount::Free) {
                Ok(true) => return Ok(()),
                Ok(false) => context.check_interrupt()?,
                Err(_) => break,
            }
        }
        self.search_gas_amount(context)
    }

    /// The sum of the mole fractions falls as N grows, as pressure does with volume.
    fn search_gas_amount(&mut self, context: &Context) -> Result<(), EquilibriumError> {
        let mut from = self.gas_amount.ln();
        let mut excess = |ln_amount: f64| {
            self.settle_with(ln_amount.exp(), context)?;
            let is_done = self.is_gas_whole() || self.is_all_condensed();
            let ln_sum = sum(&self.fractions).max(f64::MIN_POSITIVE).ln();
            Ok::<_, EquilibriumError>(if is_done { 0.0 } else { ln_sum })
        };
        let first = excess(from)?;
        if first == 0.0 {
            return Ok(());
        }
        for stride in 0..MAX_STRIDES {
            let to = from + 2f64.powi(stride).copysign(first);
            match excess(to)? {
                0.0 => return Ok(()),
                next if next.signum() == first.signum() => from = to,
                _ => {
                    let root = root_between(&mut excess, from, to)?;
                    return excess(root).map(drop);
                }
            }
        }
        Err(EquilibriumError::NoConvergence)
    }

    pub(super) fn is_gas_whole(&self) -> bool {
        (sum(&self.fractions) - 1.0).abs() <= SUM_TOLERANCE
    }

    /// Whether the pinned phases hold the whole feed, and their vapour is below the pressure.
    pub(super) fn is_all_condensed(&self) -> bool {
        let needs_no_gas = |(row, b): (usize, &Balance)| {
            b.supply == 0.0 || (b.is_pinned && (b.supply > 0.0 || self.is_held(row)))
        };
        self.balances.iter().enumerate().all(needs_no_gas) && sum(&self.fractions) <= 1.0
    }
}
