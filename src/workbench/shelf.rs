//! The tables and charts of a session, and which of them is on show.

use std::collections::VecDeque;
use std::sync::Arc;

use super::{Item, RunId};
use crate::report::{Chart, Output, Table, Value};

/// Of each kind. An endless loop must not fill the memory.
const MAX_HELD: usize = 1000;

/// The input that made a result, and how many of the kind it made before.
pub type Origin = (RunId, usize);

pub struct Held<T> {
    pub origin: Origin,
    /// Orders the results of both kinds.
    serial: u64,
    pub value: T,
    /// What the last replay changed it from.
    pub earlier: Option<T>,
}

pub struct Shelf<T> {
    held: VecDeque<Held<T>>,
    selected: usize,
    dropped: usize,
    /// Changes whenever the one on show may have.
    pub revision: u64,
}

impl<T> Default for Shelf<T> {
    fn default() -> Self {
        Self { held: VecDeque::new(), selected: 0, dropped: 0, revision: 0 }
    }
}

impl<T: PartialEq> Shelf<T> {
    pub fn current(&self) -> Option<&Held<T>> {
        self.held.get(self.selected)
    }

    /// Such as `2/3`.
    pub fn place(&self) -> String {
        format!("{}/{}", self.dropped + self.selected + 1, self.dropped + self.held.len())
    }

    pub fn number(&self, origin: Origin) -> Option<usize> {
        self.index(origin).ok().map(|index| self.dropped + index + 1)
    }

    fn select(&mut self, index: usize) {
        self.selected = index.min(self.held.len().saturating_sub(1));
        self.revision += 1;
    }

    /// The index and the distance of the nearest result on one side of `serial`.
    fn beside(&self, serial: u64, side: isize) -> Option<(usize, u64)> {
        let index = match side < 0 {
            true => self.held.partition_point(|held| held.serial < serial).checked_sub(1)?,
            false => self.held.partition_point(|held| held.serial <= serial),
        };
        Some((index, self.held.get(index)?.serial.abs_diff(serial)))
    }

    fn index(&self, origin: Origin) -> Result<usize, usize> {
        self.held.binary_search_by_key(&origin, |held| held.origin)
    }

    fn add(&mut self, run: RunId, serial: u64, value: T) -> usize {
        let previous = self.held.back().filter(|last| last.origin.0 == run);
        let nth = previous.map_or(0, |last| last.origin.1 + 1);
        self.held.push_back(Held { origin: (run, nth), serial, value, earlier: None });
        if self.held.len() > MAX_HELD {
            self.held.pop_front();
            self.dropped += 1;
        }
        self.select(usize::MAX);
        nth
    }

    /// Takes off what the inputs from `run` on have made.
    fn take_since(&mut self, run: RunId) -> Self {
        let start = self.index((run, 0)).unwrap_or_else(|place| place);
        Self { held: self.held.split_off(start), ..*self }
    }

    /// Stays on the result that was on show, unless only others changed. Says whether any did.
    fn compare_with(&mut self, old: Self, on_show: Option<Origin>) -> bool {
        for Held { origin, value, .. } in old.held {
            if let Ok(index) = self.index(origin) {
                let held = &mut self.held[index];
                held.earlier = Some(value).filter(|old| *old != held.value);
            }
        }
        let kept = on_show.and_then(|origin| self.index(origin).ok());
        let changed = self.held.iter().rposition(|held| held.earlier.is_some());
        let best = kept.filter(|index| self.held[*index].earlier.is_some()).or(changed).or(kept);
        self.select(best.unwrap_or(usize::MAX));
        changed.is_some()
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Kind {
    #[default]
    Table,
    Chart,
}

#[derive(Default)]
pub struct Results {
    pub tables: Shelf<Table>,
    pub charts: Shelf<Arc<Chart>>,
    /// The kind that was last made, changed or looked at.
    pub front: Kind,
    shelved: u64,
}

impl Results {
    /// Keeps a table or a chart.
    pub fn shelve(&mut self, run: RunId, output: Output) -> Item {
        let (Output::Shown(value) | Output::Last(value)) = &output else {
            return Item::Output(output);
        };
        let (kind, nth) = match value {
            Value::Table(table) => (Kind::Table, self.tables.add(run, self.shelved, table.clone())),
            Value::Chart(chart) => {
                (Kind::Chart, self.charts.add(run, self.shelved, Arc::clone(chart)))
            }
            _ => return Item::Output(output),
        };
        (self.front, self.shelved) = (kind, self.shelved + 1);
        Item::Shelved(value.clone(), (run, nth))
    }

    /// Puts the outputs of a replay in place of the old ones.
    pub fn replace(&mut self, runs: Vec<(RunId, Vec<Output>)>) -> Vec<(RunId, Vec<Item>)> {
        let Some(&(first, _)) = runs.first() else { return Vec::new() };
        let table = self.tables.current().map(|held| held.origin);
        let (chart, front) = (self.charts.current().map(|held| held.origin), self.front);
        let (tables, charts) = (self.tables.take_since(first), self.charts.take_since(first));
        let shelve_all = |(run, outputs): (RunId, Vec<Output>)| {
            (run, outputs.into_iter().map(|output| self.shelve(run, output)).collect())
        };
        let items = runs.into_iter().map(shelve_all).collect();
        let changes =
            (self.tables.compare_with(tables, table), self.charts.compare_with(charts, chart));
        self.front = match changes {
            (true, false) => Kind::Table,
            (false, true) => Kind::Chart,
            _ => front,
        };
        items
    }

    pub fn has(&self, kind: Kind) -> bool {
        match kind {
            Kind::Table => self.tables.current().is_some(),
            Kind::Chart => self.charts.current().is_some(),
        }
    }

    /// Whether any result is out of view.
    pub fn has_several(&self) -> bool {
        self.tables.held.len() > 1 || self.charts.held.len() > 1
    }

    /// Brings forward the result made just before or after the one in front.
    pub fn walk(&mut self, side: isize) {
        let serial = match self.leading() {
            Some(Kind::Table) => self.tables.current().map(|held| held.serial),
            _ => self.charts.current().map(|held| held.serial),
        };
        let Some(serial) = serial else { return };
        let next = [
            self.tables.beside(serial, side).map(|found| (Kind::Table, found)),
            self.charts.beside(serial, side).map(|found| (Kind::Chart, found)),
        ];
        if let Some((kind, (index, _))) = next.into_iter().flatten().min_by_key(|(_, at)| at.1) {
            match kind {
                Kind::Table => self.tables.select(index),
                Kind::Chart => self.charts.select(index),
            }
            self.front = kind;
        }
    }

    pub fn on_show(&self, kind: Kind) -> Option<Value> {
        match kind {
            Kind::Table => Some(Value::Table(self.tables.current()?.value.clone())),
            Kind::Chart => Some(Value::Chart(self.charts.current()?.value.clone())),
        }
    }

    pub fn turn(&mut self, kind: Kind, steps: isize) {
        match kind {
            Kind::Table => self.tables.select(self.tables.selected.saturating_add_signed(steps)),
            Kind::Chart => self.charts.select(self.charts.selected.saturating_add_signed(steps)),
        }
    }

    /// The kind to show where there is room for one.
    pub fn leading(&self) -> Option<Kind> {
        [self.front, Kind::Chart, Kind::Table].into_iter().find(|kind| self.has(*kind))
    }

    /// The revisions go on, so that nothing drawn earlier is taken for current.
    pub fn clear(&mut self) {
        self.tables = Shelf { revision: self.tables.revision + 1, ..Shelf::default() };
        self.charts = Shelf { revision: self.charts.revision + 1, ..Shelf::default() };
    }
}
