//! Draws the panes, one a file.
//!
//! A pane changes no state as it is drawn. It only notes sizes, which later keys need in order to
//! scroll, and what has come into view.

mod answers;
mod chart;
mod controls;
mod help;
mod input;
mod lookup;
mod popup;
mod session;
mod status;
mod table;

use ratatui::Frame;
use ratatui::layout::Position;

pub use answers::answers_width;
pub use table::table_width;

use super::areas::Focus;
use super::layout::arrange;
use super::paint::Canvas;
use super::screen::Screen;
use crate::settings::Part;
use crate::workbench::ResultKind;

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
            Focus::Result(ResultKind::Table) => table::draw(screen, &mut canvas, area),
            Focus::Result(ResultKind::Chart) => {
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
