//! The tree as the workbench sees it: statements, the prose between them, and what they call.

use std::ops::Range;

use super::edits::Edits;
use super::lexer::LINE_ENDS;
use super::node::Node;
use super::spelling::{read_declarations, spell_out};
use super::tree::{NodeId, Reading, Syntax, Tree};

/// The functions whose work is what they print.
const WITHOUT_VALUE: [&str; 4] = ["print", "show", "help", "assert_close"];

/// A statement outside any block.
#[derive(Clone, Debug, PartialEq)]
pub struct Statement<'t> {
    pub node: NodeId,
    /// Without its semicolon.
    pub span: Range<usize>,
    /// The byte after its semicolon, or else after its span.
    pub end: usize,
    pub kind: StatementKind<'t>,
    pub has_semicolon: bool,
    /// It ends with a block, and needs no semicolon.
    pub is_block: bool,
    /// It is the last of a part that runs by itself. A value that it gives is shown, as `ans`.
    pub ends_part: bool,
    /// It mentions `ans` or `_`.
    pub uses_answer: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StatementKind<'t> {
    /// Also `const`, `export let`, and `x = 3` for a new name.
    Let(&'t str),
    /// With the name, if a variable as a whole is assigned to.
    Assignment(Option<&'t str>),
    /// `f(x) = …`
    Definition(&'t str),
    Function {
        name: &'t str,
        arity: usize,
    },
    Import,
    /// It may give a value.
    Value,
    /// It gives none: a loop, a `try`, a call of `show`.
    Effect,
}

impl Tree<'_> {
    pub fn statements(&self) -> Vec<Statement<'_>> {
        let nodes: Vec<_> = self.outermost().collect();
        let ends_part = |index: usize| {
            nodes.get(index + 1).is_none_or(|next| self.starts_part(nodes[index], *next))
        };
        (0..nodes.len()).map(|index| statement(nodes[index], ends_part(index))).collect()
    }

    fn outermost(&self) -> impl Iterator<Item = Node<'_>> {
        self.root().children().filter(|node| !node.tokens().is_empty())
    }

    /// A block on the line after a finished statement runs with that one.
    fn starts_part(&self, before: Node, node: Node) -> bool {
        let is_finished = before.ends_with_its_block() || before.separator().is_some();
        let between = &self.text[before.span().end..node.span().start];
        self.reading != Reading::Whole
            && between.contains(LINE_ENDS)
            && !(is_finished && node.is(Syntax::Block))
    }

    /// The bytes of the parts that run one after the other. Together they are the whole text.
    pub(super) fn parts(&self) -> Vec<Range<usize>> {
        let pairs = self.outermost().zip(self.outermost().skip(1));
        let cuts = pairs.filter(|(before, node)| self.starts_part(*before, *node));
        let mut parts = Vec::new();
        let mut start = 0;
        for end in cuts.map(|(_, node)| node.span().start).chain([self.text.len()]) {
            parts.push(start..end);
            start = end;
        }
        parts
    }

    /// A statement as a script file has it, without its semicolon.
    pub fn script_code(&self, statement: &Statement) -> String {
        let node = self.node(statement.node);
        let read = read_declarations(node);
        let mut edits = Edits::default();
        node.descendants().for_each(|inner| spell_out(inner, &read, &mut edits));
        edits.apply(self.text, &[node.span()]).into_iter().map(|edited| edited.text).collect()
    }

    /// The comments that start in the first column and lie in no statement.
    pub fn margin_comments(&self) -> Vec<Range<usize>> {
        let spans: Vec<_> = self.outermost().map(Node::span).collect();
        let is_prose = |comment: &Range<usize>| {
            let next = spans.get(spans.partition_point(|span| span.end <= comment.start));
            (comment.start == 0 || self.text[..comment.start].ends_with(LINE_ENDS))
                && next.is_none_or(|span| span.start >= comment.end)
                && !self.text[comment.clone()].starts_with("#!")
        };
        self.comments.iter().map(|comment| comment.span.clone()).filter(is_prose).collect()
    }

    /// The calls of the function or the method of this name.
    pub fn calls<'t>(&'t self, name: &'t str) -> impl Iterator<Item = Node<'t>> {
        self.nodes().filter(move |node| match node.syntax() {
            Syntax::Call | Syntax::CallInScope => node.child(0).text() == name,
            Syntax::Method => node.child(1).text() == name,
            _ => false,
        })
    }

    /// What each `import` names.
    pub fn imports(&self) -> impl Iterator<Item = Node<'_>> {
        self.all(Syntax::Import).map(|import| import.child(0))
    }

    /// The names of the parameters, when the text alone gives them all.
    pub fn params(&self) -> Option<Vec<&str>> {
        if self.imports().next().is_some() {
            return None;
        }
        let names = self.calls("param").map(|call| match call.syntax() {
            Syntax::Method => call.child(0).literal(),
            _ => call.arguments().next()?.literal(),
        });
        names.collect()
    }
}

fn statement(node: Node, ends_part: bool) -> Statement {
    let semicolon = node.separator().filter(|span| &node.tree.text[span.clone()] == ";");
    let is_answer = |name: Node| {
        matches!(name.syntax(), Syntax::Name | Syntax::Callee | Syntax::Answer)
            && matches!(name.text(), "ans" | "_")
    };
    Statement {
        node: node.id,
        span: node.span(),
        has_semicolon: semicolon.is_some(),
        end: semicolon.unwrap_or(node.span()).end,
        kind: kind_of(node),
        is_block: node.ends_with_its_block(),
        ends_part,
        uses_answer: node.descendants().any(is_answer),
    }
}

fn kind_of(node: Node) -> StatementKind {
    let first = node.child(0);
    match node.syntax() {
        Syntax::Let => StatementKind::Let(first.text()),
        Syntax::Export if first.is(Syntax::Let) => kind_of(first),
        Syntax::Assignment => {
            StatementKind::Assignment(first.is(Syntax::Name).then(|| first.text()))
        }
        Syntax::Definition => StatementKind::Definition(first.text()),
        Syntax::Function => {
            StatementKind::Function { name: first.text(), arity: node.child(1).children().len() }
        }
        Syntax::Import => StatementKind::Import,
        Syntax::Call if WITHOUT_VALUE.contains(&first.text()) => StatementKind::Effect,
        Syntax::Export | Syntax::For | Syntax::While | Syntax::Try | Syntax::Help => {
            StatementKind::Effect
        }
        _ => StatementKind::Value,
    }
}
