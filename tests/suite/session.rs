//! What lives on between inputs, and what a failed one leaves behind.

use std::fs;

use gibbs::report::{Output, Value};
use gibbs::script::Input;
use gibbs::script::syntax::is_unfinished;
use gibbs::thermo::WarningKind;

use crate::support::{printed, text_of, with_session};

/// What the last of these inputs prints.
fn after(inputs: &[&str]) -> String {
    with_session(|session| inputs.iter().map(|text| text_of(&session.enter(text))).last().unwrap())
}

#[test]
fn variables_functions_and_closures_live_on() {
    assert_eq!(after(&["let a = 2", "fn f(x) { x^2 }", "let g = |x| f(x) * a", "g.call(3)"]), "18");
    assert_eq!(after(&["fn f(x) { 1 }", "fn f(x) { 2 }", "f(0)"]), "2");
    assert_eq!(after(&["6", "let b = 1", "ans * 7"]), "42");
    assert_eq!(after(&["const c = 1", "let c = 5", "c += 1", "c"]), "6");
}

#[test]
fn a_failed_input_changes_nothing() {
    assert_eq!(after(&["let a = [1]", "a.push(2); let b = 0; 1 / 0", "a"]), "[1]");
    assert_eq!(after(&["let a = 1; let f = || a", "a = 2; 1 / 0", "[a, f.call()]"]), "[1, 1]");
    assert_eq!(after(&["fn f() { 1 }", "fn f() { 2 } 1 / 0", "f()"]), "1");
    assert_eq!(after(&["5", "6\n1 / 0", "ans"]), "5");
    assert!(after(&["let b = 0; 1 / 0", "b"]).contains("unknown variable"));
}

#[test]
fn an_error_is_shown_in_the_input_that_defined_the_function() {
    let shown = after(&["let f = |x| 1 / x", "3 + f.call(0)"]);
    assert!(shown.contains("let f = |x| 1 / x"), "{shown}");
}

#[test]
fn typed_statements_end_with_their_lines() {
    assert_eq!(
        printed("let a = 2\na\n[a]\n  .len\nif a > 1 { 3 }\nelse { 4 }\na *\n5"),
        "2\n1\n3\n10"
    );
    let in_file = with_session(|s| s.run(&Input::script("a.rhai".as_ref(), "let a = 2\nshow(a);")));
    assert!(text_of(&in_file).contains("a semicolon is missing"));
    for text in ["f(1,", "1 +", "if a {", "`a", "/* a", "let f = |x|"] {
        assert!(is_unfinished(text), "{text}");
    }
    for text in ["", "f(1))", "\"a(", "1 // (", "2.", "let a = 1;"] {
        assert!(!is_unfinished(text), "{text}");
    }
}

#[test]
fn imports_are_found_beside_the_script_and_live_on() {
    let folder = tempfile::tempdir().unwrap();
    let write = |name: &str, text: &str| fs::write(folder.path().join(name), text).unwrap();
    write("lib.rhai", "export const n = 2^3;\nfn half(x) { x / 2 }\nfn bad() { 1 / 0 }");
    write("loop.rhai", "import \"loop\" as again;");
    with_session(|session| {
        session.run(&Input::script(&folder.path().join("main.rhai"), "import \"lib\" as m;"));
        assert_eq!(text_of(&session.enter("m::half(m::n + 1)")), "4.5");
        assert!(text_of(&session.enter("m::bad()")).contains("lib.rhai:3:14"));
        let circle = session.run(&Input::read(&folder.path().join("loop.rhai")).unwrap());
        assert!(text_of(&circle).contains("circular import"));
    });
}

#[test]
fn a_set_parameter_is_read_like_its_default() {
    let cases = [
        ("1.atm, 1.Pa, 20.bar", "10atm", "10 atm"),
        ("1.atm", "2.5.bar", "2.5 bar"),
        ("1.atm", "10", "error: cannot set p"),
        ("1.atm, 1.Pa, 2.atm", "3 atm", "error: p = 3 atm is outside"),
        ("300.K", "-20.C", "-20 °C"),
        ("300.K", "500", "500 K"),
        ("3", "0.5", "0.5"),
        ("3", "nan", "error: cannot set p"),
        ("\"CH4\"", "1.atm", "1.atm"),
    ];
    with_session(|session| {
        for (arguments, text, expected) in cases {
            session.session.set_params([("p".into(), text.into())].into());
            let shown = text_of(&session.enter(&format!("param(\"p\", {arguments})")));
            assert!(shown.starts_with(expected), "{text}: {shown}");
        }
        session.session.set_params([("p".into(), "4".into())].into());
        assert_eq!(session.enter("param(\"p\", 3)"), [Output::Last(Value::Integer(4))]);
    });
}

#[test]
fn a_warning_keeps_its_kind_and_the_place_of_the_outermost_call() {
    let script = "let f = |x| minimize(|y| y, x, 9);\nlet t = table(\"x\", [1]).col(\"y\", f);";
    let outputs = with_session(|session| session.enter(script));
    let [Output::Warning(WarningKind::OutOfRange, problem)] = &outputs[..] else {
        panic!("{outputs:?}")
    };
    let place = problem.place.as_ref().unwrap();
    assert_eq!((place.line, &place.text[place.span.clone()]), (2, "col"));
}

#[test]
fn a_function_is_found_however_its_name_is_reached() {
    assert_eq!(after(&[r#"Fn("lo" + "g10").call(100)"#]), "2");
    assert_eq!(after(&[r#"[100].map("log10")"#]), "[2]");
    assert_eq!(after(&["`${floor(2.5 m)}`"]), "2 m");
    assert_eq!(after(&[r#"a = stream("N2", 300, 1 bar)"#, "(a + a).T"]), "300 K");
}
