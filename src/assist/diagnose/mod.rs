//! Problems that are certain without running the text. In doubt, nothing is said.

mod arguments;
mod names;

use std::ops::Range;

use super::Analysis;
use crate::report::Problem;
use crate::script::syntax::{self, TokenKind};

/// Each costs a search for near names, and nobody reads more.
const MAX_DIAGNOSTICS: usize = 100;

#[derive(Clone, Debug, PartialEq)]
pub struct Diagnostic {
    pub span: Range<usize>,
    /// The cause, in one line.
    pub message: String,
    pub hints: Vec<String>,
    /// The text runs, but may not do what was meant.
    pub is_warning: bool,
}

impl Diagnostic {
    /// The first line is the cause and the others are hints.
    fn new(span: Range<usize>, text: &str) -> Self {
        Self::of(span, Problem::new(text))
    }

    fn of(span: Range<usize>, Problem { message, hints, .. }: Problem) -> Self {
        Self { span, message, hints, is_warning: false }
    }
}

impl Analysis<'_> {
    /// In the order of the text. A syntax error comes alone, since it may cause all the others.
    ///
    /// With a cursor, nothing is said of what is still being typed there.
    pub fn diagnostics(&self, cursor: Option<usize>) -> Vec<Diagnostic> {
        let outline = &self.outline;
        let typing = cursor.and_then(|cursor| self.being_typed(cursor));
        if let Some(error) = syntax::check(self.input, &Default::default()) {
            let span = error.span;
            if !cursor.is_some_and(|cursor| self.may_be_mended(&span, cursor, typing)) {
                return vec![Diagnostic::new(span, &error.text)];
            }
        }
        let (names, arguments) = (names::Checker::new(self), arguments::Checker::new(self));
        let check = |at| match names.problem(at) {
            Some(text) => vec![Diagnostic::new(outline.span(at), &text)],
            None => arguments.problems(at, typing),
        };
        let finished = (0..outline.tokens.len()).filter(|at| Some(*at) != typing);
        let mut found: Vec<_> = finished.flat_map(check).take(MAX_DIAGNOSTICS).collect();
        found.sort_by_key(|diagnostic| diagnostic.span.start);
        found
    }

    /// The token that the next letter would become part of.
    fn being_typed(&self, cursor: usize) -> Option<usize> {
        let at = self.outline.count_before(cursor).checked_sub(1)?;
        let token = &self.outline.tokens[at];
        let is_closed =
            token.kind == TokenKind::Close || (token.kind == TokenKind::Text && !token.is_unclosed);
        (cursor < token.span.end + usize::from(!is_closed)).then_some(at)
    }

    /// Whether typing on at the cursor could do away with the syntax error at these bytes.
    fn may_be_mended(&self, error: &Range<usize>, cursor: usize, typing: Option<usize>) -> bool {
        let outline = &self.outline;
        let at = outline.count_before(error.start);
        let is_never_closed = outline.kind(at) == Some(TokenKind::Open)
            && outline.partner(at).is_none()
            && outline.span(at) == *error;
        let is_at_cursor = at == outline.count_before(cursor)
            || typing.is_some_and(|typing| (at..outline.count_before(error.end)).contains(&typing));
        let is_cut_short = outline.tokens.last().is_some_and(|last| last.is_unclosed)
            || at >= outline.tokens.len();
        is_never_closed || is_at_cursor || is_cut_short
    }
}
