//! Chemical formulas: what a substance is made of, whatever the order it was written in.

mod adduct;
pub(super) mod charge;
mod element;
mod parse;

use std::fmt::{self, Write};

pub use element::{Element, ElementSet};
pub use parse::plain_digits;

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum FormulaError {
    #[error("the formula is empty\nwrite one such as \"H2O\" or \"Ca(OH)2\"")]
    Empty,
    #[error(
        "`{symbol}` in `{formula}` is not an element\n\
         letter case counts: CO is carbon monoxide and Co is cobalt"
    )]
    UnknownElement { symbol: String, formula: String },
    #[error("`{formula}` is not a formula: {fault}\n{way_out}")]
    Malformed { formula: String, fault: String, way_out: &'static str },
}

/// Counts by element, in order of atomic number. An ion counts `Element::ELECTRON` too.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Formula(Vec<(Element, f64)>);

impl Formula {
    /// Repeated elements add up, and those that come to zero are dropped.
    pub fn from_counts(counts: impl IntoIterator<Item = (Element, f64)>) -> Self {
        let mut sums: Vec<(Element, f64)> = Vec::new();
        for (element, count) in counts {
            match sums.binary_search_by_key(&element, |entry| entry.0) {
                Ok(place) => sums[place].1 += count,
                Err(place) => sums.insert(place, (element, count)),
            }
        }
        sums.retain(|entry| entry.1 != 0.0);
        Self(sums)
    }

    /// Reads brackets, hydrates, charges, fractional counts and Unicode subscripts.
    pub fn parse(text: &str) -> Result<Self, FormulaError> {
        parse::atoms(text).map(Self::from_counts)
    }

    pub fn counts(&self) -> &[(Element, f64)] {
        &self.0
    }

    pub fn count(&self, element: Element) -> f64 {
        self.0.iter().find(|entry| entry.0 == element).map_or(0.0, |entry| entry.1)
    }

    pub fn elements(&self) -> ElementSet {
        self.0.iter().map(|entry| entry.0).collect()
    }

    pub fn charge(&self) -> f64 {
        0.0 - self.count(Element::ELECTRON)
    }

    /// kg/mol.
    pub fn molar_mass(&self) -> f64 {
        self.0.iter().map(|(element, count)| element.molar_mass() * count).sum()
    }

    /// One text for each composition: Hill order, with any charge after a `^`.
    pub fn key(&self) -> String {
        let has_carbon = self.count(Element::CARBON) != 0.0;
        let mut atoms: Vec<_> = self.0.iter().filter(|e| e.0 != Element::ELECTRON).collect();
        atoms.sort_by_key(|(element, _)| {
            let leads = has_carbon && matches!(*element, Element::CARBON | Element::HYDROGEN);
            (!leads, element.symbol())
        });
        let mut key = String::from(if atoms.is_empty() { "e" } else { "" });
        for (element, count) in atoms {
            key.push_str(element.symbol());
            push_count(&mut key, *count);
        }
        if self.charge() != 0.0 {
            key.push('^');
            push_count(&mut key, self.charge().abs());
            key.push(if self.charge() > 0.0 { '+' } else { '-' });
        }
        key
    }
}

fn push_count(text: &mut String, count: f64) {
    // Sums of decimal counts carry rounding errors, which must not reach the key.
    let count = if count.fract() == 0.0 { count } else { (count * 1e12).round() / 1e12 };
    if count != 1.0 {
        let _ = write!(text, "{count}");
    }
}

impl fmt::Display for Formula {
    /// The key, without the `^` where the charge reads the same without it.
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let key = self.key();
        let short = key.replace('^', "");
        let reads_the_same = self.charge().abs() == 1.0 && Self::parse(&short).as_ref() == Ok(self);
        f.pad(if reads_the_same { &short } else { &key })
    }
}
