//! The constants that hold: the built-in ones, and a user's that add to them or replace them.
//!
//! A name without data is a new component. A reaction that does not conserve the components
//! links them, and so removes one. One that does conserve them replaces a constant.

use nalgebra::{DMatrix, DVector};

use super::WaterError;
use super::constituent::{Constituent, Data};
use crate::thermo::Context;
use crate::thermo::formula::Element;
use crate::thermo::reaction::MassAction;
use crate::thermo::solute::{self, Parts, WaterComponent, split_charge};
use crate::thermo::species::{Phase, Species};

/// How far given constants may contradict each other, in ln K.
const LN_K_TOLERANCE: f64 = 0.02;
const ROUNDING: f64 = 1e-9;

#[derive(Debug, Default)]
pub struct Chemistry {
    /// Each is a component of its own, numbered after the built-in ones.
    pub(super) own: Vec<Constituent>,
    steps: Vec<Step>,
}

#[derive(Debug)]
struct Step {
    terms: Vec<(Constituent, f64)>,
    lever: Lever,
    /// What the lever adds to G/RT.
    shift: f64,
}

/// Whose Gibbs energies move to meet a given constant.
#[derive(Debug)]
enum Lever {
    /// All that hold the component, which `net` then replaces.
    Link { component: WaterComponent, net: Parts },
    /// One constituent, and those further along the same series of acids or complexes.
    Series { first: Constituent, rung: Parts },
}

impl Chemistry {
    /// `held` names the gases that are held.
    pub fn new(
        given: &[MassAction],
        held: &[&str],
        t: f64,
        context: &Context,
    ) -> Result<Self, WaterError> {
        let mut chemistry = Self::default();
        for reaction in given {
            let mut terms = Vec::new();
            for (species, count) in &reaction.terms {
                let read = chemistry.admit(species, held)?;
                terms.extend(read.into_iter().map(|(term, times)| (term, times * count)));
            }
            if terms.iter().map(|(term, count)| term.charge * count).sum::<f64>().abs() > ROUNDING {
                let read =
                    |term: &(Constituent, f64)| format!("{} has {}", term.0.name, term.0.charge);
                return Err(WaterError::ChargeLost(terms.iter().map(read).collect()));
            }
            let lever = chemistry.lever(&terms).ok_or(WaterError::Contradiction)?;
            chemistry.steps.push(Step { terms, lever, shift: 0.0 });
        }
        if !given.is_empty() {
            chemistry.find_shifts(given, t, &context.quiet())?;
        }
        Ok(chemistry)
    }

    fn admit(
        &mut self,
        species: &Species,
        held: &[&str],
    ) -> Result<Vec<(Constituent, f64)>, WaterError> {
        let label = species.label();
        let stem = Phase::split(&label).0;
        // A placeholder without a phase is read as a gas, but here it is dissolved.
        let is_held = held.iter().any(|gas| Phase::split(gas).0 == stem);
        let is_dissolved = species.is_gas() && !species.has_data() && !is_held;
        let phase = if is_dissolved { Phase::Aqueous } else { species.phase() };
        let record = solute::record_of(species).or_else(|| match phase {
            Phase::Solid => solute::solid_record(stem),
            Phase::Gas => None,
            _ if species.formula().key() == "H2O" => Some(WaterComponent::WATER.record()),
            Phase::Liquid => None,
            _ => solute::solute_record(stem),
        });
        if let Some(record) = record.filter(|record| !record.is_sum()) {
            return Ok(vec![(Constituent::built_in(record), 1.0)]);
        } else if let Some(terms) = solute::real_terms(record.map_or(species, |r| r.species())) {
            return Ok(terms.into_iter().map(|(r, n)| (Constituent::built_in(r), n)).collect());
        }
        let is_electron = species.formula().counts() == [(Element::ELECTRON, 1.0)] && stem == "e-";
        if species.phase() == Phase::Liquid || is_electron {
            return Err(WaterError::Foreign(label));
        }
        let is_dry = species.has_data() && species.phase() != Phase::Aqueous;
        let dry = is_dry.then(|| Constituent::dry(species)).flatten();
        Ok(vec![(dry.unwrap_or_else(|| self.own_named(stem, phase, species)), 1.0)])
    }

    fn own_named(&mut self, stem: &str, phase: Phase, species: &Species) -> Constituent {
        if let Some(known) = self.find_own(stem, Some(phase)) {
            return known.clone();
        }
        let own = Constituent {
            name: stem.to_owned().into(),
            phase,
            charge: species.formula().charge(),
            parts: Parts::one(WaterComponent(solute::solutes().len() + self.own.len())),
            data: Data::Given(species.clone()),
        };
        self.own.push(own.clone());
        own
    }

    pub(super) fn find_own(&self, stem: &str, phase: Option<Phase>) -> Option<&Constituent> {
        let read = split_charge(stem);
        let is_meant = |own: &&Constituent| {
            let is_named = own.name == stem || (read.is_some() && split_charge(&own.name) == read);
            is_named && phase.is_none_or(|phase| phase == own.phase)
        };
        self.own.iter().find(is_meant)
    }

    /// The solute, or the user's own constituent, that stands for a component.
    pub(super) fn component(&self, component: WaterComponent) -> Constituent {
        match component.0.checked_sub(solute::solutes().len()) {
            Some(place) => self.own[place].clone(),
            None => Constituent::built_in(component.record()),
        }
    }

    fn lever(&self, terms: &[(Constituent, f64)]) -> Option<Lever> {
        let mut net = Parts::default();
        terms.iter().for_each(|(term, count)| net.add_all(&self.reduced(&term.parts), *count));
        // The longest new name is taken to be made of the others, as HA is of H⁺ and A⁻.
        let rank = |&(component, _): &(WaterComponent, f64)| {
            let of = self.component(component);
            let letters = split_charge(&of.name).map_or(0, |read| read.0.len());
            (of.record().is_none(), of.phase != Phase::Aqueous, letters)
        };
        if let Some((component, count)) =
            net.solutes().filter(|p| p.1.abs() > ROUNDING).max_by_key(rank)
        {
            let mut scaled = Parts::default();
            scaled.add_all(&net, 1.0 / count);
            return Some(Lever::Link { component, net: scaled });
        }
        if net.iter().any(|part| part.1.abs() > ROUNDING) {
            return None;
        }
        let mut ranked: Vec<&Constituent> = terms.iter().map(|term| &term.0).collect();
        ranked.sort_by(|a, b| complexity(b).total_cmp(&complexity(a)));
        let mut rung = ranked.first()?.parts.clone();
        rung.add_all(&ranked.get(1)?.parts, -1.0);
        Some(Lever::Series { first: ranked[0].clone(), rung })
    }

    /// The shifts that meet all constants at once. They may depend on each other.
    fn find_shifts(
        &mut self,
        given: &[MassAction],
        t: f64,
        context: &Context,
    ) -> Result<(), WaterError> {
        let mut effects = DMatrix::zeros(given.len(), given.len());
        let mut wanted = DVector::from_iterator(given.len(), given.iter().map(|g| -g.ln_k));
        for (row, step) in self.steps.iter().enumerate() {
            for (term, count) in &step.terms {
                wanted[row] -= count * term.standard_cost(t, context)?;
                for (column, weight) in self.weights(term).into_iter().enumerate() {
                    effects[(row, column)] += count * weight;
                }
            }
        }
        let solved = effects.clone().svd(true, true).solve(&wanted, ROUNDING);
        let shifts = solved.map_err(|_| WaterError::Contradiction)?;
        if !(effects * &shifts - wanted).iter().all(|error| error.abs() < LN_K_TOLERANCE) {
            return Err(WaterError::Contradiction);
        }
        self.steps.iter_mut().zip(&shifts).for_each(|(step, shift)| step.shift = *shift);
        Ok(())
    }

    /// How far each lever moves a constituent.
    fn weights(&self, constituent: &Constituent) -> Vec<f64> {
        let mut parts = constituent.parts.clone();
        let weigh = |step: &Step| match &step.lever {
            Lever::Link { component, net } => {
                let count = parts.count(*component);
                parts.add_all(net, -count);
                count
            }
            Lever::Series { first, rung } => f64::from(is_in_series(constituent, first, rung)),
        };
        self.steps.iter().map(weigh).collect()
    }

    /// In the components that the reactions leave conserved.
    pub(super) fn reduced(&self, parts: &Parts) -> Parts {
        let mut parts = parts.clone();
        for step in &self.steps {
            if let Lever::Link { component, net } = &step.lever {
                parts.add_all(net, -parts.count(*component));
            }
        }
        parts
    }

    /// What the given constants add to G/RT.
    pub(super) fn shift(&self, constituent: &Constituent) -> f64 {
        let weights = self.weights(constituent);
        weights.iter().zip(&self.steps).map(|(weight, step)| weight * step.shift).sum()
    }

    /// Adds the components that reactions can make from those that are present.
    pub(super) fn spread(&self, present: &mut Vec<WaterComponent>) {
        for _ in 0..self.steps.len() {
            for step in &self.steps {
                let side = |sign: f64| {
                    let terms = step.terms.iter().filter(move |term| term.1 * sign > 0.0);
                    terms.flat_map(|term| term.0.parts.solutes()).map(|part| part.0)
                };
                if [1.0, -1.0].into_iter().any(|s| side(s).all(|c| present.contains(&c))) {
                    present.extend(side(1.0).chain(side(-1.0)));
                    present.sort_unstable();
                    present.dedup();
                }
            }
        }
    }

    /// Those of a phase that the reactions name.
    pub(super) fn named(&self, phase: Phase) -> impl Iterator<Item = &Constituent> {
        let terms = self.steps.iter().flat_map(|step| &step.terms).map(|term| &term.0);
        terms.filter(move |term| term.phase == phase)
    }

    pub fn is_built_in(&self) -> bool {
        self.steps.is_empty()
    }
}

/// Of a reaction's terms, the highest is the one that its constant describes.
fn complexity(term: &Constituent) -> f64 {
    let solutes: f64 = term.parts.solutes().map(|part| part.1).sum();
    let protons = term.parts.count(WaterComponent::PROTON);
    let is_hydroxide = solutes == 0.0 && protons < 0.0;
    let of_phase = match term.phase {
        Phase::Gas => 2000.0,
        Phase::Solid => 1000.0,
        _ => 0.0,
    };
    of_phase + 10.0 * solutes + if solutes > 0.0 { protons.abs() } else { f64::from(is_hydroxide) }
}

fn is_in_series(constituent: &Constituent, first: &Constituent, rung: &Parts) -> bool {
    const LONGEST_SERIES: usize = 6;
    let is_solutes = constituent.phase == Phase::Aqueous && first.phase == Phase::Aqueous;
    let mut parts = first.parts.clone();
    let is_next = |_| {
        parts.add_all(rung, 1.0);
        parts.is_like(&constituent.parts)
    };
    constituent.is(first) || (is_solutes && (0..LONGEST_SERIES).any(is_next))
}
