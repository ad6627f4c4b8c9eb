//! A name means one substance, whichever function is given it.

use gibbs::thermo::compound::{self, Compound};
use gibbs::thermo::fluid;
use gibbs::thermo::species::{Library, Phase, Species};
use gibbs::thermo::substance::{self, Need, Substance};

const NEEDS: [Need; 3] = [Need::Species, Need::Compound, Need::Fluid];

/// Formulas that are one isomer to `species` and another to `fluid` and `compound`.
const TWO_MEANINGS: [&str; 12] = [
    "(C2H5)2O",
    "(CH2OH)2",
    "(CH3)3COH",
    "C2H5OC2H5",
    "C2H6O2",
    "C2H8N2",
    "C4H4",
    "C5H6",
    "HCOOCH3",
    "HNC",
    "HOCH2CH2OH",
    "hydrogen isocyanide",
];

fn every_name() -> Vec<String> {
    let names = NEEDS.into_iter().flat_map(substance::names).map(|(name, _)| name.to_owned());
    let keys = Substance::all().flat_map(|substance| [substance.formula(), substance.cas()]);
    let mut names: Vec<String> = names.chain(keys.map(String::from)).collect();
    names.sort_unstable();
    names.dedup();
    names
}

/// What `species`, `compound` (which is how `mixture` reads names) and `fluid` make of a name.
fn meanings(name: &str) -> Vec<Substance> {
    let is_served = |need| substance::find(name, need).is_ok_and(|f| f.substance.serves(need));
    let species = Library::default().try_find(name).ok().and_then(|f| f.species.substance());
    let compound = is_served(Need::Compound).then(|| compound::find(name).ok()).flatten();
    let fluid = is_served(Need::Fluid).then(|| fluid::find(name).ok()).flatten();
    let mut meanings = Vec::from_iter(species);
    meanings.extend(compound.map(|compound| compound.substance));
    if let Some(fluid) = fluid {
        meanings.extend(fluid.compound.map(|compound| compound.substance));
        meanings.extend(fluid.entry.map(|entry| entry.substance));
    }
    meanings.dedup();
    meanings
}

#[test]
fn the_functions_agree_on_every_built_in_name() {
    let mut names = every_name();
    assert!(names.len() > 4000);
    names.retain(|name| meanings(name).len() > 1);
    assert_eq!(names, TWO_MEANINGS);
    for name in names {
        let has_doubt = |need| substance::find(&name, need).is_ok_and(|f| f.doubt.is_some());
        assert!(NEEDS.into_iter().any(has_doubt), "{name} has two meanings and no warning");
    }
}

#[test]
fn every_offered_name_finds_its_substance() {
    let mut strays = Vec::new();
    for need in NEEDS {
        for (name, meant) in substance::names(need) {
            let found = substance::find(name, need).map(|found| found.substance);
            if found != Ok(meant) && !TWO_MEANINGS.contains(&name) {
                strays.push(format!("{need:?} {name}: {found:?}, not {meant:?}"));
            }
        }
    }
    assert!(strays.is_empty(), "{strays:#?}");
}

#[test]
fn the_name_and_number_of_a_substance_find_it_for_every_need() {
    for substance in Substance::all() {
        let names = [substance.name().into_owned(), substance.cas().into()];
        for name in names.iter().filter(|name| !name.is_empty()) {
            for need in NEEDS.into_iter().filter(|need| substance.serves(*need)) {
                let found = substance::find(name, need).map(|found| found.substance);
                assert_eq!(found, Ok(substance), "{name}");
            }
        }
    }
}

#[test]
fn a_species_and_its_compound_lead_to_each_other() {
    let mut linked = 0;
    for compound in Substance::all().filter_map(Compound::of) {
        let Some(gas) = Species::of(compound.substance, Phase::Gas) else { continue };
        assert!((gas.molar_mass() / compound.molar_mass - 1.0).abs() < 1e-3, "{}", gas.name());
        assert_eq!(gas.compound(), Some(compound));
        linked += 1;
    }
    assert!(linked > 130, "{linked}");
}
