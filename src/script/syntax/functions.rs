//! The functions that a call reaches before it reaches a variable of their name.

use std::collections::HashSet;

use super::surroundings::Surroundings;
use super::tree::{Syntax, Tree};
use crate::script::catalogue::catalogue;
use crate::script::{StandardFunction, standard_functions};

/// Those made with `fn`, each with its number of parameters.
pub struct Functions<'t>(HashSet<(&'t str, usize)>);

impl<'t> Functions<'t> {
    pub fn of(tree: &'t Tree, surroundings: &'t Surroundings) -> Self {
        let written = tree.all(Syntax::Function);
        let written = written.map(|node| (node.child(0).text(), node.child(1).children().len()));
        let earlier = surroundings.functions.iter().map(|(name, count)| (name.as_str(), *count));
        Self(written.chain(earlier).collect())
    }

    /// Whether one of this name takes so many arguments, of some type.
    pub fn take(&self, name: &str, count: usize) -> bool {
        self.0.contains(&(name, count)) || is_built_in(name, count)
    }

    /// Whether one of this name takes so many numbers.
    pub fn take_numbers(&self, name: &str, count: usize) -> bool {
        self.0.contains(&(name, count))
            || is_bound(name, count)
            || standard(name, count).any(|function| matches!(function.receiver, "number" | "any"))
    }
}

pub fn is_built_in(name: &str, count: usize) -> bool {
    is_bound(name, count) || standard(name, count).next().is_some()
}

fn is_bound(name: &str, count: usize) -> bool {
    catalogue().named(name).any(|entry| entry.receiver.is_none() && entry.arity().contains(&count))
}

fn standard(name: &str, count: usize) -> impl Iterator<Item = &'static StandardFunction> {
    standard_functions()
        .iter()
        .filter(move |f| f.name == name && f.arity == count && !f.is_property)
}
