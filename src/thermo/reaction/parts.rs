//! What follows from an equation's terms: the net change of each species, and its gas.

use super::equation::Term;
use super::reading::{Milieu, Resolved};
use super::water::{self, Salts};
use super::{Models, Particulars, Parts, ReactionError, Source, exact_sum};
use crate::thermo::constants::BAR;
use crate::thermo::species::{Library, Species};

impl Parts {
    /// A reaction by its species' data, with nothing else said of it.
    pub(super) fn new(
        terms: Vec<Term>,
        species: Vec<Species>,
        milieu: Milieu,
    ) -> Result<Self, ReactionError> {
        if terms.is_empty() {
            return Err(ReactionError::NoChange);
        }
        let (net, written) = net_of(&terms, &species, milieu.salts);
        if net.iter().all(|entry| entry.1 >= 0.0) || net.iter().all(|entry| entry.1 <= 0.0) {
            let salt = species.iter().find(|one| water::constituents(one, milieu.salts).is_some());
            return Err(salt.map_or(ReactionError::NoChange, |s| ReactionError::Apart(s.label())));
        }
        let mut pressures = net.iter().filter(|entry| entry.1 != 0.0).map(|entry| entry.0.p_ref());
        let p_ref = pressures.next().filter(|&first| pressures.all(|p| p == first)).unwrap_or(BAR);
        let gas_change = exact_sum(net.iter().filter(|e| e.0.is_gas()).map(|entry| entry.1));
        Ok(Self {
            terms,
            species,
            net,
            written,
            listed: Vec::new(),
            vapours: Vec::new(),
            p_ref,
            gas_change,
            source: Source::Data,
            milieu,
            models: Models::default(),
            electrons: None,
            is_scale_assumed: false,
            in_water: None,
        })
    }

    pub(super) fn of_reading(
        Resolved { terms, species, milieu }: Resolved,
        particulars: &Particulars,
        library: &Library,
    ) -> Result<Self, ReactionError> {
        let named = terms.iter().zip(&species);
        let vapours = named.filter_map(|(t, s)| with_vapour(&t.name, s, library)).collect();
        let is_scale_assumed = terms[0].written.is_none() && terms[0].coefficient != -1.0;
        let plain = Self::new(terms, species, milieu)?;
        Ok(Self {
            listed: particulars.listed.clone(),
            vapours,
            p_ref: particulars.p_ref.unwrap_or(plain.p_ref),
            source: particulars.given.clone().map_or(Source::Data, Source::Given),
            models: particulars.models,
            electrons: particulars.electrons,
            is_scale_assumed,
            ..plain
        })
    }
}

fn with_vapour(name: &str, species: &Species, library: &Library) -> Option<[Species; 2]> {
    let found = (!species.is_gas()).then(|| library.try_find(name).ok())??;
    let gas = found.phases.into_iter().find(Species::is_gas)?;
    (found.species == *species).then_some([found.species, gas])
}

/// Each species once, with its net coefficient and with its amount on the left.
fn net_of(terms: &[Term], species: &[Species], salts: Salts) -> (Vec<(Species, f64)>, Vec<f64>) {
    let mut all: Vec<(Species, Vec<f64>)> = Vec::new();
    for (term, whole) in terms.iter().zip(species) {
        let parts = water::constituents(whole, salts).unwrap_or_else(|| vec![(whole.clone(), 1.0)]);
        for (part, count) in parts {
            match all.iter_mut().find(|entry| entry.0 == part) {
                Some(entry) => entry.1.push(count * term.coefficient),
                None => all.push((part, vec![count * term.coefficient])),
            }
        }
    }
    let net = |coefficients: &[f64]| exact_sum(coefficients.iter().copied());
    // The first reactant of a salt is the ion that reacts.
    if water::constituents(&species[0], salts).is_some() {
        all.sort_by_key(|entry| net(&entry.1) == 0.0);
    }
    let on_the_left = |entry: &(Species, Vec<f64>)| entry.1.iter().map(|nu| (-nu).max(0.0)).sum();
    let written = all.iter().map(on_the_left).collect();
    (
        all.into_iter().map(|(species, coefficients)| (species, net(&coefficients))).collect(),
        written,
    )
}
