//! A cubic equation of state, with kᵢⱼ = 0, as a correction to the ideal gas of an equilibrium.

use super::constants::critical_constants;
use crate::numeric::roughly;
use crate::thermo::constants::{BAR, R};
use crate::thermo::equilibrium::{Equilibrium, EquilibriumError, Minimum, Vessel};
use crate::thermo::flash::would_split;
use crate::thermo::model::{CriticalConstants, CubicKind, Isopleth};
use crate::thermo::phase::{Branch, Correction, PhaseModel};
use crate::thermo::species::Species;
use crate::thermo::{Context, WarningKind};

/// A root of the equation is the one of a given density if its Z is this close.
const SAME_ROOT: f64 = 1e-6;
/// A gas without constants matters from this mole fraction on, if its ln φ might reach `FELT`.
const NOTABLE_FRACTION: f64 = 0.01;
const FELT: f64 = 0.02;
/// Rarer gases are left out of the test for a second phase.
const LEAST_TESTED: f64 = 1e-9;

#[derive(Debug)]
pub struct RealGas {
    kind: CubicKind,
    /// The gases that have constants, and last one particle that stands for all the others.
    model: PhaseModel,
    constants: Vec<Option<CriticalConstants>>,
    /// The caller's column of each gas, and its component in the model.
    gases: Vec<(usize, usize)>,
    /// For each component, the caller's solids and liquids of the same formula.
    condensed: Vec<Vec<Species>>,
}

/// The gas at one state.
struct Fluid {
    p: f64,
    correction: Correction,
}

impl RealGas {
    /// Amounts are in the order of `species` from here on.
    pub fn new(kind: CubicKind, species: &[Species]) -> Self {
        let mut constants = Vec::new();
        let mut gases = Vec::new();
        let mut others = Vec::new();
        let mut condensed: Vec<Vec<Species>> = Vec::new();
        for (column, gas) in species.iter().enumerate().filter(|entry| entry.1.is_gas()) {
            let Some(known) = critical_constants(gas) else {
                others.push(column);
                continue;
            };
            let is_form = |other: &&Species| !other.is_gas() && other.formula() == gas.formula();
            condensed.push(species.iter().filter(is_form).cloned().collect());
            gases.push((column, constants.len()));
            constants.push(Some(known));
        }
        gases.extend(others.into_iter().map(|column| (column, constants.len())));
        constants.push(None);
        condensed.push(Vec::new());
        Self { kind, model: PhaseModel::cubic(kind, &constants), constants, gases, condensed }
    }

    /// Writes what each gas's G/RT gains over that of the ideal gas in the same vessel: ln φ at
    /// a pressure, and ln φZ in a volume. Amounts are in mol.
    pub fn shifts(
        &self,
        t: f64,
        vessel: Vessel,
        amounts: &[f64],
        shifts: &mut [f64],
    ) -> Result<(), EquilibriumError> {
        let Some(Fluid { correction, .. }) = self.fluid(t, vessel, amounts)? else {
            self.gases.iter().for_each(|gas| shifts[gas.0] = 0.0);
            return Ok(());
        };
        let ln_z = if matches!(vessel, Vessel::Volume(_)) { correction.z.ln() } else { 0.0 };
        for &(column, component) in &self.gases {
            shifts[column] = correction.ln_coefficients[component] + ln_z;
        }
        Ok(())
    }

    /// The same for an answer, in which an absent gas is taken as its first bubble.
    pub fn shifts_for(
        &self,
        minimum: &Minimum,
        t: f64,
        vessel: Vessel,
        shifts: &mut [f64],
    ) -> Result<(), EquilibriumError> {
        if matches!(vessel, Vessel::Volume(_)) {
            return self.shifts(t, vessel, &minimum.amounts, shifts);
        }
        let mut fractions = vec![0.0; shifts.len()];
        self.gases.iter().for_each(|gas| fractions[gas.0] = minimum.fraction(gas.0));
        self.shifts(t, vessel, &fractions, shifts)
    }

    /// Turns a state of the ideal gas in this vessel into that of the real one.
    pub fn correct(&self, state: &mut Equilibrium, vessel: Vessel) -> Result<(), EquilibriumError> {
        state.gas = Some(self.kind);
        let Some(Fluid { p, correction }) = self.fluid(state.t, vessel, &state.moles)? else {
            // Gas that is left where the equation has only a liquid would pass for ideal.
            return if state.gas_moles() > 0.0 { Err(EquilibriumError::Unsettled) } else { Ok(()) };
        };
        let gas = state.gas_moles();
        state.h = state.h.map(|h| h + gas * correction.h);
        state.s = state.s.map(|s| s + gas * (correction.s - R * (p / state.p).ln()));
        state.p = p;
        if matches!(vessel, Vessel::Pressure(_)) {
            state.volume = gas * correction.z * R * state.t / p;
        }
        Ok(())
    }

    /// What the heat capacity at constant pressure and composition gains, J/K.
    pub fn added_heat_capacity(&self, state: &Equilibrium) -> Result<f64, EquilibriumError> {
        let fluid = self.fluid(state.t, Vessel::Pressure(state.p), &state.moles)?;
        Ok(fluid.map_or(0.0, |fluid| state.gas_moles() * fluid.correction.cp))
    }

    /// For a corrected answer: whether the gas is one stable phase, and its constants are known.
    pub fn warn_of_doubts(
        &self,
        state: &Equilibrium,
        context: &Context,
    ) -> Result<(), EquilibriumError> {
        let Some(fluid) = self.fluid(state.t, Vessel::Pressure(state.p), &state.moles)? else {
            return Ok(());
        };
        let z = state.p * state.volume / (state.gas_moles() * R * state.t);
        let ln_phi = &fluid.correction.ln_coefficients;
        if z.ln().abs() > FELT || ln_phi.iter().any(|ln_phi| ln_phi.abs() > FELT) {
            self.warn_of_missing_constants(state, context);
        }
        let is_on_stable_root = (z / fluid.correction.z - 1.0).abs() <= SAME_ROOT;
        let fault = if !is_on_stable_root || self.would_split(state, context)? {
            "would be two phases"
        } else if fluid.correction.is_liquid {
            "is a liquid"
        } else {
            return Ok(());
        };
        context.warn(WarningKind::PhaseSplit, fault, || {
            format!(
                "at {:.0} K and {} bar, what is listed as gas {fault}\n\
                 mixture(names).flash(T, P, z) finds the phases",
                state.t,
                roughly(state.p / BAR)
            )
        });
        Ok(())
    }

    fn warn_of_missing_constants(&self, state: &Equilibrium, context: &Context) {
        let gas = state.gas_moles();
        for &(column, _) in self.gases.iter().filter(|gas| self.constants[gas.1].is_none()) {
            let fraction = state.moles[column] / gas;
            if fraction > NOTABLE_FRACTION {
                let name = state.species[column].label();
                context.warn(WarningKind::PoorModel, &name, || {
                    format!(
                        "{name} is {} % of the gas and has no critical constants, so it counts as \
                         a particle without size or attraction",
                        roughly(100.0 * fraction)
                    )
                });
            }
        }
    }

    /// The tangent-plane test. What can condense by its own data has already had its chance.
    fn would_split(
        &self,
        state: &Equilibrium,
        context: &Context,
    ) -> Result<bool, EquilibriumError> {
        let Some((_, x)) = self.composition(&state.moles) else { return Ok(false) };
        let is_tested = |&component: &usize| {
            self.constants[component].is_some()
                && x[component] > LEAST_TESTED
                && !self.can_condense(component, state.t)
        };
        let tested: Vec<usize> = (0..x.len()).filter(is_tested).collect();
        let share: f64 = tested.iter().map(|&component| x[component]).sum();
        if tested.len() < 2 {
            return Ok(false);
        }
        let constants: Vec<_> = tested.iter().map(|&component| self.constants[component]).collect();
        let x: Vec<f64> = tested.iter().map(|&component| x[component] / share).collect();
        let model = PhaseModel::cubic(self.kind, &constants);
        would_split(&model, state.t, share * state.p, &x, Branch::Stable, context).or_else(|_| {
            context.check_interrupt()?;
            Err(EquilibriumError::NoConvergence)
        })
    }

    fn can_condense(&self, component: usize, t: f64) -> bool {
        self.condensed[component].iter().any(|form| form.exists_at(t))
    }

    /// The amount of gas and its mole fractions by component, if there is any.
    fn composition(&self, amounts: &[f64]) -> Option<(f64, Vec<f64>)> {
        let mut x = vec![0.0; self.constants.len()];
        self.gases.iter().for_each(|&(column, component)| x[component] += amounts[column]);
        let total: f64 = x.iter().sum();
        x.iter_mut().for_each(|x| *x /= total);
        (total > 0.0).then_some((total, x))
    }

    /// `None` without gas, and where the equation has only a liquid of a substance whose own
    /// data describe that liquid better.
    fn fluid(
        &self,
        t: f64,
        vessel: Vessel,
        amounts: &[f64],
    ) -> Result<Option<Fluid>, EquilibriumError> {
        let Some((total, x)) = self.composition(amounts) else { return Ok(None) };
        let p = match vessel {
            Vessel::Pressure(p) => p,
            Vessel::Volume(volume) => return self.at_density(t, total / volume, &x).map(Some),
        };
        let has_liquid = (0..x.len()).any(|at| x[at] > 0.5 && self.can_condense(at, t));
        let branch = if has_liquid { Branch::Vapor } else { Branch::Stable };
        let correction = self.model.correction(t, p, &x, branch)?;
        Ok((!(has_liquid && correction.is_liquid)).then_some(Fluid { p, correction }))
    }

    fn at_density(&self, t: f64, density: f64, x: &[f64]) -> Result<Fluid, EquilibriumError> {
        let isopleth = self.model.residual().map(|residual| Isopleth::new(residual, x));
        let isopleth = isopleth.filter(|isopleth| density < isopleth.max_density(t));
        let p = isopleth.ok_or(EquilibriumError::TooDense)?.pressure(t, density);
        for branch in [Branch::Vapor, Branch::Liquid].into_iter().filter(|_| p > 0.0) {
            let correction = self.model.correction(t, p, x, branch)?;
            if (correction.z * density * R * t / p - 1.0).abs() < SAME_ROOT {
                return Ok(Fluid { p, correction });
            }
        }
        Err(EquilibriumError::Condenses)
    }
}
