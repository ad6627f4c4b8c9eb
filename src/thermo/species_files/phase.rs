//! The phase of a species whose file does not state it.

use crate::thermo::constants::{AVOGADRO, DALTON};
use crate::thermo::formula::Formula;
use crate::thermo::molecule::translational_entropy;
use crate::thermo::species::Phase;

/// Covers rounding, and a reference pressure of 1 atm, J/(mol·K).
const ENTROPY_MARGIN: f64 = 2.0;

/// What stands in the last brackets of a name: `L` in `C8H18(L),n-octane`.
pub(super) fn tag(name: &str) -> Option<&str> {
    let (stem, rest) = name.rsplit_once('(')?;
    let (tag, after) = rest.split_once(')')?;
    (!stem.is_empty() && (after.is_empty() || after.starts_with(','))).then_some(tag)
}

/// The phase of something known to be condensed, from a name such as `Fe(L)` or `Fe liquid`.
pub(super) fn condensed(name: &str) -> Phase {
    let name = name.to_lowercase();
    let mut words = name.split(|c: char| !c.is_alphabetic());
    let is_liquid = name.contains("(l)") || words.any(|word| matches!(word, "liq" | "liquid"));
    if is_liquid { Phase::Liquid } else { Phase::Solid }
}

/// No gas has less entropy than its translation alone gives it.
pub(super) fn is_too_ordered_for_a_gas(formula: &Formula, t: f64, s: f64) -> bool {
    s < translational_entropy(formula.molar_mass() / (AVOGADRO * DALTON), t) - ENTROPY_MARGIN
}
