//! Cantera's YAML input: its entries of species.

use std::collections::{HashMap, VecDeque};

use serde_json::Value;
use serde_saphyr::options::{DuplicateKeyPolicy, NonFiniteFloatPolicy};

use super::cantera_model::{Scales, model};
use super::cantera_phase::{Setting, is_phase_tag, looks_condensed, own_setting, settings};
use super::notes::{Notes, Remark};
use super::phase;
use super::record::{self, Data, Record};
use crate::thermo::formula::Formula;
use crate::thermo::species::Phase;

/// Large mechanisms have millions.
const MAX_NODES: usize = 5_000_000;

pub(super) fn is_yaml(text: &str) -> bool {
    let has_key = |key: &str| {
        let starts = |line: &str| line.trim_start_matches([' ', '-']).starts_with(key);
        text.lines().any(starts)
    };
    has_key("phases:")
        || (has_key("species:") && has_key("name:"))
        || text.contains("composition: {")
        || (text.trim_start().starts_with('{') && text.contains("\"composition\""))
        || (has_key("composition:") && has_key("thermo:"))
}

pub(super) fn records(text: &str, notes: &mut Notes) -> Result<Vec<Record>, String> {
    let options = serde_saphyr::options! {
        strict_booleans: true,
        duplicate_keys: DuplicateKeyPolicy::LastWins,
        with_snippet: false,
        non_finite_float_policy: NonFiniteFloatPolicy::AsString,
        budget: serde_saphyr::budget! { max_nodes: MAX_NODES, max_events: 2 * MAX_NODES },
    };
    let file: Value = serde_saphyr::from_str_with_options(&without_reactions(text), options)
        .map_err(|error| format!("the YAML is broken: {}", error.to_string().replace('\n', " ")))?;
    let settings = settings(&file, text, notes);
    let entries = entries(&file, text);
    let is_tagged =
        |(_, name, _): &&Entry| phase::tag(name).is_some_and(|tag| tag != "S" && is_phase_tag(tag));
    let is_mostly_condensed = entries.iter().filter(is_tagged).count() * 2 > entries.len();
    let mut records = Vec::new();
    for (line, name, entry) in &entries {
        let setting = settings.get(name).copied().or_else(|| own_setting(entry));
        if setting == Some(Setting::NotPure) {
            notes.remark(Remark::NotPure, *line, name);
            continue;
        }
        let read = || {
            Ok::<_, String>((
                composition(entry)?,
                model(&entry["thermo"], Scales::default().within(&file)?.within(entry)?)?,
            ))
        };
        let Ok((formula, (intervals, p_ref))) =
            read().map_err(|fault| notes.broken(*line, name, fault))
        else {
            continue;
        };
        let is_guess =
            setting.is_none() && looks_condensed(name, &formula, &intervals, is_mostly_condensed);
        if is_guess {
            notes.remark(Remark::PhaseGuessed, *line, name);
        }
        let is_condensed = is_guess || setting == Some(Setting::Condensed);
        let phase = if is_condensed { phase::condensed(name) } else { Phase::Gas };
        records.push(Record {
            p_ref,
            ..Record::new(*line, name, formula, phase, Data::Fit(intervals))
        });
    }
    Ok(records)
}

/// Reactions are most of a mechanism and none of its species. Line numbers stay as they are.
fn without_reactions(text: &str) -> String {
    let (mut kept, mut is_skipped) = (String::new(), false);
    for line in text.lines() {
        if line.starts_with(char::is_alphabetic) {
            is_skipped = line.trim_end().ends_with("reactions:");
        }
        // Text that is pasted from a web page brings fences and unbreakable spaces along.
        if !is_skipped && !line.starts_with("```") {
            kept.push_str(&line.replace('\u{a0}', " "));
        }
        kept.push('\n');
    }
    kept
}

type Entry<'a> = (usize, String, &'a Value);

pub(super) fn name_of(value: &Value) -> String {
    value.as_str().map_or_else(|| value.to_string(), str::to_owned)
}

pub(super) fn items(list: &Value) -> &[Value] {
    list.as_array().map_or(&[], Vec::as_slice)
}

/// Species may stand in a list of any name.
fn entries<'a>(file: &'a Value, text: &str) -> Vec<Entry<'a>> {
    let mut lines = name_lines(text);
    let sections: Vec<_> = match file.as_object() {
        Some(file) => file.iter().map(|(key, list)| (key.as_str(), list)).collect(),
        None => vec![("", file)],
    };
    let mut entries = Vec::new();
    let mut line = 1;
    for (section, list) in sections.into_iter().filter(|(section, _)| *section != "phases") {
        let is_species = |item: &&Value| section == "species" || item["thermo"].is_object();
        for item in items(list).iter().filter(is_species) {
            let name =
                if item["name"].is_null() { "a species".into() } else { name_of(&item["name"]) };
            line = lines
                .get_mut(&(section.into(), name.clone()))
                .and_then(VecDeque::pop_front)
                .unwrap_or(line);
            entries.push((line, name, item));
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

fn composition(entry: &Value) -> Result<Formula, String> {
    let counts = entry["composition"].as_object().ok_or("it has no composition")?;
    let count = |(symbol, count): (&'_ String, &Value)| {
        count.as_f64().ok_or_else(|| format!("its count of {symbol} is not a number"))
    };
    let numbers = counts.iter().map(count).collect::<Result<Vec<_>, _>>()?;
    record::formula(counts.keys().map(String::as_str).zip(numbers))
}
