//! Which function a call means, and what it expects of each argument.

use super::Analysis;
use super::functions::Function;
use super::values::Inferred;
use crate::script::catalogue::{Entry, Kind, Parameter, Type, all_entries, catalogue};
use crate::script::syntax::{Node, Syntax};
use crate::script::{StandardFunction, UserFunction, standard_functions};

/// No signature nests arrays and maps deeper.
const MAX_TYPE_DEPTH: usize = 4;

pub struct WrittenCall<'a> {
    pub name: &'a str,
    /// The leaf of the name.
    pub at: Node<'a>,
    pub is_method: bool,
    /// The value before the dot, or else the first argument: Rhai makes no difference.
    pub first: Option<Inferred>,
    pub arguments: Vec<Node<'a>>,
    pub is_closed: bool,
}

impl WrittenCall<'_> {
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
pub fn standard_namesakes(
    name: &str,
    first: Option<Inferred>,
) -> impl Iterator<Item = &'static StandardFunction> {
    let kind = first.map(|value| if value.is_numeric() { "number" } else { value.kind });
    let sorted = standard_functions();
    let from_name = &sorted[sorted.partition_point(|function| function.name.as_str() < name)..];
    let named = from_name.iter().take_while(move |function| function.name == name);
    named.filter(move |f| kind.is_none_or(|kind| f.receiver == "any" || f.receiver == kind))
}

impl Analysis<'_> {
    /// The call of a function or a method that this node is.
    pub(super) fn call<'t>(&self, node: Node<'t>) -> Option<WrittenCall<'t>> {
        let at = match (node.syntax(), node.child(0)) {
            (Syntax::Method, _) => node.child(1),
            (Syntax::Call, callee) if callee.is(Syntax::Callee) => callee,
            (Syntax::Call, path) if path.is(Syntax::Path) => path.children().next_back()?,
            _ => return None,
        };
        let is_method = node.is(Syntax::Method);
        let arguments: Vec<_> = node.arguments().collect();
        let first = if is_method { Some(node.child(0)) } else { arguments.first().copied() };
        let first = first.and_then(|first| self.value(first));
        let is_closed = node.argument_list()?.is_closed();
        Some(WrittenCall { name: at.text(), at, is_method, first, arguments, is_closed })
    }

    /// The closure that a name means, if its declaration or the session shows it.
    pub(super) fn closure(&self, name: Node) -> Option<Function> {
        let Some(declaration) = name.declaration() else {
            let held = self.session_variable(name).filter(|held| held.kind == "function")?;
            let head = UserFunction { name: held.name.clone(), parameters: held.keys.clone() };
            return Some(Function::earlier(&head));
        };
        Function::declared(&self.tree, declaration)
    }

    /// The user's functions that this leaf names.
    pub(super) fn user_functions(&self, at: Node) -> Vec<Function> {
        let name = at.text();
        if at.is(Syntax::Imported) {
            return self.module_before(at).map_or_else(Vec::new, |module| module.named(name));
        }
        let mut found = self.functions.get(name).cloned().unwrap_or_default();
        for head in self.known.functions.iter().filter(|function| function.name == name) {
            if found.iter().all(|newer| newer.head.parameters.len() != head.parameters.len()) {
                found.push(Function::earlier(head));
            }
        }
        found
    }

    /// The entries that a call could mean, whatever its further arguments; those that are called
    /// as they are declared come first.
    pub(super) fn forms(&self, call: &WrittenCall) -> Vec<&'static Entry> {
        if call.at.is(Syntax::Imported) {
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
    pub(super) fn usual_forms(&self, call: &WrittenCall) -> Vec<&'static Entry> {
        let mut forms = self.forms(call);
        forms.retain(|entry| entry.receiver.is_none() || !call.at.holds_function());
        let is_method = forms.first().map(|entry| entry.receiver.is_some());
        forms.retain(|entry| Some(entry.receiver.is_some()) == is_method);
        forms
    }

    /// The arguments that seem to be of the wrong type.
    pub(super) fn misfits(&self, call: &WrittenCall, entry: &Entry) -> Vec<Inferred> {
        let misfit = |(index, argument): (usize, &Node)| {
            let wanted = call.parameter(entry, index)?.kind;
            self.value(*argument).filter(|value| !wanted.accepts(value.kind))
        };
        call.arguments.iter().enumerate().filter_map(misfit).collect()
    }

    /// How well the types fit: at all, and without taking an array item by item.
    pub(super) fn fit(&self, call: &WrittenCall, entry: &Entry) -> (bool, bool) {
        let is_spread = |(index, argument): (usize, &Node)| {
            self.value(*argument).is_some_and(|value| value.kind == "array")
                && call.parameter(entry, index).is_some_and(|wanted| wanted.kind.is_mapped())
        };
        let fits = self.misfits(call, entry).is_empty();
        (fits, fits && !call.arguments.iter().enumerate().any(is_spread))
    }

    /// The forms that fit the types of the arguments best.
    fn best_typed(
        &self,
        call: &WrittenCall,
        mut forms: Vec<&'static Entry>,
    ) -> Vec<&'static Entry> {
        let best = forms.iter().map(|entry| self.fit(call, entry)).max();
        forms.retain(|entry| Some(self.fit(call, entry)) == best);
        forms
    }

    /// The forms that fit the number of arguments, and if possible their types.
    pub(super) fn fitting_forms(&self, call: &WrittenCall) -> Vec<&'static Entry> {
        let mut forms = self.forms(call);
        forms.retain(|entry| call.has_count_for(entry));
        self.best_typed(call, forms)
    }

    /// Whether the call can only mean something in the catalogue.
    pub(super) fn is_bound(&self, call: &WrittenCall) -> bool {
        let is_known = |first: Inferred| first.is_certain && first.kind != "map";
        (!call.is_method || call.first.is_some_and(is_known))
            && !call.at.holds_function()
            && self.user_functions(call.at).is_empty()
            && standard_namesakes(call.name, call.first.filter(|v| v.is_certain)).next().is_none()
    }

    pub(super) fn result(&self, call: &WrittenCall) -> Option<Inferred> {
        let forms = self.fitting_forms(call);
        let likeliest = forms.first()?;
        let agrees = |entry: &&Entry| entry.returns.kind() == likeliest.returns.kind();
        let is_overridden = |f: &Function| f.head.parameters.len() == call.arguments.len();
        let is_anyones = call.is_method && call.first.is_none() && !forms.iter().all(agrees);
        if is_anyones
            || call.at.holds_function()
            || self.user_functions(call.at).iter().any(is_overridden)
        {
            return None;
        } else if likeliest.kind == Kind::Function && likeliest.returns.has("any") {
            // As `param` gives its default.
            return Some(self.value(*call.arguments.last()?)?.certain_if(false));
        }
        let is_ruled_out = |entry: &Entry| {
            !call.has_count_for(entry) || self.misfits(call, entry).iter().any(|v| v.is_certain)
        };
        let has_no_rival =
            self.forms(call).iter().all(|entry| agrees(entry) || is_ruled_out(entry));
        let single = Inferred::declared(likeliest.returns)?;
        let value = self.over_arrays(call, likeliest, single);
        Some(value.certain_if(has_no_rival && self.is_bound(call)))
    }

    /// An array in place of one number gives an array of results.
    fn over_arrays(&self, call: &WrittenCall, entry: &Entry, single: Inferred) -> Inferred {
        let is_mapped = |index| call.parameter(entry, index).is_some_and(|p| p.kind.is_mapped());
        let arguments = call.arguments.iter().enumerate().filter(|(index, _)| is_mapped(*index));
        let mut given: Vec<_> = arguments.map(|(_, argument)| self.value(*argument)).collect();
        let takes_first = call.is_method && entry.receiver.is_none();
        if entry.belongs_to("number")
            || (takes_first && entry.parameters.first().is_some_and(|p| p.kind.is_mapped()))
        {
            given.push(call.first);
        }
        match given.iter().find(|value| value.is_some_and(|value| value.kind == "array")) {
            Some(array) => single.mapped_over(*array),
            None => given.into_iter().fold(single, Inferred::mapped_over),
        }
    }

    /// The properties and units that this member could be.
    pub(super) fn properties<'t>(
        &self,
        member: Node<'t>,
    ) -> impl Iterator<Item = &'static Entry> + use<'t> {
        let name = member.text();
        let owner = self.receiver(member);
        all_entries().filter(move |entry| {
            entry.name == name && !entry.is_called() && owner.is_none_or(|v| v.may_have(entry))
        })
    }

    /// The types that this value may have, with the entries that say so.
    pub(super) fn expected(&self, value: Node) -> Vec<(&'static Entry, Type)> {
        self.expected_within(value, MAX_TYPE_DEPTH).unwrap_or_default()
    }

    fn expected_within(&self, value: Node, depth: usize) -> Option<Vec<(&'static Entry, Type)>> {
        let parent = value.parent()?;
        let inner = |whole: Node, part: &dyn Fn(Type) -> Option<Type>| {
            let outer = self.expected_within(whole, depth.checked_sub(1)?)?.into_iter();
            Some(outer.filter_map(|(entry, kind)| Some((entry, part(kind)?))).collect())
        };
        match (parent.syntax(), value.position()) {
            (Syntax::Pair, 1) => {
                let name = parent.child(0).key()?;
                let of_key = |map: Type| Some(map.keys().iter().find(|key| key.name == name)?.kind);
                inner(parent.parent()?, &of_key)
            }
            (Syntax::Arguments, index) => {
                let call = self.call(parent.parent()?)?;
                let typed = |entry| Some((entry, call.parameter(entry, index)?.kind));
                let forms = self.best_typed(&call, self.forms(&call));
                Some(forms.into_iter().filter_map(typed).collect())
            }
            (Syntax::Index, 1) => {
                let members = catalogue().members(self.value(parent.child(0))?.kind);
                let indices = members.filter(|entry| entry.kind == Kind::Index);
                Some(indices.filter_map(|e| Some((e, e.parameters.first()?.kind))).collect())
            }
            (Syntax::Array, _) => inner(parent, &Type::item),
            _ => None,
        }
    }
}
