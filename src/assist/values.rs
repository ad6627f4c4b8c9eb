//! The type of each expression, as far as the text and the catalogue tell.

use std::cell::OnceCell;
use std::collections::HashSet;
use std::ops::Range;

use super::Analysis;
use super::scopes::{Source, Use};
use crate::script::catalogue::{Entry, Kind, Type, catalogue};
use crate::script::syntax::TokenKind;
use crate::script::{Constant, Variable};

#[derive(Clone, Copy)]
pub struct Value<'a> {
    /// The type as signatures name it. A `quantity` may turn out to be a plain number.
    pub kind: &'static str,
    item: Option<&'static str>,
    /// A guess is good enough for completion, but not for a diagnostic.
    pub is_certain: bool,
    pub keys: Keys<'a>,
}

/// Where the keys of a map or the columns of a table can be read.
#[derive(Clone, Copy)]
pub enum Keys<'a> {
    Unknown,
    Declared(Type),
    /// In the map that opens at this token.
    Written(usize),
    Held(&'a [String]),
}

impl<'a> Value<'a> {
    fn of(kind: &'static str) -> Self {
        Self { kind, item: None, is_certain: true, keys: Keys::Unknown }
    }

    pub fn declared(declared: Type) -> Option<Self> {
        let item = declared.item().and_then(Type::kind);
        Some(Self { item, keys: Keys::Declared(declared), ..Self::of(declared.kind()?) })
    }

    fn held(variable: &'a Variable) -> Self {
        let keys = Keys::Held(&variable.keys);
        Self { item: variable.item_kind, keys, ..Self::of(variable.kind) }
    }

    pub fn certain_if(self, condition: bool) -> Self {
        Self { is_certain: self.is_certain && condition, ..self }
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
        entry.belongs_to(self.kind) || (self.is_numeric() && entry.belongs_to("number"))
    }
}

/// A value with the calls, indices and properties that follow it, up to some token.
#[derive(Clone, Copy)]
struct Chain<'a> {
    start: usize,
    value: Option<Value<'a>>,
}

#[derive(Default)]
pub struct Values<'a> {
    /// The chain that ends at each token.
    chains: Vec<Chain<'a>>,
    bindings: Vec<OnceCell<Option<Value<'a>>>>,
    /// Names that are given a new value somewhere, perhaps of another type.
    reassigned: HashSet<&'a str>,
}

impl<'a> Analysis<'a> {
    pub(super) fn infer_values(&mut self) {
        let (outline, tokens) = (&self.outline, 0..self.outline.tokens.len());
        let is_assigned = |at: &usize| {
            let next = outline.word(at + 1);
            let is_assignment = next.ends_with('=') && !matches!(next, "==" | "!=" | "<=" | ">=");
            is_assignment && self.scopes.usage(*at) != Use::Declaration
        };
        let assigned = tokens.clone().filter(is_assigned).map(|at| outline.word(at));
        self.values.reassigned = assigned.collect();
        self.values.bindings = vec![OnceCell::new(); self.scopes.bindings.len()];
        for at in tokens {
            let chain = self.chain_to(at);
            self.values.chains.push(chain);
        }
    }

    fn chain_to(&self, at: usize) -> Chain<'a> {
        let alone = |value| Chain { start: at, value };
        match (self.outline.tokens[at].kind, self.scopes.usage(at)) {
            (TokenKind::Number, _) => alone(Some(Value::of("number"))),
            (TokenKind::Text, _) => alone(Some(Value::of("text"))),
            (TokenKind::Close, _) => {
                self.outline.partner(at).map_or(alone(None), |open| self.brackets(open, at))
            }
            (_, Use::Variable) => alone(self.variable(at)),
            (_, Use::Property) => {
                let value = self.receiver(at).and_then(|owner| self.property(owner, at));
                self.extended(at.wrapping_sub(2), value)
            }
            (_, Use::Method | Use::Imported) => self.extended(at.wrapping_sub(2), None),
            _ => alone(None),
        }
    }

    /// The chain that ends at `last`, carried on to a new value.
    fn extended(&self, last: usize, value: Option<Value<'a>>) -> Chain<'a> {
        Chain { start: self.values.chains.get(last).map_or(0, |chain| chain.start), value }
    }

    fn brackets(&self, open: usize, close: usize) -> Chain<'a> {
        let (outline, before) = (&self.outline, open.wrapping_sub(1));
        let value = match outline.word(open) {
            "(" if outline.is_postfix(open) && outline.is_name(before) => {
                return self.extended(before, self.call(before).and_then(|c| self.result(&c)));
            }
            "[" if outline.is_postfix(open) => {
                return self.extended(before, self.value_at(before).and_then(Value::item));
            }
            "(" | "[" if matches!(outline.word(before), "?" | "!") => None,
            "(" => self.expression(open + 1..close),
            "[" => {
                let first = self.expression(open + 1..outline.end(open + 1));
                Some(Value { item: first.map(|first| first.kind), ..Value::of("array") })
            }
            "#{" => Some(Value { keys: Keys::Written(open), ..Value::of("map") }),
            "`" => Some(Value::of("text")),
            _ => None,
        };
        Chain { start: open, value }
    }

    /// The value of the chain that ends at this token.
    pub(super) fn value_at(&self, at: usize) -> Option<Value<'a>> {
        self.values.chains.get(at)?.value
    }

    /// The value before the dot that this token follows.
    pub(super) fn receiver(&self, at: usize) -> Option<Value<'a>> {
        self.value_at(at.checked_sub(2)?)
    }

    pub(super) fn expression(&self, tokens: Range<usize>) -> Option<Value<'a>> {
        match (self.outline.word(tokens.start), self.outline.partner(tokens.start)) {
            ("|" | "||", _) => return Some(Value::of("function")),
            ("[", None) => return Some(Value::of("array")),
            ("#{", None) => return Some(Value::of("map")),
            _ => {}
        }
        let last = self.values.chains.get(tokens.clone().last()?)?;
        if last.start == tokens.start { last.value } else { self.arithmetic(tokens) }
    }

    /// A quantity, if these tokens are nothing but numeric values and operators.
    fn arithmetic(&self, tokens: Range<usize>) -> Option<Value<'a>> {
        let (mut result, mut end) = (Value::of("number"), tokens.end);
        while end > tokens.start {
            end -= 1;
            if !matches!(self.outline.word(end), "+" | "-" | "*" | "/" | "^" | "**") {
                let Chain { start, value } = *self.values.chains.get(end)?;
                let operand = value.filter(|value| value.is_numeric())?;
                result = result.certain_if(operand.is_certain);
                result.kind = if operand.kind == "number" { result.kind } else { "quantity" };
                end = start.min(end);
            }
        }
        Some(result)
    }

    fn variable(&self, at: usize) -> Option<Value<'a>> {
        let name = self.outline.word(at);
        let constant = || {
            let unit = Constant::named(name)?.value().unit().clone();
            Some(Value::of(if unit.label().is_empty() { "number" } else { "quantity" }))
        };
        let value = match self.scopes.referent(at) {
            Some(binding) => self.binding_value(binding)?,
            None => self.session_variable(at).map(Value::held).or_else(constant)?,
        };
        // A method can give a new value to whatever it is called on, and each line sets `ans`.
        let may_change = [name, "this"].iter().any(|name| self.values.reassigned.contains(name));
        Some(value.certain_if(!may_change && (name != "ans" || at == 0)))
    }

    pub(super) fn session_variable(&self, at: usize) -> Option<&'a Variable> {
        self.known.variable(self.outline.word(at)).filter(|_| !self.scopes.is_in_function(at))
    }

    pub(super) fn binding_value(&self, binding: usize) -> Option<Value<'a>> {
        *self.values.bindings[binding].get_or_init(|| match &self.scopes.bindings[binding].source {
            Source::Expression(tokens) => self.expression(tokens.clone()),
            Source::ItemOf(tokens) => self.expression(tokens.clone())?.item(),
            // As in `items.map(|item| …)`.
            Source::Closure(bar) => {
                let method = bar.checked_sub(2).filter(|at| self.scopes.usage(*at) == Use::Method);
                self.receiver(method?).filter(|owner| owner.kind == "array")?.item()
            }
            Source::Unknown => None,
        })
    }

    fn property(&self, owner: Value<'a>, at: usize) -> Option<Value<'a>> {
        let name = self.outline.word(at);
        if let ("map", Keys::Declared(map)) = (owner.kind, owner.keys) {
            let key = map.keys().into_iter().find(|key| key.name == name)?;
            return Some(Value::declared(key.kind)?.certain_if(false));
        }
        let entry = self.properties(at).next()?;
        Some(Value::declared(entry.returns)?.certain_if(owner.is_certain && owner.kind != "map"))
    }
}
