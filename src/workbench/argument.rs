//! What follows a command's name.

use std::path::PathBuf;

#[derive(Clone, Copy)]
pub struct Argument<'a> {
    pub text: &'a str,
    /// The command's name ended in `!`.
    pub is_forced: bool,
}

pub fn unquoted(text: &str) -> &str {
    let inside = |quote| text.strip_prefix(quote)?.strip_suffix(quote);
    inside('"').or_else(|| inside('\'')).unwrap_or(text)
}

impl Argument<'_> {
    pub fn path(self) -> PathBuf {
        crate::files::with_home(unquoted(self.text))
    }
}
