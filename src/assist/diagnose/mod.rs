//! Problems that are certain without running the text. In doubt, nothing is said.

mod arguments;
mod names;
mod typing;

use std::ops::Range;

use super::Analysis;
use crate::report::Problem;
use crate::script::syntax::{self, Node, Remark};
use arguments::ArgumentChecker;
use names::NameChecker;
use typing::Typing;

/// Each costs a search for near names, and nobody reads more.
const MAX_DIAGNOSTICS: usize = 100;

#[derive(Clone, Debug, PartialEq)]
pub struct Diagnostic {
    pub span: Range<usize>,
    /// The cause, in one line.
    pub message: String,
    pub hints: Vec<String>,
    /// The text runs, but may not do what was meant.
    pub is_warning: bool,
}

impl Diagnostic {
    /// The first line is the cause and the others are hints.
    fn new(span: Range<usize>, text: &str) -> Self {
        let Problem { message, hints, .. } = Problem::new(text);
        Self { span, message, hints, is_warning: false }
    }

    fn of(remark: Remark) -> Self {
        Self { is_warning: remark.is_warning, ..Self::new(remark.span, &remark.text) }
    }
}

impl Analysis<'_> {
    /// In the order of the text. A syntax error comes alone, since it may cause all the others.
    ///
    /// With a cursor, nothing is said of what is still being typed there.
    pub fn diagnostics(&self, cursor: Option<usize>) -> Vec<Diagnostic> {
        let surroundings = self.known.surroundings();
        let typing = cursor.map(|cursor| Typing::new(self, cursor));
        let is_spared = |span: &Range<usize>| typing.as_ref().is_some_and(|t| t.spares(span));
        if let Some(error) = syntax::check(self.input, &surroundings)
            && !typing.as_ref().is_some_and(|typing| typing.may_mend(&error.span))
        {
            return vec![Diagnostic::of(error)];
        }
        let names = NameChecker::new(self);
        let arguments = ArgumentChecker::new(self, &is_spared);
        let check = |node: Node| match names.problem(node) {
            Some(text) => vec![Diagnostic::new(node.span(), &text)],
            None => arguments.problems(node),
        };
        let finished = self.tree.nodes().filter(|node| !is_spared(&node.span()));
        let warnings =
            self.tree.remarks(&surroundings).into_iter().filter(|remark| remark.is_warning);
        let warnings = warnings.filter(|remark| !is_spared(&remark.span)).map(Diagnostic::of);
        let mut found: Vec<_> =
            finished.flat_map(check).chain(warnings).take(MAX_DIAGNOSTICS).collect();
        found.sort_by_key(|diagnostic| diagnostic.span.start);
        found
    }
}
