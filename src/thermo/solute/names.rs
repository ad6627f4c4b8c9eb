//! Which row of the tables a text means.

use std::collections::HashMap;
use std::sync::LazyLock;

use super::salt::is_spelled_as;
use super::spelling::{charged, readings, with_charge, without_idle_brackets};
use super::table::{Record, solids, solutes};
use crate::thermo::formula::{Formula, plain_digits};
use crate::thermo::species::Species;

/// Longer texts are no names, and would be slow to compare.
pub const MAX_NAME_LENGTH: usize = 100;
const MAX_NEAR_NAMES: usize = 4;

static INDEX: LazyLock<Index> = LazyLock::new(Index::new);

/// Of several rows for one text, the first holds.
struct Index {
    names: HashMap<&'static str, &'static Record>,
    keys: HashMap<&'static str, &'static Record>,
}

impl Index {
    fn new() -> Self {
        let mut names = HashMap::new();
        let mut keys = HashMap::new();
        for record in listed().rev() {
            names.extend(spellings(record).map(|name| (name, record)));
            keys.insert(record.key, record);
        }
        Self { names, keys }
    }
}

/// All but water.
fn listed() -> impl DoubleEndedIterator<Item = &'static Record> {
    solutes()[1..].iter()
}

fn spellings(record: &'static Record) -> impl Iterator<Item = &'static str> {
    [record.name].into_iter().chain(record.other_names())
}

/// In small letters and American spelling, with no space before a valence.
pub fn plain_words(text: &str) -> String {
    let words: Vec<&str> = text.split_whitespace().collect();
    words.join(" ").to_lowercase().replace("sulph", "sulf").replace(" (", "(")
}

/// The solute that words name, in any letter case.
pub fn in_words(words: &str) -> Option<&'static Record> {
    let bare = words.strip_suffix(" ion").unwrap_or(words);
    let is_meant = |name: &str| name.eq_ignore_ascii_case(words) || name.eq_ignore_ascii_case(bare);
    let is_named = |record: &&'static Record| {
        let is_own = is_meant(record.name) && Formula::parse(record.name).is_err();
        is_own || record.other_names().any(is_meant)
    };
    listed().find(is_named)
}

pub fn solute_record(stem: &str) -> Option<&'static Record> {
    let stem = stem.trim();
    if stem.len() > MAX_NAME_LENGTH {
        return None;
    }
    let as_read = |(atoms, charge): (&str, f64)| of_reading(&plain_digits(atoms), charge);
    let written = INDEX.names.get(stem).copied();
    let read = written.or_else(|| readings(stem).into_iter().find_map(as_read));
    read.or_else(|| Formula::parse(stem).err().and_then(|_| in_words(&plain_words(stem))))
}

fn of_reading(atoms: &str, charge: f64) -> Option<&'static Record> {
    let name = with_charge(&without_idle_brackets(atoms), charge);
    if let Some(record) = INDEX.names.get(name.as_str()) {
        // `S2` with one charge is not the sulfide that the table writes `S2-`.
        if record.charge() == charge {
            return Some(record);
        }
    }
    let record = INDEX.keys.get(charged(atoms, charge)?.key().as_str())?;
    is_spelled_as(atoms, &record.parts).then_some(record)
}

/// A formula means the solid that forms in a beaker, if there are several.
pub fn solid_record(stem: &str) -> Option<&'static Record> {
    let stem = stem.trim();
    if let Ok(formula) = Formula::parse(stem) {
        let key = formula.key();
        return solids().iter().find(|solid| solid.key == key && is_spelled_as(stem, &solid.parts));
    }
    // `CaCO3(aragonite)` and `CaCO3, aragonite` name a form.
    let form = stem.trim_end_matches(')').rsplit(['(', ',']).next().unwrap_or(stem);
    let words = plain_words(form);
    solids().iter().find(|solid| solid.other_names().any(|name| name == words))
}

/// Every name that finds a solute, for completion.
pub fn names() -> impl Iterator<Item = String> {
    let is_word = |name: &&str| name.starts_with(|c: char| c.is_ascii_lowercase());
    let usual = move |record: &'static Record| {
        [record.name].into_iter().chain(record.other_names().filter(is_word).take(1))
    };
    listed().flat_map(usual).map(|name| format!("{name}(aq)"))
}

/// The solutes whose formula is `text` or whose names hold it, closest first.
pub fn search(text: &str) -> Vec<Species> {
    let exact = solute_record(text);
    let is_formula = Formula::parse(text).is_ok();
    let words = plain_words(text);
    let holds = |record: &&'static Record| match is_formula {
        true => record.name.contains(text),
        false => spellings(record).any(|name| name.to_lowercase().contains(&words)),
    };
    let others = listed().filter(holds).filter(|r| exact.is_none_or(|e| e.name != r.name));
    exact.into_iter().chain(others).map(|record| record.species().clone()).collect()
}

/// The solutes of the same atoms with another charge, or else those at the fewest edits.
pub fn near(text: &str) -> Vec<String> {
    if text.len() > MAX_NAME_LENGTH {
        return Vec::new();
    }
    let atoms = |key: &str| key.split('^').next().map(String::from);
    let wanted = super::formula(text).ok().and_then(|formula| atoms(&formula.key()));
    let words = plain_words(text);
    let limit = words.chars().count().div_ceil(4).min(3);
    let distance = |record: &'static Record, name: &str| match name.to_lowercase() {
        lower if lower == words => Some(0),
        _ if wanted.is_some() => (name == record.name && atoms(record.key) == wanted).then_some(1),
        lower => Some(strsim::osa_distance(&words, &lower)).filter(|&edits| edits <= limit),
    };
    let mut near = Vec::new();
    for record in listed() {
        near.extend(spellings(record).filter_map(|name| Some((distance(record, name)?, name))));
    }
    let least = near.iter().map(|entry| entry.0).min();
    let nearest = near.into_iter().filter(|entry| Some(entry.0) == least);
    nearest.take(MAX_NEAR_NAMES).map(|entry| entry.1.into()).collect()
}
