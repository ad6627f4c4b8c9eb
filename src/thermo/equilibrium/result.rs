//! Amounts of species at one temperature and pressure, however the equilibrium was found.

use std::slice::from_ref;
use std::sync::Arc;

use super::EquilibriumError;
use crate::thermo::constants::R;
use crate::thermo::formula::Element;
use crate::thermo::model::CubicKind;
use crate::thermo::species::{Library, Match, Phase, Species, SpeciesError, check_pressure};
use crate::thermo::{Context, solute};

/// The pH of an ideal solution.
#[derive(Clone, Copy, Debug)]
pub struct Ph {
    pub value: f64,
    /// Why the real one may be far from it.
    pub doubt: Option<&'static str>,
}

#[derive(Clone, Debug)]
pub struct Equilibrium {
    /// K.
    pub t: f64,
    /// Pa.
    pub p: f64,
    /// Of the gas, the vessel or the solution, m³. Pure condensed phases take up none.
    pub volume: f64,
    /// The total enthalpy, J, if the data give it.
    pub h: Option<f64>,
    /// The total entropy, J/K, if the data give it.
    pub s: Option<f64>,
    /// How far the one reaction has gone, mol.
    pub extent: Option<f64>,
    /// Whether every amount and total is per second.
    pub is_flow: bool,
    /// Whether the liquids are one solution.
    pub liquids_mix: bool,
    /// The equation of state of the gas, if it is not ideal.
    pub gas: Option<CubicKind>,
    /// The volume that the solutes are in, m³.
    pub water: Option<f64>,
    pub ph: Option<Ph>,
    /// The species of which there is always more. Their amounts are listed as zero.
    pub in_excess: Vec<Species>,
    /// Single phases, absent ones included.
    pub(super) species: Arc<[Species]>,
    pub(super) moles: Vec<f64>,
    pub(super) potentials: Vec<(Element, f64)>,
}

impl Equilibrium {
    /// An ideal gas and pure phases of given amounts in mol, with their enthalpy and entropy.
    /// Each species is taken in the form that holds at `t`.
    pub fn new(
        t: f64,
        p: f64,
        amounts: &[(Species, f64)],
        context: &Context,
    ) -> Result<Self, SpeciesError> {
        check_pressure(p)?;
        let mut state = Self::of_amounts(t, p, amounts);
        let gas = state.gas_moles();
        let mut h = 0.0;
        let mut s = 0.0;
        for (species, n) in amounts.iter().filter(|entry| entry.1 != 0.0) {
            let properties = species.properties_at(t, p, context)?;
            h += n * properties.h;
            s += n * properties.s;
            if species.is_gas() {
                s -= n * R * (n.ln() - gas.ln());
            }
        }
        state.h = Some(h);
        state.s = Some(s);
        Ok(state)
    }

    /// The same without enthalpy and entropy, for species that may have no data.
    pub fn of_amounts(t: f64, p: f64, amounts: &[(Species, f64)]) -> Self {
        let unheard = Context::default();
        let form = |species: &Species| species.form_at(t, &unheard).unwrap_or(species).clone();
        let species = amounts.iter().map(|entry| form(&entry.0)).collect();
        let gas = amounts.iter().filter(|entry| entry.0.is_gas()).map(|entry| entry.1).sum();
        Self::of_phases(t, p, gas, species, amounts.iter().map(|entry| entry.1).collect())
    }

    /// `gas` is the sum of the moles of the gases.
    pub(super) fn of_phases(
        t: f64,
        p: f64,
        gas: f64,
        species: Arc<[Species]>,
        moles: Vec<f64>,
    ) -> Self {
        Self {
            t,
            p,
            volume: if p > 0.0 && gas > 0.0 { gas * R * t / p } else { 0.0 },
            gas: None,
            h: None,
            s: None,
            extent: None,
            is_flow: false,
            liquids_mix: false,
            water: None,
            ph: None,
            in_excess: Vec::new(),
            species,
            moles,
            potentials: Vec::new(),
        }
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
        self.moles_in(Phase::Gas)
    }

    fn moles_in(&self, phase: Phase) -> f64 {
        let in_phase = self.amounts().filter(|entry| entry.0.phase() == phase);
        in_phase.fold(0.0, |sum, entry| sum + entry.1)
    }

    pub fn enthalpy(&self) -> Result<f64, EquilibriumError> {
        self.h.ok_or(EquilibriumError::Unknown("enthalpy"))
    }

    pub fn entropy(&self) -> Result<f64, EquilibriumError> {
        self.s.ok_or(EquilibriumError::Unknown("entropy"))
    }

    /// The total internal energy, J.
    pub fn energy(&self) -> Result<f64, EquilibriumError> {
        let work = if self.gas_moles() > 0.0 { self.p * self.volume } else { 0.0 };
        Ok(self.enthalpy()? - work)
    }

    /// The total Gibbs energy, J.
    pub fn gibbs_energy(&self) -> Result<f64, EquilibriumError> {
        Ok(self.enthalpy()? - self.t * self.entropy()?)
    }

    /// The phases that a name means, with their amounts in mol: one if the name has a phase.
    pub fn amounts_of(
        &self,
        name: &str,
        library: &Library,
    ) -> Result<Vec<(&Species, f64)>, SpeciesError> {
        let places = self.named(name, library)?.into_iter();
        Ok(places.map(|place| (&self.species[place], self.moles[place])).collect())
    }

    /// The amount in mol: of one phase if the name has one, otherwise of all.
    pub fn amount(&self, name: &str, library: &Library) -> Result<f64, SpeciesError> {
        Ok(self.amounts_of(name, library)?.iter().fold(0.0, |sum, entry| sum + entry.1))
    }

    /// The mole fraction in the gas; 0 when there is no gas.
    pub fn gas_fraction(&self, name: &str, library: &Library) -> Result<f64, SpeciesError> {
        Ok(self.fraction_in(Phase::Gas, &self.amounts_of(name, library)?))
    }

    /// The mole fraction in the gas, or in the liquid solution for a name that means no gas.
    pub fn fraction(&self, name: &str, library: &Library) -> Result<f64, SpeciesError> {
        let meant = self.amounts_of(name, library)?;
        let is_liquid = self.liquids_mix && !meant.iter().any(|entry| entry.0.is_gas());
        Ok(self.fraction_in(if is_liquid { Phase::Liquid } else { Phase::Gas }, &meant))
    }

    /// The amount of the mixed phase that a species is in, mol. `None` for a pure phase.
    pub fn mixture_moles(&self, species: &Species) -> Option<f64> {
        let is_mixed = species.is_gas() || (self.liquids_mix && species.phase() == Phase::Liquid);
        is_mixed.then(|| self.moles_in(species.phase()))
    }

    fn fraction_in(&self, phase: Phase, meant: &[(&Species, f64)]) -> f64 {
        let in_phase = meant.iter().filter(|entry| entry.0.phase() == phase);
        let moles = in_phase.fold(0.0, |sum, entry| sum + entry.1);
        if moles > 0.0 { moles / self.moles_in(phase) } else { 0.0 }
    }

    /// The places of the phases that a name means. Users' own species answer to their own
    /// names, and to those of the library's species that they stand in for.
    fn named(&self, name: &str, library: &Library) -> Result<Vec<usize>, SpeciesError> {
        if let Some(places) = self.placeholders_named(name) {
            return Ok(places);
        }
        if self.water.is_some() {
            return self.named_in_water(name, library);
        }
        let known = library.try_find(name).ok();
        let is_meant = |species: &Species| {
            let is_known = |known: &Match| known.phases.contains(species);
            let is_alike = |known: &Match| known.species.formula() == species.formula();
            let stands_in = || library.stand_in(name, from_ref(species)).is_ok_and(|s| s.is_some());
            known.as_ref().is_some_and(is_known)
                || (known.as_ref().is_none_or(is_alike) && is_own(species, library) && stands_in())
        };
        let places = (0..self.species.len()).filter(|&place| is_meant(&self.species[place]));
        let places: Vec<usize> = places.collect();
        if places.is_empty() && known.is_none() {
            library.find(name)?;
        }
        Ok(places)
    }

    /// An ion with no phase is the solute, in any spelling, and H₃O⁺ is H⁺.
    fn named_in_water(&self, name: &str, library: &Library) -> Result<Vec<usize>, SpeciesError> {
        let (stem, phase) = Phase::split(name);
        let is_hydronium = solute::find(stem).is_some_and(|ion| Some(ion) == solute::find("H3O+"));
        let stem = if is_hydronium { "H+" } else { stem };
        let every_phase = [Phase::Aqueous, Phase::Gas, Phase::Liquid, Phase::Solid];
        let phases = every_phase.into_iter().filter(|one| phase.is_none_or(|named| named == *one));
        let mut meant = Vec::new();
        for phase in phases.filter(|phase| self.species.iter().any(|s| s.phase() == *phase)) {
            meant.extend(library.stand_in(&format!("{stem}{}", phase.tag()), &self.species)?);
        }
        meant.extend(self.species.iter().find(|species| species.is_named(name)).cloned());
        let is_meant = |place: &usize| meant.contains(&self.species[*place]);
        let places: Vec<usize> = (0..self.species.len()).filter(is_meant).collect();
        if places.is_empty() {
            let present = self.species.iter().map(Species::label).collect();
            return Err(SpeciesError::NotAmong { name: name.into(), present });
        }
        Ok(places)
    }

    /// A placeholder has no atoms, and its name is its own even if it is that of an element.
    fn placeholders_named(&self, name: &str) -> Option<Vec<usize>> {
        let is_meant = |species: &Species| {
            species.formula().counts().iter().all(|count| count.0 == Element::ELECTRON)
                && (species.is_named(name) || Phase::split(species.name()).0 == name)
        };
        let places = (0..self.species.len()).filter(|&place| is_meant(&self.species[place]));
        Some(places.collect()).filter(|places: &Vec<usize>| !places.is_empty())
    }
}

/// Whether the library's names do not lead to this single phase.
pub fn is_own(species: &Species, library: &Library) -> bool {
    !library.try_find(&species.label()).is_ok_and(|found| found.phases.contains(species))
}
