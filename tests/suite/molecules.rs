//! Molecules and pair potentials as scripts use them.

use crate::support::{error, number, printed};

#[track_caller]
fn assert_gives(script: &str, expected: f64, rtol: f64) {
    let found = number(script);
    assert!((found / expected - 1.0).abs() <= rtol, "{script}\ngave {found}, not {expected}");
}

#[test]
fn an_energy_may_be_in_any_unit() {
    // 1,000 cm⁻¹, by the CODATA conversion factors. The lowest harmonic level is half of it.
    let units =
        ["1000 cm^-1", "0.1239841984 eV", "11.96265657 kJ/mol", "29979.2458 GHz", "1438.776877 K"];
    for we in units {
        let script =
            format!(r#"diatomic("CO", #{{model: "harmonic", we: qty("{we}")}}).levels()[0]"#);
        assert_gives(&script, 500.0, 1e-8);
    }
}

#[test]
fn the_parts_add_up_to_the_whole() {
    let setup = r#"let no = diatomic("NO"); let parts = no.parts(2000);
        let sum = |name| parts[name].reduce(|sum, x| sum + x.si, 0); let h0 = no.h(1e-9).si;"#;
    for name in ["Cp", "Cv", "S", "H", "U", "G", "A"] {
        let zero = if name.starts_with(['C', 'S']) { "0" } else { "h0" };
        let whole = format!("no.{}(2000).si", name.to_lowercase());
        assert_gives(&format!(r#"{setup} (sum.call("{name}") + {zero}) / {whole}"#), 1.0, 1e-10);
    }
}

#[test]
fn own_masses_reach_the_molar_mass() {
    let heavy = r#"diatomic("CO", #{method: "sum", masses: [13, qty(18, "g/mol")]})"#;
    assert_gives(&format!("{heavy}.molar_mass"), 0.031, 1e-12);
}

#[test]
fn a_well_rises_from_its_bottom_to_its_depth() {
    let setup = r#"let m = diatomic("HCl", #{method: "sum", de: 37243, re: 1.27});"#;
    assert_eq!(number(&format!("{setup} m.potential(1.27)")), 0.0);
    assert_gives(&format!("{setup} m.potential(50.angstrom).value"), 37243.0, 1e-12);
}

#[test]
fn isotope_exchange_has_its_measured_constant() {
    // Rittenberg, Bleakney and Urey (1934) found 3.28 at 298 K.
    let gases = r#"["H2", "D2", "HD"].map(|name| diatomic(name))"#;
    assert_gives(&format!(r#"reaction("H2 + D2 = 2 HD", {gases}).kp(298)"#), 3.28, 0.01);
}

#[test]
fn mistakes_are_explained() {
    let mistakes = [
        (r#"species("CO").levels()"#, "fitted data"),
        (r#"diatomic("HCl(l)")"#, "not a gas"),
        (r#"diatomic("NO+")"#, "is an ion"),
        (r#"diatomic("NO", #{electronic: [0, 2]})"#, "[energy, degeneracy]"),
        (r#"molecule("H2O")"#, "`rotational`"),
        ("sutherland(6).u(0.5)", "inside the core"),
        ("sutherland(6).state(300.K, 0.5)", "reduced units"),
        ("sutherland(6).state(2, 0).kappa", "zero density"),
        ("mie(6, 12)", "above m"),
    ];
    for (script, cause) in mistakes {
        assert!(error(script).contains(cause), "{script}\n{}", error(script));
    }
}

#[test]
fn a_bare_enthalpy_that_looks_like_kilojoules_is_questioned() {
    assert!(printed(r#"molecule("Na", #{hf: 107.5})"#).contains("taken as 107.5 J/mol"));
}
