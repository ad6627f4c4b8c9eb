//! Seeded flashes, bubble points and dew points of 2 to 12 components, each put before the judge.
//!
//! `FLASHES=0..100000 cargo test --release --test suite mixtures::random -- --nocapture` runs more.

use gibbs::thermo::Context;
use gibbs::thermo::constants::BAR;
use gibbs::thermo::flash::{Condition, Edge, FlashError};
use gibbs::thermo::mixture::{
    Component, Mixture, MixtureError, MixtureModel, MixtureState, ParameterValue,
};
use gibbs::thermo::phase::Branch;

use super::judge::{TextbookCubic, fault};
use crate::random::Random;

const GASES: [&str; 16] = [
    "methane",
    "ethane",
    "propane",
    "butane",
    "isobutane",
    "pentane",
    "hexane",
    "heptane",
    "decane",
    "nitrogen",
    "carbon dioxide",
    "hydrogen sulfide",
    "toluene",
    "cyclohexane",
    "hydrogen",
    "water",
];
/// The first so many have reference equations with pair terms.
const NATURAL: usize = 12;
const SOLVENTS: [&str; 12] = [
    "water",
    "methanol",
    "ethanol",
    "1-butanol",
    "acetone",
    "chloroform",
    "hexane",
    "toluene",
    "ethyl acetate",
    "decane",
    "2-butanone",
    "cyclohexane",
];

struct Case {
    mixture: Mixture,
    model: MixtureModel,
    kij: Vec<Vec<f64>>,
    z: Vec<f64>,
    t: f64,
    p: f64,
}

fn some_of(names: &[&str], most: usize, random: &mut Random) -> Vec<Component> {
    let mut left = names.to_vec();
    let count = if random.chance(0.3) { 2 } else { 2 + random.below(most - 1) };
    (0..count)
        .map(|_| Component::find(left.swap_remove(random.below(left.len()))).unwrap())
        .collect()
}

fn case(random: &mut Random) -> Case {
    use MixtureModel::*;
    let (model, of) = match random.below(100) {
        0..62 => (random.pick(&[PengRobinson, Srk]), some_of(&GASES, 12, random)),
        62..70 => (Psrk, some_of(&GASES, 6, random)),
        70..72 => (Reference, some_of(&GASES[..NATURAL], 4, random)),
        72..92 => (random.pick(&[Unifac, Dortmund]), some_of(&SOLVENTS, 12, random)),
        _ => (random.pick(&[Margules, Nrtl, Wilson]), some_of(&SOLVENTS, 2, random)),
    };
    let count = of.len();
    let strength = if random.chance(0.5) { 0.0 } else { 0.12 * random.unit() };
    let traits: Vec<f64> = (0..count).map(|_| random.unit()).collect();
    let row = |i: usize| traits.iter().map(|other| strength * (traits[i] - other).abs()).collect();
    let kij: Vec<Vec<f64>> = (0..count).map(row).collect();
    let mut given = Vec::new();
    for name in model.adjustable() {
        let value = 8.0 * random.unit() - 3.0;
        given.push((
            (*name).to_owned(),
            match model {
                PengRobinson | Srk => ParameterValue::Matrix(kij.clone()),
                Wilson => ParameterValue::Number((-value).exp()),
                _ => ParameterValue::Number(value),
            },
        ));
    }
    let mut amount = || {
        if random.chance(0.1) {
            random.log_uniform(1e-9, 1e-3)
        } else {
            random.log_uniform(0.02, 1.0)
        }
    };
    let amounts: Vec<f64> = (0..count).map(|_| amount()).collect();
    let z: Vec<f64> = amounts.iter().map(|amount| amount / amounts.iter().sum::<f64>()).collect();
    let mean_tc: f64 = of.iter().zip(&z).map(|(c, z)| z * c.critical.unwrap().0).sum();
    let (t, p) = match model.is_equation_of_state() {
        true => (
            (mean_tc * (0.55 + 0.7 * random.unit())).max(150.0),
            random.log_uniform(0.3, 300.0) * BAR,
        ),
        false => (280.0 + 140.0 * random.unit(), random.log_uniform(0.05, 8.0) * BAR),
    };
    Case { mixture: Mixture::new(of, model, &given).unwrap(), model, kij, z, t, p }
}

impl Case {
    /// Moves to within 0.001 % to 3 % of the critical point, if there is one.
    fn approach_critical(&mut self, random: &mut Random) -> bool {
        let lines =
            self.mixture.envelope(&self.z, &Context::default()).map_or(Vec::new(), |found| found.1);
        let Some(critical) = lines.iter().flatten().find(|point| point.edge.is_none()) else {
            return false;
        };
        let distance = random.log_uniform(1e-5, 3e-2);
        self.t = critical.t * (1.0 + distance * (2.0 * random.unit() - 1.0));
        self.p = critical.p * (1.0 + distance * (2.0 * random.unit() - 1.0));
        true
    }

    fn fault(
        &self,
        found: Result<MixtureState, MixtureError>,
        random: &mut Random,
    ) -> Option<String> {
        let state = match found {
            Ok(state) => state,
            Err(error) => return Some(error.to_string()),
        };
        let (t, p) = (state.split.t, state.split.p);
        if matches!(self.model, MixtureModel::PengRobinson | MixtureModel::Srk) {
            let cubic = TextbookCubic::new(
                self.model == MixtureModel::Srk,
                state.components(),
                &self.kij,
                t,
                p,
            );
            return fault(&state.split, &self.z, &|x| cubic.coefficients(x), random);
        }
        let on = |x: &[f64], branch| state.phase_model().ln_coefficients(t, p, x, branch).unwrap();
        fault(&state.split, &self.z, &|x| vec![on(x, Branch::Vapor), on(x, Branch::Liquid)], random)
    }

    /// A vapour beside a liquid shows that there is a dew point at this temperature.
    fn edge_fault(&self, flashed: &MixtureState, random: &mut Random) -> Option<String> {
        let edge = random.pick(&[Edge::Bubble, Edge::Dew]);
        let at = random.pick(&[Condition::Temperature(self.t), Condition::Pressure(self.p)]);
        let must_exist = edge == Edge::Dew
            && flashed.split.has_vapor
            && flashed.split.phases.len() > 1
            && at == Condition::Temperature(self.t)
            && flashed.split.vapor_fraction() > 0.9;
        match self.mixture.saturation(edge, at, &self.z, &Context::default()) {
            Err(MixtureError::Flash(FlashError::NoEdge { .. })) if !must_exist => None,
            Err(MixtureError::Supercritical { .. }) => None,
            found => self.fault(found, random).map(|fault| format!("{edge:?} at {at:?}: {fault}")),
        }
    }
}

#[test]
fn every_state_passes_the_judge() {
    let seeds = std::env::var("FLASHES").unwrap_or("0..120".into());
    let (first, end) = seeds.split_once("..").unwrap();
    let mut by_phases = [0; 4];
    let mut near_critical = 0;
    let mut faults = Vec::new();
    for seed in first.parse().unwrap()..end.parse().unwrap() {
        let random = &mut Random(seed);
        let mut case = case(random);
        let is_cheap = case.model != MixtureModel::Reference || seed % 10 == 0;
        near_critical +=
            usize::from(is_cheap && random.chance(0.25) && case.approach_critical(random));
        let flashed = case.mixture.flash(case.t, case.p, &case.z, &Context::default());
        let mut found = case.fault(flashed.clone(), random);
        if let Ok(state) = &flashed {
            by_phases[(state.split.phases.len() - 1).min(3)] += 1;
            found = found.or_else(|| (seed % 4 == 0).then(|| case.edge_fault(state, random))?);
        }
        let Case { mixture, model, z, t, p, .. } = &case;
        faults.extend(found.map(|fault| {
            format!("seed {seed}, {} by {model}, z = {z:?}, {t} K, {p} Pa: {fault}", mixture.name())
        }));
    }
    println!("of 1, 2, 3 and more phases: {by_phases:?}; near a critical point: {near_critical}");
    assert!(faults.is_empty(), "{} faults:\n{}", faults.len(), faults.join("\n"));
    assert!(by_phases[1] > 0 && near_critical > 0);
}
