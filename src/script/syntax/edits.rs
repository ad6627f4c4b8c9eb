//! Changes to a text, and the way back from the changed text to the user's bytes.

use std::ops::Range;

/// The order of edits that start at one byte.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Rank {
    /// In the order of their making, as inner nodes come first.
    After(usize),
    Before(std::cmp::Reverse<usize>),
    Instead,
}

#[derive(Clone)]
struct Edit {
    span: Range<usize>,
    text: String,
    rank: Rank,
}

/// Those of inner nodes must be made before those of the nodes around them.
#[derive(Default)]
pub struct Edits(Vec<Edit>);

/// A part of the user's text after its edits.
pub struct Edited {
    pub text: String,
    /// The byte of the user's text where the part starts.
    start: usize,
    edits: Vec<Edit>,
}

impl Edits {
    pub fn replace(&mut self, span: Range<usize>, text: impl Into<String>) {
        self.0.push(Edit { span, text: text.into(), rank: Rank::Instead });
    }

    pub fn before(&mut self, byte: usize, text: impl Into<String>) {
        let rank = Rank::Before(std::cmp::Reverse(self.0.len()));
        self.0.push(Edit { span: byte..byte, text: text.into(), rank });
    }

    pub fn after(&mut self, byte: usize, text: impl Into<String>) {
        self.0.push(Edit { span: byte..byte, text: text.into(), rank: Rank::After(self.0.len()) });
    }

    pub fn wrap(&mut self, span: Range<usize>, before: &str, after: &str) {
        self.before(span.start, before);
        self.after(span.end, after);
    }

    /// The parts follow each other, and no edit lies before the first.
    pub fn apply(mut self, text: &str, parts: &[Range<usize>]) -> Vec<Edited> {
        self.0.sort_by_key(|edit| (edit.span.start, edit.rank));
        let mut edits = self.0.into_iter().peekable();
        let mut applied = Vec::new();
        for part in parts {
            let is_inside = |edit: &Edit| {
                edit.span.start < part.end
                    || (edit.span.start == part.end && matches!(edit.rank, Rank::After(_)))
            };
            let own = std::iter::from_fn(|| edits.next_if(is_inside));
            applied.push(Edited::new(text, part.clone(), own));
        }
        applied
    }
}

impl Edited {
    fn new(text: &str, part: Range<usize>, edits: impl Iterator<Item = Edit>) -> Self {
        let mut edited = Self { text: String::new(), start: part.start, edits: Vec::new() };
        let mut done = part.start;
        for edit in edits {
            if edit.span.start >= done && edit.span.end <= part.end {
                edited.text.extend([&text[done..edit.span.start], &edit.text]);
                done = edit.span.end;
                edited.edits.push(edit);
            }
        }
        edited.text += &text[done..part.end];
        edited
    }

    /// The byte of the user's text that became this one.
    pub fn original(&self, byte: usize) -> usize {
        let mut byte = self.start + byte;
        for edit in &self.edits {
            if byte < edit.span.start + edit.text.len() {
                return byte.min(edit.span.start);
            }
            byte = byte + edit.span.len() - edit.text.len();
        }
        byte
    }
}
