//! Text with a cursor, edited as in readline. A letter and its accents count as one character.

use unicode_segmentation::UnicodeSegmentation;
use unicode_width::UnicodeWidthStr;

const MAX_UNDO: usize = 200;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Motion {
    Left,
    Right,
    WordLeft,
    WordRight,
    BlankLeft,
    LineStart,
    LineEnd,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Edit {
    Move(Motion),
    Cut(Motion),
    Yank,
    Swap,
    Undo,
    Redo,
}

/// What the last edit was, where the next may continue it.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Streak {
    #[default]
    None,
    Typing,
    Deleting,
    Cutting,
}

#[derive(Default)]
pub struct Buffer {
    text: String,
    cursor: usize,
    undo: Vec<(String, usize)>,
    redo: Vec<(String, usize)>,
    cut: String,
    streak: Streak,
}

impl Buffer {
    pub fn text(&self) -> &str {
        &self.text
    }

    /// In bytes.
    pub fn cursor(&self) -> usize {
        self.cursor
    }

    pub fn is_empty(&self) -> bool {
        self.text.is_empty()
    }

    /// Empties it for the next input. What was cut can still be put back.
    pub fn take(&mut self) -> String {
        let cut = std::mem::take(&mut self.cut);
        std::mem::replace(self, Self { cut, ..Self::default() }).text
    }

    pub fn set(&mut self, text: &str) {
        self.replace(0..self.text.len(), text);
    }

    pub fn insert(&mut self, text: &str) {
        self.replace(self.cursor..self.cursor, text);
    }

    pub fn replace(&mut self, span: std::ops::Range<usize>, text: &str) {
        self.change(span, text, Streak::None);
    }

    /// A word is undone at once.
    pub fn type_char(&mut self, c: char) {
        if !c.is_alphanumeric() {
            self.streak = Streak::None;
        }
        self.change(self.cursor..self.cursor, c.encode_utf8(&mut [0; 4]), Streak::Typing);
    }

    fn change(&mut self, span: std::ops::Range<usize>, text: &str, streak: Streak) {
        if self.text.get(span.clone()).is_none() || (span.is_empty() && text.is_empty()) {
            return;
        }
        if streak == Streak::None || streak != self.streak {
            self.undo.drain(..self.undo.len().saturating_sub(MAX_UNDO));
            self.undo.push((self.text.clone(), self.cursor));
        }
        self.redo.clear();
        (self.cursor, self.streak) = (span.start + text.len(), streak);
        self.text.replace_range(span, text);
    }

    pub fn edit(&mut self, edit: Edit) {
        match edit {
            Edit::Move(motion) => (self.cursor, self.streak) = (self.reach(motion), Streak::None),
            Edit::Cut(motion) => self.cut(motion),
            Edit::Yank => self.insert(&self.cut.clone()),
            Edit::Swap => self.swap(),
            Edit::Undo | Edit::Redo => {
                let (from, to) = match edit {
                    Edit::Undo => (&mut self.undo, &mut self.redo),
                    _ => (&mut self.redo, &mut self.undo),
                };
                if let Some((text, cursor)) = from.pop() {
                    to.push((std::mem::replace(&mut self.text, text), self.cursor));
                    (self.cursor, self.streak) = (cursor, Streak::None);
                }
            }
        }
    }

    fn cut(&mut self, motion: Motion) {
        let end = match self.reach(motion) {
            // At a line's end or start, it is the line break that goes.
            end if end == self.cursor && motion == Motion::LineEnd => self.reach(Motion::Right),
            end if end == self.cursor && motion == Motion::LineStart => self.reach(Motion::Left),
            end => end,
        };
        let span = end.min(self.cursor)..end.max(self.cursor);
        if span.is_empty() || matches!(motion, Motion::Left | Motion::Right) {
            return self.change(span, "", Streak::Deleting);
        }
        if self.streak != Streak::Cutting {
            self.cut.clear();
        }
        let place = if end < self.cursor { 0 } else { self.cut.len() };
        self.cut.insert_str(place, &self.text[span.clone()]);
        self.change(span, "", Streak::Cutting);
    }

    fn swap(&mut self) {
        let is_at_end = self.cursor == self.reach(Motion::LineEnd);
        let end = if is_at_end { self.cursor } else { self.reach(Motion::Right) };
        let swapped: Vec<_> = self.text[..end].graphemes(true).rev().take(2).collect();
        if swapped.len() == 2 {
            let swapped = swapped.concat();
            self.replace(end - swapped.len()..end, &swapped);
        }
    }

    fn reach(&self, motion: Motion) -> usize {
        let (before, after) = self.text.split_at(self.cursor);
        let (back, ahead) = (before.graphemes(true).rev(), after.graphemes(true));
        let in_word = |g: &&str| g.starts_with(|c: char| c.is_alphanumeric() || c == '_');
        match motion {
            Motion::Left => self.cursor - back.take(1).map(str::len).sum::<usize>(),
            Motion::Right => self.cursor + ahead.take(1).map(str::len).sum::<usize>(),
            Motion::WordLeft => self.cursor - through_word(back, in_word),
            Motion::WordRight => self.cursor + through_word(ahead, in_word),
            Motion::BlankLeft => self.cursor - through_word(back, |g| !g.trim().is_empty()),
            Motion::LineStart => before.rfind('\n').map_or(0, |at| at + 1),
            Motion::LineEnd => self.cursor + after.find('\n').unwrap_or(after.len()),
        }
    }

    /// To the same column of the line above or below. Says whether there is one.
    pub fn change_line(&mut self, up: bool) -> bool {
        let (start, end) = (self.reach(Motion::LineStart), self.reach(Motion::LineEnd));
        if (up && start == 0) || (!up && end == self.text.len()) {
            return false;
        }
        let column = self.text[start..self.cursor].width();
        self.cursor = if up { start - 1 } else { end + 1 };
        let line = self.reach(Motion::LineStart)..self.reach(Motion::LineEnd);
        let mut width = 0;
        let passed = self.text[line.clone()].graphemes(true).take_while(|grapheme| {
            width += grapheme.width();
            width <= column
        });
        (self.cursor, self.streak) =
            (line.start + passed.map(str::len).sum::<usize>(), Streak::None);
        true
    }
}

/// The bytes up to the far end of the next word.
fn through_word<'a>(
    graphemes: impl Iterator<Item = &'a str> + Clone,
    in_word: impl Fn(&&str) -> bool,
) -> usize {
    let gap = graphemes.clone().take_while(|grapheme| !in_word(grapheme));
    let word = graphemes.skip_while(|grapheme| !in_word(grapheme)).take_while(&in_word);
    gap.chain(word).map(str::len).sum()
}

#[cfg(test)]
mod tests {
    use super::Edit::*;
    use super::Motion::*;
    use super::*;

    /// The text after typing and editing, with `|` at the cursor.
    fn after(typed: &str, edits: &[Edit]) -> String {
        let mut buffer = Buffer::default();
        typed.chars().for_each(|c| buffer.type_char(c));
        edits.iter().for_each(|edit| buffer.edit(*edit));
        format!("{}|{}", &buffer.text[..buffer.cursor], &buffer.text[buffer.cursor..])
    }

    #[test]
    fn an_accent_stays_with_its_letter() {
        assert_eq!(after("温n\u{307}", &[Move(Left)]), "温|n\u{307}");
        assert_eq!(after("温n\u{307}", &[Cut(Left)]), "温|");
        assert_eq!(after("温n\u{307}", &[Swap]), "n\u{307}温|");
    }

    #[test]
    fn cuts_in_a_row_come_back_together() {
        assert_eq!(after("rx.kp(ΔT)", &[Cut(WordLeft), Cut(WordLeft)]), "rx.|");
        assert_eq!(after("a rx.kp(1)", &[Cut(BlankLeft), Cut(BlankLeft), Yank]), "a rx.kp(1)|");
        assert_eq!(after("a\nb", &[Move(LineStart), Move(Left), Cut(LineEnd)]), "a|b");
    }

    #[test]
    fn undo_goes_back_a_word_at_a_time() {
        assert_eq!(after("let x", &[Undo]), "let|");
        assert_eq!(after("let x", &[Undo, Undo, Undo, Redo, Redo]), "let x|");
    }

    #[test]
    fn a_change_of_line_keeps_the_column() {
        let mut buffer = Buffer::default();
        buffer.insert("温度x\nabcd");
        assert!(buffer.change_line(true) && !buffer.change_line(true));
        assert_eq!(&buffer.text[buffer.cursor..], "x\nabcd");
    }
}
