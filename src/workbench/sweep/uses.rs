//! What a statement reads and what it may change, as far as its text tells. It errs towards more.

use std::collections::BTreeSet;
use std::path::Path;

use crate::script::syntax::{Node, Syntax, Tree};
use crate::script::{Input, find_import};
use crate::workbench::declarations::declared_name;

/// Stands for the species that names find, which `load_species` changes.
const LIBRARY: &str = "the library";
/// The functions of Rhai's library that change their first argument.
const CHANGERS: [&str; 32] = [
    "append",
    "chop",
    "clear",
    "crop",
    "dedup",
    "drain",
    "fill_with",
    "insert",
    "make_lower",
    "make_upper",
    "mixin",
    "pad",
    "pop",
    "push",
    "remove",
    "replace",
    "retain",
    "reverse",
    "set",
    "set_bit",
    "set_bits",
    "set_tag",
    "shift",
    "sort",
    "sort_by",
    "sort_desc",
    "splice",
    "split",
    "take",
    "trim",
    "truncate",
    "for_each",
];
/// With these, the text does not tell what is used, or whether the statements below run at all.
const OPAQUE: [&str; 5] = ["Fn", "exit", "global", "is_def_fn", "is_def_var"];

#[derive(Clone, Default)]
pub struct Uses {
    pub reads: BTreeSet<String>,
    pub changes: BTreeSet<String>,
    /// It may declare a parameter that is swept.
    pub varies: bool,
    /// It has a function that changes what it is called on.
    pub has_this: bool,
    pub is_opaque: bool,
}

/// What a statement's uses are judged by.
pub struct Scene<'a> {
    pub swept: &'a [&'a str],
    pub input: &'a Input,
    pub scripts: Option<&'a Path>,
}

impl Uses {
    pub fn add(&mut self, other: &Self) {
        self.reads.extend(other.reads.iter().cloned());
        self.changes.extend(other.changes.iter().cloned());
        self.varies |= other.varies;
        self.has_this |= other.has_this;
        self.is_opaque |= other.is_opaque;
    }

    /// Of `whole` and all in it. The variables that it declares for itself are left out.
    pub fn of(whole: Node, scene: &Scene) -> Self {
        let mut uses = Self::default();
        let span = whole.span();
        let is_outer =
            |name: &Node| name.declaration().is_none_or(|at| !span.contains(&at.span().start));
        for node in whole.descendants() {
            uses.changes.extend(changed(node).filter(is_outer).map(|name| name.text().to_owned()));
            match node.syntax() {
                Syntax::Name | Syntax::Callee if !is_outer(&node) => {}
                Syntax::Name | Syntax::Callee | Syntax::Member | Syntax::Module => {
                    uses.read(node.text())
                }
                // Another input may have made a variable of one of these words.
                Syntax::Unit | Syntax::Species | Syntax::Equation => {
                    uses.reads.extend(node.words().map(str::to_owned));
                    uses.reads.extend((!node.is(Syntax::Unit)).then(|| LIBRARY.to_owned()));
                }
                Syntax::Call | Syntax::Method => uses.call(node, scene),
                Syntax::Import => uses.import(node, scene),
                Syntax::Keyword => uses.has_this |= node.text() == "this",
                Syntax::Jump => uses.is_opaque |= ends_the_script(node),
                Syntax::CallInScope | Syntax::Broken => uses.is_opaque = true,
                _ => {}
            }
        }
        uses
    }

    fn read(&mut self, name: &str) {
        self.is_opaque |= OPAQUE.contains(&name);
        self.changes.extend((name == "load_species").then(|| LIBRARY.to_owned()));
        self.reads.insert(name.to_owned());
    }

    fn call(&mut self, call: Node, scene: &Scene) {
        match callee(call) {
            "param" => {
                self.varies |= declared_name(call).is_none_or(|name| scene.swept.contains(&name))
            }
            "qty" => {}
            _ => _ = self.reads.insert(LIBRARY.to_owned()),
        }
    }

    fn import(&mut self, import: Node, scene: &Scene) {
        let beside = |file: &str| scene.input.folder.join(file);
        let name = import.child(0).literal();
        let module = name.and_then(|name| find_import(name, beside, scene.scripts).ok());
        let is_fixed = module.as_ref().is_some_and(|module| {
            let names = Tree::of(module)
                .params()
                .map(|names| names.iter().any(|n| scene.swept.contains(n)));
            names == Some(false)
        });
        self.varies |= !is_fixed;
        self.reads.insert(LIBRARY.to_owned());
        if module
            .is_none_or(|module| ["load_species", "import"].iter().any(|w| module.text.contains(w)))
        {
            self.changes.insert(LIBRARY.to_owned());
        }
    }
}

fn callee(call: Node<'_>) -> &str {
    call.child(usize::from(call.is(Syntax::Method))).text()
}

fn ends_the_script(jump: Node) -> bool {
    let is_function = |node: Node| {
        matches!(node.syntax(), Syntax::Function | Syntax::Closure | Syntax::Definition)
    };
    jump.text().starts_with("return") && !jump.ancestors().any(is_function)
}

/// The variable that an assignment or a call changes, wholly or in part.
fn changed(node: Node) -> Option<Node> {
    let mut target = match node.syntax() {
        Syntax::Assignment => node.child(0),
        Syntax::Method if CHANGERS.contains(&callee(node)) => node.child(0),
        Syntax::Call if CHANGERS.contains(&callee(node)) => node.arguments().next()?,
        _ => return None,
    };
    while matches!(target.syntax(), Syntax::Property | Syntax::Index | Syntax::Group) {
        target = target.children().next()?;
    }
    target.is(Syntax::Name).then_some(target)
}
