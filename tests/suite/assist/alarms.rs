//! Nothing that runs is reported.

use std::fs;
use std::path::Path;

use gibbs::assist::{Analysis, Known};
use gibbs::report::Output;
use gibbs::script::Input;
use gibbs::script::catalogue::catalogue;
use gibbs::script::examples::EXAMPLES;

use super::{after, messages};
use crate::support::{text_of, with_session};

fn assert_clean(inputs: impl IntoIterator<Item = Input>) {
    let known = Known::default();
    let alarms = |input: Input| {
        let name = input.file.clone().unwrap_or_else(|| input.text.chars().take(200).collect());
        messages(&input, &known).into_iter().map(move |message| format!("{name}\n  {message}"))
    };
    let alarms: Vec<_> = inputs.into_iter().flat_map(alarms).collect();
    assert!(alarms.is_empty(), "{}", alarms.join("\n"));
}

#[test]
fn none_in_the_bundled_scripts() {
    for example in EXAMPLES {
        let (input, known) = (Input::example(example), Known::default());
        assert_eq!(Analysis::new(&input, &known).diagnostics(None), [], "{}", example.name);
    }
}

#[test]
fn none_in_the_examples_of_the_catalogue() {
    assert_clean(catalogue().entries.iter().map(|entry| Input::typed(entry.example)));
}

#[test]
fn none_in_the_manual() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let pages = root.join("docs").read_dir().unwrap().map(|entry| entry.unwrap().path());
    let pages =
        pages.chain([root.join("README.md")]).filter(|page| !page.ends_with("reference.md"));
    for page in pages.filter_map(|page| fs::read_to_string(page).ok()) {
        let (folder, mut code) = (tempfile::tempdir().unwrap(), Vec::new());
        for block in page.split("\n```").skip(1).step_by(2) {
            let (fence, body) = block.split_once('\n').unwrap_or_default();
            if let Some((_, name)) = fence.split_once(' ') {
                fs::write(folder.path().join(name), body).unwrap();
            } else if fence == "rhai" {
                code.extend(body.lines().filter(|line| !line.contains("// → error")));
            }
        }
        assert_clean([Input { folder: folder.path().into(), ..Input::typed(&code.join("\n")) }]);
    }
}

const UNUSUAL: &[&str] = &[
    r#"let x = species("CO"); let x = x.molar_mass; x.si"#,
    r#"let x = 1; { let x = species("CO"); x.cp(300); } x.K"#,
    r#"let r = (); for i in 0..2 { if r != () { r.cp(300); } r = species("CO"); }"#,
    r#"let r = 1; let f = || r.cp(300); r = species("CO"); f.call()"#,
    r#"let a = [1]; a.push(species("CO")); a[1].cp(300)"#,
    r#"fn turn() { this = species("CO"); } let x = 1; x.turn(); x.cp(300)"#,
    r#"fn species(x) { #{cpp: x} } species("nothing").cpp"#,
    "let m = #{f: |x| x + 1, k: 2}; m.f(m.k)",
    r#"let m = #{}; m["g"] = |x| x; m.h = || 1; m.g(1) + m.h()"#,
    "let m = #{dh: || #{a: 1}}; [m].map(|o| o.dh().a)",
    "fn twice() { this * 2 } let x = 2; x.twice()",
    "fn int.half() { this / 2 } let x = 4; x.half()",
    "fn square(x) { x^2 } [1, 2].map(square)",
    "later(1); fn later(x) { x * pi }",
    "const K = 2; fn f() { global::K } f()",
    "fn f() { y } let y = 1; f!()",
    r#"if is_def_var("z") { z }"#,
    "4.sqrt() + [1, 2].sum() + len([1]) + (2.5).round()",
    r#"alpha(reaction("N2O4 = 2 NO2"), 300, 1.atm) + "CO".species().molar_mass.si"#,
    "for (x, i) in [1, 2] { x + i; } for x in if true { [1] } else { [2] } { x; }",
    "let i = 0; do { let j = i; i = j + 1; } while i < 2; loop { break; }",
    r#"try { species("nothing") } catch (problem) { print(problem) }"#,
    "switch 2 { 1 | 2 => 0, 3..5 if true => 1, _ => 2 }",
    "let a = 1; let b = 2; let c = 4; (a | b | c) > 0 || false",
    "let add = |a, b| |c| a + b + c; add.call(1, 2).call(3) + add.curry(1).call(2).call(3)",
    r#"let n = (); n?.foo; let a = [species("CO")]; a?[0].name; 1 !in [2]"#,
    r#"let x = 1; `${x}, ${let y = x; y}.${`"${x}`} let z(`"#,
    "let a = 1\nlet b = a\n[a, b].len",
    "let a = 1\nlet b = 2\n-b",
    "let f = |x| x\n  + x; f.call(1)",
    "1 + 1\nans * 2",
    "let t = timestamp(); t.elapsed + type_of(t).len + (0..3).start + 'a'.to_int()",
    r#"let t = table("T", [1, 2]); t.T.len + t["T"][0]"#,
    "sqrt(4).K + (1.atm / 1.bar).K",
    r#"fn f(Ts) { equilibrate("N2", Ts, 1.atm).columns } f([300, 400])"#,
    "export let a = 1; let b = 2; export b as c;",
    r#"let z = maier_kelley("XeF4", #{s: 300}); reaction("XeF4 = Xe + 2 F2", [z]).dh(300)"#,
    r#"balance("XeF4 + H2 = Xe + HF"); molar_mass("XeF4")"#,
    "T = 25 °C; n = 2 mol; (n * R * T / 1 atm to L).value + 50%",
    "f(x) = x^2; g(x, y) = f(x) * y; g(2, 3) + solve(|x| f(x) - 2, 0, 2)",
    "h(T) = 2 * T; h(4).K",
    "fn apply(f, x) { f(x) } apply(|x| x, 1)",
    "rx = N2 + 3 H2 = 2 NH3\nrx.kp([300, 400] K).map(|k| k).len\n_ + 1",
    r#"fn f(Ts) { reaction("N2O4 = 2 NO2").kp(Ts).len } f([300])"#,
    "([1, 2] * 2).len + ([1, 2] atm to kPa).value.len + ln([1, 2]).len + (-[1]).len",
    "CaCO3(s)\nans.formula",
    "for i in 0..2 { y = i^2; print(y) }",
    "solve?",
    r#"fluid("R410A"); fluid("CO2", "Peng-Robinson")"#,
];

#[test]
fn none_in_unusual_code_that_runs() {
    for text in UNUSUAL {
        let outputs = with_session(|session| session.enter(text));
        let failed = outputs.iter().any(|output| matches!(output, Output::Error(_)));
        assert!(!failed, "{text}\n{}", text_of(&outputs));
    }
    assert_clean(UNUSUAL.iter().map(|text| Input::typed(text)));
}

#[test]
fn none_for_species_that_may_be_loaded() {
    let used = r#"reaction("FUEL + O2 = CO2 + H2O"); equilibrate("FUEL:1", 300, 1.atm)"#;
    assert_eq!(messages(&Input::typed(used), &Known::default()).len(), 2);
    let import = format!(r#"import "{}" as m"#, EXAMPLES[0].name);
    let loads = [r#"load_species("therm.dat")"#, &import];
    assert_clean(loads.map(|load| Input::typed(&format!("{load}; {used}"))));
}

#[test]
fn none_for_what_the_session_holds() {
    let known = after(
        r#"let z = maier_kelley("XeF4", #{s: 300}); let rx = reaction("XeF4 = Xe + 2 F2", [z]);
           let m = #{inner: #{run: || 1}}; fn f(x) { x }"#,
    );
    let text = r#"rx.alpha(300, 1.atm, "XeF4:1"); m.inner.run(); f(1); z = 1; z.K"#;
    assert_eq!(messages(&Input::typed(text), &known), [""; 0]);
}

#[test]
fn none_while_a_correct_line_is_typed() {
    let known = Known::default();
    for line in [
        r#"let rx = reaction("N2O4 = 2 NO2"); plot(|T| rx.alpha(T, 1.5.atm), 25.C, 4e2)"#,
        r#"equilibrate(#{CH4: 1, "H2O(l)": 2}, 300, 1.atm, #{hold: "HP", omit: ["CO"]}).x("H2")"#,
        "fn f(a, b) { if a >= b { a } else { b } } for (x, i) in [1, 2] { print(`${f(x, i)}`); }",
        "T = 25 °C; cp = 4.184 J/(g K); cp * 5 g * 10 K to kJ",
        "k(T) = 50% * exp(-50 kJ/mol / (R * T)); k(300 K)",
        "rx = N2 + 3 H2 <=> 2 NH3",
        "CaCO3(s) -> CaO(s) + CO2",
        "2 H2 + O2 = 2 H2O",
        r#"reaction("N2O4 = 2 NO2").alpha(300 K, [1, 2] bar)"#,
        "let g = |a, b| a * -b; /* note */ try { g.call(1, 2) } catch (e) { switch e { _ => 0 } }",
    ] {
        for (end, _) in line.char_indices() {
            let input = Input::typed(&line[..end]);
            assert_eq!(Analysis::new(&input, &known).diagnostics(Some(end)), [], "{}", input.text);
        }
    }
}
