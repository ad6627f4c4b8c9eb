//! The notation in which a function is declared: `Receiver.name(a: type, b?: type) -> type`.

use super::{Entry, Kind, Parameter, Type, Word};
use crate::script::native::Body;

/// A word, `[type]`, `"choice"`, `#{key: type, …}`, or several of those joined by `|`.
///
/// The catalogue lasts as long as the program, so the parts are leaked and a type can be copied.
fn parse_type(text: &'static str) -> Type {
    if let Some(word) = Word::spelt(text) {
        return word.into();
    }
    let inside = |open: &str, close: &str| text.strip_prefix(open)?.strip_suffix(close);
    if split(text, '|').nth(1).is_some() {
        Type::Either(Vec::from_iter(split(text, '|').map(parse_type)).leak())
    } else if let Some(choice) = inside("\"", "\"") {
        Type::Choice(choice)
    } else if let Some(item) = inside("[", "]") {
        Type::List(Box::leak(Box::new(parse_type(item))))
    } else if let Some(keys) = inside("#{", "}") {
        Type::Options(parameters(keys).leak())
    } else if text.starts_with(char::is_uppercase) {
        Type::Object(text)
    } else {
        Type::Unknown(text)
    }
}

/// Splits at each separator that stands outside brackets and quotes.
fn split(text: &'static str, separator: char) -> impl Iterator<Item = &'static str> {
    let (mut depth, mut is_quoted) = (0, false);
    let is_separator = move |c: char| {
        is_quoted ^= c == '"';
        depth += i32::from(matches!(c, '[' | '{')) - i32::from(matches!(c, ']' | '}'));
        depth == 0 && !is_quoted && c == separator
    };
    text.split(is_separator).map(str::trim).filter(|part| !part.is_empty())
}

fn parameters(list: &'static str) -> Vec<Parameter> {
    let parameter = |text: &'static str| {
        let (name, kind) = text.split_once(':').unwrap_or((text, "any"));
        let optional = name.ends_with('?');
        Parameter { name: name.trim_end_matches('?'), kind: parse_type(kind.trim()), optional }
    };
    split(list, ',').map(parameter).collect()
}

impl Entry {
    /// An entry with no topic, summary or example yet.
    pub(in crate::script) fn declared(signature: &'static str, body: Body) -> Self {
        let (call, returns) = signature.rsplit_once(" -> ").unwrap_or((signature, "nothing"));
        let (path, bracketed) = call.split_at(call.find(['(', '[']).unwrap_or(call.len()));
        let (kind, receiver, name) = match (bracketed.chars().next(), path.split_once('.')) {
            (Some('['), _) => (Kind::Index, Some(path), "[]"),
            (Some(_), Some((receiver, name))) => (Kind::Method, Some(receiver), name),
            (None, Some((receiver, name))) => (Kind::Property, Some(receiver), name),
            (_, None) => (Kind::Function, None, path),
        };
        let parameters = parameters(bracketed.get(1..bracketed.len().max(1) - 1).unwrap_or(""));
        let (topic, summary, example, returns) = ("", "", "", parse_type(returns));
        Self { topic, kind, receiver, name, parameters, returns, summary, example, body }
    }
}
