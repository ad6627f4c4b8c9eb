//! Which substance a formula means, and when people would mean another.

use super::identity::{Need, Substance};
use super::tables::Compilation;

/// Formulas that a table has for one isomer only, and the isomers that people more often mean.
const BETTER_KNOWN: [(&str, &[&str]); 13] = [
    ("C2H5NO2", &["glycine"]),
    ("C2H6O2", &["ethylene glycol"]),
    ("C2H8N2", &["ethylenediamine"]),
    ("C3H6O3", &["lactic acid"]),
    ("C3H7NO3", &["serine"]),
    ("C4H4", &["1-buten-3-yne"]),
    ("C4H10O", &["diethyl ether", "2-butanol"]),
    ("C5H6", &["cyclopentadiene"]),
    ("C5H8", &["isoprene"]),
    ("C7H14", &["methylcyclohexane"]),
    ("C8H10", &["o-xylene", "m-xylene", "p-xylene"]),
    ("C10H16", &["limonene", "alpha-pinene"]),
    ("C20H40O2", &["eicosanoic acid"]),
];

/// Every substance with this `Formula::key`.
pub fn isomers(key: &str) -> Vec<Substance> {
    Substance::all().filter(|substance| substance.formula() == key).collect()
}

pub fn isomers_in(table: Compilation, key: &str) -> Vec<Substance> {
    let is_listed = |substance: &Substance| substance.formula() == key && substance.has(table);
    match table {
        Compilation::Nasa => Substance::core().filter(is_listed).collect(),
        _ => Substance::all().filter(is_listed).collect(),
    }
}

/// The isomers that a formula chooses among, and their table: the first to have any. A function
/// asks its own table first, so a formula does not become ambiguous by data added elsewhere.
pub fn contenders(key: &str, need: Need) -> Option<(Compilation, Vec<Substance>)> {
    let tables = match need {
        Need::Species => {
            [Compilation::Nasa, Compilation::Compounds, Compilation::Reference, Compilation::Added]
        }
        _ => {
            [Compilation::Compounds, Compilation::Reference, Compilation::Nasa, Compilation::Added]
        }
    };
    let mut listed = tables.into_iter().map(|table| (table, isomers_in(table, key)));
    listed.find(|(_, isomers)| !isomers.is_empty())
}

/// The isomers that a sum formula is more often written for than for `taken`.
pub fn better_known_than(taken: Substance) -> Option<&'static [&'static str]> {
    let (_, names) = BETTER_KNOWN.iter().find(|entry| entry.0 == taken.formula())?;
    (!names.contains(&&*taken.name())).then_some(names)
}
