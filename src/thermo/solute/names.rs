//! Which row of the tables a text means.

use std::collections::HashMap;
use std::sync::LazyLock;

use super::salt::is_spelled_as;
use super::spelling::{charged, readings, split_charge, with_charge, without_idle_brackets};
use super::table::{WaterRecord, solids, solutes};
use crate::thermo::formula::{Formula, FormulaError, plain_digits};
use crate::thermo::species::Species;

/// Longer texts are no names, and would be slow to compare.
pub const MAX_NAME_LENGTH: usize = 100;
const MAX_NEAR_NAMES: usize = 4;

static INDEX: LazyLock<Index> = LazyLock::new(Index::new);

/// Of several rows for one text, the first holds.
struct Index {
    names: HashMap<&'static str, &'static WaterRecord>,
    keys: HashMap<&'static str, &'static WaterRecord>,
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
fn listed() -> impl DoubleEndedIterator<Item = &'static WaterRecord> {
    solutes()[1..].iter()
}

fn spellings(record: &'static WaterRecord) -> impl Iterator<Item = &'static str> {
    [record.name].into_iter().chain(record.other_names())
}

/// In small letters and American spelling, with no space before a valence.
pub fn plain_words(text: &str) -> String {
    let words: Vec<&str> = text.split_whitespace().collect();
    words.join(" ").to_lowercase().replace("sulph", "sulf").replace(" (", "(")
}

/// The solute that words name, in any letter case.
pub fn in_words(words: &str) -> Option<&'static WaterRecord> {
    let bare = words.strip_suffix(" ion").unwrap_or(words);
    let is_meant = |name: &str| name.eq_ignore_ascii_case(words) || name.eq_ignore_ascii_case(bare);
    let is_named = |record: &&'static WaterRecord| {
        let is_own = is_meant(record.name) && Formula::parse(record.name).is_err();
        is_own || record.other_names().any(is_meant)
    };
    listed().find(is_named)
}

pub fn solute_record(stem: &str) -> Option<&'static WaterRecord> {
    let stem = stem.trim();
    if stem.len() > MAX_NAME_LENGTH {
        return None;
    }
    let as_read = |(atoms, charge): (&str, f64)| of_reading(&plain_digits(atoms), charge);
    let written = INDEX.names.get(stem).copied();
    let read = written.or_else(|| readings(stem).into_iter().find_map(as_read));
    read.or_else(|| Formula::parse(stem).err().and_then(|_| in_words(&plain_words(stem))))
}

fn of_reading(atoms: &str, charge: f64) -> Option<&'static WaterRecord> {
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

/// The formula of a solute, whether or not there are data for it.
pub fn formula(stem: &str) -> Result<Formula, FormulaError> {
    if let Some(record) = solute_record(stem) {
        return Ok(record.formula().clone());
    }
    let read = split_charge(stem.trim()).and_then(|(atoms, charge)| charged(atoms, charge));
    read.map_or_else(|| Formula::parse(stem), Ok)
}

/// A formula means the solid that forms in a beaker, if there are several.
pub fn solid_record(stem: &str) -> Option<&'static WaterRecord> {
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
    let usual =
        |record: &'static WaterRecord| [record.name].into_iter().chain(record.common_name());
    listed().flat_map(usual).map(|name| format!("{name}(aq)"))
}

/// The solutes whose formula is `text` or whose names hold it, closest first.
pub fn search(text: &str) -> Vec<Species> {
    let exact = solute_record(text);
    let is_formula = Formula::parse(text).is_ok();
    let words = plain_words(text);
    let holds = |record: &&'static WaterRecord| match is_formula {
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
    let key = formula(text).ok().map(|formula| formula.key());
    let wanted = key.as_deref().and_then(atoms);
    let has_other_charge = |other: &str| atoms(other) == wanted && key.as_deref() != Some(other);
    let words = plain_words(text);
    let limit = words.chars().count().div_ceil(4).min(3);
    let distance = |record: &'static WaterRecord, name: &str| match name.to_lowercase() {
        lower if lower == words => Some(0),
        _ if wanted.is_some() => (name == record.name && has_other_charge(record.key)).then_some(1),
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
