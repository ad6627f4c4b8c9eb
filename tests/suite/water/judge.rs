//! The conditions of equilibrium, checked from a solution's results and the species' own data.

use std::collections::{BTreeMap, HashMap};
use std::f64::consts::LN_10;

use gibbs::thermo::Context;
use gibbs::thermo::constants::{BAR, R};
use gibbs::thermo::solute::{Habit, Parts, WaterComponent, WaterRecord, solids, solute_record};
use gibbs::thermo::species::{Library, Species};
use gibbs::thermo::water::Solution;

use super::generator::Case;

const BALANCE_RTOL: f64 = 1e-8;
const LN_TOLERANCE: f64 = 1e-6;
/// Below this an activity has lost its digits.
const TINY: f64 = 1e-200;
pub const WATER_MOLES: f64 = 1.0 / 0.018_015_28;

pub type Verdict = Result<(), String>;

fn require(holds: bool, fault: impl FnOnce() -> String) -> Verdict {
    if holds { Ok(()) } else { Err(fault()) }
}

struct Trial<'a> {
    case: &'a Case,
    solution: &'a Solution,
    /// Each with its molality and its activity.
    solutes: Vec<(&'static WaterRecord, f64, f64)>,
    /// μ/RT of each component whose activity can be read.
    potentials: HashMap<WaterComponent, f64>,
}

pub fn judge(case: &Case, solution: &Solution) -> Verdict {
    let read = |(name, m, activity): (&str, f64, f64)| (solute_record(name).unwrap(), m, activity);
    let solutes: Vec<_> = solution.solutes().into_iter().map(read).collect();
    let water = (WaterComponent::WATER.record(), 0.0, solution.activity("H2O").unwrap());
    let mut potentials = HashMap::new();
    for &(record, _, activity) in solutes.iter().chain([&water]) {
        if record.is_component() && activity > TINY {
            let component = record.parts.iter().next().unwrap().0;
            potentials.insert(component, cost(record.species(), case.t) + activity.ln());
        }
    }
    let trial = Trial { case, solution, solutes, potentials };
    trial.mass_balance()?;
    trial.charge_balance()?;
    trial.mass_action()?;
    trial.saturation()?;
    trial.held_values()?;
    trial.coefficients()
}

fn cost(species: &Species, t: f64) -> f64 {
    species.g(t, &Context::default()).unwrap() / (R * t)
}

impl Trial<'_> {
    fn potential(&self, parts: &Parts) -> Option<f64> {
        parts.iter().map(|(component, count)| Some(count * self.potentials.get(&component)?)).sum()
    }

    fn precipitates(&self) -> Vec<(&'static WaterRecord, f64)> {
        let first = |label: &str| solids().iter().find(|solid| solid.species().name() == label);
        let read = |(label, moles): (String, f64)| (first(&label).unwrap(), moles);
        self.solution.precipitates().into_iter().map(read).collect()
    }

    /// Of each element in each valence, of water and of protons.
    fn mass_balance(&self) -> Verdict {
        let mut terms = vec![(WaterComponent::WATER.record(), self.solution.water * WATER_MOLES)];
        terms.push((WaterComponent::WATER.record(), -WATER_MOLES));
        terms.extend(self.solutes.iter().map(|&(record, m, _)| (record, m * self.solution.water)));
        terms.extend(self.precipitates());
        terms.extend(self.case.feed.iter().map(|&(_, record, moles)| (record, -moles)));
        for (name, _) in &self.case.setup.gases {
            let gas = format!("{name}(g)");
            let given_off = self.solution.amount(&gas, &Library::default(), &Context::default());
            terms.push((solute_record(name).unwrap(), given_off.unwrap()));
        }
        let mut sums: BTreeMap<WaterComponent, [f64; 2]> = BTreeMap::new();
        for (record, moles) in terms {
            for (component, count) in record.parts.iter() {
                let [net, gross] = sums.entry(component).or_default();
                *net += count * moles;
                *gross += (count * moles).abs();
            }
        }
        sums.retain(|&component, _| match component {
            WaterComponent::WATER => !self.case.setup.is_ideal,
            WaterComponent::PROTON => self.case.setup.ph.is_none(),
            _ => true,
        });
        sums.iter().try_for_each(|(component, [net, gross])| {
            let name = component.record().name;
            require(net.abs() <= BALANCE_RTOL * gross, || format!("{name} is off by {net:e} mol"))
        })
    }

    /// In the liquid alone, however much has precipitated.
    fn charge_balance(&self) -> Verdict {
        let charges = || self.solutes.iter().map(|(record, m, _)| m * record.charge());
        let net: f64 = charges().sum();
        let gross: f64 = charges().map(f64::abs).sum();
        let fed: f64 = self.case.feed.iter().map(|entry| (entry.2 * entry.1.charge()).abs()).sum();
        let is_neutral = net.abs() <= BALANCE_RTOL * gross + 1e-14 * fed / self.solution.water;
        require(is_neutral || self.case.setup.ph.is_some(), || format!("the charge is {net:e}"))
    }

    fn mass_action(&self) -> Verdict {
        for &(record, molality, activity) in &self.solutes {
            require(molality >= 0.0, || format!("{} is negative", record.name))?;
            if let Some(potential) = self.potential(&record.parts).filter(|_| activity > TINY) {
                let error = cost(record.species(), self.case.t) + activity.ln() - potential;
                require(error.abs() < LN_TOLERANCE, || format!("K of {} is off", record.name))?;
            }
        }
        Ok(())
    }

    fn ln_saturation(&self, solid: &'static WaterRecord) -> Option<f64> {
        Some(self.potential(&solid.parts)? - cost(solid.species(), self.case.t))
    }

    fn saturation(&self) -> Verdict {
        for (present, moles) in self.precipitates() {
            let mut forms = solids().iter().filter(|solid| solid.name == present.name);
            let is_saturated =
                |form| self.ln_saturation(form).is_none_or(|q| q.abs() < LN_TOLERANCE);
            let holds = moles > 0.0 && forms.any(is_saturated) && self.case.setup.solids.is_none();
            require(holds, || format!("{} should not be there", present.name))?;
        }
        let is_fed = |solid: &WaterRecord| self.case.feed.iter().any(|e| e.1.parts == solid.parts);
        let may_form = |solid: &&WaterRecord| solid.habit() == Habit::Forms && !is_fed(solid);
        for solid in solids().iter().filter(|_| self.case.setup.solids.is_none()).filter(may_form) {
            let is_under = self.ln_saturation(solid).is_none_or(|q| q < LN_TOLERANCE);
            require(is_under, || format!("{} should have formed", solid.name))?;
        }
        Ok(())
    }

    fn held_values(&self) -> Verdict {
        let proton = self.solutes.iter().find(|solute| solute.0.name == "H+").unwrap().2;
        let ph = self.case.setup.ph.unwrap_or(self.solution.ph());
        require((proton.ln() + ph * LN_10).abs() < LN_TOLERANCE, || "the pH is off".into())?;
        for (name, pressure) in &self.case.setup.gases {
            let gas = Library::default().find(&format!("{name}(g)")).unwrap().species;
            let in_gas = cost(&gas, self.case.t) + (pressure / BAR).ln();
            let dissolved = self.potential(&solute_record(name).unwrap().parts);
            let holds = dissolved.is_none_or(|potential| (potential - in_gas).abs() < LN_TOLERANCE);
            require(holds, || format!("{name} is not at its pressure"))?;
        }
        Ok(())
    }

    /// Against the equations of Davies, and of Truesdell and Jones, with A and B at 25 °C.
    fn coefficients(&self) -> Verdict {
        let charges = self.solutes.iter().map(|(record, m, _)| (m, record.charge()));
        let net: f64 = charges.clone().map(|(m, z)| m * z).sum();
        let strength = 0.5 * (charges.map(|(m, z)| m * z * z).sum::<f64>() + net.abs());
        let is_same = (strength / self.solution.ionic_strength() - 1.0).abs() < BALANCE_RTOL;
        require(is_same, || "the ionic strength is off".into())?;
        let is_simple = self.case.t == 298.15 && self.solution.model() == "ion association";
        let root = strength.sqrt();
        for &(record, molality, activity) in self.solutes.iter().filter(|solute| solute.1 > TINY) {
            let slope = 0.5100 * record.charge().powi(2);
            let expected = match record.activity_terms() {
                _ if self.case.setup.is_ideal => 0.0,
                _ if !is_simple || strength > 1.0 => continue,
                Some([size, b]) => b * strength - slope * root / (1.0 + 0.3285 * size * root),
                None if slope == 0.0 => 0.1 * strength,
                None => slope * (0.3 * strength - root / (1.0 + root)),
            };
            let error = (activity / molality).log10() - expected;
            let holds = error.abs() < 1e-6 + 1e-3 * slope * root;
            require(holds, || format!("log γ of {} is off by {error:e}", record.name))?;
        }
        Ok(())
    }
}
