//! Arguments that a function cannot take. A label is such as "P of alpha".

use crate::script::catalogue::{Entry, Parameter};
use crate::script::near::did_you_mean;
use crate::units::Dimension;

pub const PRESSURE_UNITS: [&str; 3] = ["atm", "bar", "Pa"];

/// Shows a bare number with each of `units`.
pub fn needs_unit(label: &str, number: &str, dimension: Dimension, units: &[&str]) -> String {
    let name = dimension.name();
    let forms: Vec<_> = units.iter().map(|unit| format!("{number} {unit}")).collect();
    format!("{label} is {name} and needs a unit\nwrite {}", forms.join(" or "))
}

/// The index of a text among the choices, in any letter case.
pub fn choose(text: &str, label: &str, choices: &[&str]) -> Result<usize, String> {
    choices.iter().position(|name| name.eq_ignore_ascii_case(text)).ok_or_else(|| {
        let list = choices.iter().map(|name| format!("\"{name}\"")).collect::<Vec<_>>().join(", ");
        format!("unknown {label}: \"{text}\"\n{}the choices are {list}", near_line(text, choices))
    })
}

pub fn unknown_option(key: &str, entry: &Entry, keys: &[Parameter]) -> String {
    let names: Vec<_> = keys.iter().map(|key| key.name).collect();
    let (near, list) = (near_line(key, &names), names.join(", "));
    format!("unknown option '{key}' of {}\n{near}the options are {list}", entry.name)
}

/// A line of near names with its end, or nothing.
pub fn near_line(name: &str, candidates: &[&str]) -> String {
    did_you_mean(name, candidates.iter().copied()).map(|hint| hint + "\n").unwrap_or_default()
}
