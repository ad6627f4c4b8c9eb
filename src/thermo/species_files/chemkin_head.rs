//! The first line of a CHEMKIN record: name, elements, phase and temperatures.
//!
//! Its columns, from 1: name 1–18, date 19–24, four elements 25–44, phase 45, lowest, highest
//! and common temperature 46–55, 56–65 and 66–73, and a fifth element 74–78. More elements may
//! follow column 80 in fields of ten, or stand on the lines after an `&`.

use super::fortran::{Line, element_fields, element_words, number};
use super::{phase, record};
use crate::thermo::formula::{Element, Formula};
use crate::thermo::species::Phase;

const DATE: usize = 18;
const ELEMENTS: usize = 24;
const PHASE: usize = 44;
const LINE_WIDTH: usize = 80;
const WIDE_FIELD: usize = 10;
/// Burcat's files have the molar mass in place of the common temperature, which is always this.
pub(super) const USUAL_COMMON_TEMPERATURE: f64 = 1000.0;
const MOLAR_MASS_RTOL: f64 = 2e-3;

pub(super) struct Head {
    pub name: String,
    pub remark: String,
    pub formula: Formula,
    pub phase: Phase,
    /// The lowest, the highest and the common one, where they are given.
    pub temperatures: [Option<f64>; 3],
    pub is_in_columns: bool,
}

type Counts<'a> = Vec<(&'a str, f64)>;

/// `continued` are the lines of further elements after an `&`.
pub(super) fn read(line: &Line, continued: &[Line]) -> Result<Head, String> {
    let (text, mut more) = without_wide_fields(line.text.trim_end_matches(['&', ' ']));
    let by_columns = in_columns(text, PHASE);
    let is_in_columns = by_columns.is_some();
    let fault = "its first line does not give elements, a phase and temperatures";
    let (mut counts, at) = by_columns.or_else(|| by_spacing(text)).ok_or(fault)?;
    let (mut temperatures, fifth) =
        after_phase(text.get(at + 1..).unwrap_or_default()).ok_or(fault)?;
    counts.extend(fifth);
    more.extend(continued.iter().filter_map(further_elements).flatten());
    counts.retain(|(symbol, _)| !more.iter().any(|other| other.0.eq_ignore_ascii_case(symbol)));
    counts.extend(more);
    let formula = record::formula(counts)?;
    if has_molar_mass(&text[(at + 1).min(text.len())..], temperatures[2], &formula) {
        temperatures[2] = Some(USUAL_COMMON_TEMPERATURE);
    }
    let indent = text.len() - text.trim_start().len();
    let room = if is_in_columns { ELEMENTS.saturating_sub(indent).max(1) } else { usize::MAX };
    let name: String = line.first_word.chars().take(room).collect();
    let label = line.columns(0..DATE.min(at.saturating_sub(PHASE - DATE)));
    let phase = match text.as_bytes().get(at).map(u8::to_ascii_uppercase) {
        Some(b'L') => Phase::Liquid,
        Some(b'S' | b'C' | b'B') => phase::condensed(&format!("{name} {label}")),
        _ => Phase::Gas,
    };
    Ok(Head { name, remark: remark(label), formula, phase, temperatures, is_in_columns })
}

/// The words after the name, less dates and codes such as `8/12/15` or `IU1/03`.
fn remark(label: &str) -> String {
    let is_word = |word: &&str| !word.contains('/') && word.parse::<f64>().is_err();
    let words: Vec<_> = label.split_whitespace().skip(1).take_while(is_word).collect();
    words.join("_")
}

/// The counts of a line that holds nothing else.
pub(super) fn further_elements<'a>(line: &'a Line) -> Option<Counts<'a>> {
    let (counts, rest) = element_words(line.text.trim_end_matches(['&', ' ']));
    rest.trim().is_empty().then_some(counts)
}

fn without_wide_fields(text: &str) -> (&str, Counts<'_>) {
    let (line, beyond) = text.split_at(LINE_WIDTH.min(text.len()));
    let is_fields = line.ends_with('1') && beyond.len().is_multiple_of(WIDE_FIELD);
    let counts = is_fields.then(|| element_fields(beyond, WIDE_FIELD)).flatten();
    counts.map_or((text, Vec::new()), |counts| (line, counts))
}

/// A mass has five decimals, and may be mistyped or follow a letter that grades the data.
fn has_molar_mass(after_phase: &str, third: Option<f64>, formula: &Formula) -> bool {
    let mass = formula.molar_mass() * 1e3;
    let is_mass = |value: f64| (value / mass - 1.0).abs() < MOLAR_MASS_RTOL && value.fract() != 0.0;
    let is_precise = |word: &str| {
        let decimals = word.split_once('.').map_or("", |parts| parts.1).trim_end_matches('0');
        decimals.len() > 3 && decimals.bytes().all(|b| b.is_ascii_digit())
    };
    let last = after_phase.split_whitespace().rfind(|word| word.contains('.')).unwrap_or_default();
    third.or_else(|| number(last)).is_some_and(is_mass) || is_precise(last)
}

/// The elements in the four fields before a phase letter at this place.
fn in_columns(text: &str, at: usize) -> Option<(Counts<'_>, usize)> {
    let start = at.checked_sub(PHASE - ELEMENTS).filter(|start| *start > 0)?;
    let counts = element_fields(text.get(start..at.min(text.len()))?, 5)?;
    let letter = text.as_bytes().get(at).copied().unwrap_or(b' ');
    let is_early = starts_early(text, start, letter);
    let is_letter = letter.is_ascii_alphabetic() || b" 0".contains(&letter);
    let is_sound =
        is_letter && !is_early && after_phase(text.get(at + 1..).unwrap_or_default()).is_some();
    is_sound.then_some((counts, at))
}

/// `HE  1` one column early would pass for an electron. But where the rest is in its place, the
/// `A` of `NOTE/AC  1` ends the date.
fn starts_early(text: &str, start: usize, phase_letter: u8) -> bool {
    let element = |from| text.get(from..start + 1).and_then(Element::from_file_symbol);
    let is_in_place = phase_letter.is_ascii_alphabetic()
        && !text[..start - 1].ends_with(' ')
        && element(start).is_some_and(|element| element != Element::ELECTRON);
    let leaves_room = text.get(start + 1..start + 5).is_some_and(|rest| rest.ends_with(' '));
    element(start - 1).is_some() && leaves_room && !is_in_place
}

/// For a line that is shifted, or spaced with tabs.
fn by_spacing(text: &str) -> Option<(Counts<'_>, usize)> {
    let name_end = text.len() - text.trim_start().trim_start_matches(|c| c != ' ').len();
    let is_phase = |at: &usize| {
        b"GLSCgls".contains(&text.as_bytes()[*at])
            && !text.as_bytes()[at - 1].is_ascii_alphabetic()
            && after_phase(&text[at + 1..])
                .is_some_and(|(given, _)| given[..2].iter().all(Option::is_some))
    };
    let at = (name_end.max(1)..text.len().min(4 * PHASE)).rev().find(is_phase)?;
    let (mut counts, before) = element_words(&text[name_end..at]);
    // In a date such as `T 95`, the letter and the year look like an element and its count.
    if counts.len() > 1 && before.trim().is_empty() && (60.0..100.0).contains(&counts[0].1) {
        counts.remove(0);
    }
    // With fillers, `H   40   0` is four atoms, which only the columns show.
    let has_fillers = counts.iter().any(|(symbol, _)| symbol.is_empty());
    let shifted = in_columns(text, at).filter(|(fields, _)| fields[0].1 != 0.0);
    let is_doubtful =
        has_fillers && counts.iter().any(|(_, count)| *count > 0.0 && count % 10.0 == 0.0);
    match shifted {
        Some(shifted) if has_fillers => Some(shifted),
        _ => (!is_doubtful && !counts.is_empty()).then_some((counts, at)),
    }
}

/// The temperatures and the fifth element.
fn after_phase(text: &str) -> Option<([Option<f64>; 3], Counts<'_>)> {
    let (numbers, rest) = text.split_at(
        text.find(|c: char| c.is_ascii_alphabetic() && !"Ee".contains(c)).unwrap_or(text.len()),
    );
    // An electron as the fifth element, and not an exponent.
    let (numbers, rest) = numbers.find("E ").map_or((numbers, rest), |at| text.split_at(at));
    let fifth =
        rest.get(..5).filter(|_| numbers.len() >= 27).and_then(|field| element_fields(field, 5));
    let is_line_mark = |word: &&str| matches!(*word, "0" | "1" | "01" | "00");
    let words: Option<Vec<_>> =
        numbers.split_whitespace().filter(|w| !is_line_mark(w)).map(number).collect();
    let fields = temperature_fields(numbers);
    let temperatures = match (words.as_deref(), fields) {
        // Only the columns show which of the three is blank.
        (Some(words), Some(fields)) if fields.iter().flatten().eq(words) => fields,
        (Some(&[low, high, ref common @ ..]), _) if low < high => {
            [Some(low), Some(high), common.first().copied()]
        }
        _ => fields?,
    };
    // After a letter that grades the data comes the molar mass.
    let is_sound = rest.is_empty() || numbers.len() >= 20 || temperatures[1].is_some();
    is_sound.then(|| (temperatures.map(|t| t.filter(|t| *t != 0.0)), fifth.unwrap_or_default()))
}

fn temperature_fields(text: &str) -> Option<[Option<f64>; 3]> {
    let field =
        |start: usize, end: usize| match text[start.min(text.len())..end.min(text.len())].trim() {
            "" => Some(None),
            field => number(field).map(Some),
        };
    Some([field(0, 10)?, field(10, 20)?, field(20, 28)?])
}
