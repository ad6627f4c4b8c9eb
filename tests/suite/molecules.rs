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

#[test]
fn a_built_in_molecule_has_the_databases_enthalpy_of_formation() {
    for name in ["BBr", "BCl", "CO", "Cl2", "OH"] {
        let script = format!(r#"diatomic("{name}").h(298.15) - species("{name}(g)").h(298.15)"#);
        assert!(number(&script).abs() < 1e-6, "{name}");
    }
    // JANAF, for another model, and for an isotope that has no row of its own.
    assert_gives(r#"diatomic("CO", #{model: "harmonic"}).h(298.15)"#, -110_530.0, 2e-4);
    assert_gives(r#"diatomic("DCl").h(298.15)"#, -93_350.0, 3e-3);
}

#[test]
fn partition_functions_match_closed_forms() {
    let setup = r#"let q = molecule("CO", #{frequencies: [200], rotational: 1.93, hf: 0})
        .partition(300, 2.bar);"#;
    let kt = 300.0 / 1.438_776_877;
    assert_gives(&format!("{setup} q.vibrational"), 1.0 / (1.0 - f64::exp(-200.0 / kt)), 1e-8);
    assert_gives(&format!("{setup} q.rotational"), kt / 1.93 + 1.0 / 3.0, 1e-5);
    let thermal = 1.380_649e-23 * 300.0;
    let per_area =
        std::f64::consts::TAU * 28.0101 * 1.660_539_07e-27 * thermal / 6.626_070_15e-34_f64.powi(2);
    assert_gives(&format!("{setup} q.translational"), per_area.powf(1.5) * thermal / 2e5, 1e-4);
}

#[test]
fn two_levels_follow_schottky() {
    // The levels are 300 K apart, out of order, and start at 600 K.
    let of = |call: &str| format!("energy_levels([[900.K, 3], [600.K, 1]]).{call}");
    let (r, upper) = (8.314_462_618, 3.0 / 1f64.exp());
    let share = upper / (1.0 + upper);
    assert_gives(&of("q(300)"), (1.0 + upper) * (-2f64).exp(), 1e-9);
    assert_gives(&of("populations(300)[0]"), share, 1e-9);
    assert_gives(&of("u(300)"), r * 300.0 * (2.0 + share), 1e-9);
    assert_gives(&of("s(300)"), r * (upper.ln_1p() + share), 1e-9);
    assert_gives(&of("cv(300)"), r * share * (1.0 - share), 1e-9);
    assert!(error(&of("q(0.1)")).contains("lowest level"));
    assert!(error("energy_levels([])").contains("no levels"));
}
