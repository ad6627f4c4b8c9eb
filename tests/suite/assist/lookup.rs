//! Signatures, hover texts, definitions and highlighting.

use gibbs::assist::Known;
use gibbs::report::Role;

use super::{after, ask};

/// The active form, with its current argument in angle brackets.
fn signature(known: &Known, marked: &str) -> Option<String> {
    let signature = ask(known, marked, |analysis, cursor| analysis.signature(cursor))?;
    let form = &signature.forms[signature.active];
    let mut label = form.label.clone();
    if let Some(name) = form.argument.clone() {
        label.replace_range(name.clone(), &format!("<{}>", &form.label[name]));
    }
    Some(label)
}

#[test]
fn a_signature_marks_the_current_argument() {
    let known = after(r#"let rx = reaction("N2O4 = 2 NO2"); fn f(a, b) { a } q(x) = rx.kp(x)"#);
    for (text, expected) in [
        ("rx.alpha(", "alpha(<T>, P [, feed])"),
        ("rx.alpha(max(1, 2), ‸)", "alpha(T, <P> [, feed])"),
        ("rx.alpha(1, 2, #{a: 1, b", "alpha(T, P [, <feed>])"),
        (r#"rx.alpha(1, 2, "a, b"#, "alpha(T, P [, <feed>])"),
        ("rx.t_for_alpha(0.5, 1", "t_for_alpha(α, <P> [, feed])"),
        ("rx.dh(1, ", "dh(T)"),
        ("fit(|x, p| x", "fit(<f>, xs, ys, guesses)"),
        ("solve(|x| x, [1", "solve(f, <guesses>)"),
        ("2.5.round(", "round(x, <decimals>)"),
        ("q(", "q(<x>)"),
        ("f(1, ", "f(a, <b>)"),
        ("k(T, P) = T; k(1 J/(mol K), ", "k(T, <P>)"),
    ] {
        assert_eq!(signature(&known, text).as_deref(), Some(expected), "{text}");
    }
    for text in ["rx.dh(300)", "solve(|x| { let", "(1 + ", "unknown("] {
        assert_eq!(signature(&known, text), None, "{text}");
    }
}

#[test]
fn hovering_tells_what_a_name_is() {
    let known = after("let P = 2.atm");
    for (text, expected) in [
        (r#"species("CO").c‸p(300)"#, "Species.cp(T: temperature) -> quantity"),
        (r#"let s = species("CO"); ‸s"#, "s: Species let s = species(\"CO\")"),
        ("P", "P: quantity 2 atm"),
        ("25 °C", "25 °C = 298.15 K"),
        ("P to at‸m", "1 atm = 1.01325 bar"),
        ("f(x) = x^2; f‸(3)", "f: function f(x) = x^2"),
        ("H2 + O2 = H2O", "2 H2(g) + O2(g) = 2 H2O(g)"),
        ("phosgene", "COCl2(g) gas"),
        ("1.atm", "1 atm = 1.01325 bar"),
        ("R", "R = 8.314462618 J/(mol·K)"),
        ("f‸(1);\n// Doubles\n// a number.\nfn f(x) { 2 * x }", "fn f(x) Doubles a number."),
        (r#"species("pho‸sgene")"#, "COCl2(g) gas, 98.91"),
        ("equilibrate(f, 1, P, #{io‸ns: true})", "ions: bool"),
    ] {
        let hover = ask(&known, text, |analysis, cursor| analysis.hover(cursor)).expect(text);
        let found = format!("{} {}", hover.parts[0].heading, hover.parts[0].summary);
        assert!(found.starts_with(expected), "{text}\ngave {found}");
    }
}

#[test]
fn a_definition_is_the_declaration_in_scope() {
    // `§` marks the definition.
    for text in [
        "let x = 1; let §x = 2; { let x = 3; } x",
        "let §x = 1; let x = x‸ + 1;",
        "let x = 1; [1].map(|§x| x‸)",
        "let x = 1; fn f(§x) { x‸ }",
        "§f(x) = x; f‸(1)",
        "§n = 1; 5 kJ/n",
        "for (a, §b) in c { b‸ }",
        "fn f(a) {} fn §f(a, b) {} f‸(1, 2)",
    ] {
        let marked = text.replace('§', "");
        let found = ask(&Known::default(), &marked, |analysis, cursor| analysis.definition(cursor));
        assert_eq!(found.map(|found| found.span.start), text.find('§'), "{text}");
    }
}

#[test]
fn each_token_has_its_role() {
    let text = r#"let α = f(2.K, #{a: "b"}).c] // d"#;
    let roles = ask(&Known::default(), text, |analysis, _| analysis.highlight());
    let roles: Vec<_> = roles.into_iter().map(|(span, role)| (&text[span], role)).collect();
    let expected = [
        ("let", Role::Keyword),
        ("f", Role::Function),
        ("2", Role::Number),
        ("K", Role::Unit),
        ("a", Role::Label),
        (r#""b""#, Role::Text),
        ("]", Role::Error),
        ("// d", Role::Comment),
    ];
    assert_eq!(roles, expected);
}

#[test]
fn the_notation_has_its_roles() {
    let text = "f(x) = 3 cm^3 * 50% to mL; N2 + 3 H2 = 2 NH3";
    let roles = ask(&Known::default(), text, |analysis, _| analysis.highlight());
    let roles: Vec<_> = roles.into_iter().map(|(span, role)| (&text[span], role)).collect();
    let expected = [
        ("f", Role::Function),
        ("3", Role::Number),
        ("cm^3", Role::Unit),
        ("50", Role::Number),
        ("%", Role::Unit),
        ("to", Role::Keyword),
        ("mL", Role::Unit),
        ("N2 + 3 H2 = 2 NH3", Role::Text),
    ];
    assert_eq!(roles, expected);
}

#[test]
fn brackets_match_across_texts_and_comments() {
    let pair = |text| ask(&Known::default(), text, |a, cursor| a.matching_bracket(cursor));
    assert_eq!(pair(r#"f(")" /* ) */)"#), Some([1..2, 13..14]));
    assert_eq!(pair("‸#{a: [1]}"), Some([0..2, 8..9]));
    assert_eq!([pair("(1]"), pair("(1"), pair("(1) ")], [None, None, None]);
}
