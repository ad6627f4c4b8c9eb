//! A pane of text that scrolls and is searched by typing: the help, or the variables.

use ratatui::layout::{Constraint, Layout as Split, Margin, Rect};
use ratatui::widgets::Borders;

use super::help;
use super::input::field;
use crate::report::Role;
use crate::tui::areas::Focus;
use crate::tui::paint::Canvas;
use crate::tui::screen::Screen;
use crate::tui::views::rows_in_view;
use crate::workbench::variable_lines;

pub fn draw(screen: &Screen, pane: Focus, canvas: &mut Canvas, area: Rect) {
    let (lookup, has_focus) = (&screen.lookup, screen.focus == pane);
    let title = if pane == Focus::Help { "Help" } else { "Variables" };
    let inner = canvas.frame(area, Borders::ALL, title, has_focus).inner(Margin::new(1, 0));
    let [search, body] =
        Split::vertical([Constraint::Length(has_focus.into()), Constraint::Fill(1)]).areas(inner);
    let (query, layout) = (lookup.query.text().trim(), canvas.layout(body.width));
    let mut lines = match pane {
        Focus::Help => lookup.help.get((query.to_owned(), layout), || help::lines(query, &layout)),
        _ => variable_lines(&screen.bench, query, &layout).into(),
    };
    if lines.is_empty() {
        let note = if query.is_empty() { "none yet; let x = 2 makes one" } else { "none matches" };
        lines = vec![vec![canvas.span(note, Role::Faint)]].into();
    }
    let height = body.height.into();
    let first = lookup.scroll.within(lines.len(), height);
    canvas.lines(body, &lines[first..]);
    canvas.corner(
        area,
        area.height - 1,
        &rows_in_view(first, height, lines.len()).unwrap_or_default(),
    );
    if has_focus {
        field(canvas, search, "Search: ", &lookup.query, "");
    }
}
