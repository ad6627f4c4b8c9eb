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
    let (_, meaning) = all().find(|(name, _)| letters(name).eq(letters(&text)))?;
    // A final dash is a charge.
    (!text.ends_with('-')).then(|| Phase::split(meaning))
}

/// What counts in a name: `iso-butane` is `isobutane`.
fn letters(name: &str) -> impl Iterator<Item = u8> {
    name.bytes().filter(|byte| !b" -".contains(byte)).map(|byte| byte.to_ascii_lowercase())
}

pub fn standard_spelling(text: &str) -> String {
    let words: Vec<&str> = text.split([' ', '_']).filter(|word| !word.is_empty()).collect();
    let variants =
        [("sulph", "sulf"), ("aluminum", "aluminium"), ("cesium", "caesium"), ("ü", "u")];
    variants.iter().fold(words.join(" ").to_lowercase(), |text, (from, to)| text.replace(from, to))
}
