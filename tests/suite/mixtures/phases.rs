//! Flashes, bubble points, azeotropes and envelopes, against closed forms and outside values.

use gibbs::thermo::constants::{ATM, BAR};
use gibbs::thermo::flash::Condition::{Pressure, Temperature};
use gibbs::thermo::flash::Edge;
use gibbs::thermo::fluid::Caloric;
use gibbs::thermo::mixture::{Mixture, MixtureError, MixtureModel};
use gibbs::thermo::{Context, WarningKind};

use super::{assert_close, components, mixture, warnings};
use crate::support::{error, number, printed};

#[test]
fn an_ideal_flash_follows_the_lever_rule() {
    let mixture = mixture(&["benzene", "toluene"], "ideal", &[]);
    let cx = Context::default();
    let [p1, p2] = [0, 1].map(|i| mixture.components()[i].psat(368.0, &cx).unwrap());
    let x1 = (ATM - p2) / (p1 - p2);
    let vapor = |p| mixture.flash(368.0, p, &[0.5], &cx).unwrap().split.vapor_fraction();
    assert_close(vapor(ATM), (0.5 - x1) / (x1 * p1 / ATM - x1), 1e-10);
    assert_eq!([vapor(p1), vapor(p2)], [0.0, 1.0]);
    assert!(mixture.azeotrope(Pressure(ATM), &cx).unwrap().is_none());
    assert_eq!(cx.take_warnings(), []);
}

/// With equal Margules constants, x₁ = ½ + ln(P₁/P₂)/2A.
#[test]
fn azeotropes_of_both_kinds_are_found() {
    let cx = Context::default();
    for a in [1.5, -1.5] {
        let mixture = mixture(&["methanol", "acetone"], "margules", &[("a12", a), ("a21", a)]);
        for at in [Temperature(330.0), Pressure(ATM)] {
            let split = mixture.azeotrope(at, &cx).unwrap().unwrap().split;
            let [p1, p2] = [0, 1].map(|i| mixture.components()[i].psat(split.t, &cx).unwrap());
            for phase in &split.phases {
                assert_close(phase.x[0], 0.5 + (p1 / p2).ln() / (2.0 * a), 1e-10);
            }
        }
    }
}

/// Water and toluene boil together at 84.1 °C, with 56 mol % of water in the vapour (Horsley,
/// Azeotropic Data III, 1973).
#[test]
fn two_liquids_boil_at_their_heteroazeotrope() {
    for model in ["unifac", "dortmund", "psrk"] {
        let mixture = mixture(&["water", "toluene"], model, &[]);
        let cx = Context::default();
        let azeotrope = mixture.azeotrope(Pressure(ATM), &cx).unwrap().unwrap().split;
        assert!((azeotrope.t - 357.3).abs() < 0.6 && (azeotrope.feed()[0] - 0.56).abs() < 0.02);
        for x1 in [0.1, 0.9] {
            let bubble = mixture.saturation(Edge::Bubble, Pressure(ATM), &[x1], &cx).unwrap().split;
            assert_close(bubble.t, azeotrope.t, 1e-8);
            assert_eq!(bubble.liquids().len(), 2);
        }
        assert!(warnings(WarningKind::PhaseSplit, &cx)[0].contains(".phases"));
    }
}

/// The two liquids of a symmetric Margules mixture lie where A = ln(x₂/x₁)/(x₂ − x₁).
#[test]
fn two_liquids_lie_on_the_binodal() {
    for edge in [1e-4, 0.1, 0.49_f64] {
        let a = ((1.0 - edge) / edge).ln() / (1.0 - 2.0 * edge);
        let mixture = mixture(&["ethanol", "benzene"], "margules", &[("a12", a), ("a21", a)]);
        let split = mixture.flash(300.0, 5.0 * BAR, &[0.495], &Context::default()).unwrap().split;
        assert_close(split.liquids()[1].x[0] / edge, 1.0, 1e-6);
        assert_close(split.liquids()[0].x[1] / edge, 1.0, 1e-6);
    }
}

#[test]
fn an_activity_model_has_no_liquid_above_the_critical_points() {
    let mixture = mixture(&["ethanol", "water"], "unifac", &[]);
    let cx = Context::default();
    for at in [Temperature(700.0), Pressure(500.0 * ATM)] {
        let found = mixture.saturation(Edge::Bubble, at, &[0.5], &cx);
        assert!(matches!(found, Err(MixtureError::Supercritical { .. })));
    }
    assert_eq!(mixture.flash(700.0, ATM, &[0.5], &cx).unwrap().split.vapor_fraction(), 1.0);
}

/// The envelope's critical point divides the bubble points from the dew points, however near.
#[test]
fn saturation_reaches_the_critical_point() {
    let cx = Context::default();
    for model in ["pr", "psrk"] {
        let mixture = mixture(&["methane", "ethane", "butane"], model, &[]);
        let z = [0.7, 0.2, 0.1];
        let (_, lines) = mixture.envelope(&z, &cx).unwrap();
        let critical = lines[0].iter().find(|point| point.edge.is_none()).unwrap();
        assert!(lines.len() == 1 && lines[0].iter().all(|point| point.is_stable));
        for gap in [3.0, 0.1, 0.002] {
            let bubble = |t| mixture.saturation(Edge::Bubble, Temperature(t), &z, &cx);
            let below = bubble(critical.t - gap).unwrap().split;
            assert_close(below.p / critical.p, 1.0, 0.01 * gap);
            assert!((0.0..0.02 * gap).contains(&(below.phases[0].x[0] - z[0])));
            assert!(bubble(critical.t + gap).unwrap_err().to_string().contains("only dew points"));
        }
    }
    assert_eq!(cx.take_warnings(), []);
}

/// From the Python package thermo 0.6.1, on the same critical constants.
#[test]
fn a_valve_and_a_turbine_cool_a_gas() {
    let script = r#"let m = mixture(["methane", "ethane", "propane", "butane"], "pr");
        let z = [0.8, 0.1, 0.06, 0.04]; let a = m.flash(290 K, 100 bar, z);"#;
    assert!((number(&format!("{script} m.flash(20 bar, a.h, z).T")) - 248.04).abs() < 0.3);
    assert!((number(&format!("{script} m.flash(20 bar, a.s, z).T")) - 221.78).abs() < 0.3);
}

/// A pure liquid, and a binary with two, boil at one temperature; the enthalpy sets the amounts.
#[test]
fn an_enthalpy_on_a_plateau_divides_the_phases() {
    let cx = Context::default();
    for (model, x1) in [("unifac", 0.5), ("unifac", 1.0), ("psrk", 0.5), ("pr", 0.0)] {
        let mixture = mixture(&["water", "toluene"], model, &[]);
        let bubble = mixture.saturation(Edge::Bubble, Pressure(ATM), &[x1], &cx).unwrap();
        let h = bubble.totals(&cx).unwrap().h + 10e3;
        let found = mixture.flash_at(ATM, Caloric::Enthalpy(h), &[x1], &cx).unwrap();
        assert_close(found.split.t, bubble.split.t, 1e-8);
        assert_close(found.totals(&cx).unwrap().h, h, 1e-8);
        assert_eq!(found.split.phases.len(), bubble.split.phases.len());
        assert!((0.2..0.35).contains(&found.split.vapor_fraction()));
    }
}

/// Water takes 40.65 kJ/mol to boil at 1 atm, and 5.66 kJ/mol from 25 °C to there (IAPWS-95).
#[test]
fn an_activity_model_has_the_heats_of_its_pure_liquids() {
    let script = r#"let m = mixture(["water", "ethanol"]); let boiling = m.bubble_t(1 atm, 1).h;"#;
    assert_close(number(&format!("{script} m.dew_t(1 atm, 1).h - boiling")), 40_650.0, 0.01);
    assert_close(number(&format!("{script} boiling - m.flash(25 °C, 1 atm, 1).h")), 5660.0, 0.04);
}

#[test]
fn a_diagram_ends_at_the_critical_composition() {
    let mixture = mixture(&["methane", "ethane"], "pr", &[]);
    let line = mixture.diagram(Temperature(280.0), 21, &Context::default()).unwrap();
    let [vapor, liquid] = &line.last().unwrap().split.phases[..] else { panic!("not two phases") };
    assert!((0.0..1e-3).contains(&(vapor.x[0] - liquid.x[0])) && liquid.x[0] < 0.5);
}

#[test]
fn the_default_follows_the_chemistry_and_the_state() {
    for (names, t, p, wanted) in [
        (["ethanol", "water"], 355.0, 1.0, MixtureModel::Dortmund),
        (["ethanol", "water"], 300.0, 200.0, MixtureModel::Dortmund),
        (["ethanol", "water"], 550.0, 30.0, MixtureModel::Psrk),
        (["carbon dioxide", "methanol"], 300.0, 1.0, MixtureModel::Psrk),
        (["benzene", "hexane"], 300.0, 1.0, MixtureModel::Dortmund),
        (["methane", "propane"], 250.0, 30.0, MixtureModel::Reference),
    ] {
        let cx = Context::default();
        let state =
            Mixture::best(components(&names)).unwrap().flash(t, p * BAR, &[0.5], &cx).unwrap();
        assert_eq!((state.model(), cx.take_warnings()), (wanted, vec![]));
    }
    let shown = printed(r#"mixture(["hydrazine", "hexane"]).dew_t(1 atm, 0.01).T"#);
    assert!(shown.contains("hydrazine has no") && shown.contains("stands in"), "{shown}");
}

/// Butane in nonane is nearly ideal, but the pair terms of GERG-2008 treble its pressure.
#[test]
fn the_default_warns_where_it_is_far_off() {
    for (script, part) in [
        (r#"mixture(["butane", "nonane"]).bubble_p(300, 0.1).P"#, "psrk"),
        (r#"mixture(["glycerol", "water"]).bubble_t(1 atm, 0.5).T"#, "OH groups"),
        (r#"mixture(["N2", "ethanol"]).flash(300, 200 bar, 0.5).T"#, "above 100 bar"),
    ] {
        let shown = printed(script);
        assert!(shown.contains("20 % or more off") && shown.contains(part), "{shown}");
    }
}

#[test]
fn what_cannot_be_says_why() {
    for (script, part) in [
        (r#"mixture(["CH4", "ethane"], "pr").bubble_p(280, 0.6)"#, "critical point"),
        (r#"mixture(["CH4", "ethane"], "pr").dew_p(400, 0.6)"#, "two phases only up to"),
        (r#"mixture(["N2", "water"]).bubble_p(300, 0.3)"#, "more gas than dissolves"),
        (r#"mixture(["CH4", "ethane"]).activity(250, 0.3)"#, "methane is no liquid"),
        (r#"mixture(["ethanol", "water"], "unifac").envelope(0.5)"#, "no critical point"),
        (r#"mixture(["ammonia", "water"], "reference")"#, "no published terms"),
        (r#"mixture(["CH4", "N2", "CO2"], "pr", #{kij: 0.1})"#, "3 rows of 3"),
        (r#"mixture(["CH4", "N2"], "pr", #{kij: [[0, 0.1], [0, 0]]})"#, "symmetric"),
        (r#"mixture(["CH4", "N2"], "pr", #{kij: 13})"#, "from -2 to 2"),
        (r#"mixture(["CH4", "N2"], "pr").flash(1 bar, 300 K, 0.5)"#, ".flash(T, P, z)"),
        (
            r#"mixture(["CH4", "N2"], "pr").flash(1 bar, -1e5 kJ/mol, 0.5)"#,
            "no state with that value",
        ),
        (r#"mixture(["water", "ethanol"], "nrtl", #{t12: 1, b: [[0, 1], [1, 0]]})"#, "left out"),
        (r#"mixture(["water", "argon"], "uniquac")"#, "give r and q"),
    ] {
        let message = error(script);
        assert!(message.contains(part), "{script}: {message}");
    }
}
