//! The built-in NASA Glenn database. Names are indexed on first use; the numbers of a
//! substance are read only when it is asked for. The file's header explains its layout.

use std::collections::HashMap;
use std::sync::{LazyLock, OnceLock};

use super::substance::{Member, Substance};
use super::{Definition, Interval, Phase, Polynomial, Species};
use crate::thermo::constants::BAR;
use crate::thermo::formula::{Element, ElementSet, Formula};

const TEXT: &str = include_str!("../../../data/nasa_glenn.txt");

pub static DATABASE: LazyLock<Database> = LazyLock::new(Database::index);

pub struct Database {
    pub entries: Vec<Entry>,
    /// The place of a substance and, for the name of one of its phases, of that phase.
    names: HashMap<&'static str, (usize, Option<usize>)>,
}

pub struct Entry {
    pub name: &'static str,
    /// As `Formula::key` writes it.
    pub formula: &'static str,
    pub elements: ElementSet,
    flags: &'static str,
    phase_lines: &'static str,
    substance: OnceLock<Box<Substance>>,
}

/// The database writes chlorine and aluminium in capitals.
pub fn respelled(name: &str) -> String {
    name.replace("CL", "Cl").replace("AL", "Al")
}

impl Database {
    fn index() -> Self {
        let mut entries: Vec<Entry> = Vec::with_capacity(2048);
        let mut names = HashMap::with_capacity(3500);
        let (mut end, mut phases_start, mut phase_count) = (0, 0, 0);
        for line in TEXT.split_inclusive('\n') {
            end += line.len();
            let place = entries.len();
            if let (Some(fields), Some(entry)) = (line.strip_prefix('\t'), entries.last_mut()) {
                let name = fields.split('\t').next().unwrap_or_default();
                if name != entry.name {
                    names.insert(name, (place - 1, Some(phase_count)));
                }
                entry.phase_lines = &TEXT[phases_start..end];
                phase_count += 1;
            } else if !line.starts_with('#') {
                let entry = Entry::new(line);
                names.insert(entry.name, (place, None));
                entries.push(entry);
                (phases_start, phase_count) = (end, 0);
            }
        }
        Self { entries, names }
    }

    /// Finds the database's own name, with `Cl` and `Al` spelled either way.
    pub fn named(&self, name: &str) -> Option<(usize, Option<usize>)> {
        let in_capitals = || self.names.get(name.replace("Cl", "CL").replace("Al", "AL").as_str());
        self.names.get(name).or_else(in_capitals).copied()
    }

    /// The places of the substances with this `Formula::key`.
    pub fn isomers(&self, key: &str) -> impl Iterator<Item = usize> {
        (0..self.entries.len()).filter(move |place| self.entries[*place].formula == key)
    }

    pub fn substance(&self, name: &str) -> Option<&Substance> {
        self.named(name).map(|(place, _)| self.entries[place].substance())
    }
}

impl Entry {
    fn new(line: &'static str) -> Self {
        let mut fields = line.split('\t');
        let [name, formula, flags] = std::array::from_fn(|_| fields.next().unwrap_or_default());
        let (elements, substance) = (elements_in(formula), OnceLock::new());
        Self { name, formula, elements, flags, phase_lines: "", substance }
    }

    /// Whether this is the isomer that its formula means.
    pub fn is_usual_isomer(&self) -> bool {
        self.flags.contains('p')
    }

    /// H(298.15 K) − H(0) of the first phase, J/mol.
    pub fn enthalpy_content(&self) -> Option<f64> {
        self.phase_lines.split('\t').nth(4)?.parse().ok()
    }

    pub fn substance(&self) -> &Substance {
        self.substance.get_or_init(|| {
            let members = self.phase_lines.lines().filter_map(|line| self.member(line)).collect();
            Box::new(Substance::new(respelled(self.name), self.flags.contains('c'), members))
        })
    }

    fn member(&self, line: &str) -> Option<Member> {
        let fields: Vec<&str> = line.split('\t').collect();
        let ["", name, state, role, _, reference, rows @ ..] = fields.as_slice() else {
            return None;
        };
        let (phase, name) = match *state {
            "g" if self.flags.contains('c') => (Phase::Gas, format!("{}(g)", self.name)),
            "g" => (Phase::Gas, self.name.into()),
            "l" => (Phase::Liquid, format!("{}(l)", self.name)),
            _ => (Phase::Solid, (*name).into()),
        };
        let rows: Vec<Vec<f64>> = rows.iter().map(|row| numbers(row)).collect::<Option<_>>()?;
        let definition = Definition {
            name: respelled(&name),
            formula: Formula::parse(self.formula).ok()?,
            phase,
            range: (*rows.first()?.first()?, *rows.last()?.get(1)?),
            p_ref: BAR,
            source: format!("NASA Glenn: {reference}"),
        };
        let species = match rows[0][..] {
            [t, h] => Species::from_enthalpy(definition, t, h),
            _ => {
                let intervals = rows.iter().map(|row| interval(row)).collect::<Option<_>>()?;
                Species::new(definition, Polynomial(intervals))
            }
        };
        Some(Member { species, is_product: *role == "p" })
    }
}

fn numbers(row: &str) -> Option<Vec<f64>> {
    row.split(' ').map(|number| number.parse().ok()).collect()
}

fn interval(row: &[f64]) -> Option<Interval> {
    let (&[t_min, t_max], coefficients) = row.split_first_chunk()?;
    Some(Interval { t_min, t_max, coefficients: coefficients.try_into().ok()? })
}

/// The elements of a formula key, without the cost of parsing it.
fn elements_in(key: &str) -> ElementSet {
    let bytes = key.as_bytes();
    let element_at = |place: usize| match bytes[place] {
        b'^' => Some(Element::ELECTRON),
        b'A'..=b'Z' => {
            let has_two_letters = bytes.get(place + 1).is_some_and(u8::is_ascii_lowercase);
            Element::from_symbol(&key[place..=place + usize::from(has_two_letters)])
        }
        _ => None,
    };
    (0..bytes.len()).filter_map(element_at).collect()
}
