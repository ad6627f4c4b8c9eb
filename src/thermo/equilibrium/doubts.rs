//! Warnings about an answer that is right for the data, where the data fall short.

use super::candidates::Candidates;
use super::system::System;
use super::{Equilibrium, Selection, warn_if_liquids_mix};
use crate::numeric::brief;
use crate::thermo::constants::R;
use crate::thermo::formula::Element;
use crate::thermo::species::{Phase, Properties, Species};
use crate::thermo::{Context, WarningKind};

/// A species matters when it holds this share of one of its elements.
const MATTERING_SHARE: f64 = 1e-4;
/// No molecule that matters has more atoms of one element.
const MOST_ATOMS: f64 = 100.0;
/// A gas that is left out is missed from this mole fraction on.
const NOTABLE_FRACTION: f64 = 0.01;
/// How far beyond its range a phase can still be judged, as a factor of temperature.
const REACH: f64 = 1.15;
/// Gases ionise noticeably from here on, K.
const IONISING: f64 = 6000.0;

pub fn warn_of_doubts(
    state: &Equilibrium,
    system: &System,
    selection: &Selection,
    context: &Context,
) {
    let candidates = &system.candidates;
    let least = MATTERING_SHARE * system.scarcest / MOST_ATOMS;
    for (place, &moles) in state.moles.iter().enumerate() {
        if moles > least && !candidates.is_sure(place, state.t) {
            warn_if_it_matters(&state.species[place], moles, state, system, selection, context);
        }
    }
    for phase in candidates.condensed().iter().filter(|s| selection.inert_place(s).is_none()) {
        warn_if_cut_off(phase, state, candidates, context);
    }
    for phase in &selection.unnamed {
        warn_if_missed(phase, state, context);
    }
    let has_ions = system.elements.contains(&Element::ELECTRON);
    if state.t > IONISING && !has_ions && selection.ions.is_none() && selection.only.is_none() {
        context.warn(WarningKind::PoorModel, "ions", || {
            format!("gases ionise above {IONISING} K; ions: true takes that into account")
        });
    }
}

/// Two liquids count from `NOTABLE_FRACTION` of all liquid on.
pub fn warn_of_mixing_liquids(state: &Equilibrium, system: &System, context: &Context) {
    let condensed = state.amounts().skip(system.candidates.gases);
    let mut liquids: Vec<_> =
        condensed.filter(|(s, n)| *n > 0.0 && s.phase() == Phase::Liquid).collect();
    let all: f64 = liquids.iter().map(|liquid| liquid.1).sum();
    liquids.retain(|liquid| liquid.1 > NOTABLE_FRACTION * all);
    if liquids.len() > 1 {
        let liquids: Vec<&Species> = liquids.iter().map(|liquid| liquid.0).collect();
        warn_if_liquids_mix(&liquids, state.t, context);
    }
}

fn warn_if_it_matters(
    species: &Species,
    moles: f64,
    state: &Equilibrium,
    system: &System,
    selection: &Selection,
    context: &Context,
) {
    let holds_some = |(row, &element): (usize, &Element)| {
        let held = species.formula().count(element) * moles;
        element != Element::ELECTRON && held > MATTERING_SHARE * system.minimizer.fed(row)
    };
    let inert_row = selection.inert_place(species).map(|place| system.elements.len() + place);
    let matters = match inert_row {
        Some(row) => moles > MATTERING_SHARE * system.minimizer.fed(row),
        None => system.elements.iter().enumerate().any(holds_some),
    };
    if matters {
        // The species gives its own warnings; its value is known to exist.
        let _ = species.properties(state.t, context);
        context.cite(species.source());
    }
}

/// A phase may be absent only because its data end, as those of liquid water do at 600 K.
fn warn_if_cut_off(phase: &Species, state: &Equilibrium, all: &Candidates, context: &Context) {
    let (t, (low, high)) = (state.t, phase.range());
    let limit = t.max(low).min(high);
    let takes_over = |other: &Species| other.formula() == phase.formula() && other.exists_at(t);
    if !(t / REACH..t * REACH).contains(&limit) || all.condensed().iter().any(takes_over) {
        return;
    }
    let Ok(at_limit) = phase.properties(limit, &context.quiet()) else { return };
    if ln_activity(phase, at_limit.extrapolated(limit, t), state) > 0.0 {
        context.warn(WarningKind::PhaseSplit, phase.name(), || {
            let (name, side) = (phase.label(), if t > limit { "above" } else { "below" });
            format!("{name} would probably form, but it has no data {side} {} K", brief(limit))
        });
    }
}

/// `only: ["H2O"]` names the gas, which may be far above its vapour pressure.
fn warn_if_missed(phase: &Species, state: &Equilibrium, context: &Context) {
    let Ok(properties) = phase.properties_at(state.t, state.p, &context.quiet()) else { return };
    let least = if phase.is_gas() { NOTABLE_FRACTION } else { 1.0 };
    if ln_activity(phase, properties, state) > least.ln()
        && state.amounts().any(|(other, n)| n > 0.0 && other.formula() == phase.formula())
        && state.amounts().all(|(other, _)| other != phase)
    {
        context.warn(WarningKind::PhaseSplit, phase.name(), || {
            let name = phase.label();
            format!("{name} would form, but `only` names another phase; add \"{name}\" to allow it")
        });
    }
}

fn ln_activity(phase: &Species, properties: Properties, state: &Equilibrium) -> f64 {
    let potentials = state.potentials().iter();
    let offered: f64 = potentials.map(|&(element, mu)| phase.formula().count(element) * mu).sum();
    offered - properties.g(state.t) / (R * state.t)
}
