use super::*;
use crate::thermo::constants::{ATM, R};
use crate::thermo::formula::Formula;
use crate::thermo::substance::Need;

fn name_of(text: &str) -> &'static str {
    find(text).unwrap_or_else(|error| panic!("{error}")).name
}

#[test]
fn every_row_is_whole_and_consistent() {
    let all = search("");
    assert_eq!(all.len(), Substance::all().filter(|s| s.serves(Need::Compound)).count());
    for compound in &all {
        let name = compound.name;
        let formula = Formula::parse(compound.formula).unwrap();
        assert_eq!(formula.key(), compound.substance.formula(), "{name}");
        assert!((formula.molar_mass() / compound.molar_mass - 1.0).abs() < 5e-4, "{name}");
        if let Some(curve) = &compound.vapor_pressure {
            let ln_p: Vec<f64> =
                (1..40).map(|i| curve.ln_p(compound.tc * i as f64 / 30.0)).collect();
            assert!(ln_p.is_sorted_by(|a, b| a < b), "{name}");
            let omega = (compound.pc.ln() - curve.ln_p(0.7 * compound.tc)) / 10f64.ln() - 1.0;
            let is_covered = (curve.range.0..curve.range.1).contains(&(0.7 * compound.tc));
            assert!(!is_covered || (omega - compound.omega).abs() < 0.031, "{name}");
        }
        if let Some(cp) = &compound.cp {
            assert!([1.0, 50.0, 300.0, 1e4].iter().all(|&t| cp.at(t) > 2.0 * R), "{name}");
        }
    }
    let is_solvent = |c: &&Compound| c.vapor_pressure.is_some() && !c.groups.is_empty();
    assert!(all.iter().filter(is_solvent).count() > 500);
}

#[test]
fn names_are_read_as_people_write_them() {
    for (text, name) in [
        ("CO2", "carbon dioxide"),
        ("O2C", "carbon dioxide"),
        ("CO₂", "carbon dioxide"),
        ("C2H5OH", "ethanol"),
        ("CCl4", "carbon tetrachloride"),
        ("R-134a", "1,1,1,2-tetrafluoroethane"),
        ("N-Hexane", "hexane"),
        ("n-butyl acetate", "butyl acetate"),
        ("n-butylamine", "butylamine"),
        ("Isopropanol", "2-propanol"),
        ("sulphur dioxide", "sulfur dioxide"),
        ("H2O(l)", "water"),
        ("67-64-1", "acetone"),
        ("C8H18,isooctane", "2,2,4-trimethylpentane"),
    ] {
        assert_eq!(name_of(text), name);
    }
}

#[test]
fn doubtful_names_get_candidates() {
    let message = |text| find(text).unwrap_err().to_string();
    assert!(message("C2H6O").ends_with("dimethyl ether; ethanol"));
    assert!(message("CH3OOCH3").ends_with("have its atoms: ethylene glycol"));
    assert!(message("ethanl").contains("ethanol"));
    assert!(message("co2").ends_with("did you mean CO2?"));
    assert!(message("Co").starts_with("cobalt is known"));
    assert!(message("xylene").ends_with("m-xylene, o-xylene or p-xylene?"));
    assert!(message("").starts_with("unknown compound"));
}

/// Normal boiling points in °C, from the CRC Handbook; each form of equation is among them.
#[test]
fn liquids_boil_where_the_handbook_says() {
    for (name, celsius) in [
        ("water", 99.97),
        ("ethanol", 78.24),
        ("chloroform", 61.2),
        ("1-propanol", 97.04),
        ("DMSO", 191.9),
        ("2-methoxyethanol", 124.3),
        ("nitrogen", -195.8),
    ] {
        let curve = find(name).unwrap().vapor_pressure.unwrap();
        let [below, above] = [-1.5, 1.5].map(|miss| curve.ln_p(celsius + 273.15 + miss).exp());
        assert!(below < ATM && ATM < above, "{name}");
    }
}

/// NIST-JANAF, J/(mol·K).
#[test]
fn heat_capacities_match_janaf() {
    for (name, t, cp) in [("CO2", 1000.0, 54.308), ("H2O", 500.0, 35.226), ("NO", 300.0, 29.841)] {
        assert!((find(name).unwrap().cp.unwrap().at(t) / cp - 1.0).abs() < 0.005, "{name}");
    }
}
