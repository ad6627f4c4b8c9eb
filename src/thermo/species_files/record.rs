//! A species as any file gives it.

use crate::thermo::constants::BAR;
use crate::thermo::formula::{Element, Formula};
use crate::thermo::species::{Interval, Phase};

/// Limits this close are the same, K.
pub(super) const SAME_LIMIT: f64 = 0.02;

pub(super) struct Record {
    pub line: usize,
    pub name: String,
    /// Words after the name that may tell isomers apart, as in `C4H10 isobutane`.
    pub remark: String,
    pub formula: Formula,
    pub phase: Phase,
    pub p_ref: f64,
    pub data: Data,
    /// It never forms in an equilibrium.
    pub is_reactant: bool,
}

pub(super) enum Data {
    /// Fitted ranges, which should meet.
    Fit(Vec<Interval>),
    /// Ranges that may jump at transitions, such as those between the rows of a table.
    Table(Vec<Interval>),
    /// An enthalpy at one temperature.
    Enthalpy { t: f64, h: f64 },
}

impl Record {
    pub fn new(line: usize, name: &str, formula: Formula, phase: Phase, data: Data) -> Self {
        let (name, remark) = (name.into(), String::new());
        Self { line, name, remark, formula, phase, p_ref: BAR, data, is_reactant: false }
    }
}

/// A formula from symbols in any letter case. Only electrons may be missing rather than present.
pub(super) fn formula<'a>(
    counts: impl IntoIterator<Item = (&'a str, f64)>,
) -> Result<Formula, String> {
    let element = |(symbol, count): (&str, f64)| match Element::from_file_symbol(symbol) {
        Some(element) if count.is_finite() && (count > 0.0 || element == Element::ELECTRON) => {
            Ok((element, count))
        }
        Some(_) => Err(format!("it has {count} atoms of {symbol}")),
        None => Err(format!("'{symbol}' is not an element")),
    };
    let counts = counts.into_iter().filter(|(_, count)| *count != 0.0).map(element);
    let formula = Formula::from_counts(counts.collect::<Result<Vec<_>, _>>()?);
    if formula.counts().is_empty() { Err("it lists no elements".into()) } else { Ok(formula) }
}
