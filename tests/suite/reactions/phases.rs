//! Real gases, liquid solutions, and solids under pressure.

use super::{assert_gives, assert_quiet, assert_says};
use crate::support::{assert_close, number};

const HABER: &str = r#"reaction("N2 + 3 H2 = 2 NH3", #{gas: "pr"})"#;
const ESTER: &str = r#""acetic acid(l) + ethanol(l) = ethyl acetate(l) + H2O(l)""#;

/// Larson, J. Am. Chem. Soc. 46, 367 (1924), as later works quote it.
#[test]
fn real_ammonia_is_near_the_measured_yield() {
    assert_gives(&format!(r#"{HABER}.equilibrium(450 °C, 300 atm).x("NH3")"#), 0.355, 0.02);
}

#[test]
fn the_inverses_undo_alpha_in_a_real_gas() {
    let shift = r#"reaction("CO + H2O = CO2 + H2", #{gas: "srk"})"#;
    for rx in [HABER, shift] {
        let start = format!("let rx = {rx}; let a = rx.alpha(750, 250 bar);");
        assert_gives(&format!("{start} rx.t_for_alpha(a, 250 bar)"), 750.0, 1e-9);
        assert_gives(&format!("{start} rx.p_for_alpha(a, 750)"), 250e5, 1e-8);
    }
}

#[test]
fn the_ideal_gas_warns_by_every_route_unless_it_is_asked_for() {
    let calls = [
        "alpha(723, 600 bar)",
        "t_for_alpha(0.6, 600 bar)",
        "p_for_alpha(0.6, 723)",
        "equilibrium(723, 0.3 L)",
    ];
    for call in calls {
        assert_says(&format!(r#"reaction("N2 + 3 H2 = 2 NH3").{call}"#), "gas: \"pr\"");
        assert_quiet(&format!(r#"reaction("N2 + 3 H2 = 2 NH3", #{{gas: "ideal"}}).{call}"#));
    }
    assert_quiet(r#"reaction("N2 + 3 H2 = 2 NH3").alpha(723, 20 bar)"#);
}

#[test]
fn a_real_gas_is_fed_at_the_pressures_given() {
    let still =
        r#"reaction("N2 + O2 = 2 NO", #{gas: "pr"}).equilibrium(300, #{N2: 200 bar, O2: 100 bar})"#;
    assert_gives(&format!("{still}.P"), 300e5, 1e-9);
}

/// IAPWS-95 has 537.09 K at 50 bar.
#[test]
fn water_boils_under_pressure() {
    let t = number(r#"reaction("H2O(l) = H2O(g)", #{gas: "pr"}).t_for_alpha(0.5, 50 bar)"#);
    assert_close(t, 537.09, 0.006);
    assert_says(r#"reaction("H2O(l) = H2O(g)").t_for_alpha(0.5, 50 bar)"#, "ideal");
}

#[test]
fn an_ideal_solution_follows_mole_fractions() {
    let rx = r#"reaction("A(l) + B(l) = C(l) + D(l)", #{k: 4, liquid: "ideal"})"#;
    assert_gives(
        &format!(r#"{rx}.equilibrium(350, 1 atm, "A:1, B:1, inert:2").x("C")"#),
        1.0 / 6.0,
        1e-12,
    );
}

/// The conversion is by the UNIFAC of the Python package thermo.
#[test]
fn an_esterification_follows_unifac_alone_and_in_a_set() {
    let rx = format!(r#"reaction({ESTER}, #{{k: 12, liquid: "unifac"}})"#);
    assert_close(number(&format!("{rx}.alpha(340, 2 atm)")), 0.638_620_3, 1e-4);
    let in_set = format!(r#"reactions([{rx}]).equilibrium(340, 2 atm).n("H2O")"#);
    assert_close(number(&in_set), 0.638_620_3, 1e-4);
}

#[test]
fn a_solution_that_would_split_says_so() {
    let rx = format!(r#"reaction({ESTER}, #{{k: 12, liquid: "unifac"}})"#);
    let feed = r#""acetic acid:1, ethanol:1, water:20, toluene:10""#;
    assert_says(&format!("{rx}.alpha(300, 1 atm, {feed})"), "two liquids");
}

#[test]
fn pure_liquids_warn_only_where_mixing_would_matter() {
    assert_says(&format!("reaction({ESTER}, #{{k: 4}}).alpha(300, 1 atm)"), "would mix");
    assert_quiet(&format!(r#"reaction({ESTER}, #{{k: 4, liquid: "pure"}}).alpha(300, 1 atm)"#));
    assert_quiet(r#"reaction("C2H5OH(l) + 3 O2 = 2 CO2 + 3 H2O(l)").alpha(300, 1 atm)"#);
}

/// The melting line of IAPWS has 264.21 K at 1000 bar; constant volumes cost about 1 K.
#[test]
fn ice_melts_sooner_under_pressure() {
    let rx = r#"reaction("H2O(s) = H2O(l)")"#;
    assert_close(number(&format!("{rx}.t_for_alpha(0.5, 1000 bar)")), 264.21, 0.006);
    assert_close(number(&format!("{rx}.p_for_alpha(0.5, 264.21)")), 1e8, 0.2);
    assert_eq!(number(&format!("{rx}.alpha(270, 1000 bar)")), 1.0);
    assert_gives(&format!("{rx}.t_for_alpha(0.5, 20 bar)"), 273.15, 0.0);
}

#[test]
fn a_volume_that_is_not_known_is_said_to_be_left_out() {
    let rx = r#"let own = maier_kelley("Cf(s)", #{hf: 0, s: 60, a: 25});
        let molten = maier_kelley("Cf(l)", #{hf: 10000, s: 70, a: 25});
        reaction("Cf(s) = Cf(l)", [own, molten])"#;
    assert_says(&format!("{rx}.t_for_alpha(0.5, 1000 bar)"), "volume");
    assert_gives(&format!("{rx}.t_for_alpha(0.5, 10 bar)"), 1000.0, 1e-9);
}
