use std::f64::consts::{FRAC_PI_6, PI, TAU};

use super::hard_spheres::{HardSpheres, PercusYevick};
use super::perturbation::integrals;
use super::soft_core::SoftCore;
use super::*;
use crate::numeric::{Interrupt, NumericError, integrate, minimize, root_between};
use crate::thermo::{Context, WarningKind};

#[track_caller]
fn assert_close(found: f64, expected: f64, rtol: f64) {
    assert!((found - expected).abs() <= rtol * expected.abs(), "{found} is not {expected}");
}

fn integral(f: impl Fn(f64) -> f64, from: f64, to: f64) -> f64 {
    integrate::<NumericError>(|x| Ok(f(x)), from, to).unwrap()
}

fn sutherland() -> Potential {
    Potential::sutherland(6.0).unwrap()
}

fn state(theory: &Perturbation, t: f64, rho: f64) -> PairState {
    theory.state(t, rho, Compressibility::Local, &Context::default()).unwrap()
}

fn solved(potential: Potential, t: f64, rho: f64, closure: Closure) -> Structure {
    Structure::new(potential, t, rho, Some(closure), &Context::default()).unwrap()
}

#[test]
fn b2_matches_closed_forms() {
    let hard = TAU / 3.0;
    for t in [0.05_f64, 0.7, 3.0, 1e4] {
        assert_close(Potential::hard_sphere().b2(t).unwrap(), hard, 1e-15);
        let well = hard * (1.0 - (1.5_f64.powi(3) - 1.0) * t.recip().exp_m1());
        assert_close(Potential::square_well(1.5).unwrap().b2(t).unwrap(), well, 1e-12);
        // Γ(1 − 3/n) is √π for n = 6.
        let soft = hard * (PI / t).sqrt();
        assert_close(Potential::soft_sphere(6.0).unwrap().b2(t).unwrap(), soft, 1e-9);
        for gamma in [3.01, 6.0, 36.0] {
            let powers = (1..200).scan(1.0, |term, k| {
                *term /= t * f64::from(k);
                Some(*term * 3.0 / (gamma * f64::from(k) - 3.0))
            });
            let series = hard * (1.0 - powers.sum::<f64>());
            assert_close(Potential::sutherland(gamma).unwrap().b2(t).unwrap(), series, 1e-9);
        }
    }
}

#[test]
fn lennard_jones_has_its_known_boyle_temperature() {
    let b2 = |t| Ok::<_, NumericError>(Potential::lennard_jones().b2(t).unwrap());
    assert_close(root_between(b2, 3.0, 4.0).unwrap(), 3.417_928, 1e-6);
}

#[test]
fn soft_wells_are_one_epsilon_deep() {
    for potential in [Potential::mie(20.0, 7.0), Potential::kihara(0.3)].map(Result::unwrap) {
        let u = |x| potential.u(x).unwrap();
        let bottom = minimize::<NumericError>(|x| Ok(u(x)), 1.0, 2.0).unwrap();
        assert_close(u(bottom), -1.0, 1e-12);
        assert_eq!(u(1.0), 0.0);
    }
}

#[test]
fn weak_dipoles_act_as_keesom_attraction() {
    let (t, dipole, plain) = (2.0, 0.05_f64, Potential::lennard_jones());
    let weight = |x: f64| (-plain.energy(x) / t).exp() / x.powi(4);
    let keesom = -TAU * dipole.powi(4) / (3.0 * t * t) * integral(weight, 0.5, 500.0);
    let polar = Potential::stockmayer(dipole).unwrap();
    assert_close(polar.b2(t).unwrap() - plain.b2(t).unwrap(), keesom, 1e-5);
    assert!(matches!(Perturbation::new(polar), Err(PairError::NotSpherical(_))));
}

#[test]
fn hard_sphere_g_and_s_are_a_fourier_pair() {
    let eta = 0.4;
    let contact = (1.0 + eta / 2.0) / (1.0_f64 - eta).powi(2);
    assert_close(1.0 + PercusYevick::new(eta).h(1.0), contact, 1e-13);
    let spheres = HardSpheres::new(eta);
    assert_close(1.0 + spheres.h(1.0), (1.0 - eta / 2.0) / (1.0 - eta).powi(3), 1e-3);
    let knots = panels::between(0.0, 32.0, spheres.knots().chain([1.0]));
    for k in [0.0, 1.0, 6.5] {
        let direct = panels::integrate(&knots, |x| spheres.h(x) * x * x * panels::sinc(k * x));
        assert_close(spheres.transform(k), 4.0 * PI * direct, 1e-6);
    }
}

#[test]
fn sutherland_theory_agrees_with_simulation() {
    // ρ*, a₁ and U/Nε at T* = 2, from Monte Carlo runs of 500 particles.
    let runs = [(0.1, -0.224, -0.257), (0.5, -1.455, -1.514), (0.9, -3.351, -3.373)];
    let theory = Perturbation::new(sutherland()).unwrap();
    for (rho, a1, energy) in runs {
        let state = state(&theory, 2.0, rho);
        assert_close(state.terms[1], a1, 0.01);
        assert_close(state.u_res, energy, 0.025);
    }
}

#[test]
fn dilute_terms_are_those_of_the_virial_series() {
    let theory = Perturbation::new(sutherland()).unwrap();
    for a2 in [Compressibility::Local, Compressibility::Macroscopic] {
        let terms = theory.state(2.0, 1e-9, a2, &Context::default()).unwrap().terms;
        for (term, limit) in terms.into_iter().zip([TAU / 3.0, -TAU / 3.0, -PI / 9.0]) {
            assert_close(term / 1e-9, limit, 1e-6);
        }
    }
}

#[test]
fn a_soft_core_has_consistent_derivatives_and_a_faithful_table() {
    let potential = Potential::lennard_jones();
    let theory = Perturbation::new(potential).unwrap();
    let slope = |f: &dyn Fn(f64) -> f64, x: f64| (f(x + 1e-5) - f(x - 1e-5)) / 2e-5;
    for (t, rho) in [(0.8, 0.85), (2.0, 0.4), (40.0, 1.0)] {
        let found = state(&theory, t, rho);
        assert_close(found.z, 1.0 + rho * slope(&|rho| theory.a_res(t, rho), rho), 1e-7);
        assert_close(found.u_res, -t * t * slope(&|t| theory.a_res(t, rho), t), 1e-6);
        let pressure = |rho: f64| rho * t * state(&theory, t, rho).z;
        assert_close(found.kappa, 1.0 / (rho * slope(&pressure, rho)), 1e-7);

        let d = SoftCore::new(&potential).diameter(t);
        assert_close(d, integral(|x| -(-potential.energy(x) / t).exp_m1(), 0.0, 1.0), 1e-9);
        let spheres = HardSpheres::new(FRAC_PI_6 * rho * d.powi(3));
        assert_close(found.terms[1], TAU * rho * integrals(&potential, &spheres, d).0, 1e-6);
    }
}

#[test]
fn doubtful_states_warn_and_impossible_ones_fail() {
    let theory = Perturbation::new(sutherland()).unwrap();
    let warnings = |t, rho| {
        let cx = Context::default();
        theory.state(t, rho, Compressibility::Local, &cx).unwrap();
        cx.take_warnings().into_iter().map(|warning| warning.kind).collect::<Vec<_>>()
    };
    assert_eq!(warnings(2.0, 0.5), []);
    assert_eq!(warnings(0.52, 0.35), [WarningKind::PhaseSplit]);
    assert_eq!(warnings(2.0, 1.2), [WarningKind::OutOfRange]);
    assert_eq!(warnings(0.2, 1e-9), [WarningKind::PoorModel]);
    for (t, rho) in [(1.0, 2.0), (0.0, 0.5), (1.0, -0.1), (f64::NAN, 0.5), (1.0, f64::NAN)] {
        assert!(theory.state(t, rho, Compressibility::Local, &Context::default()).is_err());
    }
}

#[test]
fn the_solver_finds_wertheims_hard_spheres() {
    let (rho, eta) = (0.8, FRAC_PI_6 * 0.8);
    let exact = PercusYevick::new(eta);
    let found = solved(Potential::hard_sphere(), 1.0, rho, Closure::PercusYevick);
    for x in [1.0, 1.3, 2.4] {
        assert_close(found.g(x).unwrap(), 1.0 + exact.h(x), 1e-3);
    }
    for k in [0.0, 3.0, 6.8, 20.0] {
        assert_close(found.s(k).unwrap(), 1.0 + rho * exact.transform(k), 2e-3);
    }
    assert_close(found.c(0.0).unwrap(), -(1.0 + 2.0 * eta).powi(2) / (1.0 - eta).powi(4), 2e-3);
}

#[test]
fn a_dilute_structure_gives_b2() {
    let potentials = [Potential::lennard_jones(), Potential::square_well(1.37).unwrap()];
    for potential in potentials {
        let s = solved(potential, 1.5, 1e-6, Closure::HypernettedChain).s(0.0).unwrap();
        assert_close((1.0 / s - 1.0) / 2e-6, potential.b2(1.5).unwrap(), 1e-3);
    }
}

#[test]
fn the_mean_spherical_c_is_the_potential() {
    let yukawa = Potential::yukawa(1.8).unwrap();
    let structure = solved(yukawa, 2.0, 0.6, Closure::MeanSpherical);
    assert_close(structure.c(1.4).unwrap(), -yukawa.energy(1.4) / 2.0, 1e-12);
    assert_eq!(structure.g(0.9).unwrap(), 0.0);
}

#[test]
fn liquid_argon_has_its_measured_peak() {
    // Yarnell et al., Phys. Rev. A 7, 2130 (1973): 85 K, 0.0213 Å⁻³, and a peak at 2.00 Å⁻¹.
    let (sigma, epsilon) = (3.405_f64, 119.8);
    let (t, rho) = (85.0 / epsilon, 0.0213 * sigma.powi(3));
    let argon = solved(Potential::lennard_jones(), t, rho, Closure::HypernettedChain);
    let peak = minimize::<NumericError>(|k| Ok(-argon.s(k * sigma).unwrap()), 1.5, 2.5).unwrap();
    assert_close(peak, 2.0, 0.03);
    assert!((11.0..14.0).contains(&argon.coordination()));
}

#[test]
fn the_solver_stops_in_the_spinodal_and_on_an_interrupt() {
    let closure = Some(Closure::HypernettedChain);
    let solve = |t, cx| Structure::new(Potential::lennard_jones(), t, 0.3, closure, &cx).err();
    assert!(matches!(solve(0.8, Context::default()), Some(PairError::NoConvergence { .. })));
    let interrupt = Interrupt::default();
    interrupt.raise();
    assert!(matches!(solve(2.0, Context::new(interrupt)), Some(PairError::Interrupted(_))));
}
