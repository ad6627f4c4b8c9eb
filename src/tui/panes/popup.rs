//! The list of completions or of earlier inputs, beside the prompt.

use ratatui::layout::Rect;
use ratatui::widgets::Borders;
use unicode_width::UnicodeWidthStr;

use crate::report::{Line, Role, blank, line_width};
use crate::settings::Part;
use crate::tui::paint::Canvas;
use crate::tui::prompt::Menu;

const MAX_ROWS: u16 = 6;
/// A short list below the prompt is better than a long one over the answers.
const LEAST_ROWS: u16 = 3;
/// A wider list sends too much for one key over a slow line.
const MAX_WIDTH: u16 = 100;
const BORDERS: u16 = 2;

/// `input` is the part of the screen that must stay in view, and `column` where the word starts.
pub fn draw(menu: &Menu, canvas: &mut Canvas, pane: Rect, input: Rect, column: u16) {
    let wanted = menu.choices.len().min(MAX_ROWS.into()) as u16 + BORDERS;
    let (above, below) = (input.y, pane.bottom().saturating_sub(input.bottom()));
    let goes_below = below >= wanted.min(LEAST_ROWS + BORDERS) || below > above;
    let height = wanted.min(if goes_below { below } else { above });
    let has_border = height > BORDERS;
    let rows = usize::from(if has_border { height - BORDERS } else { height }).max(1);
    let first = menu.marked / rows * rows;
    let lines = lines(menu, first..menu.choices.len().min(first + rows), canvas);
    let widest = lines.iter().map(|line| line_width(line)).max().unwrap_or(0);
    let width = (widest.min(MAX_WIDTH.into()) as u16 + BORDERS).max(16).min(pane.width);
    let x = (pane.x + column.saturating_sub(2)).min(pane.right() - width);
    let y = if goes_below { input.bottom() } else { input.y - height };
    let area = Rect { x, y, width, height };
    canvas.wipe(area);
    let inner = if has_border { canvas.border(area, Borders::ALL, false) } else { area };
    canvas.lines(inner, &lines);
    let marked = Rect { y: inner.y + (menu.marked - first) as u16, height: 1, ..inner };
    canvas.tint(marked.intersection(inner), Part::Selection);
    if has_border && menu.choices.len() > rows {
        canvas.corner(area, height - 1, &format!("{}/{}", menu.marked + 1, menu.choices.len()));
    }
}

fn lines(menu: &Menu, shown: std::ops::Range<usize>, canvas: &Canvas) -> Vec<Line> {
    let choices = &menu.choices[shown.clone()];
    let details: Vec<_> = choices.iter().map(|c| canvas.span(&c.detail, Role::Plain)).collect();
    let widest = details.iter().map(|detail| detail.text.width()).max().unwrap_or(0);
    let line = |(index, detail): (usize, crate::report::Span)| {
        let (summary, gap) = (&menu.choices[index].summary, widest - detail.text.width() + 1);
        let role = if index == menu.marked { Role::Plain } else { Role::Faint };
        let summary = (!summary.is_empty()).then(|| canvas.span(&format!(" {summary} "), role));
        [blank(1), detail, blank(gap)].into_iter().chain(summary).collect()
    };
    shown.zip(details).map(line).collect()
}
