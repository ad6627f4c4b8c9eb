use std::f64::consts::{LN_2, PI};

use nalgebra::DMatrix;

use super::levels::Levels;
use super::share::{KELVIN_PER_WAVENUMBER, Share};
use super::*;
use crate::numeric::{NumericError, integrate};
use crate::thermo::Context;
use crate::thermo::constants::{R, T_STANDARD};
use crate::thermo::formula::Formula;
use crate::thermo::species::{Library, Properties, Species};

const ANHARMONIC: [Shape; 4] = [Shape::Tietz, Shape::ManningRosen, Shape::RosenMorse, Shape::Morse];

#[track_caller]
fn assert_within(found: f64, expected: f64, tolerance: f64) {
    assert!((found - expected).abs() <= tolerance, "{found} is not {expected}");
}

fn rigid(shape: Shape) -> DiatomicOptions {
    DiatomicOptions { shape, method: Method::Sum, ..Default::default() }
}

fn try_make(name: &str, options: &DiatomicOptions) -> Result<Species, MoleculeError> {
    diatomic(name, options, &Library::default(), &Context::default())
}

fn make(name: &str, options: &DiatomicOptions) -> Species {
    try_make(name, options).unwrap()
}

fn well_of(species: &Species) -> Well {
    *species.model::<Gas>().unwrap().well().unwrap()
}

fn at(species: &Species, t: f64) -> Properties {
    species.properties(t, &Context::default()).unwrap()
}

/// The eigenvalues of the radial Schrödinger equation, on the grid of sinc functions of Colbert
/// and Miller, J. Chem. Phys. 96, 1982 (1992).
fn schrodinger(well: &Well, j: f64) -> Vec<f64> {
    let width = (2.0 * well.kinetic / well.we).sqrt();
    let (start, step, size) = (well.re - 5.0 * width, 0.35 * width, 44);
    let kinetic = well.kinetic / (step * step);
    let hamiltonian = DMatrix::from_fn(size, size, |a, b| {
        let (r, apart) = (start + step * a as f64, a.abs_diff(b) as i32);
        match apart {
            0 => {
                kinetic * PI * PI / 3.0 + well.potential(r) + well.kinetic * j * (j + 1.0) / (r * r)
            }
            _ => 2.0 * kinetic * (-1.0_f64).powi(apart) / f64::from(apart * apart),
        }
    });
    let mut energies: Vec<f64> = hamiltonian.symmetric_eigenvalues().iter().copied().collect();
    energies.sort_by(f64::total_cmp);
    energies
}

#[test]
fn analytic_levels_solve_the_schrodinger_equation() {
    for (name, shape) in ["HCl", "CO"].into_iter().flat_map(|name| ANHARMONIC.map(|s| (name, s))) {
        let well = well_of(&make(name, &rigid(shape)));
        for (analytic, numerical) in well.levels().into_iter().zip(schrodinger(&well, 0.0)).take(4)
        {
            assert_within(analytic, numerical, 0.01);
        }
    }
}

#[test]
fn semiclassical_levels_follow_the_schrodinger_equation() {
    let well = well_of(&make("HCl", &rigid(Shape::Tietz)));
    let levels = rovibration::levels(&well, &Context::default()).unwrap();
    let exact_ground = schrodinger(&well, 0.0)[0];
    for j in [0.0, 1.0, 10.0, 30.0] {
        let of_j = levels.iter().filter(|level| level.1 == 2.0 * j + 1.0);
        for (level, exact) in of_j.zip(schrodinger(&well, j)).take(4) {
            assert_within(level.0 - levels[0].0, exact - exact_ground, 0.5);
        }
    }
    assert_eq!(levels.iter().filter(|level| level.1 == 1.0).count(), well.levels().len());
}

#[test]
fn the_closed_form_equals_its_quadrature() {
    for (name, shape) in ["HCl", "I2"].into_iter().flat_map(|name| ANHARMONIC.map(|s| (name, s))) {
        let ladder = well_of(&make(name, &rigid(shape))).ladder();
        for kt in [1.0, 200.0, 700.0, 14_000.0] {
            let x = |v: f64| (ladder.energy(v) - ladder.energy(0.0)) / kt;
            let moment = |power: i32| {
                let f = |v: f64| x(v).powi(power) * (-x(v)).exp();
                let area = integrate::<NumericError>(|v| Ok(f(v)), 0.0, ladder.count()).unwrap();
                (f(0.0) - f(ladder.count())) / 2.0 + area
            };
            let (q, share) = (moment(0), closed_form::share(&ladder, kt));
            assert_within(share.ln_q, q.ln(), 1e-9);
            assert_within(share.mean, moment(1) / q, 1e-9);
            assert_within(share.variance, moment(2) / q - (moment(1) / q).powi(2), 1e-8);
        }
    }
}

#[test]
fn condensed_levels_give_the_full_sum() {
    let well = well_of(&make("CO", &rigid(Shape::Tietz)));
    let mut levels = rovibration::levels(&well, &Context::default()).unwrap();
    levels.sort_by(|a, b| a.0.total_cmp(&b.0));
    let condensed = Levels::new(&levels);
    for kt in [0.7, 20.0, 200.0, 2000.0, 14_000.0] {
        let full = Share::of_levels(levels.iter().map(|&(e, g)| ((e - levels[0].0) / kt, g)));
        let error = condensed.share(kt) - full;
        assert_within(error.ln_q.abs() + error.mean.abs() + error.variance.abs(), 0.0, 1e-7);
    }
}

#[test]
fn the_tietz_well_passes_smoothly_through_the_morse_well() {
    let morse = well_of(&make("HCl", &rigid(Shape::Morse)));
    // Pekeris's relation gives the αe of a Morse well.
    let pekeris = 6.0 * morse.be().powi(2) / morse.we * (morse.alpha * morse.re - 1.0);
    for method in [Method::Rovib, Method::Sum, Method::Closed] {
        let limit = at(&make("HCl", &DiatomicOptions { method, ..rigid(Shape::Morse) }), 5000.0);
        for offset in [-1e-9, -1e-15, 0.0, 1e-15, 1e-9] {
            let alpha_e = Some(pekeris * (1.0 + offset));
            let options = DiatomicOptions { method, alpha_e, ..Default::default() };
            let near = at(&make("HCl", &options), 5000.0);
            assert_within(near.s, limit.s, 1e-7);
            assert_within(near.cp, limit.cp, 1e-7);
        }
    }
}

#[test]
fn the_default_model_gives_janaf_entropies() {
    // NIST-JANAF, 4th edition, at 298.15 and 2,000 K.
    let tables = [("HCl", 186.901, 246.246), ("DF", 179.702, 238.991), ("NO", 210.758, 273.128)];
    for (name, room, hot) in tables.into_iter().chain([("O2", 205.147, 268.748)]) {
        let species = make(name, &DiatomicOptions::default());
        assert_within(at(&species, T_STANDARD).s, room, 1.5e-3 * room);
        assert_within(at(&species, 2000.0).s, hot, 1.5e-3 * hot);
    }
}

#[test]
fn enthalpies_share_the_zero_of_the_database() {
    // NIST-JANAF enthalpies of formation.
    for (name, hf) in [("N2", 0.0), ("H2", 0.0), ("HCl", -92_312.0), ("CO", -110_527.0)] {
        assert_within(at(&make(name, &rigid(Shape::Morse)), T_STANDARD).h, hf, 1000.0);
    }
}

#[test]
fn every_built_in_molecule_is_finite_under_every_well() {
    assert_eq!(built_in::rows().len(), 28);
    for row in built_in::rows() {
        assert_eq!(Formula::parse(row.name), Ok(Formula::from_counts(row.atoms.map(|a| (a, 1.0)))));
        for shape in ANHARMONIC.into_iter().chain([Shape::Harmonic]) {
            for method in [Method::Sum, Method::Closed] {
                let species = make(row.name, &DiatomicOptions { method, ..rigid(shape) });
                assert!([1.0, 20_000.0].iter().all(|&t| at(&species, t).cp > 2.0 * R));
            }
        }
    }
}

#[test]
fn isotopes_keep_the_well() {
    // The fundamental of DCl is at 2091 cm⁻¹, and that of HCl at 2886 cm⁻¹.
    let levels = well_of(&make("DCl", &rigid(Shape::Tietz))).levels();
    assert_within(levels[1] - levels[0], 2091.0, 10.0);
    let entropy = |masses| {
        at(&make("Cl2", &DiatomicOptions { masses: Some(masses), ..rigid(Shape::Tietz) }), 300.0).s
    };
    assert_within(entropy([35.0, 35.000_001]) - entropy([35.0, 35.0]), R * LN_2, 1e-5);
}

#[test]
fn the_rigid_rotor_is_continuous_where_its_series_takes_over() {
    let rotor = rotation::Rotation::Linear(1.0);
    let [cold, hot] = [200.0 - 1e-11, 200.0 + 1e-11].map(|kt| rotor.share(kt, Share::default()));
    assert_within(cold.ln_q, hot.ln_q, 1e-10);
    assert_within(cold.variance, hot.variance, 1e-10);
}

#[test]
fn impossible_constants_are_named() {
    let own = |de, we, re, alpha_e| DiatomicOptions { de, we, re, alpha_e, ..Default::default() };
    let narrow = DiatomicOptions { re: Some(0.5), ..rigid(Shape::ManningRosen) };
    let cases = [
        ("HCl", own(Some(-5.0), None, None, None), "`de` must be positive"),
        ("HCl", own(Some(4.6), None, None, None), "no bound level: `de`"),
        ("HCl", own(None, None, Some(1.27e-10), None), "`re` is 1.27e-10 Å"),
        ("HCl", own(None, None, None, Some(3.0)), "`alpha_e` = 3"),
        ("HCl", narrow, "Lambert"),
        ("NaCl", own(Some(34e3), Some(366.0), None, None), "needs `re`, `alpha_e`"),
        ("CO2", own(None, None, None, None), "two atoms"),
    ];
    for (name, options, cause) in cases {
        let message = try_make(name, &options).unwrap_err().to_string();
        assert!(message.contains(cause), "{message}");
    }
}

#[test]
fn poor_states_warn() {
    let warns = |name, method, t| {
        let (context, options) =
            (Context::default(), DiatomicOptions { method, ..Default::default() });
        make(name, &options).properties(t, &context).unwrap();
        !context.take_warnings().is_empty()
    };
    assert!(warns("H2", Method::Sum, 150.0) && !warns("H2", Method::Sum, 200.0));
    assert!(!warns("HD", Method::Sum, 20.0) && warns("Li2", Method::Sum, 3000.0));
    let half = 0.5 * KELVIN_PER_WAVENUMBER * 2990.9;
    assert!(warns("HCl", Method::Closed, half - 5.0) && !warns("HCl", Method::Closed, half + 5.0));
}

#[test]
fn rigid_molecules_give_janaf_values() {
    let make = |name: &str, frequencies: &[f64], rotational: &[f64], symmetry| {
        let (frequencies, rotational) = (frequencies.to_vec(), rotational.to_vec());
        let (hf, degeneracy) = (Some(-1000.0), None);
        let options = MoleculeOptions { frequencies, rotational, symmetry, degeneracy, hf };
        molecule(name, &options, &Library::default(), &Context::default())
    };
    let gases = [
        (make("Ar", &[], &[], None), 154.845, 20.786),
        (make("CO2", &[1333.0, 667.0, 667.0, 2349.0], &[0.3902], Some(2.0)), 213.795, 37.129),
        (make("H2O", &[3657.0, 1595.0, 3756.0], &[27.88, 14.52, 9.28], Some(2.0)), 188.834, 33.590),
    ];
    for (species, s, cp) in gases {
        let found = at(&species.unwrap(), T_STANDARD);
        assert_within(found.s, s, 1e-3 * s);
        assert_within(found.cp, cp, 4e-3 * cp);
        assert_within(found.h, -1000.0, 1e-9);
    }
    let bend_once = make("CO2", &[1333.0, 667.0, 2349.0], &[0.3902], Some(2.0));
    assert!(matches!(bend_once, Err(MoleculeError::FrequencyCount { needed: 4, .. })));
}
