//! Records that share a name: a repeat, a further range, another phase or an isomer.

use std::collections::{HashMap, HashSet};

use super::notes::{Notes, Remark};
use super::record::{Data, Record, SAME_LIMIT};
use crate::thermo::species::{Interval, Phase};

/// `He` and `HE` are one species, but `CO` and `Co` are two: a name in capitals, a formula and
/// a phase.
type Kin = (String, String, Phase);

#[derive(Default)]
pub(super) struct Distinct {
    pub records: Vec<Record>,
    /// The places of the first and the latest record of each kin.
    places: HashMap<Kin, (usize, usize)>,
    remarks: HashSet<(Kin, String)>,
    names: HashMap<String, Phase>,
}

impl Distinct {
    /// Takes a record whose ranges have been checked.
    pub fn add(&mut self, mut record: Record, notes: &mut Notes) {
        let kin = (record.name.to_uppercase(), record.formula.key(), record.phase);
        let remark = (kin.clone(), record.remark.to_uppercase());
        let known = self.places.get(&kin).copied();
        if let Some((first, latest)) = known {
            if join(&mut self.records[latest], &record) {
                return;
            }
            let is_copy = has_same_data(&self.records[first], &record);
            if is_copy || record.remark.is_empty() || self.remarks.contains(&remark) {
                return notes.remark(Remark::Repeated, record.line, &record.name);
            }
        }
        if known.is_some() || self.names.contains_key(&record.name) {
            let Some(name) = self.free_name(&record, known.is_some()) else {
                return notes.remark(Remark::Repeated, record.line, &record.name);
            };
            // NASA's file has a gas and a liquid reactant under one name.
            if !record.is_reactant {
                notes.remark(Remark::Renamed, record.line, &name);
            }
            record.name = name;
        }
        let place = self.records.len();
        self.places.insert(kin, (known.map_or(place, |known| known.0), place));
        self.remarks.insert(remark);
        self.names.insert(record.name.clone(), record.phase);
        self.records.push(record);
    }

    /// In NASA's manner: `H2O(l)`, `C4H10,isobutane`.
    fn free_name(&self, record: &Record, is_isomer: bool) -> Option<String> {
        let Record { name, remark, formula, phase, .. } = record;
        let is_other_phase = self.names.get(name).is_some_and(|first| first != phase);
        let tag = if is_other_phase { phase.tag() } else { "" };
        let qualifier = if remark.is_empty() { formula.to_string() } else { remark.clone() };
        let by_phase = (is_other_phase && !is_isomer).then(|| format!("{name}{tag}"));
        let mut names = by_phase.into_iter().chain([format!("{name},{qualifier}{tag}")]);
        names.find(|name| !self.names.contains_key(name))
    }
}

/// A solid goes on in a second record beyond a transition, where its values may jump.
fn join(record: &mut Record, other: &Record) -> bool {
    let (Data::Table(own), Data::Table(more)) = (&mut record.data, &other.data) else {
        return false;
    };
    let place = match () {
        _ if record.p_ref != other.p_ref => return false,
        _ if meet(own, more) => own.len(),
        _ if meet(more, own) => 0,
        _ => return false,
    };
    own.splice(place..place, more.iter().copied());
    true
}

fn meet(colder: &[Interval], hotter: &[Interval]) -> bool {
    let ends = colder.last().zip(hotter.first());
    ends.is_some_and(|(colder, hotter)| (colder.t_max - hotter.t_min).abs() <= SAME_LIMIT)
}

fn has_same_data(first: &Record, other: &Record) -> bool {
    let (Data::Table(first), Data::Table(other)) = (&first.data, &other.data) else {
        return true;
    };
    first.iter().zip(other).all(|(a, b)| a.coefficients == b.coefficients)
}
