//! The name and the unit in a column's heading.

use std::borrow::Cow;

use crate::units::{Dimension, Unit};

const NO_UNIT: [&str; 13] = [
    "",
    "-",
    "–",
    "—",
    "−",
    "--",
    "mol/mol",
    "mole fraction",
    "mol fraction",
    "mol frac",
    "fraction",
    "dimensionless",
    "none",
];

/// Spellings in any letter case that can mean only one unit.
const LOOSE: [(&str, &[&str]); 20] = [
    ("°C", &["°c", "degc", "celsius", "degreesc", "degreec", "degreescelsius", "deg.c", "â°c"]),
    ("°F", &["°f", "degf", "fahrenheit", "degreesf", "â°f"]),
    ("K", &["kelvin", "degk", "°k"]),
    ("Pa", &["pa", "pascal"]),
    ("kPa", &["kpa"]),
    ("hPa", &["hpa"]),
    ("bar", &["bar", "bars", "bara"]),
    ("mbar", &["mbar"]),
    ("atm", &["atm"]),
    ("mmHg", &["mmhg"]),
    ("Torr", &["torr"]),
    ("psi", &["psi", "psia"]),
    ("psig", &["psig"]),
    ("barg", &["barg"]),
    ("kPag", &["kpag"]),
    ("kJ/mol", &["kj/mol"]),
    ("kJ/kg", &["kj/kg"]),
    ("kcal/mol", &["kcal/mol"]),
    ("kg/m3", &["kg/m3"]),
    ("%", &["mol%", "mole%", "mol-%", "mol.%"]),
];

/// Brackets after these hold an argument, as in `ln(K)` and `x(N2)`.
const FUNCTIONS: [&str; 6] = ["ln", "log", "log10", "lg", "exp", "sqrt"];
const SHARES: [&str; 9] = ["x", "y", "z", "w", "n", "c", "f", "γ", "gamma"];

/// The name, and the unit if the heading has one: `T [K]`, `P(mmHg)`, `T / °C`, `T, K`, `T_K`.
pub fn split_heading(heading: &str) -> (Cow<'_, str>, Option<Unit>) {
    let split = in_brackets(heading).or_else(|| after_slash(heading)).or_else(|| trailing(heading));
    match split.map(|(name, unit)| (name.trim_end_matches([' ', ',', '_', '\n']), unit)) {
        Some((name, unit)) if !name.is_empty() => (name.into(), Some(unit)),
        _ => qualified(heading)
            .map_or((heading.into(), None), |(name, unit)| (name.into(), Some(unit))),
    }
}

/// A heading that `save` has marked as text, which is exactly `name` or `name [unit]`.
pub(super) fn split_saved(heading: &str) -> (Cow<'_, str>, Option<Unit>) {
    let split = heading.strip_suffix(']').and_then(|rest| rest.rsplit_once(" ["));
    let split = split.and_then(|(name, label)| Some((name.into(), Some(unit(label)?))));
    split.unwrap_or((heading.into(), None))
}

/// `Density (l, kg/m3)` is `Density (l)` in kg/m³; `f(x, K)` is a function.
fn qualified(heading: &str) -> Option<(String, Unit)> {
    let (name, _, inside) = bracketed(heading)?;
    let (qualifier, label) = inside.rsplit_once([',', ';'])?;
    let unit = unit(label).filter(|unit| *unit != Unit::ONE)?;
    let is_sure = label.trim().len() > 1 || (name.ends_with(' ') && suits(name, &unit));
    (is_sure && !name.trim().is_empty())
        .then(|| (format!("{} ({})", name.trim(), qualifier.trim()), unit))
}

/// A unit as people write it in a header.
pub(super) fn unit(text: &str) -> Option<Unit> {
    let text = text.trim();
    let squeezed = text.to_lowercase().replace(' ', "");
    if NO_UNIT.contains(&text.to_lowercase().as_str()) {
        return Some(Unit::ONE);
    }
    let loose = LOOSE.iter().find(|(_, spellings)| spellings.contains(&squeezed.as_str()));
    let spelling = match (text, loose) {
        // Letter case tells these from `pA` and `mPa`.
        ("pA" | "Mbar", _) => text,
        ("Mpa" | "MPA", _) => "MPa",
        // The degree sign of DOS, of old Macs, and after a lossy conversion.
        ("øC" | "¡C" | "\u{fffd}C" | "?C", _) => "°C",
        (_, Some((usual, _))) => usual,
        _ => text,
    };
    // `wt%` and `g%` are not plain hundredths, and `1` is more often an index.
    let is_plain =
        |unit: &Unit| !unit.label().is_empty() && (spelling == "%" || !text.contains('%'));
    // The NIST WebBook writes Btu/lbm*R.
    let rankine = spelling.strip_suffix("*R").map(|stem| format!("{stem}*°R"));
    Unit::parse(rankine.as_deref().unwrap_or(spelling)).ok().filter(is_plain)
}

/// The text before the brackets that end `text`, their opening one, and what they hold.
pub(super) fn bracketed(text: &str) -> Option<(&str, char, &str)> {
    let close = text.chars().next_back()?;
    let (open, _) =
        [('(', ')'), ('[', ']'), ('{', '}')].into_iter().find(|pair| pair.1 == close)?;
    let mut depth = 0;
    let (start, _) = text.char_indices().rev().find(|&(_, c)| {
        depth += i32::from(c == close) - i32::from(c == open);
        depth == 0
    })?;
    Some((&text[..start], open, &text[start + 1..text.len() - 1]))
}

fn in_brackets(heading: &str) -> Option<(&str, Unit)> {
    let (name, open, inside) = bracketed(heading)?;
    if name.trim_end().ends_with('/') && !inside.starts_with('-') {
        return (open == '[').then(|| Some((name.trim_end_matches(['/', ' ']), unit(inside)?)))?;
    }
    let inside = inside.strip_prefix("in ").unwrap_or(inside);
    let is_temperature = name.starts_with(['T', 't']);
    let unit = unit(match inside {
        "k" if is_temperature => "K",
        "R" if name.to_lowercase().starts_with("temp") => "°R",
        _ => inside,
    })?;
    let stem = name.trim().to_lowercase();
    // A lone capital, with or without a count, may be an element; g, l and s may be phases, and
    // t and d variables.
    let is_formula = inside.trim_end_matches(|c: char| c.is_ascii_digit()).len() == 1
        && inside.starts_with(|c: char| c.is_ascii_uppercase());
    let is_argument = FUNCTIONS.contains(&stem.as_str())
        || (is_formula && (inside.len() > 1 || SHARES.contains(&stem.as_str())))
        || (matches!(inside, "g" | "l" | "s" | "t" | "d") && !is_word_for(name.trim(), &unit))
        || (inside == "t" && (!name.ends_with(' ') || stem.len() == 1));
    (open == '[' || !is_argument).then_some((name, unit))
}

/// Whether a name suits a mass, a volume or a time, and is no chemical formula.
fn is_word_for(name: &str, unit: &Unit) -> bool {
    let lower = name.to_lowercase();
    let words = ["mass", "weight", "vol", "time", "duration"];
    words.iter().any(|word| lower.contains(word))
        || (suits(name, unit) && (name == lower || name.len() == 1))
}

fn suits(name: &str, unit: &Unit) -> bool {
    let initials = match unit.dimension() {
        Dimension::TEMPERATURE => "tθϑδ",
        Dimension::TIME => "tτ",
        Dimension::MASS => "mw",
        Dimension::VOLUME => "v",
        Dimension::LENGTH => "lrdhxyzλσ",
        Dimension::ENERGY => "ehugqwδ",
        Dimension::PRESSURE => "p",
        _ => "",
    };
    name.to_lowercase().starts_with(|c| initials.contains(c))
}

/// IUPAC's `T/K`; but `C/N` and `dP/dV` are ratios, and `kJ/mol` is a unit alone.
fn after_slash(heading: &str) -> Option<(&str, Unit)> {
    heading.match_indices('/').take(4).find_map(|(at, _)| {
        let (name, label) = (&heading[..at], heading[at + 1..].trim());
        let unit = unit(label).filter(|_| !label.is_empty())?;
        let is_doubtful =
            label.len() == 1 && label != "%" || label.len() == 2 && label.starts_with('d');
        let is_unit_alone =
            (name.len() > 1 || name == "J" || (name == "g" && !label.contains('J')))
                && Unit::parse(name).is_ok()
                && !suits(name, &unit);
        let is_spaced = name.ends_with(' ');
        let is_ratio = is_unit_alone
            || (label == "t" && name.len() == 1)
            || (is_doubtful && !suits(name, &unit) && label != "K");
        (is_spaced || !is_ratio).then_some((name, unit))
    })
}

/// `T, K` and `P in bar`; for a temperature or a pressure, also `T_K` and `P kPa`.
fn trailing(heading: &str) -> Option<(&str, Unit)> {
    let marked = [", ", " in "].iter().find_map(|mark| {
        let (name, label) = heading.rsplit_once(mark)?;
        let unit = unit(label).filter(|unit| *unit != Unit::ONE)?;
        (label.len() > 1 || suits(name, &unit)).then_some((name, unit))
    });
    marked.or_else(|| {
        let at = heading.find([' ', '_', ',', '°', '\n'])?;
        let (name, label) = heading.split_at(at);
        let unit = unit(label.trim_start_matches(['_', ',']))?;
        let names: &[&str] = match unit.dimension() {
            Dimension::TEMPERATURE => &["t", "temp", "temp.", "temperature"],
            Dimension::PRESSURE => &["p", "pres", "press", "press.", "pressure"],
            _ => &[],
        };
        names.contains(&name.to_lowercase().as_str()).then_some((name, unit))
    })
}
