//! Balancing the text of an equation, with what water lends to one between ions.

use super::balance::{as_written, is_balanced, with_any_side, with_smallest_coefficients};
use super::equation::{self, Term};
use super::{ReactionError, water};
use crate::thermo::formula::Formula;
use crate::thermo::species::{Library, SpeciesError};
use crate::thermo::{Context, WarningKind};

/// The balanced text of an equation between any formulas or known names.
pub fn balance(text: &str, library: &Library, context: &Context) -> Result<String, ReactionError> {
    let terms = equation::parse(text, |name| library.try_find(name).is_ok())?;
    let dry = formulas(&terms, |name| library.formula(name));
    let has_ions = dry.as_ref().map_or(true, |dry| dry.iter().any(|f| f.charge() != 0.0));
    let formulas = match dry {
        Ok(dry) if !has_ions || is_balanced(&terms, &dry) => dry,
        dry => in_likelier_reading(&terms, dry, library)?,
    };
    if is_balanced(&terms, &formulas) {
        return Ok(as_written(&terms));
    }
    let balanced = match with_smallest_coefficients(&terms, &formulas) {
        Err(lack @ (ReactionError::NoBalance | ReactionError::OneSided(_))) if has_ions => {
            completed(&terms, &formulas).ok_or(lack)?
        }
        outcome => outcome?,
    };
    if terms.iter().any(|term| term.written.is_some()) {
        context.warn(WarningKind::Assumed, text, || {
            format!("the coefficients written in \"{text}\" do not balance, and are replaced")
        });
    }
    Ok(as_written(&balanced))
}

fn formulas(
    terms: &[Term],
    read: impl Fn(&str) -> Result<Formula, SpeciesError>,
) -> Result<Vec<Formula>, SpeciesError> {
    terms.iter().map(|term| read(&term.name)).collect()
}

/// Charges are read as in water, unless only the reading for a gas can be balanced.
fn in_likelier_reading(
    terms: &[Term],
    dry: Result<Vec<Formula>, SpeciesError>,
    library: &Library,
) -> Result<Vec<Formula>, SpeciesError> {
    let wet = formulas(terms, |name| water::formula(name, library))?;
    let can_balance = |formulas: &[Formula]| {
        is_balanced(terms, formulas) || with_smallest_coefficients(terms, formulas).is_ok()
    };
    let is_ion_known = |(term, formula): (&Term, &Formula)| {
        library.try_find(&term.name).is_ok_and(|found| found.species.formula() == formula)
    };
    Ok(match dry {
        Ok(dry) if can_balance(&dry) && terms.iter().zip(&dry).all(is_ion_known) => dry,
        Ok(dry) if can_balance(&dry) && !can_balance(&wet) => dry,
        _ => wet,
    })
}

/// The equation with the water and H⁺ that it lacks, and failing that the electrons too.
/// One that has OH⁻ is in base, and gets no H⁺.
pub(super) fn completed(terms: &[Term], formulas: &[Formula]) -> Option<Vec<Term>> {
    let has_own_ion = formulas.iter().any(|f| water::is_hydroxide(f) || water::is_hydrogen_ion(f));
    let mut terms = terms.to_vec();
    let mut formulas = formulas.to_vec();
    for name in ["H2O", "H+", "e-"] {
        let formula = Formula::parse(name).ok()?;
        if formulas.contains(&formula) || (name == "H+" && has_own_ion) {
            continue;
        }
        formulas.push(formula);
        terms.push(Term { name: name.into(), coefficient: 0.0, written: None });
        if let Ok(balanced) = with_any_side(&terms, &formulas) {
            return Some(balanced);
        }
    }
    None
}
