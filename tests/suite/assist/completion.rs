//! What is offered at the cursor.

use std::collections::HashSet;
use std::fs;

use gibbs::assist::{Analysis, Known, complete_path};
use gibbs::script::Input;
use gibbs::script::catalogue::{Kind, catalogue};

use super::{after, ask};

fn labels(known: &Known, marked: &str) -> Vec<String> {
    let items = ask(known, marked, |analysis, cursor| analysis.complete(cursor)).items;
    assert!(
        items.iter().all(|item| !item.detail.is_empty() && !item.summary.is_empty()),
        "{marked}"
    );
    items.into_iter().map(|item| item.label).collect()
}

/// The text with the first item put in.
fn completed(known: &Known, marked: &str) -> String {
    let found = ask(known, marked, |analysis, cursor| analysis.complete(cursor));
    let mut text = marked.replace('‸', "");
    let first = found.items.first().unwrap_or_else(|| panic!("nothing for {marked}"));
    text.replace_range(found.span, &first.insert);
    text
}

fn session() -> Known {
    after(
        r#"let rx = reaction("N2O4 = 2 NO2"); let ΔH = rx.dh(300); let all = rx.species;
           let t = table("T", [1]).col("yield", [2]); let m = #{depth: 1}; fn twice(x) { 2 * x }"#,
    )
}

#[test]
fn a_dot_offers_the_members_of_what_is_before_it() {
    let known = session();
    let members = catalogue().members("Reaction").map(|entry| entry.name);
    let mut seen = HashSet::new();
    let expected: Vec<_> = members.filter(|name| seen.insert(*name)).collect();
    for text in ["rx.", r#"reaction("A = B")."#, "let r = (rx)\nr\n  .", "plot(|T| rx.‸, 1, 2)"] {
        assert_eq!(labels(&known, text), expected, "{text}");
    }
    for text in ["rx.dh(300).", "ΔH.", "(ΔH / 2).", "R.", r#"param("P", 1.atm)."#] {
        assert_eq!(labels(&known, text), ["si", "value", "unit", "to"], "{text}");
    }
}

#[test]
fn the_best_item_is_the_one_meant() {
    let known = session();
    for (typed, meant) in [
        ("rx.al", "rx.alpha("),
        ("rx.al‸(1)", "rx.alpha(1)"),
        ("rx.for_al", "rx.t_for_alpha("),
        ("all[0].mol", "all[0].molar_mass"),
        ("all.map(|s| s.for", "all.map(|s| s.formula"),
        ("for s in rx.species { s.c", "for s in rx.species { s.cp("),
        ("all.fil", "all.filter("),
        ("|T| equilibrate(f, T, p).n", "|T| equilibrate(f, T, p).n("),
        ("m.d", "m.depth"),
        ("1 + Δ", "1 + ΔH"),
        ("twi", "twice("),
        ("let yield_1 = 1; `${yi", "let yield_1 = 1; `${yield_1"),
        ("fn f(rxn) { rx", "fn f(rxn) { rxn"),
        ("2.5.at", "2.5.atm"),
        ("25.", "25.K"),
        ("25 ", "25 K"),
        ("1 at", "1 atm"),
        ("25 degC", "25 °C"),
        ("5 kJ/mo", "5 kJ/mol"),
        ("4.2 J/(g K‸)", "4.2 J/(g K)"),
        ("5 kJ/ΔH‸ + 1", "5 kJ/ΔH + 1"),
        ("1 atm t", "1 atm to "),
        ("ΔH t", "ΔH to "),
        ("1 atm to ", "1 atm to Pa"),
        ("(1 atm).v", "(1 atm).value"),
        ("phosg", "phosgene"),
        ("CO + Cl2 = phosg", "CO + Cl2 = phosgene"),
        ("r = H2 + Cl2 = 2 HCl\nr.al", "r = H2 + Cl2 = 2 HCl\nr.alpha("),
        (r"rx.dh(\alp", "rx.dh(α"),
        (r#"t.col("\Del"#, r#"t.col("Δ"#),
        (r#"species("phosg"#, r#"species("phosgene"#),
        (r#"reaction("CO + 0.5O2 = CO2‸")"#, r#"reaction("CO + 0.5O2 = CO2")"#),
        (r#"reaction("CO + Cl2 ⇌ 2 phosg"#, r#"reaction("CO + Cl2 ⇌ 2 phosgene"#),
        (r#"rx.alpha(1, 1.atm, "N2:1, argo"#, r#"rx.alpha(1, 1.atm, "N2:1, argon"#),
        ("equilibrate(#{N2: 1, argo", "equilibrate(#{N2: 1, argon: "),
        ("equilibrate(f, 1, p, #{ho", "equilibrate(f, 1, p, #{hold: "),
        (r#"equilibrate(f, 1, p, #{hold: "H"#, r#"equilibrate(f, 1, p, #{hold: "HP"#),
        (r#"equilibrate(f, 1, p, #{omit: ["ozo"#, r#"equilibrate(f, 1, p, #{omit: ["ozone"#),
        (r#"diatomic("CO", #{model: "mo"#, r#"diatomic("CO", #{model: "morse"#),
        (r#"fluid("ammon"#, r#"fluid("ammonia"#),
        (r#"fluid("CO2", "sr"#, r#"fluid("CO2", "srk"#),
        (r#"fluid("CO2").critical.rho_"#, r#"fluid("CO2").critical.rho_mass"#),
        (r#"mixture(["water", "ethano"#, r#"mixture(["water", "ethanol"#),
        (r#"ΔH.to("kJ/mo"#, r#"ΔH.to("kJ/mol"#),
        (r#"t["y"#, r#"t["yield"#),
        (r#"plot(t, "T", ["y"#, r#"plot(t, "T", ["yield"#),
        (r#"plot(table("x", a).col("size", b), "s"#, r#"plot(table("x", a).col("size", b), "size"#),
    ] {
        assert_eq!(completed(&known, typed), meant);
    }
}

#[test]
fn nothing_is_offered_where_no_name_fits() {
    let known = session();
    for text in ["// rx.", "/* rx.‸ */", r#"print("rx."#, "let r", "12", "f(|r", "`a r", r#""a\n"#]
    {
        assert_eq!(labels(&known, text), [""; 0], "{text}");
    }
    assert_eq!(labels(&known, r#"equilibrate("CH4:1"#), [""; 0]);
    assert!(!labels(&known, "fn f() { r").contains(&"rx".to_owned()));
    assert!(!labels(&known, r#"equilibrate(f, 1, p, #{hold: "HP", "#).contains(&"hold".to_owned()));
}

/// An example calls its function as users would, so the receiver's type must be found there.
#[test]
fn every_name_is_offered_in_its_example() {
    let known = Known::default();
    let for_any_type = labels(&known, "unknown.");
    for entry in catalogue().entries.iter().filter(|e| !matches!(e.kind, Kind::Unit | Kind::Index))
    {
        let written =
            if entry.receiver.is_some() { format!(".{}", entry.name) } else { entry.name.into() };
        let is_offered = |(start, _)| {
            let offered =
                labels(&known, &entry.example[..start + written.len() - entry.name.len()]);
            offered.iter().any(|label| label == entry.name) && offered != for_any_type
        };
        assert!(entry.example.match_indices(&written).any(is_offered), "{}", entry.signature());
    }
}

#[test]
fn a_session_remembers_the_functions_of_its_imports() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("lib.rhai");
    fs::write(&file, "fn twice(x) { 2 * x }").unwrap();
    let known = after(&format!("import {file:?} as tools;"));
    assert_eq!(completed(&known, "too"), "tools::");
    assert_eq!(completed(&known, "tools::"), "tools::twice(");
}

#[test]
fn paths_and_imports_come_from_the_folder_of_the_script() {
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir(folder.path().join("data")).unwrap();
    for name in ["data/run.csv", "data/.hidden", "lib.rhai"] {
        fs::write(folder.path().join(name), "// Doubles.\nfn twice(x) { 2 * x }").unwrap();
    }
    let inserts = |text: &str| {
        let (input, known) = (Input::script(&folder.path().join("a.rhai"), text), Known::default());
        let items = Analysis::new(&input, &known).complete(text.len()).items;
        items.into_iter().map(|item| item.insert).collect::<Vec<_>>()
    };
    assert_eq!(inserts(r#"read_table("da"#), ["data/"]);
    assert_eq!(inserts(r#"read_table("data/"#), ["run.csv"]);
    assert_eq!(inserts(r#"import "lib"#)[0], "lib");
    assert_eq!(inserts(r#"import "lib" as m; m::"#), ["twice("]);
    assert_eq!(complete_path("data/r", folder.path())[0].insert, "data/run.csv");
}
