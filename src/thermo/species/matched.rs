//! The species that a name was matched to.

use super::Species;

/// What a name means.
#[derive(Clone, Debug)]
pub struct Match {
    pub species: Species,
    /// The single phases that the name covers: all of the substance unless a phase was written.
    pub phases: Vec<Species>,
    pub is_phase_written: bool,
    /// Whether it is a name in words, such as `water`, and not a formula.
    pub is_common_name: bool,
    /// Why this may not be the species that was meant.
    pub doubt: Option<String>,
}

impl Match {
    /// A species named with its phase.
    pub fn written(species: Species) -> Self {
        let phases = species.forms().to_vec();
        Self { species, phases, is_phase_written: true, is_common_name: false, doubt: None }
    }
}
