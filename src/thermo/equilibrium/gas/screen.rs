//! How far an answer with the ideal gas is off, by Peng and Robinson's equation.

use super::constants::critical_constants;
use crate::numeric::roughly;
use crate::thermo::constants::BAR;
use crate::thermo::equilibrium::{Equilibrium, Minimizer, Residence, Selection, Size};
use crate::thermo::formula::Element;
use crate::thermo::model::CubicKind;
use crate::thermo::phase::{Branch, PhaseModel};
use crate::thermo::species::Species;
use crate::thermo::{Context, WarningKind};

/// The error that is worth a warning.
const TOLERATED: f64 = 0.05;
/// Up to this pressure a vapour that is warmer than `CRYOGENIC` is as good as ideal, Pa and K.
const LOW_PRESSURE: f64 = 2.1 * BAR;
const CRYOGENIC: f64 = 150.0;
/// From this temperature on |B| is below 100 cm³/mol, so BP/RT is small up to this P/T in Pa/K.
const HOT: f64 = 900.0;
const THIN_WHEN_HOT: f64 = 2500.0;
/// Rarer gases are not looked at, and those from `MAIN_FRACTION` on are the answer.
const LEAST_FRACTION: f64 = 1e-4;
const MAIN_FRACTION: f64 = 0.01;
/// Below this |ln φ| no amount moves by the tolerated error, and above the next some gas is off.
const SLIGHT: f64 = 0.01;
const GROSS: f64 = 0.25;

/// Whether there is no need to look further.
pub fn is_plainly_ideal(t: f64, p: f64) -> bool {
    (p <= LOW_PRESSURE && t >= CRYOGENIC) || (t >= HOT && p <= THIN_WHEN_HOT * t)
}

pub fn warn_if_not_ideal(state: &Equilibrium, context: &Context) {
    warn_if_selection_is_not_ideal(state, &Selection::default(), context);
}

/// The same, where the inert substances of a selection would stay as they are.
pub fn warn_if_selection_is_not_ideal(
    state: &Equilibrium,
    selection: &Selection,
    context: &Context,
) {
    if let Some(estimate) = Estimate::of(state) {
        warn("the gas", state, &estimate, estimate.error(state, selection, context), context);
    }
}

/// For a feed that sets the held enthalpy, entropy or volume.
pub fn warn_if_feed_is_dense(state: &Equilibrium, context: &Context) {
    if let Some(estimate) = Estimate::of(state) {
        warn("the gas of the feed", state, &estimate, estimate.volume_error, context);
    }
}

fn warn(what: &str, state: &Equilibrium, estimate: &Estimate, error: f64, context: &Context) {
    if error <= TOLERATED && !estimate.is_liquid {
        return;
    }
    context.warn(WarningKind::PoorModel, "ideal gas", || {
        let fault = match estimate.is_liquid {
            true => "but it would be a liquid".into(),
            false if error > 1.0 => "which is far off".into(),
            false => format!("which is off by about {} %", roughly(100.0 * error)),
        };
        format!(
            "{what} is taken as ideal, {fault} at {:.0} K and {} bar; \
             the option gas: \"pr\" makes it real",
            state.t,
            roughly(state.p / BAR)
        )
    });
}

/// The relative error of the volume, where the gas is not plainly ideal.
pub fn ideal_volume_error(state: &Equilibrium) -> f64 {
    Estimate::of(state).map_or(0.0, |estimate| estimate.volume_error)
}

struct Estimate<'a> {
    /// The gases that are looked at, with their mole fractions.
    gases: Vec<(&'a Species, f64)>,
    ln_phi: Vec<f64>,
    volume_error: f64,
    is_liquid: bool,
}

impl<'a> Estimate<'a> {
    fn of(state: &'a Equilibrium) -> Option<Self> {
        if is_plainly_ideal(state.t, state.p) {
            return None;
        }
        let least = LEAST_FRACTION * state.gas_moles();
        let mut gases: Vec<_> = state.amounts().filter(|(s, n)| *n > least && s.is_gas()).collect();
        let total: f64 = gases.iter().map(|gas| gas.1).sum();
        gases.iter_mut().for_each(|gas| gas.1 /= total);
        let constants: Vec<_> = gases.iter().map(|gas| critical_constants(gas.0)).collect();
        constants.iter().flatten().next()?;
        let x: Vec<f64> = gases.iter().map(|gas| gas.1).collect();
        let mut ln_phi = vec![0.0; x.len()];
        let model = PhaseModel::cubic(CubicKind::PengRobinson, &constants);
        let root = model.at(state.t).evaluate(state.p, &x, Branch::Stable, &mut ln_phi).ok()?;
        // Steam beside water is saturated by its own data, wherever the equation would boil.
        let is_condensed = |(species, n): (&Species, f64)| n > 0.0 && !species.is_gas();
        let root = match root.is_liquid && state.amounts().any(is_condensed) {
            true => model.at(state.t).evaluate(state.p, &x, Branch::Vapor, &mut ln_phi).ok()?,
            false => root,
        };
        let volume_error = (root.z.recip() - 1.0).abs();
        Some(Self { gases, ln_phi, volume_error, is_liquid: root.is_liquid })
    }

    /// The largest relative error of the volume or of a main amount or mole fraction.
    fn error(&self, state: &Equilibrium, selection: &Selection, context: &Context) -> f64 {
        let largest = self.ln_phi.iter().fold(0.0, |most, ln_phi| ln_phi.abs().max(most));
        if largest < SLIGHT || self.is_liquid {
            return self.volume_error;
        }
        let of_fugacity = if largest > GROSS { largest.exp_m1() } else { 0.0 };
        let of_amounts = self.change_of_amounts(state, selection, context).unwrap_or(largest);
        let error = self.volume_error.max(of_amounts);
        if error > TOLERATED { error } else { of_fugacity }
    }

    /// Solves again among the species that are present, with costs that give the answer itself
    /// when each φ is 1.
    fn change_of_amounts(
        &self,
        state: &Equilibrium,
        selection: &Selection,
        context: &Context,
    ) -> Option<f64> {
        let gas = state.gas_moles();
        let mut columns = self.gases.clone();
        let condensed = state.amounts().filter(|(species, n)| *n > 0.0 && !species.is_gas());
        columns.extend(condensed.map(|(species, n)| (species, n / gas)));
        let counts = columns.iter().flat_map(|column| column.0.formula().counts());
        let mut elements: Vec<Element> = counts.map(|count| count.0).collect();
        elements.sort_unstable();
        elements.dedup();
        let mut residences = vec![Residence::Mixture(0); self.gases.len()];
        residences.resize(columns.len(), Residence::Pure);
        let rows = selection.rows(&elements);
        let count = |row: usize, column: usize| selection.count(&elements, row, columns[column].0);
        let mut minimizer = Minimizer::new(rows, &residences, count);
        let before: Vec<f64> = columns.iter().map(|column| column.1).collect();
        minimizer.feed_columns(&before).ok()?;
        let mut costs: Vec<f64> =
            self.ln_phi.iter().zip(&before).map(|(c, x)| c - x.ln()).collect();
        costs.resize(columns.len(), 0.0);
        // Solids may fix the pressure, and any change of it would then use one of them up.
        let size = if columns.len() > self.gases.len() { Size::Given(1.0) } else { Size::Free };
        let after = minimizer.solve(&costs, &[size], context).ok()?.amounts;
        let gas_after: f64 = after[..self.gases.len()].iter().sum();
        let main = self.gases.iter().zip(after).filter(|(gas, _)| gas.1 > MAIN_FRACTION);
        let ratios = main.flat_map(|(gas, after)| [gas.1 / after, gas.1 * gas_after / after]);
        Some(ratios.fold(0.0, |most, ratio| (ratio - 1.0).abs().max(most)))
    }
}
