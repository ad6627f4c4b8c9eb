//! The tables or the charts of a session, and which of them is on show.

use std::collections::VecDeque;

use super::sheet::RunId;

/// Of each kind. An endless loop must not fill the memory.
const MAX_HELD: usize = 1000;

/// The input that made a result, and how many of the kind it made before.
pub type Origin = (RunId, usize);
/// Orders the results of both kinds as the sheet does.
type Rank = (RunId, u64);

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum ResultKind {
    #[default]
    Table,
    Chart,
}

/// Stands for a table or a chart among the outputs.
pub struct Shelved {
    pub kind: ResultKind,
    pub origin: Origin,
    pub summary: String,
    pub(super) bytes: usize,
}

pub struct Held<T> {
    pub origin: Origin,
    pub(super) rank: Rank,
    pub value: T,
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

    pub(super) fn number(&self, origin: Origin) -> Option<usize> {
        self.index(origin).ok().map(|index| self.dropped + index + 1)
    }

    pub(super) fn get(&self, origin: Origin) -> Option<&T> {
        self.index(origin).ok().map(|index| &self.held[index].value)
    }

    pub(super) fn iter(&self) -> impl ExactSizeIterator<Item = &Held<T>> {
        self.held.iter()
    }

    pub(super) fn choose(&mut self, origin: Origin) {
        if let Ok(index) = self.index(origin)
            && index != self.selected
        {
            self.select(index);
        }
    }

    pub(super) fn turn(&mut self, steps: isize) {
        self.select(self.selected.saturating_add_signed(steps));
    }

    pub(super) fn let_go(&mut self, origin: Origin) {
        if let Ok(index) = self.index(origin) {
            self.remove(index);
        }
    }

    fn select(&mut self, index: usize) {
        self.selected = index.min(self.held.len().saturating_sub(1));
        self.revision += 1;
    }

    /// The nearest result on one side of `rank`.
    pub(super) fn beside(&self, rank: Rank, side: isize) -> Option<(Rank, Origin)> {
        let index = match side < 0 {
            true => self.held.partition_point(|held| held.rank < rank).checked_sub(1)?,
            false => self.held.partition_point(|held| held.rank <= rank),
        };
        self.held.get(index).map(|held| (held.rank, held.origin))
    }

    fn index(&self, origin: Origin) -> Result<usize, usize> {
        self.held.binary_search_by_key(&origin, |held| held.origin)
    }

    pub(super) fn add(&mut self, rank: Rank, value: T) -> Origin {
        let (run, _) = rank;
        let index = self.held.partition_point(|held| held.origin.0 <= run);
        let previous = index.checked_sub(1).map(|before| self.held[before].origin);
        let nth = previous.filter(|(of, _)| *of == run).map_or(0, |(_, nth)| nth + 1);
        self.held.insert(index, Held { origin: (run, nth), rank, value });
        self.select(index);
        if self.held.len() > MAX_HELD {
            self.remove(0);
        }
        (run, nth)
    }

    fn remove(&mut self, index: usize) {
        self.held.remove(index);
        self.dropped += 1;
        self.select(self.selected - usize::from(index < self.selected));
    }

    /// Takes off what these runs, which are in rising order, have made.
    pub(super) fn take(&mut self, runs: &[RunId]) -> Taken<T> {
        let on_show = self.current().map(|held| held.origin);
        let is_taken = |held: &Held<T>| runs.binary_search(&held.origin.0).is_ok();
        let (taken, kept) = std::mem::take(&mut self.held).into_iter().partition(is_taken);
        self.held = kept;
        Taken { held: taken, on_show }
    }

    /// Stays on the result that was on show, unless only others changed. Gives those that did, as
    /// they were.
    pub(super) fn compare_with(&mut self, old: Taken<T>) -> Vec<(Origin, T)> {
        let has_changed = |old: &Held<T>| self.get(old.origin).is_some_and(|new| *new != old.value);
        let changed = old.held.into_iter().filter(has_changed);
        let changed: Vec<_> = changed.map(|old| (old.origin, old.value)).collect();
        let is_on_show = |(origin, _): &&(Origin, T)| Some(*origin) == old.on_show;
        let best = changed.iter().find(is_on_show).or(changed.last()).map(|(origin, _)| *origin);
        let index = best.or(old.on_show).and_then(|origin| self.index(origin).ok());
        self.select(index.unwrap_or(usize::MAX));
        changed
    }
}

pub(super) struct Taken<T> {
    held: VecDeque<Held<T>>,
    on_show: Option<Origin>,
}
