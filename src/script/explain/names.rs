//! Reads Rhai's errors about a function, property or key that does not exist.

use rhai::{Map, Scope};

use crate::script::advice::{
    Mention, a_type, missing_property, type_word, unfit_call, wrong_count,
};
use crate::script::did_you_mean;
use crate::script::syntax::Syntax;

/// `call` is such as `alpha (Reaction, i64)`.
pub fn unknown_function(call: &str, mention: &Mention) -> String {
    let (name, list) = call.split_once(" (").unwrap_or((call, ")"));
    let types: Vec<_> =
        list[..list.len().max(1) - 1].split(", ").filter(|t| !t.is_empty()).collect();
    let given = types.iter().map(|name| a_type(name)).collect::<Vec<_>>().join(" and ");
    if name.starts_with("anon$") {
        return closure_count(mention);
    } else if !name.starts_with(|c: char| c.is_alphabetic() || c == '_') {
        let advice = match name {
            _ if types.contains(&"array") => "\nwork item by item, as in xs.map(|x| x > 0)",
            _ if types.contains(&"Fn") => "\ncall the function first, as in f(2)",
            ".." | "..=" => "\na range takes integers; for others use steps(a, b, step)",
            _ => "",
        };
        return format!("cannot use {} with {given}{advice}", name.replace("**", "^"));
    }
    let is_method = matches!(mention.node.syntax(), Syntax::Member | Syntax::Conversion);
    let receiver = types.first().filter(|_| is_method).map(|name| type_word(name));
    let count = types.len() - usize::from(receiver.is_some());
    unfit_call(name, receiver, count, if given.is_empty() { "nothing" } else { &given }, mention)
}

fn closure_count(mention: &Mention) -> String {
    let callee = mention.node;
    let Some(call) = callee.call().filter(|_| callee.is(Syntax::Callee)) else {
        return "the closure takes a different number of arguments".to_owned();
    };
    let usage = callee.declaration().and_then(|name| name.own_parameters()).map(|parameters| {
        let names: Vec<_> = parameters.children().map(|name| name.text()).collect();
        format!("{}({})", callee.text(), names.join(", "))
    });
    let usage = usage.unwrap_or_else(|| "as many as its definition has".to_owned());
    wrong_count(callee.text(), call.arguments().count(), &[usage])
}

/// `text` is such as `Unknown property 'kp' - a getter is not registered for type 'Reaction'`.
pub fn unknown_property(text: &str) -> String {
    let quoted: Vec<_> = text.split('\'').skip(1).step_by(2).collect();
    let [name, owner, ..] = quoted[..] else { return text.to_owned() };
    let owner = type_word(owner);
    if text.starts_with("No writable") {
        format!("'{name}' of {} cannot be changed\nmake a new one instead", a_type(owner))
    } else {
        missing_property(name, owner)
    }
}

pub fn unknown_key(key: &str, scope: &Scope, mention: &Mention) -> String {
    let name = mention.node.parent().map_or("", |link| link.child(0).text());
    let owner = scope.get(name).and_then(|value| value.read_lock::<Map>());
    let hint = owner.map(|map| {
        let keys = || map.keys().map(|key| key.as_str());
        let list = || format!("its keys are {}", keys().take(20).collect::<Vec<_>>().join(", "));
        did_you_mean(key, keys()).unwrap_or_else(list)
    });
    let hint = hint.unwrap_or_else(|| format!("test for it with \"{key}\" in the map"));
    format!("the map has no key '{key}'\n{hint}")
}
