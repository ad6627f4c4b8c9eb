//! The charge at the end of a formula, in the many ways that people write it.

use super::Element;

const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
/// Elements whose molecular ions (`N2+`, `I3-`) are better known than their multiple charges.
const MOLECULAR: [&str; 20] = [
    "H", "D", "T", "C", "N", "O", "F", "Cl", "Br", "I", "He", "Ne", "Ar", "Kr", "Xe", "Li", "Na",
    "K", "Rb", "Cs",
];

/// Splits `text` into its atoms and its charge. `None` when the charge cannot be read.
pub fn split(text: &str) -> Option<(&str, f64)> {
    if let Some((atoms, charge)) = text.split_once('^') {
        return Some((atoms, value(charge.trim_matches(['{', '}', '(', ')']))?));
    }
    if let Some(start) = text.find(|c| SUPERSCRIPTS.contains(&c) || matches!(c, '⁺' | '⁻')) {
        let charge: String = text[start..].chars().map(lowered).collect();
        return Some((&text[..start], value(&charge)?));
    }
    let Some(start) = text.find(['+', '-', '−']) else { return Some((text, 0.0)) };
    // `SO4(2-)` and `SO4 2-`.
    if let Some((atoms, charge)) = text.rsplit_once(['(', ' '])
        && let Some(charge) = value(charge.trim_end_matches(')'))
    {
        return Some((atoms.trim_end(), charge));
    }
    let is_one_sign = text[start..].chars().count() == 1;
    let start = start - usize::from(is_one_sign && ends_in_charge_digit(&text[..start]));
    Some((&text[..start], value(&text[start..])?))
}

/// Whether the digit before a sign is the size of the charge (`Fe3+`, `SO42-`, `[Fe(CN)6]4-`)
/// or a count (`NH4+`, `O2-`, `C10H22+`).
fn ends_in_charge_digit(text: &str) -> bool {
    let head = text.trim_end_matches(|c: char| c.is_ascii_digit());
    let is_lone_atom = Element::from_symbol(head).is_some() && !MOLECULAR.contains(&head);
    match text.as_bytes()[head.len()..] {
        [_] => is_lone_atom || head.ends_with(']') || head.ends_with(|c| ('₀'..='₉').contains(&c)),
        [.., _, b'2'..=b'4'] => !head.ends_with(['C', 'H', 'D', '.']),
        _ => false,
    }
}

fn lowered(character: char) -> char {
    match (character, SUPERSCRIPTS.iter().position(|&c| c == character)) {
        ('⁺', _) => '+',
        ('⁻', _) => '-',
        (_, Some(digit)) => char::from(b'0' + digit as u8),
        _ => character,
    }
}

/// Reads `+`, `--`, `2-` or `+3`.
fn value(text: &str) -> Option<f64> {
    let text = text.replace('−', "-");
    let (mark, sign) = if text.contains('+') { ('+', 1.0) } else { ('-', -1.0) };
    let size = match (text.trim_matches(mark), text.matches(mark).count()) {
        (_, 0) => return None,
        ("", marks) => marks as f64,
        (digits, 1) => f64::from(digits.parse::<u8>().ok()?),
        _ => return None,
    };
    Some(sign * size)
}
