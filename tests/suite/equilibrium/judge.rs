//! The conditions of equilibrium, worked out from the species' own properties. Nothing here
//! shares code with the solver.

use gibbs::thermo::Context;
use gibbs::thermo::constants::R;
use gibbs::thermo::equilibrium::{ElementProblem, Equilibrium, Selection, Solver, Thermal, Vessel};
use gibbs::thermo::formula::Element;
use gibbs::thermo::species::{Library, Species};

use super::cubic::Gas;

const ELEMENT_RTOL: f64 = 1e-10;
/// In units of RT.
const POTENTIAL_TOLERANCE: f64 = 1e-7;
/// In units of RT or R for each atom.
const HELD_TOLERANCE: f64 = 1e-7;
/// ln x of the most that an absent gas may be worth.
const LN_ABSENT: f64 = -570.0;
/// A plateau is compared with the states this far off in relative temperature. Nearer than
/// that, the phases of either side can be stable within the tolerance of the potentials.
const BESIDE_PLATEAU: f64 = 1e-9;
/// In mol for each mole of atoms.
const LEVER_TOLERANCE: f64 = 1e-5;

pub type Verdict = Result<(), String>;

fn require(holds: bool, fault: impl FnOnce() -> String) -> Verdict {
    if holds { Ok(()) } else { Err(fault()) }
}

pub fn judge(state: &Equilibrium, problem: &ElementProblem, selection: &Selection) -> Verdict {
    require(state.amounts().all(|entry| entry.1 >= 0.0), || "a negative amount".into())?;
    elements_are_kept(state, problem, selection)?;
    let vessel_error = match problem.vessel {
        Vessel::Pressure(p) => state.p / p - 1.0,
        Vessel::Volume(v) => state.volume / v - 1.0,
    };
    require(vessel_error.abs() < 1e-9, || format!("P or V is off by {vessel_error:e}"))?;
    if state.potentials().is_empty() {
        return lies_on_a_plateau(state, problem, selection);
    }
    no_change_lowers_g(state, selection)?;
    sums_agree(state, problem, selection)
}

/// The totals and the held quantity, against sums over the species.
fn sums_agree(state: &Equilibrium, problem: &ElementProblem, selection: &Selection) -> Verdict {
    let amounts: Vec<_> = state.amounts().map(|(species, n)| (species.clone(), n)).collect();
    let mut summed = Equilibrium::new(state.t, state.p, &amounts, &Context::default()).unwrap();
    if let Some(gas) = real_gas(state, selection) {
        require(gas.has_pressure(state.p), || format!("P is {}", gas.pressure))?;
        let (h, s) = gas.departures();
        summed.h = summed.h.map(|ideal| ideal + state.gas_moles() * R * state.t * h);
        summed.s = summed.s.map(|ideal| ideal + state.gas_moles() * R * s);
        summed.volume = state.volume;
    }
    let errors =
        [Thermal::Enthalpy(state.h.unwrap()), Thermal::Entropy(state.s.unwrap()), problem.thermal]
            .map(|thermal| excess(&summed, thermal) / atoms(problem));
    require(errors.iter().all(|e| e.abs() < HELD_TOLERANCE), || format!("H, S, held: {errors:?}"))
}

fn real_gas(state: &Equilibrium, selection: &Selection) -> Option<Gas> {
    selection.gas.filter(|_| state.gas_moles() > 0.0).map(|kind| Gas::of(state, kind))
}

fn atoms(problem: &ElementProblem) -> f64 {
    let counts = problem.atoms.iter().map(|(formula, n)| (formula.counts(), n));
    let reacting = counts.map(|(counts, n)| n * counts.iter().map(|count| count.1).sum::<f64>());
    reacting.chain(problem.inert.iter().copied()).sum()
}

/// In units of RT or R.
fn excess(state: &Equilibrium, thermal: Thermal) -> f64 {
    match thermal {
        Thermal::Temperature(t) => state.t - t,
        Thermal::Enthalpy(h) => (state.h.unwrap() - h) / (R * state.t),
        Thermal::Energy(u) => (state.energy().unwrap() - u) / (R * state.t),
        Thermal::Entropy(s) => (state.s.unwrap() - s) / R,
    }
}

fn elements_are_kept(
    state: &Equilibrium,
    problem: &ElementProblem,
    selection: &Selection,
) -> Verdict {
    for (phases, fed) in selection.inert.iter().zip(&problem.inert) {
        let found: f64 = state.amounts().filter(|e| phases.contains(e.0)).map(|e| e.1).sum();
        require((found / fed - 1.0).abs() <= ELEMENT_RTOL, || format!("{found} of {fed} inert"))?;
    }
    let reacting = || state.amounts().filter(|entry| !is_inert(entry.0, selection));
    let fed = problem.atoms.iter().flat_map(|(formula, _)| formula.counts());
    fed.map(|count| count.0).chain([Element::ELECTRON]).try_for_each(|element| {
        let put_in: f64 = problem.atoms.iter().map(|(f, n)| n * f.count(element)).sum();
        let terms = || reacting().map(|(species, n)| n * species.formula().count(element));
        let (error, size) = (terms().sum::<f64>() - put_in, terms().map(f64::abs).sum::<f64>());
        let allowed = ELEMENT_RTOL * size + LN_ABSENT.exp() * 1e3 * atoms(problem);
        require(error.abs() <= allowed, || format!("{element} is off by {error:e} of {size:e}"))
    })
}

fn is_inert(species: &Species, selection: &Selection) -> bool {
    selection.inert.iter().flatten().any(|phase| phase == species)
}

/// Every present phase has the potential of its elements, and no absent one has less.
fn no_change_lowers_g(state: &Equilibrium, selection: &Selection) -> Verdict {
    let elements = state.potentials().iter().map(|entry| entry.0).collect();
    let by_default = || Library::default().products(elements, selection.data);
    let mut allowed = selection.only.clone().unwrap_or_else(by_default);
    allowed
        .extend(selection.add.iter().filter(|s| !allowed.contains(s)).cloned().collect::<Vec<_>>());
    allowed.retain(|s| s.formula().elements().is_subset_of(elements) && !is_inert(s, selection));
    allowed.extend(selection.inert.iter().flatten().cloned());
    allowed.retain(|species| species.exists_at(state.t));
    let is_allowed = |(species, n): (&Species, f64)| n == 0.0 || allowed.contains(species);
    require(state.amounts().all(is_allowed), || "a phase that may not form".into())?;
    let real = real_gas(state, selection);
    let gas = state.gas_moles();
    let mut vapour = 0.0;
    for species in &allowed {
        let n = state.amounts().find(|entry| entry.0 == species).map_or(0.0, |entry| entry.1);
        let log =
            offered(species, state, selection, real.as_ref()) - cost(species, state, real.as_ref());
        let holds = match (species.is_gas(), n > 0.0) {
            (true, true) => (log - n.ln() + gas.ln()).abs() < POTENTIAL_TOLERANCE,
            (true, false) => gas == 0.0 || log + (state.p * gas).ln().min(0.0) < LN_ABSENT + 30.0,
            (false, true) => log.abs() < POTENTIAL_TOLERANCE,
            (false, false) => log < POTENTIAL_TOLERANCE,
        };
        require(holds, || format!("{n:e} mol {} has ln(activity) {log:e}", species.label()))?;
        vapour += if species.is_gas() { log.exp() } else { 0.0 };
    }
    // The first bubble of a real gas has coefficients that the answer does not show.
    let is_unknown = selection.gas.is_some() && gas == 0.0;
    require(is_unknown || vapour < 1.0 + POTENTIAL_TOLERANCE, || {
        format!("the vapour is {vapour} of P")
    })
}

/// μ/RT of the elements of a species, or for an inert one that of its most abundant phase.
fn offered(
    species: &Species,
    state: &Equilibrium,
    selection: &Selection,
    real: Option<&Gas>,
) -> f64 {
    let Some(phases) = selection.inert.iter().find(|phases| phases.contains(species)) else {
        let potentials = state.potentials().iter();
        return potentials.map(|&(element, mu)| species.formula().count(element) * mu).sum();
    };
    let (main, n) = state.by_amount().into_iter().find(|entry| phases.contains(entry.0)).unwrap();
    cost(main, state, real) + if main.is_gas() { (n / state.gas_moles()).ln() } else { 0.0 }
}

/// μ/RT less ln x.
fn cost(species: &Species, state: &Equilibrium, real: Option<&Gas>) -> f64 {
    let properties = species.properties_at(state.t, state.p, &Context::default()).unwrap();
    let ln_phi = real.filter(|_| species.is_gas()).map_or(0.0, |gas| gas.ln_phi(species));
    properties.g(state.t) / (R * state.t) + ln_phi
}

/// The lever rule between two states on either side, which are judged in turn.
fn lies_on_a_plateau(
    state: &Equilibrium,
    problem: &ElementProblem,
    selection: &Selection,
) -> Verdict {
    let side = |factor: f64| {
        let beside =
            ElementProblem { thermal: Thermal::Temperature(state.t * factor), ..problem.clone() };
        let side = solve(&mut Solver::default(), &beside, selection)?;
        judge(&side, &beside, selection).map(|()| side)
    };
    let (cold, hot) = (side(1.0 - BESIDE_PLATEAU)?, side(1.0 + BESIDE_PLATEAU)?);
    let (below, above) = (excess(&cold, problem.thermal), excess(&hot, problem.thermal));
    let slack = HELD_TOLERANCE * atoms(problem);
    require(below < slack && above > -slack, || format!("no plateau: {below:e} to {above:e}"))?;
    let share = (below / (below - above)).clamp(0.0, 1.0);
    let tolerance = LEVER_TOLERANCE * atoms(problem);
    let sides = || cold.amounts().zip(hot.amounts()).map(|(cold, hot)| (cold.1, hot.1));
    let amounts = || state.amounts().map(|entry| entry.1).zip(sides());
    if amounts().all(|(n, (cold, hot))| (cold + share * (hot - cold) - n).abs() < tolerance) {
        return Ok(());
    }
    // Two substances that melt at one temperature may share the heat in any way.
    let is_between =
        amounts().all(|(n, (a, b))| (n - n.clamp(a.min(b), a.max(b))).abs() < tolerance);
    require(is_between, || "the amounts are not between those of the two sides".into())?;
    if real_gas(state, selection).is_some() {
        Ok(())
    } else {
        sums_agree(state, problem, selection)
    }
}

pub fn solve(
    solver: &mut Solver,
    problem: &ElementProblem,
    selection: &Selection,
) -> Result<Equilibrium, String> {
    let outcome = solver.solve(problem, selection, &Library::default(), &Context::default());
    outcome.map_err(|error| format!("{error:?} for {:?}", problem.thermal))
}
