//! Tables as data.

use std::sync::Arc;

use super::Chart;
use crate::units::Unit;

/// Cheap to clone. Every column has the same length.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Table {
    pub title: Option<String>,
    pub columns: Vec<Column>,
    /// What `plot(t)` draws, when it is not every column against the first.
    pub chart: Option<Arc<Chart>>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Column {
    pub name: String,
    /// `Unit::ONE` for plain numbers and text.
    pub unit: Unit,
    pub cells: Arc<Vec<Cell>>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Cell {
    Empty,
    Bool(bool),
    Integer(i64),
    /// Finite, and in the column's unit.
    Number(f64),
    Text(Arc<str>),
}

impl Table {
    pub fn new(columns: Vec<Column>) -> Self {
        Self { columns, ..Self::default() }
    }

    pub fn rows(&self) -> usize {
        self.columns.first().map_or(0, |column| column.cells.len())
    }

    pub fn column(&self, name: &str) -> Option<&Column> {
        self.columns.iter().find(|column| column.name == name)
    }

    /// These rows, in this order.
    pub fn with_rows(&self, rows: &[usize]) -> Self {
        let column = |column: &Column| {
            let cells = rows.iter().map(|row| column.cells[*row].clone()).collect();
            Column::new(&column.name, column.unit.clone(), cells)
        };
        Self { title: self.title.clone(), ..Self::new(self.columns.iter().map(column).collect()) }
    }
}

impl Column {
    pub fn new(name: impl Into<String>, unit: Unit, cells: Vec<Cell>) -> Self {
        Self { name: name.into(), unit, cells: Arc::new(cells) }
    }

    /// SI values shown in `unit`. One that is not finite leaves its cell empty.
    pub fn from_si(name: impl Into<String>, unit: Unit, si: impl IntoIterator<Item = f64>) -> Self {
        let cell = |value: f64| if value.is_finite() { Cell::Number(value) } else { Cell::Empty };
        let cells = si.into_iter().map(|si| cell(unit.value_of(si))).collect();
        Self::new(name, unit, cells)
    }

    pub fn texts(name: impl Into<String>, texts: impl IntoIterator<Item: AsRef<str>>) -> Self {
        let cells = texts.into_iter().map(|text| Cell::Text(text.as_ref().into())).collect();
        Self::new(name, Unit::ONE, cells)
    }

    /// Such as `T [K]`.
    pub fn heading(&self) -> String {
        heading(&self.name, &self.unit)
    }

    pub fn has_numbers(&self) -> bool {
        self.cells.iter().any(|cell| cell.number().is_some())
    }

    /// The SI value in a row, if the cell holds a number.
    pub fn si(&self, row: usize) -> Option<f64> {
        self.cells.get(row)?.number().map(|value| self.unit.to_si(value))
    }
}

impl Cell {
    pub fn number(&self) -> Option<f64> {
        match *self {
            Self::Integer(whole) => Some(whole as f64),
            Self::Number(number) => Some(number),
            _ => None,
        }
    }
}

pub(super) fn heading(name: &str, unit: &Unit) -> String {
    match (name, unit.label()) {
        (_, "") => name.to_owned(),
        ("", label) => format!("[{label}]"),
        (_, label) => format!("{name} [{label}]"),
    }
}
