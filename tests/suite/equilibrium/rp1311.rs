//! The equilibrium examples of NASA RP-1311, part II (McBride and Gordon, 1996). The figures are
//! those of the reference outputs in the source of CEA 3.3.4, rounded to six digits.

use gibbs::thermo::Context;
use gibbs::thermo::constants::{ATM, BAR, R};
use gibbs::thermo::equilibrium::{ElementProblem, Equilibrium, Selection, Solver, Thermal, Vessel};
use gibbs::thermo::species::{Definition, Library, Polynomial, Species};

use super::judge::{judge, solve};
use super::{assert_close, species};

/// Those outputs were made with an older gas constant, J/(mol·K).
const CEA_R: f64 = 8.314_51;
const CALORIE: f64 = 4.184;
/// CEA stops at corrections of 5e-6, which traces magnify.
const RTOL: f64 = 2e-5;
const FRACTION_RTOL: f64 = 2e-4;
const HYDROGEN_AIR: &str = "Ar C(g) CO CO2 H H2 H2O HNO HO2 HNO2 HNO3 N NH NO N2 N2O3 O O2 OH O3";

/// The outputs use air with one more digit in its formula than today's database has.
fn air() -> Species {
    let today = species("Air").remove(0);
    let formula = "N1.56168O0.41959Ar0.009365C0.000319";
    let definition = Definition::own(formula, "NASA Glenn", &Library::default()).unwrap();
    Species::new(definition, Polynomial(today.intervals().unwrap()))
}

/// Air and then fuels, with their shares of one kilogram.
fn kilogram(fuels: &str, masses: &[f64]) -> Vec<(Species, f64)> {
    let total: f64 = masses.iter().sum();
    let moles = |(species, mass): (Species, &f64)| {
        let n = mass / total / species.molar_mass();
        (species, n)
    };
    [air()].into_iter().chain(species(fuels)).zip(masses).map(moles).collect()
}

fn run(feed: &[(Species, f64)], thermal: Thermal, vessel: Vessel, only: &str) -> Equilibrium {
    let atoms = feed.iter().map(|(species, n)| (species.formula().clone(), *n)).collect();
    let problem = ElementProblem::new(atoms, thermal, vessel, 300.0);
    let only = (!only.is_empty()).then(|| species(only));
    let selection = Selection { only, ..Selection::default() };
    let state = solve(&mut Solver::default(), &problem, &selection).unwrap();
    judge(&state, &problem, &selection).unwrap();
    state
}

/// CEA's mole fractions count the condensed phases in the total.
#[track_caller]
fn assert_fractions(state: &Equilibrium, names: &str, wanted: &[f64]) {
    let total: f64 = state.amounts().map(|entry| entry.1).sum();
    for (name, &wanted) in names.split(' ').zip(wanted) {
        assert_close(
            state.amount(name, &Library::default()).unwrap() / total,
            wanted,
            FRACTION_RTOL,
        );
    }
}

#[test]
fn example_1_hydrogen_and_air_at_given_temperature_and_pressure() {
    let feed = kilogram("H2", &[34.296_226, 1.0]);
    for (t, atm, h, s, fractions) in [
        (3000.0, 1.0, 663.714, 2.87941, [0.0407522, 0.207296, 0.0123032, 0.0187606]),
        (2000.0, 1.0, -203.569, 2.54342, [8.9523e-5, 0.342065, 4.83447e-4, 1.02336e-3]),
        (3000.0, 0.1, 1369.55, 3.32875, [0.142895, 0.0957915, 0.0137051, 0.0265009]),
        (2000.0, 0.1, -191.833, 2.73548, [4.08862e-4, 0.337141, 7.21495e-4, 2.28491e-3]),
        (3000.0, 0.01, 2647.1, 4.00935, [0.318941, 0.0117608, 0.0096685, 0.0160953]),
        (2000.0, 0.01, -164.346, 2.93608, [0.0018585, 0.326373, 1.06593e-3, 5.01562e-3]),
    ] {
        let state = run(&feed, Thermal::Temperature(t), Vessel::Pressure(atm * ATM), HYDROGEN_AIR);
        assert_close(state.h.unwrap() / R, h * CALORIE * 1e3 / CEA_R, 5.0 * RTOL);
        assert_close(state.s.unwrap() / R, s * CALORIE * 1e3 / CEA_R, RTOL);
        assert_fractions(&state, "H H2O NO O2", &fractions);
    }
}

#[test]
fn example_2_hydrogen_and_air_at_given_temperature_and_density() {
    let feed = kilogram("H2", &[34.296_226, 1.0]);
    for (density, atm, fractions) in [
        (9.1864e-2, 1.00087, [0.0407311, 0.207331, 0.0451658, 7.10881e-5]),
        (8.0877e-3, 0.10003, [0.142874, 0.0958068, 0.0595338, 2.88207e-5]),
        (6.6054e-4, 0.00998851, [0.319015, 0.0117426, 0.0327267, 6.46267e-6]),
    ] {
        let vessel = Vessel::Volume(1.0 / density);
        let state = run(&feed, Thermal::Temperature(3000.0), vessel, HYDROGEN_AIR);
        assert_close(state.p / ATM, atm, RTOL);
        assert_fractions(&state, "H H2O OH CO2", &fractions);
    }
}

fn fuel_and_air() -> Vec<(Species, f64)> {
    kilogram("C7H8(L) C8H18(L),n-octa", &[17.0, 0.4, 0.6])
}

#[test]
fn example_3_liquid_fuels_burn_in_hot_air_at_given_pressure() {
    let feed = fuel_and_air();
    let enthalpy =
        |((species, n), t): (&(Species, f64), f64)| n * species.h(t, &Context::default()).unwrap();
    let h: f64 = feed.iter().zip([700.0, 298.15, 298.15]).map(enthalpy).sum();
    assert_close(h / R, 317.838e3 / CEA_R, RTOL);
    for (bar, t, fractions) in [
        (100.0, 2418.66, [0.00167728, 0.10277, 3.89059e-9, 0.0067762]),
        (10.0, 2390.59, [0.00431202, 0.101361, 1.7182e-9, 0.00655267]),
        (1.0, 2338.84, [0.009186, 0.0990151, 6.1263e-10, 0.00614466]),
    ] {
        let state = run(&feed, Thermal::Enthalpy(h), Vessel::Pressure(bar * BAR), "");
        assert_close(state.t, t, RTOL);
        assert_fractions(&state, "CO H2O NH3 NO", &fractions);
    }
}

#[test]
fn example_4_the_same_at_given_energy_and_density() {
    let energy = Thermal::Energy(-45.1343e3 * R);
    let state = run(&fuel_and_air(), energy, Vessel::Volume(1.0 / 14.428), "");
    assert_close(state.t, 2418.54, RTOL);
    assert_close(state.p / BAR, 99.9737, RTOL);
    assert_fractions(&state, "CO H2O NH3 NO", &[0.00167634, 0.102771, 3.88717e-9, 0.00677471]);
}

#[test]
fn example_14_water_condenses() {
    let feed: Vec<_> = species("H2(L) O2(L)").into_iter().zip([100.0, 60.0]).collect();
    for (t, fractions) in [
        (1000.0, [0.90909, 0.0]),
        (500.0, [0.909091, 0.0]),
        (350.0, [0.909091, 0.0]),
        (305.0, [0.909091, 0.0]),
        (304.3, [0.767567, 0.141523]),
        (304.2, [0.728359, 0.180732]),
        (304.0, [0.660252, 0.248839]),
        (300.0, [0.2096, 0.699491]),
    ] {
        let state = run(&feed, Thermal::Temperature(t), Vessel::Pressure(0.05 * ATM), "");
        assert_fractions(&state, "H2O(g) H2O(l)", &fractions);
    }
}
