//! Where the species stand in Cantera's YAML input.

use std::collections::{HashMap, VecDeque};

use serde_json::Value;

use super::cantera_units::is_units_item;

pub(super) struct Entry<'a> {
    pub line: usize,
    pub section: &'a str,
    pub name: String,
    pub value: &'a Value,
    /// The item of its list that gives the units, or null.
    pub units: &'a Value,
}

pub(super) fn name_of(value: &Value) -> String {
    value.as_str().map_or_else(|| value.to_string(), str::to_owned)
}

pub(super) fn items(list: &Value) -> &[Value] {
    list.as_array().map_or(&[], Vec::as_slice)
}

/// Species may stand in a list of any name.
pub(super) fn entries<'a>(file: &'a Value, text: &str) -> Vec<Entry<'a>> {
    let mut lines = name_lines(text);
    let sections: Vec<_> = match file.as_object() {
        Some(file) => file.iter().map(|(key, list)| (key.as_str(), list)).collect(),
        None => vec![("", file)],
    };
    let mut entries = Vec::new();
    let mut line = 1;
    for (section, list) in sections.into_iter().filter(|(section, _)| *section != "phases") {
        let units = items(list).iter().find(|item| is_units_item(item)).unwrap_or(&Value::Null);
        let is_species = |item: &&Value| {
            item["thermo"].is_object() || (section == "species" && !is_units_item(item))
        };
        for item in items(list).iter().filter(is_species) {
            let name =
                if item["name"].is_null() { "a species".into() } else { name_of(&item["name"]) };
            line = lines
                .get_mut(&(section.into(), name.clone()))
                .and_then(VecDeque::pop_front)
                .unwrap_or(line);
            entries.push(Entry { line, section, name, value: item, units });
        }
    }
    entries
}

/// The lines on which each name stands in each section.
fn name_lines(text: &str) -> HashMap<(String, String), VecDeque<usize>> {
    let (mut lines, mut section) = (HashMap::<_, VecDeque<_>>::new(), "");
    for (line, number) in text.lines().zip(1..) {
        if line.starts_with(char::is_alphabetic) {
            section = line.split(':').next().unwrap_or_default();
        } else if let Some(name) = line.trim_start_matches([' ', '-', '{']).strip_prefix("name:") {
            let name = name
                .split(" #")
                .next()
                .and_then(|name| name.split(", ").next())
                .unwrap_or_default();
            let name = name.trim().trim_matches(['"', '\'']);
            lines.entry((section.to_owned(), name.to_owned())).or_default().push_back(number);
        }
    }
    lines
}
