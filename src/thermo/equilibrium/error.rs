//! Why an equilibrium may have no answer.

use crate::numeric::{Interrupted, NumericError, brief};
use crate::thermo::formula::Element;
use crate::thermo::species::SpeciesError;

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum EquilibriumError {
    #[error(transparent)]
    Species(#[from] SpeciesError),
    #[error(transparent)]
    Interrupted(#[from] Interrupted),
    #[error(
        "there are no species of the element {0} in the database\n\
         load_species reads your own from a file, and `only` takes species that you define"
    )]
    NoData(Element),
    #[error(
        "the allowed species cannot hold all the {} of the feed\n\
         allow more with `only` or `omit`; a solid or liquid counts only in its range of \
         temperature",
        .0.join(" and ")
    )]
    Surplus(Vec<String>),
    #[error(
        "there is no equilibrium: what is held or in excess would react without end\n\
         give its amount in the feed, or hold less"
    )]
    Boundless,
    #[error("the {0} is not known, since some species have no data\ngive species that have them")]
    Unknown(&'static str),
    #[error("the feed has a net charge\nadd the ions or electrons (e-) that make it neutral")]
    Charged,
    #[error("the feed has too little {0} to compute with\nleave it out, or feed more")]
    TooDilute(Element),
    #[error("`only` has two species named {0}, so it would count twice\nleave one of them out")]
    Twice(String),
    #[error(
        "the feed has no gas, so it has no volume to hold\n\
         give the volume of the vessel, as in #{{hold: \"UV\", to: 1.L}}"
    )]
    NoVolume,
    #[error("a volume must be above zero, not {} m³", brief(*.0))]
    Volume(f64),
    #[error(
        "no gas forms to fill the volume, so there is no pressure\n\
         allow a gas among the species, or hold the pressure"
    )]
    Vacuum,
    #[error("with hold: \"{hold}\", `to` is the final {wanted}\nwrite it as in to: {example}")]
    WrongTarget { hold: &'static str, wanted: &'static str, example: &'static str },
    #[error(
        "no equilibrium has the held value: it would be {} than {} K\n\
         check the feed and `to`, and that the allowed species have data that far",
        if *is_hotter { "hotter" } else { "colder" },
        brief(*limit)
    )]
    NoTemperature { is_hotter: bool, limit: f64 },
    #[error(
        "no equilibrium was found that passes the checks\n\
         look for an extreme temperature, pressure or datum; if there is none, please report this"
    )]
    NoConvergence,
}

impl From<NumericError> for EquilibriumError {
    fn from(_: NumericError) -> Self {
        Self::NoConvergence
    }
}
