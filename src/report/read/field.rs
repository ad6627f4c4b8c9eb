//! What the text of one cell means.

use std::borrow::Cow;

use crate::report::{Cell, sanitize};
use crate::units::Unit;

const MISSING: [&str; 26] = [
    "",
    "-",
    "--",
    "---",
    "–",
    "—",
    "−",
    ".",
    "...",
    "…",
    "?",
    "*",
    "NA",
    "na",
    "N/A",
    "n/a",
    "n.a.",
    "#N/A",
    "NaN",
    "nan",
    "NULL",
    "null",
    "None",
    "n.d.",
    "nd",
    "undefined",
];
const GROUP_MARKS: [char; 7] = [' ', '\u{a0}', '\u{2009}', '\u{202f}', '\'', '’', '_'];
/// No number is longer, and longer text is not examined.
const MAX_NUMBER_BYTES: usize = 400;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Kind {
    Missing,
    /// A number, perhaps with a unit.
    Value,
    /// No number, but surely data: true, false, or text marked by an apostrophe, as spreadsheets do.
    Guarded,
    Text,
}

/// A number under each of the two conventions. `1,234` has a meaning under both.
#[derive(Debug, PartialEq)]
pub(super) enum Number {
    /// It shows which decimal mark is in use, if it has one.
    Plain(Cell, Option<u8>),
    Ambiguous {
        mark: u8,
        if_decimal: f64,
        if_grouped: i64,
    },
}

pub(super) fn kind(text: &str) -> Kind {
    if number(text).is_some() || with_unit(text).is_some() || without_uncertainty(text).is_some() {
        Kind::Value
    } else if MISSING.contains(&text) {
        Kind::Missing
    } else if text.starts_with('\'') || truth(text).is_some() {
        Kind::Guarded
    } else {
        Kind::Text
    }
}

pub(super) fn truth(text: &str) -> Option<bool> {
    match text {
        "true" | "True" | "TRUE" => Some(true),
        "false" | "False" | "FALSE" => Some(false),
        _ => None,
    }
}

/// Whether text would be read back as something else unless an apostrophe leads it.
pub(in crate::report) fn needs_guard(text: &str) -> bool {
    kind(text) != Kind::Text
        || (text.starts_with(|c: char| c.is_ascii_digit())
            && text.split_whitespace().nth(1).is_some_and(|word| number(word).is_some()))
        || text.trim() != text
        || text.starts_with("sep=")
        || !text.starts_with(|c: char| c.is_alphanumeric() || "(°".contains(c))
}

pub(super) fn unguarded(text: &str) -> &str {
    text.strip_prefix('\'').unwrap_or(text)
}

pub(super) fn number(text: &str) -> Option<Number> {
    let starts_well = text.starts_with(|c: char| c.is_numeric() || "+-.,−–－".contains(c));
    if !starts_well || text.ends_with(',') || text.len() > MAX_NUMBER_BYTES {
        return None;
    }
    let is_usual = text.bytes().all(|b| b.is_ascii_digit() || b"+-.eE".contains(&b));
    let usual = is_usual.then(|| with_mark(text, b'.')).flatten();
    usual.or_else(|| unusual(&respelled(text)))
}

/// A number in which `mark` is the only punctuation.
fn with_mark(text: &str, mark: u8) -> Option<Number> {
    let Some((whole, fraction)) = text.split_once(char::from(mark)) else {
        let whole = text.parse().ok().map(Cell::Integer);
        return Some(Number::Plain(whole.or_else(|| finite(text).map(Cell::Number))?, None));
    };
    let value = if mark == b'.' { finite(text)? } else { finite(&format!("{whole}.{fraction}"))? };
    if leads_groups(whole) && is_group(fraction) {
        return Some(Number::Ambiguous {
            mark,
            if_decimal: value,
            if_grouped: (value * 1e3).round() as i64,
        });
    }
    Some(Number::Plain(Cell::Number(value), Some(mark)))
}

fn finite(text: &str) -> Option<f64> {
    text.parse().ok().filter(|value: &f64| value.is_finite())
}

fn leads_groups(text: &str) -> bool {
    let digits = text.trim_start_matches(['+', '-']);
    (1..=3).contains(&digits.len()) && !digits.starts_with('0')
}

fn is_group(text: &str) -> bool {
    text.len() == 3 && text.bytes().all(|b| b.is_ascii_digit())
}

/// Without a trailing comment, typeset signs and powers of ten, or Fortran's `D`.
fn respelled(text: &str) -> Cow<'_, str> {
    if text.bytes().all(|b| b.is_ascii_digit() || b"+-.,".contains(&b)) {
        return text.into();
    }
    let text = text.split_once(" #").map_or(text, |(number, _)| number.trim_end());
    let text: String = text.chars().map(narrow).collect();
    let text = text.replace(['−', '–'], "-").replace(['d', 'D'], "e");
    let power = text.split_once(['×', 'x', '*', '·']).and_then(|(mantissa, power)| {
        let power = sanitize(power.trim_start().strip_prefix("10")?, true);
        let power = power.strip_prefix('^').or(power.starts_with('-').then_some(&power))?;
        Some(format!("{}e{power}", mantissa.trim_end()))
    });
    power.unwrap_or(text).into()
}

/// East Asian keyboards type digits and signs at full width.
fn narrow(c: char) -> char {
    let ascii =
        ('！'..='～').contains(&c).then(|| char::from_u32(c as u32 - '！' as u32 + '!' as u32));
    ascii.flatten().unwrap_or(c)
}

/// The value in `1.52 ± 0.03` or `1.52(3)`.
pub(super) fn without_uncertainty(text: &str) -> Option<Number> {
    if !text.starts_with(|c: char| c.is_ascii_digit() || "+-.−".contains(c)) {
        return None;
    }
    let in_brackets = || text.strip_suffix(')')?.split_once('(');
    let (value, error) =
        text.split_once('±').or_else(|| text.split_once("+/-")).or_else(in_brackets)?;
    number(error.trim()).and(number(value.trim_end()))
}

/// A decimal comma, or thousands in groups.
fn unusual(text: &str) -> Option<Number> {
    let is_mark = |c: char| c == '.' || c == ',' || GROUP_MARKS.contains(&c);
    let mut marks = text.chars().filter(|c| is_mark(*c));
    let (first, last) = (marks.next().unwrap_or('.'), marks.next_back());
    let other = match first {
        '.' => Some(b','),
        ',' => Some(b'.'),
        _ => None,
    };
    if last.is_none() && other.is_some() {
        return with_mark(text, first as u8);
    }
    let decimal = last.filter(|last| *last != first);
    let (whole, fraction) = match decimal {
        Some(mark @ ('.' | ',')) => text.rsplit_once(mark)?,
        Some(_) => return None,
        None => (text, ""),
    };
    let mut groups = whole.split(first);
    if !(leads_groups(groups.next()?) && groups.all(is_group)) {
        return None;
    }
    let whole = whole.replace(first, "");
    let cell = match decimal {
        Some(_) => Cell::Number(finite(&format!("{whole}.{fraction}"))?),
        None => Cell::Integer(whole.parse().ok()?),
    };
    Some(Number::Plain(cell, decimal.map(|mark| mark as u8).or(other)))
}

/// The number and the unit of `25 °C` or `5%`. A label such as `2A` is not two amperes.
pub(super) fn with_unit(text: &str) -> Option<(&str, Unit)> {
    if !text.starts_with(|c: char| c.is_ascii_digit() || "+-.−".contains(c)) || text.len() > 60 {
        return None;
    }
    let starts_unit = |(at, c): &(usize, char)| {
        let is_exponent = "eE".contains(*c) && !text[at + 1..].starts_with(char::is_alphabetic);
        (c.is_alphabetic() || "°%℃".contains(*c)) && !is_exponent
    };
    let (digits, label) = text.split_at(text.char_indices().find(starts_unit)?.0);
    let is_label = label.len() == 1 && !"%K".contains(label) && digits.trim_end() == digits;
    number(digits.trim_end()).filter(|_| !is_label)?;
    Some((digits.trim_end(), super::heading::unit(label)?))
}
