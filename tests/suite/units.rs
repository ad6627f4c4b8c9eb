//! Readings and intervals, and units as people write them.

use crate::support::{assert_close, error, number, printed};

#[track_caller]
fn assert_prints(cases: &[(&str, &str)]) {
    for (script, expected) in cases {
        assert_eq!(printed(script), *expected, "{script}");
    }
}

#[test]
fn a_temperature_less_a_reading_is_an_interval() {
    assert_prints(&[
        (r#"(80.C - 20.C).to("°F")"#, "108 °F"),
        (r#"(176.F - 68.F).to("°C")"#, "60 °C"),
        (r#"(2000.K - 25.C).to("°C")"#, "1701.85 °C"),
        (r#"(-(80.C - 20.C) / 2).to("°F")"#, "-54 °F"),
        (r#"sum([30.C - 25.C, 40.C - 25.C]).to("°C")"#, "20 °C"),
        (r#"mean([30.C - 25.C, 40.C - 25.C]).to("°C")"#, "10 °C"),
        (r#"table("T", [80.C]).col("d", |T| T - 20.C)["d"][0].to("°F")"#, "108 °F"),
        ("20.C + (30.C - 25.C)", "25 °C"),
        (r#"(300.K + (30.C - 25.C)).to("°C")"#, "31.85 °C"),
        (r#"(80.C - (30.C - 25.C)).to("°C")"#, "75 °C"),
        (r#"(80.C - 20.K).to("°C")"#, "60 °C"),
        ("steps(20.C, 30.C, 77.F - 68.F)", "[20 °C, 25 °C, 30 °C]"),
        (r#"table("x", [25.C, 80.C - 20.C])["x"]"#, "[298.15 K, 60 K]"),
    ]);
}

#[test]
fn an_interval_is_no_temperature() {
    for call in [
        r#"species("N2").cp(X)"#,
        r#"fluid("water").state(1.bar, X)"#,
        r#"fluid("water").saturated(X, 0)"#,
        r#"species("N2").table([X])"#,
        "linspace(20.C, X, 3)",
    ] {
        let message = error(&call.replace('X', "850.C - 15.C"));
        assert!(message.contains("interval") && message.contains("15.K"), "{call}: {message}");
    }
}

#[test]
fn a_reading_in_place_of_an_interval_warns() {
    for script in [
        r#"qty(4.184, "J/(g K)") * 100.g * 14.2.C"#,
        r#"100.g * 14.2.C * qty("4.184 J/g°C")"#,
        r#"2.mol * species("N2").cp(300) * 14.2.C"#,
        r#"14.2.C * fluid("water").state(300, 1.bar).cp_mass"#,
        r#"qty(75.3, "J/(mol K)") * [14.2.C]"#,
        r#"qty(1.86, "K kg/mol") * qty(1, "mol/kg") / 14.2.C"#,
        r#"14.2.C / qty(1.86, "°C kg/mol")"#,
        r#"qty(500, "W/(m2 K)") * 14.2.C"#,
        "5.kJ / (100.g * 14.2.C)",
        "40 °C - 20 °C > 14.2 °C",
    ] {
        assert!(printed(script).contains("write 14.2.K"), "{script}");
    }
    for script in ["350.K - 300.K", r#"5.kJ / (100.g * qty(4.184, "J/(g K)"))"#] {
        assert!(printed(&format!(r#"({script}).to("°C")"#)).contains("an interval was perhaps"));
    }
}

#[test]
fn correct_uses_of_readings_are_quiet() {
    for script in [
        "1.mol * R * 25.C / 1.atm",
        r#"qty(0.08206, "L atm/(mol K)") * 100.C"#,
        r#"qty(287, "J/(kg K)") * 20.C"#,
        r#"R / molar_mass("N2") * 20.C"#,
        r#"500.C * qty(160, "J/(mol K)")"#,
        r#"qty(-198, "J/(mol K)") * 450.C"#,
        r#"reaction("N2O4 = 2 NO2").ds(300) * 100.C"#,
        r#"integrate(|T| species("N2").cp(T) / T, 25.C, 100.C)"#,
        r#"qty(40.7, "kJ/mol") / 100.C / species("N2").cp(300)"#,
        r#"qty(4.184, "J/(g °C)") * (34.2.C - 20.C)"#,
        r#"fluid("N2").tsat(1.atm).to("°C")"#,
    ] {
        assert!(!printed(script).contains("warning"), "{script}");
    }
}

#[test]
fn gauge_pressures_are_readings() {
    assert_close(number("30.psig"), 30.0 * 6894.757293 + 101_325.0, 1e-9);
    assert_prints(&[
        (r#"2.barg.to("bar")"#, "3.01325 bar"),
        (r#"1.atm.to("kPag")"#, "0 kPag"),
        (r#"qty("2 bar(g)") + 1.bar"#, "3 barg"),
        (r#"(3.barg - 1.barg).to("kPag")"#, "200 kPa"),
        ("2 * 1.MPag", "2.20265 MPa"),
        ("steps(0.barg, 2.barg, 1.bar)", "[0 barg, 1 barg, 2 barg]"),
    ]);
    assert!(error("1.barg + 1.barg").contains("reading"));
    assert!(error(r#"fluid("water").tsat(5.barg - 1.barg)"#).contains("interval"));
}

/// The factors are those of NIST Special Publication 811, and of the ideal gas law.
#[test]
fn units_mean_what_people_mean() {
    for (text, si, in_unit) in [
        ("0.6 W/mK", 0.6, "W/(m K)"),
        ("2 kJ/kgK", 2e3, "J/(kg K)"),
        ("2 J/molK", 2.0, "J/(mol K)"),
        ("1 Btu/lb°F", 4186.8, "J/(kg K)"),
        ("2 mPas", 2e-3, "Pa s"),
        ("2 kg/ms", 2.0, "Pa s"),
        ("96485 C·mol^-1", 96485.0, "J/(V mol)"),
        ("5 C/min", 5.0 / 60.0, "K/s"),
        ("5 mK", 5e-3, "K"),
        ("0.000 1 bar", 10.0, "Pa"),
        ("1 013.25 hPa", 101_325.0, "Pa"),
        ("0.001 1/K", 1e-3, "1/K"),
        ("1 t/d", 1e3 / 86_400.0, "kg/s"),
        ("1 gal", 3.785_412e-3, "m3"),
        ("1 hp", 745.6999, "W"),
        ("1 MMBtu", 1.055_056e9, "J"),
        ("1 mmH2O", 9.806_65, "Pa"),
        ("1 inH2O", 249.0889, "Pa"),
        ("1 Nm³/h", 44.615_03 / 3600.0, "mol/s"),
        ("1 Sm3", 42.292_54, "mol"),
        ("1 MMscf", 1.195_287e6, "mol"),
    ] {
        assert_close(number(&format!("qty({text:?}).to({in_unit:?})")), si, 1e-6);
    }
    assert!(error(r#"qty("2.5 1 bar")"#).contains("second number"));
}
