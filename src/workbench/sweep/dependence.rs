//! Parts a sheet into what can run once, ahead of a sweep, and what must run for each case.
//!
//! A statement stays behind if it may declare a swept parameter, if it uses what one that stays
//! behind changes, or if it changes what such a one uses.

use std::collections::{BTreeSet, HashMap};
use std::ops::Range;
use std::path::Path;

use super::uses::{Scene, Uses};
use crate::script::Input;
use crate::script::syntax::{Node, Statement, StatementKind, Syntax, Tree};

const ANSWER: &str = "ans";

/// An input twice, each time with the statements of the other half blanked, so that lines stay.
pub struct Halves {
    pub fixed: Input,
    pub varying: Option<Input>,
}

#[derive(Default)]
struct Flow {
    /// What comes with a name that may hold a function.
    carried: HashMap<String, Uses>,
    /// Of all the statements that stay behind.
    behind: Uses,
    follows_answer: bool,
}

/// `earlier` have run already.
pub fn split(
    earlier: &[Input],
    inputs: &[Input],
    swept: &[&str],
    scripts: Option<&Path>,
) -> Vec<Halves> {
    let uses_answer = |input| Tree::of(input).statements().iter().any(|s| s.uses_answer);
    let mut flow = Flow { follows_answer: inputs.iter().any(uses_answer), ..Flow::default() };
    for input in earlier {
        flow.halves(&Scene { swept, input, scripts });
    }
    // A function reads `global::X` only in the run that declared it.
    let is_opaque = inputs.iter().any(|input| input.text.contains("global"));
    flow.behind = Uses { is_opaque, ..Uses::default() };
    inputs.iter().map(|input| flow.halves(&Scene { swept, input, scripts })).collect()
}

impl Flow {
    fn halves(&mut self, scene: &Scene) -> Halves {
        let tree = Tree::of(scene.input);
        let mut statements = tree.statements();
        // A function can be called above its definition.
        statements
            .sort_by_key(|statement| !matches!(statement.kind, StatementKind::Function { .. }));
        let mut fixed = Vec::new();
        let mut varying = Vec::new();
        for statement in &statements {
            let uses = self.uses(statement, tree.node(statement.node), scene);
            let stays_behind = uses.varies
                || uses.is_opaque
                || self.behind.is_opaque
                || !uses.reads.is_disjoint(&self.behind.changes)
                || !uses.changes.is_disjoint(&self.behind.changes)
                || !uses.changes.is_disjoint(&self.behind.reads);
            if stays_behind {
                self.behind.add(&uses);
            }
            if stays_behind { &mut varying } else { &mut fixed }
                .push(statement.span.start..statement.end);
        }
        Halves {
            varying: (!varying.is_empty()).then(|| blanked(scene.input, fixed)),
            fixed: blanked(scene.input, varying),
        }
    }

    /// With those of the functions that it may call.
    fn uses(&mut self, statement: &Statement, node: Node, scene: &Scene) -> Uses {
        let mut uses = Uses::of(node, scene);
        let declared = match statement.kind {
            StatementKind::Function { name, .. } => {
                self.carried.entry(name.to_owned()).or_default().add(&uses);
                return Uses { changes: [name.to_owned()].into(), ..Uses::default() };
            }
            StatementKind::Let(name) | StatementKind::Definition(name) => Some(name),
            StatementKind::Import => Some(node.child(1).text()),
            StatementKind::Value if self.follows_answer => Some(ANSWER),
            _ => None,
        };
        uses.reads.extend(statement.uses_answer.then(|| ANSWER.to_owned()));
        let mut passed_on = self.reached(&uses.reads);
        uses.add(&passed_on);
        if uses.has_this {
            uses.changes.extend(uses.reads.clone());
        }
        uses.changes.extend(declared.map(str::to_owned));
        for inner in node.descendants() {
            if matches!(inner.syntax(), Syntax::Closure | Syntax::Definition | Syntax::Import) {
                passed_on.add(&Uses::of(inner, scene));
            }
        }
        for name in &uses.changes {
            self.carried.entry(name.clone()).or_default().add(&passed_on);
        }
        uses
    }

    /// All that these names carry, and that the names in that carry.
    fn reached(&self, names: &BTreeSet<String>) -> Uses {
        let mut reached = Uses::default();
        let mut seen: BTreeSet<_> = names.iter().collect();
        let mut unfollowed: Vec<_> = names.iter().collect();
        while let Some(name) = unfollowed.pop() {
            if let Some(carried) = self.carried.get(name) {
                reached.add(carried);
                unfollowed.extend(carried.reads.iter().filter(|name| seen.insert(name)));
            }
        }
        reached
    }
}

fn blanked(input: &Input, mut spans: Vec<Range<usize>>) -> Input {
    spans.sort_by_key(|span| span.start);
    let mut text = String::new();
    let mut end = 0;
    for span in spans {
        text += &input.text[end..span.start];
        end = span.end;
        text.extend(input.text[span].chars().map(|c| if c == '\n' { c } else { ' ' }));
    }
    Input { text: (text + &input.text[end..]).into(), ..input.clone() }
}
