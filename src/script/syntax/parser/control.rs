//! The rules from `control` to `for`.

use super::{Parser, Setting};
use crate::script::syntax::tree::{NodeId, Syntax};

impl Parser<'_, '_> {
    pub(super) fn control(&mut self) -> Option<NodeId> {
        let (syntax, rule): (_, fn(&mut Self)) = match self.word() {
            "{" => return Some(self.block()),
            "if" => (Syntax::If, Self::if_),
            "switch" => (Syntax::Switch, Self::switch),
            "while" => (Syntax::While, Self::head_and_block),
            "loop" => (Syntax::Loop, Self::loop_),
            "do" => (Syntax::Do, Self::do_),
            "for" => (Syntax::For, Self::for_),
            _ => return None,
        };
        let mark = self.mark();
        self.at += 1;
        rule(self);
        Some(self.finish(mark, syntax))
    }

    fn head(&mut self) {
        self.within(Setting { is_head: true, ..self.bracketed() }, Self::expression);
    }

    fn head_and_block(&mut self) {
        self.head();
        self.block();
    }

    fn if_(&mut self) {
        self.head_and_block();
        while self.eat("else") {
            if !self.eat("if") {
                self.tree.wants_more |= self.is_at_end();
                self.block();
                return;
            }
            self.head_and_block();
        }
    }

    fn switch(&mut self) {
        self.head();
        if self.expect("{") {
            self.list("}", Self::arm);
        }
    }

    fn arm(&mut self) -> NodeId {
        let mark = self.mark();
        self.within(Setting { is_pattern: true, ..self.setting }, Self::patterns);
        if self.eat("if") {
            self.expression();
        } else {
            self.omitted();
        }
        self.expect("=>");
        self.statement();
        self.finish(mark, Syntax::Arm)
    }

    fn patterns(&mut self) -> NodeId {
        let mark = self.mark();
        if self.word() == "_" {
            self.leaf(Syntax::Keyword);
        } else {
            self.expression();
            while self.eat("|") {
                self.expression();
            }
        }
        self.finish(mark, Syntax::Patterns)
    }

    fn loop_(&mut self) {
        self.block();
    }

    fn do_(&mut self) {
        self.block();
        if self.eat("until") || self.expect("while") {
            self.expression();
        } else {
            self.missing();
        }
    }

    fn for_(&mut self) {
        let names = if self.word() == "(" {
            self.parameters("(", ")")
        } else {
            let mark = self.mark();
            self.name(Syntax::Declaration);
            self.finish(mark, Syntax::Parameters)
        };
        self.expect("in");
        self.head();
        self.scoped(|parser| {
            parser.declare_all(names);
            parser.block();
        });
    }
}
