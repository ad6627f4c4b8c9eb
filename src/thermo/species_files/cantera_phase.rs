//! Whether a species in Cantera's YAML input is a gas, a pure solid or liquid, or neither.

use std::collections::{BTreeSet, HashMap, HashSet};

use serde_json::Value;

use super::cantera_entries::{Entry, items, name_of};
use super::notes::{Notes, Remark};
use super::phase;
use crate::thermo::constants::T_STANDARD;
use crate::thermo::formula::Formula;
use crate::thermo::species::{Interval, Phase};

/// Hardly any solid or liquid has a greater enthalpy of formation, J/mol.
const MAX_CONDENSED_ENTHALPY: f64 = 2e5;
/// How the names of phase models start, in small letters without hyphens, so that the older
/// aliases (`IdealGas`, `RedlichKwongMFTP`, `HMWSoln`) are among them.
const MODELS: [(Setting, &[&str]); 4] = [
    (Setting::Gas, &["idealgas", "plasma", "redlichkwong", "pengrobinson", "purefluid"]),
    (Setting::Liquid, &["liquidwater", "pureliquidwater", "water"]),
    (
        Setting::NotPure,
        &[
            "idealsurface",
            "coveragedependent",
            "surf",
            "edge",
            "electron",
            "metal",
            "hmw",
            "debye",
            "idealmolal",
        ],
    ),
    (
        Setting::Condensed,
        &[
            "fixed",
            "stoich",
            "idealcondensed",
            "idealsol",
            "lattice",
            "compoundlattice",
            "margules",
            "redlichkister",
            "binarysolution",
            "ions",
            "maskell",
            "constantdensity",
            "incompressible",
        ],
    ),
];

/// What the phases of a file say of a species.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Setting {
    Gas,
    Liquid,
    Condensed,
    NotPure,
}

/// The species that phases list: for each name its sections, in the order of the phases.
#[derive(Default)]
pub(super) struct Listed<'a>(HashMap<String, Vec<(&'a str, Option<Setting>)>>);

impl<'a> Listed<'a> {
    pub fn new(file: &'a Value, entries: &[Entry], text: &str, notes: &mut Notes) -> Self {
        let defined: HashSet<_> = entries.iter().map(|e| (e.section, e.name.as_str())).collect();
        let mut listed = Self::default();
        let mut elsewhere = BTreeSet::new();
        for phase in items(&file["phases"]) {
            let setting = phase_setting(phase);
            for (section, names) in species_lists(&phase["species"], file) {
                if section.contains('/') {
                    elsewhere.insert(section);
                    continue;
                }
                for name in names {
                    // A name that is not where the phase says may still be in the file.
                    let section = if defined.contains(&(section, &*name)) { section } else { "" };
                    listed.0.entry(name).or_default().push((section, setting));
                }
            }
        }
        for section in elsewhere {
            let line = text.lines().position(|line| line.contains(section));
            notes.remark(Remark::Elsewhere, line.unwrap_or(0) + 1, section);
        }
        listed
    }

    /// The first phase that lists a species decides.
    pub fn setting(&self, entry: &Entry) -> Option<Setting> {
        self.listing(entry)?.1
    }

    /// Whether a phase has this species from another section, unless it is another phase here.
    pub fn is_passed_over(&self, entry: &Entry) -> bool {
        let Some(first) = self.0.get(&entry.name).and_then(|all| all.first()) else { return false };
        self.listing(entry).is_none_or(|own| own.0 != first.0 && own.1 == first.1)
    }

    fn listing(&self, entry: &Entry) -> Option<&(&'a str, Option<Setting>)> {
        self.0.get(&entry.name)?.iter().find(|listing| [entry.section, ""].contains(&listing.0))
    }
}

/// A phase's `species` is `all`, a list of names, or a list of `{section: all or names}`.
fn species_lists<'a>(species: &'a Value, file: &Value) -> Vec<(&'a str, Vec<String>)> {
    let names = |section: &str, listed: &Value| match listed.as_array() {
        Some(names) => names.iter().filter(|name| !name.is_object()).map(name_of).collect(),
        None => items(&file[section]).iter().map(|entry| name_of(&entry["name"])).collect(),
    };
    let mut lists = Vec::new();
    if !species.is_object() {
        lists.push(("species", names("species", species)));
    }
    for item in items(species).iter().chain([species]) {
        let sections = item.as_object().into_iter().flatten();
        lists.extend(sections.map(|(section, listed)| (section.as_str(), names(section, listed))));
    }
    lists
}

fn phase_setting(phase: &Value) -> Option<Setting> {
    let is_liquid = phase::condensed(&name_of(&phase["name"])) == Phase::Liquid;
    match model_setting(phase["thermo"].as_str()?)? {
        Setting::Condensed if is_liquid => Some(Setting::Liquid),
        setting => Some(setting),
    }
}

fn model_setting(model: &str) -> Option<Setting> {
    let model = model.to_lowercase().replace(['-', '_'], "");
    let fits = |starts: &[&str]| starts.iter().any(|start| model.starts_with(start));
    MODELS.iter().find(|(_, starts)| fits(starts)).map(|(setting, _)| *setting)
}

pub(super) fn own_setting(entry: &Value) -> Option<Setting> {
    let state = entry["equation-of-state"]["model"].as_str().unwrap_or_default();
    if entry.get("sites").is_some() {
        Some(Setting::NotPure)
    } else if entry["transport"]["model"] == "gas" || model_setting(state) == Some(Setting::Gas) {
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
