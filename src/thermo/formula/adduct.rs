//! The parts of a hydrate or an oxide formula, such as `CuSO4·5H2O` and `Al2O3.2SiO2.2H2O`.
//!
//! A full stop between digits may be the dot of an adduct or a decimal point (`Fe0.95O`). It is
//! the dot where a whole compound stands on each side of it.

use super::Element;

const DOTS: [char; 5] = ['·', '*', '•', '⋅', '∙'];
/// These join any compound.
const SOLVATES: [&str; 7] = ["H2O", "D2O", "NH3", "H2O2", "HCl", "HBr", "HF"];
/// These join an oxide or a salt, as do the compounds of metals.
const ACIDS: [&str; 10] =
    ["CO2", "SO2", "SO3", "P2O5", "N2O5", "HNO3", "H2SO4", "H3PO4", "CH3OH", "C2H5OH"];
const NON_METALS: [&str; 11] = ["H", "D", "C", "N", "O", "F", "P", "S", "Cl", "Br", "I"];
/// What the formula of an oxide or a salt ends in, but for its last count.
const ANION_ENDS: [&str; 9] = ["O", "OH", "S", "F", "Cl", "Br", "I", ")", "]"];

/// Each part, with any multiple before it.
pub fn parts(formula: &str) -> Vec<&str> {
    let mut parts = Vec::new();
    for mut piece in formula.rsplit(DOTS) {
        while let Some((head, last)) = split_at_last_stop(piece) {
            parts.push(last);
            piece = head;
        }
        parts.push(piece);
    }
    parts.reverse();
    parts
}

pub fn is_numeric(character: char) -> bool {
    character.is_ascii_digit() || character == '.'
}

fn split_at_last_stop(text: &str) -> Option<(&str, &str)> {
    // In `CaSO4.0.5H2O` the first stop among the digits is the dot.
    let digits = text[..text.rfind('.')?].trim_end_matches(is_numeric).len();
    let stop = digits + text[digits..].find('.')?;
    let head = &text[..stop];
    let last = &text[stop + 1..];
    let compound = last.trim_start_matches(|c| is_numeric(c) || "/½".contains(c));
    let has_multiple = compound.len() < last.len();
    let is_adduct = !has_multiple
        || SOLVATES.contains(&compound)
        || (is_salt(head) && (ACIDS.contains(&compound) || is_salt_of_metal(compound)));
    (digits > 0 && !compound.is_empty() && is_adduct).then_some((head, last))
}

fn is_salt(text: &str) -> bool {
    let atoms = text.trim_end_matches(|c: char| c.is_ascii_digit());
    // A count of 0 or 1 is written only before a decimal point.
    let is_whole = !matches!(&text[atoms.len()..], "0" | "1");
    let is_compound = atoms.matches(|c: char| c.is_ascii_uppercase()).nth(1).is_some();
    is_whole && is_compound && ANION_ENDS.iter().any(|end| atoms.ends_with(end))
}

fn is_salt_of_metal(text: &str) -> bool {
    let mut symbols = [2, 1].into_iter().filter_map(|length| text.get(..length));
    let first = symbols.find(|symbol| Element::from_symbol(symbol).is_some());
    let is_metal = first.is_some_and(|symbol| !NON_METALS.contains(&symbol));
    (is_metal || text.starts_with("(NH4)") || text.starts_with("NH4")) && is_salt(text)
}
