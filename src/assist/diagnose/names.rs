//! Variables, functions, members and modules that do not exist, and wrong numbers of arguments.

use std::collections::HashSet;

use crate::assist::Analysis;
use crate::assist::calls::{WrittenCall, standard_namesakes};
use crate::assist::values::Inferred;
use crate::script::advice::{self, Mention};
use crate::script::catalogue::{Entry, Kind, catalogue};
use crate::script::syntax::{Node, Syntax};
use crate::script::{Constant, did_you_mean};

pub struct NameChecker<'s, 'a> {
    analysis: &'s Analysis<'a>,
    /// Names that may be keys of maps, where a closure makes a method of them.
    keys: HashSet<&'s str>,
    /// Whether imports or the session could bring in methods that the text does not show.
    has_unseen_methods: bool,
    /// Whether the text tests what is defined, or lends its variables to a `fn` with `f!()`.
    has_dynamic_names: bool,
}

impl<'s, 'a> NameChecker<'s, 'a> {
    pub fn new(analysis: &'s Analysis<'a>) -> Self {
        let Analysis { tree, known, .. } = analysis;
        let key = |node: Node<'s>| match node.syntax() {
            Syntax::Member if node.call().is_none() => Some(node.text()),
            _ => node.key().or(node.literal()),
        };
        let has = |syntax| tree.all(syntax).next().is_some();
        let may_hold_maps = |kind| matches!(kind, "map" | "array" | "function");
        Self {
            analysis,
            keys: tree.nodes().filter_map(key).collect(),
            has_unseen_methods: has(Syntax::Import)
                || has(Syntax::Path)
                || !(known.functions.is_empty() && known.modules.is_empty())
                || known.variables.iter().any(|variable| may_hold_maps(variable.kind)),
            has_dynamic_names: has(Syntax::CallInScope)
                || tree.all(Syntax::Callee).any(|callee| callee.text().starts_with("is_def_")),
        }
    }

    pub fn problem(&self, leaf: Node) -> Option<String> {
        let call = || self.analysis.call(leaf.call()?);
        match leaf.syntax() {
            Syntax::Member if leaf.call().is_none() => self.property(leaf),
            Syntax::Module => self.module(leaf),
            Syntax::Imported => self.imported(&call()?),
            Syntax::Text => self.analysis.import(leaf)?.err(),
            _ if self.has_dynamic_names => None,
            Syntax::Name | Syntax::Answer => self.variable(leaf),
            Syntax::Callee | Syntax::Member => self.call(&call()?),
            _ => None,
        }
    }

    fn variable(&self, leaf: Node) -> Option<String> {
        let analysis = self.analysis;
        let name = if leaf.is(Syntax::Answer) { "ans" } else { leaf.text() };
        let follows_line = || analysis.tree.text()[..leaf.span().start].contains(['\n', '\r']);
        let is_defined = leaf.declaration().is_some()
            || (leaf.is_variable() && (name != "ans" || follows_line()))
            || analysis.session_variable(leaf).is_some()
            || Constant::named(name).is_some()
            || !analysis.user_functions(leaf).is_empty();
        (!is_defined).then(|| advice::unknown_variable(name, &self.mention(leaf)))
    }

    fn call(&self, call: &WrittenCall) -> Option<String> {
        let owner = call.first.filter(|first| call.is_method && first.is_certain);
        let owner = owner.filter(|owner| is_described(*owner));
        let may_be_map = call.is_method && owner.is_none_or(|owner| owner.kind == "map");
        let may_be_own = may_be_map && (self.has_unseen_methods || self.keys.contains(call.name));
        if may_be_own || self.can_be_called(call, owner) {
            return None;
        } else if self.may_be_closure(call.at) {
            return self.closure(call);
        }
        let receiver = call.is_method.then(|| owner.map_or("any", |owner| owner.kind));
        Some(advice::unknown_call(
            call.name,
            receiver,
            call.arguments.len(),
            &self.mention(call.at),
        ))
    }

    fn may_be_closure(&self, callee: Node) -> bool {
        let value = self.analysis.variable(callee).filter(|value| value.is_certain);
        callee.is_variable() && value.is_none_or(|value| value.kind == "function")
    }

    fn closure(&self, call: &WrittenCall) -> Option<String> {
        // One of the session's may be a built-in function, whose parameters are not known.
        let is_as_declared = call.at.declaration().and(self.analysis.variable(call.at))?.is_certain;
        let head = self.analysis.closure(call.at).filter(|_| is_as_declared)?.head;
        let given = call.arguments.len();
        let fits =
            given == head.parameters.len() || (!call.is_closed && given < head.parameters.len());
        (!fits).then(|| advice::wrong_count(call.name, given, &[head.usage()]))
    }

    fn can_be_called(&self, call: &WrittenCall, owner: Option<Inferred>) -> bool {
        let given = call.arguments.len();
        let takes = |count: usize| count == given || (!call.is_closed && count > given);
        let suits = |entry: &Entry| {
            let is_member = entry.receiver.is_none() || owner.is_none_or(|v| v.may_have(entry));
            entry.is_called() && is_member && call.has_count_for(entry)
        };
        let mut standard = standard_namesakes(call.name, owner).filter(|f| !f.is_property);
        matches!(call.name, "call" | "curry")
            || catalogue().named(call.name).any(suits)
            || standard.any(|f| f.arity.checked_sub(call.is_method.into()).is_some_and(takes))
            || self.analysis.user_functions(call.at).iter().any(|f| takes(f.head.parameters.len()))
    }

    fn property(&self, at: Node) -> Option<String> {
        let analysis = self.analysis;
        let name = at.text();
        let owner =
            analysis.receiver(at).filter(|owner| owner.is_certain && is_described(*owner))?;
        // Rhai takes `t.name` as `t["name"]` where there is no such property.
        let has_keys = owner.kind == "map"
            || catalogue().members(owner.kind).any(|entry| entry.kind == Kind::Index);
        let exists = analysis.properties(at).next().is_some()
            || standard_namesakes(name, Some(owner)).any(|function| function.is_property);
        (!has_keys && !exists).then(|| advice::missing_property(name, owner.kind))
    }

    fn module(&self, at: Node) -> Option<String> {
        let name = at.text();
        // A script's functions may use the imports of whoever calls them.
        let may_exist = name == "global"
            || at.position() > 0
            || at.is_in_function()
            || self.analysis.imports.contains_key(name)
            || self.analysis.known.modules.contains_key(name);
        (!may_exist).then(|| advice::unknown_module(name))
    }

    fn imported(&self, call: &WrittenCall) -> Option<String> {
        let (module, name) = (self.analysis.module_before(call.at)?, call.name);
        let (named, given) = (module.named(name), call.arguments.len());
        if named.is_empty() {
            let alias = call.at.parent()?.child(0).text();
            let near = did_you_mean(name, module.functions.iter().map(|f| f.head.name.as_str()));
            return Some(format!(
                "the module '{alias}' has no function '{name}'\n{}",
                near.unwrap_or_default()
            ));
        }
        let fits = !call.is_closed || named.iter().any(|f| f.head.parameters.len() == given);
        let forms: Vec<_> = named.iter().map(|function| function.head.usage()).collect();
        (!fits).then(|| advice::wrong_count(name, given, &forms))
    }

    fn mention<'t>(&'t self, leaf: Node<'t>) -> Mention<'t> {
        let Analysis { tree, known, functions, .. } = self.analysis;
        let outer =
            tree.root().children().filter(|node| leaf.is_in_function() && node.is(Syntax::Let));
        let own = leaf.visible().chain(outer.map(|node| node.child(0))).map(Node::text);
        let functions = functions.values().flatten().map(|function| &function.head);
        Mention {
            node: leaf,
            variables: own.chain(known.variables.iter().map(|v| v.name.as_str())).collect(),
            functions: functions.chain(&known.functions).cloned().collect(),
        }
    }
}

/// Whether all that such a value has is on record.
fn is_described(value: Inferred) -> bool {
    matches!(value.kind, "number" | "quantity" | "text" | "array" | "map")
        || catalogue().object_names().any(|name| name == value.kind)
}
