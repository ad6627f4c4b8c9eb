//! A place in a list of rows that is longer than its pane.

use std::cell::Cell;

use crate::tui::keys::Action;

#[derive(Default)]
pub struct Scroll {
    first: usize,
    /// The rows in all and the rows in view, as last drawn.
    extent: Cell<Option<(usize, usize)>>,
}

impl Scroll {
    pub fn act(&mut self, action: Action) {
        let (total, height) = self.extent.get().unwrap_or((usize::MAX, 1));
        let steps = match action {
            Action::Vertical(steps) => steps,
            Action::Page(pages) => pages * height.saturating_sub(1).max(1) as isize,
            Action::End(side) => side * isize::MAX,
            _ => 0,
        };
        let last = total.saturating_sub(height);
        self.first = self.first.min(last).saturating_add_signed(steps).min(last);
    }

    /// The first row in view.
    pub fn within(&self, total: usize, height: usize) -> usize {
        self.extent.set(Some((total, height)));
        self.first.min(total.saturating_sub(height))
    }
}

/// Such as `1-10 of 37`, unless all are in view.
pub fn rows_in_view(first: usize, height: usize, total: usize) -> Option<String> {
    (total > height).then(|| format!("{}-{} of {total}", first + 1, first + height))
}
