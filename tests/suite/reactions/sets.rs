//! Several reactions at once, and one reaction against the general solver.

use gibbs::thermo::Context;
use gibbs::thermo::equilibrium::{Equilibrium, LiquidModel, Vessel};
use gibbs::thermo::feed::Recipe;
use gibbs::thermo::reaction::{
    Given, GivenValue, Load, Measure, Models, Particulars, Reaction, ReactionSet, Reactor,
};
use gibbs::thermo::species::Library;

use super::{assert_gives, assert_quiet, assert_says};
use crate::random::Random;
use crate::support::error;

const SERIES: &str = r#"reaction("A = X", #{k: 2}), reaction("X = Z", #{k: 3})"#;

#[test]
fn a_series_shares_out_by_its_constants() {
    assert_gives(
        &format!(r#"reactions([{SERIES}]).equilibrium(300, 1 bar).x("X")"#),
        2.0 / 9.0,
        1e-9,
    );
}

#[test]
fn a_dependent_set_is_an_error_only_if_its_constants_disagree() {
    let with = |k: f64| {
        let closing = format!(r#"reaction("A = Z", #{{k: {k}}})"#);
        format!(r#"reactions([{SERIES}, {closing}]).equilibrium(300, 1 bar, "A:1").x("Z")"#)
    };
    assert_gives(&with(6.0), 2.0 / 3.0, 1e-9);
    assert_says(&with(6.02), "which give K = 6");
    assert!(error(&with(7.0)).contains("disagree"));
    let carbon = r#"["C + CO2 = 2 CO", "C + H2O = CO + H2", "CO + H2O = CO2 + H2"]"#;
    assert_quiet(&format!(r#"reactions({carbon}).equilibrium(1000, 1 bar, "C:1, H2O:1")"#));
}

#[test]
fn a_full_set_is_the_equilibrium_of_its_species() {
    for (gas, hold) in [("ideal", "TP"), ("pr", "TP"), ("ideal", "HP"), ("srk", "UV")] {
        let script = format!(
            r#"let feed = "CH4:1, H2O:3, N2:1";
            let set = reactions(["CH4 + H2O = CO + 3 H2", "CO + H2O = CO2 + H2"], #{{gas: "{gas}"}});
            let all = #{{hold: "{hold}", gas: "{gas}", only: ["CH4", "H2O", "CO", "CO2", "H2", "N2"]}};
            set.equilibrium(1100, 90 bar, feed, #{{hold: "{hold}"}}).x("CO")
                / equilibrate(feed, 1100, 90 bar, all).x("CO")"#
        );
        assert_gives(&script, 1.0, 1e-7);
    }
}

#[test]
fn sets_that_cannot_be_are_refused() {
    assert!(error("reactions([])").contains("no reaction"));
    assert!(error("reactions([1])").contains("a reaction"));
    let growing = r#"reactions([reaction("A = X", #{k: 1}), reaction("X = 2 A", #{k: 1})])"#;
    assert!(error(growing).contains("from nothing"));
    let many = r#"reactions(steps(1, 201, 1).map(|n| "N2O4 = 2 NO2"))"#;
    assert!(error(many).contains("limit is 200"));
}

/// An equation of placeholders in any phases, and a feed with an inert gas.
fn random_problem(random: &mut Random) -> (String, String) {
    let mut terms = Vec::new();
    let mut feed = vec![format!("inert(g):{}", random.below(2))];
    for name in ["A", "E", "X", "Z"] {
        let phase = random.pick(&["(g)", "(g)", "(aq)", "(l)", "(s)"]);
        terms.push(format!("{} {name}{phase}", random.pick(&["1", "1", "2", "3", "1/2"])));
        if name == "A" || random.below(4) > 0 {
            feed.push(format!("{name}{phase}:1e{}", random.below(7) as i32 - 5));
        }
    }
    let reactants = 1 + random.below(3);
    let text = format!("{} = {}", terms[..reactants].join(" + "), terms[reactants..].join(" + "));
    (text, feed.join(", "))
}

fn compare_with_the_general_solver(count: usize) {
    let random = &mut Random(14);
    let library = Library::default();
    let context = Context::default();
    let mut faults = Vec::new();
    for _ in 0..count {
        let (text, feed) = random_problem(random);
        let k = 1.37 * 10f64.powi(random.below(41) as i32 - 20);
        let particulars = Particulars {
            given: Given::new(vec![(Measure::K, GivenValue::Number(k))], None, None, None).unwrap(),
            models: Models {
                gas: None,
                liquid: (random.below(2) == 0).then_some(LiquidModel::Ideal),
            },
            ..Particulars::default()
        };
        let reaction = Reaction::new(&text, &particulars, &library, &context).unwrap();
        let set = ReactionSet::new(vec![reaction.clone()], Models::default()).unwrap();
        let load = Load::Written(Recipe::parse(&feed).unwrap());
        let vessel = [Vessel::Pressure(3e5), Vessel::Volume(2e-3)][random.below(2)];
        let reactor = Reactor { t: 320.0, vessel, hold: None, to: None };
        let case = format!("{text}, K = {k:e}, {feed}, {vessel:?}, {:?}", particulars.models);
        let own = reaction.law(&()).equilibrium(Some(&load), reactor, &library, &context);
        let general = set.equilibrium(&(), Some(&load), reactor, &library, &context);
        let amounts = |state: Equilibrium| Vec::from_iter(state.amounts().map(|entry| entry.1));
        let is_close = |(a, b): (&f64, &f64)| (a - b).abs() <= 1e-6 * a + 1e-90;
        match (own.map(amounts), general.map(amounts)) {
            (Ok(own), Ok(general)) if own.iter().zip(&general).all(is_close) => {}
            differing => faults.push(format!("{case}\n  {differing:?}")),
        }
    }
    assert!(faults.is_empty(), "{} of {count} differ:\n{}", faults.len(), faults.join("\n"));
}

#[test]
fn one_reaction_agrees_with_the_general_solver() {
    compare_with_the_general_solver(500);
}

#[test]
#[ignore = "takes a minute in a release build"]
fn one_reaction_agrees_with_the_general_solver_at_length() {
    compare_with_the_general_solver(20_000);
}
