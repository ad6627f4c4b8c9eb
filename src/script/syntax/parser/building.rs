//! What every rule needs: a look at the tokens, and a way to make nodes of them.

use std::ops::Range;

use super::{Parser, Setting};
use crate::script::limits::MAX_EXPRESSION_DEPTH;
use crate::script::syntax::hints::TOO_DEEP;
use crate::script::syntax::lexer::TokenKind;
use crate::script::syntax::tree::{NodeData, NodeId, Reading, Remark, Syntax};

/// Where a node starts.
#[derive(Clone, Copy)]
pub(super) struct Mark {
    pub token: usize,
    orphans: usize,
}

impl<'a> Parser<'a, '_> {
    pub(super) fn word(&self) -> &'a str {
        self.tree.word(self.at)
    }

    pub(super) fn kind(&self, token: usize) -> Option<TokenKind> {
        self.tree.tokens.get(token).map(|token| token.kind)
    }

    pub(super) fn is_name(&self, token: usize) -> bool {
        self.kind(token) == Some(TokenKind::Name)
    }

    pub(super) fn is_number(&self, token: usize) -> bool {
        self.kind(token) == Some(TokenKind::Number)
    }

    pub(super) fn is_at_end(&self) -> bool {
        self.at >= self.tree.tokens.len()
    }

    /// Whether a line end before the next token ends the statement, if that is complete.
    pub(super) fn is_cut(&self) -> bool {
        self.is_cut_before(self.at)
    }

    pub(super) fn is_cut_before(&self, token: usize) -> bool {
        self.tree.reading != Reading::Whole
            && !self.setting.is_enclosed
            && !self.tree.continues_line(token)
    }

    pub(super) fn eat(&mut self, word: &str) -> bool {
        let is_there = self.word() == word;
        self.at += usize::from(is_there);
        is_there
    }

    pub(super) fn expect(&mut self, word: &str) -> bool {
        let is_there = self.eat(word);
        self.tree.is_broken |= !is_there;
        is_there
    }

    pub(super) fn mark(&self) -> Mark {
        Mark { token: self.at, orphans: self.orphans.len() }
    }

    /// Makes a node of all that has been read since the mark.
    pub(super) fn finish(&mut self, mark: Mark, syntax: Syntax) -> NodeId {
        let id = NodeId::new(self.tree.nodes.len());
        let first_child = self.tree.children.len();
        for child in self.orphans.drain(mark.orphans..) {
            self.tree.nodes[child.index()].parent = Some(id);
            self.tree.children.push(child);
        }
        self.tree.nodes.push(NodeData {
            syntax,
            tokens: mark.token..self.at,
            children: first_child..self.tree.children.len(),
            parent: None,
            binding: None,
            scope: self.scopes.latest(),
            is_in_function: self.setting.is_in_function,
        });
        self.orphans.push(id);
        self.tree.is_broken |= matches!(syntax, Syntax::Missing | Syntax::Broken);
        id
    }

    /// Makes a leaf of the tokens before `end`.
    pub(super) fn leaf_to(&mut self, end: usize, syntax: Syntax) -> NodeId {
        let mark = self.mark();
        self.at = end;
        self.finish(mark, syntax)
    }

    pub(super) fn leaf(&mut self, syntax: Syntax) -> NodeId {
        self.leaf_to(self.at + 1, syntax)
    }

    pub(super) fn omitted(&mut self) -> NodeId {
        self.leaf_to(self.at, Syntax::Omitted)
    }

    pub(super) fn missing(&mut self) -> NodeId {
        self.leaf_to(self.at, Syntax::Missing)
    }

    /// A missing value or member, which the next line could still give.
    pub(super) fn awaited(&mut self) -> NodeId {
        self.tree.wants_more |= self.is_at_end();
        self.missing()
    }

    pub(super) fn name(&mut self, syntax: Syntax) -> NodeId {
        if self.is_name(self.at) { self.leaf(syntax) } else { self.missing() }
    }

    pub(super) fn within<T>(&mut self, setting: Setting, rule: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.setting, setting);
        let result = rule(self);
        self.setting = outer;
        result
    }

    pub(super) fn bracketed(&self) -> Setting {
        Setting { is_enclosed: true, is_head: false, is_pattern: false, ..self.setting }
    }

    /// Every recursion passes here. Past the limit, the rest of the text is left unread.
    pub(super) fn nested(&mut self, rule: impl FnOnce(&mut Self) -> NodeId) -> NodeId {
        let end = self.tree.tokens.len();
        if self.depth >= MAX_EXPRESSION_DEPTH {
            self.refuse(self.at..end.min(self.at + 1), TOO_DEEP);
            return self.leaf_to(end, Syntax::Broken);
        }
        self.depth += 1;
        let node = rule(self);
        self.depth -= 1;
        node
    }

    pub(super) fn refuse(&mut self, tokens: Range<usize>, text: impl Into<String>) {
        self.tree.remarks.push(Remark::error(self.tree.span(tokens), text));
    }

    pub(super) fn warn(&mut self, tokens: Range<usize>, text: impl Into<String>) {
        self.tree.remarks.push(Remark::warning(self.tree.span(tokens), text));
    }
}
