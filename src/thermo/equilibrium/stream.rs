//! A feed at a temperature and pressure, unreacted.

use super::gas::ideal_volume_error;
use super::reactants::{TRACE, enthalpy, same_phase_at};
use super::temperature::{Landmarks, search};
use super::{Equilibrium, EquilibriumError, RealGas, Thermal, Vessel};
use crate::numeric::roughly;
use crate::thermo::constants::{BAR, R, T_STANDARD};
use crate::thermo::feed::{Feed, add_to};
use crate::thermo::model::CubicKind;
use crate::thermo::species::{
    Library, Phase, Species, SpeciesError, check_pressure, check_temperature,
};
use crate::thermo::{Context, WarningKind};

/// The error of the ideal gas's volume that is worth a warning. Its enthalpy is far less off.
const TOLERATED_VOLUME_ERROR: f64 = 0.1;
/// A phase is out of place from this ln(activity) of the other one on.
const LN_SUPERSATURATED: f64 = 0.05;

#[derive(Clone, Debug)]
pub struct Stream {
    /// Its amounts and totals.
    pub state: Equilibrium,
}

impl Stream {
    /// `gas` is the equation of state of the result that the feed was, if it had one.
    pub fn new(
        feed: &Feed,
        (t, p): (f64, f64),
        gas: Option<CubicKind>,
        library: &Library,
        context: &Context,
    ) -> Result<Self, EquilibriumError> {
        let mut amounts = feed.resolve_with(|name, own| match own {
            Some(own) => Ok(own.clone()),
            None => library.species(name, context),
        })?;
        amounts.retain(|entry| entry.1 > 0.0);
        let state = frozen(&amounts, t, p, gas, context)?;
        let stream = Self { state: Equilibrium { is_flow: feed.is_flow(), ..state } };
        stream.warn_if_dense(context);
        if !feed.is_written() {
            stream.warn_if_phases_would_change(context);
        }
        Ok(stream)
    }

    /// Both together, with no heat and at the lower pressure. Nothing reacts, and nothing changes
    /// phase but a liquid that would end beyond its data.
    pub fn mixed(&self, other: &Self, context: &Context) -> Result<Self, EquilibriumError> {
        let a = &self.state;
        let b = &other.state;
        if a.is_flow != b.is_flow {
            return Err(EquilibriumError::FlowWithAmount);
        }
        let mut amounts = merged(self.amounts().into_iter().chain(other.amounts()));
        let p = a.p.min(b.p);
        let gas = a.gas.or(b.gas);
        let h = self.enthalpy_with(gas, context)? + other.enthalpy_with(gas, context)?;
        let mut found = with_enthalpy(&amounts, h, (p, gas), [a.t, b.t], context);
        if matches!(found, Err(EquilibriumError::Unmixable)) {
            let hottest = a.t.max(b.t);
            amounts = merged(amounts.into_iter().map(|(s, n)| (boiled(s, hottest, context), n)));
            found = with_enthalpy(&amounts, h, (p, gas), [a.t, b.t], context);
        }
        let stream = Self { state: Equilibrium { is_flow: a.is_flow, ..found? } };
        stream.warn_if_dense(context);
        stream.warn_if_phases_would_change(context);
        Ok(stream)
    }

    fn amounts(&self) -> Vec<(Species, f64)> {
        let present = self.state.amounts().filter(|entry| entry.1 > 0.0);
        present.map(|(species, n)| (species.clone(), n)).collect()
    }

    fn enthalpy_with(
        &self,
        gas: Option<CubicKind>,
        context: &Context,
    ) -> Result<f64, EquilibriumError> {
        match gas == self.state.gas {
            true => self.state.enthalpy(),
            false => frozen(&self.amounts(), self.state.t, self.state.p, gas, context)?.enthalpy(),
        }
    }

    /// At constant pressure and composition, J/K.
    pub fn heat_capacity(&self, context: &Context) -> Result<f64, EquilibriumError> {
        let mut total = match self.state.gas {
            Some(kind) => {
                RealGas::new(kind, &self.state.species).added_heat_capacity(&self.state)?
            }
            None => 0.0,
        };
        let least = TRACE * self.moles();
        let quiet = context.quiet();
        for (species, moles) in self.state.amounts() {
            let context = if moles < least { &quiet } else { context };
            total += moles * species.cp(self.state.t, context)?;
        }
        Ok(total)
    }

    /// The heat of burning it at 25 °C with the water in that phase, J.
    pub fn heating_value(&self, water: Phase, context: &Context) -> Result<f64, SpeciesError> {
        let least = TRACE * self.moles();
        let quiet = context.quiet();
        let mut total = 0.0;
        for (species, moles) in self.state.amounts() {
            let species = same_phase_at(species, T_STANDARD);
            let context = if moles < least { &quiet } else { context };
            total += moles * species.heating_value(water, context)?;
        }
        Ok(total)
    }

    pub fn moles(&self) -> f64 {
        self.state.moles.iter().sum()
    }

    /// kg.
    pub fn mass(&self) -> f64 {
        self.state.amounts().map(|(species, n)| n * species.molar_mass()).sum()
    }

    fn warn_if_dense(&self, context: &Context) {
        let Equilibrium { t, p, gas, .. } = self.state;
        if gas.is_none() && ideal_volume_error(&self.state) > TOLERATED_VOLUME_ERROR {
            context.warn(WarningKind::PoorModel, "ideal stream", || {
                format!(
                    "a stream's gas is ideal, and at {t:.0} K and {} bar the real one is not; \
                     fluid(name).state(T, P) is real, and a liquid is written with (l)",
                    roughly(p / BAR)
                )
            });
        }
    }

    /// The user has not chosen the phases of a stream that is cooled, heated or mixed.
    fn warn_if_phases_would_change(&self, context: &Context) {
        let Equilibrium { t, p, .. } = self.state;
        let least = TRACE * self.moles();
        for (species, moles) in self.state.amounts().filter(|entry| entry.1 > least) {
            let (other, change, pressure) = match species.phase() {
                Phase::Gas => (Phase::Liquid, "condense", p * moles / self.state.gas_moles()),
                Phase::Liquid => (Phase::Gas, "boil", p),
                _ => continue,
            };
            let other = species.substance().and_then(|substance| Species::of(substance, other));
            let Some(other) = other.filter(|other| other.exists_at(t)) else { continue };
            let g = |phase: &Species| {
                Some(phase.properties_at(t, pressure, &context.quiet()).ok()?.g(t))
            };
            if g(species).zip(g(&other)).is_some_and(|(a, b)| a - b > LN_SUPERSATURATED * R * t) {
                let name = species.label();
                context.warn(WarningKind::PhaseSplit, &name, || {
                    format!(
                        "{name} would {change} at {t:.0} K, but a stream keeps its phases; \
                         equilibrate, with the substances as `inert`, lets them change"
                    )
                });
            }
        }
    }
}

fn merged(amounts: impl Iterator<Item = (Species, f64)>) -> Vec<(Species, f64)> {
    let mut merged = Vec::new();
    amounts.for_each(|(species, moles)| add_to(&mut merged, species, moles));
    merged
}

/// The gas of a liquid whose data end below `t`.
fn boiled(species: Species, t: f64, context: &Context) -> Species {
    let is_too_hot = species.phase() == Phase::Liquid && species.range().1 < t;
    let gas = species.substance().and_then(|substance| Species::of(substance, Phase::Gas));
    let Some(gas) = gas.filter(|_| is_too_hot) else { return species };
    let name = species.label();
    context.warn(WarningKind::Assumed, &name, || format!("{name} boils away as the streams mix"));
    gas
}

/// The state of given amounts that has the enthalpy `h`, searched from either of `starts`.
fn with_enthalpy(
    amounts: &[(Species, f64)],
    h: f64,
    (p, gas): (f64, Option<CubicKind>),
    starts: [f64; 2],
    context: &Context,
) -> Result<Equilibrium, EquilibriumError> {
    use EquilibriumError::{NoTemperature, Unmixable};
    let quiet = context.quiet();
    let mut at = |t| frozen(amounts, t, p, gas, &quiet);
    let scale = amounts.iter().map(|entry| entry.1).sum();
    let landmarks = Landmarks { limits: vec![starts[1]], ..Landmarks::default() };
    let state = match search(&mut at, Thermal::Enthalpy(h), starts[0], scale, &landmarks, &mut None)
    {
        Err(NoTemperature { .. } | EquilibriumError::Species(SpeciesError::OutOfRange { .. })) => {
            return Err(Unmixable);
        }
        outcome => outcome?.into_equilibrium(),
    };
    // Once more, for the warnings of the data.
    frozen(amounts, state.t, p, gas, context)?;
    Ok(state)
}

/// The totals of given amounts. Traces give no warnings.
fn frozen(
    amounts: &[(Species, f64)],
    t: f64,
    p: f64,
    gas: Option<CubicKind>,
    context: &Context,
) -> Result<Equilibrium, EquilibriumError> {
    check_temperature(t)?;
    check_pressure(p)?;
    let amounts: Vec<_> = amounts.iter().map(|(s, n)| (same_phase_at(s, t), *n)).collect();
    let h = enthalpy(&amounts, t, context)?;
    let mut state = match amounts.iter().all(|entry| entry.0.has_entropy()) {
        true => Equilibrium::new(t, p, &amounts, &context.quiet())?,
        false => Equilibrium::of_amounts(t, p, &amounts),
    };
    state.h = Some(h);
    if let Some(kind) = gas {
        RealGas::new(kind, &state.species).correct(&mut state, Vessel::Pressure(p))?;
    }
    Ok(state)
}
