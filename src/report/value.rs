//! A script's value, detached from the engine.

use std::sync::Arc;

use super::{Cell, Chart, Column, Table};
use crate::units::{Quantity, Unit};

#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    Nothing,
    Bool(bool),
    Integer(i64),
    Number(f64),
    Quantity(Quantity),
    Text(String),
    List(Vec<Value>),
    Map(Vec<(String, Value)>),
    Table(Table),
    Chart(Arc<Chart>),
    Record(Box<Record>),
}

/// How a species, a reaction or another object shows itself.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Record {
    /// One line that stands for the object in lists and in text.
    pub title: String,
    /// Named as the script's properties are, since they become JSON keys.
    pub fields: Vec<(String, Value)>,
    pub table: Option<Table>,
    /// The table with all its rows, if the one that is shown leaves some out.
    pub whole_table: Option<Table>,
    /// Lines below the rest.
    pub notes: Vec<String>,
}

impl Value {
    /// A quantity, or a plain number as one.
    pub fn quantity(&self) -> Option<Quantity> {
        match self {
            Self::Integer(whole) => Some(Unit::ONE.of(*whole as f64)),
            Self::Number(number) => Some(Unit::ONE.of(*number)),
            Self::Quantity(quantity) => Some(quantity.clone()),
            _ => None,
        }
    }
}

impl Record {
    pub fn new(title: impl Into<String>) -> Self {
        Self { title: title.into(), ..Self::default() }
    }

    pub fn full_table(&self) -> Option<&Table> {
        self.whole_table.as_ref().or(self.table.as_ref())
    }

    pub fn field(mut self, name: &str, value: impl Into<Value>) -> Self {
        self.fields.push((name.to_owned(), value.into()));
        self
    }
}

impl Table {
    /// What a script sees as a row: a map.
    pub fn row(&self, index: usize) -> Value {
        Value::Map(self.cells_of(index))
    }

    pub(super) fn cells_of(&self, row: usize) -> Vec<(String, Value)> {
        self.columns.iter().map(|column| (column.name.clone(), column.value(row))).collect()
    }
}

impl Column {
    /// What a script sees in a row.
    pub fn value(&self, row: usize) -> Value {
        match self.cells.get(row).unwrap_or(&Cell::Empty) {
            Cell::Empty => Value::Nothing,
            Cell::Bool(truth) => Value::Bool(*truth),
            Cell::Integer(whole) if self.unit == Unit::ONE => Value::Integer(*whole),
            Cell::Integer(whole) => self.unit.clone().of(*whole as f64).into(),
            Cell::Number(number) => self.unit.clone().of(*number).into(),
            Cell::Text(text) => Value::Text(text.to_string()),
        }
    }
}

impl From<Record> for Value {
    fn from(record: Record) -> Self {
        Self::Record(Box::new(record))
    }
}

impl From<f64> for Value {
    fn from(number: f64) -> Self {
        Self::Number(number)
    }
}

impl From<Quantity> for Value {
    fn from(quantity: Quantity) -> Self {
        if quantity.is_plain() { Self::Number(quantity.si()) } else { Self::Quantity(quantity) }
    }
}

impl From<String> for Value {
    fn from(text: String) -> Self {
        Self::Text(text)
    }
}

impl From<&str> for Value {
    fn from(text: &str) -> Self {
        Self::Text(text.to_owned())
    }
}

impl<T: Into<Value>> From<Vec<T>> for Value {
    fn from(items: Vec<T>) -> Self {
        Self::List(items.into_iter().map(Into::into).collect())
    }
}
