//! Notation that parses, but cannot be right or is seldom what was meant.

use super::functions::Functions;
use super::hints::implied_product;
use super::lexer::is_name;
use super::node::Node;
use super::parser::is_unit_name;
use super::surroundings::Surroundings;
use super::tree::{Remark, Syntax, Tree};
use crate::thermo::formula::Formula;
use crate::units::{Dimension, Unit};

/// Each error costs a search for near names, and nobody reads more.
const MAX_REMARKS: usize = 100;

impl Tree<'_> {
    /// The errors and warnings about the notation, in the order of the text.
    pub fn remarks(&self, surroundings: &Surroundings) -> Vec<Remark> {
        let functions = Functions::of(self, surroundings);
        let reviewed = self.nodes().filter_map(|node| review(node, &functions));
        let mut errors = Vec::new();
        let mut warnings = Vec::new();
        for remark in self.remarks.iter().cloned().chain(reviewed) {
            match remark.is_warning {
                true if warnings.len() == MAX_REMARKS => {}
                true => warnings.push(remark),
                false if errors.len() == MAX_REMARKS => break,
                // The parser's own remark about a place knows more.
                false if errors.iter().any(|known| overlap(known, &remark)) => {}
                false => errors.push(remark),
            }
        }
        errors.append(&mut warnings);
        errors.sort_by_key(|remark| remark.span.start);
        errors
    }
}

fn overlap(a: &Remark, b: &Remark) -> bool {
    a.span.start < b.span.end && b.span.start < a.span.end
}

fn review(node: Node, functions: &Functions) -> Option<Remark> {
    match (node.syntax(), node.child(1).text()) {
        (Syntax::Number, _) => too_large(node).or_else(|| sign_before_method(node)),
        (Syntax::Unit, _) => unknown_unit(node),
        (Syntax::Conversion, "") => Some(missing_unit(node)),
        (Syntax::Binary, "^" | "**") => raised_unit(node).or_else(|| unit_in_exponent(node)),
        (Syntax::Binary, "/") => unit_below_fraction(node),
        (Syntax::Definition, _) => hidden_definition(node, functions),
        (Syntax::Patterns, _) => unit_in_case(node),
        _ => None,
    }
}

fn too_large(number: Node) -> Option<Remark> {
    let text = "this number is too large: the limit is 1.8e308";
    let may_be = number.text().len() > 300 || number.text().contains(['e', 'E']);
    (may_be && number.number()?.is_infinite()).then(|| Remark::error(number.span(), text))
}

/// `-2.exp()` is `exp(-2)`, where `-x.exp()` is `-exp(x)`.
fn sign_before_method(number: Node) -> Option<Remark> {
    let digits = number.text().strip_prefix('-')?;
    let method = number.next_link().filter(|link| link.is(Syntax::Method))?;
    let call = &method.text()[number.text().len()..];
    let text = format!(
        "the minus sign of -{digits}{call} is applied before the method\n\
         write (-{digits}){call} for that, or -({digits}{call}) to apply it last"
    );
    Some(Remark::warning(method.span(), text))
}

fn unknown_unit(unit: Node) -> Option<Remark> {
    let word = unit.text();
    let error = Unit::parse(word).err();
    let Some(quantity) = unit.inside(Syntax::Quantity) else {
        return Some(Remark::error(unit.span(), error?.to_string()));
    };
    let value = quantity.child(0).text();
    let first = unit.words().next()?;
    if is_unit_name(first) || !is_name(first) || word.starts_with("Δ°") {
        return Some(Remark::error(unit.span(), error?.to_string()));
    }
    let text = if first.chars().count() == 1 {
        return Some(Remark::error(quantity.span(), implied_product(value, word)));
    } else if Formula::parse(first).is_ok() && (error.is_some() || first == word) {
        // `2 N2` would pass for square newtons.
        format!(
            "{first} is not a unit\n\
             write {value} * {first} for a product, or \"{first}:{value}\" for a species in a feed"
        )
    } else {
        format!("{}\nfor a product, write {value} * {word}", error?)
    };
    Some(Remark::error(unit.span(), text))
}

fn missing_unit(conversion: Node) -> Remark {
    let end = conversion.span().end;
    let text = "a unit must follow `to`\nwrite it like x to kPa; a range is written 1..=5";
    Remark::error(end - "to".len()..end, text)
}

/// `10.cm^3` and `10 cm ^ 3` are a thousand cubic centimetres.
fn raised_unit(power: Node) -> Option<Remark> {
    let base = power.child(0);
    let number = base.child(0).number().filter(|number| number.abs() != 1.0);
    let unit = base.child(1).text();
    if !matches!(base.syntax(), Syntax::Property | Syntax::Quantity) || unit == "%" {
        return None;
    }
    number.and(Unit::parse(unit).ok())?;
    let exponent = power.child(2).text();
    let is_number = power.child(2).number().is_some();
    let value = base.child(0).text();
    let alone = match is_number {
        true => format!("{value} {unit}^{exponent}"),
        false => format!("{value} * (1 {unit})^{exponent}"),
    };
    let text = format!(
        "{} raises the number too: write ({value} {unit})^{exponent} for that, \
         or {alone} for the unit alone",
        power.text()
    );
    (is_number || base.is(Syntax::Quantity)).then(|| Remark::warning(power.span(), text))
}

/// The unit binds more tightly than the power, so that `10^5 Pa` is 10 to the power of 5 Pa.
fn unit_in_exponent(power: Node) -> Option<Remark> {
    let exponent = Some(power.child(2)).filter(|exponent| exponent.is(Syntax::Quantity))?;
    let unit = exponent.child(1).text();
    if Unit::parse(unit).ok()?.dimension() == Dimension::NONE {
        return None;
    }
    let base = power.child(0).text();
    let value = exponent.child(0).text();
    let short = if base == "10" { format!("1e{value} {unit} or ") } else { String::new() };
    let text = format!(
        "the unit {unit} belongs to the exponent here, which must be a plain number\n\
         write {short}({base}^{value}) {unit}"
    );
    Some(Remark::error(power.span(), text))
}

/// `1/2 mol` is half a reciprocal mole. `1/300 K` and `1 / 2 mol` are meant so.
fn unit_below_fraction(fraction: Node) -> Option<Remark> {
    let below = Some(fraction.child(2)).filter(|below| below.is(Syntax::Quantity))?;
    let is_small = |node: Node| node.number().is_some_and(|n| n.fract() == 0.0 && n.abs() <= 10.0);
    let above = fraction.child(0);
    let is_tight = above.span().end + 1 == below.span().start;
    if !is_tight || !is_small(above) || !is_small(below.child(0)) {
        return None;
    }
    let unit = below.child(1).text();
    let numbers = format!("{}/{}", above.text(), below.child(0).text());
    let text = format!(
        "{numbers} {unit} divides by the unit too\n\
         write ({numbers}) {unit} for a fraction of it, or {} / {} to divide",
        above.text(),
        below.text()
    );
    Some(Remark::warning(fraction.span(), text))
}

fn hidden_definition(definition: Node, functions: &Functions) -> Option<Remark> {
    let name = definition.child(0).text();
    let text = format!(
        "there is a function {name} already, and {name}(…) calls that one\nchoose another name"
    );
    let is_hidden = functions.take_numbers(name, definition.child(1).children().len());
    is_hidden.then(|| Remark::warning(definition.child(0).span(), text))
}

fn unit_in_case(patterns: Node) -> Option<Remark> {
    let mut quantities = patterns.children().flat_map(|pattern| [pattern, pattern.child(0)]);
    let quantity = quantities.find(|node| node.is(Syntax::Quantity))?;
    let text = "a case of a switch takes no unit\ncompare quantities with if and else if";
    Some(Remark::error(quantity.span(), text))
}
