//! A method or a property that a value does not have.

use std::collections::HashSet;

use super::types::a_type;
use crate::script::catalogue::{Entry, Kind, catalogue};
use crate::script::{did_you_mean, standard_functions};
use crate::units::Unit;

/// Enough of a word to find `converted` from `conversion`.
const STEM_LETTERS: usize = 6;

pub fn missing_property(name: &str, owner: &str) -> String {
    let method = catalogue().named(name).find(|entry| entry.is_called() && entry.belongs_to(owner));
    if let Some(method) = method {
        format!("'{name}' is a method and needs brackets\nwrite .{}", method.usage())
    } else if owner == "quantity" && Unit::parse(name).is_ok() {
        format!("this value already has a unit\nshow it in another with x to {name}")
    } else if owner == "number" && Unit::parse(name).is_ok() {
        format!("the unit {name} cannot follow a dot\nwrite it after a space: 1 {name}")
    } else {
        unknown_member(
            if owner == "number" { "unit or property" } else { "property" },
            name,
            owner,
            "",
        )
    }
}

pub(super) fn unknown_member(what: &str, name: &str, owner: &str, given: &str) -> String {
    let standard = standard_functions().iter().filter(|function| function.receiver == owner);
    let standard = standard.map(|function| function.name.as_str());
    if !given.is_empty() && standard.clone().any(|known| known == name) {
        return format!("{name} does not work with {given}");
    }
    let members = catalogue().members(owner).map(|entry| entry.name).chain(standard);
    let fallback = || match owner {
        "nothing" => "the value before the dot is missing; test for that with == ()".to_owned(),
        "number" | "quantity" => "help(\"units\") lists what can follow a number".to_owned(),
        "array" => "take one item as xs[0], or each as xs.map(|x| …)".to_owned(),
        "text" | "map" | "function" | "bool" => "help() lists the functions".to_owned(),
        _ => alternatives(name, owner),
    };
    format!(
        "{} has no {what} '{name}'\n{}",
        a_type(owner),
        did_you_mean(name, members).unwrap_or_else(fallback)
    )
}

/// The members of an object that the name may mean, or else who has it and what this one has.
fn alternatives(name: &str, owner: &str) -> String {
    let stem: String = name.to_lowercase().chars().take(STEM_LETTERS).collect();
    let members = || catalogue().members(owner).filter(|entry| entry.kind != Kind::Index);
    let is_related = |entry: &&Entry| match stem.len() {
        ..4 => entry.name.len() == 2 && stem.get(..1) == entry.name.get(..1),
        _ => entry.summary.to_lowercase().contains(&stem),
    };
    let mut owners: Vec<_> = catalogue()
        .named(name)
        .filter(|entry| entry.kind != Kind::Unit)
        .filter_map(|entry| entry.receiver)
        .map(a_type)
        .collect();
    owners.dedup();
    let related: Vec<_> = members().filter(is_related).take(3).map(Entry::usage).collect();
    let first = match (owners.is_empty(), related.is_empty()) {
        (false, _) => format!("{name} belongs to {}\n", owners.join(" or ")),
        (_, false) => format!("did you mean {}?\n", related.join(" or ")),
        _ => String::new(),
    };
    let mut seen = HashSet::new();
    let names: Vec<_> = members().map(|e| e.name).filter(|name| seen.insert(*name)).collect();
    format!("{first}help(\"{owner}\") explains what it has: {}", names.join(", "))
}
