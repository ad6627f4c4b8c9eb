//! `solution` and `titration` against measurements and closed forms.

use gibbs::thermo::Context;
use gibbs::thermo::feed::Amount;
use gibbs::thermo::species::Library;
use gibbs::thermo::water::{Solution, SolutionOptions, WaterSolver};

use crate::support::{assert_close, error, number, printed};

fn solved(name: &str, moles: f64, t: f64) -> Solution {
    let feed = [(name.to_owned(), Amount::Moles(moles))];
    let setup = SolutionOptions { solids: Some(Vec::new()), ..SolutionOptions::default() };
    let library = Library::default();
    WaterSolver::default().solve(&feed, t, &setup, &library, &Context::default()).unwrap()
}

/// IUPAC's primary standards: Buck and others, Pure Appl. Chem. 74, 2169 (2002).
#[test]
fn the_standard_buffers_have_their_ph() {
    let standards = [
        ("KH2C6H5O7:0.05", 25, 3.776),
        ("KHP:0.05", 25, 4.005),
        ("KH2PO4:0.025, Na2HPO4:0.025", 25, 6.865),
        ("KH2PO4:0.025, Na2HPO4:0.025", 50, 6.833),
        ("borax:0.01", 25, 9.180),
        ("borax:0.01", 50, 9.011),
        ("NaHCO3:0.025, Na2CO3:0.025", 25, 10.012),
        ("NaHCO3:0.025, Na2CO3:0.025", 50, 9.828),
        ("Ca(OH)2:1", 25, 12.454),
    ];
    for (feed, celsius, ph) in standards {
        let found = number(&format!(r#"solution("{feed}", {celsius} °C).ph"#));
        assert!((found - ph).abs() < 0.05, "{feed} at {celsius} °C: {found}");
    }
}

/// γ± of a salt whose ions are these, each with its count.
fn mean_coefficient(salt: &str, ions: [(&str, f64); 2], molality: f64) -> f64 {
    let solution = solved(salt, molality, 298.15);
    let ln = |(ion, count): (&str, f64)| {
        count * (solution.activity(ion).unwrap() / (count * molality)).ln()
    };
    (ions.into_iter().map(ln).sum::<f64>() / (ions[0].1 + ions[1].1)).exp()
}

/// Robinson and Stokes, Electrolyte Solutions (1959), at 0.1, 1 and 2 mol/kg.
#[test]
fn mean_activity_coefficients_follow_measurements() {
    let salts = [
        ("NaCl", [("Na+", 1.0), ("Cl-", 1.0)], [0.778, 0.657, 0.668]),
        ("HCl", [("H+", 1.0), ("Cl-", 1.0)], [0.796, 0.809, 1.009]),
        ("KCl", [("K+", 1.0), ("Cl-", 1.0)], [0.770, 0.604, 0.573]),
        ("NaOH", [("Na+", 1.0), ("OH-", 1.0)], [0.766, 0.678, 0.709]),
        ("CaCl2", [("Ca2+", 1.0), ("Cl-", 2.0)], [0.518, 0.500, 0.792]),
        ("Na2SO4", [("Na+", 2.0), ("SO4^2-", 1.0)], [0.452, 0.204, 0.154]),
    ];
    for (salt, ions, measured) in salts {
        for (molality, expected) in [0.1, 1.0, 2.0].into_iter().zip(measured) {
            let found = mean_coefficient(salt, ions, molality);
            assert!((found / expected - 1.0).abs() < 0.04, "{salt} at {molality}: {found}");
        }
    }
}

#[test]
fn a_sweep_through_the_change_of_model_has_no_jump_or_kink() {
    for salt in ["KOH", "MgSO4", "Na2CO3", "H2SO4", "CaCl2"] {
        let at = |step: i32| solved(salt, 0.1 * 1.02_f64.powi(step), 298.15);
        let points: Vec<Solution> = (0..130).map(at).collect();
        assert_eq!([points[0].model(), points[129].model()], ["ion association", "Pitzer"]);
        for three in points.windows(3) {
            let bend = three[0].ph() - 2.0 * three[1].ph() + three[2].ph();
            assert!(bend.abs() < 0.005, "{salt} at {} mol/kg", three[1].ionic_strength());
        }
    }
}

/// Gibbs and Duhem: 55.5 d ln a(H₂O) + Σ m d ln a = 0, in each model.
#[test]
fn the_activity_of_water_follows_from_those_of_the_solutes() {
    for (salt, molality) in [("KNO3", 0.3), ("NaCl", 0.2), ("Ca(NO3)2", 0.1), ("MgCl2", 1.5)] {
        let [low, high] = [0.999, 1.001].map(|share| solved(salt, share * molality, 310.0));
        let change = |name: &str| (high.activity(name).unwrap() / low.activity(name).unwrap()).ln();
        let middle = solved(salt, molality, 310.0);
        let of_solutes: f64 =
            middle.solutes().iter().map(|solute| solute.1 * change(solute.0)).sum();
        assert_close(change("H2O") / -0.018_015_28, of_solutes, 1e-3);
    }
}

/// CRC Handbook, in mol/kg.
#[test]
fn salts_dissolve_to_their_solubility() {
    let solubilities = [
        ("NaCl:10", "Na", 25, 6.15),
        ("NaCl:10", "Na", 100, 6.67),
        ("KCl:10", "K", 25, 4.80),
        ("Na2SO4:4", "S", 25, 1.98),
        ("Na2SO4:4", "S", 60, 3.19),
        ("gypsum:1", "Ca", 25, 0.0151),
        ("AgCl:1", "Ag", 25, 1.35e-5),
    ];
    for (feed, element, celsius, expected) in solubilities {
        let found = number(&format!(r#"solution("{feed}", {celsius} °C).total("{element}")"#));
        assert!((found / expected - 1.0).abs() < 0.03, "{feed} at {celsius} °C: {found}");
    }
}

#[test]
fn a_precipitate_dissolves_in_an_excess() {
    let left =
        |more: &str, solid: &str| number(&format!(r#"solution("{more}", 25 °C).n("{solid}")"#));
    assert_close(left("AgNO3:0.01, NaCl:0.02", "AgCl"), 0.01, 1e-3);
    assert_eq!(left("AgNO3:0.01, NaCl:0.02, NH3:1", "AgCl"), 0.0);
    assert_close(left("AlCl3:0.01, NaOH:0.03", "Al(OH)3"), 0.01, 0.01);
    assert_eq!(left("AlCl3:0.01, NaOH:0.1", "Al(OH)3"), 0.0);
}

/// CRC Handbook: NaCl freezes at −3.37 °C at 1 mol/kg. Kf is 1.86 and Kb 0.513 K·kg/mol.
#[test]
fn colligative_properties() {
    assert_close(273.15 - number(r#"solution("NaCl:1", 25 °C).freezing_point"#), 3.37, 0.01);
    assert_close(273.15 - number(r#"solution("urea:0.1", 25 °C).freezing_point"#), 0.186, 0.003);
    let boiling = |feed: &str| number(&format!(r#"solution("{feed}", 25 °C).boiling_point"#));
    assert_close(boiling("sucrose:0.1") - boiling(""), 0.0513, 0.003);
    let pressure = number(r#"solution("glucose:0.01", 25 °C).osmotic_pressure"#);
    assert_close(pressure, 0.01 * 997.05 * 8.31446 * 298.15, 1e-4);
}

#[test]
fn amounts_may_be_masses_molalities_or_concentrations() {
    for amount in ["0.1", "100 mmol", "5.844 g", "0.1 mol/kg", "0.1 M", "100 mM"] {
        let total = number(&format!(r#"solution(#{{NaCl: {amount}}}, 25 °C).total("Na")"#));
        assert_close(total, 0.1, 1e-4);
    }
}

#[test]
fn the_ideal_solution_is_the_textbook_one() {
    let ideal = |feed: &str| format!(r#"solution("{feed}", 25 °C, #{{activity: "ideal"}})"#);
    let log_k = |equation: &str| number(&format!(r#"reaction("{equation}").log_k(25 °C)"#));
    let buffer = number(&(ideal("KH2PO4:0.5, Na2HPO4:0.5") + ".ph"));
    assert_close(buffer, -log_k("H2PO4-(aq) = H+ + HPO4^2-"), 1e-5);
    let calcium = number(&(ideal("Ca(OH)2:1") + r#".total("Ca")"#));
    assert_close((4.0 * calcium.powi(3)).log10(), log_k("Ca(OH)2(s) = Ca2+ + 2 OH-(aq)"), 1e-5);
}

/// Benson and Krause, Limnol. Oceanogr. 29, 620 (1984): 8.26 mg/L under moist air at 1 atm.
#[test]
fn air_dissolves_as_its_gases() {
    let oxygen = number(r#"solution("", 25 °C, #{gases: #{Air: 0.9687 atm}}).m("O2")"#);
    assert_close(oxygen * 31_999.0 * 0.997, 8.26, 0.02);
}

/// A strong acid and base: [H⁺] − Kw/[H⁺] is the acid that is left.
#[test]
fn an_ideal_titration_follows_its_closed_form() {
    let kw = 10f64.powf(-2.0 * number(r#"solution("", 25 °C, #{activity: "ideal"}).ph"#));
    for added in [0.0, 10.0, 24.999, 25.0, 25.001, 50.0] {
        let left = 0.1 * (25.0 - added) / (25.0 + added);
        let root = (left * left / 4.0 + kw).sqrt();
        let protons = if left > 0.0 { left / 2.0 + root } else { kw / (root - left / 2.0) };
        let script = format!(
            r#"titration("HCl:0.1", 25 mL, "NaOH:0.1", [{added}] mL, #{{activity: "ideal"}})[0].pH"#
        );
        assert_close(number(&script), -protons.log10(), 1e-8);
    }
}

#[test]
fn mistakes_are_named() {
    let mistakes = [
        (r#"solution("Na+:0.1", 25 °C)"#, "not neutral"),
        (r#"solution("Au3+:0.1, Cl-:0.3", 25 °C)"#, "unknown ion `Au3+`"),
        (r#"solution("benzene:0.01", 25 °C)"#, "no data for `benzene` in water"),
        (r#"solution("Zn:0.1, HCl:0.1", 25 °C)"#, "no redox"),
        (r#"solution("NaCl:0.1, unobtainium:0", 25 °C)"#, "unobtainium"),
        (r#"solution("NaCl:0.1", 25)"#, "write 25 °C"),
        (r#"solution("Na2SO4:8", 25 °C)"#, "all of the water"),
        (r#"solution(#{CO2: 1 atm}, 25 °C)"#, "gases"),
        (
            r#"solution("", 25 °C, #{gases: #{CO2: 1 atm}, ph: 13})"#,
            "more than a solution can hold",
        ),
        (r#"solution("", 25 °C, #{gases: #{butane: 1 atm}})"#, "as a gas that dissolves"),
        (r#"solution("NaCl:1", 25 °C, #{solids: ["cheese"]})"#, "no solubility product"),
        (r#"solution("NaCl:1", 25 °C).m("NaCl")"#, "Na+, Cl-"),
        (r#"solution("NaCl:1", 25 °C).saturation("calcite")"#, "has no Ca2+"),
        (
            r#"solution("", 25 °C, #{gases: #{Air: 1 atm, CO2: 1 Pa, oxygen: 1 Pa, O2: 1 Pa}})"#,
            "held twice",
        ),
        (r#"solution("sucrose:100", 25 °C).freezing_point"#, "too strong"),
        (r#"solution("NaCl:1e9", 25 °C)"#, "outside what can be computed"),
        (r#"titration("HCl:0.1", 25 mL, "NaOH:1 g", [1 mL])"#, "give its concentration"),
    ];
    for (script, said) in mistakes {
        assert!(error(script).contains(said), "{script}\n{}", error(script));
    }
}

#[test]
fn a_model_warns_past_its_range_and_only_there() {
    let warned = [
        (r#"solution("NaNO3:2", 25 °C).ph"#, "NO3- has no Pitzer parameters"),
        (r#"solution("MgCl2:3", 25 °C).ph"#, "past the 6"),
        (r#"solution("NaCl:0.1", 120 °C).ph"#, "0 to 100 °C"),
        (r#"solution("CaCO3:1, HCl:0.5", 25 °C).ph"#, "closed bottle"),
        (r#"solution("LaCl3:0.01, NaOH:0.03", 25 °C).ph"#, "hydroxide of La3+"),
        (r#"solution("CaCl2:0.1, Na2SO4:0.1", 25 °C).n("CaSO4(s)")"#, "there is gypsum"),
        (r#"solution("", 25 °C, #{gases: #{CO2: 50 bar}}).ph"#, "ideal gas"),
        (r#"solution("aspirin:0.01", 80 °C).ph"#, "25 °C only"),
        (r#"solution("ethanol:1", 25 °C).boiling_point"#, "vapour of C2H5OH"),
        (r#"solution("NaCl:4 M", 25 °C).ph"#, "give molalities"),
    ];
    for (script, said) in warned {
        assert!(printed(script).contains(said), "{script}\n{}", printed(script));
    }
    let quiet = ["NaCl:10", "NaNO3:1", "CaCl2:1.9", "NaCl:3, NaOH:0.1", "H2SO4:2", "HCl:1 M", ""];
    for feed in quiet {
        let output = printed(&format!(r#"solution("{feed}", 25 °C).ph"#));
        assert!(!output.contains("warning"), "{feed}\n{output}");
    }
}
