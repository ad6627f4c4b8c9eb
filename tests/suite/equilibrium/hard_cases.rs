//! The cases that equilibrium programs are known to get wrong, each against a closed form.

use gibbs::numeric::Interrupt;
use gibbs::thermo::Context;
use gibbs::thermo::constants::{ATM, BAR, R};
use gibbs::thermo::equilibrium::{
    Conditions, ElementProblem, Equilibrium, EquilibriumError, Hold, Selection, Solver, Thermal,
    Vessel,
};
use gibbs::thermo::feed::Feed;
use gibbs::thermo::species::{Definition, Interval, Library, Polynomial, Species};

use super::judge::{judge, solve};
use super::{assert_close, species};

fn problem(feed: &str, t: f64, p: f64, options: &Conditions) -> ElementProblem {
    let (feed, library) = (Feed::parse(feed).unwrap(), Library::default());
    ElementProblem::of_feed(&feed, (t, p), options, &library, &Context::default()).unwrap()
}

#[track_caller]
fn judged(problem: &ElementProblem, selection: &Selection) -> Equilibrium {
    let state = solve(&mut Solver::default(), problem, selection).unwrap();
    judge(&state, problem, selection).unwrap();
    state
}

#[track_caller]
fn equilibrate(feed: &str, t: f64, p: f64, options: &Conditions) -> Equilibrium {
    judged(&problem(feed, t, p, options), &options.selection)
}

fn only(names: &str) -> Conditions {
    let selection = Selection { only: Some(species(names)), ..Selection::default() };
    Conditions { selection, ..Conditions::default() }
}

fn n(state: &Equilibrium, name: &str) -> f64 {
    state.amount(name, &Library::default()).unwrap()
}

fn h(name: &str, t: f64) -> f64 {
    species(name)[0].h(t, &Context::default()).unwrap()
}

/// K at 1 bar, from the species' Gibbs energies.
fn constant(names: &str, coefficients: &[f64], t: f64) -> f64 {
    let terms = species(names).into_iter().zip(coefficients);
    let dg: f64 = terms.map(|(species, nu)| nu * species.g(t, &Context::default()).unwrap()).sum();
    (-dg / (R * t)).exp()
}

#[test]
fn traces_of_a_stoichiometric_feed_keep_their_digits() {
    let state = equilibrate("H2:0.2, O2:0.1", 200.0, BAR, &only("H2O H2 O2"));
    // K = (2x)² x for the mole fraction x of oxygen.
    let oxygen = 0.2 * (constant("H2O H2 O2", &[-2.0, 2.0, 1.0], 200.0) / 4.0).cbrt();
    assert!(oxygen < 1e-40);
    assert_close(n(&state, "O2"), oxygen, 1e-10);
    assert_close(n(&state, "H2"), 2.0 * oxygen, 1e-10);
}

#[test]
fn an_excess_below_the_rounding_of_the_feed_is_kept() {
    let state = equilibrate("H2O:1, H2:1e-20", 300.0, 1e3, &Conditions::default());
    assert_close(n(&state, "H2"), 1e-20, 1e-6);
}

#[test]
fn species_that_tie_the_elements_together() {
    let state = equilibrate("COCl2:1", 800.0, BAR, &only("COCl2 CO Cl2"));
    let k = constant("COCl2 CO Cl2", &[-1.0, 1.0, 1.0], 800.0);
    assert_close(n(&state, "CO"), (k / (1.0 + k)).sqrt(), 1e-10);
}

#[test]
fn a_species_that_the_balances_rule_out_is_absent() {
    let state = equilibrate("CO2:1", 3000.0, BAR, &only("CO2 CO"));
    assert_eq!(n(&state, "CO"), 0.0);
}

#[test]
fn the_gas_vanishes_above_the_pressure_of_decomposition() {
    let p = BAR * constant("CaCO3 CaO CO2", &[-1.0, 1.0, 1.0], 1100.0);
    let above = equilibrate("CaO:1, CO2:1", 1100.0, p * (1.0 + 1e-3), &Conditions::default());
    assert_eq!((n(&above, "CaCO3"), above.gas_moles()), (1.0, 0.0));
    let below = equilibrate("CaO:1, CO2:1", 1100.0, p * (1.0 - 1e-3), &Conditions::default());
    assert_eq!(n(&below, "CaCO3"), 0.0);
}

#[test]
fn an_enthalpy_on_the_melting_plateau_gives_the_split() {
    let mut problem = problem("H2O:1", 300.0, BAR, &Conditions::default());
    problem.thermal = Thermal::Enthalpy(0.3 * h("H2O(s)", 273.15) + 0.7 * h("H2O(l)", 273.15));
    let state = judged(&problem, &Selection::default());
    assert_eq!(state.t, 273.15);
    assert_close(n(&state, "H2O(s)"), 0.3, 1e-8);
}

#[test]
fn a_plateau_between_forms_whose_ranges_overlap() {
    let mut problem = problem("SrCl2:1", 2000.0, BAR, &Conditions::default());
    problem.thermal = Thermal::Enthalpy(0.5 * (h("SrCl2(a)", 990.0) + h("SrCl2(b)", 990.0)));
    assert_close(n(&judged(&problem, &Selection::default()), "SrCl2(b)"), 0.5, 1e-5);
}

#[test]
fn hot_water_flashes_to_its_boiling_point() {
    let options =
        Conditions { hold: Hold::HP, to: Some(Vessel::Pressure(BAR)), ..Conditions::default() };
    let state = equilibrate("H2O(l):1", 450.0, 50.0 * BAR, &options);
    assert_close(constant("H2O(l) H2O", &[-1.0, 1.0], state.t), 1.0, 1e-8);
    let (liquid, steam) = (h("H2O(l)", state.t), h("H2O", state.t));
    assert_close(n(&state, "H2O(g)"), (h("H2O(l)", 450.0) - liquid) / (steam - liquid), 1e-8);
}

#[test]
fn an_enthalpy_between_two_fits_is_met_at_their_junction() {
    let (below, above) = (h("AlOCl(g)", 1000.0), h("AlOCl(g)", 1000.0 + 1e-9));
    assert!(above - below > 1.0);
    let options = only("AlOCl(g)");
    let mut problem = problem("AlOCl(g):1", 300.0, BAR, &options);
    problem.thermal = Thermal::Enthalpy(0.5 * (below + above));
    assert_close(judged(&problem, &options.selection).t, 1000.0, 1e-12);
}

#[test]
fn argon_ionises_as_saha_says() {
    let selection = Selection { ions: Some(true), ..Selection::default() };
    let state =
        equilibrate("Ar:1", 12_000.0, BAR, &Conditions { selection, ..Conditions::default() });
    let k = constant("Ar Ar+ e-", &[-1.0, 1.0, 1.0], 12_000.0);
    assert_close(n(&state, "e-"), (k / (1.0 + k)).sqrt(), 1e-10);
}

#[test]
fn an_unreacting_feed_keeps_its_state_under_every_pair() {
    for hold in Hold::ALL {
        let state =
            equilibrate("Ar:1, He:2", 700.0, ATM, &Conditions { hold, ..Conditions::default() });
        assert_close(state.t, 700.0, 1e-9);
        assert_close(state.p, ATM, 1e-9);
    }
}

#[test]
fn a_monatomic_gas_expands_along_its_adiabat() {
    let to = Some(Vessel::Volume(8.0 * R * 2000.0 / BAR));
    let options = Conditions { hold: Hold::SV, to, ..Conditions::default() };
    assert_close(equilibrate("He:1", 2000.0, BAR, &options).t, 500.0, 1e-8);
}

#[test]
fn earlier_problems_change_no_answer() {
    let mut solver = Solver::default();
    for (step, hold) in Hold::ALL.into_iter().cycle().take(24).enumerate() {
        let feed = format!("CH4:1, O2:{}", [0.2, 2.0, 5.0, 0.5, 1.0][step % 5]);
        let options = Conditions { hold, ..Conditions::default() };
        let problem = problem(&feed, 300.0 + 433.0 * (step % 7) as f64, ATM, &options);
        let after_others = solve(&mut solver, &problem, &options.selection).unwrap();
        let alone = solve(&mut Solver::default(), &problem, &options.selection).unwrap();
        for (a, b) in after_others.amounts().zip(alone.amounts()) {
            assert_close(a.1, b.1, 1e-6);
        }
    }
}

#[test]
fn the_judge_refuses_the_answer_to_another_problem() {
    let options = only("H2O H2 O2");
    let asked = problem("H2O:1", 3000.0, BAR, &options);
    let state = judged(&asked, &options.selection);
    assert!(judge(&state, &asked, &Selection::default()).is_err());
    for (feed, t, p) in [("H2O:1.001", 3000.0, BAR), ("H2O:1", 3001.0, BAR), ("H2O:1", 3000.0, ATM)]
    {
        assert!(judge(&state, &problem(feed, t, p, &options), &options.selection).is_err());
    }
}

#[test]
fn an_interrupt_stops_the_solver() {
    let interrupt = Interrupt::default();
    interrupt.raise();
    let problem = problem("CH4:1, O2:2", 2000.0, BAR, &Conditions::default());
    let (selection, context) = (Selection::default(), Context::new(interrupt));
    let outcome = Solver::default().solve(&problem, &selection, &Library::default(), &context);
    assert!(matches!(outcome, Err(EquilibriumError::Interrupted(_))));
}

#[test]
fn loaded_isomers_all_take_part() {
    let mut library = Library::default();
    let isomer = |name: &str, h: f64| {
        let definition = Definition::own("CHNO", "made up", &Library::default()).unwrap();
        let fit = Interval::maier_kelley(298.15, h, 240.0, [45.0, 0.0, 0.0, 0.0]);
        Species::from_file(Definition { name: name.into(), ..definition }, Polynomial(vec![fit]))
    };
    library.load(vec![isomer("HCNO", R * 1000.0), isomer("HNCO", 0.0)]);
    let (feed, options) = (Feed::parse("HNCO:1").unwrap(), Conditions::default());
    let context = Context::default();
    let problem =
        ElementProblem::of_feed(&feed, (1000.0, 1e5), &options, &library, &context).unwrap();
    let state = Solver::default().solve(&problem, &options.selection, &library, &context).unwrap();
    let [less, more] = ["HCNO", "HNCO"].map(|name| state.amount(name, &library).unwrap());
    assert_close(less / more, (-1.0_f64).exp(), 1e-9);
}
