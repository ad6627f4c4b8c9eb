//! The functions that a text makes with `fn`.

use std::collections::HashMap;
use std::ops::Range;

use crate::script::UserFunction;
use crate::script::syntax::{Node, Syntax, Tree};

#[derive(Clone)]
pub struct Function {
    pub head: UserFunction,
    /// The comment above it.
    pub summary: String,
    /// The bytes of its name.
    pub span: Option<Range<usize>>,
}

impl Function {
    /// One that the session holds.
    pub fn earlier(head: &UserFunction) -> Self {
        Self { head: head.clone(), summary: String::new(), span: None }
    }

    /// The closure that a variable is declared with.
    pub fn declared(tree: &Tree, name: Node) -> Option<Self> {
        Some(Self::written(tree, name, name.own_parameters()?))
    }

    fn written(tree: &Tree, name: Node, parameters: Node) -> Self {
        let parameters = parameters.children().map(|one| one.text().to_owned()).collect();
        let start = name.parent().unwrap_or(name).span().start;
        Self {
            head: UserFunction { name: name.text().to_owned(), parameters },
            summary: comment_above(&tree.text()[..start]),
            span: Some(name.span()),
        }
    }
}

/// By their names.
pub fn functions_of(tree: &Tree) -> HashMap<String, Vec<Function>> {
    let mut functions: HashMap<_, Vec<_>> = HashMap::new();
    for node in tree.all(Syntax::Function).filter(|node| node.child(0).is(Syntax::FunctionName)) {
        let function = Function::written(tree, node.child(0), node.child(1));
        functions.entry(function.head.name.clone()).or_default().push(function);
    }
    functions
}

/// The comment lines that this text ends with, as one line.
fn comment_above(before: &str) -> String {
    let Some(above) = before.trim_end_matches([' ', '\t']).strip_suffix('\n') else {
        return String::new();
    };
    let comments = above.rsplit('\n').map_while(|line| line.trim().strip_prefix("//"));
    let mut lines: Vec<_> = comments.map(|line| line.trim_start_matches('/').trim()).collect();
    lines.reverse();
    lines.join(" ")
}
