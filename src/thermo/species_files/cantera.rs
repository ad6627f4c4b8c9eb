//! Cantera's YAML input: which entries are species, and of what phase.

use std::collections::{BTreeSet, HashMap, VecDeque};

use serde_json::Value;
use serde_saphyr::options::{DuplicateKeyPolicy, NonFiniteFloatPolicy};

use super::cantera_model::{Scales, model};
use super::notes::{Notes, Remark};
use super::phase;
use super::record::{self, Data, Record};
use crate::thermo::constants::T_STANDARD;
use crate::thermo::formula::Formula;
use crate::thermo::species::{Interval, Phase};

/// Large mechanisms have millions.
const MAX_NODES: usize = 20_000_000;
/// Hardly any solid or liquid has a greater enthalpy of formation, J/mol.
const MAX_CONDENSED_ENTHALPY: f64 = 2e5;
/// Phase models whose species' data are those of the ideal gas.
const GASES: [&str; 6] =
    ["ideal-gas", "IdealGas", "plasma", "Redlich-Kwong", "Peng-Robinson", "pure-fluid"];
const NOT_PURE: [&str; 7] =
    ["surface", "Surface", "edge", "electron", "electrolyte", "Debye", "molal"];

/// What the phases of a file say of a species.
#[derive(Clone, Copy, PartialEq)]
enum Setting {
    Gas,
    Condensed,
    NotPure,
}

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

fn name_of(value: &Value) -> String {
    value.as_str().map_or_else(|| value.to_string(), str::to_owned)
}

fn items(list: &Value) -> &[Value] {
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

/// The first phase that lists a species decides.
fn settings(file: &Value, text: &str, notes: &mut Notes) -> HashMap<String, Setting> {
    let (mut settings, mut elsewhere) = (HashMap::new(), BTreeSet::new());
    let names_in =
        |section: &str| items(&file[section]).iter().map(|entry| name_of(&entry["name"]));
    for phase in items(&file["phases"]) {
        let setting = match phase["thermo"].as_str().unwrap_or_default() {
            model if GASES.contains(&model) => Setting::Gas,
            model if NOT_PURE.iter().any(|word| model.contains(word)) => Setting::NotPure,
            _ => Setting::Condensed,
        };
        let mut names: Vec<_> =
            names_in(if phase["species"].is_array() { "" } else { "species" }).collect();
        for item in items(&phase["species"]) {
            names.extend((!item.is_object()).then(|| name_of(item)));
            for (section, listed) in item.as_object().into_iter().flatten() {
                if section.contains('/') {
                    elsewhere.insert(section);
                } else if listed.is_array() {
                    names.extend(items(listed).iter().map(name_of));
                } else {
                    names.extend(names_in(section));
                }
            }
        }
        names.into_iter().for_each(|name| _ = settings.entry(name).or_insert(setting));
    }
    for section in elsewhere {
        let line = text.lines().position(|line| line.contains(section.as_str()));
        notes.remark(Remark::Elsewhere, line.unwrap_or(0) + 1, section);
    }
    settings
}

fn own_setting(entry: &Value) -> Option<Setting> {
    let state = entry["equation-of-state"]["model"].as_str().unwrap_or_default();
    if entry.get("sites").is_some() {
        Some(Setting::NotPure)
    } else if entry["transport"]["model"] == "gas" || GASES.contains(&state) {
        Some(Setting::Gas)
    } else {
        (state.contains("volume") || state.contains("density")).then_some(Setting::Condensed)
    }
}

fn is_phase_tag(tag: &str) -> bool {
    ["s", "l", "L", "cr", "gr", "liq"].contains(&tag)
}

/// `CH2(S)` is a gas in the singlet state, and `H2O(S)` is ice.
fn looks_condensed(name: &str, formula: &Formula, intervals: &[Interval], is_usual: bool) -> bool {
    let is_ordered = intervals.first().is_some_and(|coldest| {
        let t = T_STANDARD.max(coldest.t_min).min(coldest.t_max);
        phase::is_too_ordered_for_a_gas(formula, t, coldest.properties(t).s)
    });
    // In a mechanism, `(s)` and `(L)` also mark singlets and linear isomers, which are hot.
    let is_bound = intervals
        .first()
        .is_some_and(|coldest| coldest.properties(T_STANDARD).h < MAX_CONDENSED_ENTHALPY);
    phase::tag(name).is_some_and(|tag| is_usual || is_ordered || (is_phase_tag(tag) && is_bound))
}

fn composition(entry: &Value) -> Result<Formula, String> {
    let counts = entry["composition"].as_object().ok_or("it has no composition")?;
    let count = |(symbol, count): (&'_ String, &Value)| {
        count.as_f64().ok_or_else(|| format!("its count of {symbol} is not a number"))
    };
    let numbers = counts.iter().map(count).collect::<Result<Vec<_>, _>>()?;
    record::formula(counts.keys().map(String::as_str).zip(numbers))
}
