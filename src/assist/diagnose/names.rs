//! Variables, functions, members and modules that do not exist, and wrong numbers of arguments.

use std::collections::HashSet;

use crate::assist::Analysis;
use crate::assist::calls::{Call, standard_namesakes};
use crate::assist::scopes::Use;
use crate::assist::values::Value;
use crate::script::advice::{self, Mention};
use crate::script::catalogue::{Entry, Kind, catalogue};
use crate::script::{Constant, did_you_mean};

pub struct Checker<'s, 'a> {
    analysis: &'s Analysis<'a>,
    /// Names that may be keys of maps, where a closure makes a method of them.
    keys: HashSet<&'a str>,
    /// Whether imports or the session could bring in methods that the text does not show.
    has_unseen_methods: bool,
    /// Whether the text tests what is defined, or lends its variables to a `fn` with `f!()`.
    has_dynamic_names: bool,
}

impl<'s, 'a> Checker<'s, 'a> {
    pub fn new(analysis: &'s Analysis<'a>) -> Self {
        let (outline, known) = (&analysis.outline, analysis.known);
        let tokens = || 0..outline.tokens.len();
        let may_be_key = |at: &usize| {
            matches!(analysis.scopes.usage(*at), Use::Key | Use::Property | Use::Other)
        };
        let may_hold_maps = |kind| matches!(kind, "map" | "array" | "function");
        Self {
            analysis,
            keys: tokens().filter(may_be_key).filter_map(|at| outline.key(at)).collect(),
            has_unseen_methods: tokens().any(|at| matches!(outline.word(at), "import" | "::"))
                || !(known.functions.is_empty() && known.modules.is_empty())
                || known.variables.iter().any(|variable| may_hold_maps(variable.kind)),
            has_dynamic_names: tokens().any(|at| {
                outline.word(at).starts_with("is_def_")
                    || (outline.is_name(at)
                        && outline.word(at + 1) == "!"
                        && outline.word(at + 2) == "(")
            }),
        }
    }

    pub fn problem(&self, at: usize) -> Option<String> {
        match self.analysis.scopes.usage(at) {
            Use::Variable if !self.has_dynamic_names => self.variable(at),
            Use::Function | Use::Method if !self.has_dynamic_names => {
                self.call(&self.analysis.call(at)?)
            }
            Use::Property => self.property(at),
            Use::Module => self.module(at),
            Use::Imported => self.imported(&self.analysis.call(at)?),
            Use::Other => self.analysis.import(at)?.err(),
            _ => None,
        }
    }

    fn variable(&self, at: usize) -> Option<String> {
        let (analysis, name) = (self.analysis, self.analysis.outline.word(at));
        let is_last_value = || name == "ans" && analysis.input.file.is_none() && at > 0;
        let is_defined = analysis.scopes.referent(at).is_some()
            || analysis.session_variable(at).is_some()
            || Constant::named(name).is_some()
            || !analysis.user_functions(at).is_empty()
            || (is_last_value() && analysis.outline.text.contains('\n'));
        (!is_defined).then(|| advice::unknown_variable(name, &self.mention(at)))
    }

    fn call(&self, call: &Call) -> Option<String> {
        let owner = call.first.filter(|first| call.is_method && first.is_certain);
        let owner = owner.filter(|owner| is_described(*owner));
        let may_be_map = call.is_method && owner.is_none_or(|owner| owner.kind == "map");
        let may_be_own = may_be_map && (self.has_unseen_methods || self.keys.contains(call.name));
        if may_be_own || self.can_be_called(call, owner) {
            return None;
        }
        let receiver = call.is_method.then(|| owner.map_or("any", |owner| owner.kind));
        Some(advice::unknown_call(
            call.name,
            receiver,
            call.arguments.len(),
            &self.mention(call.at),
        ))
    }

    fn can_be_called(&self, call: &Call, owner: Option<Value>) -> bool {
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

    fn property(&self, at: usize) -> Option<String> {
        let (analysis, name) = (self.analysis, self.analysis.outline.word(at));
        let owner =
            analysis.receiver(at).filter(|owner| owner.is_certain && is_described(*owner))?;
        // Rhai takes `t.name` as `t["name"]` where there is no such property.
        let has_keys = owner.kind == "map"
            || catalogue().members(owner.kind).any(|entry| entry.kind == Kind::Index);
        let exists = analysis.properties(at).next().is_some()
            || standard_namesakes(name, Some(owner)).any(|function| function.is_property);
        (!has_keys && !exists).then(|| advice::missing_property(name, owner.kind))
    }

    fn module(&self, at: usize) -> Option<String> {
        let Analysis { outline, scopes, known, .. } = self.analysis;
        let name = outline.word(at);
        // A script's functions may use the imports of whoever calls them.
        let may_exist = name == "global"
            || scopes.is_in_function(at)
            || scopes.imports.contains_key(name)
            || known.modules.contains_key(name);
        (!may_exist).then(|| advice::unknown_module(name))
    }

    fn imported(&self, call: &Call) -> Option<String> {
        let (module, name) = (self.analysis.module_before(call.at)?, call.name);
        let (named, given) = (module.named(name), call.arguments.len());
        if named.is_empty() {
            let alias = self.analysis.outline.word(call.at - 2);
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

    fn mention(&self, at: usize) -> Mention<'_> {
        let Analysis { outline, scopes, known, .. } = self.analysis;
        let is_in_function = scopes.is_in_function(at);
        let is_outer = |index: &usize| {
            let token = scopes.bindings[*index].token;
            is_in_function && outline.seat(token).opener.is_none()
        };
        let outer = (0..scopes.bindings.len()).filter(is_outer);
        let bindings = scopes.visible(at).into_iter().chain(outer);
        let own = bindings.map(|index| outline.word(scopes.bindings[index].token));
        let functions = scopes.functions.values().flatten().map(|function| &function.head);
        Mention {
            tokens: &outline.tokens,
            index: at,
            variables: own.chain(known.variables.iter().map(|v| v.name.as_str())).collect(),
            functions: functions.chain(&known.functions).cloned().collect(),
            is_in_function,
        }
    }
}

/// Whether all that such a value has is on record.
fn is_described(value: Value) -> bool {
    matches!(value.kind, "number" | "quantity" | "text" | "array" | "map")
        || catalogue().object_names().any(|name| name == value.kind)
}
