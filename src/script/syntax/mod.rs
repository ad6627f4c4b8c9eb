//! From the user's text to a syntax tree, from that to Rhai's, and back from Rhai's positions.
//!
//! The grammar is at the top of `parser/mod.rs`. A new notation is a rule there, a `Syntax`,
//! and an arm in `rewrite.rs`.

mod cells;
mod compile;
mod edits;
mod functions;
mod hints;
mod lexer;
mod locks;
mod node;
mod parser;
mod review;
mod rewrite;
mod runtime;
mod source;
mod spelling;
mod statement;
mod surroundings;
mod tree;

pub use compile::check;
pub(super) use compile::{Compiled, compile};
pub use lexer::{KEYWORDS, Token, TokenKind, code_tokens, is_name};
pub use node::Node;
pub use parser::{is_unfinished, is_unit_name};
pub(super) use runtime::register;
pub(super) use source::Source;
pub use statement::{Statement, StatementKind};
pub use surroundings::Surroundings;
pub use tree::{NodeId, Remark, Syntax, Tree};
