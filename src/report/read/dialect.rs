//! How a text file parts its fields.

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Dialect {
    Separated(u8),
    /// Any run of spaces and tabs.
    Spaces,
    /// Tabs or at least two spaces, so that a field may hold several words.
    Gaps,
    /// Spaces, but not those between two words in a row with numbers.
    Phrases,
}
