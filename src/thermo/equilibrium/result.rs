//! A mixture of an ideal gas and pure condensed phases at one temperature and pressure.

use std::slice::from_ref;
use std::sync::Arc;

use crate::thermo::Context;
use crate::thermo::constants::R;
use crate::thermo::formula::Element;
use crate::thermo::species::{Library, Match, Species, SpeciesError, check_pressure};

#[derive(Clone, Debug)]
pub struct Equilibrium {
    /// K.
    pub t: f64,
    /// Pa.
    pub p: f64,
    /// The total enthalpy, J.
    pub h: f64,
    /// The total entropy, J/K.
    pub s: f64,
    /// Single phases, absent ones included.
    pub(super) species: Arc<[Species]>,
    pub(super) moles: Vec<f64>,
    pub(super) potentials: Vec<(Element, f64)>,
}

impl Equilibrium {
    /// A mixture of given amounts in mol. Each species is taken in the form that holds at `t`.
    pub fn new(
        t: f64,
        p: f64,
        amounts: &[(Species, f64)],
        context: &Context,
    ) -> Result<Self, SpeciesError> {
        check_pressure(p)?;
        let gas: f64 = amounts.iter().filter(|entry| entry.0.is_gas()).map(|entry| entry.1).sum();
        let (mut h, mut s, mut species) = (0.0, 0.0, Vec::new());
        for (given, n) in amounts {
            if *n == 0.0 {
                species.push(given.form_at(t, &context.quiet()).unwrap_or(given).clone());
                continue;
            }
            let properties = given.properties_at(t, p, context)?;
            h += n * properties.h;
            s += n * properties.s;
            if given.is_gas() {
                s -= n * R * (n.ln() - gas.ln());
            }
            species.push(given.form_at(t, context)?.clone());
        }
        let moles = amounts.iter().map(|entry| entry.1).collect();
        Ok(Self { t, p, h, s, species: species.into(), moles, potentials: Vec::new() })
    }

    /// Every phase that was considered, with its amount in mol.
    pub fn amounts(&self) -> impl Iterator<Item = (&Species, f64)> {
        self.species.iter().zip(self.moles.iter().copied())
    }

    /// The phases that are present, the most abundant first.
    pub fn by_amount(&self) -> Vec<(&Species, f64)> {
        let mut present: Vec<_> = self.amounts().filter(|entry| entry.1 > 0.0).collect();
        present.sort_by(|a, b| b.1.total_cmp(&a.1));
        present
    }

    /// μ/RT of each element, which proves the minimum. Empty where no one set of them holds:
    /// for given amounts, and where two states share a temperature.
    pub fn potentials(&self) -> &[(Element, f64)] {
        &self.potentials
    }

    pub fn gas_moles(&self) -> f64 {
        self.amounts().filter(|entry| entry.0.is_gas()).fold(0.0, |sum, entry| sum + entry.1)
    }

    /// The volume of the gas, m³. Condensed phases take up none.
    pub fn volume(&self) -> f64 {
        self.gas_moles() * R * self.t / self.p
    }

    /// The total internal energy, J.
    pub fn u(&self) -> f64 {
        self.h - self.gas_moles() * R * self.t
    }

    /// The total Gibbs energy, J.
    pub fn g(&self) -> f64 {
        self.h - self.t * self.s
    }

    /// The amount in mol: of one phase if the name has one, otherwise of all.
    pub fn amount(&self, name: &str, library: &Library) -> Result<f64, SpeciesError> {
        Ok(self.named(name, library)?.iter().fold(0.0, |sum, &place| sum + self.moles[place]))
    }

    /// The mole fraction in the gas; 0 when there is no gas.
    pub fn gas_fraction(&self, name: &str, library: &Library) -> Result<f64, SpeciesError> {
        let places = self.named(name, library)?;
        let in_gas = places.iter().filter(|&&place| self.species[place].is_gas());
        let moles = in_gas.fold(0.0, |sum, &place| sum + self.moles[place]);
        Ok(if moles > 0.0 { moles / self.gas_moles() } else { 0.0 })
    }

    /// The places of the phases that a name means. Users' own species answer to their own
    /// names, and to those of the library's species that they stand in for.
    fn named(&self, name: &str, library: &Library) -> Result<Vec<usize>, SpeciesError> {
        let known = library.try_find(name).ok();
        let is_own = |species: &Species| {
            !library.try_find(&species.label()).is_ok_and(|found| found.phases.contains(species))
        };
        let is_meant = |species: &Species| {
            let is_known = |known: &Match| known.phases.contains(species);
            let is_alike = |known: &Match| known.species.formula() == species.formula();
            let stands_in = || library.stand_in(name, from_ref(species)).is_ok_and(|s| s.is_some());
            known.as_ref().is_some_and(is_known)
                || (known.as_ref().is_none_or(is_alike) && is_own(species) && stands_in())
        };
        let places = (0..self.species.len()).filter(|&place| is_meant(&self.species[place]));
        let places: Vec<usize> = places.collect();
        if places.is_empty() && known.is_none() {
            library.find(name)?;
        }
        Ok(places)
    }
}
