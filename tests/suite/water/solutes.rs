//! Solutes as species: their names and their data.

use gibbs::thermo::Context;
use gibbs::thermo::solute::{self, solids, solutes};
use gibbs::thermo::species::Library;

use crate::support::{error, number, printed};

fn name_of(text: &str) -> String {
    Library::default().find(text).map_or_else(|e| e.to_string(), |m| m.species.name().into())
}

#[test]
fn every_spelling_finds_its_solute() {
    let spellings = [
        ("Ca2+", "Ca+2|Ca++|Ca²⁺|Ca^2+|calcium ion"),
        ("SO4^2-", "SO42-|SO4-2|SO₄²⁻|SO4--|SO4 2-|Sulphate"),
        ("S2-", "S^2-|S-2|sulfide"),
        ("NH4+", "NH₄⁺|H4N+|ammonium"),
        ("I3-", "triiodide"),
        ("Hg2^2+", "Hg22+|Hg2+2|mercury(I)"),
        ("Ag(NH3)2+", "[Ag(NH3)2]+"),
        ("Cu(NH3)4^2+", "Cu(NH3)42+|[Cu(NH3)4]2+"),
        ("FeOH^2+", "FeOH2+"),
        ("Fe(OH)2+", "Fe(OH)2^+"),
        ("FeSCN^2+", "FeSCN2+|Fe(SCN)2+|FeNCS2+"),
        ("CaEDTA^2-", "CaEDTA2-|[Ca(EDTA)]2-"),
        ("CH3COOH", "HC2H3O2|CH3CO2H|acetic acid|64-19-7"),
        ("CH3COO-", "C2H3O2-|CH3CO2-|acetate"),
        ("C6H12O6", "glucose"),
    ];
    for (name, others) in spellings {
        for other in others.split('|').chain([name]) {
            assert_eq!(name_of(&format!("{other}(aq)")), format!("{name}(aq)"), "{other}");
        }
    }
    assert_eq!(name_of("Cu2+"), "Cu2+(aq)");
    assert_eq!(name_of("Na+"), "Na+", "an ion of NASA's set stays a gas");
}

#[test]
fn an_ion_without_data_is_read_by_the_rule() {
    for (text, key) in [("Au3+", "Au^3+"), ("O2-", "O^2-"), ("Au(CN)2-", "C2AuN2^-")] {
        assert_eq!(solute::formula(text).unwrap().key(), key);
    }
}

#[test]
fn every_row_is_found_by_its_own_name_and_holds_its_components() {
    assert!(solutes().len() > 400);
    for record in &solutes()[1..] {
        assert!(
            std::ptr::eq(solute::solute_record(record.name).unwrap(), record),
            "{}",
            record.name
        );
    }
    for record in solutes().iter().chain(solids()) {
        assert_eq!(record.parts.formula().key(), record.key, "{}", record.name);
        assert!(record.species().g(373.15, &Context::default()).is_ok(), "{}", record.name);
    }
}

/// CODATA key values (Cox, Wagman and Medvedev, 1989): ΔfH in kJ/mol and S in J/(mol·K).
#[test]
fn ions_have_the_key_values() {
    let key_values = [
        ("OH-", -230.015, -10.90),
        ("Na+", -240.34, 58.45),
        ("Cl-", -167.080, 56.60),
        ("SO4^2-", -909.34, 18.50),
        ("HSO4-", -886.9, 131.7),
        ("NH4+", -133.26, 111.17),
        ("CO2", -413.26, 119.36),
        ("HCO3-", -689.93, 98.4),
        ("CO3^2-", -675.23, -50.0),
        ("Ag+", 105.79, 73.45),
        ("Zn2+", -153.39, -109.8),
    ];
    for (name, h, s) in key_values {
        let found = solute::find(name).unwrap().properties(298.15, &Context::default()).unwrap();
        assert!((found.h / 1e3 - h).abs() < 0.6 && (found.s - s).abs() < 3.0, "{name}: {found:?}");
    }
}

#[test]
fn formation_is_against_the_hydrogen_electrode() {
    assert!(number(r#"species("H+(aq)").gf(80 °C)"#).abs() < 1e-6);
    // CRC Handbook.
    assert!((number(r#"species("SO4^2-(aq)").gf(25 °C)"#) + 744_500.0).abs() < 100.0);
    assert!((number(r#"species("Cu2+").hf(25 °C)"#) - 64_800.0).abs() < 100.0);
}

#[test]
fn a_dissolved_salt_is_its_ions() {
    let h = |name: &str| number(&format!(r#"species("{name}").h(40 °C)"#));
    let sums = [
        ("NaCl(aq)", h("Na+(aq)") + h("Cl-(aq)")),
        ("ammonium sulfate(aq)", 2.0 * h("NH4+(aq)") + h("SO4^2-(aq)")),
        ("K2Cr2O7(aq)", 2.0 * h("K+(aq)") + h("Cr2O7^2-(aq)")),
        ("H3O+(aq)", h("H2O(l)")),
    ];
    for (name, sum) in sums {
        assert!((h(name) - sum).abs() < 2.0, "{name}");
    }
}

#[test]
fn salts_are_read_without_a_change_of_valence() {
    let salts = [
        ("FeSO4·7H2O", "Fe2+:1 SO4^2-:1"),
        ("iron(III) sulfate", "Fe3+:2 SO4^2-:3"),
        ("(NH4)2Fe(SO4)2·6H2O", "Fe2+:1 SO4^2-:2 NH3:2"),
        ("NH4NO3", "NO3-:1 NH3:1"),
        ("Na2S2O3", "Na+:2 S2O3^2-:1"),
        ("Na2S2O5", "Na+:2 SO3^2-:2"),
        ("K2MnO4", "K+:2 MnO4^2-:1"),
        ("K4[Fe(CN)6]", "K+:4 Fe(CN)6^4-:1"),
        ("NaOCl", "Na+:1 ClO-:1"),
        ("SO3", "SO4^2-:1"),
        ("NaC2H3O2", "Na+:1 CH3COO-:1"),
        ("(CH3COO)2Ca", "Ca2+:1 CH3COO-:2"),
        ("K3Fe(C2O4)3·3H2O", "K+:3 Fe3+:1 C2O4^2-:3"),
        ("KNaC4H4O6", "Na+:1 K+:1 C4H4O6^2-:1"),
        ("(NH4)3C6H5O7", "NH3:3 C6H5O7^3-:1"),
        ("NaOAc", "Na+:1 CH3COO-:1"),
        ("Na2CaEDTA", "Na+:2 Ca2+:1 EDTA^4-:1"),
        ("NaHEPES", "Na+:1 HEPES-:1"),
        ("CH3NH3Cl", "Cl-:1 CH3NH2:1"),
        ("monosodium phosphate", "Na+:1 PO4^3-:1"),
        ("copper(II) nitrate trihydrate", "Cu2+:1 NO3-:2"),
    ];
    for (text, expected) in salts {
        let parts = solute::parts_of(text).unwrap_or_else(|| panic!("{text} is not read"));
        let read: Vec<_> =
            parts.solutes().map(|(c, n)| format!("{}:{n}", c.record().name)).collect();
        assert_eq!(read.join(" "), expected, "{text}");
    }
    let others = "Na NaH MnO2 NO2 N2O SF6 CCl4 CS2 C2H5Cl HCOOCH3 CH3COOC2H5 CH3OCH3 CH3CONH2 C6H6";
    for text in others.split(' ').chain(["C55H72MgN4O5", "C30H40N8O12S4Na4Cl2"]) {
        assert_eq!(solute::parts_of(text), None, "{text}");
    }
}

#[test]
fn solutes_are_searched_and_completed() {
    assert!(printed(r#"search("phosphate")"#).contains("H2PO4-(aq)"));
    assert!(number(r#"search("(aq)")["name"].len()"#) > 400.0);
    assert!(Library::default().names().any(|name| name == "HCO3-(aq)"));
}

#[test]
fn what_is_not_known_is_said() {
    assert!(error(r#"species("Cu3+(aq)")"#).contains("did you mean Cu2+ or Cu+?"));
    assert!(error(r#"species("Tris(aq)").h(25 °C)"#).contains("no data of formation"));
    assert!(error(r#"species("Na+(aq)").g(1000 K)"#).contains("273.15 to 373.15 K"));
}
