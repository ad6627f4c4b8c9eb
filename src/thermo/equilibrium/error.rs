//! Why an equilibrium may have no answer.

use crate::numeric::{Interrupted, NumericError, brief};
use crate::thermo::formula::Element;
use crate::thermo::model::ModelError;
use crate::thermo::species::SpeciesError;

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum EquilibriumError {
    #[error(transparent)]
    Species(#[from] SpeciesError),
    #[error(transparent)]
    Model(#[from] ModelError),
    #[error(transparent)]
    Interrupted(#[from] Interrupted),
    #[error(
        "there are no species of the element {0} in the database\n\
         load_species reads your own from a file, and `add` takes species that you define"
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
    #[error("one stream is a flow and the other is not\ngive both feeds as flows, or neither")]
    FlowWithAmount,
    #[error(
        "no temperature within the data of their phases gives these streams their enthalpy\n\
         feed a solid or liquid in the phase that it ends in"
    )]
    Unmixable,
    #[error(
        "{0} is a solute, and equilibrate has no solutions\n\
         solution(feed, T) is the equilibrium in water"
    )]
    Solute(String),
    #[error(
        "{0} has no UNIFAC groups, so its activity in the solution is not known\n\
         liquid: \"ideal\" needs none"
    )]
    NoGroups(String),
    #[error("a flow has no final volume\nfeed amounts, or give a final pressure")]
    FlowIntoVolume,
    #[error("the feed has a net charge\nadd the ions or electrons (e-) that make it neutral")]
    Charged,
    #[error("the feed has too little {0} to compute with\nleave it out, or feed more")]
    TooDilute(Element),
    #[error(
        "`{option}` has two species named {name}, so it would count twice\nleave one of them out"
    )]
    Twice { option: &'static str, name: String },
    #[error(
        "{0} is named as inert, but the feed has none\nadd it to the feed, or keep it from forming with `omit`"
    )]
    InertNotFed(String),
    #[error(
        "the gas is denser than its equation of state allows\ngive a larger volume, or feed less"
    )]
    TooDense,
    #[error(
        "in this volume the real gas would be partly liquid\n\
         hold the pressure, or find the phases with mixture(names).flash(T, P, z)"
    )]
    Condenses,
    #[error(
        "no equilibrium was found: the real gas or solution probably splits into two phases\n\
         mixture(names).flash(T, P, z) finds the phases"
    )]
    Unsettled,
    #[error(
        "the feed has no gas, so it has no volume to hold\n\
         give the volume of the vessel, as in #{{hold: \"UV\", to: 1 L}}"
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
