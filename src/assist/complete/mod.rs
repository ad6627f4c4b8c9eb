//! What could stand at the cursor.

mod greek;
mod names;
mod paths;
mod texts;

use std::collections::HashSet;
use std::ops::Range;

pub use paths::complete_path;
pub(super) use texts::describe_species;

use super::Analysis;
use crate::script::syntax::{Token, TokenKind};

const MAX_ITEMS: usize = 200;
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
        let (outline, cursor) = (&self.outline, self.place(cursor));
        let next = outline.count_before(cursor);
        let last = outline.tokens.get(next.wrapping_sub(1)).filter(|last| last.span.end >= cursor);
        let is_in_text =
            last.is_some_and(|last| last.kind == TokenKind::Text && holds(last, cursor));
        if let Some(offers) = greek::letters(&outline.text[..cursor], is_in_text) {
            return offers.finish(cursor);
        }
        let typed = last.map_or("", |last| &last.text[..cursor - last.span.start]);
        let offers = match last.map(|last| last.kind) {
            _ if outline.comments.iter().any(|comment| holds(comment, cursor)) => None,
            _ if is_in_text && outline.is_quoted(next - 1) => self.texts(next - 1, &typed[1..]),
            Some(TokenKind::Name | TokenKind::Keyword) => self.names(next - 1, typed, cursor),
            // The dot of `25.` is part of the number until a letter follows.
            Some(TokenKind::Number) if typed.ends_with('.') => {
                Some(self.members(self.value_at(next - 1), ""))
            }
            Some(TokenKind::Number | TokenKind::Text | TokenKind::Close) => None,
            _ if outline.word_before(next) == "`" => None,
            _ => self.names(next, "", cursor),
        };
        offers.unwrap_or_else(|| Offers::new("")).finish(cursor)
    }
}

/// Whether what is typed at the cursor becomes part of this text or comment.
fn holds(token: &Token, cursor: usize) -> bool {
    let is_open = token.is_unclosed || token.text.starts_with("//") || token.text.starts_with("#!");
    token.span.start < cursor && cursor < token.span.end + usize::from(is_open)
}
