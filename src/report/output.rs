//! What a session says.

use std::ops::Range;

use super::Value;
use crate::thermo::WarningKind;

/// At each end of an overlong line of a message.
const KEPT_BYTES: usize = 600;

#[derive(Clone, Debug, PartialEq)]
pub enum Output {
    /// Text from `print` and `help`.
    Print(String),
    /// A value passed to `show`.
    Shown(Value),
    /// A value passed to `show` with a label. A table or a chart takes that as its title instead.
    Answer(String, Value),
    /// The value of an input's last statement, unless that is `()`.
    Last(Value),
    Warning(WarningKind, Problem),
    Error(Problem),
}

impl Output {
    /// A warning with no place. The first line is the cause and the others are hints.
    pub fn warning(kind: WarningKind, text: &str) -> Self {
        Self::Warning(kind, Problem::new(text))
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Problem {
    /// The cause, in one line.
    pub message: String,
    /// The way out.
    pub hints: Vec<String>,
    pub place: Option<Box<Place>>,
    /// Where the user's own text called the function that failed, if that lies elsewhere.
    pub called_from: Option<Box<Place>>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Place {
    /// The file's name; `None` for typed text.
    pub file: Option<String>,
    /// Counted from 1.
    pub line: usize,
    /// The whole source line.
    pub text: String,
    /// The marked bytes of `text`; may be empty.
    pub span: Range<usize>,
}

impl Problem {
    /// The first line is the cause and the others are hints.
    pub fn new(text: &str) -> Self {
        let mut lines = text.lines().map(abridged);
        let message = lines.next().unwrap_or_default();
        Self { message, hints: lines.collect(), ..Self::default() }
    }

    /// A warning, as the error that `--strict` makes of it.
    pub fn made_strict(mut self) -> Self {
        self.hints.push("this is a warning, which --strict makes an error".to_owned());
        self
    }
}

/// A message may quote whatever the user gave, and has its point at either end.
fn abridged(line: &str) -> String {
    if line.len() <= 3 * KEPT_BYTES {
        return line.to_owned();
    }
    let [head, tail] = [KEPT_BYTES, line.len() - KEPT_BYTES].map(|at| line.floor_char_boundary(at));
    format!("{} … {}", &line[..head], &line[tail..])
}

impl Place {
    /// Counted from 1, in characters.
    pub fn column(&self) -> usize {
        self.text[..self.text.floor_char_boundary(self.span.start)].chars().count() + 1
    }
}
