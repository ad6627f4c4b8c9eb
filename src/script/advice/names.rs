//! A variable, function or module that does not exist.

use super::members::unknown_member;
use super::types::a_type;
use crate::script::catalogue::{Entry, Kind, catalogue, standard_entries};
use crate::script::syntax::{Node, Syntax, is_unit_name};
use crate::script::{CONSTANTS, Constant, UserFunction, did_you_mean, standard_functions};
use crate::thermo::formula::Formula;
use crate::units::Unit;

/// Where a name was written, and what the user has defined.
pub struct Mention<'a> {
    pub node: Node<'a>,
    /// Inside a `fn`, also those outside it.
    pub variables: Vec<&'a str>,
    pub functions: Vec<UserFunction>,
}

pub fn unknown_variable(name: &str, mention: &Mention) -> String {
    let known =
        mention.variables.iter().copied().chain(CONSTANTS.iter().map(|constant| constant.name));
    let node = mention.node;
    let is_target = node.position() == 0
        && node.parent().is_some_and(|p| p.is(Syntax::Assignment) || p.is(Syntax::Let));
    let hint = if node.is_in_function() && mention.variables.contains(&name) {
        format!(
            "a fn cannot see variables outside it: pass {name} as an argument, \
             or use a closure: f(x) = x * {name}"
        )
    } else if is_target {
        format!("make a new variable with let: let {name} = …")
    } else if let Some(hint) = stray_unit(name, node) {
        hint
    } else if let Some(entry) = catalogue().functions().find(|entry| entry.name == name) {
        format!("it is a function: call it as {}, or pass it on as |x| {name}(x)", entry.usage())
    } else if let Some(hint) = did_you_mean(name, known) {
        hint
    } else if let Some(Constant { name: spelt, summary, .. }) = Constant::with_symbol(name) {
        format!(
            "define it first with let {name} = …, or write {spelt} for {}",
            summary.replacen('T', "t", 1).trim_end_matches('.')
        )
    } else if name == "e" {
        "write exp(1) for Euler's number, and exp(x) for its powers".to_owned()
    } else if name == "ans" {
        "ans and _ are the last value that the prompt showed, and there is none yet".to_owned()
    } else if name.len() > 1
        && Formula::parse(name).is_ok()
        && !is_unit_name(name)
        && !name.ends_with('1')
    {
        match node.next_link() {
            Some(link) => format!("write species(\"{name}\").{}", link.child(1).text()),
            None => format!("a formula goes in quotes: \"{name}\", or species(\"{name}\")"),
        }
    } else if name.len() > 1 && is_unit_name(name) {
        format!("a unit follows a number: 1 {name}")
    } else {
        format!("define it first with let {name} = …, or put a text in double quotes")
    };
    format!("unknown variable '{name}'\n{hint}")
}

/// The way out for a unit that stands as an operand: `5.kJ/mol`, `5 kJ / mol`, `2/s`, `x in kPa`.
fn stray_unit(name: &str, node: Node) -> Option<String> {
    let is_first = |link: &Node| link.span().start == node.span().start;
    let operand = node.ancestors().take_while(is_first).last()?;
    let binary = operand.inside(Syntax::Binary).filter(|_| is_unit_name(name))?;
    let left = binary.child(0);
    let last = if left.is(Syntax::Binary) { left.child(2) } else { left };
    let number = last.child(0).text();
    match (last.syntax(), binary.child(1).text()) {
        (_, "in") => {
            Some(format!("a conversion is written with to: {} to {}", left.text(), operand.text()))
        }
        _ if Constant::with_symbol(name).is_some() && name != "h" => None,
        (Syntax::Quantity | Syntax::Property, operator @ ("/" | "*")) => {
            let unit = format!("{}{operator}{name}", last.child(1).text());
            last.child(0).number().and(Unit::parse(&unit).ok())?;
            Some(format!("a unit with several parts is written in one piece: {number} {unit}"))
        }
        (Syntax::Number, "/") if name.len() > 1 || name == "s" => {
            Some(format!("a reciprocal unit is written as a power: {} {name}^-1", last.text()))
        }
        _ => None,
    }
}

pub fn unknown_module(name: &str) -> String {
    format!("unknown module '{name}'\nimport it first: import \"file\" as {name};")
}

pub fn wrong_count(name: &str, count: usize, forms: &[String]) -> String {
    format!("{name} does not take {}\nwrite {}", arguments(count), forms.join(" or "))
}

fn arguments(count: usize) -> String {
    format!("{count} argument{}", if count == 1 { "" } else { "s" })
}

/// A call that fits no function. A method's `receiver` is `any` if its type is not known.
pub fn unknown_call(name: &str, receiver: Option<&str>, count: usize, mention: &Mention) -> String {
    unfit_call(name, receiver, count, &arguments(count), mention)
}

/// `given` describes the arguments.
pub fn unfit_call(
    name: &str,
    receiver: Option<&str>,
    count: usize,
    given: &str,
    mention: &Mention,
) -> String {
    let is_meant = |entry: &&Entry| match receiver {
        Some("any") => entry.receiver.is_some(),
        Some(kind) => entry.belongs_to(kind),
        None => entry.receiver.is_none(),
    };
    // Rhai's own functions also fail on the types of their arguments.
    let miscounted = standard_entries()
        .iter()
        .filter(|entry| entry.name == name && entry.is_called() && !entry.arity().contains(&count));
    let named = catalogue().named(name).chain(miscounted);
    let mut forms: Vec<_> = named.filter(is_meant).map(Entry::usage).collect();
    forms.extend(mention.functions.iter().filter(|f| f.name == name).map(UserFunction::usage));
    forms.dedup();
    if forms.iter().any(|form| form == name) {
        format!("'{name}' is a property, not a method\nwrite .{name} without brackets")
    } else if !forms.is_empty() {
        wrong_count(name, count, &forms)
    } else if receiver == Some("any") {
        unknown_method(name, given, mention)
    } else if let Some(receiver) = receiver {
        unknown_member("method", name, receiver, given)
    } else {
        format!("unknown function '{name}'\n{}", function_hint(name, given, mention))
    }
}

fn unknown_method(name: &str, given: &str, mention: &Mention) -> String {
    let bound = catalogue().entries.iter().filter(|entry| entry.is_called()).map(|e| e.name);
    let standard = standard_functions().iter().map(|function| function.name.as_str());
    let all = bound.chain(standard).chain(mention.functions.iter().map(|f| f.name.as_str()));
    if all.clone().any(|known| known == name) {
        return format!("{name} does not work with {given}\nhelp(\"{name}\") shows its use");
    }
    let hint = did_you_mean(name, all).unwrap_or_else(|| "help() lists the functions".to_owned());
    format!("unknown method '{name}'\n{hint}")
}

fn function_hint(name: &str, given: &str, mention: &Mention) -> String {
    let standard =
        || standard_functions().iter().filter(|f| !f.is_property).map(|f| f.name.as_str());
    let users = mention.functions.iter().map(|function| function.name.as_str());
    let all = catalogue().functions().map(|entry| entry.name).chain(users).chain(standard());
    let node = mention.node;
    let is_deferred = node.ancestors().any(|n| n.is(Syntax::Closure) || n.is(Syntax::Definition));
    if node.is_variable() {
        format!("{name} is a variable that holds no function; for a product, write {name} * (…)")
    } else if mention.variables.contains(&name) && node.is_in_function() {
        format!("a fn cannot see the closure {name}: pass it in, or define both as f(x) = …")
    } else if mention.variables.contains(&name) && is_deferred {
        format!("a closure sees only what was defined before it: define it again, after {name}")
    } else if matches!(name, "pow" | "powf" | "power") {
        "write a power as x^2".to_owned()
    } else if let Some(entry) = catalogue().named(name).find(|entry| entry.kind != Kind::Unit) {
        let owner = a_type(entry.receiver.unwrap_or_default());
        format!("it belongs to {owner}, and follows one after a dot: x.{}", entry.usage())
    } else if standard().any(|known| known == name) {
        format!("there is a {name}, but not for {given}")
    } else {
        did_you_mean(name, all).unwrap_or_else(|| "help() lists the functions".to_owned())
    }
}
