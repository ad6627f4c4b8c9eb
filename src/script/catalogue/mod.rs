//! The record of every bound function. It feeds help, completion, hover and the reference manual.

mod manual;
mod signature;
mod standard;
mod types;

use std::sync::LazyLock;

pub use manual::{first_sentence, help, overview, reference};
pub use standard::standard_entries;
pub use types::{Parameter, Type, Word};

use super::bindings;
use super::native::{Binder, Body, ObjectType};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Function,
    Method,
    Property,
    /// `receiver[parameter]`.
    Index,
    /// A property that makes a quantity of a number, such as `.atm`.
    Unit,
}

pub struct Entry {
    pub topic: &'static str,
    pub kind: Kind,
    /// An object's name, or `number`, `quantity` (which includes numbers), `array` or `text`.
    pub receiver: Option<&'static str>,
    pub name: &'static str,
    /// Without the receiver.
    pub parameters: Vec<Parameter>,
    pub returns: Type,
    pub summary: &'static str,
    /// Runs by itself in a new session.
    pub example: &'static str,
    pub(super) body: Body,
}

pub struct Topic {
    pub name: &'static str,
    pub summary: &'static str,
}

#[derive(Default)]
pub struct Catalogue {
    pub topics: Vec<Topic>,
    pub entries: Vec<Entry>,
    pub(super) objects: Vec<ObjectType>,
}

pub fn catalogue() -> &'static Catalogue {
    static CATALOGUE: LazyLock<Catalogue> = LazyLock::new(|| Binder::collect(bindings::bind_all));
    &CATALOGUE
}

/// The catalogue, and what is described of Rhai's own library.
pub fn all_entries() -> impl Iterator<Item = &'static Entry> + Clone {
    catalogue().entries.iter().chain(standard_entries())
}

impl Catalogue {
    pub fn named<'a>(&'a self, name: &'a str) -> impl Iterator<Item = &'a Entry> {
        self.entries.iter().filter(move |entry| entry.name == name)
    }

    /// The methods, properties and units of a type.
    pub fn members<'a>(&'a self, kind: &'a str) -> impl Iterator<Item = &'a Entry> {
        self.entries.iter().filter(move |entry| entry.belongs_to(kind))
    }

    pub fn functions(&self) -> impl Iterator<Item = &Entry> {
        self.entries.iter().filter(|entry| entry.kind == Kind::Function)
    }

    pub fn object_names(&self) -> impl Iterator<Item = &'static str> {
        self.objects.iter().map(|object| object.name)
    }
}

impl Entry {
    pub fn belongs_to(&self, kind: &str) -> bool {
        self.receiver == Some(kind) || (self.receiver == Some("quantity") && kind == "number")
    }

    /// How many arguments a call may have, the receiver aside.
    pub fn arity(&self) -> std::ops::RangeInclusive<usize> {
        self.parameters.iter().filter(|p| !p.optional).count()..=self.parameters.len()
    }

    pub fn is_called(&self) -> bool {
        matches!(self.kind, Kind::Function | Kind::Method)
    }

    /// Such as `alpha(T, P [, feed])`.
    pub fn usage(&self) -> String {
        let mut list = String::new();
        for (index, parameter) in self.parameters.iter().enumerate() {
            list += match (parameter.optional, index) {
                (false, 0) => "",
                (false, _) => ", ",
                (true, 0) => "[",
                (true, _) => " [, ",
            };
            list += parameter.name;
        }
        list += &"]".repeat(self.parameters.len() - self.arity().start());
        self.around(&list)
    }

    /// Such as `Reaction.kx(T: temperature, P: pressure) -> number`.
    pub fn signature(&self) -> String {
        let parameters: Vec<_> = self.parameters.iter().map(Parameter::to_string).collect();
        let dot = if matches!(self.kind, Kind::Function | Kind::Index) { "" } else { "." };
        let (receiver, call) = (self.receiver.unwrap_or(""), self.around(&parameters.join(", ")));
        format!("{receiver}{dot}{call} -> {}", self.returns)
    }

    fn around(&self, list: &str) -> String {
        match self.kind {
            Kind::Function | Kind::Method => format!("{}({list})", self.name),
            Kind::Index => format!("[{list}]"),
            Kind::Property | Kind::Unit => self.name.to_owned(),
        }
    }
}
