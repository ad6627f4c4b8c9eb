//! Charts as data.

use crate::units::Unit;

#[derive(Clone, Debug, PartialEq)]
pub struct Chart {
    pub title: Option<String>,
    pub x: Axis,
    pub y: Axis,
    pub series: Vec<Series>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Axis {
    pub name: String,
    pub unit: Unit,
    pub log: bool,
    /// Values at which a line is drawn and the curves are read off. Only x has any.
    pub marks: Vec<f64>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Series {
    pub name: String,
    pub mark: Mark,
    /// In the axes' units. `None` breaks the line.
    pub points: Vec<Option<(f64, f64)>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    Line,
    Points,
}

impl Axis {
    pub fn new(name: impl Into<String>, unit: Unit) -> Self {
        Self { name: name.into(), unit, log: false, marks: Vec::new() }
    }

    /// Whether curves on this axis can be drawn on the other.
    pub fn is_like(&self, other: &Self) -> bool {
        (&self.name, &self.unit, self.log) == (&other.name, &other.unit, other.log)
    }

    pub(super) fn heading(&self) -> String {
        super::table::heading(&self.name, &self.unit)
    }
}
