//! The rules from `program` to `value`.

use super::building::Mark;
use super::scopes::Content;
use super::{Parser, Setting};
use crate::script::syntax::lexer::TokenKind;
use crate::script::syntax::tree::{NodeId, Syntax};

const ASSIGNMENTS: [&str; 12] =
    ["=", "+=", "-=", "*=", "/=", "%=", "^=", "**=", "<<=", ">>=", "&=", "|="];

impl Parser<'_, '_> {
    pub(super) fn program(&mut self) {
        let mark = self.mark();
        self.statements();
        self.finish(mark, Syntax::Program);
    }

    pub(super) fn block(&mut self) -> NodeId {
        let mark = self.mark();
        if !self.eat("{") && !self.eat("${") {
            return self.missing();
        }
        self.within(self.bracketed(), |parser| parser.scoped(Self::statements));
        self.expect("}");
        self.finish(mark, Syntax::Block)
    }

    fn statements(&mut self) {
        while !self.is_after_statements() {
            if self.eat(";") {
                continue;
            }
            let start = self.at;
            let statement = self.listed();
            if self.at == start {
                self.leaf(Syntax::Broken);
            } else if !self.tree.node(statement).ends_with_its_block() {
                self.end_statement();
            }
        }
    }

    fn is_after_statements(&self) -> bool {
        self.is_at_end() || (self.setting.is_enclosed && self.word() == "}")
    }

    fn end_statement(&mut self) {
        if self.eat(";") || self.is_after_statements() {
            return;
        }
        if !self.is_cut() {
            self.tree.is_broken = true;
        } else if matches!(self.word(), "+" | "-") && !self.tree.touches(self.at + 1) {
            let text = format!(
                "this line is a statement of its own, and no part of the one above\n\
                 to go on with that one, put the {} at its end",
                self.word()
            );
            self.warn(self.at..self.at + 1, text);
        }
    }

    fn listed(&mut self) -> NodeId {
        if let Some(form) = self.prompt() {
            form
        } else if self.is_definition(self.at) {
            self.nested(Self::definition)
        } else {
            self.statement()
        }
    }

    pub(super) fn statement(&mut self) -> NodeId {
        self.nested(|parser| match parser.word() {
            "let" | "const" => parser.let_(),
            "fn" | "private" => parser.function(),
            "import" => parser.import(),
            "export" => parser.export(),
            "return" | "throw" | "break" | "continue" => parser.jump(),
            "try" => parser.try_(),
            _ => parser.control().unwrap_or_else(|| parser.assignment()),
        })
    }

    pub(super) fn is_definition(&self, name: usize) -> bool {
        if !self.is_name(name) || self.tree.word(name + 1) != "(" {
            return false;
        }
        let mut next = name + 2;
        while self.is_name(next) || self.tree.word(next) == "," {
            next += 1;
        }
        self.tree.continues_line(name + 1)
            && self.tree.word(next) == ")"
            && self.tree.word(next + 1) == "="
    }

    fn definition(&mut self) -> NodeId {
        let mark = self.mark();
        let name = self.leaf(Syntax::Declaration);
        let parameters = self.parameters("(", ")");
        self.expect("=");
        self.scoped(|parser| {
            parser.declare(name, Content::UnfinishedFunction);
            parser.declare_all(parameters);
            parser.within(Setting { is_deferred: true, ..parser.setting }, Self::expression);
        });
        self.declare(name, Content::Function);
        self.finish(mark, Syntax::Definition)
    }

    pub(super) fn parameters(&mut self, opener: &str, closer: &str) -> NodeId {
        let mark = self.mark();
        if self.expect(opener) {
            while self.is_name(self.at) {
                self.leaf(Syntax::Declaration);
                if !self.eat(",") {
                    break;
                }
            }
            self.expect(closer);
        }
        self.finish(mark, Syntax::Parameters)
    }

    fn let_(&mut self) -> NodeId {
        let mark = self.mark();
        self.at += 1;
        self.variable_with_value(mark)
    }

    pub(super) fn variable_with_value(&mut self, mark: Mark) -> NodeId {
        let name = self.name(Syntax::Declaration);
        let value = if self.eat("=") { self.value() } else { self.omitted() };
        let is_function = self.tree.node(value).is(Syntax::Closure);
        self.declare(name, if is_function { Content::Function } else { Content::Any });
        self.finish(mark, Syntax::Let)
    }

    fn function(&mut self) -> NodeId {
        let mark = self.mark();
        self.eat("private");
        self.expect("fn");
        let is_type = self.is_name(self.at) || self.kind(self.at) == Some(TokenKind::Text);
        if is_type && self.tree.word(self.at + 1) == "." {
            self.at += 2;
        }
        self.name(Syntax::FunctionName);
        let setting = Setting { is_in_function: true, is_deferred: true, ..self.setting };
        self.within(setting, |parser| parser.walled(Self::parameters_and_block));
        self.finish(mark, Syntax::Function)
    }

    fn parameters_and_block(&mut self) {
        let parameters = self.parameters("(", ")");
        self.declare_all(parameters);
        self.block();
    }

    fn import(&mut self) -> NodeId {
        let mark = self.mark();
        self.at += 1;
        self.expression();
        self.alias();
        self.finish(mark, Syntax::Import)
    }

    fn export(&mut self) -> NodeId {
        let mark = self.mark();
        self.at += 1;
        if matches!(self.word(), "let" | "const") {
            self.let_();
        } else if self.is_name(self.at) {
            self.mention(Syntax::Name);
            self.alias();
        } else {
            self.missing();
        }
        self.finish(mark, Syntax::Export)
    }

    fn alias(&mut self) -> NodeId {
        if self.eat("as") { self.name(Syntax::Alias) } else { self.omitted() }
    }

    pub(super) fn jump(&mut self) -> NodeId {
        let mark = self.mark();
        let takes_value = self.word() != "continue";
        self.at += 1;
        let has_value =
            self.starts_operand(self.at) || matches!(self.word(), "|" | "||" | ".." | "..=");
        if takes_value && has_value && !self.is_cut() {
            self.expression();
        } else {
            self.omitted();
        }
        self.finish(mark, Syntax::Jump)
    }

    fn try_(&mut self) -> NodeId {
        let mark = self.mark();
        self.at += 1;
        self.within(Setting { is_deferred: true, ..self.setting }, Self::block);
        if self.expect("catch") && self.word() == "(" {
            self.scoped(Self::parameters_and_block);
        } else {
            self.leaf_to(self.at, Syntax::Parameters);
            self.block();
        }
        self.finish(mark, Syntax::Try)
    }

    fn assignment(&mut self) -> NodeId {
        let mark = self.mark();
        let target = self.expression();
        if !ASSIGNMENTS.contains(&self.word()) {
            return target;
        }
        use Syntax::{Group, Index, Name, Path, Property};
        let is_place = [Name, Property, Index, Group, Path, Syntax::Keyword, Syntax::Answer];
        self.tree.is_broken |= !is_place.contains(&self.tree.node(target).syntax());
        self.leaf(Syntax::Operator);
        self.value();
        self.finish(mark, Syntax::Assignment)
    }

    fn value(&mut self) -> NodeId {
        self.equation_as_value().unwrap_or_else(|| self.expression())
    }
}
