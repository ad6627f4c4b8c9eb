//! Names that stand for no substance, such as `A` and `HA-`, and formulas without data.

use super::equation::Term;
use super::exact_sum;
use crate::thermo::constants::BAR;
use crate::thermo::formula::{Element, Formula};
use crate::thermo::solute;
use crate::thermo::species::{Definition, Phase, Species, UNLIMITED};

/// A species that only a given constant says anything about.
pub fn without_data(name: &str, formula: Formula, phase: Phase) -> Species {
    let name = Phase::split(name).0.into();
    let source = "none: the constant is given".into();
    Species::without_data(Definition { name, formula, phase, range: UNLIMITED, p_ref: BAR, source })
}

/// A placeholder has a charge and nothing else for a formula.
pub fn placeholder(name: &str, charge: f64, phase: Phase) -> Species {
    without_data(name, Formula::from_counts([(Element::ELECTRON, -charge)]), phase)
}

pub fn is_placeholder(species: &Species) -> bool {
    !species.has_data() && species.formula().counts().iter().all(|c| c.0 == Element::ELECTRON)
}

/// `B`, `C` and `D` are elements too, but an equation of them alone hardly means that.
pub fn is_letter(name: &str) -> bool {
    matches!(Phase::split(name).0.as_bytes(), [b'A'..=b'Z'])
}

/// Whether an unknown name is one of those that textbooks use for any substance.
pub fn is_usual(name: &str) -> bool {
    is_letter(name) || matches!(name, "HA" | "H2A" | "HX" | "A-" | "X-" | "AB" | "MX")
}

/// The charge of each term. The 2 in `HA2-` is a count, unless only a charge balances.
pub fn charges(terms: &[Term]) -> Vec<f64> {
    let read = |charge: fn(&str) -> f64| terms.iter().map(|term| charge(&term.name)).collect();
    let balances = |charges: &Vec<f64>| {
        exact_sum(terms.iter().zip(charges).map(|(term, charge)| term.coefficient * charge)) == 0.0
    };
    let [by_count, by_digit] = [read(charge), read(last_digit_as_charge)];
    if !balances(&by_count) && balances(&by_digit) { by_digit } else { by_count }
}

pub fn charge(name: &str) -> f64 {
    solute::split_charge(Phase::split(name).0).map_or(0.0, |split| split.1)
}

fn last_digit_as_charge(name: &str) -> f64 {
    match Phase::split(name).0.as_bytes() {
        [.., digit @ b'2'..=b'9', b'+'] => f64::from(digit - b'0'),
        [.., digit @ b'2'..=b'9', b'-'] => -f64::from(digit - b'0'),
        _ => charge(name),
    }
}
