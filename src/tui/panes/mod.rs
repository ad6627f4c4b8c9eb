//! The panes, one a file: what each remembers, what its keys do, and how it is drawn.
//!
//! A pane changes no state as it is drawn. It only notes sizes, which later keys need in order to
//! scroll, and what has come into view.

mod answers;
mod chart;
mod controls;
mod entry;
mod help;
mod input;
mod lookup;
mod popup;
mod prose;
mod session;
mod status;
mod table;
mod transcript;

use std::cell::Cell;

use ratatui::Frame;
use ratatui::layout::Position;

pub use answers::{AnswersPane, answers_width};
pub use chart::ChartPane;
pub use controls::Controls;
pub use lookup::Lookup;
pub use table::{TablePane, table_width};
pub use transcript::Transcript;

use super::keys::Action;
use super::layout::arrange;
use super::paint::Canvas;
use super::screen::{Focus, Screen};
use crate::settings::Part;
use crate::workbench::Kind;

pub fn draw(screen: &mut Screen, frame: &mut Frame) {
    let mut cursor = draw_panes(screen, frame);
    // Only a drawn sheet knows which of its results are in view.
    if screen.follow_view() {
        frame.buffer_mut().reset();
        cursor = draw_panes(screen, frame);
    }
    cursor.into_iter().for_each(|cursor| frame.set_cursor_position(cursor));
}

/// Gives the cursor's place.
fn draw_panes(screen: &Screen, frame: &mut Frame) -> Option<Position> {
    let whole = frame.area();
    let areas = arrange(screen, whole);
    let mut canvas =
        Canvas { buffer: frame.buffer_mut(), look: &screen.bench.appearance, cursor: None };
    canvas.tint(whole, Part::Base);
    for &(pane, area) in areas.panes.iter().filter(|(_, area)| !area.is_empty()) {
        match pane {
            Focus::Session => session::draw(screen, &mut canvas, area, areas.is_inline),
            Focus::Result(Kind::Table) => table::draw(screen, &mut canvas, area),
            Focus::Result(Kind::Chart) => {
                chart::draw(screen, &mut canvas, area, areas.is_above_session(area))
            }
            Focus::Answers => {
                answers::draw(screen, &mut canvas, area, areas.is_above_session(area))
            }
            Focus::Controls => controls::draw(screen, &mut canvas, area),
            Focus::Help | Focus::Variables => lookup::draw(screen, pane, &mut canvas, area),
        }
    }
    status::draw(screen, &mut canvas, areas.status);
    screen.areas.replace(areas);
    canvas.cursor
}

/// A place in a list of rows that is longer than its pane.
#[derive(Default)]
struct Scroll {
    first: usize,
    /// The rows in all and the rows in view, as last drawn.
    extent: Cell<Option<(usize, usize)>>,
}

impl Scroll {
    fn act(&mut self, action: Action) {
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
    fn within(&self, total: usize, height: usize) -> usize {
        self.extent.set(Some((total, height)));
        self.first.min(total.saturating_sub(height))
    }
}

/// Such as `1-10 of 37`, unless all are in view.
fn rows_in_view(first: usize, height: usize, total: usize) -> Option<String> {
    (total > height).then(|| format!("{}-{} of {total}", first + 1, first + height))
}
