//! Earlier inputs: one by one, or by a search.

use std::collections::HashSet;

use super::Buffer;
use super::menu::{Menu, MenuChoice};

const MAX_MATCHES: usize = 200;

#[derive(Default)]
pub struct Recall {
    /// How many entries back the prompt is.
    depth: usize,
    /// What was typed before going back.
    draft: String,
}

impl Recall {
    pub fn go(&mut self, back: bool, entries: &[String], buffer: &mut Buffer) {
        let depth = if back { self.depth + 1 } else { self.depth.wrapping_sub(1) };
        if depth > entries.len() {
            return;
        }
        if self.depth == 0 {
            buffer.text().clone_into(&mut self.draft);
        }
        self.depth = depth;
        buffer.set(entries.get(entries.len() - depth).unwrap_or(&self.draft));
    }

    /// Whether the prompt holds an earlier input as it was.
    pub fn is_unedited(&self, entries: &[String], buffer: &Buffer) -> bool {
        let entry = entries.len().checked_sub(self.depth).and_then(|index| entries.get(index));
        entry.is_some_and(|entry| entry == buffer.text())
    }
}

/// Newest first, each once. Letter case counts only if the query has a capital.
pub fn search(query: &str, entries: &[String]) -> Option<Menu> {
    let has_capital = query.chars().any(char::is_uppercase);
    let fits = |entry: &&String| {
        entry.contains(query) || (!has_capital && entry.to_lowercase().contains(query))
    };
    let mut seen = HashSet::new();
    let found = entries.iter().rev().filter(fits).filter(|entry| seen.insert(*entry));
    let choices: Vec<_> =
        found.take(MAX_MATCHES).map(|entry| MenuChoice::word(entry, "")).collect();
    (!choices.is_empty()).then_some(Menu { span: 0..0, choices, marked: 0 })
}
