//! Thermodynamic identities that every species obeys, whatever its model.
//!
//! To cover another model, add a line to `models!`.

use gibbs::thermo::Context;
use gibbs::thermo::constants::{ATM, BAR, R, T_STANDARD};
use gibbs::thermo::formula::Formula;
use gibbs::thermo::molecule::{
    DiatomicOptions, Method, MoleculeOptions, Shape, diatomic, molecule,
};
use gibbs::thermo::species::{
    Definition, Interval, Library, Phase, Polynomial, Properties, Species, UNLIMITED,
};

/// Each line is a test's name and the species that it checks.
macro_rules! models {
    ($($name:ident: $species:expr,)*) => {$(
        #[test]
        fn $name() {
            let species = Vec::from($species);
            assert!(!species.is_empty());
            species.iter().filter(|species| species.has_entropy()).for_each(check_identities);
        }
    )*};
}

models! {
    nasa_glenn: Library::default().all(),
    stable_phases: ["Fe", "SiO2(s)", "NaCl", "S"].map(built_in),
    maier_kelley: [own(UNLIMITED, Interval::maier_kelley(298.0, -219_500.0, 283.6, MAIER_KELLEY))],
    shomate: [own((298.0, 1200.0), Interval::shomate(298.0, 1200.0, SHOMATE))],
    nasa7: [own((200.0, 1000.0), Interval::nasa7(200.0, 1000.0, NASA7))],
    diatomic_gases: diatomics(),
    rigid_molecule: [water()],
}

// Any coefficients will do, as long as none is zero.
const MAIER_KELLEY: [f64; 4] = [67.15, 0.012, -904_000.0, 1e-6];
const SHOMATE: [f64; 7] = [25.0, 55.2, -33.7, 7.95, -0.137, -403.6, 228.2];
const NASA7: [f64; 7] = [3.58, -6.1e-4, 1.0e-6, 9.1e-10, -9.0e-13, -14_344.0, 3.5];

/// The step of a central difference, relative to T.
const STEP: f64 = 1e-4;
/// The truncation and rounding of such a difference, relative to Cp or S.
const SLOPE_RTOL: f64 = 1e-4;
/// The widest gap between two of the published fits is 0.0012, in S/R of AlOCl.
const JOINT_GAP: f64 = 2e-3;
/// Places in a range, on a logarithmic scale, that fall on no joint between two fits.
const PLACES: [f64; 4] = [0.031, 0.347, 0.683, 0.971];
/// What is tried of a species without limits, K.
const USUAL_RANGE: (f64, f64) = (200.0, 3000.0);

fn built_in(name: &str) -> Species {
    Library::default().find(name).unwrap().species
}

fn own(range: (f64, f64), interval: Interval) -> Species {
    let (name, formula) = ("CO".to_owned(), Formula::parse("CO").unwrap());
    let definition =
        Definition { name, formula, phase: Phase::Gas, range, p_ref: ATM, source: String::new() };
    Species::new(definition, Polynomial(vec![interval]))
}

fn diatomics() -> Vec<Species> {
    let shapes =
        [Shape::Tietz, Shape::ManningRosen, Shape::RosenMorse, Shape::Morse, Shape::Harmonic];
    let methods = [Method::Rovib, Method::Sum, Method::Closed];
    let mut gases = Vec::new();
    for (shape, method) in shapes.into_iter().flat_map(|shape| methods.map(|m| (shape, m))) {
        let options = DiatomicOptions { shape, method, ..Default::default() };
        let make = |name| diatomic(name, &options, &Library::default(), &Context::default());
        gases.extend(["H2", "OH", "Li2"].map(|name| make(name).unwrap()));
    }
    gases
}

fn water() -> Species {
    let (frequencies, rotational) = (vec![3657.0, 1595.0, 3756.0], vec![27.88, 14.52, 9.28]);
    let options = MoleculeOptions { frequencies, rotational, ..Default::default() };
    molecule("H2O", &options, &Library::default(), &Context::default()).unwrap()
}

fn at(species: &Species, t: f64) -> Properties {
    species.properties(t, &Context::default()).unwrap()
}

#[track_caller]
fn assert_near(found: f64, expected: f64, tolerance: f64, what: &str, species: &Species, t: f64) {
    let name = species.label();
    assert!((found - expected).abs() <= tolerance, "{what}, {name}, {t} K: {found} ≠ {expected}");
}

fn check_identities(species: &Species) {
    let (low, high) = species.range();
    let low = if low > 0.0 { low } else { USUAL_RANGE.0 };
    let high = if high.is_finite() { high } else { USUAL_RANGE.1 };
    for t in PLACES.map(|place| low * (high / low).powf(place)) {
        check_slopes(species, t);
        check_pressure(species, t);
    }
    for (limit, beyond) in [(low, 0.5 * low), (high, 2.0 * high)] {
        if species.exists_at(beyond) && !species.covers(beyond) {
            check_slopes(species, beyond);
            check_extrapolation(species, limit, beyond);
        }
    }
}

fn check_slopes(species: &Species, t: f64) {
    let (here, step) = (at(species, t), STEP * t);
    let (below, above) = (at(species, t - step), at(species, t + step));
    let slope = |below: f64, above: f64| (above - below) / (2.0 * step);
    let tolerance = SLOPE_RTOL * here.cp.abs();
    assert!(here.cp > 0.0, "Cp > 0, {}, {t} K", species.label());
    assert_near(slope(below.h, above.h), here.cp, tolerance, "dH/dT = Cp", species, t);
    assert_near(t * slope(below.s, above.s), here.cp, tolerance, "T dS/dT = Cp", species, t);
    let dg_dt = slope(below.g(t - step), above.g(t + step));
    assert_near(dg_dt, -here.s, tolerance, "dG/dT = -S", species, t);
}

/// dG/dP = V, which is RT/P for a gas and is neglected for a condensed phase.
fn check_pressure(species: &Species, t: f64) {
    let g = |p| species.properties_at(t, p, &Context::default()).unwrap().g(t);
    let work = if species.is_gas() { R * t * 10_f64.ln() } else { 0.0 };
    assert_near(g(species.p_ref()), at(species, t).g(t), 1e-6, "G(p°) = G°", species, t);
    assert_near(g(10.0 * BAR) - g(BAR), work, 1e-6, "ΔG = ∫V dP", species, t);
}

fn check_extrapolation(species: &Species, limit: f64, beyond: f64) {
    let context = Context::default();
    let (edge, outside) = (at(species, limit), species.properties(beyond, &context).unwrap());
    assert!(!context.take_warnings().is_empty(), "{} does not warn", species.label());
    assert_near(outside.cp, edge.cp, 1e-9, "Cp is held", species, beyond);
    let h = edge.h + edge.cp * (beyond - limit);
    assert_near(outside.h, h, 1e-6, "H is continuous", species, beyond);
}

#[test]
fn the_database_is_whole_and_every_name_finds_its_species() {
    let library = Library::default();
    let all = library.all();
    // `thermo.inp` has 1,269 gaseous products, of which 7 are inert copies of others.
    assert!(all.iter().filter(|species| species.is_gas()).count() >= 1269 - 7);
    for species in all {
        for name in [species.name().to_owned(), species.label()] {
            let found = library.find(&name).unwrap().species;
            assert!(found.forms().contains(&species), "{name} finds {}", found.label());
        }
    }
}

#[test]
fn a_loaded_structure_leaves_its_built_in_isomer_alone() {
    for (loaded, isomer) in [("HCNO", "HNCO"), ("HCOOCH3", "CH3COOH")] {
        let mut library = Library::default();
        let model = Polynomial(vec![Interval::nasa7(200.0, 1000.0, NASA7)]);
        let own = Species::new(Definition::own(loaded, "", &library).unwrap(), model);
        library.load(vec![own.clone()]);
        assert_eq!(library.find(loaded).unwrap().species, own);
        assert_eq!(library.find(isomer).unwrap().species, built_in(isomer));
    }
}

#[test]
fn every_name_offered_for_completion_is_known() {
    let library = Library::default();
    for name in library.names() {
        assert!(library.try_find(name).is_ok(), "{name}");
    }
}

#[test]
fn adjacent_fits_of_a_gas_meet() {
    for species in Library::default().all().iter().filter(|species| species.is_gas()) {
        for [cold, hot] in species.intervals().unwrap_or_default().array_windows() {
            let t = cold.t_max;
            let (cold, hot) = (cold.properties(t), hot.properties(t));
            assert_near(hot.h / (R * t), cold.h / (R * t), JOINT_GAP, "H/RT", species, t);
            assert_near(hot.s / R, cold.s / R, JOINT_GAP, "S/R", species, t);
        }
    }
}

#[test]
fn enthalpy_at_25_celsius_is_that_of_formation() {
    let context = Context::default();
    for species in
        Library::default().all().iter().filter(|s| s.has_entropy() && s.covers(T_STANDARD))
    {
        let hf = species.hf(T_STANDARD, &context).unwrap();
        // NASA's fit of an element misses zero by up to a joule.
        let atoms: f64 = species.formula().counts().iter().map(|entry| entry.1.abs()).sum();
        assert_near(hf, at(species, T_STANDARD).h, atoms, "ΔfH = H", species, T_STANDARD);
    }
}

#[test]
fn elements_have_no_gibbs_energy_of_formation() {
    let states = [("O2", 3000.0), ("C", 4500.0), ("Fe", 1200.0), ("Fe", 2000.0), ("Br2(l)", 300.0)];
    for (name, t) in states.into_iter().chain([("Br2", 400.0), ("Na(g)", 1500.0), ("S2", 1000.0)]) {
        let species = built_in(name);
        assert_near(species.gf(t, &Context::default()).unwrap(), 0.0, 1e-9, "ΔfG", &species, t);
    }
}
