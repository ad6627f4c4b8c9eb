//! The way back from Rhai's positions to the user's own text.

use std::ops::Range;
use std::rc::Rc;

use rhai::Position;

use super::edits::Edited;
use super::lexer::code_tokens;
use super::surroundings::Surroundings;
use crate::report::Place;
use crate::script::Input;

/// The part of an input that one of Rhai's trees came from.
pub struct Source {
    pub input: Input,
    /// With these the input can be read again, which only errors need.
    pub surroundings: Rc<Surroundings>,
    pub(super) span: Range<usize>,
    pub(super) edited: Edited,
    /// The bytes of each equation or species without quotes.
    pub(super) chemistry: Vec<Range<usize>>,
    /// `None` if the edits have changed the number of its lines.
    pub(super) lines_before: Option<usize>,
}

impl Source {
    pub fn text_for_rhai(&self) -> &str {
        &self.edited.text
    }

    /// The byte of the input at one of Rhai's positions, which count lines and characters.
    pub fn byte(&self, position: Position) -> Option<usize> {
        let text = &self.edited.text;
        let start: usize =
            text.split_inclusive('\n').take(position.line()? - 1).map(str::len).sum();
        let before = text[start..].chars().take(position.position().map_or(0, |column| column - 1));
        let byte = self.edited.original(start + before.map(char::len_utf8).sum::<usize>());
        Some(self.token_from(byte).start)
    }

    /// The line of the input at one of Rhai's positions. Unlike `place`, it seldom reads the text.
    pub fn line(&self, position: Position) -> Option<usize> {
        match self.lines_before {
            Some(before) => Some(before + position.line()?),
            None => Some(self.place(position)?.line),
        }
    }

    /// The bytes of the first token that does not lie before this byte.
    fn token_from(&self, byte: usize) -> Range<usize> {
        let offset = self.span.start;
        let tokens = code_tokens(&self.input.text[self.span.clone()]);
        let end = tokens.last().map_or(0, |last| last.span.end);
        let next = tokens.into_iter().find(|token| offset + token.span.end > byte);
        let span = next.map_or(end..end, |token| token.span);
        offset + span.start..offset + span.end
    }

    /// The place of the token at a position, or of the whole equation.
    pub fn place(&self, position: Position) -> Option<Place> {
        let token = self.token_from(self.byte(position)?);
        let whole = self.chemistry.iter().find(|span| span.contains(&token.start));
        Some(self.input.place(whole.cloned().unwrap_or(token)))
    }
}
