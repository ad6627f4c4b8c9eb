//! The activity models by name, and their parameters.

use std::fmt;

use super::error::{MixtureError, Result};

/// Renon and Prausnitz's usual non-randomness, AIChE J. 14, 135 (1968).
pub(super) const DEFAULT_ALPHA: f64 = 0.3;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Model {
    Ideal,
    VanDerWaals,
    Associated,
    Margules,
    VanLaar,
    Wilson,
    Nrtl,
    Unifac,
}

const NAMES: [(Model, &str); 8] = [
    (Model::Ideal, "ideal"),
    (Model::VanDerWaals, "vdw"),
    (Model::Associated, "associated"),
    (Model::Margules, "margules"),
    (Model::VanLaar, "van-laar"),
    (Model::Wilson, "wilson"),
    (Model::Nrtl, "nrtl"),
    (Model::Unifac, "unifac"),
];

impl Model {
    /// Letter case, spaces and hyphens do not count.
    pub fn named(text: &str) -> Result<Self> {
        let key = |name: &str| name.to_lowercase().replace([' ', '-', '_'], "");
        let found = NAMES.iter().find(|(_, name)| key(name) == key(text));
        found.map(|entry| entry.0).ok_or_else(|| MixtureError::UnknownModel(text.into()))
    }

    pub(super) fn names() -> String {
        NAMES.map(|entry| entry.1).join(", ")
    }

    /// The parameters that a fit adjusts.
    pub fn adjustable(self) -> &'static [&'static str] {
        match self {
            Self::Ideal | Self::VanDerWaals | Self::Unifac => &[],
            Self::Associated => &["gamma"],
            Self::Margules | Self::VanLaar => &["a12", "a21"],
            Self::Wilson => &["l12", "l21"],
            Self::Nrtl => &["t12", "t21"],
        }
    }

    pub(super) fn usage(self) -> &'static str {
        match self {
            Self::Ideal | Self::VanDerWaals | Self::Unifac => "it takes no parameters",
            Self::Associated => "give them as in #{gamma: 1.3}, with the alcohol first",
            Self::Margules | Self::VanLaar => "give them as in #{a12: 1.6, a21: 0.9}",
            Self::Wilson => "give them as in #{l12: 0.2, l21: 0.8}",
            Self::Nrtl => "give them as in #{t12: 0.5, t21: 1.2}; alpha is 0.3 unless given",
        }
    }

    pub(super) fn can_split(self) -> bool {
        !matches!(self, Self::Ideal | Self::Wilson)
    }

    /// The adjustable parameters in their order, or `None` when none of them is given.
    pub(super) fn ordered(self, given: &[(String, f64)]) -> Result<Option<Vec<f64>>> {
        let is_own = |name: &str| {
            self.adjustable().contains(&name) || (self == Self::Nrtl && name == "alpha")
        };
        if let Some((name, _)) = given.iter().find(|(name, _)| !is_own(name)) {
            return Err(MixtureError::UnknownParameter { model: self, name: name.clone() });
        }
        if !self.adjustable().is_empty() && given.iter().all(|(name, _)| name == "alpha") {
            return Ok(None);
        }
        let value = |&name: &&'static str| {
            let entry = given.iter().find(|entry| entry.0 == name);
            entry.map(|entry| entry.1).ok_or(MixtureError::MissingParameter { model: self, name })
        };
        self.adjustable().iter().map(value).collect::<Result<_>>().map(Some)
    }

    pub(super) fn check(self, parameters: &[f64]) -> Result<()> {
        let problem = match (self, parameters) {
            (Self::Associated, &[gamma]) if gamma <= 0.0 => {
                "gamma must be positive\n\
                 1 is the plain van der Waals model; alcohols have 1.2 to 1.5"
            }
            (Self::Wilson, &[l12, l21]) if l12 <= 0.0 || l21 <= 0.0 => {
                "Wilson's l12 and l21 must be positive\n\
                 they are Λ₁₂ and Λ₂₁ themselves, not energies; both are 1 in an ideal mixture"
            }
            (Self::VanLaar, &[a12, a21]) if a12 * a21 <= 0.0 && a12 != a21 => {
                "van Laar's a12 and a21 must have the same sign, or both be zero\n\
                 the \"margules\" model takes any pair"
            }
            _ => return Ok(()),
        };
        Err(MixtureError::BadParameters(problem))
    }
}

impl fmt::Display for Model {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(NAMES.iter().find(|entry| entry.0 == *self).map_or("", |entry| entry.1))
    }
}
