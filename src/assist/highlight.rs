//! The role of each token, and the bracket that goes with another.

use std::ops::Range;

use super::Analysis;
use super::scopes::Use;
use crate::report::Role;
use crate::script::catalogue::Kind;
use crate::script::syntax::TokenKind;

impl Analysis<'_> {
    /// In order, and without what is plain.
    pub fn highlight(&self) -> Vec<(Range<usize>, Role)> {
        let outline = &self.outline;
        let code = (0..outline.tokens.len()).map(|at| (outline.span(at), self.role(at)));
        let comments = outline.comments.iter().map(|comment| (comment.span.clone(), Role::Comment));
        let mut roles: Vec<_> = code.chain(comments).filter(|(_, r)| *r != Role::Plain).collect();
        roles.sort_by_key(|(span, _)| span.start);
        roles
    }

    fn role(&self, at: usize) -> Role {
        let token = &self.outline.tokens[at];
        let is_unit = || {
            self.receiver(at).is_some_and(|owner| owner.is_numeric())
                && self.properties(at).any(|entry| entry.kind == Kind::Unit)
        };
        match (token.kind, self.scopes.usage(at)) {
            (TokenKind::Keyword, _) => Role::Keyword,
            (TokenKind::Number, _) => Role::Number,
            (TokenKind::Text, _) => Role::Text,
            _ if token.text == "`" => Role::Text,
            (TokenKind::Close, _) if self.pair(at).is_none() => Role::Error,
            (_, Use::Function | Use::Method | Use::Definition) => Role::Function,
            (_, Use::Imported) if self.outline.word(at + 1) == "(" => Role::Function,
            (_, Use::Property) if is_unit() => Role::Unit,
            (_, Use::Key) => Role::Label,
            _ => Role::Plain,
        }
    }

    /// The bracket just before the cursor, or else at it, and its partner; the opening one first.
    pub fn matching_bracket(&self, cursor: usize) -> Option<[Range<usize>; 2]> {
        let next = self.outline.count_before(cursor);
        let touches = |at: &usize| {
            let span = self.outline.span(*at);
            (span.start..=span.end).contains(&cursor)
        };
        let pair = (next.saturating_sub(1)..=next).filter(touches).find_map(|at| self.pair(at));
        pair.map(|pair| pair.map(|at| self.outline.span(at)))
    }

    fn pair(&self, at: usize) -> Option<[usize; 2]> {
        let other = self.outline.partner(at)?;
        let pair = [at.min(other), at.max(other)];
        let words = pair.map(|at| self.outline.word(at));
        matches!(words, ["(", ")"] | ["[", "]"] | ["{" | "#{" | "${", "}"] | ["`", "`"])
            .then_some(pair)
    }
}
