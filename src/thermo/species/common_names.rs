//! Everyday names of the database's substances.

use super::Phase;

const TEXT: &str = include_str!("../../../data/common_names.txt");

/// Each name, with the database's name for what it means.
pub fn all() -> impl Iterator<Item = (&'static str, &'static str)> {
    let lines = TEXT.lines().filter(|line| !line.starts_with('#'));
    let entries = lines.filter_map(|line| line.split_once(": "));
    entries.flat_map(|(meaning, names)| names.split("; ").map(move |name| (name, meaning)))
}

/// What a common name means: the database's name, and the phase if it implies one.
pub fn meaning(text: &str) -> Option<(&'static str, Option<Phase>)> {
    let text = standard_spelling(text);
    let (_, meaning) = all().find(|(name, _)| name.eq_ignore_ascii_case(&text))?;
    Some(Phase::split(meaning))
}

pub fn standard_spelling(text: &str) -> String {
    let words: Vec<&str> = text.split([' ', '_']).filter(|word| !word.is_empty()).collect();
    let variants =
        [("sulph", "sulf"), ("aluminum", "aluminium"), ("cesium", "caesium"), ("ü", "u")];
    variants.iter().fold(words.join(" ").to_lowercase(), |text, (from, to)| text.replace(from, to))
}
