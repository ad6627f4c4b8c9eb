//! Arithmetic, units and solvers in scripts, against closed forms.

use std::f64::consts::{E, LN_2, PI};

use gibbs::report::Value;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::support::{error, number, printed, value};

/// CODATA 2018.
const R: f64 = 8.314_462_618_153_24;

#[track_caller]
fn assert_values(cases: &[(&str, f64)], tolerance: f64) {
    for (script, expected) in cases {
        let found = number(script);
        assert!((found - expected).abs() <= tolerance * expected.abs(), "{script} gave {found}");
    }
}

#[test]
fn arithmetic_reads_as_on_paper() {
    let cases = [
        ("1/2", 0.5),
        ("let x = 1; x /= 4; x", 0.25),
        ("let x = 2; x ^= 3; x", 8.0),
        ("2^3^2", 512.0),
        ("2 * 10^-3", 0.002),
        ("10^20", 1e20),
        ("9223372036854775807 + 1", 2_f64.powi(63)),
        ("-2^2", -4.0),
        ("(-2)^2", 4.0),
        ("1 - -2^2", 5.0),
        ("2^-1^2", 0.5),
        ("let x = [3]; -x[0].abs()^2", -9.0),
        ("let x = 1; exp(-x**2)", 1.0 / E),
        ("if true { 1 } -3^2", -9.0),
        ("parse_float(`${2^3}`)", 8.0),
        ("\"2^3\".len", 3.0),
        ("1E3 /* 2^ /* nested */ */", 1000.0),
        ("let xs = [2, 4]; xs.map(|x| x / xs[0])[1]", 2.0),
        ("(2 * faraday / qty(2, \"C/mol\") / NA.si / 1.602176634e-19)", 1.0),
        ("let m = #{a: 3}; m.keys().map(|key| m[key])[0]", 3.0),
        ("let t = table(\"x\", [4, 6]); t[\"x\"].map(|x| x / t.len)[1]", 3.0),
        ("let a = [2.5, 3, 1.5]; a.sort(|a, b| b - a); a[0]", 3.0),
        ("[7, 8][floor(1.9)]", 8.0),
    ];
    assert_values(&cases, 1e-15);
    assert_eq!(value("4/2"), Value::Integer(2));
    assert_eq!(
        value("[1e-20 > 0, 1e-20 == 0.0]"),
        vec![Value::Bool(true), Value::Bool(false)].into()
    );
}

#[test]
fn quantities_keep_their_dimensions() {
    let cases = [
        ("-20.C", 253.15),
        ("212.F - 0.C", 100.0),
        ("R * 25.C", R * 298.15),
        ("fn f(T) { R * T } f(2.K)", 2.0 * R),
        ("let f = |T| kB * NA * T; f.call(2.K)", 2.0 * R),
        ("let R = 2; let f = |x| R * x; f.call(3)", 6.0),
        ("let p = 1.bar; p += 1.atm; p", 201_325.0),
        ("sqrt(4.m * 9.m)", 6.0),
        ("steps(32.F, 212.F, 50.K)[1]", 323.15),
        ("steps(0, 1, 0.1)[3]", 0.3),
        ("geomspace(1.Pa, 1.bar, 6)[2]", 100.0),
        ("mean([0.C, 373.15.K])", 323.15),
    ];
    assert_values(&cases, 1e-14);
}

#[test]
fn solvers_answer_in_kind() {
    let cases = [
        ("solve(|x| x^2 - 2, 0, 2)", 2_f64.sqrt()),
        ("solve(|x| ln(x) + 3, 5)", (-3_f64).exp()),
        ("solve(|T| R * T - qty(5, \"kJ/mol\"), 25.C)", 5000.0 / R),
        ("solve(|v| [v[0] * v[1] - 6.J, v[0] - 2.Pa], [1.Pa, 1.m3])[1]", 3.0),
        ("integrate(|x| exp(-x^2), -10, 10)", PI.sqrt()),
        ("integrate(|T| R / T, 300.K, 600.K) / R", LN_2),
        ("integrate(|T| 1, 32.F, 212.F)", 100.0),
        ("derivative(|T| T * T, 25.C)", 596.3),
        ("minimize(|x| x * ln(x), 0.01, 2)", 1.0 / E),
        ("fit(|x, p| p[0] * x, [1.K, 2.K], [3.J, 6.J], [kB * 1e23]).parameters[0]", 3.0),
    ];
    assert_values(&cases, 1e-7);
}

#[test]
fn errors_can_be_caught() {
    assert_eq!(
        value("let m = \"\"; try { 1 / 0 } catch (e) { m = e } m"),
        "division by zero".into()
    );
}

#[test]
fn growth_without_end_is_stopped() {
    assert!(error("fn f(x) { f(x + 1) } f(0)").contains("too deeply"));
    assert!(error("fn f(x) { solve(|y| f(y), 1) } f(0)").contains("too deeply"));
    assert!(error(&format!("{}1{}", "(".repeat(5000), ")".repeat(5000))).contains("too deeply"));
    assert!(error("let a = []; for i in 0..100 { a = [a] } a").contains("too deeply"));
    assert!(error("let a = []; a.pad(10^12, 0)").contains("limit"));
    assert!(error("let s = \"\"; s.pad(10^12, \"x\")").contains("limit"));
    assert_eq!(number("fn f(n) { if n == 0 { 0 } else { 1 + f(n - 1) } } f(300)"), 300.0);
    assert_eq!(number(&vec!["1"; 500].join(" + ")), 500.0);
}

#[test]
fn mistakes_are_explained() {
    let mistakes = [
        ".5 + 1",
        "5.kJ/mol",
        "2x",
        "3 − 2",
        "{a: 1}",
        "'abc'",
        "sqrt(4",
        "let new = 3",
        "1e999",
        "let α = 2^2; α^2 + αα + 1",
        "let a = 3;\nfn f(x) { a * x }\nf(2)",
        "linspase(0, 1, 3)",
        "linspace(0, 1)",
        "log(100)",
        "1.kJ / F",
        "4.5.eV.to(\"kJ/mol\")",
        "qty(40, \"kJ/mol\").to(\"kJ/kg\")",
        "reaction(\"N2O4 = NO2\").conversion(300)",
        "species(\"water\").psat(300)",
        "equilibrate(\"H2:1\", 300, 1.atm, \"HP\")",
        "sqrt(-1)",
        "exp(1.K)",
        "1 < \"a\"",
        "[1, 2] > 2",
        "[1, 2][2]",
        "1.atm + 1.K",
        "20.C + 5.C",
        "1.atmm",
        "1.atm.si()",
        "10.cm^3",
        "let m = #{alpha: 1}; m.alhpa",
        "steps(20.C, 100.C, 10.C)",
        "solve(|T| T - 400.K, 300.K, 350.K)",
        "solve(|x, y| x, 0, 1)",
        "solve(|x| x - y, 1)",
    ];
    insta::assert_snapshot!(mistakes.map(printed).join("\n\n"));
}

/// An expression as a script, and its value with the usual precedence.
fn expression() -> impl Strategy<Value = (String, f64)> {
    let digit = (1..9_i32).prop_map(|n| (n.to_string(), f64::from(n)));
    digit.prop_recursive(4, 16, 2, |inner| {
        (inner.clone(), inner, 0..4).prop_map(|((a, x), (b, y), form)| match form {
            0 => (format!("({a} - {b})"), x - y),
            1 => (format!("(-{a}^2 + {b})"), y - x * x),
            2 => (format!("({a} * -{b}^2 / 8)"), -x * y * y / 8.0),
            _ => (format!("({a} + 2^-abs({b})^0)"), x + 0.5),
        })
    })
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 40, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn signs_and_powers_keep_their_precedence((script, expected) in expression()) {
        prop_assert!((number(&script) - expected).abs() <= 1e-12 * expected.abs());
    }
}
