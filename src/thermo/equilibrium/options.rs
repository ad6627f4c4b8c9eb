//! What the caller chooses: the held pair and the species that may form.

use crate::thermo::species::Species;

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

/// Which species may form.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Selection {
    /// In place of all that the library has.
    pub only: Option<Vec<Species>>,
    /// The other phases of what `only` names without a phase: a warning tells if one is missed.
    pub unnamed: Vec<Species>,
    pub omit: Vec<Species>,
    /// Left open, there are ions if the feed or `only` has any.
    pub ions: Option<bool>,
}
