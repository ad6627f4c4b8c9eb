//! Streams, flows, and results as feeds.

use super::assert_close;
use crate::support::{error, number, printed};

#[test]
fn monatomic_gases_mix_to_their_mean_temperature() {
    let mixed = r#"let s = stream("Ar:1", 900 K, 2 bar) + stream("He:3", 300 K, 1 bar);"#;
    assert_close(number(&format!("{mixed} s.T")), 450.0, 1e-9);
    assert_close(number(&format!("{mixed} s.P")), 1e5, 0.0);
    assert_close(number(&format!("{mixed} s.cp / R")), 10.0, 1e-9);
}

#[test]
fn liquid_water_mixes_with_gas_that_is_hotter_than_its_data() {
    let script = r#"let a = stream("N2:1", 1500 K, 1 bar); let b = stream("H2O(l):20", 300 K, 1 bar);
        (a + b).h / (a.h + b.h)"#;
    assert_close(number(script), 1.0, 1e-10);
}

#[test]
fn flows_give_the_totals_of_one_second() {
    let per_second = r#"equilibrate("CH4:3.6 kmol/h, H2O:180 kg/h", 1100 K, 20 bar)"#;
    let once = r#"equilibrate("CH4:1, H2O:50 g", 1100 K, 20 bar)"#;
    for total in [".h", ".s", ".V", r#".n("H2")"#, r#".mass("CO")"#] {
        let ratio = format!(r#"{per_second}{total} * qty(1, "s") / {once}{total} + 0"#);
        assert_close(number(&ratio), 1.0, 1e-9);
    }
}

#[test]
fn a_result_keeps_its_phases_and_its_gas_as_a_feed() {
    for arguments in
        [r#""H2:2, O2:2", 320 K, 1 bar"#, r#""N2:1, H2:3", 700 K, 300 bar, #{gas: "pr"}"#]
    {
        let script = format!("let e = equilibrate({arguments}); stream(e, e.T, e.P)");
        for total in ["h", "s", "V"] {
            assert_close(number(&format!("{script}.{total} / e.{total}")), 1.0, 1e-9);
        }
    }
}

#[test]
fn a_solid_in_a_result_takes_the_form_of_its_new_temperature() {
    let script = r#"stream(equilibrate("Fe:1", 300 K, 1 bar), 1500 K, 1 bar).h"#;
    assert_close(number(script), number(r#"species("Fe(s)").h(1500 K)"#), 1e-12);
}

#[test]
fn a_cooled_stream_tells_that_it_would_condense() {
    let cooled =
        |t| printed(&format!(r#"stream(equilibrate("H2:2, O2:3", 900 K, 1 bar), {t}, 1 bar)"#));
    assert!(cooled(320).contains("H2O(g) would condense"));
    assert!(!cooled(400).contains("warning"));
}

#[test]
fn a_stoichiometric_mixture_leaves_neither_fuel_nor_oxygen() {
    for fuel in ["CH4", "C2H5OH", "NH3", "H2:1, CO:28 g, N2:2"] {
        for (phi, left) in [(1.0, 0.0), (0.8, 0.2)] {
            let feed = format!(r#"let feed = fuel_air("{fuel}", {phi});"#);
            let unused = r#"equilibrate(feed, 500 K, 1 bar).n("O2") / feed.O2"#;
            assert!((number(&format!("{feed} {unused}")) - left).abs() < 1e-6, "{fuel}");
        }
    }
}

#[test]
fn impossible_feeds_name_their_cause() {
    for (script, cause) in [
        (r#"stream("N2:1 kg/s, O2:1", 300 K, 1 bar)"#, "N2 is a flow and O2 is not"),
        (
            r#"stream("N2:1 kg/s", 300 K, 1 bar) + stream("N2", 300 K, 1 bar)"#,
            "one stream is a flow",
        ),
        (r#"stream("N2", 300 K, 1 bar) + 1"#, "a stream or a result"),
        (r#"stream("N2:1 bar", 300 K, 1 bar)"#, "fed as a pressure"),
        (r#"stream("N2:1 K", 300 K, 1 bar)"#, "cannot read `1 K`"),
        (r#"stream("H2(l)", 20.27 K, 1 bar).s"#, "entropy is not known"),
        (r#"fuel_air("CO2", 1)"#, "needs no oxygen"),
        (r#"fuel_air("CH4", 0)"#, "above zero"),
        (r#"fuel_air("CH4", 1, "N2")"#, "no oxygen to give"),
    ] {
        let message = error(script);
        assert!(message.contains(cause), "{script}: {message}");
    }
}

#[test]
fn a_little_water_boils_away_in_hot_gas() {
    let streams =
        r#"let a = stream("H2O(l):1", 300 K, 1 bar); let b = stream("N2:10", 1500 K, 1 bar);"#;
    assert!(printed(&format!("{streams} a + b")).contains("boils away"));
    let steam = r#"stream("H2O:1, N2:10", (a + b).T, 1 bar).h / (a.h + b.h)"#;
    assert_close(number(&format!("{streams} {steam}")), 1.0, 1e-9);
}

#[test]
fn the_heating_value_is_the_heat_of_burning() {
    let script = r#"let s = stream("CH4:2 mol/s, CO:1 mol/s, Air:40 mol/s", 25 °C, 1 bar);
        let burnt = equilibrate(s, 25 °C, 1 bar, #{only: ["CO2", "H2O(g)", "O2", "N2", "Ar"]});
        s.lhv / (s.h - burnt.h)"#;
    assert_close(number(script), 1.0, 1e-5);
}
