//! A variable, function or module that does not exist.

use super::members::unknown_member;
use crate::script::catalogue::{Entry, Kind, catalogue, standard_entries};
use crate::script::syntax::Token;
use crate::script::{CONSTANTS, Constant, UserFunction, did_you_mean, standard_functions};
use crate::units::Unit;

/// Where a name was written, and what the user has defined.
pub struct Mention<'a> {
    pub tokens: &'a [Token<'a>],
    /// That of the name.
    pub index: usize,
    /// Inside a `fn`, also those outside it.
    pub variables: Vec<&'a str>,
    pub functions: Vec<UserFunction>,
    pub is_in_function: bool,
}

impl Mention<'_> {
    /// The text of the token this far from the name.
    pub fn token(&self, offset: isize) -> &str {
        let token = self.index.checked_add_signed(offset).and_then(|index| self.tokens.get(index));
        token.map_or("", |token| token.text)
    }
}

/// One of Rhai's type names as signatures have it.
pub fn type_word(name: &str) -> &str {
    match name {
        "i64" | "f64" => "number",
        "Fn" => "function",
        "()" => "nothing",
        "string" | "char" => "text",
        _ if name.contains("String") => "text",
        _ => name,
    }
}

pub fn a_type(name: &str) -> String {
    match type_word(name) {
        "nothing" => "(), which is no value".to_owned(),
        "bool" => "true or false".to_owned(),
        word if word.starts_with(['a', 'A', 'E', 'I', 'O']) => format!("an {word}"),
        word => format!("a {word}"),
    }
}

pub fn unknown_variable(name: &str, mention: &Mention) -> String {
    let known =
        mention.variables.iter().copied().chain(CONSTANTS.iter().map(|constant| constant.name));
    let hint = if mention.is_in_function && mention.variables.contains(&name) {
        format!(
            "a fn cannot see variables outside it: pass {name} as an argument, \
             or use a closure: let f = |x| x * {name}"
        )
    } else if mention.token(1) == "=" {
        format!("make a new variable with let: let {name} = …")
    } else if let Some(unit) = compound_unit(name, mention) {
        format!("a unit with several parts goes in quotes: qty({}, \"{unit}\")", mention.token(-4))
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
    } else if name.len() > 1 && Unit::parse(name).is_ok() {
        format!("a unit follows a number: 1.{name}")
    } else if name.len() > 1 && crate::thermo::formula::Formula::parse(name).is_ok() {
        format!("a formula goes in quotes: \"{name}\"")
    } else {
        format!("define it first with let {name} = …, or put a text in double quotes")
    };
    format!("unknown variable '{name}'\n{hint}")
}

/// The unit that `5.kJ/mol` was meant to have.
fn compound_unit(name: &str, mention: &Mention) -> Option<String> {
    let unit = format!("{}{}{name}", mention.token(-2), mention.token(-1));
    (mention.token(-3) == "." && Unit::parse(&unit).is_ok()).then_some(unit)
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
    let is_variable =
        mention.tokens.windows(2).any(|pair| pair[0].text == name && pair[1].text != "(");
    if is_variable || mention.variables.contains(&name) {
        format!("a closure in a variable is called as {name}.call(x)")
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
