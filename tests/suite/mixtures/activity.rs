//! Activity coefficients, against their definitions and outside values.

use gibbs::thermo::constants::R;
use gibbs::thermo::mixture::{Antoine, Component, Mixture};
use gibbs::thermo::{Context, WarningKind};

use super::{assert_close, mixture, try_mixture, warnings};
use crate::support::number;

fn gamma(mixture: &Mixture, t: f64, x: &[f64]) -> Vec<f64> {
    mixture.activity_coefficients(t, x, &Context::default()).unwrap()
}

/// ln γ at infinite dilution, from each model's definition.
#[test]
fn the_parameters_have_their_usual_meaning() {
    let nrtl = |own: f64, other: f64| other + own * (-0.45 * own).exp();
    let wilson = |own: f64, other: f64| 1.0 - own.ln() - other;
    let limits = [
        [1.9, 1.4],
        [-2.5, -1.1],
        [wilson(0.12, 0.5), wilson(0.5, 0.12)],
        [nrtl(0.6, 1.5), nrtl(1.5, 0.6)],
    ];
    let pair = ["ethanol", "benzene"];
    let models = [
        mixture(&pair, "margules", &[("a12", 1.9), ("a21", 1.4)]),
        mixture(&pair, "van-laar", &[("a12", -2.5), ("a21", -1.1)]),
        mixture(&pair, "wilson", &[("l12", 0.12), ("l21", 0.5)]),
        mixture(&pair, "nrtl", &[("t12", 0.6), ("t21", 1.5), ("alpha", 0.45)]),
    ];
    for (mixture, [first, second]) in models.iter().zip(limits) {
        assert_close(gamma(mixture, 330.0, &[0.0])[0].ln(), first, 1e-12);
        assert_close(gamma(mixture, 330.0, &[1.0])[1].ln(), second, 1e-12);
    }
}

#[test]
fn the_associated_model_is_van_laar_with_the_papers_constants() {
    let (names, t, cx) = (["ethanol", "hexane"], 331.0, Context::default());
    let [(a1, b1), (a2, b2)] = names.map(|name| {
        let (tc, pc) = Component::find(name).unwrap().critical.unwrap();
        (27.0 * R * R * tc * tc / (64.0 * pc), R * tc / (8.0 * pc))
    });
    let b1 = b1 * 1.49_f64.powi(3);
    let a12 = b1 / (R * t) * (a1.sqrt() / b1 - a2.sqrt() / b2).powi(2);
    let van_laar = mixture(&names, "van-laar", &[("a12", a12), ("a21", a12 * b2 / b1)]);
    let got = mixture(&names, "associated", &[]).activity_coefficients(t, &[0.3], &cx).unwrap();
    for (got, wanted) in got.into_iter().zip(gamma(&van_laar, t, &[0.3])) {
        assert_close(got, wanted, 1e-12);
    }
    assert!(warnings(WarningKind::Assumed, &cx)[0].contains("1.49"));
}

/// From `UNIFAC.from_subgroups` of the Python package thermo 0.6.1.
#[test]
fn unifac_matches_an_independent_program() {
    let binary = mixture(&["acetone", "pentane"], "unifac", &[]);
    let four = mixture(&["toluene", "ethanol", "water", "ethyl acetate"], "unifac", &[]);
    let got = [gamma(&binary, 307.0, &[0.047]), gamma(&four, 330.0, &[0.1, 0.6, 0.3, 0.0])];
    let wanted = [4.992034311, 1.005260211, 8.100975997, 0.998172773, 2.278019038, 2.286621977];
    for (got, wanted) in got.concat().into_iter().zip(wanted) {
        assert_close(got, wanted, 1e-9);
    }
}

/// From thermo 0.6.1: Dortmund with `DOUFIP2016`, and its NRTL, Wilson and UNIQUAC.
#[test]
fn models_of_many_components_match_an_independent_program() {
    let dortmund = mixture(&["benzene", "hexane", "ethanol"], "dortmund", &[]);
    let x = [0.3, 0.3, 0.4];
    assert_close(gamma(&dortmund, 330.0, &x)[2], 1.809_780_59, 1e-7);
    assert_close(dortmund.excess_enthalpy(330.0, &x, &Context::default()).unwrap(), 1816.382, 1e-6);
    let b = "[[0, -60, -320], [-110, 0, 90], [-250, -300, 0]]";
    let nrtl = "b: [[0, 60, 320], [110, 0, -90], [250, 300, 0]], alpha: [[0, 0.3, 0.45], [0.3, 0, 0.2], [0.45, 0.2, 0]]";
    for (model, rest, wanted) in [
        ("nrtl", nrtl.into(), 1.819_573_75),
        ("wilson", format!("b: {b}"), 1.539_222_71),
        ("uniquac", format!("b: {b}"), 2.329_906_92),
    ] {
        let script = format!(
            r#"let a = [[0, 0.2, -0.4], [-0.1, 0, 0.3], [0.6, -0.2, 0]];
            mixture(["acetone", "methanol", "water"], "{model}", #{{a: a, {rest}}}).activity(335, [0.2, 0.3, 0.5])[0]"#
        );
        assert_close(number(&script), wanted, 1e-7);
    }
}

/// The Margules liquid with equal constants splits where A = ln(x₂/x₁)/(x₂ − x₁), which is
/// further out than its spinodal.
#[test]
fn a_liquid_splits_inside_its_binodal_only() {
    for edge in [1e-4, 0.1, 0.45_f64] {
        let a = ((1.0 - edge) / edge).ln() / (1.0 - 2.0 * edge);
        let mixture = mixture(&["ethanol", "benzene"], "margules", &[("a12", a), ("a21", a)]);
        for (x1, count) in [(0.99 * edge, 0), (1.01 * edge, 1), (0.5, 1), (1.0 - 0.99 * edge, 0)] {
            let cx = Context::default();
            mixture.excess_gibbs(330.0, &[x1], &cx).unwrap();
            assert_eq!(warnings(WarningKind::PhaseSplit, &cx).len(), count, "{edge} {x1}");
        }
    }
}

/// Water's constants for mmHg and °C (Lange's Handbook) give 760 mmHg at 100 °C.
#[test]
fn antoine_constants_are_read_in_their_own_units() {
    for (ln_base, doubts) in [(10_f64.ln(), 0), (1.0, 1)] {
        let (constants, pascals) = ([8.07131, 1730.63, 233.426], 101_325.0 / 760.0);
        let antoine =
            Antoine { constants, ln_base, pascals, degree: 1.0, zero: 273.15, range: None };
        let (mut water, cx) = (Component::own("water"), Context::default());
        water.set_antoine(&antoine, &cx).unwrap();
        assert_eq!(warnings(WarningKind::Data, &cx).len(), doubts);
        let boils = (water.psat(373.15, &cx).unwrap() / 101_325.0 - 1.0).abs() < 2e-4;
        assert_eq!(boils, doubts == 0);
    }
}

#[test]
fn bad_input_is_named() {
    let pair = ["ethanol", "water"];
    let refusal = |names: &[&str], model, given: &[(&str, f64)], x: &[f64]| {
        let use_it = |m: Mixture| m.activity_coefficients(330.0, x, &Context::default());
        try_mixture(names, model, given).and_then(use_it).unwrap_err().to_string()
    };
    for (message, part) in [
        (refusal(&pair, "ideal", &[], &[30.0]), "outside 0 to 1"),
        (refusal(&pair, "ideal", &[], &[0.3, 0.6]), "add up to 0.9"),
        (refusal(&pair, "ideal", &[], &[0.3, 0.6, 0.1]), "needs 2"),
        (refusal(&pair, "wilson", &[], &[0.3]), "no parameters yet"),
        (refusal(&pair, "associated", &[], &[0.3]), "no parameters yet"),
        (refusal(&pair, "wilson", &[("l12", 0.3)], &[0.3]), "lacks the parameter l21"),
        (refusal(&pair, "wilson", &[("a12", 0.3)], &[0.3]), "no parameter `a12`"),
        (refusal(&pair, "van-laar", &[("a12", 1.0), ("a21", -1.0)], &[0.3]), "same sign"),
        (refusal(&pair, "margules", &[("a12", 4e3), ("a21", 4e3)], &[0.3]), "range of a float"),
        (refusal(&["water", "H2O"], "ideal", &[], &[0.3]), "twice"),
        (refusal(&["water", "ethanol", "acetone"], "margules", &[], &[0.3]), "two components"),
        (refusal(&["water", "argon"], "unifac", &[], &[0.3]), "argon has no UNIFAC groups"),
        (refusal(&["aniline", "chloroform"], "unifac", &[], &[0.3]), "no interaction"),
    ] {
        assert!(message.contains(part), "{message}");
    }
}
