//! The conditions that prove a minimum, checked from the matrix and not from the solver's
//! own bookkeeping. The problem is convex, so they are sufficient.

use super::Size;
use super::dual::LEAST_FRACTION;
use super::inventory::Inventory;
use super::matrix::Matrix;
use super::mixtures::LN_ABSENT;
use crate::thermo::equilibrium::EquilibriumError;
use crate::thermo::equilibrium::vector::{dot, sum, sum_of};

const ROW_RTOL: f64 = 1e-10;
/// What a sum of a few fed amounts may be off by, beside its terms.
const FEED_ROUNDING: f64 = 1e-14;
/// How far μ/RT of a column may be from the sum over its rows.
const POTENTIAL_TOLERANCE: f64 = 1e-8;

/// What is to prove some amounts, by place.
pub struct Claim<'a> {
    /// a·λ − G/RT.
    pub logs: &'a [f64],
    /// Their exponentials, for the mixed places.
    pub fractions: &'a [f64],
    pub sizes: &'a [Size],
}

impl Claim<'_> {
    /// Checks amounts in the unit of the inventory, and clears the vestige of an absent mixture.
    pub fn check(
        &self,
        amounts: &mut [f64],
        matrix: &Matrix,
        inventory: &Inventory,
    ) -> Result<(), EquilibriumError> {
        let mut holds = (0..matrix.rows.len()).all(|row| is_kept(row, amounts, matrix, inventory))
            && matrix.pure.clone().all(|place| is_pure_stable(amounts[place], self.logs[place]))
            && self.logs[matrix.pure.end..].iter().all(|log| log.abs() <= POTENTIAL_TOLERANCE);
        for (number, places) in matrix.mixtures.iter().enumerate() {
            let amounts = &mut amounts[places.clone()];
            let size = match self.sizes.get(number) {
                Some(Size::Given(size)) => size / inventory.unit,
                _ if matrix.mixtures.len() > 1 && sum(amounts).ln() <= LN_ABSENT => {
                    amounts.fill(0.0);
                    0.0
                }
                _ => sum(amounts),
            };
            holds &= is_mixture_stable(amounts, &self.fractions[places.clone()], size);
        }
        if holds { Ok(()) } else { Err(EquilibriumError::NoConvergence) }
    }
}

fn is_kept(row: usize, amounts: &[f64], matrix: &Matrix, inventory: &Inventory) -> bool {
    let counts = matrix.counts.row(row);
    let wanted = inventory.total(row);
    let error = (dot(counts, amounts) - wanted).abs();
    if error <= ROW_RTOL * wanted.abs() {
        return true;
    }
    let terms: f64 = counts.iter().zip(amounts).map(|(a, n)| (a * n).abs()).sum();
    let unreported = LEAST_FRACTION * amounts.len() as f64 * sum_of(amounts, f64::abs).max(1.0);
    error <= ROW_RTOL * terms + FEED_ROUNDING * inventory.gross(row) + unreported
}

fn is_pure_stable(amount: f64, log: f64) -> bool {
    log <= POTENTIAL_TOLERANCE && (amount == 0.0 || (amount > 0.0 && log >= -POTENTIAL_TOLERANCE))
}

fn is_mixture_stable(amounts: &[f64], fractions: &[f64], size: f64) -> bool {
    if size == 0.0 {
        return sum(fractions) <= 1.0 + POTENTIAL_TOLERANCE;
    }
    let least = 2.0 * LEAST_FRACTION * size.max(1.0) + f64::MIN_POSITIVE;
    // No early exit, so that several are compared at once.
    amounts.iter().zip(fractions).fold(true, |holds, (&n, x)| {
        holds & (n >= 0.0) & ((n - size * x).abs() <= POTENTIAL_TOLERANCE * n + least)
    })
}

#[cfg(test)]
mod tests {
    use super::super::{Conserved, Residence};
    use super::*;

    /// A dimer and its monomer, with costs that make both mole fractions ½ at λ = 0.
    fn holds(mut amounts: [f64; 2], potential: f64) -> bool {
        let rows = vec![Conserved::Named("A".into())];
        let counts = [2.0, 1.0];
        let matrix = Matrix::new(rows, &[Residence::Mixture(0); 2], |_, column| counts[column]);
        let inventory = Inventory::new(1, [1.5].into_iter(), |_, _| 1.0).unwrap();
        let logs = counts.map(|count| count * potential - 2f64.ln());
        let claim = Claim { logs: &logs, fractions: &logs.map(f64::exp), sizes: &[Size::Free] };
        claim.check(&mut amounts, &matrix, &inventory).is_ok()
    }

    #[test]
    fn only_the_true_answer_passes() {
        assert!(holds([0.5, 0.5], 0.0));
        assert!(!holds([0.5 + 1e-9, 0.5 + 1e-9], 0.0), "the row is not conserved");
        assert!(!holds([0.5 + 1e-6, 0.5 - 2e-6], 0.0), "the reaction is not at equilibrium");
        assert!(!holds([0.5, 0.5], 1e-6));
        assert!(!holds([f64::NAN, 0.5], 0.0));
    }
}
