//! Hess's law: multiples and sums of reactions.

use super::equation::Term;
use super::reading::Milieu;
use super::water::Salts;
use super::{Parts, Reaction, ReactionError, Source, exact_sum};
use crate::numeric::brief;
use crate::thermo::constants::BAR;
use crate::thermo::solute;
use crate::thermo::species::Species;

/// The most reactions that one sum or set is made of.
const MAX_REACTIONS: usize = 200;

pub(super) fn check_count(count: usize) -> Result<(), ReactionError> {
    match count {
        0..=MAX_REACTIONS => Ok(()),
        _ => Err(ReactionError::TooManyReactions(count, MAX_REACTIONS)),
    }
}

impl Reaction {
    /// The reaction taken `factor` times, and backwards if that is negative.
    pub fn times(&self, factor: f64) -> Result<Self, ReactionError> {
        let coefficients = self.coefficients().into_iter().map(|nu| factor * nu);
        let mut parts = Parts::of_sum(
            self.species().iter().cloned().zip(coefficients).collect(),
            self.steps().into_iter().map(|(times, step)| (factor * times, step)).collect(),
            &[self],
            self.0.milieu.salts,
        )?;
        parts.electrons = self.0.electrons.map(|electrons| factor.abs() * electrons);
        parts.in_water = self.0.in_water.clone().map(|twin| twin?.times(factor));
        if self.is_of_data() {
            parts.source = Source::Data;
        }
        Ok(parts.into())
    }

    pub fn plus(&self, other: &Self) -> Result<Self, ReactionError> {
        let has_twin = self.0.in_water.is_some() || other.0.in_water.is_some();
        let in_water = has_twin.then(|| self.dissolved()?.plus(other.dissolved()?));
        let electrons = [self.free_electrons(), other.free_electrons()];
        // A half reaction that reads as gaseous joins one in water as the solutes.
        if !electrons.contains(&0.0)
            && (self.is_in_water() || other.is_in_water())
            && let Some(Ok(cell)) = in_water
        {
            return Ok(cell);
        }
        let (net, is_by_one_data) = net_of_both(self, other);
        let mut parts =
            Parts::of_sum(net, steps_of_both(self, other)?, &[self, other], Salts::Whole)?;
        let cancelled = electrons[0] != 0.0 && exact_sum(electrons.into_iter()) == 0.0;
        parts.electrons = cancelled.then(|| electrons[0].abs());
        parts.in_water = in_water;
        // What cancels then needs no data at the temperature.
        if is_by_one_data && self.is_of_data() && other.is_of_data() {
            parts.source = Source::Data;
        }
        Ok(parts.into())
    }

    /// The reactions that were written, each with its factor.
    fn steps(&self) -> Vec<(f64, Self)> {
        match &self.0.source {
            Source::Steps(steps) => steps.clone(),
            _ => vec![(1.0, self.clone())],
        }
    }
}

impl Parts {
    fn of_sum(
        mut amounts: Vec<(Species, f64)>,
        steps: Vec<(f64, Reaction)>,
        operands: &[&Reaction],
        salts: Salts,
    ) -> Result<Self, ReactionError> {
        amounts.sort_by_key(|entry| entry.1 > 0.0);
        let terms = amounts.iter().map(|(species, nu)| Term::computed(species.name(), *nu));
        let terms = terms.collect::<Option<Vec<_>>>().ok_or_else(|| {
            let sizes = amounts.iter().map(|entry| entry.1.abs());
            let wildest = sizes.max_by(|a, b| a.ln().abs().total_cmp(&b.ln().abs()));
            ReactionError::Coefficient(brief(wildest.unwrap_or_default()))
        })?;
        let species = amounts.into_iter().map(|entry| entry.0).collect();
        let milieu = Milieu {
            is_water: operands.iter().any(|operand| operand.is_in_water()),
            has_placeholders: operands.iter().any(|operand| operand.has_placeholders()),
            salts,
        };
        let mut parts = Self::new(terms, species, milieu).map_err(|_| ReactionError::Cancelled)?;
        let p_ref = operands[0].p_ref();
        parts.p_ref = if operands.iter().all(|o| o.p_ref() == p_ref) { p_ref } else { BAR };
        parts.source = Source::Steps(steps);
        for Reaction(operand) in operands {
            parts.models = parts.models.joined(operand.models)?;
            parts.is_scale_assumed |= operand.is_scale_assumed;
            extend_once(&mut parts.listed, &operand.listed);
            extend_once(&mut parts.vapours, &operand.vapours);
        }
        parts.vapours.retain(|[condensed, _]| parts.species.contains(condensed));
        Ok(parts)
    }
}

fn extend_once<T: Clone + PartialEq>(list: &mut Vec<T>, more: &[T]) {
    for item in more {
        if !list.contains(item) {
            list.push(item.clone());
        }
    }
}

/// Whether two equations mean the same thing by these, whatever data each has for it.
pub(super) fn are_same(a: &Species, b: &Species) -> bool {
    let share_a_form = || a.forms().iter().any(|form| b.forms().contains(form));
    let is_in_water = |dry: &Species, wet: &Species| {
        solute::record_of(wet).is_some()
            && solute::record_of(dry).is_none()
            && solute::solid_like(dry).as_ref() == Some(wet)
    };
    let is_one_solid = || is_in_water(a, b) || is_in_water(b, a);
    a.phase() == b.phase() && (a.label() == b.label() || share_a_form() || is_one_solid())
}

/// The species that do not cancel, and whether those in both had the same data in both.
fn net_of_both(a: &Reaction, b: &Reaction) -> (Vec<(Species, f64)>, bool) {
    let mut net = a.0.net.clone();
    let mut is_by_one_data = true;
    for (species, nu) in &b.0.net {
        match net.iter_mut().find(|entry| are_same(&entry.0, species)) {
            Some(entry) => {
                is_by_one_data &= entry.0 == *species;
                entry.1 = exact_sum([entry.1, *nu].into_iter());
            }
            None => net.push((species.clone(), *nu)),
        }
    }
    net.retain(|entry| entry.1 != 0.0);
    (net, is_by_one_data)
}

fn steps_of_both(a: &Reaction, b: &Reaction) -> Result<Vec<(f64, Reaction)>, ReactionError> {
    let mut steps = a.steps();
    for (factor, step) in b.steps() {
        match steps.iter_mut().find(|entry| entry.1.is(&step)) {
            Some(entry) => entry.0 = exact_sum([entry.0, factor].into_iter()),
            None => steps.push((factor, step)),
        }
    }
    steps.retain(|entry| entry.0 != 0.0);
    check_count(steps.len())?;
    Ok(steps)
}
