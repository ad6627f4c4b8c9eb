//! The labelled answers of a sheet, each with its change from a baseline.

use std::collections::HashMap;

use super::sheet::RunId;
use crate::report::{Cell, Column, Table, Value, inline_text};
use crate::units::Unit;

/// An endless loop must not fill the memory.
pub const MAX_ANSWERS: usize = 1000;
const MAX_SUMMARY_LENGTH: usize = 200;
/// A change is read for its size and its sign.
const CHANGE_DIGITS: usize = 4;

pub struct Answer {
    run: RunId,
    pub label: String,
    /// A single number, quantity, truth value or text.
    pub value: Value,
    baseline: Option<Value>,
}

/// A label, and how many answers before it have the same.
type Key = (String, usize);

#[derive(Default)]
pub struct Answers {
    list: Vec<Answer>,
    pinned: Option<HashMap<Key, Value>>,
}

/// The answers before some inputs ran again.
pub(super) struct Before(HashMap<Key, Value>);

/// A value that fits in a cell: a list or an object is summed up as text.
pub fn single(value: &Value, digits: usize) -> Value {
    match value {
        Value::Text(_) | Value::List(_) | Value::Map(_) | Value::Record(_) => {
            let text = inline_text(value, digits);
            let head: String = text.chars().take(MAX_SUMMARY_LENGTH).collect();
            Value::Text(if head.len() < text.len() { head + "…" } else { head })
        }
        _ => value.clone(),
    }
}

impl Answer {
    /// Such as `+12.5 K`, or `was liquid`. `None` if it is as its baseline.
    pub fn change(&self, digits: usize) -> Option<String> {
        let old = self.baseline.as_ref().filter(|old| **old != self.value)?;
        let pair = self.value.quantity().zip(old.quantity());
        let Some((new, old)) = pair.filter(|(new, old)| new.dimension() == old.dimension()) else {
            return Some(format!("was {}", inline_text(old, digits)));
        };
        // In the steps of the unit on show, which need not start at zero.
        let difference = new.value() - new.unit().value_of(old.si());
        let sign = if difference > 0.0 { "+" } else { "" };
        let size = inline_text(&difference.into(), digits.min(CHANGE_DIGITS));
        Some(format!("{sign}{size} {}", new.unit().label()).trim_end().to_owned())
    }
}

impl Answers {
    pub fn all(&self) -> &[Answer] {
        &self.list
    }

    pub fn is_pinned(&self) -> bool {
        self.pinned.is_some()
    }

    pub(super) fn add(&mut self, run: RunId, label: &str, value: Value) {
        let answer = Answer { run, label: label.to_owned(), value, baseline: None };
        self.list.insert(self.list.partition_point(|earlier| earlier.run <= run), answer);
        if self.list.len() > MAX_ANSWERS {
            self.list.remove(0);
        }
    }

    fn keys(&self) -> Vec<Key> {
        let mut counts = HashMap::new();
        let mut keys = Vec::new();
        for Answer { label, .. } in &self.list {
            let count = counts.entry(label).or_insert(0);
            keys.push((label.clone(), *count));
            *count += 1;
        }
        keys
    }

    fn values(&self) -> HashMap<Key, Value> {
        self.keys().into_iter().zip(self.list.iter().map(|answer| answer.value.clone())).collect()
    }

    /// Takes off the answers of these runs, which are in rising order.
    pub(super) fn take(&mut self, runs: &[RunId]) -> Before {
        let before = Before(self.values());
        self.list.retain(|answer| runs.binary_search(&answer.run).is_err());
        before
    }

    pub(super) fn compare_with(&mut self, Before(before): &Before) {
        for (key, answer) in self.keys().iter().zip(&mut self.list) {
            let pinned = self.pinned.as_ref().and_then(|pinned| pinned.get(key));
            answer.baseline = pinned.or(before.get(key)).cloned();
        }
    }

    pub(super) fn pin(&mut self, is_on: bool) {
        self.pinned = is_on.then(|| self.values());
        self.list.iter_mut().for_each(|answer| answer.baseline = None);
    }

    /// For a file, with every digit.
    pub(super) fn table(&self) -> Table {
        let values = self.list.iter().map(|answer| match &answer.value {
            Value::Nothing => Cell::Empty,
            Value::Bool(truth) => Cell::Bool(*truth),
            Value::Integer(whole) => Cell::Integer(*whole),
            Value::Number(number) => Cell::Number(*number),
            Value::Quantity(quantity) => Cell::Number(quantity.value()),
            other => Cell::Text(inline_text(other, 1).into()),
        });
        let units = self.list.iter().map(|answer| match &answer.value {
            Value::Quantity(quantity) => Cell::Text(quantity.unit().label().into()),
            _ => Cell::Empty,
        });
        Table::new(vec![
            Column::texts("answer", self.list.iter().map(|answer| &answer.label)),
            Column::new("value", Unit::ONE, values.collect()),
            Column::new("unit", Unit::ONE, units.collect()),
        ])
    }
}
