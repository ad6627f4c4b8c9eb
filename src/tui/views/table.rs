//! The part of a table that is in view.

use std::cell::Cell;

use super::scroll::Scroll;
use crate::tui::keys::Action;
use crate::workbench::{Origin, Results};

#[derive(Default)]
pub struct TablePane {
    of: Option<Origin>,
    pub rows: Scroll,
    pub column: usize,
    pub has_more_columns: Cell<bool>,
}

impl TablePane {
    /// Another table starts at its top; the same one, run again, stays where it was.
    pub fn follow(&mut self, results: &Results) {
        let of = results.tables.current().map(|held| held.origin);
        if of != self.of {
            *self = Self { of, ..Self::default() };
        }
    }

    pub fn act(&mut self, action: Action) {
        match action {
            Action::Horizontal(steps) if steps < 0 || self.has_more_columns.get() => {
                self.column = self.column.saturating_add_signed(steps);
            }
            _ => self.rows.act(action),
        }
    }
}
