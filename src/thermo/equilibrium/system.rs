//! A prepared set of species, which starts each equilibrium from the one before.

use super::candidates::Candidates;
use super::dual::{Dual, GasAmount};
use super::inventory::Inventory;
use super::vector::sum;
use super::verify::{Claim, verify};
use super::{Equilibrium, EquilibriumError, Vessel};
use crate::thermo::Context;
use crate::thermo::constants::{BAR, R};
use crate::thermo::species::Species;

/// Takes a temperature on the limit of a range out of that range.
pub const JUST_BELOW: f64 = 1.0 - 1e-10;

#[derive(Debug)]
pub struct System {
    pub candidates: Candidates,
    dual: Dual,
    /// Where the data of a substance begin with a phase that is not extrapolated, K.
    /// It appears there on heating, so the enthalpy falls.
    pub onsets: Vec<f64>,
    /// Where the last search for a temperature ended, K.
    pub last_found: Option<f64>,
}

impl System {
    pub fn new(candidates: Candidates) -> Self {
        let condensed = candidates.condensed();
        let begins_abruptly = |phase: &&Species| {
            let mut forms = condensed.iter().filter(|other| other.formula() == phase.formula());
            !forms.any(|form| form.exists_at(phase.range().0 * JUST_BELOW))
        };
        let onsets = condensed.iter().filter(begins_abruptly).map(|s| s.range().0).collect();
        Self { dual: Dual::new(&candidates), onsets, candidates, last_found: None }
    }

    pub fn inventory(&self) -> &Inventory {
        self.dual.inventory()
    }

    pub fn set_inventory(&mut self, inventory: Inventory) {
        self.dual.set_inventory(inventory);
    }

    /// The verified equilibrium at a temperature.
    pub fn at(
        &mut self,
        t: f64,
        vessel: Vessel,
        context: &Context,
    ) -> Result<Equilibrium, EquilibriumError> {
        self.candidates.evaluate(t, context)?;
        let (p, gas) = match vessel {
            Vessel::Pressure(p) => (p, GasAmount::Free),
            Vessel::Volume(v) => (self.inventory().unit * R * t / v, GasAmount::Given),
        };
        let costs = self.candidates.costs(p);
        if self.dual.resume(&costs) {
            match self.finish(t, p, gas, &costs, context) {
                Err(EquilibriumError::NoConvergence) => {}
                outcome => return outcome,
            }
        }
        self.dual.restart(&self.candidates, &costs, context)?;
        self.finish(t, p, gas, &costs, context)
    }

    /// `p` is the pressure that the costs are for.
    fn finish(
        &mut self,
        t: f64,
        p: f64,
        gas: GasAmount,
        costs: &[f64],
        context: &Context,
    ) -> Result<Equilibrium, EquilibriumError> {
        let mut amounts = self.dual.solve(gas, context)?;
        let (candidates, potentials) = (&self.candidates, self.dual.potentials());
        let in_gas = sum(&amounts[..candidates.gases]);
        let gas_amount = if gas == GasAmount::Free { in_gas } else { 1.0 };
        let claim = Claim { amounts: &amounts, potentials, gas_amount };
        let logs = verify(&claim, candidates, self.inventory(), costs)?;
        let (mut h, mut s) = (0.0, -in_gas * (p.ln() - BAR.ln()));
        for (place, &amount) in amounts.iter().enumerate().filter(|entry| *entry.1 > 0.0) {
            h += amount * candidates.enthalpies[place];
            s += amount * (candidates.entropies[place] - logs[place]);
        }
        let unit = self.inventory().unit;
        amounts.iter_mut().for_each(|amount| *amount *= unit);
        Ok(Equilibrium {
            t,
            p: if gas == GasAmount::Free { p } else { p * in_gas },
            h: h * unit * R * t,
            s: s * unit * R,
            species: candidates.species.clone(),
            moles: amounts,
            potentials: candidates.elements.iter().copied().zip(potentials.to_vec()).collect(),
        })
    }
}
