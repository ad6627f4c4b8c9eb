//! Tells the `%` of a percentage from that of a remainder, and the inch from the keyword `in`.

use super::Parser;
use crate::script::syntax::lexer::TokenKind;
use crate::script::syntax::tree::Reading;

#[derive(Default)]
pub struct Percents {
    /// Whether a `50%` at the end of a typed line took the next line as its divisor.
    pub joins_lines: bool,
    /// The last look ahead: where it stopped, and whether at a percentage. It serves every `%`
    /// before that, which keeps the work linear.
    ahead: (usize, bool),
}

impl Parser<'_, '_> {
    /// Whether the `%` at this token, which follows a number, is a unit.
    pub(super) fn is_percent(&mut self, sign: usize) -> bool {
        if self.lacks_operand(sign) {
            return true;
        }
        let next = sign + 1;
        if self.ends_typed_line(sign) {
            self.percents.joins_lines = true;
            let text = "this % takes the next line as its divisor\nend a percentage with ;";
            self.warn(sign - 1..next, text);
            return false;
        }
        let looks_added = matches!(self.tree.word(next), "+" | "-")
            && (self.tree.touches(sign) || !self.tree.touches(next + 1));
        if !looks_added || !self.is_number(sign - 1) {
            return false;
        }
        let is_percent = self.has_percentage_after(next);
        if !is_percent {
            let number = self.tree.word(sign - 1);
            let operator = self.tree.word(next);
            let text = format!(
                "{number}% {operator} … is a remainder, not a percentage\n\
                 write ({number}%) {operator} … for a percentage, \
                 or {number} % ({operator}…) for the remainder"
            );
            self.warn(sign - 1..next + 1, text);
        }
        is_percent
    }

    /// Whether the operator at this token has nothing on its right, and so must be a unit.
    pub(super) fn lacks_operand(&self, operator: usize) -> bool {
        let next = operator + 1;
        match self.tree.word(next) {
            _ if self.ends_typed_line(operator) && self.reads_percent_as_end() => true,
            "to" => self.starts_target_unit(next + 1),
            "{" if self.setting.is_head => !self.is_followed_by_block(next),
            _ => !self.starts_operand(next),
        }
    }

    fn reads_percent_as_end(&self) -> bool {
        self.tree.reading == Reading::LinesAfterPercent
    }

    fn ends_typed_line(&self, operator: usize) -> bool {
        self.is_typed && !self.setting.is_enclosed && !self.tree.continues_line(operator + 1)
    }

    fn is_followed_by_block(&self, opener: usize) -> bool {
        self.tree.partner(opener).is_some_and(|closer| self.tree.word(closer + 1) == "{")
    }

    /// Whether the rest of this expression holds a `%` that can be no remainder, as in `100% - 30%`.
    fn has_percentage_after(&mut self, start: usize) -> bool {
        if self.percents.ahead.0 < start {
            self.percents.ahead = self.look_for_percentage(start);
        }
        self.percents.ahead.1
    }

    fn look_for_percentage(&self, start: usize) -> (usize, bool) {
        let mut depth = 0;
        for (at, token) in self.tree.tokens.iter().enumerate().skip(start) {
            let is_end = token.kind == TokenKind::Close
                || matches!(token.word(), "," | ";" | "{" | "=>")
                || (self.tree.tokens[at - 1].ends_value() && self.is_cut_before(at));
            if depth == 0 && is_end {
                return (at, false);
            }
            if token.word() == "%" && self.is_number(at - 1) && self.lacks_operand(at) {
                return (at, true);
            }
            depth += token.nesting();
        }
        (self.tree.tokens.len(), false)
    }
}
