//! States of matter, and the tags that name them.

use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Phase {
    Gas,
    Liquid,
    Solid,
}

impl Phase {
    pub fn tag(self) -> &'static str {
        match self {
            Self::Gas => "(g)",
            Self::Liquid => "(l)",
            Self::Solid => "(s)",
        }
    }

    /// Takes a final `(g)`, `(l)`, `(s)` or `(cr)` off a name.
    pub fn split(name: &str) -> (&str, Option<Self>) {
        let tagged = name.strip_suffix(')').and_then(|rest| rest.rsplit_once('('));
        match tagged {
            Some((stem, "g" | "G")) => (stem.trim_end(), Some(Self::Gas)),
            Some((stem, "l" | "L")) => (stem.trim_end(), Some(Self::Liquid)),
            Some((stem, "s" | "S" | "cr")) => (stem.trim_end(), Some(Self::Solid)),
            _ => (name, None),
        }
    }
}

impl fmt::Display for Phase {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(match self {
            Self::Gas => "gas",
            Self::Liquid => "liquid",
            Self::Solid => "solid",
        })
    }
}
