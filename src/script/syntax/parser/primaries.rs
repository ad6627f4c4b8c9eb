//! The rules from `primary` to `closure`.

use super::building::Mark;
use super::{Parser, Setting};
use crate::script::syntax::lexer::TokenKind;
use crate::script::syntax::tree::{NodeId, Syntax};

const OPERAND_KEYWORDS: [&str; 9] =
    ["true", "false", "this", "if", "switch", "while", "loop", "do", "for"];

impl Parser<'_, '_> {
    /// Closures and open ranges aside, whether an operand starts with this token.
    pub(super) fn starts_operand(&self, token: usize) -> bool {
        let word = self.tree.word(token);
        match self.kind(token) {
            Some(TokenKind::Name | TokenKind::Number | TokenKind::Text) => true,
            Some(TokenKind::Open) => word != "?[",
            Some(TokenKind::Keyword) => OPERAND_KEYWORDS.contains(&word),
            _ => matches!(word, "+" | "-" | "!"),
        }
    }

    pub(super) fn primary(&mut self) -> NodeId {
        match (self.kind(self.at), self.word()) {
            (Some(TokenKind::Number), _) => self.with_unit(Self::number),
            (Some(TokenKind::Text), _) => self.leaf(Syntax::Text),
            (_, "_") if self.is_typed => self.mention(Syntax::Answer),
            (Some(TokenKind::Name), _) => self.reference(),
            (_, "true" | "false" | "this") => self.leaf(Syntax::Keyword),
            (_, "(") => self.with_unit(Self::group),
            (_, "[") => self.with_unit(Self::array),
            (_, "#{") => self.map(),
            (Some(TokenKind::Open), "`") => self.template(),
            (_, "|" | "||") => self.closure(),
            (_, ".." | "..=") => self.omitted(),
            _ => self.control().unwrap_or_else(|| self.awaited()),
        }
    }

    fn number(&mut self) -> NodeId {
        self.leaf(Syntax::Number)
    }

    fn reference(&mut self) -> NodeId {
        let mark = self.mark();
        match self.tree.word(self.at + 1) {
            "::" => {
                let path = self.path(mark);
                self.called(mark).unwrap_or(path)
            }
            "!" if self.tree.word(self.at + 2) == "(" && !self.is_cut_before(self.at + 1) => {
                self.leaf(Syntax::Callee);
                self.at += 1;
                self.arguments();
                self.finish(mark, Syntax::CallInScope)
            }
            "(" if !self.is_cut_before(self.at + 1) => {
                let callee = self.mention(Syntax::Callee);
                self.called(mark).unwrap_or(callee)
            }
            _ => self.mention(Syntax::Name),
        }
    }

    fn path(&mut self, mark: Mark) -> NodeId {
        while self.is_name(self.at) && self.tree.word(self.at + 1) == "::" {
            self.leaf(Syntax::Module);
            self.at += 1;
        }
        self.name(Syntax::Imported);
        self.finish(mark, Syntax::Path)
    }

    fn called(&mut self, mark: Mark) -> Option<NodeId> {
        self.arguments().then(|| self.finish(mark, Syntax::Call))
    }

    /// Says whether there were any.
    pub(super) fn arguments(&mut self) -> bool {
        if self.word() != "(" || self.is_cut() {
            return false;
        }
        let mark = self.mark();
        self.at += 1;
        self.list(")", Self::expression);
        self.finish(mark, Syntax::Arguments);
        true
    }

    fn group(&mut self) -> NodeId {
        let mark = self.mark();
        self.at += 1;
        let inner = match self.word() {
            ")" => self.omitted(),
            _ => self.within(self.bracketed(), Self::expression),
        };
        self.close(")");
        let group = self.finish(mark, Syntax::Group);
        // Rhai reads `(f)(x)` as `f(x)`.
        if self.tree.node(inner).is(Syntax::Name) && self.word() == "(" && !self.is_cut() {
            self.tree.nodes[inner.index()].syntax = Syntax::Callee;
            return self.called(mark).unwrap_or(group);
        }
        group
    }

    fn array(&mut self) -> NodeId {
        let mark = self.mark();
        self.at += 1;
        self.list("]", Self::expression);
        self.finish(mark, Syntax::Array)
    }

    fn map(&mut self) -> NodeId {
        let mark = self.mark();
        self.at += 1;
        self.list("}", Self::pair);
        self.finish(mark, Syntax::Map)
    }

    fn pair(&mut self) -> NodeId {
        let mark = self.mark();
        match self.kind(self.at) {
            Some(TokenKind::Name | TokenKind::Text) => self.leaf(Syntax::Key),
            _ => self.missing(),
        };
        if self.expect(":") {
            self.expression();
        } else {
            self.missing();
        }
        self.finish(mark, Syntax::Pair)
    }

    fn template(&mut self) -> NodeId {
        let mark = self.mark();
        self.at += 1;
        loop {
            match self.kind(self.at) {
                Some(TokenKind::Text) => self.leaf(Syntax::Piece),
                _ if self.word() == "${" => self.block(),
                _ => break,
            };
        }
        self.expect("`");
        self.finish(mark, Syntax::Template)
    }

    fn closure(&mut self) -> NodeId {
        let mark = self.mark();
        let parameters = match self.word() {
            "||" => self.leaf(Syntax::Parameters),
            _ => self.parameters("|", "|"),
        };
        let setting = Setting { is_deferred: true, is_pattern: false, ..self.setting };
        self.scoped(|parser| {
            parser.declare_all(parameters);
            parser.within(setting, Self::statement);
        });
        self.finish(mark, Syntax::Closure)
    }

    /// Items with commas between them, and the closing bracket.
    pub(super) fn list(&mut self, closer: &str, item: fn(&mut Self) -> NodeId) {
        while !self.is_after_list() {
            let start = self.at;
            let node = self.within(self.bracketed(), item);
            let needs_comma = !self.tree.node(node).is_arm_with_block();
            if self.eat(",") || self.is_after_list() {
                continue;
            }
            self.tree.is_broken |= needs_comma;
            if self.at == start {
                self.leaf(Syntax::Broken);
            }
        }
        self.expect(closer);
    }

    /// A list that lacks its bracket ends where a statement plainly does.
    fn is_after_list(&self) -> bool {
        matches!(self.kind(self.at), None | Some(TokenKind::Close))
            || matches!(self.word(), ";" | "let" | "const" | "fn")
    }

    /// The closing bracket. Anything before it is read as far as it goes, for the editor's sake.
    pub(super) fn close(&mut self, closer: &str) {
        if !self.eat(closer) {
            self.tree.is_broken = true;
            self.list(closer, Self::expression);
        }
    }
}
