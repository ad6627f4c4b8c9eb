//! The type of each expression, as far as the text and the catalogue tell.

use std::collections::HashSet;

use super::Analysis;
use crate::script::catalogue::{Entry, Kind, Type, catalogue};
use crate::script::syntax::{Node, NodeId, Syntax, Tree};
use crate::script::{Constant, Variable};
use crate::units::{Dimension, Unit};

#[derive(Clone, Copy)]
pub struct Inferred {
    /// The type as signatures name it. A `quantity` may turn out to be a plain number.
    pub kind: &'static str,
    item: Option<&'static str>,
    /// A guess is good enough for completion, but not for a diagnostic.
    pub is_certain: bool,
    pub keys: Keys,
}

/// Where the keys of a map or the columns of a table can be read.
#[derive(Clone, Copy)]
pub enum Keys {
    Unknown,
    Declared(Type),
    /// In this `Map`.
    Written(NodeId),
    /// In the session's variable of this number.
    Held(usize),
}

impl Inferred {
    fn of(kind: &'static str) -> Self {
        Self { kind, item: None, is_certain: true, keys: Keys::Unknown }
    }

    pub fn declared(declared: Type) -> Option<Self> {
        let item = declared.item().and_then(Type::kind);
        Some(Self { item, keys: Keys::Declared(declared), ..Self::of(declared.kind()?) })
    }

    pub fn certain_if(self, condition: bool) -> Self {
        Self { is_certain: self.is_certain && condition, ..self }
    }

    /// What work on one number gives, when that number may be an array.
    pub fn mapped_over(self, argument: Option<Self>) -> Self {
        match argument {
            Some(items) if items.kind == "array" => {
                let array = Self { item: Some(self.kind), ..Self::of("array") };
                array.certain_if(self.is_certain && items.is_certain)
            }
            _ => self.certain_if(argument.is_some_and(|single| single.is_certain)),
        }
    }

    /// Only ever a guess, since an array may take in anything.
    fn item(self) -> Option<Self> {
        let index = || catalogue().members(self.kind).find(|entry| entry.kind == Kind::Index);
        let item = self.item.map(Self::of).or_else(|| Self::declared(index()?.returns));
        item.map(|item| item.certain_if(false))
    }

    pub fn is_numeric(self) -> bool {
        matches!(self.kind, "number" | "quantity")
    }

    pub fn may_have(self, entry: &Entry) -> bool {
        let holds_numbers = self.is_numeric() || self.kind == "array";
        entry.belongs_to(self.kind) || (holds_numbers && entry.belongs_to("number"))
    }
}

pub struct Values {
    /// By node, as far as they have been worked out.
    of_nodes: Vec<Option<Inferred>>,
    /// Names that are given a new value somewhere, perhaps of another type.
    reassigned: HashSet<String>,
}

impl Values {
    pub fn new(tree: &Tree) -> Self {
        let targets = tree.all(Syntax::Assignment).map(|assignment| assignment.child(0));
        let names = targets.map(|target| target.text().trim_matches(['(', ')']).to_owned());
        Self { of_nodes: Vec::new(), reassigned: names.collect() }
    }
}

impl Analysis<'_> {
    pub(super) fn infer_values(&mut self) {
        let ids: Vec<_> = self.tree.nodes().map(|node| node.id).collect();
        for id in ids {
            let value = self.infer(self.tree.node(id));
            self.values.of_nodes.push(value);
        }
    }

    pub(super) fn value(&self, node: Node) -> Option<Inferred> {
        *self.values.of_nodes.get(node.id.index())?
    }

    /// The value before the dot that this member follows.
    pub(super) fn receiver(&self, member: Node) -> Option<Inferred> {
        self.value(member.parent()?.child(0))
    }

    fn infer(&self, node: Node) -> Option<Inferred> {
        let first = self.value(node.child(0));
        match node.syntax() {
            Syntax::Number => Some(Inferred::of("number")),
            Syntax::Text | Syntax::Template => Some(Inferred::of("text")),
            Syntax::Closure => Some(Inferred::of("function")),
            Syntax::Equation => Some(Inferred::of("Reaction")),
            Syntax::Species => Some(Inferred::of("Species")),
            Syntax::Array => {
                Some(Inferred { item: first.map(|v| v.kind), ..Inferred::of("array") })
            }
            Syntax::Map => Some(Inferred { keys: Keys::Written(node.id), ..Inferred::of("map") }),
            Syntax::Group => first,
            Syntax::Quantity | Syntax::Conversion => {
                Some(in_unit(node.child(1).text()).mapped_over(first))
            }
            Syntax::Name | Syntax::Answer => self.variable(node),
            Syntax::Index => first?.item(),
            Syntax::Property => self.property(first?, node.child(1)),
            Syntax::Call | Syntax::Method => self.result(&self.call(node)?),
            Syntax::Unary if node.child(0).text() != "!" => self.value(node.child(1)),
            Syntax::Binary => arithmetic(first?, node.child(1).text(), self.value(node.child(2))?),
            _ => None,
        }
    }

    pub(super) fn variable(&self, name: Node) -> Option<Inferred> {
        let constant = || Some(in_unit(Constant::named(name.text())?.value().unit().label()));
        let value = match name.declaration() {
            Some(declaration) => self.declared_value(declaration)?,
            None => self.held_value(name).or_else(constant)?,
        };
        // A method can give a new value to whatever it is called on, and each line sets `ans`.
        let may_change =
            [name.text(), "this"].iter().any(|name| self.values.reassigned.contains(*name));
        let is_stale = matches!(name.text(), "ans" | "_") && name.span().start > 0;
        Some(value.certain_if(!may_change && !is_stale))
    }

    fn held_index(&self, name: Node) -> Option<usize> {
        let word = if name.is(Syntax::Answer) { "ans" } else { name.text() };
        let is_held = name.is_variable() && name.declaration().is_none();
        self.known.variables.iter().position(|variable| is_held && variable.name == word)
    }

    pub(super) fn session_variable(&self, name: Node) -> Option<&Variable> {
        self.known.variables.get(self.held_index(name)?)
    }

    fn held_value(&self, name: Node) -> Option<Inferred> {
        let index = self.held_index(name)?;
        let variable = &self.known.variables[index];
        Some(Inferred {
            item: variable.item_kind,
            keys: Keys::Held(index),
            ..Inferred::of(variable.kind)
        })
    }

    pub(super) fn declared_value(&self, declaration: Node) -> Option<Inferred> {
        let parent = declaration.parent()?;
        let owner = parent.parent()?;
        match (parent.syntax(), owner.syntax()) {
            (Syntax::Let, _) => self.value(parent.child(1)),
            (Syntax::Definition, _) => Some(Inferred::of("function")),
            _ if declaration.position() > 0 => None,
            (_, Syntax::For) => self.value(owner.child(1))?.item(),
            // As in `items.map(|item| …)`.
            (_, Syntax::Closure) if owner.position() == 0 => {
                let method = owner.inside(Syntax::Arguments)?.inside(Syntax::Method)?;
                self.value(method.child(0)).filter(|items| items.kind == "array")?.item()
            }
            _ => None,
        }
    }

    fn property(&self, owner: Inferred, member: Node) -> Option<Inferred> {
        if let ("map", Keys::Declared(map)) = (owner.kind, owner.keys) {
            let key = map.keys().into_iter().find(|key| key.name == member.text())?;
            return Some(Inferred::declared(key.kind)?.certain_if(false));
        }
        let entry = self.properties(member).next()?;
        let value = Inferred::declared(entry.returns)?;
        let value = if entry.belongs_to("number") { value.mapped_over(Some(owner)) } else { value };
        Some(value.certain_if(owner.is_certain && owner.kind != "map"))
    }
}

fn in_unit(unit: &str) -> Inferred {
    let is_plain = Unit::parse(unit).is_ok_and(|unit| unit.dimension() == Dimension::NONE);
    Inferred::of(if is_plain || unit.is_empty() { "number" } else { "quantity" })
}

fn arithmetic(left: Inferred, operator: &str, right: Inferred) -> Option<Inferred> {
    let is_mappable = |value: Inferred| value.is_numeric() || value.kind == "array";
    if !matches!(operator, "+" | "-" | "*" | "/" | "^" | "**") {
        return None;
    } else if !is_mappable(left) || !is_mappable(right) {
        // Reactions and streams combine into others of their kind.
        let object = [left, right].into_iter().find(|v| v.kind.starts_with(char::is_uppercase))?;
        return Some(Inferred::of(object.kind).certain_if(false));
    }
    let scalar =
        |value: Inferred| if value.kind == "array" { value.item } else { Some(value.kind) };
    let is_plain = [left, right].into_iter().all(|value| scalar(value) == Some("number"));
    let result = Inferred::of(if is_plain { "number" } else { "quantity" });
    let wider = if left.kind == "array" { left } else { right };
    Some(result.mapped_over(Some(wider)).certain_if(left.is_certain && right.is_certain))
}
