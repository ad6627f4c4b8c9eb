//! Given constants, quotients and Hess's law, against closed forms.

use gibbs::thermo::constants::{ATM, BAR, R};

use super::{assert_gives, assert_quiet, assert_says};
use crate::support::{error, number};

const HESS: &str = r#"let a = reaction("C + O2 = CO2", #{dh: -393.5 kJ/mol});
    let b = reaction("2 CO + O2 = 2 CO2", #{dh: -566 kJ});"#;

#[test]
fn every_way_to_give_a_constant_gives_it_back() {
    let rt = R * 400.0;
    let cases = [
        ("k: 3", 3.0),
        ("k: 3, p_ref: 1 atm", 3.0 * ATM / BAR),
        ("kc: 3", 3.0 * 1000.0 * rt / BAR),
        ("dg: -5 kJ/mol", (5e3 / rt).exp()),
        ("dh: 20 kJ/mol, ds: 40 J/(mol K)", (-4e3 / rt).exp()),
        ("k: 3, t_ref: 400 K", 3.0),
        ("k: 3, t_ref: 500 K, dh: 20 kJ/mol", 3.0 * (-20e3 / R * (1.0 / 400.0 - 0.002)).exp()),
        ("dg: 0, t_ref: 500 K, ds: 40", (-4e3 / rt).exp()),
        ("k: |T| exp(4 - 2000 K / T)", (-1f64).exp()),
        ("k: |T| exp(4 - 2000 / T)", (-1f64).exp()),
        ("dg: |T| 20e3 - 40 * T", (-4e3 / rt).exp()),
    ];
    for (options, kp) in cases {
        let script = format!(r#"reaction("A = 2 Z", #{{{options}}}).kp(400, #{{p_ref: 1 bar}})"#);
        assert_gives(&script, kp, 1e-12);
    }
}

#[test]
fn an_anchored_constant_moves_as_the_data_do() {
    let both = r#"let given = reaction("N2O4 = 2 NO2", #{k: 0.2, t_ref: 300});
        let data = reaction("N2O4 = 2 NO2");"#;
    assert_gives(&format!("{both} given.k(350) / data.k(350) * data.k(300)"), 0.2, 1e-12);
    assert_gives(&format!("{both} given.dh(350) / data.dh(350)"), 1.0, 1e-12);
}

#[test]
fn a_function_obeys_van_t_hoff() {
    let rx = r#"reaction("A = Z", #{k: |T| T^2 * exp(4 - 2000 / T)})"#;
    assert_gives(&format!("{rx}.dh(400)"), R * (2000.0 + 2.0 * 400.0), 1e-8);
    assert_gives(&format!("{rx}.dcp(400)"), 2.0 * R, 1e-5);
    assert_gives(
        &format!("let rx = {rx}; rx.t_for_alpha(rx.alpha(150, 1 bar), 1 bar)"),
        150.0,
        1e-9,
    );
}

#[test]
fn placeholders_keep_their_digits_at_both_ends() {
    assert_gives(r#"reaction("A = Z", #{k: 1e-200}).alpha(300, 1 bar)"#, 1e-200, 1e-12);
    let left = r#"reaction("A + B = C", #{kc: 1e60}).equilibrium(300, "A:1 M, B:1 M").n("B")"#;
    assert_gives(left, 1e-30, 1e-12);
}

#[test]
fn letters_are_elements_only_where_that_balances() {
    assert_gives(r#"reaction("B = C", #{k: 3}).alpha(300, 1 bar)"#, 0.75, 1e-12);
    assert!(error(r#"reaction("2 H2 + O2 = 3 H2O", #{k: 5})"#).contains("balance"));
}

#[test]
fn impossible_constants_are_refused_by_their_cause() {
    let cases = [
        ("#{k: 0})", "must be positive"),
        ("#{k: 2, kc: 2})", "could disagree"),
        ("#{k: 2, dh: 1 kJ/mol, ds: 1})", "could disagree"),
        ("#{k: 2, ds: 1, t_ref: 0})", "absolute zero"),
        ("#{ds: 1})", "add `dh`"),
        ("#{k: 2 bar})", "plain number"),
        ("#{k: |T| 1, t_ref: 300})", "no meaning"),
        ("#{k: |T| -1}).k(300)", "must be positive"),
        ("#{k: |a, b| 1}).k(300)", "one temperature"),
        ("#{dh: 1 kJ/mol}).k(300)", "entropy"),
        ("#{k: 2}).dh(300)", "give `dh`"),
        ("#{k: 2, t_ref: 300}).k(310)", "give `dh`"),
        ("#{k: 2}).t_for_alpha(0.5, 1 bar)", "every temperature"),
        ("#{k: 2}).alpha(300, 1 bar, #{A: 1 g})", "molar mass"),
        ("#{k: 2, gas: \"pr\"}).alpha(300, 1 bar)", "critical constants"),
        ("#{})", "needs a given constant"),
    ];
    for (rest, cause) in cases {
        let message = error(&format!(r#"reaction("A = Z", {rest}"#));
        assert!(message.contains(cause), "{rest}: {message}");
    }
    assert_says(r#"reaction("A = Z", #{dh: -393.5})"#, "-393.5 kJ/mol");
}

#[test]
fn the_driving_force_is_zero_at_equilibrium() {
    for (gas, level) in [("ideal", "p"), ("ideal", "c"), ("pr", "p")] {
        let script = format!(
            r#"let rx = reaction("N2 + 3 H2 = 2 NH3", #{{gas: "{gas}"}});
            let e = rx.equilibrium(700, 300 bar, "N2:1, H2:2, Ar:1");
            let state = #{{}};
            for name in ["N2", "H2", "NH3", "Ar"] {{ state[name] = e.{level}(name); }}
            rx.dg(700, state)"#
        );
        assert!(number(&script).abs() < 1e-6, "{gas} by .{level}");
    }
}

#[test]
fn a_quotient_needs_every_gas_and_no_solid() {
    assert_gives(r#"reaction("C + CO2 = 2 CO").q(#{CO2: 2 bar, CO: 3 bar})"#, 4.5, 0.0);
    assert_gives(r#"reaction("C + CO2 = 2 CO").q(#{CO2: 2 M, CO: 0 M})"#, 0.0, 0.0);
    assert!(error(r#"reaction("C + CO2 = 2 CO").q(#{CO: 3 bar})"#).contains("CO2"));
    assert!(error(r#"reaction("C + CO2 = 2 CO").q(#{CO: 1, CO2: 0})"#).contains("infinite"));
    assert!(error(r#"reaction("C + CO2 = 2 CO").q(#{CO: 1 mol, CO2: 1})"#).contains("amount"));
}

#[test]
fn hess_s_law_adds_enthalpies_and_multiplies_constants() {
    assert_gives(&format!("{HESS} (a - b / 2).dh(25 °C)"), -110.5e3, 1e-12);
    assert_gives(&format!("{HESS} let c = -b; c += 2 * a; (c * 0.5).dh(500)"), -110.5e3, 1e-12);
    assert_says(&format!("{HESS} a - b / 2"), "+ 1/2 O2(g) = CO(g)");
    let steps = r#"let a = reaction("A = X", #{k: 2}); let b = reaction("X = 2 Z", #{kc: 3});"#;
    assert_gives(&format!("{steps} (2 * (a + b)).kc(300)"), 36.0, 1e-12);
    for (sum, cause) in [("a - a", "cancel"), ("0 * a", "coefficient"), ("a * b", "plain numbers")]
    {
        assert!(error(&format!("{HESS} {sum}")).contains(cause), "{sum}");
    }
}

#[test]
fn what_cancels_needs_no_data() {
    let sum = r#"(reaction("2 H2 + O2 = 2 H2O(l)") + 2 * reaction("H2O(l) = H2O(g)")).dg(2000)"#;
    assert_gives(sum, number(r#"reaction("2 H2 + O2 = 2 H2O").dg(2000)"#), 1e-12);
}

#[test]
fn a_scale_that_was_not_written_is_shown_where_it_matters() {
    let rx = r#"reaction("C2H6 + O2 = CO2 + H2O")"#;
    for call in ["dh(300)", "ds(300)", "dg(300)", "log_k(300)", "kc(3000)", "table([300])"] {
        assert_says(&format!("{rx}.{call}"), "2 C2H6 + 7 O2 = 4 CO2 + 6 H2O");
    }
    assert_quiet(&format!("{rx}.alpha(1000, 1 bar)"));
    assert_quiet(r#"reaction("CH4 + O2 = CO2 + H2O").dh(300)"#);
    assert_quiet(r#"reaction("2 H2 + O2 = 2 H2O").dh(300)"#);
}
