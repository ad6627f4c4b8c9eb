//! Fluids as scripts use them.

use crate::support::{assert_close, error, number, printed, value};

const PROPANE: &str = r#"let f = fluid(#{tc: 369.83.K, pc: 42.48.bar, omega: 0.152}, "pr");"#;

/// IAPWS R6-95(2018), tables 7 and 8.
#[test]
fn a_state_is_given_by_any_pair_per_mole_or_per_mass() {
    for (pair, t) in [
        (r#"0.0999679423.MPa, qty(7.94488271, "kJ/(kg K)")"#, 500.0),
        (r#"0.0999679423.MPa, qty(7.94488271, "kJ/(kg K)") * w.molar_mass"#, 500.0),
        (r#"16.9082693.MPa, qty(2000, "kJ/kg")"#, 625.0),
        (r#"16.9082693.MPa, qty(36, "kJ/mol")"#, 625.0),
    ] {
        let found = number(&format!(r#"let w = fluid("water"); w.state({pair}).T"#));
        assert!((found / t - 1.0).abs() < 1e-7, "{pair}: {found}");
    }
    for density in ["d", "1 / d", "d / w.molar_mass", "w.molar_mass / d"] {
        let setup = r#"let w = fluid("water"); let d = qty(0.435, "kg/m3");"#;
        let found = number(&format!("{setup} w.state(500, {density}).P"));
        assert!((found / 99_967.942_3 - 1.0).abs() < 1e-8, "{density}: {found}");
        let state = format!("{setup} let s = w.state(500, {density});");
        assert!((number(&format!("{state} s.v_mass * d * s.v * s.rho")) - 1.0).abs() < 1e-12);
    }
}

#[test]
fn noble_gases_stay_within_their_stated_error_in_z() {
    for (name, coldest) in [("argon", 200), ("krypton", 231), ("xenon", 319)] {
        for (model, limit) in [("sutherland", 0.015), ("mie", 0.005)] {
            let mean = number(&format!(
                r#"let sum = 0;
                for T in linspace({coldest}, 700, 7) {{ for P in linspace(1.MPa, 100.MPa, 9) {{
                    let z = fluid("{name}", "{model}").state(T, P).z;
                    sum += abs(z / fluid("{name}").state(T, P).z - 1);
                }} }}
                sum / 63"#
            ));
            assert!(mean < limit, "{name}, {model}: {mean}");
        }
    }
}

#[test]
fn a_potential_gives_the_same_fluid_in_real_and_reduced_units() {
    let script = "let f = fluid(sutherland(6), #{sigma: 3.angstrom, epsilon: kB * 100.K});
        f.state(200, 0.5 / (NA * 3.angstrom^3)).z / sutherland(6).state(2, 0.5).z";
    assert!((number(script) - 1.0).abs() < 1e-12);
}

#[test]
fn an_unknown_heat_capacity_warns_only_where_it_matters() {
    assert!(!printed(&format!("{PROPANE} f.state(300, 1.bar).z + f.hvap(300).si")).contains("Cp"));
    assert!(printed(&format!("{PROPANE} f.state(300, 1.bar).h")).contains("no ideal-gas Cp"));
}

#[test]
fn a_density_inside_the_dome_is_two_phase() {
    let wet = r#"fluid("CO2").state(20.C, qty(500, "kg/m3"))"#;
    assert_eq!(value(&format!("{wet}.phase")), "two-phase".into());
    assert!(error(&format!("{wet}.cp")).contains("two-phase"));
}

#[test]
fn mistakes_are_named() {
    for (script, words) in [
        (r#"fluid("water").state(300, 1e5)"#, "needs a unit"),
        (r#"fluid("water").state(300, qty(1, "kJ/kg"))"#, ".state(P, h)"),
        (r#"fluid("water").state(25, 1.bar)"#, "25 °C"),
        (r#"fluid("water").tsat(300.bar)"#, "critical"),
        (r#"fluid("water").critical.cv"#, "infinite"),
        (r#"fluid("water").saturated(400, 90)"#, "from 0"),
        (r#"fluid("water", "ideal").psat(300)"#, "does not condense"),
        (r#"fluid("water", "mie")"#, "argon, krypton and xenon"),
        (r#"fluid("water", "pengrob")"#, r#""pr""#),
        (r#"fluid("water", "vdw").state(300, qty(55, "mol/L"))"#, "close packing"),
        (r#"fluid("phosgene", "reference")"#, "no reference equation"),
        ("fluid(#{tc: 300, pc: 50.bar})", "omega"),
        ("fluid(lennard_jones(), #{sigma: 3.4, epsilon: 120})", "3.4 angstrom"),
        (&format!("{PROPANE} f.state(300, 1.bar).rho_mass"), "molar_mass"),
    ] {
        assert!(error(script).contains(words), "{script}: {}", error(script));
    }
}

#[test]
fn the_default_cubic_is_matched_to_the_liquid() {
    // CRC Handbook: densities at 20 °C, and normal boiling points.
    for (name, density, boils) in [("acetonitrile", 782.0, 354.8), ("1-butanol", 809.5, 390.8)] {
        let of = |call: &str| number(&format!(r#"fluid("{name}").{call}"#));
        assert_close(of("state(20.C, 1.atm).rho_mass"), density, 0.01);
        assert_close(of("tsat(1.atm)"), boils, 0.002);
    }
    assert!(printed(r#"fluid("acetic acid").hvap(391)"#).contains("dimers"));
    let quiet = r#"let f = fluid("acetic acid"); [f.psat(391), f.state(300, 1.bar).rho]"#;
    assert!(!printed(quiet).contains("warning"));
}

#[test]
fn derivatives_and_departures_follow_their_definitions() {
    for model in ["reference", "matched"] {
        let setup = format!(
            r#"let f = fluid("CO2", "{model}"); let s = f.state(350, 80.bar);
            let thin = f.state(350, 1e-3.Pa);"#
        );
        let pairs = [
            ("joule_thomson", "derivative(|P| f.state(P, s.h).T, 80.bar)"),
            ("expansivity", "derivative(|T| f.state(T, 80.bar).v, 350.K) / s.v"),
            ("compressibility", "-derivative(|P| f.state(350, P).v, 80.bar) / s.v"),
            ("h_dep", "s.h - thin.h"),
            ("s_dep", "s.s - thin.s + thin.P * thin.v / thin.T * ln(8e9)"),
            ("g_dep", "R * s.T * ln(s.phi)"),
        ];
        for (name, definition) in pairs {
            assert_close(number(&format!("{setup} s.{name} / ({definition})")), 1.0, 2e-5);
        }
    }
}
