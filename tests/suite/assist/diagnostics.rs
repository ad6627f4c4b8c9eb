//! What is reported, and where.

use gibbs::assist::{Diagnostic, Known};

use super::{after, ask};
use crate::support::error;

fn all(known: &Known, text: &str) -> Vec<Diagnostic> {
    ask(known, text, |analysis, _| analysis.diagnostics(None))
}

/// Each text with one mistake, and the part that is marked.
const MISTAKES: &[(&str, &str)] = &[
    ("1 + * 2", "*"),
    ("2 R", "2 R"),
    ("let ΔH = 1; ΔG", "ΔG"),
    ("x += 3", "x"),
    ("3 kPascal", "kPascal"),
    ("let M = 2; 10 g/M", "M"),
    ("5 kJ / mol", "mol"),
    ("1 atm in kPa", "kPa"),
    ("N2O4 = 2 N02", "N02"),
    ("(5 kJ/mol to J/mol).sii", "sii"),
    ("5.kJ/mol", "mol"),
    ("{ let a = 1; } a", "a"),
    ("let a = a;", "a"),
    ("[1].map(|x| x); x", "x"),
    ("for i in 0..2 {} i", "i"),
    ("let k = 2; fn f(x) { k * x } f(1)", "k"),
    (r#"reacton("N2O4 = 2 NO2")"#, "reacton"),
    ("f(x) = x; f(1, 2)", "f"),
    ("let n = 2; n(3 + 4)", "n"),
    ("exp(1, 2)", "exp"),
    ("fn f(x) { x } f(1, 2)", "f"),
    ("[1].push()", "push"),
    (r#"reaction("N2O4 = 2 NO2").alpah(300, 1.atm)"#, "alpah"),
    (r#"let rx = reaction("N2O4 = 2 NO2"); rx.alpha(300)"#, "alpha"),
    (r#"let rx = reaction("N2O4 = 2 NO2"); rx.dh"#, "dh"),
    (r#"reaction("N2O4 = 2 NO2").alpha(300, 1)"#, "1"),
    (r#"species("CO").phase()"#, "phase"),
    (r#"species("CO").cp(300).sii"#, "sii"),
    ("1.atmm", "atmm"),
    (r#"species("phosgen")"#, "phosgen"),
    (r#"reaction("N2O4 = 2 N02")"#, "N02"),
    (r#"reaction("N2 + 2 H2 = 2 NH3")"#, r#""N2 + 2 H2 = 2 NH3""#),
    (r#"balance("H2 = O2")"#, r#""H2 = O2""#),
    (r#"equilibrate("CH4:1, 02:2", 300, 1.atm)"#, "02"),
    ("equilibrate(#{metane: 1}, 300, 1.atm)", "metane"),
    (r#"equilibrate("CO", 300, 1.atm, #{hodl: "HP"})"#, "hodl"),
    (r#"equilibrate("CO", 300, 1.atm, #{hold: "PH"})"#, r#""PH""#),
    (r#"diatomic("CO", #{model: "mors"})"#, r#""mors""#),
    (r#"fluid("CO2").state(300, 1.bar).roh"#, "roh"),
    (r#"lennard_jones().b3(1)"#, "b3"),
    (r#"table("x", [1]).coll("y", [2])"#, "coll"),
    (r#"import "nothing-like-it" as m;"#, r#""nothing-like-it""#),
];

#[test]
fn a_mistake_is_marked_and_worded_as_when_it_runs() {
    for (text, marked) in MISTAKES {
        let found = all(&Known::default(), text);
        let [Diagnostic { span, message, hints, is_warning: false }] = &found[..] else {
            panic!("{text}\ngave {found:?}");
        };
        assert_eq!(&text[span.clone()], *marked, "{text}");
        assert_eq!([std::slice::from_ref(message), hints].concat().join("\n"), error(text));
    }
}

#[test]
fn names_in_texts_are_looked_up_where_each_function_would() {
    for text in [
        r#"fluid("metane")"#,
        r#"mixture(["metane", "water"], "ideal")"#,
        r#"qty(1, "metane")"#,
        r#"molar_mass("metane")"#,
        r#"equilibrate("CO", 300, 1.atm, #{omit: ["metane"]})"#,
        r#"equilibrate("CO", 300, 1.atm).x("metane")"#,
    ] {
        let found = all(&Known::default(), text);
        assert!(found.len() == 1 && found[0].message.contains("metane"), "{text}\n{found:?}");
    }
}

#[test]
fn a_method_that_nothing_has_is_found_on_any_value() {
    let found = all(&Known::default(), "fn f(rx) { rx.alpah(300, 1.atm) }");
    assert_eq!(found[0].message, "unknown method 'alpah'");
    assert_eq!(found[0].hints, ["did you mean alpha?"]);
}

#[test]
fn the_variables_of_a_session_have_their_types() {
    let known = after(r#"let rx = reaction("N2O4 = 2 NO2")"#);
    assert_eq!(all(&known, "rx.cp(300)")[0].message, "a Reaction has no method 'cp'");
}

#[test]
fn a_doubtful_equation_is_a_warning() {
    let found = all(&Known::default(), r#"balance("3 H2 + O2 = H2O")"#);
    assert!(found[0].is_warning && found[0].message.contains("do not balance"), "{found:?}");
}

#[test]
fn only_what_is_being_typed_is_spared() {
    let count = |text| ask(&Known::default(), text, |a, cursor| a.diagnostics(Some(cursor)).len());
    assert_eq!([count("foo"), count("foo * "), count("foo + bar‸ + 1")], [0, 1, 1]);
    assert_eq!([count(r#"species("xyz‸")"#), count(r#"species("xyz")"#)], [0, 1]);
    assert_eq!([count("exp(1, 2"), count("exq("), count("exp(800 R, ")], [1, 1, 1]);
}
