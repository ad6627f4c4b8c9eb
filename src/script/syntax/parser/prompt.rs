//! The rule `prompt`: lines that are chemistry, a question, or a new name with its value.

use std::ops::Range;

use super::Parser;
use crate::script::syntax::functions::is_built_in;
use crate::script::syntax::lexer::TokenKind;
use crate::script::syntax::tree::{NodeId, Syntax};

/// In tokens. It leaves room for the most terms that an equation may have.
const LONGEST_LINE: usize = 2000;
/// Of `=` in a line: one after a name, one as the arrow, and a few double bonds.
const MOST_SIGNS: usize = 8;

impl Parser<'_, '_> {
    pub(super) fn prompt(&mut self) -> Option<NodeId> {
        if let Some(line) = self.may_start_line().then(|| self.plain_line()).flatten() {
            if self.is_equation(line.clone()) {
                return Some(self.equation(line.end));
            } else if self.is_typed && self.is_question(line.clone()) {
                return Some(self.help(line.end));
            } else if self.is_typed && self.is_lone_species(line.clone()) {
                return Some(self.leaf_to(line.end, Syntax::Species));
            }
        }
        self.is_new_name().then(|| self.nested(|parser| parser.variable_with_value(parser.mark())))
    }

    /// Whether the statement before has ended, and is not just broken off.
    fn may_start_line(&self) -> bool {
        let Some(before) = self.at.checked_sub(1) else { return true };
        let is_waiting =
            self.orphans.last().is_some_and(|last| self.tree.node(*last).is_cut_short());
        matches!(self.tree.word(before), ";" | "}")
            || !(is_waiting || self.tree.continues_line(self.at))
    }

    fn is_new_name(&self) -> bool {
        self.is_typed
            && !self.setting.is_deferred
            && self.is_name(self.at)
            && self.tree.word(self.at + 1) == "="
            && self.variable(self.word()).is_none()
    }

    /// The tokens up to the end of the line or a `;`, unless there is plainly code among them.
    pub(super) fn plain_line(&self) -> Option<Range<usize>> {
        if self.setting.is_enclosed {
            return None;
        }
        let mut depth = 0;
        let mut signs = 0;
        for (at, token) in self.tree.tokens.iter().enumerate().skip(self.at) {
            if token.word() == ";" || (at > self.at && !self.tree.continues_line(at)) {
                return (depth == 0 && at > self.at).then_some(self.at..at);
            }
            depth += token.nesting();
            let is_code = matches!(token.kind, TokenKind::Text | TokenKind::Keyword)
                || matches!(token.text, "{" | "#{" | "`" | "|" | "||");
            signs += usize::from(token.text == "=");
            if is_code || depth < 0 || signs > MOST_SIGNS || at - self.at > LONGEST_LINE {
                return None;
            }
        }
        (depth == 0 && !self.is_at_end()).then_some(self.at..self.tree.tokens.len())
    }

    fn is_lone_species(&self, line: Range<usize>) -> bool {
        // As in `2-propanol` and `1,3-butadiene`.
        let has_locant = self.is_number(line.start) && self.tree.touches(line.start + 1);
        let is_locant = |at: &usize| {
            (has_locant && self.is_number(*at))
                || matches!(self.tree.word(*at), "," | "-" | "(" | "[")
        };
        let Some(first) = line.clone().find(|at| !is_locant(at)) else { return false };
        let word = self.tree.word(first);
        let is_call = self.tree.word(first + 1) == "(" && !word.starts_with(char::is_uppercase);
        let has_phase = line.len() == 4 && self.is_name(first + 2);
        let is_defined = !self.is_name(first)
            || self.is_number(first.wrapping_sub(1)) && first > line.start
            || self.variable(word).is_some()
            || self.is_fixed_name(word)
            || matches!(self.tree.word(first + 1), "::" | "=" | "!")
            || (is_call && (!has_phase || is_built_in(word, 1)));
        if is_defined || self.tree.word(line.end) == "." {
            return false;
        }
        let has_count = self.tree.text_of(line.clone()).contains(|c: char| c.is_ascii_digit());
        self.is_species(line.clone()) || (has_count && self.is_compound(line))
    }

    fn is_question(&self, line: Range<usize>) -> bool {
        let topic = self.topic(line.clone());
        let fits = |(index, at)| match index % 2 {
            0 => self.is_name(at),
            _ => self.tree.word(at) == ".",
        };
        topic.len() < line.len() && topic.enumerate().all(fits)
    }

    /// The line without its question mark.
    fn topic(&self, line: Range<usize>) -> Range<usize> {
        match (self.tree.word(line.start), self.tree.word(line.end - 1)) {
            (_, "?") => line.start..line.end - 1,
            ("?", _) => line.start + 1..line.end,
            _ => line,
        }
    }

    fn help(&mut self, end: usize) -> NodeId {
        let mark = self.mark();
        let topic = self.topic(self.at..end);
        self.at = topic.start;
        let is_of_variable = self.variable(self.word()).is_some();
        match topic.len() {
            0 => self.omitted(),
            1 if is_of_variable => self.mention(Syntax::Name),
            1 if self.is_compound(topic.clone()) => self.leaf(Syntax::Species),
            // Of `rx.alpha`, the help knows `alpha`.
            _ if is_of_variable => {
                self.at = topic.end - 1;
                self.leaf(Syntax::Topic)
            }
            _ => self.leaf_to(topic.end, Syntax::Topic),
        };
        self.at = end;
        self.finish(mark, Syntax::Help)
    }
}
