//! What the caller chooses: the held pair and the species that may form.

use super::{Conserved, EquilibriumError};
use crate::thermo::formula::Element;
use crate::thermo::model::CubicKind;
use crate::thermo::species::{DataSet, Species};

/// The two quantities that the equilibrium shares with the feed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Hold {
    #[default]
    TP,
    HP,
    SP,
    TV,
    UV,
    SV,
}

impl Hold {
    pub const ALL: [Self; 6] = [Self::TP, Self::HP, Self::SP, Self::TV, Self::UV, Self::SV];

    pub fn name(self) -> &'static str {
        ["TP", "HP", "SP", "TV", "UV", "SV"][self as usize]
    }

    pub fn keeps_volume(self) -> bool {
        matches!(self, Self::TV | Self::UV | Self::SV)
    }

    pub fn keeps_temperature(self) -> bool {
        matches!(self, Self::TP | Self::TV)
    }

    /// The final vessel of a feed at pressure `p` that takes up `volume`.
    pub fn vessel(
        self,
        to: Option<Vessel>,
        p: f64,
        volume: f64,
    ) -> Result<Vessel, EquilibriumError> {
        let hold = self.name();
        let wrong = |wanted, example| Err(EquilibriumError::WrongTarget { hold, wanted, example });
        match (self.keeps_volume(), to) {
            (false, None) => Ok(Vessel::Pressure(p)),
            (true, None) if volume == 0.0 => Err(EquilibriumError::NoVolume),
            (true, None) => Ok(Vessel::Volume(volume)),
            (false, Some(Vessel::Volume(_))) => wrong("pressure", "1 bar"),
            (true, Some(Vessel::Pressure(_))) => wrong("volume", "2 L"),
            (_, Some(Vessel::Volume(v))) if v <= 0.0 => Err(EquilibriumError::Volume(v)),
            (_, Some(vessel)) => Ok(vessel),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Vessel {
    /// Pa.
    Pressure(f64),
    /// m³.
    Volume(f64),
}

#[derive(Clone, Debug, Default)]
pub struct Conditions {
    pub hold: Hold,
    /// The final pressure or volume, if it is not that of the feed.
    pub to: Option<Vessel>,
    pub selection: Selection,
}

/// Which species may form, and how the gas is described.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Selection {
    /// In place of all that the library has.
    pub only: Option<Vec<Species>>,
    /// The other phases of what `only` names without a phase: a warning tells if one is missed.
    pub unnamed: Vec<Species>,
    pub omit: Vec<Species>,
    /// Left open, there are ions if the feed or `only` has any.
    pub ions: Option<bool>,
    /// Beside the others, and in place of their namesakes.
    pub add: Vec<Species>,
    /// For each substance that takes no part, the single phases that it may be in: one at least.
    pub inert: Vec<Vec<Species>>,
    pub data: DataSet,
    /// `None` for the ideal gas.
    pub gas: Option<CubicKind>,
}

impl Selection {
    /// Those of `only` and `add`.
    pub fn listed(&self) -> impl Iterator<Item = &Species> {
        self.only.iter().flatten().chain(&self.add)
    }

    /// What is conserved: these elements, and then each inert substance.
    pub fn rows(&self, elements: &[Element]) -> Vec<Conserved> {
        let inert = self.inert.iter().map(|phases| Conserved::Named(phases[0].name().into()));
        elements.iter().copied().map(Conserved::Element).chain(inert).collect()
    }

    /// What a mole of a species adds to one of those rows.
    pub fn count(&self, elements: &[Element], row: usize, species: &Species) -> f64 {
        match self.inert_place(species) {
            Some(place) => f64::from(row == elements.len() + place),
            None => elements.get(row).map_or(0.0, |&element| species.formula().count(element)),
        }
    }

    /// Which of the inert substances a species is.
    pub fn inert_place(&self, species: &Species) -> Option<usize> {
        self.inert
            .iter()
            .position(|phases| species.forms().iter().any(|form| phases.contains(form)))
    }
}
