//! The calls of `param` that a text shows.

use std::collections::HashMap;

use super::sheet::Sheet;
use crate::script::Input;
use crate::script::syntax::{Node, Syntax, Tree};

/// The parameter's name, if the node is such a call and spells that out.
pub fn declared_name(call: Node<'_>) -> Option<&str> {
    let is_param = call.is(Syntax::Call) && call.child(0).text() == "param";
    call.arguments().next().filter(|_| is_param)?.literal()
}

/// The names of a script's parameters, when its text alone gives them all.
pub fn written_params(input: &Input) -> Option<Vec<String>> {
    Some(Tree::of(input).params()?.into_iter().map(str::to_owned).collect())
}

/// The parameters that an input declares in other words than the last step to do so.
pub fn redeclared(input: &Input, sheet: &Sheet) -> Vec<String> {
    let mut new = declarations(input);
    if new.is_empty() {
        return Vec::new();
    }
    let steps = sheet.steps().iter().filter(|step| step.last_run.succeeded);
    let old: HashMap<_, _> = steps.flat_map(|step| declarations(&step.input)).collect();
    new.retain(|name, words| old.get(name).is_some_and(|old| old != words));
    new.into_keys().collect()
}

/// Each name, with the words of its call.
fn declarations(input: &Input) -> HashMap<String, String> {
    if !input.text.contains("param") {
        return HashMap::new();
    }
    let tree = Tree::of(input);
    let named = tree.calls("param").filter_map(|call| Some((declared_name(call)?, call)));
    named.map(|(name, call)| (name.to_owned(), call.words().collect())).collect()
}
