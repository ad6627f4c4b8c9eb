//! What is still being typed at the cursor, and so cannot be called wrong yet.

use std::ops::Range;

use crate::assist::Analysis;
use crate::script::syntax::{Node, Syntax, TokenKind, Tree};

pub struct Typing<'s> {
    tree: &'s Tree<'s>,
    cursor: usize,
    /// The bytes of the word that the next letter would become part of.
    word: Option<Range<usize>>,
    /// The bytes of what may yet become an equation, a definition, a new variable or a unit.
    opening: Option<Range<usize>>,
}

impl<'s> Typing<'s> {
    pub fn new(analysis: &'s Analysis, cursor: usize) -> Self {
        let tree = &analysis.tree;
        let last = tree.tokens().get(tree.count_before(cursor).wrapping_sub(1));
        let word = last.filter(|token| {
            let is_closed = token.kind == TokenKind::Close
                || (token.kind == TokenKind::Text && !token.is_unclosed);
            cursor < token.span.end + usize::from(!is_closed)
        });
        let end = last.map_or(0, |last| last.span.end);
        let opening = opening(analysis, end).or_else(|| open_unit(tree, end));
        Self { tree, cursor, word: word.map(|token| token.span.clone()), opening }
    }

    /// Whether to say nothing of these bytes.
    pub fn spares(&self, span: &Range<usize>) -> bool {
        let ends_in = |part: &Range<usize>| part.start < span.end && span.end <= part.end;
        self.word.iter().chain(&self.opening).any(ends_in)
    }

    /// Whether typing on could do away with the syntax error at these bytes.
    pub fn may_mend(&self, error: &Range<usize>) -> bool {
        let tokens = self.tree.tokens();
        let at = self.tree.count_before(error.start);
        let is_never_closed = tokens.get(at).is_some_and(|token| {
            token.kind == TokenKind::Open && token.span == *error && self.tree.partner(at).is_none()
        });
        let overlaps = |part: &Range<usize>| part.start < error.end && error.start < part.end;
        let is_at_cursor = at == self.tree.count_before(self.cursor)
            || self.word.iter().chain(&self.opening).any(overlaps);
        let is_cut_short = tokens.last().is_some_and(|last| last.is_unclosed) || at >= tokens.len();
        let lacks_unit =
            self.tree.text().get(error.start..self.cursor).map(str::trim_end) == Some("to");
        is_never_closed || is_at_cursor || is_cut_short || lacks_unit
    }
}

/// The `(mol K` of `5 kJ/(mol K`, which is no unit until its bracket is closed.
fn open_unit(tree: &Tree, end: usize) -> Option<Range<usize>> {
    let is_unit_letter = |c: char| c.is_alphanumeric() || " °·*^-".contains(c);
    let before = tree.text()[..end].trim_end_matches(is_unit_letter);
    let unit_end = before.strip_suffix("/(")?.len();
    let unit = tree.at(unit_end.checked_sub(1)?);
    unit.is(Syntax::Unit).then(|| unit.span().start..end)
}

/// The statement that ends at this byte, if more text could make another kind of statement of it.
fn opening(analysis: &Analysis, end: usize) -> Option<Range<usize>> {
    let tree = &analysis.tree;
    let is_typed = analysis.input.file.is_none();
    let start = tree.text()[..end].rfind([';', '\n', '\r']).map_or(0, |mark| mark + 1);
    let on_line = |node: &Node| (start..end).contains(&node.span().start);
    let first = tree.root().children().find(on_line)?;
    let is_opening = match first.syntax() {
        Syntax::Call => is_head(first, end),
        Syntax::Name => is_typed && first.span().end == end,
        _ => false,
    };
    let is_chemistry = is_typed && starts_with_species(analysis, start..end);
    (is_opening || is_chemistry).then_some(start..end)
}

/// As in `f(x, y`.
fn is_head(call: Node, end: usize) -> bool {
    let callee = call.child(0);
    let is_new = callee.is(Syntax::Callee) && call.span().end == end;
    let has_names = call.arguments().next().is_some() || callee.text().chars().count() <= 2;
    is_new && has_names && call.arguments().all(|argument| argument.is(Syntax::Name))
}

/// Whether the first name in these bytes that is not being declared is a species, and no code follows.
fn starts_with_species(analysis: &Analysis, line: Range<usize>) -> bool {
    let tree = &analysis.tree;
    let tokens = &tree.tokens()[tree.count_before(line.start)..tree.count_before(line.end)];
    let is_code = |text: &str| text.starts_with(['"', '*', '{', '#', '|', '`', '.']);
    if tokens.iter().any(|token| is_code(token.text)) {
        return false;
    }
    let is_species = |word: &str| analysis.known.library.try_find(word).is_ok();
    let names = tokens.iter().filter(|token| token.kind == TokenKind::Name);
    let mut used = names.map(|name| (name.text, tree.at(name.span.start)));
    let first = used.find(|(word, leaf)| {
        let is_target = leaf.inside(Syntax::Assignment).is_some() && leaf.is_variable();
        !is_target && (!leaf.is(Syntax::Declaration) || (word.len() > 2 && is_species(word)))
    });
    first.is_some_and(|(word, leaf)| {
        (leaf.is(Syntax::Declaration) || !leaf.is_variable()) && is_species(word)
    })
}
