//! What all panes draw with: lines in the theme's styles, frames and wrapping.

use std::cell::RefCell;
use std::rc::Rc;

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::style::Style;
use ratatui::symbols::border;
use ratatui::widgets::{Block, Borders, Widget};
use unicode_segmentation::UnicodeSegmentation;
use unicode_width::UnicodeWidthStr;

use crate::report::{Layout, Line, Role, Span, clip, line_width};
use crate::settings::{Appearance, Part};

const LEAST_FRAMED: (u16, u16) = (10, 5);
const ASCII_BORDER: border::Set = border::Set {
    top_left: "+",
    top_right: "+",
    bottom_left: "+",
    bottom_right: "+",
    vertical_left: "|",
    vertical_right: "|",
    horizontal_top: "-",
    horizontal_bottom: "-",
};

pub struct Canvas<'a> {
    pub buffer: &'a mut Buffer,
    pub look: &'a Appearance,
    /// Where the terminal's cursor goes; hidden if `None`.
    pub cursor: Option<Position>,
}

impl Canvas<'_> {
    pub fn layout(&self, width: u16) -> Layout {
        self.look.layout(width.into())
    }

    /// Any text, made safe for this terminal.
    pub fn span(&self, text: &str, role: Role) -> Span {
        self.layout(0).span(text, role)
    }

    /// Writes safe text at a column and row of `area`, as far as it lies inside.
    pub fn put(&mut self, area: Rect, (column, row): (usize, usize), text: &str, style: Style) {
        if row < area.height.into() && column < area.width.into() {
            let (x, y) = (area.x + column as u16, area.y + row as u16);
            self.buffer.set_stringn(x, y, text, usize::from(area.width) - column, style);
        }
    }

    /// A line that does not fit is cut with a mark, so that no number looks whole when it is not.
    pub fn line(&mut self, area: Rect, row: usize, line: &[Span]) {
        let is_long = line_width(line) > area.width.into();
        let cut = is_long.then(|| clip(line.to_vec(), area.width.into(), self.look.ascii));
        let mut column = 0;
        for span in cut.as_deref().unwrap_or(line) {
            self.put(area, (column, row), &span.text, self.look.theme.style(span.role));
            column += span.text.width();
        }
    }

    pub fn lines<'a>(&mut self, area: Rect, lines: impl IntoIterator<Item = &'a Line>) {
        for (row, line) in lines.into_iter().take(area.height.into()).enumerate() {
            self.line(area, row, line);
        }
    }

    pub fn wipe(&mut self, area: Rect) {
        ratatui::widgets::Clear.render(area, self.buffer);
        self.tint(area, Part::Base);
    }

    pub fn tint(&mut self, area: Rect, part: Part) {
        self.buffer.set_style(area, self.look.theme.part(part));
    }

    pub fn place_cursor(&mut self, area: Rect, (column, row): (usize, usize)) {
        let inside = row < area.height.into() && column < area.width.into();
        self.cursor = inside.then(|| Position::new(area.x + column as u16, area.y + row as u16));
    }

    /// Draws a border with a title, and gives the room inside. A tiny pane goes without.
    pub fn frame(&mut self, area: Rect, borders: Borders, title: &str, has_focus: bool) -> Rect {
        if area.width < LEAST_FRAMED.0 || area.height < LEAST_FRAMED.1 {
            return area;
        }
        let inner = self.border(area, borders, has_focus);
        let title = vec![self.span(&format!(" {title}"), Role::Plain)];
        let title = clip(title, usize::from(area.width) - 3, self.look.ascii);
        let title = format!("{} ", crate::report::plain_text(&title));
        let style = if has_focus { self.look.theme.part(Part::Focus) } else { self.unstyled() };
        self.put(area, (1, 0), &title, style);
        inner
    }

    pub fn border(&mut self, area: Rect, borders: Borders, has_focus: bool) -> Rect {
        let style = self.look.theme.part(if has_focus { Part::Focus } else { Part::Border });
        let set = if self.look.ascii { ASCII_BORDER } else { border::PLAIN };
        let block = Block::new().borders(borders).border_set(set).border_style(style);
        let inner = block.inner(area);
        block.render(area, self.buffer);
        inner
    }

    fn unstyled(&self) -> Style {
        Style::reset().patch(self.look.theme.part(Part::Base))
    }

    /// A note at the right end of a border's row, if it fits.
    pub fn corner(&mut self, area: Rect, row: u16, note: &str) {
        let note = self.span(&format!(" {note} "), Role::Faint).text;
        if let Some(column) = usize::from(area.width).checked_sub(note.width() + 1)
            && area.height >= LEAST_FRAMED.1
            && !note.trim().is_empty()
        {
            self.put(area, (column, row.into()), &note, self.unstyled());
        }
    }
}

/// Breaks a line between words, or inside one that is too long. Later rows start at `hang`.
pub fn wrap(line: Line, width: usize, hang: usize) -> Vec<Line> {
    if line_width(&line) <= width {
        return vec![line];
    }
    let hang = if hang * 2 <= width { hang } else { 0 };
    let (mut rows, mut row, mut used) = (Vec::new(), Line::new(), 0);
    for Span { text, role } in &line {
        for word in text.split_inclusive(' ') {
            let pieces = match word.trim_end().width() + hang > width {
                true => word.graphemes(true).collect(),
                false => vec![word],
            };
            for piece in pieces {
                let needed = piece.trim_end().width();
                if needed > 0 && used + needed > width && used > hang {
                    rows.push(std::mem::replace(&mut row, vec![crate::report::blank(hang)]));
                    used = hang;
                }
                // Spaces past the edge would get the mark of a cut line.
                let piece = if used + piece.width() > width { piece.trim_end() } else { piece };
                used += piece.width().max(1);
                match row.last_mut().filter(|last| last.role == *role) {
                    Some(last) => last.text.push_str(piece),
                    None => row.push(Span { text: piece.to_owned(), role: *role }),
                }
            }
        }
    }
    rows.push(row);
    rows
}

/// Wraps with later rows a little deeper than the first.
pub fn wrap_indented(line: Line, width: usize) -> Vec<Line> {
    let indent = line.iter().flat_map(|span| span.text.chars()).take_while(|c| *c == ' ').count();
    wrap(line, width, indent + 2)
}

/// Lines that are costly to make, kept for as long as what they depend on stays the same.
pub struct Memo<K>(RefCell<Option<(K, Rc<[Line]>)>>);

impl<K> Default for Memo<K> {
    fn default() -> Self {
        Self(RefCell::new(None))
    }
}

impl<K: PartialEq> Memo<K> {
    pub fn get(&self, key: K, make: impl FnOnce() -> Vec<Line>) -> Rc<[Line]> {
        let mut kept = self.0.borrow_mut();
        kept.take_if(|(old, _)| *old != key);
        Rc::clone(&kept.get_or_insert_with(|| (key, make().into())).1)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::report::plain_text;

    fn wrapped(text: &str, width: usize) -> Vec<String> {
        let rows = wrap(vec![Layout::default().span(text, Role::Plain)], width, 2);
        rows.iter().map(|row| plain_text(row).trim_end().to_owned()).collect()
    }

    #[test]
    fn a_number_is_not_broken_while_it_fits_a_row() {
        assert_eq!(wrapped("T is 748.091 K here", 10), ["T is", "  748.091", "  K here"]);
    }

    #[test]
    fn a_long_word_is_broken_between_characters() {
        assert_eq!(wrapped("温度温度温", 5), ["温度", "  温", "  度", "  温"]);
    }
}
