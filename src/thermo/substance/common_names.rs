//! Everyday names of NASA's substances.

use std::collections::HashMap;
use std::sync::LazyLock;

use super::phase::Phase;

const TEXT: &str = include_str!("../../../data/common_names.txt");

static MEANINGS: LazyLock<HashMap<Vec<u8>, &str>> = LazyLock::new(|| {
    let mut meanings = HashMap::new();
    for (name, meaning) in all() {
        meanings.entry(letters(name).collect()).or_insert(meaning);
    }
    meanings
});

fn lines() -> impl Iterator<Item = (&'static str, &'static str)> {
    TEXT.lines().filter(|line| !line.starts_with('#')).filter_map(|line| line.split_once(": "))
}

/// Each name, with NASA's name for what it means.
pub fn all() -> impl Iterator<Item = (&'static str, &'static str)> {
    lines().flat_map(|(meaning, names)| names.split("; ").map(move |name| (name, meaning)))
}

/// What the name with this `name_key` means: NASA's name, and the phase if it implies one.
pub fn meaning(key: &str) -> Option<(&'static str, Option<Phase>)> {
    Some(Phase::split(MEANINGS.get(key.as_bytes())?))
}

pub fn first_for(listed_name: &str) -> Option<&'static str> {
    let (_, names) = lines().find(|(meaning, _)| *meaning == listed_name)?;
    names.split("; ").next()
}

/// The key of a name that is already in the standard spelling.
fn letters(name: &str) -> impl Iterator<Item = u8> {
    name.bytes().filter(|byte| !b" -".contains(byte)).map(|byte| byte.to_ascii_lowercase())
}
