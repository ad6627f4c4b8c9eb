//! The rules from `expression` to `chain`.

use std::iter::successors;

use super::Parser;
use crate::script::syntax::node::Node;
use crate::script::syntax::tree::{NodeId, Syntax};
use crate::units::Unit;

const POWER: u8 = 10;

/// How tightly an operator binds. The order is Rhai's, with `^` as its `**`.
fn precedence(operator: &str) -> Option<u8> {
    Some(match operator {
        "||" | "|" => 1,
        "&&" | "&" => 2,
        "==" | "!=" => 3,
        "in" | "!in" => 4,
        "<" | "<=" | ">" | ">=" => 5,
        "??" => 6,
        ".." | "..=" => 7,
        "+" | "-" => 8,
        "*" | "/" | "%" => 9,
        "^" | "**" => POWER,
        "<<" | ">>" => 11,
        _ => return None,
    })
}

impl Parser<'_, '_> {
    pub(super) fn expression(&mut self) -> NodeId {
        let mark = self.mark();
        let mut value = self.binary(0);
        while self.word() == "to" && self.tree.continues_line(self.at) {
            self.at += 1;
            self.target_unit();
            value = self.finish(mark, Syntax::Conversion);
            self.refuse_more_after_conversion(mark.token);
        }
        value
    }

    fn refuse_more_after_conversion(&mut self, start: usize) {
        if self.next_precedence().is_some() || matches!(self.word(), "." | "?.") {
            let text = format!(
                "a conversion ends with its unit\nto go on, put it in brackets: ({})",
                self.tree.text_of(start..self.at)
            );
            self.refuse(self.at..self.at + 1, text);
        }
    }

    /// Operands, and the operators between them that bind more tightly than `floor`.
    fn binary(&mut self, floor: u8) -> NodeId {
        self.nested(|parser| {
            let mark = parser.mark();
            let mut value = parser.unary();
            while let Some(level) = parser.next_precedence().filter(|level| *level > floor) {
                parser.right_side(level);
                value = parser.finish(mark, Syntax::Binary);
            }
            value
        })
    }

    fn next_precedence(&self) -> Option<u8> {
        let operator = self.word();
        let may_start_statement = matches!(operator, "+" | "-" | "|" | "||" | ".." | "..=");
        let is_separator = operator == "|" && self.setting.is_pattern;
        let is_next_statement = may_start_statement && self.is_cut();
        precedence(operator).filter(|_| !is_separator && !is_next_statement)
    }

    fn right_side(&mut self, level: u8) -> NodeId {
        let operator = self.word();
        self.leaf(Syntax::Operator);
        match (operator, self.word()) {
            ("??", "return" | "throw" | "break" | "continue") => self.nested(Self::jump),
            (".." | "..=", ")" | "]" | "}" | "," | ";" | "=>") => self.omitted(),
            // A power binds to the right.
            _ => self.binary(if level == POWER { level - 1 } else { level }),
        }
    }

    fn unary(&mut self) -> NodeId {
        if !matches!(self.word(), "-" | "+" | "!") {
            return self.chain();
        }
        let mark = self.mark();
        let is_minus = self.word() == "-";
        if is_minus && self.is_negative_number() {
            return self.negative_number();
        }
        self.leaf(Syntax::Operator);
        self.nested(if is_minus { Self::raised } else { Self::unary });
        self.finish(mark, Syntax::Unary)
    }

    fn raised(&mut self) -> NodeId {
        let mark = self.mark();
        let base = self.unary();
        if self.next_precedence() != Some(POWER) {
            return base;
        }
        self.leaf(Syntax::Operator);
        self.nested(Self::raised);
        self.finish(mark, Syntax::Binary)
    }

    /// Whether this minus is part of a number, as it must be in `-20 °C` and `-20.C`.
    /// It is wherever Rhai has it so, but never in `-2^2`.
    fn is_negative_number(&self) -> bool {
        let number = self.at + 1;
        if !self.is_number(number) {
            return false;
        }
        let has_unit = self.starts_unit(number + 1);
        let has_dotted_unit =
            || self.tree.word(number + 1) == "." && Unit::parse(self.tree.word(number + 2)).is_ok();
        let before = self.tree.word(self.at.wrapping_sub(1));
        let is_apart_for_rhai = matches!(before, "=>" | "}" | "break" | "switch" | "import");
        has_unit || (self.tree.touches(number) && (!is_apart_for_rhai || has_dotted_unit()))
    }

    fn negative_number(&mut self) -> NodeId {
        let mark = self.mark();
        let sign = self.leaf(Syntax::Operator);
        let operand = self.nested(Self::raised);
        if matches!(self.tree.node(operand).syntax(), Syntax::Binary | Syntax::Broken) {
            return self.finish(mark, Syntax::Unary);
        }
        self.take_in_sign(sign, operand);
        operand
    }

    /// Widens the number at the start of a chain, and each link, to the sign before it.
    /// The sign's own leaf becomes the number's child.
    fn take_in_sign(&mut self, sign: NodeId, chain: NodeId) {
        let links = successors(Some(self.tree.node(chain)), |link: &Node| link.children().next());
        let links: Vec<_> = links.map(|link| link.id).collect();
        for link in &links {
            self.tree.nodes[link.index()].tokens.start -= 1;
        }
        let number = links.last().copied().unwrap_or(chain);
        let place = self.tree.children.len();
        self.tree.children.push(sign);
        self.tree.nodes[number.index()].children = place..place + 1;
        self.tree.nodes[sign.index()].parent = Some(number);
        self.orphans.remove(self.orphans.len() - 2);
    }

    fn chain(&mut self) -> NodeId {
        let mark = self.mark();
        let mut value = self.primary();
        while self.at > mark.token {
            let link = match self.word() {
                "." | "?." => self.member(),
                "[" if self.is_cut() => break,
                "[" | "?[" => self.index(),
                _ => break,
            };
            value = self.finish(mark, link);
        }
        value
    }

    fn member(&mut self) -> Syntax {
        self.at += 1;
        if !self.is_name(self.at) {
            self.awaited();
            return Syntax::Property;
        }
        self.leaf(Syntax::Member);
        if self.arguments() { Syntax::Method } else { Syntax::Property }
    }

    fn index(&mut self) -> Syntax {
        self.at += 1;
        self.within(self.bracketed(), Self::expression);
        self.close("]");
        Syntax::Index
    }
}
