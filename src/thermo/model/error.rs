//! What can go wrong with a model of a phase.

use crate::numeric::brief;

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum ModelError {
    #[error("{name} has no {method} groups\n{advice}")]
    NoGroups { name: String, method: &'static str, advice: String },
    #[error("unknown UNIFAC group `{name}`\nthe groups are {known}")]
    UnknownGroup { name: String, known: String },
    #[error("these groups make no molecule\nethanol is groups: #{{CH3: 1, CH2: 1, OH: 1}}")]
    NoMolecule,
    #[error(
        "{method} has no interaction parameter between the groups {first} and {second}\n\
         choose another model, or fit one to measurements, such as \"wilson\" or \"nrtl\""
    )]
    NoInteraction { method: &'static str, first: String, second: String },
    #[error(
        "there are no published terms that join the reference equations of {0} and {1}\n\
         mixture(names) chooses a model that has them; \"pr\" and \"srk\" take any compounds"
    )]
    NoPair(String, String),
    #[error(
        "the model's numbers leave the range of a float at {} K\n\
         check the temperature (a bare number is in kelvin) and the parameters", brief(*.0)
    )]
    Overflow(f64),
}
