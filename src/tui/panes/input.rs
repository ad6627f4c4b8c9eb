//! Text as it is typed: the prompt's rows with the cursor in them, and one-line fields.

use std::ops::Range;

use ratatui::layout::Rect;
use ratatui::style::Style;
use unicode_segmentation::UnicodeSegmentation;
use unicode_width::UnicodeWidthStr;

use crate::report::{Role, sanitize};
use crate::settings::Part;
use crate::tui::paint::Canvas;
use crate::tui::prompt::{Buffer, Insight};
use crate::tui::views::Gutter;

/// The bytes of each row on the screen.
pub struct Rows<'a> {
    text: &'a str,
    spans: Vec<Range<usize>>,
    gutter: Gutter,
    lead: usize,
    ascii: bool,
}

fn shown_width(grapheme: &str, ascii: bool) -> usize {
    if grapheme.len() == 1 { 1 } else { sanitize(grapheme, ascii).width() }
}

impl<'a> Rows<'a> {
    /// Rows break anywhere, so that the text stays put as it grows.
    pub fn new(text: &'a str, gutter: Gutter, width: u16, ascii: bool) -> Self {
        let lead = if usize::from(width) > 2 * gutter.width() { gutter.width() } else { 0 };
        let room = usize::from(width) - lead;
        let (mut spans, mut start, mut used) = (Vec::new(), 0, 0);
        // A line's end takes a cell too, for the cursor.
        for (at, grapheme) in text.grapheme_indices(true).chain([(text.len(), "\n")]) {
            let needed = shown_width(grapheme, ascii);
            if used > 0 && used + needed > room {
                spans.push(start..at);
                (start, used) = (at, 0);
            }
            used += needed;
            if grapheme == "\n" {
                spans.push(start..at);
                (start, used) = (at + 1, 0);
            }
        }
        Self { text, spans, gutter, lead, ascii }
    }

    pub fn count(&self) -> usize {
        self.spans.len()
    }

    /// The column and the row of a byte.
    pub fn place(&self, byte: usize) -> (usize, usize) {
        let row = self.spans.partition_point(|span| span.start <= byte).saturating_sub(1);
        let before = self.text.get(self.spans[row].start..byte).unwrap_or_default();
        (self.lead + before.graphemes(true).map(|g| shown_width(g, self.ascii)).sum::<usize>(), row)
    }

    /// Draws the rows from `first` on.
    pub fn draw(&self, canvas: &mut Canvas, area: Rect, first: usize, insight: &Insight) {
        for (row, span) in self.spans.iter().skip(first).take(area.height.into()).enumerate() {
            let starts_line = span.start == 0 || self.text[..span.start].ends_with('\n');
            if starts_line && self.lead > 0 {
                let lead = canvas.span(&self.gutter.lead(span.start == 0), Role::Hint);
                canvas.line(area, row, &[lead]);
            }
            let mut column = self.lead;
            for (at, grapheme) in self.text[span.clone()].grapheme_indices(true) {
                let style = style_at(span.start + at, insight, canvas);
                canvas.put(area, (column, row), &sanitize(grapheme, self.ascii), style);
                column += shown_width(grapheme, self.ascii);
            }
        }
    }
}

fn style_at(byte: usize, insight: &Insight, canvas: &Canvas) -> Style {
    let (theme, roles) = (&canvas.look.theme, &insight.roles);
    let next = roles.get(roles.partition_point(|(span, _)| span.end <= byte));
    let role = next.filter(|(span, _)| span.contains(&byte)).map_or(Role::Plain, |(_, role)| *role);
    let is_in = |spans: &[Range<usize>]| spans.iter().any(|span| span.contains(&byte));
    match theme.style(role) {
        _ if is_in(&insight.faults) => theme.style(Role::Error).underlined(),
        style if is_in(&insight.brackets) => style.patch(theme.part(Part::Bracket)),
        style => style,
    }
}

/// One line that has the cursor, between a label and a note.
pub fn field(canvas: &mut Canvas, area: Rect, label: &str, buffer: &Buffer, note: &str) {
    let (mut before, after) = buffer.text().split_at(buffer.cursor());
    let label = canvas.span(label, Role::Label);
    let room = usize::from(area.width).saturating_sub(label.text.width() + 1);
    let mut used = 0;
    let too_early = before.grapheme_indices(true).rev().find(|(_, grapheme)| {
        used += shown_width(grapheme, canvas.look.ascii);
        used > room
    });
    if let Some((at, grapheme)) = too_early {
        before = &before[at + grapheme.len()..];
    }
    let before = canvas.span(before, Role::Plain);
    canvas.place_cursor(area, (label.text.width() + before.text.width(), 0));
    let line = [label, before, canvas.span(after, Role::Plain), canvas.span(note, Role::Faint)];
    canvas.line(area, 0, &line);
}
