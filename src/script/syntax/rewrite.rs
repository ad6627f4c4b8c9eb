//! Writes the tree as Rhai: what Rhai would misread, such as `-x^2`, and what it does not know.
//!
//! No bracket is put after a node that is cut short: it would hide the gap, or be blamed for it.

use std::collections::HashSet;
use std::iter::successors;

use super::cells;
use super::edits::Edits;
use super::functions::Functions;
use super::locks::{Captures, only_reads};
use super::node::Node;
use super::runtime::{CALL, CASE, MAX_ARGUMENTS};
use super::spelling::{read_declarations, spell_out};
use super::surroundings::Surroundings;
use super::tree::{NodeId, Syntax, Tree};

struct Rewriter<'t> {
    edits: Edits,
    functions: Functions<'t>,
    captures: Captures<'t>,
    /// The definitions that call themselves.
    recursive: HashSet<NodeId>,
}

pub fn rewrite(tree: &Tree, surroundings: &Surroundings) -> Edits {
    let mut rewriter = Rewriter {
        edits: Edits::default(),
        functions: Functions::of(tree, surroundings),
        captures: Captures::of(tree),
        recursive: tree.all(Syntax::Callee).filter_map(own_definition).collect(),
    };
    let read = read_declarations(tree.root());
    for node in tree.nodes() {
        spell_out(node, &read, &mut rewriter.edits);
        rewriter.node(node);
    }
    for comment in tree.comments() {
        rewriter.comment(tree.text(), comment.span.clone());
    }
    rewriter.edits
}

impl Rewriter<'_> {
    fn node(&mut self, node: Node) {
        match (node.syntax(), node.child(0)) {
            (Syntax::Operator, _) if node.text().starts_with('^') => {
                self.edits.replace(node.span(), node.text().replace('^', "**"));
            }
            (Syntax::Number, _) => self.number(node),
            (Syntax::Unary, sign) if sign.text() == "-" => self.negation(node.child(1)),
            (Syntax::Quantity, value) => self.quantity(value, node.child(1)),
            (Syntax::Conversion, value) => self.conversion(value, node.child(1)),
            (Syntax::Definition, _) => self.definition(node),
            (Syntax::Call, callee) if self.may_call_variable(node) => self.call(node, callee),
            (Syntax::Switch, value) => self.switch(node, value),
            (Syntax::Index | Syntax::Property, _) => {
                if let Some((before, after)) = cells::shortcut(node, only_reads) {
                    self.edits.wrap(node.span(), &before, after);
                }
            }
            (Syntax::Name, _) if self.captures.need_copy_of(node) => {
                self.edits.wrap(node.span(), "[", "][0]");
            }
            _ => {}
        }
    }

    /// Rhai knows no `#!`, and counts a line at a carriage return only after a comment.
    fn comment(&mut self, text: &str, span: std::ops::Range<usize>) {
        if text[span.clone()].starts_with("#!") {
            self.edits.replace(span.start..span.start + 2, "//");
        }
        if text[span.end..].starts_with('\r') && !text[span.end..].starts_with("\r\n") {
            self.edits.replace(span.end..span.end + 1, "\n");
        }
    }

    fn number(&mut self, number: Node) {
        if number.text().starts_with('-') && number.next_link().is_some() {
            self.edits.wrap(number.span(), "(", ")");
        }
    }

    /// Rhai would apply the sign first, to the base of a power or the start of a chain.
    fn negation(&mut self, operand: Node) {
        let first = successors(Some(operand), |link| link.children().next()).last();
        let is_chain_of_number =
            first.is_some_and(|first| first.is(Syntax::Number) && first.next_link().is_some());
        if (operand.is(Syntax::Binary) || is_chain_of_number) && !operand.is_cut_short() {
            self.edits.wrap(operand.span(), "(", ")");
        }
    }

    fn quantity(&mut self, value: Node, unit: Node) {
        let rest = value.span().end..unit.span().end;
        let is_decimal = value.text().chars().all(|c| c.is_ascii_digit() || "._-".contains(c));
        if unit.text() == "%" && is_decimal && !value.text().ends_with('.') {
            // With an exponent, 0.1% is the nearest number to 0.001.
            self.edits.replace(rest, "e-2 ");
        } else {
            self.edits.before(value.span().start, "qty(");
            self.edits.replace(rest, format!(", {})", quoted(unit)));
        }
    }

    fn conversion(&mut self, value: Node, unit: Node) {
        if !unit.is(Syntax::Missing) && !value.is_cut_short() {
            self.edits.before(value.span().start, "(");
            self.edits
                .replace(value.span().end..unit.span().end, format!(").to({})", quoted(unit)));
        }
    }

    fn definition(&mut self, definition: Node) {
        let name = definition.child(0).text();
        let parameters = definition.child(1).span();
        // A closure sees only the variables that exist before it.
        let start = match self.recursive.contains(&definition.id) {
            true => format!("let {name} = (); "),
            false => "let ".to_owned(),
        };
        let equals = definition.child(1).tokens().end;
        self.edits.before(definition.span().start, start);
        self.edits.replace(parameters.start..parameters.start + 1, " = | ");
        self.edits.replace(parameters.end - 1..parameters.end, " |");
        // Rhai takes a closure without a body, but no sign without a value.
        let (before, after) = if definition.is_cut_short() { ("+ ", "") } else { ("( ", ")") };
        self.edits.replace(definition.tree.span(equals..equals + 1), before);
        self.edits.after(definition.span().end, after);
    }

    /// A variable that is named after a function, as `species` often is, is left out of its calls:
    /// a closure would capture it, and then clash with its methods.
    fn may_call_variable(&self, call: Node) -> bool {
        let callee = call.child(0);
        let count = call.arguments().count();
        callee.is_variable()
            // Rhai's syntax errors name the function.
            && !call.tree.is_broken()
            && count <= MAX_ARGUMENTS
            && (callee.holds_function() || !self.functions.take(callee.text(), count))
    }

    fn call(&mut self, call: Node, callee: Node) {
        let name = callee.text();
        let end = call.span().end;
        let needs_comma = call.arguments().last().is_some_and(|last| last.separator().is_none());
        let comma = if needs_comma { ", " } else { "" };
        self.edits.replace(callee.span(), CALL);
        self.edits.replace(end - 1..end, format!("{comma}{name}, \"{name}\")"));
    }

    /// Rhai matches by type, so that 2.0 would miss the case 2, and a quantity every case.
    fn switch(&mut self, switch: Node, value: Node) {
        let patterns = switch.children().skip(1).flat_map(|arm| arm.child(0).children());
        let limits = patterns.flat_map(|pattern| match pattern.syntax() {
            Syntax::Binary => vec![pattern.child(0), pattern.child(2)],
            _ => vec![pattern],
        });
        let mut example = None;
        for limit in limits {
            let Some(number) = limit.number() else { continue };
            if limit.text().contains(['.', 'e', 'E'])
                && number.fract() == 0.0
                && number.abs() < 9e18
            {
                self.edits.replace(limit.span(), format!("{}", number as i64));
            }
            example = example.filter(|earlier| *earlier != 0.0).or(Some(number));
        }
        if let Some(example) = example.filter(|_| !value.is_cut_short()) {
            self.edits.wrap(value.span(), &format!(" {CASE}("), &format!(", {example:?})"));
        }
    }
}

fn quoted(unit: Node) -> String {
    if unit.is(Syntax::Text) { unit.text().to_owned() } else { format!("\"{}\"", unit.text()) }
}

/// The definition that this callee names, if it lies inside it.
fn own_definition(callee: Node) -> Option<NodeId> {
    let definition = callee.declaration()?.inside(Syntax::Definition)?;
    (callee.id < definition.id).then_some(definition.id)
}
