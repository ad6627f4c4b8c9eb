//! The built-in meanings of the names that were read last. A loop asks for the same few again
//! and again, and reading one takes as long as a tenth of an equilibrium.

use std::cell::RefCell;

use super::{Match, SpeciesError};

const KEPT: usize = 32;
const LONGEST_NAME: usize = 64;

thread_local! {
    /// The latest last.
    static RECENT: RefCell<Vec<(String, Match)>> = RefCell::default();
}

/// What `read` gives, which must depend on the name alone.
pub fn remembered(
    name: &str,
    read: impl FnOnce() -> Result<Match, SpeciesError>,
) -> Result<Match, SpeciesError> {
    let known = RECENT.with_borrow(|recent| {
        recent.iter().rfind(|entry| entry.0 == name).map(|entry| entry.1.clone())
    });
    if let Some(found) = known {
        return Ok(found);
    }
    let found = read()?;
    if name.len() <= LONGEST_NAME {
        RECENT.with_borrow_mut(|recent| {
            if recent.len() == KEPT {
                recent.remove(0);
            }
            recent.push((name.into(), found.clone()));
        });
    }
    Ok(found)
}
