//! Thermodynamic identities that every fluid obeys, whatever its model.

use std::sync::Arc;

use gibbs::thermo::Context;
use gibbs::thermo::constants::{BAR, R};
use gibbs::thermo::fluid::{
    Caloric, Fluid, FluidModel, FluidPhase, FluidState, MolecularData, reference_names,
};
use gibbs::thermo::model::{CubicKind, PairScale};
use gibbs::thermo::pair::{Perturbation, Potential};

/// The step of a central difference, relative to its variable.
const STEP: f64 = 1e-5;
/// The truncation and rounding of such a difference.
const SLOPE_RTOL: f64 = 1e-5;
const ROUND_TRIP_RTOL: f64 = 1e-7;
/// T/Tc and P/Pc of a vapour, a liquid and a supercritical fluid.
const STATES: [(f64, f64); 3] = [(0.95, 0.3), (0.85, 2.0), (1.1, 1.6)];

const SCALE: PairScale = PairScale { sigma: 3.4e-10, epsilon: 120.0 };
const MOLECULE: MolecularData = MolecularData { molar_mass: Some(0.04), cp: Some(3.5 * R) };

#[test]
fn reference_equations() {
    reference_names().for_each(|name| check(&Fluid::named(name, None).unwrap()));
}

#[test]
fn every_named_model() {
    for name in ["argon", "krypton", "xenon"] {
        let condensing = FluidModel::NAMED.into_iter().filter(|kind| *kind != FluidModel::Ideal);
        condensing.for_each(|kind| check(&Fluid::named(name, Some(kind)).unwrap()));
    }
}

/// From the table, borrowed from a reference equation, and missing.
#[test]
fn every_source_of_the_ideal_gas() {
    for name in ["phosgene", "water", "R410A", "D4", "uranium hexafluoride"] {
        check(&Fluid::named(name, Some(FluidModel::PENG_ROBINSON)).unwrap());
        check_slopes(&Fluid::named(name, Some(FluidModel::Ideal)).unwrap(), 400.0, BAR);
    }
}

#[test]
fn own_fluids() {
    let of = |potential| {
        let theory = Arc::new(Perturbation::new(potential).unwrap());
        Fluid::of_potential(theory, SCALE, MOLECULE).unwrap()
    };
    check(&Fluid::cubic(CubicKind::SoaveRedlichKwong, [500.0, 3e6, 0.9], MOLECULE).unwrap());
    check(&Fluid::saft_mie(20.0, SCALE, MOLECULE).unwrap());
    check(&of(Potential::lennard_jones()));
    check(&of(Potential::square_well(1.5).unwrap()));
    check_slopes(&of(Potential::hard_sphere()), 300.0, 1000.0 * BAR);
}

#[track_caller]
fn assert_close(found: f64, expected: f64, rtol: f64, what: &str, state: &FluidState) {
    let (name, t, p) = (state.fluid().label(), state.t(), state.p());
    let is_close = (found / expected - 1.0).abs() <= rtol;
    assert!(is_close, "{what}, {name}, {t} K, {p} Pa: {found} ≠ {expected}");
}

fn slope(f: impl Fn(f64) -> f64, x: f64) -> f64 {
    (f(x * (1.0 + STEP)) - f(x * (1.0 - STEP))) / (2.0 * STEP * x)
}

fn check(fluid: &Fluid) {
    let critical = fluid.critical(&Context::default()).unwrap();
    for (t, p) in STATES {
        check_slopes(fluid, t * critical.t(), p * critical.p());
    }
    check_boiling(fluid, 0.85 * critical.t());
    check_dilute(fluid, critical.t(), critical.rho());
}

fn check_slopes(fluid: &Fluid, t: f64, p: f64) {
    let cx = Context::default();
    let at = |t, p| fluid.state(t, p, &cx).unwrap();
    let state = at(t, p);
    let dense = |t, rho| fluid.state_at_density(t, rho, &cx).unwrap();
    let (rho, cp, cv) = (state.rho(), state.cp().unwrap(), state.cv().unwrap());
    let stiffness = slope(|rho| dense(t, rho).p(), rho) / fluid.molar_mass().unwrap();
    let fugacity = |p| (at(t, p).phi().unwrap() * p).ln();
    for (found, expected, what) in [
        (slope(|t| at(t, p).h(), t), cp, "dH/dT = Cp"),
        (slope(|t| at(t, p).s(), t) * t, cp, "T dS/dT = Cp"),
        (slope(|t| dense(t, rho).u(), t), cv, "dU/dT = Cv"),
        (slope(|p| at(t, p).g(), p), 1.0 / rho, "dG/dP = V"),
        (slope(|rho| dense(t, rho).a(), rho) * rho * rho, p, "dA/dV = -P"),
        (slope(fugacity, p) * p, state.z(), "d ln f/d ln P = Z"),
        (stiffness * cp / cv, state.sound().unwrap().powi(2), "w² = γ dP/dρ"),
    ] {
        assert_close(found, expected, SLOPE_RTOL, what, &state);
    }
    check_round_trips(&state);
}

fn check_round_trips(state: &FluidState) {
    let (fluid, cx) = (state.fluid(), Context::default());
    for (again, what) in [
        (fluid.flash(state.p(), Caloric::Enthalpy(state.h()), &cx), "from P and h"),
        (fluid.flash(state.p(), Caloric::Entropy(state.s()), &cx), "from P and s"),
        (fluid.state_at_density(state.t(), state.rho(), &cx), "from T and ρ"),
    ] {
        let again = again.unwrap();
        assert_eq!(again.phase(), state.phase(), "{what}, {}", fluid.label());
        assert_close(again.rho(), state.rho(), ROUND_TRIP_RTOL, what, state);
        assert_close(again.p(), state.p(), ROUND_TRIP_RTOL, what, state);
    }
}

fn check_boiling(fluid: &Fluid, t: f64) {
    let cx = Context::default();
    let [liquid, wet, vapor] = [0.0, 0.3, 1.0].map(|x| fluid.saturated_at_t(t, x, &cx).unwrap());
    let phases = [liquid.phase(), wet.phase(), vapor.phase()];
    assert_eq!(phases, [FluidPhase::Liquid, FluidPhase::TwoPhase, FluidPhase::Gas]);
    let hvap = fluid.hvap(t, &cx).unwrap();
    let expansion = 1.0 / vapor.rho() - 1.0 / liquid.rho();
    for (found, expected, what) in [
        (t * (vapor.s() - liquid.s()), hvap, "equal G"),
        (liquid.phi().unwrap(), wet.phi().unwrap(), "equal fugacity"),
        (t * (wet.s() - liquid.s()), 0.3 * hvap, "the lever rule"),
        (slope(|t| fluid.psat(t, &cx).unwrap(), t), hvap / (t * expansion), "Clapeyron"),
        (fluid.tsat(wet.p(), &cx).unwrap(), t, "tsat(psat(T)) = T"),
    ] {
        assert_close(found, expected, SLOPE_RTOL, what, &wet);
    }
    for (factor, phase) in [(1.0 - 1e-8, FluidPhase::Gas), (1.0 + 1e-8, FluidPhase::Liquid)] {
        assert_eq!(fluid.state(t, wet.p() * factor, &cx).unwrap().phase(), phase);
    }
    check_round_trips(&wet);
}

/// Z = 1 + B₂ρ, and the residual energies are what the thin gas lacks.
fn check_dilute(fluid: &Fluid, t: f64, rho: f64) {
    let cx = Context::default();
    let [thin, dense] = [1e-7 * rho, rho].map(|rho| fluid.state_at_density(t, rho, &cx).unwrap());
    assert_close(dense.u() - thin.u(), dense.u_res(), SLOPE_RTOL, "U_res", &dense);
    let compression = thin.p() / thin.rho() * (dense.rho() / thin.rho()).ln();
    assert_close(dense.a() - thin.a() - compression, dense.a_res(), 1e-4, "A_res", &dense);
    // A potential's B₂ is exact, which its perturbation theory is not.
    let rtol = if fluid.kind() == FluidModel::Perturbation { 0.2 } else { SLOPE_RTOL };
    assert_close((thin.z() - 1.0) / thin.rho(), fluid.b2(t, &cx).unwrap(), rtol, "B₂", &thin);
}
