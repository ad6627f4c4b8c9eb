//! A solution with constants of the user's own.

use crate::support::{assert_close, error, number};

/// A result of the ideal solution of a feed, with these reactions and their constants.
fn script(feed: &str, reactions: &[(&str, f64)], result: &str) -> String {
    let made = reactions.iter().map(|(text, k)| format!(r#"reaction("{text}", #{{k: {k:e}}})"#));
    let list = made.collect::<Vec<_>>().join(", ");
    format!(
        r#"let s = solution("{feed}", 25 °C, #{{activity: "ideal", reactions: [{list}]}}); {result}"#
    )
}

/// Each reaction's quotient is its constant, whichever order they come in.
#[test]
fn given_constants_hold() {
    let first = r#"s.activity("H+") * s.activity("HA-") / s.activity("H2A")"#;
    let second = r#"s.activity("H+") * s.activity("A2-") / s.activity("HA-")"#;
    let mut acid = [("H2A(aq) = H+ + HA-", 1e-3), ("HA- = H+ + A2-", 1e-7)];
    for feed in ["H2A:0.1, NaOH:0.05", "NaHA:0.1", "Na2A:0.1"] {
        assert_close(number(&script(feed, &acid, first)), 1e-3, 1e-8);
        assert_close(number(&script(feed, &acid, second)), 1e-7, 1e-8);
        acid.reverse();
    }
    let base = [("B(aq) + H2O = BH+ + OH-", 4e-4)];
    let quotient = r#"s.activity("BH+") * s.activity("OH-") / s.activity("B")"#;
    assert_close(number(&script("BHCl:0.1", &base, quotient)), 4e-4, 1e-8);
}

#[test]
fn a_given_constant_replaces_the_built_in_one_and_leaves_its_neighbours() {
    let own = [("H2PO4-(aq) = H+ + HPO4^2-", 1e-6), ("H2O(l) = H+ + OH-", 1e-13)];
    let second = r#"s.activity("H+") * s.activity("HPO4^2-") / s.activity("H2PO4-")"#;
    assert_close(number(&script("KH2PO4:0.1", &own, second)), 1e-6, 1e-8);
    let first = r#"s.activity("H+") * s.activity("H2PO4-") / s.activity("H3PO4")"#;
    let built_in = number(&script("KH2PO4:0.1", &[], first));
    assert_close(number(&script("KH2PO4:0.1", &own, first)), built_in, 1e-8);
    assert_close(number(&script("", &own, "s.ph")), 6.5, 1e-9);
}

#[test]
fn a_given_solid_precipitates() {
    let product = r#"s.activity("Ag+") * s.activity("Cl-")"#;
    let replaced = [("AgCl(s) = Ag+ + Cl-", 1e-9)];
    assert_close(number(&script("AgCl:1", &replaced, product)), 1e-9, 1e-8);
    let placeholder = [("MX2(s) = M2+ + 2 X-", 4e-9)];
    assert_close(number(&script("MX2:1", &placeholder, r#"s.m("M2+")"#)), 1e-3, 1e-8);
    assert_close(number(&script("MX2:1", &placeholder, r#"s.n("MX2")"#)), 0.999, 1e-8);
}

#[test]
fn a_new_complex_counts_in_its_element() {
    let complex = [("Ca2+ + L4- = CaL^2-", 1e10)];
    assert_close(
        number(&script("CaCl2:0.01, Na4L:0.02", &complex, r#"s.total("Ca")"#)),
        0.01,
        1e-9,
    );
    assert_close(number(&script("CaCl2:0.01, Na4L:0.02", &complex, r#"s.m("Ca2+")"#)), 1e-10, 1e-6);
}

#[test]
fn a_reaction_may_change_valences() {
    let redox = [("2 Fe3+(aq) + 2 I-(aq) = 2 Fe2+(aq) + I2(aq)", 1e5)];
    let a = |name: &str| format!(r#"s.activity("{name}")"#);
    let quotient = format!("({} / {} / {})^2 * {}", a("Fe2+"), a("Fe3+"), a("I-"), a("I2"));
    assert_close(number(&script("FeCl3:0.01, KI:0.01, HCl:0.1", &redox, &quotient)), 1e5, 1e-7);
}

#[test]
fn constants_that_disagree_are_an_error() {
    let twice = [("HA(aq) = H+ + A-", 1e-5), ("HA(aq) = H+ + A-", 1e-4)];
    assert!(error(&script("HA:0.1", &twice, "s.ph")).contains("contradict"));
    let charged = [("Ca2+ + L4- = CaL-", 1e10)];
    assert!(error(&script("CaCl2:0.1", &charged, "s.ph")).contains("conserve charge"));
}
