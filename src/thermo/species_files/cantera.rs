//! Cantera's YAML input: its entries of species.

use serde_json::Value;
use serde_saphyr::options::{DuplicateKeyPolicy, NonFiniteFloatPolicy};

use super::cantera_entries::{Entry, entries, items, name_of};
use super::cantera_model::model;
use super::cantera_phase::{Listed, Setting, is_phase_tag, looks_condensed, own_setting};
use super::cantera_units::Scales;
use super::notes::{Notes, Remark};
use super::phase;
use super::record::{self, Data, Record};
use crate::thermo::formula::{Element, Formula};
use crate::thermo::species::Phase;

/// Large mechanisms have millions.
const MAX_NODES: usize = 5_000_000;
/// Editions of the standard atomic weights differ by less.
const WEIGHT_RTOL: f64 = 5e-4;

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
    let entries = entries(&file, text);
    let listed = Listed::new(&file, &entries, text, notes);
    let is_tagged =
        |entry: &&Entry| phase::tag(&entry.name).is_some_and(|tag| tag != "S" && is_phase_tag(tag));
    let is_mostly_condensed = entries.iter().filter(is_tagged).count() * 2 > entries.len();
    note_own_weights(&file, text, notes);
    let mut records = Vec::new();
    for entry in &entries {
        let setting = listed.setting(entry).or_else(|| own_setting(entry.value));
        if listed.is_passed_over(entry) {
            notes.remark(Remark::NotListed, entry.line, &entry.name);
        } else if setting == Some(Setting::NotPure) {
            notes.remark(Remark::NotPure, entry.line, &entry.name);
        } else {
            match read(entry, &file, setting, is_mostly_condensed, notes) {
                Ok(record) => records.push(record),
                Err(fault) => notes.broken(entry.line, &entry.name, fault),
            }
        }
    }
    Ok(records)
}

fn read(
    entry: &Entry,
    file: &Value,
    setting: Option<Setting>,
    is_mostly_condensed: bool,
    notes: &mut Notes,
) -> Result<Record, String> {
    let Entry { line, name, value, .. } = entry;
    let formula = composition(value)?;
    let scales = Scales::default().within(file)?.within(entry.units)?.within(value)?;
    let (intervals, p_ref) = model(&value["thermo"], scales)?;
    let phase = match setting {
        Some(Setting::Liquid) => Phase::Liquid,
        Some(Setting::Condensed) => phase::condensed(name),
        None if looks_condensed(name, &formula, &intervals, is_mostly_condensed) => {
            notes.remark(Remark::PhaseGuessed, *line, name);
            phase::condensed(name)
        }
        _ => Phase::Gas,
    };
    Ok(Record { p_ref, ..Record::new(*line, name, formula, phase, Data::Fit(intervals)) })
}

/// Elements may stand in a list of any name, as species do.
fn note_own_weights(file: &Value, text: &str, notes: &mut Notes) {
    let lists = file.as_object().into_iter().flat_map(|sections| sections.values());
    let is_own = |item: &&Value| {
        let element = item["symbol"].as_str().and_then(Element::from_file_symbol);
        let weights = element.zip(item["atomic-weight"].as_f64());
        weights.is_some_and(|(element, own)| {
            (own / 1e3 / element.molar_mass() - 1.0).abs() > WEIGHT_RTOL
        })
    };
    let line = text.lines().position(|line| line.contains("atomic-weight")).unwrap_or(0) + 1;
    for item in lists.flat_map(items).filter(is_own) {
        notes.remark(Remark::OwnWeights, line, &name_of(&item["symbol"]));
    }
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

fn composition(entry: &Value) -> Result<Formula, String> {
    let counts = entry["composition"].as_object().ok_or("it has no composition")?;
    let count = |(symbol, count): (&'_ String, &Value)| {
        count.as_f64().ok_or_else(|| format!("its count of {symbol} is not a number"))
    };
    let numbers = counts.iter().map(count).collect::<Result<Vec<_>, _>>()?;
    record::formula(counts.keys().map(String::as_str).zip(numbers))
}
