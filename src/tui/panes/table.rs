//! The table pane: a window on the table, under its header.

use ratatui::layout::{Margin, Rect};
use ratatui::widgets::Borders;

use crate::report::{Table, Window, line_width, table_view};
use crate::tui::areas::Focus;
use crate::tui::formulas::with_formulas;
use crate::tui::paint::Canvas;
use crate::tui::screen::Screen;
use crate::tui::views::rows_in_view;
use crate::workbench::ResultKind;

/// A space at each side.
const PADDING: u16 = 2;
/// Room for the title and for the count of rows.
const LEAST_WIDTH: u16 = 20;

/// The inner width of a pane that shows every column, if that is within `room`.
pub fn table_width(table: &Table, room: u16, screen: &Screen) -> Option<u16> {
    let layout = screen.bench.appearance.layout(usize::from(room) * 2);
    let view = table_view(table, Window { height: 12, ..Window::default() }, &layout);
    let width = view.lines.iter().map(|line| line_width(line)).max().unwrap_or(0) as u16 + PADDING;
    Some(width.max(LEAST_WIDTH)).filter(|width| !view.more_columns && *width <= room)
}

pub fn draw(screen: &Screen, canvas: &mut Canvas, area: Rect) {
    let (pane, tables) = (&screen.table, &screen.bench.results.tables);
    let Some(table) = tables.current().map(|held| &held.value) else { return };
    let name = table.title.as_ref().map(|title| format!(": {title}")).unwrap_or_default();
    let title = format!("Table {}{name}", tables.place());
    let inner =
        canvas.frame(area, Borders::ALL, &title, screen.focus == Focus::Result(ResultKind::Table));
    let inner = if inner == area { area } else { inner.inner(Margin::new(PADDING / 2, 0)) };
    let height = usize::from(inner.height).saturating_sub(1);
    let row = pane.rows.within(table.rows(), height);
    let window = Window { height: height + 1, row, column: pane.column };
    let view = table_view(table, window, &canvas.layout(inner.width));
    pane.has_more_columns.set(view.more_columns);
    canvas.lines(inner, &with_formulas(view.lines, canvas.look));
    let notes = [
        (table.rows() == 0).then(|| "no rows".to_owned()),
        rows_in_view(row, height, table.rows()),
        (pane.column > 0).then(|| "◂ more".to_owned()),
        view.more_columns.then(|| "more ▸".to_owned()),
    ];
    canvas.corner(
        area,
        area.height - 1,
        &notes.into_iter().flatten().collect::<Vec<_>>().join("  "),
    );
}
