//! All that the session shows, in the order of the sheet. The oldest results go when it is full.

use std::collections::{BTreeMap, VecDeque};
use std::ops::Range;

use super::sheet::RunId;
use super::shelf::Shelved;
use super::size::size;
use crate::report::Output;

/// An endless loop that prints must not fill the memory.
const MAX_ENTRIES: usize = 100_000;
const MAX_HELD_BYTES: usize = 256 << 20;
/// A smaller result is not worth letting go.
const LEAST_COUNTED_BYTES: usize = 1 << 10;

pub enum Item {
    Command(String),
    /// The name of a script that runs.
    Script(String),
    Prose(String),
    /// A typed input that is all prose.
    Remark(String),
    /// The part of a step that has this index.
    Code(usize, String),
    /// What a command answers.
    Note(String),
    Output(Output),
    Shelved(Shelved),
    /// A result that was let go.
    Gone,
}

impl Item {
    pub const GONE: &str = "(this result was let go, to free memory)";
}

pub struct LogEntry {
    /// No other entry has had it.
    pub serial: u64,
    pub run: RunId,
    pub item: Item,
}

#[derive(Default)]
pub struct Log {
    entries: VecDeque<LogEntry>,
    serials: u64,
    /// The run and the size of each large result, by its serial.
    large: BTreeMap<u64, (RunId, usize)>,
    held_bytes: usize,
    /// Changes whenever an entry has gone.
    pub revision: u64,
}

impl Log {
    pub fn entries(&self) -> &VecDeque<LogEntry> {
        &self.entries
    }

    /// The indices of a run's entries.
    pub fn of_run(&self, run: RunId) -> Range<usize> {
        let start = self.entries.partition_point(|entry| entry.run < run);
        start..self.entries.partition_point(|entry| entry.run <= run)
    }

    pub fn held_bytes(&self) -> usize {
        self.held_bytes
    }

    pub(super) fn add(&mut self, run: RunId, item: Item) {
        let entry = self.entry(run, item);
        self.entries.insert(self.of_run(run).end, entry);
        self.trim();
    }

    /// Each run, in rising order, gets these items in place of those it had.
    pub(super) fn replace(&mut self, runs: Vec<(RunId, Vec<Item>)>) {
        let Some((first, _)) = runs.first() else { return };
        let mut later = self.entries.split_off(self.of_run(*first).start);
        for (run, items) in runs {
            while let Some(old) = later.pop_front_if(|old| old.run <= run) {
                match old.run == run {
                    true => self.forget(old.serial),
                    false => self.entries.push_back(old),
                }
            }
            for item in items {
                let entry = self.entry(run, item);
                self.entries.push_back(entry);
            }
        }
        self.entries.append(&mut later);
        self.trim();
    }

    pub(super) fn clear(&mut self) {
        *self = Self { serials: self.serials, revision: self.revision + 1, ..Self::default() };
    }

    /// Takes out the oldest large result while they are too much together. The last two stay, as
    /// a table and its chart do.
    pub(super) fn let_go(&mut self) -> Option<Item> {
        while self.held_bytes > MAX_HELD_BYTES && self.large.len() > 2 {
            let (&serial, &(run, _)) = self.large.first_key_value()?;
            self.forget(serial);
            let indices = self.of_run(run);
            if let Some(entry) = self.entries.range_mut(indices).find(|e| e.serial == serial) {
                return Some(std::mem::replace(&mut entry.item, Item::Gone));
            }
        }
        None
    }

    fn entry(&mut self, run: RunId, item: Item) -> LogEntry {
        self.serials += 1;
        let bytes = match &item {
            Item::Shelved(shelved) => shelved.bytes,
            Item::Output(Output::Print(text)) => text.len(),
            Item::Output(Output::Shown(v) | Output::Last(v) | Output::Answer(_, v)) => size(v),
            _ => 0,
        };
        if bytes >= LEAST_COUNTED_BYTES {
            self.large.insert(self.serials, (run, bytes));
            self.held_bytes += bytes;
        }
        LogEntry { serial: self.serials, run, item }
    }

    fn forget(&mut self, serial: u64) {
        self.held_bytes -= self.large.remove(&serial).map_or(0, |(_, bytes)| bytes);
        self.revision += 1;
    }

    fn trim(&mut self) {
        while self.entries.len() > MAX_ENTRIES
            && let Some(oldest) = self.entries.pop_front()
        {
            self.forget(oldest.serial);
        }
    }
}
