//! From the user's text to Rhai's syntax tree, and back from its positions.

mod compile;
mod hints;
mod lexer;
mod rewrite;

pub(super) use compile::{Compiled, Source, compile};
pub use compile::{check, is_unfinished, parts};
pub use lexer::{KEYWORDS, Token, TokenKind, code_tokens, tokens};
