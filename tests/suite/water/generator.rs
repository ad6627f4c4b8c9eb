//! Random solutions of all solutes and solids, each fixed by its seed.

use gibbs::thermo::solute::{WaterComponent, WaterRecord, solids, solutes};
use gibbs::thermo::water::SolutionOptions;

use crate::random::Random;

const GASES: [&str; 6] = ["CO2", "CO2", "O2", "H2S", "NH3", "SO2"];
/// The ions of brines are drawn more often than the rest, since only they reach Pitzer's model.
const COMMON: [&str; 12] =
    ["Na+", "K+", "Mg2+", "Ca2+", "Li+", "H+", "Cl-", "SO4^2-", "CO3^2-", "HCO3-", "OH-", "Br-"];

#[derive(Debug)]
pub struct Case {
    /// Each name as it is fed, with its record and its amount in mol.
    pub feed: Vec<(String, &'static WaterRecord, f64)>,
    pub t: f64,
    pub setup: SolutionOptions,
}

pub fn named(name: &str) -> &'static WaterRecord {
    solutes().iter().find(|record| record.name == name).unwrap()
}

pub fn case(seed: u64) -> Case {
    let random = &mut Random(seed.wrapping_mul(0x2545_f491_4f6c_dd1d));
    let is_brine = random.chance(0.2);
    let mut portions = Vec::new();
    for _ in 0..=random.below(4) {
        let least = if is_brine || random.chance(0.3) { 0.01 } else { 1e-12 };
        let moles = random.log_uniform(least, 5.0);
        match random.below(5) {
            _ if is_brine => portions.extend(salt(random, moles, common_ion)),
            0 => portions.push((&solids()[random.below(solids().len())], moles)),
            1 => portions.extend(equivalence_point(random, moles)),
            2 => portions.push((draw(random, any_solute, |charge| charge == 0.0), moles)),
            _ => portions.extend(salt(random, moles, any_solute)),
        }
    }
    let mut setup = SolutionOptions { is_ideal: random.chance(0.1), ..SolutionOptions::default() };
    setup.solids = random.chance(0.2).then(Vec::new);
    setup.ph = random.chance(0.08).then(|| 1.0 + 12.0 * random.unit());
    if random.chance(0.12) {
        setup.gases.push((random.pick(&GASES).into(), random.log_uniform(1e-3, 1e5)));
    }
    let t = if random.chance(0.3) { 298.15 } else { 273.15 + 100.0 * random.unit() };
    let feed = portions.into_iter().map(|(record, moles)| (fed_name(record), record, moles));
    Case { feed: feed.collect(), t, setup }
}

fn fed_name(record: &'static WaterRecord) -> String {
    let mineral =
        record.other_names().next().filter(|_| !record.species().name().ends_with("(aq)"));
    mineral.unwrap_or(record.species().name()).into()
}

fn any_solute(random: &mut Random) -> &'static WaterRecord {
    let components = solutes().iter().take_while(|record| record.is_component()).count();
    match random.below(3) {
        0 => common_ion(random),
        1 => &solutes()[1 + random.below(components - 1)],
        _ => &solutes()[1 + random.below(solutes().len() - 1)],
    }
}

fn common_ion(random: &mut Random) -> &'static WaterRecord {
    named(random.pick(&COMMON))
}

type Source = fn(&mut Random) -> &'static WaterRecord;

fn draw(random: &mut Random, source: Source, fits: impl Fn(f64) -> bool) -> &'static WaterRecord {
    std::iter::repeat_with(|| source(random)).find(|record| fits(record.charge())).unwrap()
}

/// The more abundant ion has this amount.
fn salt(random: &mut Random, moles: f64, source: Source) -> [(&'static WaterRecord, f64); 2] {
    let cation = draw(random, source, |charge| charge > 0.0);
    let anion = draw(random, source, |charge| charge < 0.0);
    let unit = moles / cation.charge().max(-anion.charge());
    [(cation, -anion.charge() * unit), (anion, cation.charge() * unit)]
}

/// An acid with just the base for a whole number of its protons.
fn equivalence_point(random: &mut Random, moles: f64) -> [(&'static WaterRecord, f64); 2] {
    let protons = |record: &WaterRecord| record.parts.count(WaterComponent::PROTON);
    let mut molecules = std::iter::repeat_with(|| draw(random, any_solute, |charge| charge == 0.0));
    let acid = molecules.find(|record| protons(record) > 0.0).unwrap();
    let steps = 1 + random.below(protons(acid) as usize);
    [(acid, moles / steps as f64), (named("NaOH"), moles)]
}
