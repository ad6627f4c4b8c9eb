//! The species that NASA's set lacks: their figures, their phase changes and their warnings.

use gibbs::thermo::Context;
use gibbs::thermo::compound::Compound;
use gibbs::thermo::constants::{BAR, R, T_STANDARD};
use gibbs::thermo::formula::{ElementSet, Formula};
use gibbs::thermo::species::{DataSet, Library, Phase, Species};
use gibbs::thermo::substance::{Compilation, Substance};

fn species(name: &str) -> Species {
    Library::default().find(name).unwrap_or_else(|error| panic!("{error}")).species
}

/// The warnings of naming a species and of doing something with it.
fn warnings<T>(name: &str, action: impl Fn(&Species, &Context) -> T) -> String {
    let context = Context::default();
    action(&Library::default().species(name, &context).unwrap(), &context);
    context.take_warnings().into_iter().map(|warning| warning.message).collect()
}

#[test]
fn every_line_of_the_added_tables_is_read() {
    for substance in Substance::all() {
        let Some(lines) = substance.figures(Compilation::Added) else { continue };
        let phases = [Phase::Gas, Phase::Liquid, Phase::Solid];
        let read = phases.into_iter().filter_map(|phase| Species::of(substance, phase));
        assert_eq!(read.filter(Species::is_added).count(), lines.lines().count(), "{substance:?}");
        assert_eq!(Formula::parse(substance.formula()).unwrap().key(), substance.formula());
    }
    let nasa_additions = include_str!("../../data/substances/nasa_additions.txt").lines();
    let joined = Substance::core()
        .filter(|s| s.has(Compilation::Nasa) && s.heading(Compilation::Added).is_some());
    assert_eq!(joined.count(), nasa_additions.filter(|l| !l.starts_with(['#', '\t'])).count());
}

#[test]
fn the_tables_have_the_stated_coverage() {
    let whole = |substance, phase| Species::of(substance, phase).filter(Species::has_entropy);
    let solids = Substance::core().filter_map(|substance| whole(substance, Phase::Solid));
    assert!(solids.filter(Species::is_added).count() > 750);
    let compounds = Substance::all().filter(|substance| substance.has(Compilation::Compounds));
    let has_both = |s: &Substance| whole(*s, Phase::Gas).and(whole(*s, Phase::Liquid)).is_some();
    assert!(compounds.filter(has_both).count() > 600);
}

/// ΔfH in kJ/mol and S in J/(mol·K): the CODATA key values, and for the last four the NBS tables.
#[test]
fn solids_match_the_key_values() {
    for (name, hf, s) in [
        ("zincite", -350.46, 43.65),
        ("AgCl", -127.01, 96.25),
        ("anglesite", -919.97, 148.50),
        ("calomel", -265.37, 191.6),
        ("CdO", -258.35, 54.8),
        ("thoria", -1226.4, 65.23),
        ("gypsum", -2022.63, 194.1),
        ("CuSO4.5H2O", -2279.65, 300.4),
        ("baking soda", -950.81, 101.7),
        ("diamond", 1.895, 2.377),
    ] {
        let found = species(name).properties(T_STANDARD, &Context::default()).unwrap();
        assert!((found.h / 1e3 - hf).abs() < 0.5, "{name}: {}", found.h);
        assert!((found.s - s).abs() < 1.0, "{name}: {}", found.s);
    }
}

/// G(l) − G(g) = RT ln(P/p°), but for the few percent by which a vapour at 1 bar is not ideal.
#[test]
fn an_added_liquid_boils_where_its_vapour_pressure_says() {
    let context = Context::default();
    let mut misses = Vec::new();
    let mut count = 0;
    for compound in Substance::all().filter_map(Compound::of) {
        let phases = [Phase::Gas, Phase::Liquid].map(|p| Species::of(compound.substance, p));
        let ([Some(gas), Some(liquid)], Some(curve)) = (phases, &compound.vapor_pressure) else {
            continue;
        };
        let mut ts = (100..900).map(f64::from).filter(|t| liquid.covers(*t) && *t < curve.range.1);
        let Some(t) = ts.find(|t| (curve.ln_p(*t) - BAR.ln()).abs() < 0.05) else { continue };
        if liquid.is_added() && liquid.has_entropy() && !compound.name.ends_with(" acid") {
            let ln_p = (liquid.g(t, &context).unwrap() - gas.g(t, &context).unwrap()) / (R * t);
            count += 1;
            if (ln_p + BAR.ln() - curve.ln_p(t)).abs() > 0.15 {
                misses.push(compound.name);
            }
        }
    }
    assert!(count > 500 && misses.is_empty(), "{count} {misses:?}");
}

#[test]
fn an_added_gas_has_the_heat_capacity_of_its_compound() {
    for compound in Substance::all().filter_map(Compound::of) {
        let gas = Species::of(compound.substance, Phase::Gas).filter(Species::is_added);
        let (Some(gas), Some(cp)) = (gas, &compound.cp) else { continue };
        for t in [250.0, 300.0, 600.0, 1000.0] {
            let mode = |&(theta, n): &(f64, f64)| {
                let half = theta / (2.0 * t);
                n * (half / half.sinh()).powi(2)
            };
            let expected = R * (cp.constant + cp.modes.iter().map(mode).sum::<f64>());
            let found = gas.cp(t, &Context::default()).unwrap();
            assert!((found / expected - 1.0).abs() < 0.01, "{} at {t} K", compound.name);
        }
    }
}

#[test]
fn only_inorganic_solids_and_liquids_that_nasa_lacks_form_by_default() {
    let library = Library::default();
    let everything: ElementSet =
        library.all().iter().flat_map(|s| s.formula().counts().to_vec()).map(|e| e.0).collect();
    let of_nasa = library.products(everything, DataSet::Nasa);
    assert!(!of_nasa.iter().any(Species::is_added));
    let mut added = library.products(everything, DataSet::All);
    added.retain(Species::is_added);
    for species in &added {
        let lines = species.substance().unwrap().figures(Compilation::Nasa).unwrap_or_default();
        let has_condensed = lines.lines().any(|line| line.split('\t').nth(2) != Some("g"));
        assert!(!species.is_gas() && !has_condensed, "{}", species.name());
    }
    assert!(added.contains(&species("ZnO(s)")) && added.contains(&species("NiO(s)")));
    for name in ["diamond", "FeO(s)", "glucose", "acetone(l)", "S8(s)"] {
        assert!(!added.contains(&species(name)), "{name}");
    }
}

#[test]
fn estimates_warn_only_where_they_matter() {
    assert_eq!(warnings("gypsum", |s, cx| s.g(T_STANDARD, cx)), "");
    assert!(warnings("gypsum", |s, cx| s.cp(T_STANDARD, cx)).contains("estimate"));
    assert!(warnings("wollastonite", |s, cx| s.g(1400.0, cx)).contains("estimates"));
    assert_eq!(warnings("ZnO", |s, cx| s.cp(1200.0, cx)), "");
    assert_eq!(warnings("fructose", |s, cx| s.h(293.15, cx).unwrap()), "");
    assert!(species("fructose").g(T_STANDARD, &Context::default()).is_err());
}

#[test]
fn a_common_name_warns_where_its_substance_is_no_gas() {
    let said = |name, t| warnings(name, move |s, cx| s.h(t, cx));
    assert!(said("water", 300.0).contains("water(l)"));
    assert!(said("water", 250.0).contains("water(s)"));
    assert!(said("ethyl acetate", 340.0).contains("ethyl acetate(l)"));
    assert!(said("I2", 300.0).contains("I2(s)") && said("Br2", 300.0).contains("Br2(l)"));
    for (name, t) in [("water", 380.0), ("H2O", 300.0), ("steam", 300.0), ("water(g)", 300.0)] {
        assert_eq!(said(name, t), "", "{name}");
    }
    assert_eq!([said("methane", 300.0), said("I2", 700.0), said("CH3CH2OH", 300.0)].concat(), "");
}

#[test]
fn a_named_phase_is_followed_a_third_beyond_its_range() {
    let context = Context::default();
    let water = species("H2O(l)");
    let at_limit = water.properties(273.15, &context).unwrap();
    let supercooled = water.properties(250.0, &context).unwrap();
    assert!((supercooled.s - at_limit.s - at_limit.cp * (250.0_f64 / 273.15).ln()).abs() < 1e-9);
    assert_eq!(context.take_warnings().len(), 1);
    assert!(water.h(183.0, &context).is_ok() && water.h(181.0, &context).is_err());
    assert!(species("Fe(s)").h(2000.0, &context).is_ok() && !water.exists_at(250.0));
    assert!(species("Fe").h(6500.0, &context).is_err());
}

/// kJ/mol, from the CRC Handbook's heats of combustion; the lower ones less 44.0 for each water.
#[test]
fn heating_values_match_the_handbook() {
    for (name, higher, waters) in [
        ("CH4", 890.8, 2.0),
        ("ethanol(l)", 1366.8, 3.0),
        ("H2", 285.8, 1.0),
        ("NH3", 382.8, 1.5),
        ("C", 393.5, 0.0),
        ("CO2", 0.0, 0.0),
    ] {
        for (water, expected) in [(Phase::Liquid, higher), (Phase::Gas, higher - 44.0 * waters)] {
            let found = species(name).heating_value(water, &Context::default()).unwrap();
            assert!((found / 1e3 - expected).abs() < 0.5, "{name}: {found}");
        }
    }
}

#[test]
fn a_full_stop_is_a_dot_between_compounds_and_a_point_in_a_count() {
    let key = |text| Formula::parse(text).map(|formula| formula.key());
    for (text, meant) in [
        ("Al2O3.2SiO2.2H2O", "Al2H4O9Si2"),
        ("3CaO·SiO2", "Ca3O5Si"),
        ("3CaO.Al2O3.3CaSO4.32H2O", "Al2Ca6H64O50S3"),
        ("K2O.Al2O3·6SiO2", "Al2K2O16Si6"),
        ("CaCl2.8NH3", "CaCl2H24N8"),
        ("Na2O.3.3SiO2", "Na2O7.6Si3.3"),
        ("CaSO4.0.5H2O", "CaHO4.5S"),
        ("CaSO4.1/2H2O", "CaHO4.5S"),
        ("2PbCO3.Pb(OH)2", "C2H2O8Pb3"),
        ("Fe0.95O", "Fe0.95O"),
        ("Fe.947O", "Fe0.947O"),
        ("CH1.8O0.5N0.2", "CH1.8N0.2O0.5"),
        ("C5H7O2.5NS", "C5H7NO2.5S"),
        ("Mg1.5SO4(OH)", "HMg1.5O5S"),
        ("YBa2Cu3O6.5", "Ba2Cu3O6.5Y"),
        ("LiNi0.8Mn0.1Co0.1O2", "Co0.1LiMn0.1Ni0.8O2"),
        ("La2Ba1.5CuO4", "Ba1.5CuLa2O4"),
    ] {
        assert_eq!(key(text).as_deref(), Ok(meant), "{text}");
    }
    assert!(key("3CaO").is_err() && key("3 CaO·SiO2").is_err());
}
