//! Closed vessels and held pairs.

use gibbs::thermo::constants::{BAR, R};

use super::{assert_gives, assert_says};
use crate::support::{assert_close, error, number};

#[test]
fn a_table_of_concentrations_is_a_quadratic() {
    let k: f64 = 0.0211;
    let x = ((k * k + 4.0 * k).sqrt() - k) / 2.0;
    let rx = r#"reaction("PCl5 = PCl3 + Cl2", #{kc: 0.0211})"#;
    assert_gives(&format!(r#"{rx}.equilibrium(500, #{{PCl5: 1 M}}).c("Cl2")"#), 1e3 * x, 1e-12);
    assert_gives(&format!(r#"{rx}.equilibrium(500, 5 L, "PCl5:5").extent"#), 5.0 * x, 1e-12);
}

#[test]
fn partial_pressures_rise_in_a_closed_vessel() {
    let k: f64 = 0.15;
    let x = ((k * k + 32.0 * k).sqrt() - k) / 8.0;
    let state = r#"reaction("N2O4 = 2 NO2", #{k: 0.15}).equilibrium(298, #{N2O4: 2 bar})"#;
    assert_gives(&format!("{state}.P"), (2.0 + x) * BAR, 1e-12);
}

#[test]
fn a_solid_that_is_not_fed_is_in_excess() {
    let rx = r#"reaction("CaCO3 = CaO + CO2", #{k: 0.5})"#;
    let gas = 0.5 * BAR * 0.01 / (R * 1100.0);
    assert_gives(&format!("{rx}.equilibrium(1100, 10 L, #{{}}).extent"), gas, 1e-12);
    assert_gives(&format!(r#"{rx}.equilibrium(1100, 10 L, "CaCO3:0.01").extent"#), 0.01, 1e-12);
    let formed = format!(r#"{rx}.equilibrium(1100, 10 L, "CaO:1, CO2:1").n("CaCO3")"#);
    assert_gives(&formed, 1.0 - gas, 1e-12);
    assert!(error(&format!(r#"{rx}.equilibrium(1100, #{{}}).n("CaCO3")"#)).contains("excess"));
    assert!(error(r#"reaction("A(s) = Z(s)", #{k: 2}).equilibrium(300, #{})"#).contains("never"));
}

#[test]
fn every_held_pair_agrees_with_equilibrate() {
    let holds = ["HP\"", "SP\", to: 1 bar", "TV\"", "UV\"", "SV\", to: 50 L", "TP\", to: 2 bar"];
    for gas in ["ideal", "srk"] {
        for hold in holds {
            let script = format!(
                r#"let options = #{{hold: "{hold}}};
                let all = options + #{{gas: "{gas}", only: ["N2", "H2", "NH3"]}};
                let rx = reaction("N2 + 3 H2 = 2 NH3", #{{gas: "{gas}"}});
                let own = rx.equilibrium(700, 100 bar, "N2:1, H2:3", options);
                let other = equilibrate("N2:1, H2:3", 700, 100 bar, all);
                for pair in [[own.T, other.T], [own.P, other.P], [own.s, other.s]] {{
                    assert_close(pair[0], pair[1], 1e-7);
                }}
                own.n("NH3") / other.n("NH3")"#
            );
            assert_close(number(&script), 1.0, 1e-6);
        }
    }
}

#[test]
fn an_adiabatic_reactor_counts_the_heat_that_is_given() {
    let reactor = r#"reaction("CO + H2O = CO2 + H2", #{k: 1, dh: DH})
        .equilibrium(600, 1 bar, "CO:1, H2O:1", #{hold: "HP"})"#;
    assert_gives(&format!("{}.T", reactor.replace("DH", "0")), 600.0, 1e-9);
    let warmed = format!(
        r#"let T = {}.T; let h = |T| species("CO").h(T) + species("H2O").h(T); h(T) - h(600)"#,
        reactor.replace("DH", "-40 kJ/mol")
    );
    assert_gives(&warmed, 0.5 * 40e3, 1e-8);
}

#[test]
fn water_that_is_fed_as_a_liquid_takes_its_heat_of_boiling() {
    let script = r#"let feed = "CO:1, H2O(l):0.5";
        let e = reaction("CO + H2O = CO2 + H2").equilibrium(370, 1 bar, feed, #{hold: "HP"});
        e.h / (species("CO").h(370) + 0.5 * species("H2O(l)").h(370))"#;
    assert_close(number(script), 1.0, 1e-9);
}

/// Water that is too hot for its pressure boils until it has cooled to its boiling point.
#[test]
fn an_adiabatic_search_stays_within_the_data() {
    let flash = r#"let rx = reaction("H2O(l) = H2O(g)");
        rx.equilibrium(400, 1 bar, "H2O(l):1", #{hold: "HP"}).T / rx.t_for_alpha(0.5, 1 bar)"#;
    assert_gives(flash, 1.0, 1e-9);
}

#[test]
fn what_a_vessel_cannot_take_is_refused() {
    let rx = r#"reaction("A = Z", #{k: 2, dh: -1 kJ/mol})"#;
    let cases = [
        (r#"300, 1 bar, "A:1", #{hold: "HP"}"#, "heat capacity"),
        (r#"300, 1 bar, #{hold: "HP"}"#, "feed comes first"),
        ("300, 1 bar, #{A: 1 M}", "concentration"),
        ("300, 1 L, #{A: 1 mol/s}", "flows"),
        ("300, 0 L, #{A: 1}", "above zero"),
    ];
    for (arguments, cause) in cases {
        let message = error(&format!("{rx}.equilibrium({arguments})"));
        assert!(message.contains(cause), "{arguments}: {message}");
    }
    assert_says(&format!("{rx}.equilibrium(300, #{{A: 1, Q: 1}})"), "taken as inert");
}
