//! Errors about a variable, function, property or key that does not exist.

use rhai::Map;

use super::Site;
use crate::script::catalogue::{Entry, Kind, catalogue};
use crate::script::{CONSTANTS, did_you_mean, standard_functions};
use crate::units::Unit;

/// One of Rhai's type names as signatures have it.
fn type_word(name: &str) -> &str {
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

impl Site<'_> {
    /// The text of the token this far from the error's.
    fn token(&self, offset: isize) -> String {
        let text = self.source.tokens_at(self.position).and_then(|(tokens, index)| {
            Some(tokens.get(index.checked_add_signed(offset)?)?.text.to_owned())
        });
        text.unwrap_or_default()
    }

    fn variables(&self) -> impl Iterator<Item = &str> {
        self.known.scope.iter_raw().map(|(name, ..)| name)
    }
}

pub fn unknown_variable(name: &str, site: &Site) -> String {
    let known = site.variables().chain(CONSTANTS.map(|(name, ..)| name));
    let hint = if site.is_in_function && site.known.scope.contains(name) {
        format!(
            "a fn cannot see variables outside it: pass {name} as an argument, \
             or use a closure: let f = |x| x * {name}"
        )
    } else if site.token(1) == "=" {
        format!("make a new variable with let: let {name} = …")
    } else if let Some(unit) = compound_unit(name, site) {
        format!("a unit with several parts goes in quotes: qty({}, \"{unit}\")", site.token(-4))
    } else if let Some(entry) = catalogue().functions().find(|entry| entry.name == name) {
        format!("it is a function: call it as {}, or pass it on as |x| {name}(x)", entry.usage())
    } else if let Some(hint) = did_you_mean(name, known) {
        hint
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
fn compound_unit(name: &str, site: &Site) -> Option<String> {
    let unit = format!("{}{}{name}", site.token(-2), site.token(-1));
    (site.token(-3) == "." && Unit::parse(&unit).is_ok()).then_some(unit)
}

/// `call` is such as `alpha (Reaction, i64)`.
pub fn unknown_function(call: &str, site: &Site) -> String {
    let (name, list) = call.split_once(" (").unwrap_or((call, ")"));
    let types: Vec<_> =
        list[..list.len().max(1) - 1].split(", ").filter(|t| !t.is_empty()).collect();
    let given = types.iter().map(|name| a_type(name)).collect::<Vec<_>>().join(" and ");
    if name.starts_with("anon$") {
        return "the closure takes a different number of arguments".to_owned();
    } else if !name.starts_with(|c: char| c.is_alphabetic() || c == '_') {
        let advice = match name {
            _ if types.contains(&"array") => "\nwork item by item, as in xs.map(|x| 2 * x)",
            ".." | "..=" => "\na range takes integers; for others use steps(a, b, step)",
            _ => "",
        };
        return format!("cannot use {} with {given}{advice}", name.replace("**", "^"));
    }
    let receiver = types.first().filter(|_| site.token(-1) == ".").map(|name| type_word(name));
    let count = types.len() - usize::from(receiver.is_some());
    let is_meant =
        |entry: &&Entry| receiver.map_or(entry.receiver.is_none(), |r| entry.belongs_to(r));
    let mut forms: Vec<_> = catalogue().named(name).filter(is_meant).map(Entry::usage).collect();
    let users = site.known.functions.iter_functions().filter(|function| function.name == name);
    forms.extend(users.map(|function| format!("{name}({})", function.params.join(", "))));
    if forms.iter().any(|form| form == name) {
        format!("'{name}' is a property, not a method\nwrite .{name} without brackets")
    } else if !forms.is_empty() {
        let plural = if count == 1 { "" } else { "s" };
        format!("{name} does not take {count} argument{plural}\nwrite {}", forms.join(" or "))
    } else if let Some(receiver) = receiver {
        unknown_member("method", name, receiver, &given)
    } else {
        format!("unknown function '{name}'\n{}", function_hint(name, &given, site))
    }
}

fn function_hint(name: &str, given: &str, site: &Site) -> String {
    let standard =
        || standard_functions().iter().filter(|f| !f.is_property).map(|f| f.name.as_str());
    let users = site.known.functions.iter_functions().map(|function| function.name);
    let all = catalogue().functions().map(|entry| entry.name).chain(users).chain(standard());
    let is_variable = site.source.tokens_at(site.position).is_some_and(|(tokens, _)| {
        tokens.windows(2).any(|pair| pair[0].text == name && pair[1].text != "(")
    });
    if is_variable || site.known.scope.contains(name) {
        format!("a closure in a variable is called as {name}.call(x)")
    } else if matches!(name, "pow" | "powf" | "power") {
        "write a power as x^2".to_owned()
    } else if let Some(entry) = catalogue().named(name).find(|entry| entry.kind != Kind::Unit) {
        let owner = a_type(entry.receiver.unwrap_or_default());
        format!("it belongs to {owner}, and follows one after a dot: x.{}", entry.usage())
    } else if standard().any(|known| known == name) {
        format!(
            "there is a {name}, but not for {}",
            if given.is_empty() { "nothing" } else { given }
        )
    } else {
        did_you_mean(name, all).unwrap_or_else(|| "help() lists the functions".to_owned())
    }
}

/// `text` is such as `Unknown property 'kp' - a getter is not registered for type 'Reaction'`.
pub fn unknown_property(text: &str) -> String {
    let quoted: Vec<_> = text.split('\'').skip(1).step_by(2).collect();
    let [name, owner, ..] = quoted[..] else { return text.to_owned() };
    let owner = type_word(owner);
    let method = catalogue().named(name).find(|entry| entry.is_called() && entry.belongs_to(owner));
    if text.starts_with("No writable") {
        format!("'{name}' of {} cannot be changed\nmake a new one instead", a_type(owner))
    } else if let Some(method) = method {
        format!("'{name}' is a method and needs brackets\nwrite .{}", method.usage())
    } else if owner == "quantity" && Unit::parse(name).is_ok() {
        format!("this value already has a unit\nshow it in another with .to(\"{name}\")")
    } else if owner == "number" && Unit::parse(name).is_ok() {
        format!("the unit {name} cannot follow a dot\nwrite qty(1, \"{name}\")")
    } else {
        unknown_member(
            if owner == "number" { "unit or property" } else { "property" },
            name,
            owner,
            "",
        )
    }
}

fn unknown_member(what: &str, name: &str, owner: &str, given: &str) -> String {
    let standard = standard_functions().iter().filter(|function| function.receiver == owner);
    let standard = standard.map(|function| function.name.as_str());
    if !given.is_empty() && standard.clone().any(|known| known == name) {
        return format!("{name} does not work on {given}");
    }
    let members = catalogue().members(owner).map(|entry| entry.name).chain(standard);
    let fallback = || match owner {
        "nothing" => "the value before the dot is missing; test for that with == ()".to_owned(),
        "number" | "quantity" => "help(\"units\") lists what can follow a number".to_owned(),
        "array" => "take one item as xs[0], or each as xs.map(|x| …)".to_owned(),
        "text" | "map" | "function" | "bool" => "help() lists the functions".to_owned(),
        _ => format!("help(\"{owner}\") lists what it has"),
    };
    format!(
        "{} has no {what} '{name}'\n{}",
        a_type(owner),
        did_you_mean(name, members).unwrap_or_else(fallback)
    )
}

pub fn unknown_key(key: &str, site: &Site) -> String {
    let owner = site.known.scope.get(&site.token(-2)).and_then(|value| value.read_lock::<Map>());
    let hint = owner.map(|map| {
        let keys = || map.keys().map(|key| key.as_str());
        let list = || format!("its keys are {}", keys().take(20).collect::<Vec<_>>().join(", "));
        did_you_mean(key, keys()).unwrap_or_else(list)
    });
    let hint = hint.unwrap_or_else(|| format!("test for it with \"{key}\" in the map"));
    format!("the map has no key '{key}'\n{hint}")
}
