//! Whether a species in Cantera's YAML input is a gas, a pure solid or liquid, or neither.

use std::collections::{BTreeSet, HashMap};

use serde_json::Value;

use super::cantera::{items, name_of};
use super::notes::{Notes, Remark};
use super::phase;
use crate::thermo::constants::T_STANDARD;
use crate::thermo::formula::Formula;
use crate::thermo::species::Interval;

/// Hardly any solid or liquid has a greater enthalpy of formation, J/mol.
const MAX_CONDENSED_ENTHALPY: f64 = 2e5;
/// Phase models whose species' data are those of the ideal gas.
const GASES: [&str; 6] =
    ["ideal-gas", "IdealGas", "plasma", "Redlich-Kwong", "Peng-Robinson", "pure-fluid"];
const NOT_PURE: [&str; 7] =
    ["surface", "Surface", "edge", "electron", "electrolyte", "Debye", "molal"];

/// What the phases of a file say of a species.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Setting {
    Gas,
    Condensed,
    NotPure,
}

/// The first phase that lists a species decides.
pub(super) fn settings(file: &Value, text: &str, notes: &mut Notes) -> HashMap<String, Setting> {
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

pub(super) fn own_setting(entry: &Value) -> Option<Setting> {
    let state = entry["equation-of-state"]["model"].as_str().unwrap_or_default();
    if entry.get("sites").is_some() {
        Some(Setting::NotPure)
    } else if entry["transport"]["model"] == "gas" || GASES.contains(&state) {
        Some(Setting::Gas)
    } else {
        (state.contains("volume") || state.contains("density")).then_some(Setting::Condensed)
    }
}

pub(super) fn is_phase_tag(tag: &str) -> bool {
    ["s", "l", "L", "cr", "gr", "liq"].contains(&tag)
}

/// `CH2(S)` is a gas in the singlet state, and `H2O(S)` is ice.
pub(super) fn looks_condensed(
    name: &str,
    formula: &Formula,
    intervals: &[Interval],
    is_usual: bool,
) -> bool {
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
