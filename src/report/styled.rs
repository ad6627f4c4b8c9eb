//! Text marked with what it means. A theme turns each role into a style.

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
