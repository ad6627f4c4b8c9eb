//! What the workbench reads from the tree.

use gibbs::script::Input;
use gibbs::script::syntax::{StatementKind, Tree};

#[test]
fn statements_have_their_kinds_and_ends() {
    let input = Input::typed("a = 1; a += 1\nf(x) = x\nfn g(x, y) { x } show(a)\nif a > 1 { _ }");
    let tree = Tree::of(&input);
    let statements = tree.statements();
    let found = statements
        .iter()
        .map(|one| (&input.text[one.span.start..one.end], one.kind, one.ends_part));
    let expected = [
        ("a = 1;", StatementKind::Let("a"), false),
        ("a += 1", StatementKind::Assignment(Some("a")), true),
        ("f(x) = x", StatementKind::Definition("f"), true),
        ("fn g(x, y) { x }", StatementKind::Function { name: "g", arity: 2 }, false),
        ("show(a)", StatementKind::Effect, true),
        ("if a > 1 { _ }", StatementKind::Value, true),
    ];
    assert_eq!(found.collect::<Vec<_>>(), expected);
}

#[test]
fn the_forms_of_the_prompt_are_spelt_out_for_a_script() {
    let input = Input::typed("T = 25 °C\nrx = N2O4 = 2 NO2\nH2O(l)\n_.cp(T)\nrx?\nalpha?\nT = 5 K");
    let tree = Tree::of(&input);
    let code: Vec<_> = tree.statements().iter().map(|one| tree.script_code(one)).collect();
    let expected = [
        "let T = 25 °C",
        r#"let rx = reaction("N2O4 = 2 NO2")"#,
        r#"species("H2O(l)")"#,
        "ans.cp(T)",
        "help(type_of(rx))",
        r#"help("alpha")"#,
        "T = 5 K",
    ];
    assert_eq!(code, expected);
}

#[test]
fn prose_is_at_the_margin_and_between_statements() {
    let input =
        Input::typed("#!/bin/gibbs\n// one\nlet a = [ // two\n// three\n];\n  // four\n/* five */");
    let comments = Tree::of(&input).margin_comments().into_iter().map(|span| &input.text[span]);
    assert_eq!(comments.collect::<Vec<_>>(), ["// one", "/* five */"]);
}
