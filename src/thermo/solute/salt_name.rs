//! Reading the name of a salt: `iron(III) chloride`, `disodium hydrogen phosphate`.

use super::names::{MAX_NAME_LENGTH, in_words, plain_words};
use super::table::{Parts, WaterComponent, WaterRecord};

const PREFIXES: [(&str, f64); 12] = [
    ("dodeca", 12.0),
    ("deca", 10.0),
    ("nona", 9.0),
    ("octa", 8.0),
    ("hepta", 7.0),
    ("hexa", 6.0),
    ("penta", 5.0),
    ("tetra", 4.0),
    ("tri", 3.0),
    ("di", 2.0),
    ("mono", 1.0),
    ("hemi", 0.5),
];

pub fn salt_of_name(text: &str) -> Option<Parts> {
    let words = (text.len() <= MAX_NAME_LENGTH).then(|| plain_words(text))?;
    let (name, water) = without_water(&words);
    let mut parts = match name.strip_suffix(" hydrochloride") {
        Some(base) => joined([(in_words(base)?, 1.0), (in_words("hydrochloric acid")?, 1.0)]),
        None => of_ions(name).or_else(|| Some(in_words(name)?.parts.clone()))?,
    };
    parts.add(WaterComponent::WATER, water);
    Some(parts)
}

fn without_water(words: &str) -> (&str, f64) {
    let hydrate = words.rsplit_once(' ').and_then(|(name, last)| {
        let (count, rest) = counted(last)?;
        (rest == "hydrate").then_some((name, count))
    });
    hydrate.unwrap_or((words.trim_start_matches("anhydrous "), 0.0))
}

fn counted(word: &str) -> Option<(f64, &str)> {
    PREFIXES.iter().find_map(|(prefix, count)| Some((*count, word.strip_prefix(prefix)?)))
}

fn cation(word: &str) -> Option<&'static WaterRecord> {
    in_words(&format!("{word} ion")).filter(|record| record.charge() > 0.0)
}

fn of_ions(name: &str) -> Option<Parts> {
    let (first, rest) = name.split_once(' ')?;
    let spaced = rest.replace("hydrogen", "hydrogen ").replace("  ", " ");
    let anion = in_words(&spaced).filter(|record| record.charge() < 0.0)?;
    if let Some(cation) = cation(first) {
        let (positive, negative) = (cation.charge(), -anion.charge());
        let common =
            if positive == negative { positive } else { common_factor(positive, negative) };
        return Some(joined([(cation, negative / common), (anion, positive / common)]));
    }
    // `monosodium phosphate` leaves the rest of the charge to protons.
    let (count, word) = counted(first)?;
    let mut parts = joined([(cation(word)?, count), (anion, 1.0)]);
    let protons = -anion.charge() - count * cation(word)?.charge();
    parts.add(WaterComponent::PROTON, protons);
    (protons >= 0.0).then_some(parts)
}

/// Of two unequal charges up to 4.
fn common_factor(a: f64, b: f64) -> f64 {
    if a % 2.0 == 0.0 && b % 2.0 == 0.0 { 2.0 } else { 1.0 }
}

fn joined(terms: [(&'static WaterRecord, f64); 2]) -> Parts {
    let mut parts = Parts::default();
    terms.iter().for_each(|(record, count)| parts.add_all(&record.parts, *count));
    parts
}
