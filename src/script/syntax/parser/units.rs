//! The rule `unit`: after a number, and after `to`.

use std::ops::Range;

use super::Parser;
use super::unit_words::is_unit_name;
use crate::script::Constant;
use crate::script::syntax::hints::implied_product;
use crate::script::syntax::lexer::TokenKind;
use crate::script::syntax::tree::{NodeId, Syntax};
use crate::units::Unit;

const DOTS: [&str; 3] = ["·", "⋅", "∙"];

impl Parser<'_, '_> {
    /// Whether the word of a unit starts here, after a number.
    pub(super) fn starts_unit(&self, token: usize) -> bool {
        self.tree.continues_line(token)
            && self.tree.word(token) != "to"
            && self.after_unit_word(token).is_some()
    }

    pub(super) fn starts_target_unit(&self, token: usize) -> bool {
        let is_word = self.after_unit_word(token).is_some() || self.tree.word(token) == "%";
        self.tree.continues_line(token) && (is_word || self.kind(token) == Some(TokenKind::Text))
    }

    /// Reads a number, an array or a group, and its unit if it has one.
    pub(super) fn with_unit(&mut self, rule: fn(&mut Self) -> NodeId) -> NodeId {
        let mark = self.mark();
        let value = rule(self);
        let Some(end) = self.after_unit(value) else { return value };
        self.leaf_to(end, Syntax::Unit);
        self.finish(mark, Syntax::Quantity)
    }

    fn after_unit(&mut self, value: NodeId) -> Option<usize> {
        let start = self.at;
        let word = self.word();
        let value = self.tree.node(value);
        let is_group = value.is(Syntax::Group);
        let magnitude = value.tokens();
        if value.is(Syntax::Call) || !self.tree.continues_line(start) {
            return None;
        } else if word == "%" {
            return self.is_percent(start).then_some(start + 1);
        } else if word == "in" {
            return self.lacks_operand(start).then(|| self.after_power(start + 1));
        } else if !self.starts_unit(start) {
            return None;
        }
        if self.tree.word(start + 1) == "%"
            && self.tree.touches(start + 1)
            && self.lacks_operand(start + 1)
        {
            let value = self.tree.text_of(magnitude);
            self.refuse(
                start..start + 2,
                format!("a percentage is a plain number\nwrite {value}%"),
            );
            return Some(start + 2);
        }
        let is_called = self.tree.word(start + 1) == "(" && self.tree.touches(start + 1);
        // Only after a number is the first word a unit, whatever the variables are.
        if is_called || (self.is_value(word) && (is_group || !is_unit_name(word))) {
            let text = implied_product(self.tree.text_of(magnitude.clone()), word);
            self.refuse(magnitude.start..start + 1, text);
            return Some(start + 1);
        }
        let end = self.after_factors(magnitude.start, start)?;
        Some(self.after_spaced_words(magnitude, start..end))
    }

    fn is_value(&self, word: &str) -> bool {
        self.variable(word).is_some_and(|variable| !variable.holds_function)
            || Constant::named(word).is_some()
    }

    fn after_factors(&mut self, quantity: usize, start: usize) -> Option<usize> {
        let mut end = self.after_power(self.after_unit_word(start)?);
        while self.tree.touches(end)
            && self.tree.touches(end + 1)
            && let Some(factor) = self.after_later_factor(quantity, end)
        {
            end = self.after_power(factor);
        }
        Some(end)
    }

    /// The token after the factor that follows this separator, if it belongs to the unit.
    fn after_later_factor(&mut self, quantity: usize, separator: usize) -> Option<usize> {
        let start = separator + 1;
        let word = self.tree.word(start);
        let is_operator = matches!(self.tree.word(separator), "/" | "*");
        if word == "(" && (is_operator || DOTS.contains(&self.tree.word(separator))) {
            return self.after_group(quantity, start);
        }
        let end = self.after_unit_word(start)?;
        let is_applied = self.tree.touches(end) && matches!(self.tree.word(end), "(" | "[" | "::");
        match self.tree.word(separator) {
            _ if is_applied => None,
            "." => is_unit_name(self.tree.text_of(start..end)).then_some(end),
            dot if DOTS.contains(&dot) => Some(end),
            _ if !is_operator => None,
            _ if !self.is_value(word) => Some(end),
            _ if Constant::named(word).is_some() || !is_unit_name(word) => None,
            operator => {
                let before = self.tree.text_of(quantity..separator);
                let text = format!(
                    "{word} is both a unit and a variable\n\
                     write {before}{operator}({word}) for the unit, \
                     or {before} {operator} {word} for the variable"
                );
                self.refuse(start..end, text);
                Some(end)
            }
        }
    }

    /// Brackets belong to the unit if they hold one, or could hold nothing else.
    fn after_group(&mut self, quantity: usize, opener: usize) -> Option<usize> {
        let end = self.after_unit_group(opener)?;
        let names = (opener..end).filter(|at| self.is_name(*at));
        let words: Vec<_> = names.clone().map(|at| self.tree.word(at)).collect();
        if names.clone().any(|at| self.is_name(at + 1)) {
            return Some(end);
        }
        let is_only_value = |word: &&str| self.is_value(word) && !is_unit_name(word);
        let group = self.tree.text_of(opener..end);
        if words.iter().any(is_only_value) || Unit::parse(group).is_err() {
            return None;
        }
        if words.len() > 1 && words.iter().all(|word| self.is_value(word)) {
            let before = self.tree.text_of(quantity..opener - 1);
            let operator = self.tree.word(opener - 1);
            let text = format!(
                "{group} is read as a unit, not as your variables\n\
                 write {before} {operator} {group} for the variables, \
                 or {before}{operator}({}) for the unit",
                group[1..group.len() - 1].replace('*', " ")
            );
            self.warn(opener..end, text);
        }
        Some(end)
    }

    /// Refuses `8.314 J/mol K`, and takes its words so that they cause no further errors.
    fn after_spaced_words(&mut self, magnitude: Range<usize>, unit: Range<usize>) -> usize {
        if !self.starts_unit(unit.end) {
            return unit.end;
        }
        let end = self.after_free_unit(unit.start);
        let written = self.tree.text_of(unit.start..end);
        let value = self.tree.text_of(magnitude.clone());
        let text = match Unit::parse(written) {
            Ok(_) if end > unit.end => format!(
                "a unit has no spaces outside brackets\nwrite {value} {}",
                without_spaces(written)
            ),
            _ if Unit::parse(self.tree.text_of(unit.clone())).is_err() => return unit.end,
            _ => implied_product(
                self.tree.text_of(magnitude.start..unit.end),
                self.tree.word(unit.end),
            ),
        };
        self.refuse(unit.start..end.max(unit.end), text);
        end.max(unit.end)
    }

    pub(super) fn target_unit(&mut self) -> NodeId {
        if !self.tree.continues_line(self.at) {
            return self.missing();
        }
        match self.after_free_unit(self.at) {
            _ if self.kind(self.at) == Some(TokenKind::Text) => self.leaf(Syntax::Text),
            end if end == self.at => self.missing(),
            end => self.leaf_to(end, Syntax::Unit),
        }
    }

    /// Where nothing but a unit can stand, its words may have spaces between them.
    fn after_free_unit(&self, start: usize) -> usize {
        let is_reciprocal = self.tree.word(start) == "1" && self.tree.word(start + 1) == "/";
        let mut next = start + if is_reciprocal { 2 } else { 0 };
        let mut end = start;
        while let Some(factor) = self.after_free_factor(next) {
            end = self.after_power_in_group(factor);
            let separator = self.tree.word(end);
            let is_separator = matches!(separator, "/" | "*") || DOTS.contains(&separator);
            next = end + usize::from(is_separator && self.tree.continues_line(end));
        }
        end
    }

    fn after_free_factor(&self, start: usize) -> Option<usize> {
        match self.tree.word(start) {
            _ if !self.tree.continues_line(start) => None,
            "to" => None,
            "(" => self.after_unit_group(start),
            "%" | "in" if self.tree.word(start - 1) == "to" => Some(start + 1),
            _ => self.after_unit_word(start),
        }
    }
}

/// `J/mol K` as `J/(mol K)`, `L atm` as `L*atm`, and `mm Hg` as `mmHg`.
fn without_spaces(unit: &str) -> String {
    let joined: String = unit.split_whitespace().collect();
    let product = |text: &str| text.split_whitespace().collect::<Vec<_>>().join("*");
    match unit.split_once('/') {
        Some((above, below)) if below.trim().contains(' ') && !below.contains(['(', '/']) => {
            format!("{}/({})", product(above), below.trim())
        }
        Some((above, below)) => format!("{}/{}", product(above), below.trim()),
        None if is_unit_name(&joined) && Unit::parse(&joined) == Unit::parse(unit) => joined,
        None => product(unit),
    }
}
