//! The conditions that prove a minimum, checked from the formulas and not from the solver's
//! own bookkeeping. The problem is convex, so they are sufficient.

use super::EquilibriumError;
use super::candidates::Candidates;
use super::dual::LEAST_FRACTION;
use super::inventory::Inventory;
use super::vector::{add_scaled, dot, sum};
use crate::thermo::formula::Element;

const ELEMENT_RTOL: f64 = 1e-10;
/// How far μ/RT of a species may be from the sum over its elements.
const POTENTIAL_TOLERANCE: f64 = 1e-8;

/// Amounts in the unit of the inventory, with what is to prove them.
pub struct Claim<'a> {
    pub amounts: &'a [f64],
    pub potentials: &'a [f64],
    /// The amount of gas that would have the pressure of the costs.
    pub gas_amount: f64,
}

/// Gives ln(activity) of each species if the claim holds.
pub fn verify(
    claim: &Claim,
    candidates: &Candidates,
    inventory: &Inventory,
    costs: &[f64],
) -> Result<Vec<f64>, EquilibriumError> {
    let mut logs: Vec<f64> = costs[..claim.amounts.len()].iter().map(|cost| -cost).collect();
    for (row, &potential) in claim.potentials.iter().enumerate() {
        add_scaled(&mut logs, potential, candidates.formulas.row(row));
    }
    let (gas_logs, condensed_logs) = logs.split_at(candidates.gases);
    let (gases, condensed) = claim.amounts.split_at(candidates.gases);
    let is_stable = |(&n, &log): (&f64, &f64)| {
        log <= POTENTIAL_TOLERANCE && (n == 0.0 || (n > 0.0 && log >= -POTENTIAL_TOLERANCE))
    };
    let holds = are_elements_kept(claim.amounts, candidates, inventory)
        && condensed.iter().zip(condensed_logs).all(is_stable)
        && is_gas_stable(gases, gas_logs, claim.gas_amount);
    if holds { Ok(logs) } else { Err(EquilibriumError::NoConvergence) }
}

fn are_elements_kept(amounts: &[f64], candidates: &Candidates, inventory: &Inventory) -> bool {
    candidates.elements.iter().enumerate().all(|(row, &element)| {
        let (counts, wanted) = (candidates.formulas.row(row), inventory.total(row));
        let allowed = match element {
            Element::ELECTRON => {
                let charges: f64 = counts.iter().zip(amounts).map(|(a, n)| a.abs() * n).sum();
                ELEMENT_RTOL * charges + LEAST_FRACTION * amounts.len() as f64 * sum(amounts)
            }
            _ => ELEMENT_RTOL * wanted,
        };
        (dot(counts, amounts) - wanted).abs() <= allowed
    })
}

fn is_gas_stable(amounts: &[f64], logs: &[f64], gas_amount: f64) -> bool {
    if gas_amount == 0.0 {
        return logs.iter().map(|log| log.exp()).sum::<f64>() <= 1.0 + POTENTIAL_TOLERANCE;
    }
    let least = 2.0 * LEAST_FRACTION * gas_amount + f64::MIN_POSITIVE;
    amounts.iter().zip(logs).all(|(&n, log)| {
        n >= 0.0 && (n - gas_amount * log.exp()).abs() <= POTENTIAL_TOLERANCE * n + least
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::thermo::species::Library;

    /// H2 and H, with costs that make both mole fractions ½ at λ = 0.
    fn holds(amounts: [f64; 2], potential: f64) -> bool {
        let species = ["H2", "H"].map(|name| Library::default().find(name).unwrap().species);
        let elements = vec![Element::HYDROGEN];
        let inventory = Inventory::new(&[(species[1].formula().clone(), 1.5)], &elements).unwrap();
        let claim =
            Claim { amounts: &amounts, potentials: &[potential], gas_amount: sum(&amounts) };
        let candidates = Candidates::new(elements, species.to_vec());
        verify(&claim, &candidates, &inventory, &[2f64.ln(); 2]).is_ok()
    }

    #[test]
    fn only_the_true_answer_passes() {
        assert!(holds([0.5, 0.5], 0.0));
        assert!(!holds([0.5 + 1e-9, 0.5 + 1e-9], 0.0), "hydrogen is not conserved");
        assert!(!holds([0.5 + 1e-6, 0.5 - 2e-6], 0.0), "the reaction is not at equilibrium");
        assert!(!holds([0.5, 0.5], 1e-6));
        assert!(!holds([f64::NAN, 0.5], 0.0));
    }
}
