//! What could stand at the cursor.

mod greek;
mod names;
mod paths;
mod texts;
mod units;

use std::collections::HashSet;
use std::ops::Range;

pub use paths::complete_path;
pub(super) use texts::describe_species;

use super::Analysis;
use crate::script::Input;
use crate::script::syntax::{Node, Syntax, Token, TokenKind};

/// It stands for the next letter to be typed.
const PLACEHOLDER: char = 'z';
const MAX_ITEMS: usize = 400;
/// A shorter word is found inside too many names.
const SHORTEST_INFIX: usize = 3;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Completions {
    /// The bytes that an item replaces.
    pub span: Range<usize>,
    /// The best first.
    pub items: Vec<Completion>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Completion {
    /// What the typed word is matched with, such as `alpha`.
    pub label: String,
    /// Such as `alpha(`.
    pub insert: String,
    /// Such as `alpha(T, P [, feed])`.
    pub detail: String,
    pub summary: String,
    pub kind: CompletionKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CompletionKind {
    Function,
    Method,
    Property,
    Variable,
    Constant,
    Keyword,
    Module,
    Unit,
    /// A key of a map, or a column of a table.
    Key,
    /// One of the texts that an argument may be.
    Choice,
    Species,
    File,
    Folder,
    Symbol,
}

impl Completion {
    fn new(kind: CompletionKind, label: &str, detail: &str, summary: &str) -> Self {
        let [label, insert, detail, summary] = [label, label, detail, summary].map(str::to_owned);
        Self { label, insert, detail, summary, kind }
    }

    fn inserting(self, insert: String) -> Self {
        Self { insert, ..self }
    }
}

/// Collects the items that match a word. Of two with one label, the first stays.
struct Offers<'w> {
    word: &'w str,
    items: Vec<(Rank, Completion)>,
    labels: HashSet<String>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Rank {
    Whole,
    Start,
    StartInOtherCase,
    Inside,
}

impl<'w> Offers<'w> {
    fn new(word: &'w str) -> Self {
        Self { word, items: Vec::new(), labels: HashSet::new() }
    }

    fn rank(&self, label: &str) -> Option<Rank> {
        let word = self.word.as_bytes();
        let is_alike = |part: &[u8]| part.eq_ignore_ascii_case(word);
        if label.starts_with(self.word) {
            Some(if label == self.word { Rank::Whole } else { Rank::Start })
        } else if label.as_bytes().get(..word.len()).is_some_and(is_alike) {
            Some(Rank::StartInOtherCase)
        } else {
            let is_inside = || label.as_bytes().windows(word.len()).any(is_alike);
            (word.len() >= SHORTEST_INFIX && is_inside()).then_some(Rank::Inside)
        }
    }

    fn offer(&mut self, label: &str, item: impl FnOnce() -> Completion) {
        if let Some(rank) = self.rank(label)
            && self.labels.insert(label.to_owned())
        {
            self.items.push((rank, item()));
        }
    }

    /// The items, for a word that ends at the cursor.
    fn finish(mut self, cursor: usize) -> Completions {
        self.items.sort_by_key(|(rank, _)| *rank);
        let items = self.items.into_iter().take(MAX_ITEMS).map(|(_, item)| item).collect();
        Completions { span: cursor - self.word.len()..cursor, items }
    }
}

impl Analysis<'_> {
    pub fn complete(&self, cursor: usize) -> Completions {
        let cursor = self.place(cursor);
        let before = &self.tree.text()[..cursor];
        let last = self.tree.tokens().get(self.tree.count_before(cursor).wrapping_sub(1));
        let text = last.filter(|last| last.kind == TokenKind::Text && holds(last, cursor));
        if let Some(offers) = greek::letters(before, text.is_some()) {
            return offers.finish(cursor);
        }
        let offers = match text.map(|text| self.tree.at(text.span.start)) {
            _ if self.tree.comments().iter().any(|comment| holds(comment, cursor)) => None,
            Some(text) if text.is_quoted() => self.texts(text, &before[text.span().start + 1..]),
            Some(_) => None,
            None => self.in_code(before),
        };
        offers.unwrap_or_else(|| Offers::new("")).finish(cursor)
    }

    /// With one more letter at the cursor, the tree has a leaf there that says what is wanted.
    fn in_code<'w>(&self, before: &'w str) -> Option<Offers<'w>> {
        let after = &self.tree.text()[before.len()..];
        let text = format!("{before}{PLACEHOLDER}{after}").into();
        let input = Input { text, ..self.input.clone() };
        let ahead = Analysis::new(&input, self.known);
        let leaf = ahead.tree.at(before.len());
        let token = ahead.tree.tokens().get(ahead.tree.count_before(before.len() + 1) - 1)?;
        let mut offers = ahead.at_leaf(leaf, before, &before[token.span.start..])?;
        if after.starts_with(['(', ':']) {
            offers.items.iter_mut().for_each(|(_, item)| item.insert.clone_from(&item.label));
        }
        Some(offers)
    }

    fn at_leaf<'w>(&self, leaf: Node, before: &'w str, word: &'w str) -> Option<Offers<'w>> {
        let touches_value =
            before.ends_with(|c: char| c.is_ascii_digit() || ")]}\"'`%".contains(c));
        match leaf.syntax() {
            _ if word.is_empty() && touches_value => None,
            Syntax::Member => Some(self.members(self.receiver(leaf), word)),
            Syntax::Imported => self.imported(leaf, word),
            Syntax::Key => Some(self.keys(leaf, word, false)),
            Syntax::Unit => Some(self.units_at(leaf, &before[leaf.span().start..])),
            Syntax::Equation | Syntax::Species => {
                let mut offers = Offers::new(texts::last_term(&before[leaf.span().start..])?);
                self.offer_species(&mut offers);
                Some(offers)
            }
            Syntax::Name | Syntax::Callee | Syntax::Module | Syntax::Topic => {
                Some(self.free_names(leaf, word))
            }
            _ => None,
        }
    }
}

/// Whether what is typed at the cursor becomes part of this text or comment.
fn holds(token: &Token, cursor: usize) -> bool {
    let is_open = token.is_unclosed || token.text.starts_with("//") || token.text.starts_with("#!");
    token.span.start < cursor && cursor < token.span.end + usize::from(is_open)
}
