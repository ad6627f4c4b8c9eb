//! Which variable each name means. The reading of `5 kJ/n` and of `x = 3` depends on it.

use std::collections::HashMap;

use super::Parser;
use crate::script::syntax::tree::{Binding, NodeId, Syntax};

#[derive(Default)]
pub struct Scopes<'a> {
    declared: Vec<Declared<'a>>,
    /// The places in `declared` of each name.
    namesakes: HashMap<&'a str, Vec<usize>>,
    /// Those below lie outside the present `fn`.
    floor: usize,
}

struct Declared<'a> {
    name: &'a str,
    node: NodeId,
    content: Content,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Content {
    Any,
    Function,
    /// Seen from its own definition, where only a call means it.
    UnfinishedFunction,
}

impl Scopes<'_> {
    pub fn latest(&self) -> Option<NodeId> {
        self.declared[self.floor..].last().map(|declared| declared.node)
    }

    fn find(&self, name: &str, is_called: bool) -> Option<Binding> {
        let places = self.namesakes.get(name)?.iter().rev();
        let mut visible = places.take_while(|at| **at >= self.floor).map(|at| &self.declared[*at]);
        let found = visible.find(|one| is_called || one.content != Content::UnfinishedFunction)?;
        let holds_function = found.content != Content::Any;
        Some(Binding { declaration: Some(found.node), holds_function })
    }

    fn forget_after(&mut self, count: usize) {
        for declared in self.declared.drain(count..) {
            self.namesakes.get_mut(declared.name).map(Vec::pop);
        }
    }
}

impl Parser<'_, '_> {
    /// Brings a `Declaration` into scope.
    pub(super) fn declare(&mut self, node: NodeId, content: Content) {
        if !self.tree.node(node).is(Syntax::Declaration) {
            return;
        }
        let name = self.tree.text_of(self.tree.node(node).tokens());
        let data = &mut self.tree.nodes[node.index()];
        data.scope = self.scopes.latest();
        data.binding =
            Some(Binding { declaration: Some(node), holds_function: content != Content::Any });
        self.scopes.namesakes.entry(name).or_default().push(self.scopes.declared.len());
        self.scopes.declared.push(Declared { name, node, content });
    }

    pub(super) fn declare_all(&mut self, parameters: NodeId) {
        let names: Vec<_> = self.tree.node(parameters).children().map(|name| name.id).collect();
        for name in names {
            self.declare(name, Content::Any);
        }
    }

    /// Reads a rule whose declarations end with it.
    pub(super) fn scoped(&mut self, rule: impl FnOnce(&mut Self)) {
        let count = self.scopes.declared.len();
        rule(self);
        self.scopes.forget_after(count);
    }

    /// The same for a rule that sees no earlier ones.
    pub(super) fn walled(&mut self, rule: impl FnOnce(&mut Self)) {
        let outer = std::mem::replace(&mut self.scopes.floor, self.scopes.declared.len());
        self.scoped(rule);
        self.scopes.floor = outer;
    }

    pub(super) fn variable(&self, name: &str) -> Option<Binding> {
        self.binding(name, false)
    }

    fn binding(&self, name: &str, is_called: bool) -> Option<Binding> {
        let declared = self.scopes.find(name, is_called);
        if declared.is_some() || self.setting.is_in_function {
            return declared;
        }
        // Any typed line may set `ans`.
        let is_answer = self.is_typed && matches!(name, "ans" | "_");
        let name = if is_answer { "ans" } else { name };
        let held = self.surroundings.variables.get(name).copied();
        let holds_function = held.or(is_answer.then_some(false))?;
        Some(Binding { declaration: None, holds_function })
    }

    /// A leaf that may mean a variable.
    pub(super) fn mention(&mut self, syntax: Syntax) -> NodeId {
        let binding = self.binding(self.word(), syntax == Syntax::Callee);
        let node = self.leaf(syntax);
        self.tree.nodes[node.index()].binding = binding;
        node
    }
}
