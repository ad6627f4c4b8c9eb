//! The atoms that an equilibrium has to hold.

use super::EquilibriumError;
use super::tableau::cancelling_sum;
use crate::thermo::formula::{Element, Formula};

/// An element's least share of the feed, and least amount in mol: far above any underflow.
const LEAST_SHARE: f64 = 1e-150;

/// The reactants are kept apart, since sums by element would lose the excess in
/// `"H2O:1, H2:1e-20"`.
#[derive(Clone, Debug, Default)]
pub struct Inventory {
    /// The unit of the amounts, mol: a power of two near the amount of atoms.
    pub unit: f64,
    /// The amounts of the reactants, the largest first.
    amounts: Vec<f64>,
    /// For each reactant in turn, its count of each element.
    counts: Vec<f64>,
}

impl Inventory {
    pub fn new(
        reactants: &[(Formula, f64)],
        elements: &[Element],
    ) -> Result<Self, EquilibriumError> {
        let mut sorted: Vec<_> = reactants.iter().collect();
        sorted.sort_by(|a, b| b.1.total_cmp(&a.1));
        let size = |formula: &Formula| formula.counts().iter().map(|c| c.1.abs()).sum::<f64>();
        let atoms: f64 = sorted.iter().map(|(formula, moles)| moles * size(formula)).sum();
        let unit = atoms.log2().floor().exp2();
        let mut counts = Vec::with_capacity(sorted.len() * elements.len());
        for (formula, _) in &sorted {
            counts.extend(elements.iter().map(|&element| formula.count(element)));
        }
        let amounts = sorted.iter().map(|reactant| reactant.1 / unit).collect();
        let inventory = Self { unit, amounts, counts };
        for (place, &element) in elements.iter().enumerate() {
            let total = inventory.total(place);
            if element == Element::ELECTRON && total != 0.0 {
                return Err(EquilibriumError::Charged);
            } else if element != Element::ELECTRON && total * unit.min(1.0) < LEAST_SHARE {
                return Err(EquilibriumError::TooDilute(element));
            }
        }
        Ok(inventory)
    }

    /// The amount of one element.
    pub fn total(&self, element: usize) -> f64 {
        self.sum(|counts| counts[element])
    }

    /// The amount of a component, given how much of it each element stands for.
    pub fn of_component(&self, per_element: &[f64]) -> f64 {
        self.sum(|counts| cancelling_sum(counts.iter().zip(per_element).map(|(a, b)| a * b)))
    }

    fn sum(&self, per_mole: impl Fn(&[f64]) -> f64) -> f64 {
        let formulas = self.counts.chunks_exact(self.counts.len() / self.amounts.len());
        cancelling_sum(formulas.zip(&self.amounts).map(|(counts, n)| n * per_mole(counts)))
    }
}
