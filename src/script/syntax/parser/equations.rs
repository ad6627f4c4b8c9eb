//! Tells a chemical equation without quotes from code.

use std::ops::Range;

use super::{Parser, is_unit_name};
use crate::script::syntax::tree::{NodeId, Syntax};
use crate::thermo::Context;
use crate::thermo::formula::Formula;
use crate::thermo::reaction::{Particulars, Reaction};
use crate::units::Unit;

const ARROWS: [&str; 12] = ["=", "=>", "⇌", "⇋", "⇄", "⇆", "⇔", "⇒", "→", "⟶", "↔", "⟷"];
/// A line with no species among so many of its first names is no equation.
const TELLING_NAMES: usize = 6;

impl Parser<'_, '_> {
    /// What follows `rx =`, if it is an equation.
    pub(super) fn equation_as_value(&mut self) -> Option<NodeId> {
        let line = self.plain_line()?;
        let arrow = *self.arrows(line.clone()).first()?;
        self.is_chemistry(line.clone(), arrow).then(|| self.equation(line.end))
    }

    pub(super) fn equation(&mut self, end: usize) -> NodeId {
        if !self.is_typed {
            let equation = self.tree.text_of(self.at..end);
            let text =
                format!("in a script, an equation goes in quotes\nwrite reaction(\"{equation}\")");
            self.refuse(self.at..end, text);
        }
        self.leaf_to(end, Syntax::Equation)
    }

    /// The last token of each arrow outside brackets.
    fn arrows(&self, line: Range<usize>) -> Vec<usize> {
        let mut arrows = Vec::new();
        let mut depth = 0;
        for at in line {
            depth += self.tree.tokens[at].nesting();
            let ends_long_arrow = self.tree.word(at) == ">"
                && self.tree.touches(at)
                && matches!(self.tree.word(at - 1), "-" | "–" | "—" | "<=" | "==");
            if depth == 0 && (ARROWS.contains(&self.tree.word(at)) || ends_long_arrow) {
                arrows.push(at);
            }
        }
        arrows
    }

    pub(super) fn is_equation(&self, line: Range<usize>) -> bool {
        let arrows = self.arrows(line.clone());
        let Some(&arrow) = arrows.first() else { return false };
        let left = line.start..arrow;
        let is_sum = left.clone().any(|at| self.tree.word(at) == "+") && !self.is_index(&left);
        let first_name = left.clone().find(|at| self.is_name(*at)).map(|at| self.tree.word(at));
        if self.tree.word(arrow) != "=" || is_sum || self.is_number(line.start) {
            self.is_chemistry(line, arrow)
        } else if first_name.is_none_or(|name| self.variable(name).is_some()) {
            false
        } else if arrows.len() > 1 {
            // `CH2=CH2 + H2 = C2H6`, and not `rx = N2O4 = 2 NO2`.
            self.tree.touches(arrow) && self.tree.touches(arrow + 1) && self.is_compound(left)
        } else if left.len() == 1 || self.is_definition(line.start) {
            self.is_rather_equation(line, arrow)
        } else {
            self.is_chemistry(line, arrow)
        }
    }

    /// As in `xs[i + 1]` and `m.xs[i + 1]`.
    fn is_index(&self, tokens: &Range<usize>) -> bool {
        self.is_name(tokens.start)
            && self.variable(self.tree.word(tokens.start)).is_some()
            && matches!(self.tree.word(tokens.start + 1), "[" | "?[" | "." | "?.")
    }

    /// For text with an arrow that can be no code: whether to read it as an equation.
    fn is_chemistry(&self, line: Range<usize>, arrow: usize) -> bool {
        let has_name = |mut side: Range<usize>| side.any(|at| self.is_name(at));
        let names = line.clone().filter(|at| self.is_name(*at));
        let is_chemical =
            |at: usize| Formula::parse(self.tree.word(at)).is_ok() || self.is_species(at..at + 1);
        has_name(line.start..arrow)
            && has_name(arrow + 1..line.end)
            && !self.is_conversion_by_arrow(line.clone(), arrow)
            && names.take(TELLING_NAMES).any(is_chemical)
    }

    /// As in `25 C -> K`.
    fn is_conversion_by_arrow(&self, line: Range<usize>, arrow: usize) -> bool {
        let dimension = |tokens| Unit::parse(self.tree.text_of(tokens)).ok().map(|u| u.dimension());
        let end = self.after_unit_word(line.start + 1).unwrap_or(line.start + 1);
        let target = dimension(arrow + 1..line.end);
        self.is_number(line.start) && target.is_some() && dimension(line.start + 1..end) == target
    }

    /// For `N2 = 2 N` and `H2O(l) = H2O(g)`, which could be an assignment or a definition.
    fn is_rather_equation(&self, line: Range<usize>, arrow: usize) -> bool {
        let right = arrow + 1..line.end;
        let has_arithmetic = right.clone().any(|at| self.tree.word(at) == "*");
        let mut terms = right.clone().filter(|at| self.starts_term(*at, arrow)).peekable();
        let is_code = has_arithmetic
            || terms.peek().is_none()
            || terms.clone().any(|at| self.is_foreign_unit(at, line.start));
        if is_code || !self.is_species(line.start..arrow) {
            return false;
        }
        let is_value = |at: usize| match self.is_number(at - 1) {
            true => is_unit_name(self.tree.word(at)),
            false => {
                self.variable(self.tree.word(at)).is_some()
                    || self.is_fixed_name(self.tree.word(at))
            }
        };
        let could_be_code = terms.clone().all(is_value);
        let has_coefficient = terms.clone().any(|at| self.is_number(at - 1));
        if !terms.clone().all(|at| self.is_species(at..at + 1) || self.is_compound(at..at + 1)) {
            // With a mistyped term, the error about that term is the useful one.
            return !could_be_code && has_coefficient && self.is_compound(line.start..arrow);
        }
        let library = &self.surroundings.library;
        match Reaction::new(
            self.tree.text_of(line),
            &Particulars::default(),
            library,
            &Context::default(),
        ) {
            Ok(_) if has_coefficient || !could_be_code => true,
            // Coefficients that gibbs filled in do not count as balancing.
            Ok(reaction) => reaction.coefficients().iter().all(|nu| nu.abs() == 1.0),
            Err(_) => !could_be_code && (has_coefficient || self.is_compound(self.at..arrow)),
        }
    }

    /// Whether a term is a unit that cannot balance the left side, as in `T = 300 K`. This spares
    /// most assignments the reading of the species' names.
    fn is_foreign_unit(&self, term: usize, left: usize) -> bool {
        let word = self.tree.word(term);
        let left = self.tree.word(left);
        if !self.is_number(term - 1) || !is_unit_name(word) {
            return false;
        }
        match (Formula::parse(word), Formula::parse(left)) {
            (Ok(term), Ok(left)) => !term.elements().is_subset_of(left.elements()),
            (Ok(_), Err(_)) => left.len() < 3,
            (Err(_), _) => true,
        }
    }

    fn starts_term(&self, token: usize, arrow: usize) -> bool {
        let before = token - 1;
        self.is_name(token)
            && (before == arrow || self.is_number(before) || self.tree.word(before) == "+")
    }

    pub(super) fn is_species(&self, tokens: Range<usize>) -> bool {
        let name = self.tree.text_of(tokens);
        // `P1` and `V1` would pass for formulas, but no chemist writes one so.
        let is_numbered = name.len() == 2 && name.ends_with('1');
        let stem = name.split('(').next().unwrap_or(name);
        let is_small_letter = stem.chars().count() == 1 && stem.starts_with(char::is_lowercase);
        !is_numbered && !is_small_letter && self.surroundings.library.try_find(name).is_ok()
    }

    /// Whether this is a formula of several elements, which is seldom the name of a variable.
    pub(super) fn is_compound(&self, tokens: Range<usize>) -> bool {
        let text = self.tree.text_of(tokens);
        let stem = text.strip_suffix(')').and_then(|text| text.rsplit_once('('));
        let formula = Formula::parse(stem.map_or(text, |(stem, _)| stem));
        formula.is_ok_and(|formula| formula.counts().len() > 1)
    }
}
