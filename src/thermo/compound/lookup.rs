//! From what a user writes to a row: a structural formula, a formula, a name or a CAS number.

use std::collections::HashMap;
use std::sync::LazyLock;

use super::row::{ROWS, Row};
use super::{Compound, CompoundError};
use crate::thermo::formula::{Formula, plain_digits};
use crate::thermo::species::spells_a_structure;

const MAX_NEAR_NAMES: usize = 4;
/// No name is as long as this, so none is near such a text.
const MAX_NAME_BYTES: usize = 200;

static BY_NAME: LazyLock<HashMap<String, &'static Row>> = LazyLock::new(|| {
    ROWS.iter().flat_map(|row| row.names().map(move |name| (key(name), row))).collect()
});

/// Letter case, spaces and hyphens do not count in a name.
pub fn key(name: &str) -> String {
    let key = name.to_lowercase().replace([' ', '-', '_', '‐', '–'], "");
    if key.contains("sulph") { key.replace("sulph", "sulf") } else { key }
}

/// The compound of that name, formula or CAS number. A phase after it, as in `H2O(l)`, is ignored.
pub fn find(text: &str) -> Result<Compound, CompoundError> {
    let written = plain_digits(text.trim());
    let bare = ["(g)", "(l)", "(L)"].iter().find_map(|phase| written.strip_suffix(phase));
    let name = bare.unwrap_or(&written).trim_end();
    let found = match matches(name)[..] {
        [] => None,
        ref isomers if is_unlisted_structure(name) => {
            let isomers = isomers.iter().map(|row| row.name).collect();
            return Err(CompoundError::Structure { name: text.into(), isomers });
        }
        [row] => row.compound(),
        ref several => {
            let candidates = several.iter().map(|row| row.name).collect();
            return Err(CompoundError::Ambiguous { name: text.into(), candidates });
        }
    };
    found.ok_or_else(|| CompoundError::Unknown { name: text.into(), near: near(name) })
}

/// `CH3O2CH3` has the atoms of ethylene glycol, but is another compound.
fn is_unlisted_structure(text: &str) -> bool {
    let is_structure = Formula::parse(text).is_ok_and(|formula| spells_a_structure(text, &formula));
    let is_listed = || ROWS.iter().any(|row| row.spellings().chain(row.names()).any(|s| s == text));
    is_structure && isomers(text).next().is_some() && !is_listed()
}

fn matches(text: &str) -> Vec<&'static Row> {
    let is_spelled = |row: &&Row| row.cas == text || row.spellings().any(|s| s == text);
    if let Some(row) = ROWS.iter().find(is_spelled) {
        return vec![row];
    }
    let isomers: Vec<_> = isomers(text).collect();
    if !isomers.is_empty() {
        return isomers;
    }
    let normal = ["n-", "N-"].iter().find_map(|prefix| text.strip_prefix(prefix));
    // `n-` marks a straight chain, but `N-` can be an atom of nitrogen: N-methylaniline.
    let unbranched = || BY_NAME.get(&key(normal?)).filter(|row| !row.formula.contains('N'));
    let amine = || BY_NAME.get(&key(normal?)).filter(|row| row.name.ends_with("ylamine"));
    let row = BY_NAME.get(&key(text)).or_else(unbranched);
    row.or_else(|| amine().filter(|_| text.starts_with('n'))).copied().into_iter().collect()
}

fn isomers(text: &str) -> impl Iterator<Item = &'static Row> + use<> {
    let formula = Formula::parse(text).map(|formula| formula.key()).unwrap_or_default();
    ROWS.iter().filter(move |row| row.formula == formula)
}

fn near(text: &str) -> Vec<&'static str> {
    if text.len() > MAX_NAME_BYTES {
        return Vec::new();
    }
    let wanted = key(text);
    // A zero for the letter O is the commonest slip in a formula.
    let with_oxygen = wanted.replace('0', "o");
    let distance = |name: &str| match key(name) {
        name if name == with_oxygen => 0,
        name => strsim::osa_distance(&wanted, &name),
    };
    let closest = |row: &Row| {
        let names = row.names().chain(row.spellings());
        names.map(|name| (distance(name), name)).min_by_key(|entry| entry.0)
    };
    let scored: Vec<_> = ROWS.iter().filter_map(closest).collect();
    let limit = wanted.chars().count().div_ceil(4).min(3);
    let least = scored.iter().map(|entry| entry.0).fold(limit, usize::min);
    let mut near: Vec<_> = scored.iter().filter(|e| e.0 == least).map(|e| e.1).collect();
    if least > 0 && wanted.len() > 4 {
        // `xylene` and `cresol` are families, not slips.
        let members = ROWS.iter().map(|row| row.name).filter(|name| is_of_family(name, &wanted));
        near = Some(members.collect::<Vec<_>>()).filter(|m| !m.is_empty()).unwrap_or(near);
    }
    near.truncate(MAX_NEAR_NAMES);
    near
}

fn is_of_family(name: &str, family: &str) -> bool {
    name.split_once('-').is_some_and(|(_, rest)| key(rest) == family)
}

pub fn containing(text: &str) -> impl Iterator<Item = &'static Row> + use<> {
    let (part, isomers) = (key(text), isomers(text.trim()).collect::<Vec<_>>());
    let named = ROWS.iter().filter(move |row| row.names().any(|name| key(name).contains(&part)));
    let named = isomers.is_empty().then_some(named);
    isomers.into_iter().chain(named.into_iter().flatten())
}

/// Every name of every compound, with its formula and CAS number, for completion.
pub fn names() -> impl Iterator<Item = (&'static str, [&'static str; 2])> {
    ROWS.iter().flat_map(|row| row.names().map(|name| (name, [row.formula, row.cas])))
}
