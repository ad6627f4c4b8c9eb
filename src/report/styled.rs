//! Text marked with what it means. A theme turns each role into a style.

use super::text::{self, sanitize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Role {
    Plain,
    Title,
    Label,
    Number,
    Unit,
    Text,
    Keyword,
    Function,
    Comment,
    /// Axes, rules, notes and earlier curves.
    Faint,
    Warning,
    Error,
    Hint,
    /// The curve with this index.
    Series(u8),
}

/// Holds no line break and no control character.
#[derive(Clone, Debug, PartialEq)]
pub struct Span {
    pub text: String,
    pub role: Role,
}

pub type Line = Vec<Span>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Layout {
    /// In terminal columns.
    pub width: usize,
    /// Nothing but ASCII is written.
    pub ascii: bool,
    /// Significant digits.
    pub digits: usize,
}

impl Default for Layout {
    fn default() -> Self {
        Self { width: 80, ascii: false, digits: 6 }
    }
}

impl Layout {
    /// Any text, made safe.
    pub fn span(&self, text: &str, role: Role) -> Span {
        Span { text: sanitize(text, self.ascii), role }
    }
}

pub fn blank(columns: usize) -> Span {
    Span { text: " ".repeat(columns), role: Role::Plain }
}

pub fn line_width(line: &[Span]) -> usize {
    line.iter().map(|span| text::width(&span.text)).sum()
}

/// The line without its roles.
pub fn plain_text(line: &[Span]) -> String {
    line.iter().map(|span| span.text.as_str()).collect()
}

/// Cuts a line to `columns`, marking the cut so that no number looks whole when it is not.
pub fn clip(mut line: Line, columns: usize, ascii: bool) -> Line {
    while line.last().is_some_and(|span| span.text.trim().is_empty()) {
        line.pop();
    }
    if line_width(&line) <= columns {
        return line;
    }
    let mut room = columns;
    for span in &mut line {
        let width = text::width(&span.text);
        if width >= room {
            span.text = text::shorten(&format!("{}  ", span.text), room, ascii);
        }
        room = room.saturating_sub(width);
    }
    line.retain(|span| !span.text.is_empty());
    line
}

/// Lays pieces side by side, starting an indented line where the next would not fit.
pub(super) fn flow(pieces: Vec<Line>, gap: usize, indent: usize, columns: usize) -> Vec<Line> {
    let mut lines: Vec<Line> = Vec::new();
    let mut used = 0;
    for piece in pieces {
        let width = line_width(&piece);
        match lines.last_mut() {
            Some(line) if used + gap + width <= columns => {
                line.push(blank(gap));
                line.extend(piece);
                used += gap + width;
            }
            last => {
                let indent = if last.is_some() { indent } else { 0 };
                lines.push([vec![blank(indent)], piece].concat());
                used = indent + width;
            }
        }
    }
    lines
}
