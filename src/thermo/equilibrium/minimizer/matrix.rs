//! What is conserved, and which phase each column is in.

use std::fmt;
use std::ops::Range;

use super::tableau::Tableau;
use crate::thermo::formula::Element;

/// What a row counts.
#[derive(Clone, Debug, PartialEq)]
pub enum Conserved {
    /// The electron stands for charge.
    Element(Element),
    /// An inert species, a valence state, or a sum that no reaction changes.
    Named(String),
}

impl fmt::Display for Conserved {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(match self {
            Self::Element(element) => element.symbol(),
            Self::Named(name) => name,
        })
    }
}

/// The phase that a column is in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Residence {
    /// A mixed phase, by its number from 0.
    Mixture(usize),
    /// A phase of its own, which comes and goes.
    Pure,
    /// A reservoir at activity 1, which gives or takes any amount.
    Held,
}

/// Its places are the columns sorted by residence.
#[derive(Debug)]
pub struct Matrix {
    pub rows: Vec<Conserved>,
    pub counts: Tableau,
    /// The caller's column at each place.
    pub columns: Vec<usize>,
    /// The places of each mixture.
    pub mixtures: Vec<Range<usize>>,
    /// The places of the pure phases. The mixed ones are before them, and the held ones after.
    pub pure: Range<usize>,
    is_in_order: bool,
}

impl Matrix {
    pub fn new(
        rows: Vec<Conserved>,
        residences: &[Residence],
        count: impl Fn(usize, usize) -> f64,
    ) -> Self {
        let mut columns: Vec<usize> = (0..residences.len()).collect();
        columns.sort_by_key(|&column| residences[column]);
        let start = |residence| columns.partition_point(|&column| residences[column] < residence);
        let pure = start(Residence::Pure)..start(Residence::Held);
        let mixtures = (0..)
            .map(|number| start(Residence::Mixture(number))..start(Residence::Mixture(number + 1)))
            .take_while(|places| places.start < pure.start)
            .collect();
        Self {
            counts: Tableau::new(rows.len(), columns.len(), |row, at| count(row, columns[at])),
            is_in_order: residences.is_sorted(),
            rows,
            columns,
            mixtures,
            pure,
        }
    }

    /// Writes the values of the caller's columns by place.
    pub fn sort_into(&self, values: &[f64], sorted: &mut [f64]) {
        if self.is_in_order {
            return sorted[..self.columns.len()].copy_from_slice(&values[..self.columns.len()]);
        }
        for (value, &column) in sorted.iter_mut().zip(&self.columns) {
            *value = values[column];
        }
    }

    /// Values by place, in the order of the caller's columns.
    pub fn unsorted(&self, values: Vec<f64>) -> Vec<f64> {
        if self.is_in_order {
            return values;
        }
        let mut unsorted = vec![0.0; values.len()];
        for (&column, value) in self.columns.iter().zip(values) {
            unsorted[column] = value;
        }
        unsorted
    }
}
