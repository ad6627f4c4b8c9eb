//! The rules `factor` and `power`: how far the words of a unit reach. Nothing is taken here.

use super::Parser;
use crate::units::{Dimension, Unit};

const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻";
/// No unit has more tokens between two brackets.
const LONGEST_GROUP: usize = 60;

/// Whether people write a unit so. `m3` is one; `V1` and `h2` only happen to parse.
pub fn is_unit_name(word: &str) -> bool {
    let stem = word.trim_end_matches(|c: char| c.is_ascii_digit());
    let is_raised = |unit: Unit| [Dimension::LENGTH, Dimension::TIME].contains(&unit.dimension());
    match (&word[stem.len()..], stem) {
        _ if Unit::parse(word).is_err() => false,
        ("", _) => true,
        ("2" | "3", stem) if stem != "h" => Unit::parse(stem).ok().is_none_or(is_raised),
        _ => false,
    }
}

impl Parser<'_, '_> {
    /// The token after the word of a unit that starts here.
    pub(super) fn after_unit_word(&self, start: usize) -> Option<usize> {
        match self.tree.word(start) {
            // As in `Δ°C` and `J/g°C`.
            word if (self.is_name(start) || word == "∆") && self.is_touching_degree(start + 1) => {
                Some(start + 3)
            }
            "°" | "˚" if self.is_name(start + 1) && self.tree.continues_line(start + 1) => {
                Some(start + 2)
            }
            "°" | "˚" | "℃" | "℉" => Some(start + 1),
            _ => self.is_name(start).then_some(start + 1),
        }
    }

    fn is_touching_degree(&self, sign: usize) -> bool {
        self.tree.word(sign) == "°"
            && self.tree.touches(sign)
            && self.tree.touches(sign + 1)
            && self.is_name(sign + 1)
    }

    /// The token after the power that starts here, or this one.
    pub(super) fn after_power(&self, start: usize) -> usize {
        let is_superscript = |at: &usize| {
            let word = self.tree.word(*at);
            self.tree.touches(*at) && !word.is_empty() && SUPERSCRIPTS.contains(word)
        };
        let end = match self.tree.word(start) {
            _ if !self.tree.touches(start) => None,
            "^" | "**" => self.after_exponent(start + 1),
            "-" | "−" => self.is_bare_exponent(start + 1).then_some(start + 2),
            _ => (start..).find(|at| !is_superscript(at)),
        };
        end.unwrap_or(start)
    }

    /// `2`, `-1` or `(1/2)`.
    fn after_exponent(&self, start: usize) -> Option<usize> {
        if !self.tree.touches(start) {
            return None;
        }
        let is_minus = |at| matches!(self.tree.word(at), "-" | "−");
        let after_number = |at: usize| {
            let number = at + usize::from(is_minus(at));
            self.is_number(number).then_some(number + 1)
        };
        if self.tree.word(start) != "(" {
            return after_number(start);
        }
        let mut end = after_number(start + 1)?;
        if self.tree.word(end) == "/" {
            end = after_number(end + 1)?;
        }
        (self.tree.word(end) == ")").then_some(end + 1)
    }

    /// The `1` of `cm-1`, but not that of `5 K-1 K` or of `5 K-2*x`.
    fn is_bare_exponent(&self, number: usize) -> bool {
        let next = number + 1;
        let is_operand = match self.tree.word(next) {
            _ if !self.tree.continues_line(next) => false,
            "*" | "/" if self.tree.touches(next) => !is_unit_name(self.tree.word(next + 1)),
            "." | "^" | "%" => true,
            word => word != "to" && self.after_unit_word(next).is_some(),
        };
        self.tree.touches(number)
            && matches!(self.tree.word(number), "1" | "2" | "3")
            && !is_operand
    }

    /// The token after these brackets, if they hold nothing but words, powers and separators.
    pub(super) fn after_unit_group(&self, opener: usize) -> Option<usize> {
        let closer = self.tree.partner(opener).filter(|closer| closer - opener <= LONGEST_GROUP)?;
        let mut at = opener + 1;
        while at < closer {
            at = match (self.after_unit_word(at), self.tree.word(at)) {
                (Some(end), _) => self.after_power_in_group(end),
                (None, ")") => self.after_power_in_group(at + 1),
                (None, "(" | "*" | "/" | "·" | "⋅" | ".") => at + 1,
                _ => return None,
            };
        }
        (self.tree.word(closer) == ")" && closer > opener + 1).then_some(closer + 1)
    }

    /// Where words may stand side by side, a `-1` that touches one is its power.
    pub(super) fn after_power_in_group(&self, start: usize) -> usize {
        let is_bare = self.tree.word(start) == "-"
            && self.tree.touches(start)
            && self.tree.touches(start + 1)
            && self.is_number(start + 1);
        if is_bare { start + 2 } else { self.after_power(start) }
    }
}
