//! The forms that only typed text has.

use gibbs::script::Input;
use gibbs::script::syntax::is_unfinished;

use super::{assert_gives, transcript};
use crate::support::{printed, text_of, with_session};

#[test]
fn a_new_name_needs_no_let() {
    assert_gives(&[
        ("x = 3\nx + 1", "4"),
        ("x = 3; x = x + 1; x", "4"),
        ("R = 2; R", "2"),
        ("s = 0; for i in 1..4 { y = i^2; s += y } s", "14"),
        ("5\n_ * 2", "10"),
    ]);
}

#[test]
fn a_bare_equation_is_a_reaction() {
    assert_gives(&[
        ("N2 + 3 H2 = 2 NH3\n_.coefficients", "[-1, -3, 2]"),
        ("rx = N2 + 3H2 ⇌ 2NH3; rx.coefficients", "[-1, -3, 2]"),
        ("rx = 1; rx = N2O4 = 2 NO2 // dimer\nrx.coefficients", "[-1, 2]"),
        ("let rx = H2 + 1/2 O2 -> H2O(l)\nrx.coefficients", "[-1, -0.5, 1]"),
        ("methane + oxygen <=> CO2 + H2O\n_.coefficients", "[-1, -2, 1, 2]"),
        ("Ca(OH)2(s) = CaO(s) + H2O\n_.coefficients", "[-1, 1, 1]"),
        ("CH2=CH2 + H2 = C2H6\n_.coefficients", "[-1, -1, 1]"),
    ]);
}

#[test]
fn text_that_could_be_either_is_an_equation_if_it_balances() {
    assert_gives(&[
        ("N2 = 2 N\n_.coefficients", "[-1, 2]"),
        ("H2O(l) = H2O(g)\n_.coefficients", "[-1, 1]"),
        ("N2 = 3 N; N2", "3 N"),
        ("let N2 = 0; N2 = 2 N; N2", "2 N"),
        ("N = 3; N2 = N; N2", "3"),
        ("P1 = 1 bar; P2 = P1; P2", "1 bar"),
        ("K = 1 K; K", "1 K"),
        ("C = 25 C; C", "25 °C"),
        ("C(s) = 2 * s; C(2)", "4"),
    ]);
}

#[test]
fn a_name_alone_is_a_species_unless_it_is_a_variable() {
    for name in ["H2O", "CaCO3(s)", "ethanol", "carbon dioxide", "water(l)", "2-propanol", "Na+"] {
        assert_eq!(printed(name), printed(&format!("species({name:?})")));
    }
    assert_gives(&[("let water = 2; water", "2"), ("CO = 1\nCO", "1")]);
}

#[test]
fn a_question_mark_asks_for_help() {
    for (short, long) in [
        ("alpha?", r#"help("alpha")"#),
        ("?alpha", r#"help("alpha")"#),
        ("?", "help()"),
        ("rx = N2O4 = 2 NO2; rx?", r#"help("Reaction")"#),
        ("rx = N2O4 = 2 NO2; rx.alpha?", r#"help("alpha")"#),
        ("T = 300 K; T?", r#"help("units")"#),
        (r#"name = "solve"; name?"#, r#"help("text")"#),
        ("H2O?", r#"help("Species")"#),
    ] {
        assert_eq!(printed(short), printed(long), "{short}");
    }
}

#[test]
fn earlier_inputs_decide_how_a_line_is_read() {
    with_session(|session| {
        for text in ["n = 2", "f(x) = n * x", "n = 3", "CO = 5"] {
            assert_eq!(session.enter(text), []);
        }
        assert_eq!(text_of(&session.enter("6 kJ/n * f(1)")), "6 kJ");
        assert_eq!(text_of(&session.enter("CO")), "5");
        session.enter("xs = [2, 4]; g(x) = x / xs[0]");
        assert_eq!(text_of(&session.enter("xs.map(g)")), "[1, 2]");
    });
}

#[test]
fn a_line_that_ends_in_the_notation_is_complete() {
    for text in ["50%", "Na+", "Cl-", "H2O = H+ + OH-", "rx?", "25 °C", "12 in"] {
        assert!(!is_unfinished(text), "{text}");
    }
    for text in ["f(x) =", "x =", "N2 + 3 H2 =", "5 J/(mol", "5 kJ/", "rx."] {
        assert!(is_unfinished(text), "{text}");
    }
}

#[test]
fn mistakes_at_the_prompt_and_its_forms_in_a_script() {
    let typed = ["N2O4 = 2 NO3", "P2 = P1", "H2O.cp(300 K)", "_", "for x in [1] { totl = x }"];
    let scripts = ["x = 3;", "let rx = N2 + 3 H2 = 2 NH3;", "H2O(l) = H2O(g);", "show(_);", "rx?"];
    let scripts = scripts.map(|text| Input::script("a.rhai".as_ref(), text));
    insta::assert_snapshot!(transcript(typed.map(Input::typed).into_iter().chain(scripts)));
}
