//! Quantities, percentages, `to` and definitions. The values follow from the units' definitions.

use gibbs::script::Input;

use super::{assert_gives, transcript};

#[test]
fn a_unit_follows_its_number() {
    assert_gives(&[
        ("800K", "800 K"),
        ("-20 °C to K", "253.15 K"),
        ("- 40 °F to °C", "-40 °C"),
        ("25℃ to K", "298.15 K"),
        ("25\u{a0}°C", "25 °C"),
        ("1.5e5 Pa to bar", "1.5 bar"),
        ("2eV", "2 eV"),
        ("0bar", "0 bar"),
        ("0b11 K", "3 K"),
        ("3 cm^3 to mL", "3 mL"),
        ("3 cm³ to mL", "3 mL"),
        ("2990 cm-1 to 1/m", "299000 m⁻¹"),
        ("300 K-1 K", "299 K"),
        ("4 m^(1/2) * 1 m^0.5", "4 m"),
        ("1 kJ/(mol K) == 1000 J·mol^-1·K^-1", "true"),
        ("1 J/mol/K == 1 J/mol.K", "true"),
        ("2 L*bar/(mol*K) to J/mol K", "200 J/(mol·K)"),
        ("[300, 400] K", "[300 K, 400 K]"),
        ("[-40] °C to °F", "[-40 °F]"),
        ("(1 + 2) kg", "3 kg"),
        ("12 in to cm", "30.48 cm"),
        ("2 km.si", "2000"),
        ("`${2 kg to g}`", "2000 g"),
        ("4 J/g°C to J/(kg K)", "4000 J/(kg·K)"),
        ("20 °C + 9 Δ°F", "25 °C"),
        ("1 atm to \"kPa\" to Pa", "101325 Pa"),
        ("[1 m].map(|x| x to cm)", "[100 cm]"),
    ]);
}

#[test]
fn a_unit_binds_tightly_and_to_loosely() {
    assert_gives(&[
        ("(1 / 2 K).si", "0.5"),
        ("-2 m^2", "-2 m²"),
        ("(6 J/mol / 3 J/mol)^2", "4"),
        ("6 kJ/2", "3 kJ"),
        ("6 kJ/(2 mol) to kJ/mol", "3 kJ/mol"),
        ("6 kJ/sqrt(4)", "3 kJ"),
        ("1 bar + 1 bar to kPa", "200 kPa"),
        ("if 1 atm > 1 bar { 1 } else { 0 }", "1"),
    ]);
}

#[test]
fn a_variable_ends_a_unit_only_where_it_is_in_scope() {
    assert_gives(&[
        ("let K = 2; K * 800 K", "1600 K"),
        ("let K = 2; 5 J/(mol K)", "5 J/(mol·K)"),
        ("let n = 2; 5 kJ/n", "2.5 kJ"),
        ("let n = 2; 6 kJ/(n + 1)", "2 kJ"),
        ("let V1 = 2; 6 L/V1", "3 L"),
        ("let M = 2; 10 g / M", "5 g"),
        ("let M = 2; 10 g/(M)", "10 g/M"),
        ("{ let s = 2; } 3 m/s", "3 m/s"),
        ("let s = 2; fn f() { 3 m/s } f()", "3 m/s"),
        ("h(T) = T; 3 kg/h", "3 kg/h"),
        ("(2 mol*R).si / R.si", "2"),
        ("f(n) = 6 kJ/n; f(3)", "2 kJ"),
    ]);
}

#[test]
fn a_percentage_has_no_operand_after_it() {
    assert_gives(&[
        ("50%", "0.5"),
        ("50 %", "0.5"),
        ("-0.1% == -0.001", "true"),
        ("50% * 4", "2"),
        ("50%==0.5", "true"),
        ("1 - 30%", "0.7"),
        ("100% - 30% - 20%", "0.5"),
        ("100 % - 30 %", "0.7"),
        ("100% - 2 * (30%)", "0.4"),
        ("[1%, 50%]", "[0.01, 0.5]"),
        ("[1, 50]%", "[0.01, 0.5]"),
        ("if 0.6 > 50% { 1 } else { 0 }", "1"),
        ("let x = 50%\nx * 4", "2"),
        ("x = 50%\ny = 4\nx * y", "2"),
    ]);
}

#[test]
fn a_definition_is_a_closure_that_is_called_by_name() {
    assert_gives(&[
        ("f(x) = x^2; f(3)", "9"),
        ("f() = 1; g(a, b,) = a - b; g(3, f(),)", "2"),
        ("let a = 1; f(x) = a * x; a = 2; f(3)", "6"),
        ("f(x) = x^2 - 4; solve(f, 0, 5)", "2"),
        ("f(n) = if n < 2 { 1 } else { n * f(n - 1) }; f(5)", "120"),
        ("f(x) = if x > 0 { 1 } else { 2 } + 10; f(1)", "11"),
        ("let c = 4; c(T) = c * T; c(2)", "8"),
        ("h(T) = 2 * T; g(T, P) = h(T) * P; g(2, 3)", "12"),
        ("k(T) = T to °C; k(300 K)", "26.85 °C"),
        ("let xs = [2, 4]; f(x) = x / xs[0]; xs.map(f)", "[1, 2]"),
        ("fn twice(f, x) { f(f(x)) } twice(|x| x + 1, 0)", "2"),
        ("fn f(x) { 1 } let f = |x| 2; f(0)", "1"),
        ("fn f(x, y) { 1 } let f = |x| 2; f(0)", "2"),
    ]);
}

/// Each of these ran in version 0.1.0, and comes close to the notation.
#[test]
fn plain_rhai_keeps_its_meaning() {
    assert_gives(&[
        ("7%3", "1"),
        ("7 % -3", "1"),
        ("let to = 4; 7 % to", "3"),
        ("let to = 4; let K = 1; [7\n% to, K]", "[3, 1]"),
        ("if 1 == 7 % { 3 } { 1 } else { 0 }", "1"),
        ("3 in [1, 3]", "true"),
        ("let K = 2\n5\nK", "2"),
        ("let K = 2\n5\n;ans", "5"),
        ("let a·b = 2; a·b", "2"),
        ("let push = 1; let a = [1]; push(a, 2); a", "[1, 2]"),
        ("let push = |a, b| 0; let a = [1]; push(a, 2); a", "[1, 2]"),
        ("let species = [\"CO\"]; let f = |s| species(s).formula; species.map(f)", "[\"CO\"]"),
        ("let N2 = 1; let N = 3; N2 = 2 * N; N2", "6"),
        ("let H = [0, 0]; let C = 1; H[C + 0] = C; H", "[0, 1]"),
        ("fn CO(s) { s } let s = 2; CO(s)", "2"),
        ("let s = 0; cos(s)", "1"),
        ("let m = \"\"; try { y = 1; y } catch (e) { m = \"caught\" } m", "caught"),
        ("switch 5 { 1 => 0, _ => 1 }", "1"),
        ("fn f() { 1 }\nfn f() { 2 }\nf()", "2"),
        ("let a = 5; a\n- 2", "3"),
        ("-20.C.si", "253.15"),
        ("-2 ** 1 << 2", "-8"),
    ]);
}

#[test]
fn signs_line_ends_and_cases_are_read_as_elsewhere() {
    assert_gives(&[
        ("let a = [3]; -a?[0]^2", "-9"),
        ("-+2^2", "-4"),
        ("-if true { 2 } else { 3 }^2", "-4"),
        ("switch 1 { 1 => -40.C }", "-40 °C"),
        ("if true { } -40.C", "-40 °C"),
        ("// note\r10^3", "1000"),
        ("let a = 2\ra^3\r", "8"),
        ("\"a\\\r\n b\".len + 2^3", "10"),
        ("let xs = [1, 2]\nxs.map(|x| x / xs[1])", "[0.5, 1]"),
        ("let a = 2\nlet b = a\n  * 3\nb", "6"),
        ("let a = 2\nif a > 1\n  && a < 3 { 1 } else { 0 }", "1"),
        ("switch 2.0 { 2 => \"two\", _ => \"other\" }", "two"),
        ("switch 4/2 { 2.0 => \"two\", _ => \"other\" }", "two"),
        ("switch 0 K { 0 => \"zero\", _ => \"other\" }", "zero"),
    ]);
}

#[test]
fn errors_point_at_what_was_typed() {
    let mistakes = [
        "2 R",
        "2 T",
        "2 N2",
        "3 kpa",
        "5 kJ/mool",
        "let M = 2; 10 g/M",
        "8.314 J/mol K",
        "760 mm Hg",
        "5 kJ / mol",
        "0.5/s",
        "10^5 Pa",
        "let x = 1; x K",
        "1 atm in kPa",
        "1 atm -> kPa",
        "1 atm to K",
        "1 atm to kPa * 2",
        "5 mol%",
        "101 325 Pa",
        "1,5 bar",
        "for i in 1 to 5 { }",
        "5 kJ/mol + 50% * linspase(1)",
        "f(x) = 2 K / x; f(0)",
        "f(x) = ;",
        "f(x) = x; f(1, 2)",
        "let n = 2; n(3)",
        "g(x) = f(x); f(x) = x; g(1)",
        "switch 350 K { 300..400 => 1 }",
        "switch 3 K { 3 K => 1 }",
        "// a\r1 +\r\n  b",
    ];
    insta::assert_snapshot!(transcript(mistakes.into_iter().map(Input::typed)));
}

#[test]
fn doubtful_forms_show_both_spellings() {
    let doubts = [
        "50% + 1",
        "7%\n3",
        "1/2 mol",
        "3 cm ^ 3",
        "let m = 1; let g = 2; 10 J/(m*g)",
        "-2.exp()",
        "exp(x) = 2; exp(0)",
        "fraction(pH) = 2; fraction(0.5)",
        "fn f(x) { 1 } f(x) = 2; f(0)",
        "let a = 1\nlet b = 5\n + 3",
    ];
    insta::assert_snapshot!(transcript(doubts.into_iter().map(Input::typed)));
}
