//! One reaction in water as an ideal solution, and cells.

use gibbs::thermo::constants::{FARADAY, R, T_STANDARD};

use super::{assert_gives, assert_quiet, assert_says};
use crate::support::{assert_close, error, number, printed};

const ACID: &str = r#"reaction("HA(aq) = H+ + A-", #{k: 1.8e-5})"#;

#[test]
fn a_weak_acid_and_a_weak_base_are_quadratics() {
    let k: f64 = 1.8e-5;
    let ph = -(((k * k + 0.4 * k).sqrt() - k) / 2.0).log10();
    assert_gives(&format!("{ACID}.equilibrium(25 °C, #{{HA: 0.1 M}}).ph"), ph, 1e-12);
    assert_gives(&format!("{ACID}.equilibrium(25 °C, 250 mL, #{{HA: 0.025}}).ph"), ph, 1e-12);
    assert_gives(
        &format!("{ACID}.alpha(25 °C, 1 atm, #{{HA: 0.1 M}})"),
        10f64.powf(1.0 - ph),
        1e-12,
    );
    let base = r#"reaction("NH3(aq) + H2O = NH4+ + OH-", #{k: 1.8e-5})"#;
    assert_gives(&format!("{base}.equilibrium(25 °C, #{{NH3: 0.1 M}}).ph"), 14.0 - ph, 1e-3);
}

#[test]
fn a_salt_in_the_feed_gives_its_ions() {
    let acetic = r#"reaction("CH3COOH(aq) + H2O = CH3COO- + H3O+", #{k: 1e-5})"#;
    let buffer = format!("{acetic}.equilibrium(25 °C, #{{CH3COOH: 0.1 M, CH3COONa: 0.1 M}})");
    assert_gives(&format!("{buffer}.ph"), 5.0, 1e-4);
    assert_gives(&format!(r#"{buffer}.c("H+")"#), 1e-2, 1e-3);
    let chloride = r#"reaction("AgCl(s) = Ag+ + Cl-", #{k: 1.8e-10})"#;
    let common_ion = format!(r#"{chloride}.equilibrium(25 °C, #{{CaCl2: 0.05 M}}).c("Ag+")"#);
    assert_gives(&common_ion, 1.8e-6, 1e-6);
    assert!(error(&format!("{chloride}.equilibrium(25 °C, #{{NH3: 1 M}})")).contains("no part"));
    assert_says(&format!("{ACID}.equilibrium(25 °C, #{{HA: 0.1, NaOH: 0.05}})"), "form water");
}

#[test]
fn a_dissolved_salt_in_an_equation_is_its_ions() {
    let ionic = number(r#"reaction("H+(aq) + OH- = H2O").dh(25 °C)"#);
    assert_gives(r#"reaction("HCl(aq) + NaOH(aq) = NaCl(aq) + H2O").dh(25 °C)"#, ionic, 1e-12);
    let daniell = r#"reaction("Zn + Cu2+ = Zn2+ + Cu").emf(300, #{"Cu2+": 0.01 M, "Zn2+": 1 M})"#;
    let by_salts =
        r#"reaction("Zn + CuSO4(aq) = ZnSO4(aq) + Cu").emf(300, #{CuSO4: 0.01 M, ZnSO4: 1 M})"#;
    assert_gives(by_salts, number(daniell), 1e-12);
    assert!(error(r#"reaction("HCl(aq) = H+ + Cl-")"#).contains("stands for its ions"));
}

#[test]
fn isomers_in_water_stay_apart() {
    let state = r#"reaction("glucose(aq) = fructose(aq)", #{k: 3}).equilibrium(298, "glucose:1")"#;
    assert_gives(&format!(r#"{state}.c("fructose")"#), 750.0, 1e-12);
    assert_gives(&format!(r#"{state}.n("glucose")"#), 0.25, 1e-12);
    assert!(error(&format!(r#"{state}.c("Na+")"#)).contains("not in this equilibrium"));
}

#[test]
fn a_solid_cancels_between_a_dry_reaction_and_one_in_water() {
    let hydration = r#"reaction("NaCl = Na+(aq) + Cl-(aq)") - reaction("NaCl = Na+(g) + Cl-(g)")"#;
    assert_gives(&format!("({hydration}).species.len"), 4.0, 0.0);
}

#[test]
fn a_ph_warns_where_water_would_change_it() {
    assert_says(&format!("{ACID}.equilibrium(25 °C, #{{HA: 1e-8 M}}).ph"), "own ions");
    let buffer = r#"reaction("NH4+ = NH3(aq) + H+").equilibrium(25 °C, "NH4+:0.1, NH3:0.1")"#;
    assert_gives(&format!("{buffer}.ph"), 9.25, 2e-3);
    assert!(error(r#"reaction("N2O4 = 2 NO2").equilibrium(300, 1 bar).ph"#).contains("water"));
}

/// The pH of an ampholyte is √((K₁K₂c + K₁Kw)/(K₁ + c)), to within the ions' own amounts.
#[test]
fn several_reactions_share_one_solution() {
    let script = r#"reactions([
        reaction("H2A(aq) = H+ + HA-", #{k: 1e-5}), reaction("HA- = H+ + A2-", #{k: 1e-9}),
        reaction("H2O = H+ + OH-", #{k: 1e-14}),
    ]).equilibrium(25 °C, #{"HA-": 0.1 M}).ph"#;
    assert_gives(script, 7.0, 1e-6);
}

#[test]
fn an_equation_is_in_water_by_what_it_holds() {
    for text in ["H2O(l) = H+ + OH-", "H2O = H+(aq) + OH-", "2 H2O(l) = H3O+ + OH-"] {
        assert_gives(&format!(r#"log10(reaction("{text}").kc(25 °C))"#), -13.995, 2e-3);
    }
    assert_says(r#"reaction("H2O = H+ + OH-").dh(25 °C)"#, "H+(aq)");
    assert_quiet(r#"reaction("H2O = H+ + OH-").dh(3000)"#);
    assert_quiet(r#"reaction("H2O = H+(g) + OH-(g)").dh(25 °C)"#);
    assert_says(r#"reaction("S + 2 e- = S2-")"#, "S2-(aq)");
    assert_says(r#"reaction("MnO4- = Mn2+")"#, "MnO4- + 8 H+ + 5 e- = Mn2+ + 4 H2O");
    assert_quiet(r#"reaction("N2 = N2+ + e-").dh(25 °C)"#);
    assert_says(r#"reaction("NH3 + H2O(l) = NH4+ + OH-")"#, "NH3(aq)");
    assert_quiet(r#"reaction("CaCO3 + 2 H+ = Ca2+ + CO2 + H2O").dh(25 °C)"#);
}

/// Vanýsek's electrochemical series, in the CRC Handbook.
#[test]
fn standard_potentials_are_those_of_the_tables() {
    let cases = [
        ("2 H+ + 2 e- = H2", 0.0),
        ("Cl2 + 2 e- = 2 Cl-", 1.358),
        ("O2 + 4 H+ + 4 e- = 2 H2O", 1.229),
        ("Zn = Zn2+ + 2 e-", 0.762),
        ("AgCl + e- = Ag + Cl-", 0.222),
        ("Zn + Cu2+ = Zn2+ + Cu", 0.342 + 0.762),
        ("MnO4- + Fe2+ + H+ = Mn2+ + Fe3+ + H2O", 1.507 - 0.771),
    ];
    for (text, volts) in cases {
        let script = format!(r#"reaction("{text}").emf(25 °C)"#);
        assert!((number(&script) - volts).abs() < 0.015, "{text}: {}", printed(&script));
        assert_quiet(&script);
    }
}

#[test]
fn electrons_follow_from_the_oxidation_states() {
    let cases = [
        ("2 H2 + O2 = 2 H2O", 4.0),
        ("2 H2O2 = 2 H2O + O2", 2.0),
        ("C2H5OH + 3 O2 = 2 CO2 + 3 H2O", 12.0),
        ("Pb + PbO2 + 2 H2SO4 = 2 PbSO4 + 2 H2O", 2.0),
        ("Fe + CuSO4 = FeSO4 + Cu", 2.0),
        ("Cu + 4 HNO3 = Cu(NO3)2 + 2 NO2 + 2 H2O", 2.0),
        ("KClO3 + 6 HCl = KCl + 3 Cl2 + 3 H2O", 5.0),
        ("2 MnO4- + 5 H2O2(aq) + 6 H+ = 2 Mn2+ + 5 O2 + 8 H2O", 10.0),
        ("2 Fe(CN)6^3- + 2 I- = 2 Fe(CN)6^4- + I2(s)", 2.0),
    ];
    for (text, electrons) in cases {
        let emf = number(&format!(r#"reaction("{text}", #{{dg: -100 kJ/mol}}).emf(25 °C)"#));
        assert_close(1e5 / (FARADAY * emf), electrons, 1e-12);
    }
    for text in ["A(s) + Z2+ = A2+ + Z(s)", "H+ + OH- = H2O"] {
        assert!(error(&format!(r#"reaction("{text}", #{{k: 9}}).emf(300)"#)).contains("electrons"));
    }
    assert!(error(r#"reaction("Ag+ + e- = Ag", #{electrons: 2})"#).contains("1 e-"));
}

#[test]
fn half_reactions_make_a_cell_that_obeys_nernst() {
    let halves =
        r#"let up = reaction("Cl2 + 2 e- = 2 Cl-"); let down = reaction("Zn2+ + 2 e- = Zn");"#;
    let standard = number(&format!("{halves} up.emf(25 °C) - down.emf(25 °C)"));
    assert_gives(&format!("{halves} (3 * (up - down)).emf(25 °C)"), standard, 1e-12);
    let state = r#"#{Cl2: 0.1 bar, "Zn+2": 1 M, "Cl-": 0.01 M}"#;
    let nernst = standard + R * T_STANDARD / (2.0 * FARADAY) * 1e3_f64.ln();
    assert_gives(&format!("{halves} (up - down).emf(25 °C, {state})"), nernst, 1e-12);
    assert!(error(&format!("{halves} down.equilibrium(25 °C, #{{}})")).contains("half reaction"));
}

#[test]
fn balance_completes_an_equation_between_ions() {
    let cases = [
        ("MnO4- = Mn2+", "MnO4- + 8 H+ + 5 e- = Mn2+ + 4 H2O"),
        ("Fe2+ = Fe3+", "Fe2+ = Fe3+ + e-"),
        ("MnO4- = MnO2 + OH-", "MnO4- + 2 H2O + 3 e- = MnO2 + 4 OH-"),
        ("Cr2O72- + I- = Cr3+ + I2", "Cr2O72- + 6 I- + 14 H+ = 2 Cr3+ + 3 I2 + 7 H2O"),
        ("I2 + e- = I3-", "3 I2 + 2 e- = 2 I3-"),
        ("O2 + e- = O2-", "O2 + e- = O2-"),
    ];
    for (text, expected) in cases {
        assert_says(&format!(r#"balance("{text}")"#), expected);
    }
    assert!(error(r#"balance("MnO4- = Fe3+")"#).contains("one side only"));
}
