//! How the charge of an ion in water may be written.

use crate::thermo::formula::{Element, Formula, charge};

const SIGNS: [char; 3] = ['+', '-', '−'];

/// The ways to read a text as atoms and a charge, the likelier first. A digit before a lone
/// sign may be a count or the charge.
pub fn readings(text: &str) -> Vec<(&str, f64)> {
    match digit_before_sign(text) {
        Some((head, size, sign)) => vec![(&text[..=head.len()], sign), (head, sign * size)],
        None => charge::split(text).into_iter().collect(),
    }
}

fn digit_before_sign(text: &str) -> Option<(&str, f64, f64)> {
    let rest = text.strip_suffix(SIGNS)?;
    let size = rest.chars().next_back()?.to_digit(10)?;
    let head = &rest[..rest.len() - 1];
    let is_plain = !head.is_empty() && !head.contains(SIGNS) && !head.contains(['^', ' ']);
    is_plain.then_some((head, f64::from(size), if text.ends_with('+') { 1.0 } else { -1.0 }))
}

/// The atoms and the charge of an ion without data, or of a placeholder: a digit before the
/// sign is the charge after a lone symbol, and otherwise a count.
pub fn split_charge(text: &str) -> Option<(&str, f64)> {
    let is_lone = |head: &str| {
        let rest = head.strip_prefix(|c: char| c.is_ascii_uppercase());
        rest.is_some_and(|rest| rest.chars().all(|c| c.is_ascii_lowercase()))
    };
    match digit_before_sign(text) {
        Some((head, size, sign)) if is_lone(head) => Some((head, sign * size)),
        _ => charge::split(text),
    }
}

pub fn charged(atoms: &str, charge: f64) -> Option<Formula> {
    let neutral = Formula::parse(atoms).ok().filter(|formula| formula.charge() == 0.0)?;
    let counts = neutral.counts().iter().copied();
    Some(Formula::from_counts(counts.chain([(Element::ELECTRON, -charge)])))
}

/// As the table writes it: `NH4+`, `Ca2+`, `SO4^2-`.
pub fn with_charge(atoms: &str, charge: f64) -> String {
    let sign = if charge > 0.0 { '+' } else { '-' };
    let caret = if Element::from_symbol(atoms).is_some() { "" } else { "^" };
    match charge.abs() {
        0.0 => atoms.into(),
        1.0 => format!("{atoms}{sign}"),
        size => format!("{atoms}{caret}{size}{sign}"),
    }
}

/// Without the brackets that say nothing: `[Ca(EDTA)]` is `CaEDTA`.
pub fn without_idle_brackets(atoms: &str) -> String {
    let mut kept: Vec<char> = Vec::new();
    let mut open = Vec::new();
    let mut characters = atoms.chars().peekable();
    while let Some(character) = characters.next() {
        let is_counted = characters.peek().is_some_and(char::is_ascii_digit);
        let opened = if ")]".contains(character) { open.pop() } else { None };
        if "([".contains(character) {
            open.push(kept.len());
        }
        match opened {
            Some(place) if !is_counted => drop(kept.remove(place)),
            _ => kept.push(character),
        }
    }
    kept.into_iter().collect()
}
