//! The options `add`, `inert`, `data` and `gas`, and the warnings that go with them.

use gibbs::thermo::constants::R;

use super::assert_close;
use crate::support::{number, printed};

fn warns(script: &str, words: &str) -> bool {
    printed(script).lines().any(|line| line.starts_with("warning")) && {
        printed(script).split_whitespace().collect::<Vec<_>>().join(" ").contains(words)
    }
}

#[test]
fn an_inert_gas_only_dilutes() {
    let ammonia = |extra: &str, options: &str| {
        number(&format!(r#"equilibrate("N2:1, H2:3, {extra}:2", 600 K, 2 bar{options}).n("NH3")"#))
    };
    assert_close(ammonia("O2", r#", #{inert: ["O2"]}"#), ammonia("Ar", ""), 1e-9);
}

#[test]
fn the_nitrogen_of_air_can_be_inert() {
    let hot_air = r#"equilibrate("Air:1", 2500 K, 1 bar, #{inert: ["N2"]})"#;
    assert_eq!(number(&format!(r#"{hot_air}.n("NO")"#)), 0.0);
    assert_close(number(&format!(r#"{hot_air}.n("N2")"#)), 0.78084, 1e-9);
}

#[test]
fn inert_water_condenses_unless_its_phase_is_written() {
    let steam = |inert: &str| {
        let call = format!(r#"equilibrate("H2O:1, H2:1", 300 K, 1 bar, #{{inert: [{inert}]}})"#);
        number(&format!(r#"{call}.p("H2O")"#))
    };
    // IAPWS-95 has 3536.8 Pa.
    assert_close(steam(r#""H2O", "H2""#), 3536.8, 2e-3);
    assert_close(steam(r#""H2O(g)""#), 5e4, 1e-9);
}

#[test]
fn an_added_species_replaces_its_namesake() {
    let script = r#"let own = maier_kelley("H", #{hf: 0, s: 100, a: 20});
        let e = equilibrate("H2:1", 1000 K, 1 bar, #{add: [own]});
        e.x("H")^2 / e.x("H2") / reaction("H2 = 2 H", [own]).kp(1000 K)"#;
    assert_close(number(script), 1.0, 1e-9);
}

#[test]
fn a_metal_without_data_for_its_oxide_gets_a_warning() {
    let nasa = |feed: &str| format!(r#"equilibrate("{feed}", 900 K, 1 bar, #{{data: "nasa"}}).T"#);
    assert!(warns(&nasa("Ni:1, O2:2"), "oxide of Ni"));
    assert!(warns(&nasa("Zn:1, S:1"), "sulfide of Zn"));
    for feed in ["Fe:1, O2:2", "Ag:1, O2:1", "Ni:1, H2O:1, H2:3", "Ti:1, Cl2:3"] {
        assert!(!warns(&nasa(feed), "would probably form"), "{feed}");
    }
}

#[test]
fn a_real_gas_has_the_state_of_its_fluid() {
    for model in ["pr", "srk"] {
        let fluid = format!(r#"let f = fluid("N2", "{model}"); let s = f.state(300 K, 200 bar);"#);
        let after = |options: &str| {
            format!(r#"equilibrate("N2:1", 300 K, 200 bar, #{{gas: "{model}", {options}}})"#)
        };
        // A fluid takes its critical constants from its reference equation.
        let z = number(&format!("{}.V", after(""))) * 2e7 / (R * 300.0);
        assert_close(z, number(&format!("{fluid} s.z")), 1e-4);
        // The two have different fits of the ideal heat capacity.
        for (hold, held) in [("HP", "s.h"), ("SP", "s.s")] {
            let t = number(&format!("{}.T", after(&format!(r#"hold: "{hold}", to: 60 bar"#))));
            assert_close(t, number(&format!("{fluid} f.state(60 bar, {held}).T")), 3e-4);
        }
    }
}

#[test]
fn an_unreacting_real_gas_keeps_its_state_under_every_pair() {
    for hold in ["TP", "HP", "SP", "TV", "UV", "SV"] {
        let options = format!(r#"#{{gas: "pr", hold: "{hold}"}}"#);
        let state = format!(r#"equilibrate("CO2:1, Ar:1", 320 K, 150 bar, {options})"#);
        assert_close(number(&format!("{state}.T")), 320.0, 1e-8);
        assert_close(number(&format!("{state}.P")), 1.5e7, 1e-8);
    }
}

#[test]
fn the_ideal_gas_warns_where_the_real_one_differs() {
    for bar in [1, 10, 50, 200, 1000] {
        let ammonia = |options: &str| {
            format!(r#"equilibrate("N2:1, H2:3", 700 K, {bar} bar{options}).x("NH3")"#)
        };
        let error = number(&ammonia("")) / number(&ammonia(r#", #{gas: "pr"}"#)) - 1.0;
        assert_eq!(warns(&ammonia(""), "ideal"), error.abs() > 0.05, "{bar} bar: {error}");
    }
}

#[test]
fn a_real_gas_inside_its_dew_curve_gets_a_warning() {
    let at = |t| {
        let options = r#"#{gas: "pr", inert: ["CH4(g)", "butane(g)"]}"#;
        format!(r#"equilibrate("CH4:9, butane(g):1", {t} K, 50 bar, {options}).V"#)
    };
    assert!(warns(&at(270), "two phases"));
    assert!(!warns(&at(370), ""));
}

#[test]
fn two_molten_salts_get_a_warning() {
    assert!(warns(r#"equilibrate("NaCl:1, KCl:1", 1200 K, 1 bar).T"#, "would mix"));
}
