//! The critical constants of a species.

use std::cell::RefCell;
use std::collections::HashMap;

use crate::thermo::compound::Compound;
use crate::thermo::model::CriticalConstants;
use crate::thermo::species::Species;
use crate::thermo::substance::Substance;

thread_local! {
    /// Reading a compound takes longer than a whole equilibrium.
    static READ: RefCell<HashMap<Substance, Option<CriticalConstants>>> = RefCell::default();
}

/// `None` for radicals, ions, placeholders and most inorganic vapours.
pub fn critical_constants(species: &Species) -> Option<CriticalConstants> {
    let substance = species.substance()?;
    let read = || Compound::of(substance).as_ref().map(CriticalConstants::of);
    READ.with_borrow_mut(|known| *known.entry(substance).or_insert_with(read))
}
