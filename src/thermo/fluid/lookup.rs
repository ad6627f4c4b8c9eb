//! From a name to what the models of fluids can use of the substance.

use super::database::{self, ReferenceEntry};
use crate::thermo::compound::{self, Compound, CompoundError};
use crate::thermo::substance::Need;

/// At least one of the two is there.
pub struct FluidData {
    pub compound: Option<Compound>,
    pub entry: Option<ReferenceEntry>,
}

/// The fluids that have a reference equation.
pub fn reference_names() -> impl Iterator<Item = &'static str> {
    database::entries().map(|entry| entry.name())
}

pub fn find(text: &str) -> Result<FluidData, CompoundError> {
    let substance = compound::identify(text, Need::Fluid)?;
    Ok(FluidData { compound: Compound::of(substance), entry: ReferenceEntry::of(substance) })
}
