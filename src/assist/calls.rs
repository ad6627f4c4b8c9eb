//! Which function a call means, and what it expects of each argument.

use std::ops::Range;

use super::Analysis;
use super::scopes::{Function, Use};
use super::values::Value;
use crate::script::catalogue::{Entry, Kind, Parameter, Type, all_entries, catalogue};
use crate::script::{StandardFunction, standard_functions};

/// No signature nests arrays and maps deeper.
const MAX_TYPE_DEPTH: usize = 4;

pub struct Call<'a> {
    pub name: &'a str,
    /// The token of the name.
    pub at: usize,
    pub is_method: bool,
    /// The value before the dot, or else the first argument: Rhai makes no difference.
    pub first: Option<Value<'a>>,
    pub arguments: Vec<Range<usize>>,
    pub is_closed: bool,
}

impl Call<'_> {
    /// The parameter that an argument is given for.
    pub fn position(&self, entry: &Entry, argument: usize) -> Option<usize> {
        (argument + usize::from(self.is_method)).checked_sub(usize::from(entry.receiver.is_some()))
    }

    pub fn parameter(&self, entry: &Entry, argument: usize) -> Option<Parameter> {
        entry.parameters.get(self.position(entry, argument)?).copied()
    }

    /// An open call may yet get more arguments.
    pub fn has_count_for(&self, entry: &Entry) -> bool {
        let count = self.position(entry, self.arguments.len());
        match self.is_closed {
            true => count.is_some_and(|count| entry.arity().contains(&count)),
            false => count.is_none_or(|count| count <= entry.parameters.len()),
        }
    }
}

/// Rhai's own functions and properties of this name that could work on such a value.
pub fn standard_namesakes<'a>(
    name: &'a str,
    first: Option<Value<'a>>,
) -> impl Iterator<Item = &'static StandardFunction> {
    let kind = first.map(|value| if value.is_numeric() { "number" } else { value.kind });
    let sorted = standard_functions();
    let from_name = &sorted[sorted.partition_point(|function| function.name.as_str() < name)..];
    let named = from_name.iter().take_while(move |function| function.name == name);
    named.filter(move |f| kind.is_none_or(|kind| f.receiver == "any" || f.receiver == kind))
}

impl<'a> Analysis<'a> {
    /// The call whose name is this token.
    pub(super) fn call(&self, at: usize) -> Option<Call<'a>> {
        let outline = &self.outline;
        let is_method = match self.scopes.usage(at) {
            Use::Method => true,
            Use::Function => false,
            Use::Imported if outline.word(at + 1) == "(" => false,
            _ => return None,
        };
        let arguments = outline.items(at + 1);
        let first = match is_method {
            true => self.receiver(at),
            false => arguments.first().and_then(|first| self.expression(first.clone())),
        };
        let is_closed = outline.partner(at + 1).is_some_and(|close| outline.word(close) == ")");
        Some(Call { name: outline.word(at), at, is_method, first, arguments, is_closed })
    }

    /// The user's functions that this token names.
    pub(super) fn user_functions(&self, at: usize) -> Vec<Function> {
        let name = self.outline.word(at);
        if self.scopes.usage(at) == Use::Imported {
            return self.module_before(at).map_or_else(Vec::new, |module| module.named(name));
        }
        let mut found = self.scopes.functions.get(name).cloned().unwrap_or_default();
        for head in self.known.functions.iter().filter(|function| function.name == name) {
            if found.iter().all(|newer| newer.head.parameters.len() != head.parameters.len()) {
                found.push(Function::earlier(head));
            }
        }
        found
    }

    /// The entries that a call could mean, whatever its further arguments; those that are called
    /// as they are declared come first.
    pub(super) fn forms(&self, call: &Call) -> Vec<&'static Entry> {
        if self.scopes.usage(call.at) == Use::Imported {
            return Vec::new();
        }
        let suits = |entry: &&Entry| match (call.first, entry.parameters.first()) {
            (Some(first), _) if entry.receiver.is_some() => first.may_have(entry),
            (Some(first), Some(wanted)) if call.is_method => wanted.kind.accepts(first.kind),
            _ => true,
        };
        let named = all_entries().filter(|entry| entry.name == call.name && entry.is_called());
        let mut forms: Vec<_> = named.filter(suits).collect();
        forms.sort_by_key(|entry| entry.receiver.is_some() != call.is_method);
        forms
    }

    /// The forms worth showing: `table(` is rarely `Reaction.table` with the reaction to come.
    pub(super) fn usual_forms(&self, call: &Call) -> Vec<&'static Entry> {
        let mut forms = self.forms(call);
        let is_method = forms.first().map(|entry| entry.receiver.is_some());
        forms.retain(|entry| Some(entry.receiver.is_some()) == is_method);
        forms
    }

    /// The arguments that seem to be of the wrong type.
    pub(super) fn misfits(&self, call: &Call, entry: &Entry) -> Vec<Value<'a>> {
        let misfit = |(index, tokens): (usize, &Range<usize>)| {
            let wanted = call.parameter(entry, index)?.kind;
            self.expression(tokens.clone()).filter(|value| !wanted.accepts(value.kind))
        };
        call.arguments.iter().enumerate().filter_map(misfit).collect()
    }

    /// The forms that fit the types of the arguments, or all if none does.
    fn best_typed(&self, call: &Call, mut forms: Vec<&'static Entry>) -> Vec<&'static Entry> {
        let fits = |entry: &&Entry| self.misfits(call, entry).is_empty();
        if forms.iter().any(fits) {
            forms.retain(fits);
        }
        forms
    }

    /// The forms that fit the number of arguments, and if possible their types.
    pub(super) fn fitting_forms(&self, call: &Call) -> Vec<&'static Entry> {
        let mut forms = self.forms(call);
        forms.retain(|entry| call.has_count_for(entry));
        self.best_typed(call, forms)
    }

    /// Whether the call can only mean something in the catalogue.
    pub(super) fn is_bound(&self, call: &Call) -> bool {
        let is_known = |first: Value| first.is_certain && first.kind != "map";
        (!call.is_method || call.first.is_some_and(is_known))
            && self.user_functions(call.at).is_empty()
            && standard_namesakes(call.name, call.first.filter(|v| v.is_certain)).next().is_none()
    }

    pub(super) fn result(&self, call: &Call) -> Option<Value<'a>> {
        let forms = self.fitting_forms(call);
        let likeliest = forms.first()?;
        let agrees = |entry: &&Entry| entry.returns.kind() == likeliest.returns.kind();
        let is_overridden = |f: &Function| f.head.parameters.len() == call.arguments.len();
        let is_anyones = call.is_method && call.first.is_none() && !forms.iter().all(agrees);
        if is_anyones || self.user_functions(call.at).iter().any(is_overridden) {
            return None;
        } else if likeliest.kind == Kind::Function && likeliest.returns.has("any") {
            // As `param` gives its default.
            return Some(self.expression(call.arguments.last()?.clone())?.certain_if(false));
        }
        let is_ruled_out = |entry: &Entry| {
            !call.has_count_for(entry) || self.misfits(call, entry).iter().any(|v| v.is_certain)
        };
        let has_no_rival =
            self.forms(call).iter().all(|entry| agrees(entry) || is_ruled_out(entry));
        Some(Value::declared(likeliest.returns)?.certain_if(has_no_rival && self.is_bound(call)))
    }

    /// The properties and units that this token could be.
    pub(super) fn properties(&self, at: usize) -> impl Iterator<Item = &'static Entry> {
        let (name, owner) = (self.outline.word(at), self.receiver(at));
        all_entries().filter(move |entry| {
            entry.name == name && !entry.is_called() && owner.is_none_or(|v| v.may_have(entry))
        })
    }

    /// The types that a value starting at this token may have, with the entries that say so.
    pub(super) fn expected(&self, at: usize) -> Vec<(&'static Entry, Type)> {
        self.expected_within(at, MAX_TYPE_DEPTH).unwrap_or_default()
    }

    fn expected_within(&self, at: usize, depth: usize) -> Option<Vec<(&'static Entry, Type)>> {
        let (outline, seat) = (&self.outline, self.outline.seat(at));
        let open = seat.opener?;
        let inner = |part: &dyn Fn(Type) -> Option<Type>| {
            let outer = self.expected_within(open, depth.checked_sub(1)?)?.into_iter();
            Some(outer.filter_map(|(entry, whole)| Some((entry, part(whole)?))).collect())
        };
        match outline.word(open) {
            "#{" if at == seat.start + 2 => {
                let name = outline.key(seat.start)?;
                inner(&|map| map.keys().iter().find(|key| key.name == name).map(|key| key.kind))
            }
            _ if at != seat.start => None,
            "(" => {
                let call = self.call(open.checked_sub(1)?)?;
                let typed = |entry| Some((entry, call.parameter(entry, seat.index)?.kind));
                let forms = self.best_typed(&call, self.forms(&call));
                Some(forms.into_iter().filter_map(typed).collect())
            }
            "[" if outline.is_postfix(open) => {
                let members = catalogue().members(self.value_at(open - 1)?.kind);
                let indices = members.filter(|entry| entry.kind == Kind::Index);
                Some(indices.filter_map(|e| Some((e, e.parameters.first()?.kind))).collect())
            }
            "[" => inner(&Type::item),
            _ => None,
        }
    }
}
