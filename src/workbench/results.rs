//! The two shelves together: what is in front, and what each chart is compared with.

use std::collections::HashMap;
use std::sync::Arc;

use super::sheet::RunId;
use super::shelf::{Origin, ResultKind, Shelf, Shelved, Taken};
use super::size::size;
use crate::report::{Chart, Table, Value, inline_text};

#[derive(Default)]
pub struct Results {
    pub tables: Shelf<Table>,
    pub charts: Shelf<Arc<Chart>>,
    /// The kind that was last made, changed or looked at.
    pub front: ResultKind,
    /// The last input made or changed a result, or the user went to one.
    pub is_fresh: bool,
    /// What the last replay changed charts from.
    earlier: HashMap<Origin, Arc<Chart>>,
    pinned: HashMap<Origin, Arc<Chart>>,
    shelved: u64,
}

/// The results of some inputs, while those run again.
pub(super) struct Former {
    tables: Taken<Table>,
    charts: Taken<Arc<Chart>>,
    front: ResultKind,
}

impl Results {
    /// Keeps a table or a chart.
    pub(super) fn shelve(&mut self, run: RunId, value: &Value) -> Option<Shelved> {
        let rank = (run, self.shelved);
        let (kind, origin) = match value {
            Value::Table(table) => (ResultKind::Table, self.tables.add(rank, table.clone())),
            Value::Chart(chart) => (ResultKind::Chart, self.charts.add(rank, Arc::clone(chart))),
            _ => return None,
        };
        self.front = kind;
        self.is_fresh = true;
        self.shelved += 1;
        let summary = match value {
            Value::Table(Table { title: Some(title), .. }) => format!("table: {title}"),
            _ => inline_text(value, 1),
        };
        Some(Shelved { kind, origin, summary, bytes: size(value) })
    }

    /// `runs` are in rising order.
    pub(super) fn take(&mut self, runs: &[RunId]) -> Former {
        Former { tables: self.tables.take(runs), charts: self.charts.take(runs), front: self.front }
    }

    /// Call it when the new results are in the place of the former ones.
    pub(super) fn compare_with(&mut self, former: Former) {
        let tables = self.tables.compare_with(former.tables);
        self.earlier = self.charts.compare_with(former.charts).into_iter().collect();
        self.front = match (tables.is_empty(), self.earlier.is_empty()) {
            (false, true) => ResultKind::Table,
            (true, false) => ResultKind::Chart,
            _ => former.front,
        };
    }

    pub(super) fn let_go(&mut self, shelved: &Shelved) {
        match shelved.kind {
            ResultKind::Table => self.tables.let_go(shelved.origin),
            ResultKind::Chart => {
                self.charts.let_go(shelved.origin);
                self.earlier.remove(&shelved.origin);
                self.pinned.remove(&shelved.origin);
            }
        }
    }

    /// What is drawn behind a chart.
    pub fn baseline(&self, origin: Origin) -> Option<&Chart> {
        let baseline = self.pinned.get(&origin).or(self.earlier.get(&origin));
        baseline.filter(|old| self.charts.get(origin) != Some(old)).map(Arc::as_ref)
    }

    /// Gives the number of charts pinned.
    pub(super) fn pin(&mut self, is_on: bool) -> usize {
        let charts = self.charts.iter().filter(|_| is_on);
        self.pinned = charts.map(|held| (held.origin, Arc::clone(&held.value))).collect();
        self.earlier.clear();
        self.charts.revision += 1;
        self.pinned.len()
    }

    /// `None` once it has been let go.
    pub fn value(&self, shelved: &Shelved) -> Option<Value> {
        match shelved.kind {
            ResultKind::Table => self.tables.get(shelved.origin).cloned().map(Value::Table),
            ResultKind::Chart => self.charts.get(shelved.origin).cloned().map(Value::Chart),
        }
    }

    pub fn number(&self, shelved: &Shelved) -> Option<usize> {
        match shelved.kind {
            ResultKind::Table => self.tables.number(shelved.origin),
            ResultKind::Chart => self.charts.number(shelved.origin),
        }
    }

    pub fn has(&self, kind: ResultKind) -> bool {
        match kind {
            ResultKind::Table => self.tables.current().is_some(),
            ResultKind::Chart => self.charts.current().is_some(),
        }
    }

    /// Whether any result is out of view.
    pub fn has_several(&self) -> bool {
        self.tables.iter().len() > 1 || self.charts.iter().len() > 1
    }

    /// Puts a result on show and in front.
    pub fn choose(&mut self, kind: ResultKind, origin: Origin) {
        match kind {
            ResultKind::Table => self.tables.choose(origin),
            ResultKind::Chart => self.charts.choose(origin),
        }
        self.front = kind;
    }

    /// Brings forward the result made just before or after the one in front.
    pub fn walk(&mut self, side: isize) {
        let rank = match self.leading() {
            Some(ResultKind::Table) => self.tables.current().map(|held| held.rank),
            _ => self.charts.current().map(|held| held.rank),
        };
        let Some(rank) = rank else { return };
        let table = self.tables.beside(rank, side).map(|found| (found, ResultKind::Table));
        let chart = self.charts.beside(rank, side).map(|found| (found, ResultKind::Chart));
        let both = table.into_iter().chain(chart);
        let nearest = match side < 0 {
            true => both.max_by_key(|(found, _)| *found),
            false => both.min_by_key(|(found, _)| *found),
        };
        if let Some(((_, origin), kind)) = nearest {
            self.choose(kind, origin);
        }
    }

    pub fn on_show(&self, kind: ResultKind) -> Option<Value> {
        match kind {
            ResultKind::Table => Some(Value::Table(self.tables.current()?.value.clone())),
            ResultKind::Chart => Some(Value::Chart(self.charts.current()?.value.clone())),
        }
    }

    pub fn turn(&mut self, kind: ResultKind, steps: isize) {
        match kind {
            ResultKind::Table => self.tables.turn(steps),
            ResultKind::Chart => self.charts.turn(steps),
        }
    }

    /// The kind to show where there is room for one.
    pub fn leading(&self) -> Option<ResultKind> {
        [self.front, ResultKind::Chart, ResultKind::Table].into_iter().find(|kind| self.has(*kind))
    }

    /// The revisions go on, so that nothing drawn earlier is taken for current.
    pub(super) fn clear(&mut self) {
        let revisions = [self.tables.revision + 1, self.charts.revision + 1];
        *self = Self::default();
        [self.tables.revision, self.charts.revision] = revisions;
    }
}
