//! The labelled answers, each with its change at the last what-if step.

use ratatui::layout::{Margin, Rect};
use ratatui::widgets::Borders;

use crate::report::{Layout, Line, Role, Value, blank, clip, line_width, render_value};
use crate::tui::areas::Focus;
use crate::tui::formulas::with_formulas;
use crate::tui::paint::Canvas;
use crate::tui::screen::Screen;
use crate::tui::views::rows_in_view;

const GAP: usize = 2;
/// A space at each side.
const PADDING: u16 = 2;
/// Room for the title.
const LEAST_WIDTH: usize = 17;
/// Kept free for a change such as `+12.34 K`, so that the panes stay put at the first step.
const CHANGE_WIDTH: usize = 8;

/// The label, the value and the change.
type Row = [Line; 3];

fn rows(screen: &Screen) -> Vec<Row> {
    let layout = screen.bench.appearance.layout(usize::MAX);
    let rows = screen.bench.answers.all().iter().map(|answer| {
        let value = match &answer.value {
            Value::Text(text) => vec![layout.span(text, Role::Plain)],
            value => render_value(value, &layout).concat(),
        };
        let change = answer.change(layout.digits).map(|change| layout.span(&change, Role::Hint));
        [vec![layout.span(&answer.label, Role::Label)], value, Vec::from_iter(change)]
    });
    rows.collect()
}

fn widths(rows: &[Row]) -> [usize; 3] {
    [0, 1, 2].map(|column| rows.iter().map(|row| line_width(&row[column])).max().unwrap_or(0))
}

/// The inner width of a pane that shows each answer on a line, or else on two if that is too wide
/// for `most` and they fit in `height`.
pub fn answers_width(screen: &Screen, most: u16, height: u16) -> u16 {
    let rows = rows(screen);
    let [label, value, change] = widths(&rows);
    let change = if screen.exists(Focus::Controls) { change.max(CHANGE_WIDTH) } else { change };
    let figures = GAP + value + if change > 0 { GAP + change } else { 0 };
    let room = usize::from(most.saturating_sub(PADDING));
    let is_stacked = label + figures > room && 2 * rows.len() <= height.into();
    let width = if is_stacked { label.max(figures) } else { label + figures };
    width.max(LEAST_WIDTH).min(room) as u16 + PADDING
}

/// Where they do not fit on a line, the label stands above the value, or else is cut.
fn lines(rows: Vec<Row>, height: usize, layout: &Layout) -> Vec<Line> {
    let [label_width, value_width, change_width] = widths(&rows);
    let figures = value_width + if change_width > 0 { GAP + change_width } else { 0 };
    let label_room = layout.width.saturating_sub(GAP + figures);
    let is_stacked =
        label_room < label_width && (2 * rows.len() <= height || label_room < LEAST_WIDTH / 2);
    let label_width = if is_stacked { 0 } else { label_width.min(label_room) };
    let mut lines = Vec::new();
    for [label, value, change] in rows {
        let mut line = Line::new();
        match is_stacked {
            true => lines.push(label),
            false => line = clip(label, label_width, layout.ascii),
        }
        line.push(blank((label_width + GAP).saturating_sub(line_width(&line))));
        let padding = GAP + if is_stacked { 0 } else { value_width - line_width(&value) };
        line.extend(value);
        line.extend((!change.is_empty()).then(|| blank(padding)).into_iter().chain(change));
        lines.push(line);
    }
    lines
}

pub fn draw(screen: &Screen, canvas: &mut Canvas, area: Rect, is_on_sheet: bool) {
    let title = if screen.bench.answers.is_pinned() { "Answers, pinned" } else { "Answers" };
    let borders = if is_on_sheet { Borders::ALL - Borders::BOTTOM } else { Borders::ALL };
    let inner = canvas.frame(area, borders, title, screen.focus == Focus::Answers);
    let inner = if inner == area { area } else { inner.inner(Margin::new(PADDING / 2, 0)) };
    let height = inner.height.into();
    let mut lines = lines(rows(screen), height, &canvas.layout(inner.width));
    let total = lines.len();
    let first = screen.answers.within(total, height);
    lines.truncate(first + height);
    canvas.lines(inner, &with_formulas(lines.split_off(first), canvas.look));
    canvas.corner(area, 0, &rows_in_view(first, height, total).unwrap_or_default());
}
