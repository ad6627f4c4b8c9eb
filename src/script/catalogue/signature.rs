//! The notation in which a function is declared: `Receiver.name(a: type, b?: type) -> type`.

use std::fmt;

use super::{Entry, Kind};
use crate::script::native::Body;

/// A word, `[type]`, `"choice"`, `#{key: type, …}`, or several of those joined by `|`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Type(pub &'static str);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Parameter {
    pub name: &'static str,
    pub kind: Type,
    pub optional: bool,
}

impl Type {
    pub fn alternatives(self) -> impl Iterator<Item = Self> {
        split(self.0, '|').map(Self)
    }

    /// The type of an array's items.
    pub fn item(self) -> Option<Self> {
        self.inside("[", "]").map(Self)
    }

    /// The keys of an option map.
    pub fn keys(self) -> Vec<Parameter> {
        self.inside("#{", "}").map_or_else(Vec::new, parameters)
    }

    /// The texts among the alternatives, without their quotes.
    pub fn choices(self) -> impl Iterator<Item = &'static str> {
        self.alternatives().filter_map(|kind| kind.0.strip_prefix('"')?.strip_suffix('"'))
    }

    /// Whether this word is one of the alternatives.
    pub fn has(self, word: &str) -> bool {
        self.alternatives().any(|kind| kind.0 == word)
    }

    /// Whether a value of this kind, such as `number` or `Reaction`, will do.
    pub fn accepts(self, kind: &str) -> bool {
        self.alternatives().any(|wanted| match (wanted.0, kind) {
            ("any", _) | ("feed", "map") | ("substance", "Species") => true,
            (_, "number" | "quantity") => matches!(wanted.own_kind(), "number" | "quantity"),
            _ => wanted.own_kind() == kind,
        })
    }

    /// The one kind of value that a result of this type has, when it has any.
    pub fn kind(self) -> Option<&'static str> {
        let mut kinds = self.alternatives().map(Self::own_kind).filter(|kind| *kind != "nothing");
        kinds.next().filter(|first| *first != "any" && kinds.all(|other| other == *first))
    }

    fn own_kind(self) -> &'static str {
        match self.0 {
            "path" | "unit" | "equation" | "formula" | "compound" | "column" | "feed"
            | "substance" => "text",
            "text" | "array" | "map" | "function" | "bool" | "any" | "nothing" => self.0,
            "number" | "integer" => "number",
            word if word.starts_with('"') => "text",
            word if word.starts_with('[') => "array",
            word if word.starts_with('#') => "map",
            word if word.starts_with(char::is_uppercase) => word,
            _ => "quantity",
        }
    }

    fn inside(self, open: &str, close: &str) -> Option<&'static str> {
        self.alternatives().find_map(|kind| kind.0.strip_prefix(open)?.strip_suffix(close))
    }
}

impl fmt::Display for Parameter {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}{}: {}", self.name, if self.optional { "?" } else { "" }, self.kind.0)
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
        Parameter { name: name.trim_end_matches('?'), kind: Type(kind.trim()), optional }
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
        let (topic, summary, example, returns) = ("", "", "", Type(returns));
        Self { topic, kind, receiver, name, parameters, returns, summary, example, body }
    }
}
