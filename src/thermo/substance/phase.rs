//! States of matter, and the tags that name them.

use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Phase {
    Gas,
    Liquid,
    Solid,
    /// Dissolved in water.
    Aqueous,
}

impl Phase {
    pub fn tag(self) -> &'static str {
        match self {
            Self::Gas => "(g)",
            Self::Liquid => "(l)",
            Self::Solid => "(s)",
            Self::Aqueous => "(aq)",
        }
    }

    /// Takes the phase off a name such as `H2O(l)`, `H2O (liquid)` or `liquid water`.
    pub fn split(name: &str) -> (&str, Option<Self>) {
        let tagged = name.strip_suffix(')').and_then(|rest| rest.rsplit_once('('));
        let worded = name.split_once(' ').filter(|(word, _)| word.len() > 3);
        let mut readings = tagged.into_iter().chain(worded.map(|(word, stem)| (stem, word)));
        let read = readings.find_map(|(stem, word)| Some((stem.trim(), Some(Self::named(word)?))));
        read.unwrap_or((name, None))
    }

    fn named(word: &str) -> Option<Self> {
        match word {
            "g" | "G" | "gas" | "gaseous" | "vap" | "vapor" | "vapour" => Some(Self::Gas),
            "l" | "L" | "ℓ" | "liq" | "liquid" => Some(Self::Liquid),
            "s" | "S" | "cr" | "solid" => Some(Self::Solid),
            "aq" | "aq." | "aqueous" => Some(Self::Aqueous),
            _ => None,
        }
    }
}

impl fmt::Display for Phase {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(match self {
            Self::Gas => "gas",
            Self::Liquid => "liquid",
            Self::Solid => "solid",
            Self::Aqueous => "solute",
        })
    }
}
