//! In `xs.map(|x| x / xs[0])` Rhai locks `xs` against its own closure. A copy is not locked, and
//! will do when the method changes nothing.

use std::collections::HashMap;
use std::iter::successors;

use super::node::Node;
use super::tree::{Syntax, Tree};
use crate::script::catalogue::catalogue;

/// Rhai's methods that leave their receiver as it is, as all of the catalogue's do.
const READING_METHODS: [&str; 12] = [
    "map", "filter", "reduce", "some", "all", "find", "find_map", "index_of", "zip", "keys",
    "values", "extract",
];

/// Where the closures that mention each name start, in order.
pub struct Captures<'t>(HashMap<&'t str, Vec<usize>>);

impl<'t> Captures<'t> {
    pub fn of(tree: &'t Tree) -> Self {
        let mut captures: HashMap<_, Vec<_>> = HashMap::new();
        let mut around: Vec<usize> = Vec::new();
        for node in tree.nodes().rev() {
            while around.pop_if(|start| node.span().end <= *start).is_some() {}
            match (node.syntax(), around.last()) {
                (Syntax::Closure | Syntax::Definition, _) => around.push(node.span().start),
                (Syntax::Name, Some(start)) => {
                    captures.entry(node.text()).or_default().push(*start)
                }
                _ => {}
            }
        }
        captures.values_mut().for_each(|starts| starts.sort_unstable());
        Self(captures)
    }

    /// Whether a method of this variable may be given a closure that uses it.
    pub fn need_copy_of(&self, name: Node) -> bool {
        let closures = self.0.get(name.text()).map_or(&[][..], Vec::as_slice);
        let is_written_in = |arguments: Node| {
            let span = arguments.span();
            let first = closures.partition_point(|start| *start < span.start);
            closures.get(first).is_some_and(|start| *start < span.end)
        };
        // What a closure of an earlier input uses, the text does not show.
        let is_named = |argument: Node| {
            argument.holds_function() && (!closures.is_empty() || argument.declaration().is_none())
        };
        let methods = successors(name.next_link(), |link| link.next_link())
            .filter(|link| link.is(Syntax::Method));
        let mut reading = methods.take_while(|method| only_reads(method.child(1).text()));
        reading.any(|method| is_written_in(method.child(2)) || method.arguments().any(is_named))
    }
}

pub fn only_reads(method: &str) -> bool {
    READING_METHODS.contains(&method) || catalogue().named(method).next().is_some()
}
