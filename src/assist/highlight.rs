//! The role of each word, and the bracket that goes with another.

use std::ops::Range;

use super::Analysis;
use crate::report::Role;
use crate::script::catalogue::Kind;
use crate::script::syntax::{Node, Syntax, TokenKind};

impl Analysis<'_> {
    /// In order, and without what is plain.
    pub fn highlight(&self) -> Vec<(Range<usize>, Role)> {
        let tree = &self.tree;
        let by_meaning = tree.nodes().filter_map(|node| self.marked(node));
        let by_looks = (0..tree.tokens().len()).filter_map(|token| self.looks(token));
        let comments = tree.comments().iter().map(|comment| (comment.span.clone(), Role::Comment));
        let mut roles: Vec<_> = by_meaning.chain(by_looks).chain(comments).collect();
        // A unit or an equation keeps its role over the numbers in it.
        roles.sort_by_key(|(span, _)| span.start);
        roles.dedup_by(|(later, _), (earlier, _)| later.start < earlier.end);
        roles
    }

    fn marked(&self, node: Node) -> Option<(Range<usize>, Role)> {
        let is_dotted_unit = || {
            self.receiver(node).is_some_and(|owner| owner.is_numeric())
                && self.properties(node).any(|entry| entry.kind == Kind::Unit)
        };
        let role = match node.syntax() {
            Syntax::Conversion => return Some((node.word_after(0)?, Role::Keyword)),
            Syntax::Unit => Role::Unit,
            Syntax::Equation | Syntax::Species | Syntax::Topic => Role::Text,
            Syntax::Callee | Syntax::FunctionName => Role::Function,
            Syntax::Declaration if node.inside(Syntax::Definition).is_some() => Role::Function,
            Syntax::Member | Syntax::Imported if node.call().is_some() => Role::Function,
            Syntax::Member if is_dotted_unit() => Role::Unit,
            Syntax::Key if !node.is_quoted() => Role::Label,
            _ => return None,
        };
        Some((node.span(), role))
    }

    fn looks(&self, index: usize) -> Option<(Range<usize>, Role)> {
        let token = &self.tree.tokens()[index];
        let role = match token.kind {
            TokenKind::Keyword => Role::Keyword,
            TokenKind::Number => Role::Number,
            TokenKind::Text => Role::Text,
            _ if token.text == "`" => Role::Text,
            TokenKind::Close if self.pair(index).is_none() => Role::Error,
            _ => return None,
        };
        Some((token.span.clone(), role))
    }

    /// The bracket just before the cursor, or else at it, and its partner; the opening one first.
    pub fn matching_bracket(&self, cursor: usize) -> Option<[Range<usize>; 2]> {
        let tokens = self.tree.tokens();
        let next = self.tree.count_before(cursor);
        let touches = |at: &usize| {
            tokens
                .get(*at)
                .is_some_and(|token| (token.span.start..=token.span.end).contains(&cursor))
        };
        let pair = (next.saturating_sub(1)..=next).filter(touches).find_map(|at| self.pair(at));
        pair.map(|pair| pair.map(|at| tokens[at].span.clone()))
    }

    fn pair(&self, token: usize) -> Option<[usize; 2]> {
        let other = self.tree.partner(token)?;
        let pair = [token.min(other), token.max(other)];
        let words = pair.map(|at| self.tree.tokens()[at].text);
        matches!(words, ["(", ")"] | ["[" | "?[", "]"] | ["{" | "#{" | "${", "}"] | ["`", "`"])
            .then_some(pair)
    }
}
