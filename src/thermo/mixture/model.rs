//! The models by name, and the names of their parameters.

use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MixtureModel {
    Ideal,
    VanDerWaals,
    Associated,
    Margules,
    VanLaar,
    Wilson,
    Nrtl,
    Uniquac,
    Unifac,
    Dortmund,
    PengRobinson,
    Srk,
    Psrk,
    Reference,
}

impl MixtureModel {
    pub const ALL: [Self; 14] = [
        Self::Ideal,
        Self::VanDerWaals,
        Self::Associated,
        Self::Margules,
        Self::VanLaar,
        Self::Wilson,
        Self::Nrtl,
        Self::Uniquac,
        Self::Unifac,
        Self::Dortmund,
        Self::PengRobinson,
        Self::Srk,
        Self::Psrk,
        Self::Reference,
    ];

    /// As a script writes it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Ideal => "ideal",
            Self::VanDerWaals => "vdw",
            Self::Associated => "associated",
            Self::Margules => "margules",
            Self::VanLaar => "van-laar",
            Self::Wilson => "wilson",
            Self::Nrtl => "nrtl",
            Self::Uniquac => "uniquac",
            Self::Unifac => "unifac",
            Self::Dortmund => "dortmund",
            Self::PengRobinson => "pr",
            Self::Srk => "srk",
            Self::Psrk => "psrk",
            Self::Reference => "reference",
        }
    }

    /// Letter case, spaces and hyphens do not count.
    pub fn named(text: &str) -> Option<Self> {
        let key = |name: &str| name.to_lowercase().replace([' ', '-', '_'], "");
        match key(text).as_str() {
            "pengrobinson" => Some(Self::PengRobinson),
            "soaveredlichkwong" => Some(Self::Srk),
            wanted => Self::ALL.into_iter().find(|model| key(model.name()) == wanted),
        }
    }

    pub(super) fn source(self) -> Option<&'static str> {
        Some(match self {
            Self::Unifac => "original UNIFAC: Fredenslund, Gmehling, Hansen, Wittig and co-workers",
            Self::Dortmund => "modified UNIFAC (Dortmund): Constantinescu and Gmehling (2016)",
            Self::Psrk => "PSRK: Horstmann, Jabłoniec, Krafczyk, Fischer and Gmehling (2005)",
            Self::Reference => "reference equations and their pair terms, through CoolProp",
            _ => return None,
        })
    }

    /// Whether it describes the vapour too.
    pub fn is_equation_of_state(self) -> bool {
        matches!(self, Self::PengRobinson | Self::Srk | Self::Psrk | Self::Reference)
    }

    /// The numbers that a fit adjusts. Those of a pair are for two components.
    pub fn adjustable(self) -> &'static [&'static str] {
        match self {
            Self::Associated => &["gamma"],
            Self::Margules | Self::VanLaar | Self::Uniquac => &["a12", "a21"],
            Self::Wilson => &["l12", "l21"],
            Self::Nrtl => &["t12", "t21"],
            Self::PengRobinson | Self::Srk => &["kij"],
            _ => &[],
        }
    }

    /// Every parameter that may be given.
    pub fn keys(self) -> &'static [&'static str] {
        match self {
            Self::Wilson => &["l12", "l21", "a", "b"],
            Self::Nrtl => &["t12", "t21", "a", "b", "alpha"],
            Self::Uniquac => &["a", "b", "r", "q"],
            _ => self.adjustable(),
        }
    }

    pub(super) fn usage(self) -> &'static str {
        match self {
            Self::Associated => "give them as in #{gamma: 1.3}, with the alcohol first",
            Self::Margules | Self::VanLaar => "give them as in #{a12: 1.6, a21: 0.9}",
            Self::Wilson => {
                "give them as in #{l12: 0.2, l21: 0.8}, or as matrices a and b with ln Λ = a + b/T"
            }
            Self::Nrtl => {
                "give them as in #{t12: 0.5, t21: 1.2}, or as matrices a and b with τ = a + b/T; \
                 alpha is 0.3 unless given"
            }
            Self::Uniquac => {
                "give matrices a and b with ln τ = a + b/T, as in #{b: [[0, -60], [-110, 0]]}; \
                 r and q are those of the groups unless given"
            }
            Self::PengRobinson | Self::Srk => {
                "give kij as a number for two components, or as a matrix with a row for each"
            }
            _ => "it takes no parameters",
        }
    }
}

impl fmt::Display for MixtureModel {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(self.name())
    }
}
