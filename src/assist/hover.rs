//! What the name under the cursor is, and where it is defined.

use std::ops::Range;

use super::Analysis;
use super::complete::describe_species;
use super::scopes::{Function, Use};
use crate::report::inline_text;
use crate::script::catalogue::{Entry, Kind, Parameter, all_entries};
use crate::script::{CONSTANTS, Input};
use crate::units::Unit;

/// A longer declaration is cut, so that it fits a line.
const LONGEST_DECLARATION: usize = 72;

#[derive(Clone, Debug, PartialEq)]
pub struct Hover {
    pub span: Range<usize>,
    /// One for each form of a function.
    pub parts: Vec<Doc>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Doc {
    /// A signature, or a name with its type.
    pub heading: String,
    pub summary: String,
    /// May be empty, or several lines.
    pub example: String,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Definition {
    /// The imported script that holds it; `None` for the text itself.
    pub module: Option<Input>,
    pub span: Range<usize>,
}

impl Doc {
    fn new(heading: String, summary: &str) -> Self {
        Self { heading, summary: summary.to_owned(), example: String::new() }
    }

    pub(super) fn of_entry(entry: &Entry) -> Self {
        let doc = match Unit::parse(entry.name) {
            Ok(unit) if entry.kind == Kind::Unit => {
                let one = unit.of(1.0);
                let si = Unit::usual(one.dimension()).show(one.si());
                let [one, si] = [one, si].map(|q| inline_text(&q.into(), 6));
                Self::new(if one == si { one } else { format!("{one} = {si}") }, entry.summary)
            }
            _ => Self::new(entry.signature(), entry.summary),
        };
        Self { example: entry.example.to_owned(), ..doc }
    }

    fn of_function(function: &Function) -> Self {
        Self::new(format!("fn {}", function.head.usage()), &function.summary)
    }
}

impl Analysis<'_> {
    pub fn hover(&self, cursor: usize) -> Option<Hover> {
        let at = self.word_at(cursor)?;
        let users = || self.user_functions(at).iter().map(Doc::of_function).collect::<Vec<_>>();
        let parts = match self.scopes.usage(at) {
            Use::Variable | Use::Declaration => match self.variable_doc(at) {
                Some(doc) => vec![doc],
                None => [users(), self.entry_docs(at)].concat(),
            },
            Use::Key => self.options(at).iter().filter_map(|o| self.option_doc(at, o)).collect(),
            Use::Other => self.species_doc(at).into_iter().collect(),
            Use::Definition | Use::Imported => users(),
            _ => [users(), self.entry_docs(at)].concat(),
        };
        (!parts.is_empty()).then(|| Hover { span: self.outline.span(at), parts })
    }

    pub fn definition(&self, cursor: usize) -> Option<Definition> {
        let at = self.word_at(cursor)?;
        let here = |span| Definition { module: None, span };
        if let Some(binding) = self.scopes.referent(at) {
            return Some(here(self.outline.span(self.scopes.bindings[binding].token)));
        } else if let Some(module) = self.import(at) {
            return Some(Definition { module: module.ok()?.input.clone(), span: 0..0 });
        }
        let module = match self.scopes.usage(at) {
            Use::Module => {
                let file = self.scopes.imports.get(self.outline.word(at))?;
                return Some(here(self.outline.span(file.wrapping_add(2))));
            }
            Use::Imported => self.module_before(at)?.input.clone(),
            Use::Function | Use::Method | Use::Variable | Use::Definition => None,
            _ => return None,
        };
        let count = self.outline.items(at + 1).len();
        let functions = self.user_functions(at);
        let nearest = functions.iter().min_by_key(|f| f.head.parameters.len().abs_diff(count))?;
        Some(Definition { module, span: nearest.span.clone()? })
    }

    /// The name or text at the cursor, or just before it.
    fn word_at(&self, cursor: usize) -> Option<usize> {
        let last = self.outline.count_before(cursor.saturating_add(1)).checked_sub(1)?;
        let is_word = |at: &usize| self.outline.is_name(*at) || self.outline.is_quoted(*at);
        let touches = |at: &usize| self.outline.span(*at).end >= cursor;
        [last, last.saturating_sub(1)].into_iter().filter(is_word).find(touches)
    }

    fn entry_docs(&self, at: usize) -> Vec<Doc> {
        let named = |entry: &&Entry| entry.name == self.outline.word(at);
        let entries = match (self.call(at), self.outline.follows_dot(at)) {
            (Some(call), _) => self.usual_forms(&call),
            (None, true) => {
                let owner = self.receiver(at);
                let is_member = |entry: &&Entry| owner.is_none_or(|owner| owner.may_have(entry));
                all_entries().filter(named).filter(is_member).collect()
            }
            (None, false) => all_entries().filter(named).filter(|e| e.receiver.is_none()).collect(),
        };
        entries.into_iter().map(Doc::of_entry).collect()
    }

    fn variable_doc(&self, at: usize) -> Option<Doc> {
        let name = self.outline.word(at);
        match (self.scopes.referent(at), self.session_variable(at)) {
            (Some(binding), _) => Some(self.binding_doc(binding)),
            (None, Some(held)) => Some(Doc::new(format!("{name}: {}", held.kind), &held.summary)),
            (None, None) => constant_docs().find(|(known, _)| *known == name).map(|(_, doc)| doc),
        }
    }

    /// The type of a variable, and its declaration from the name on.
    pub(super) fn binding_doc(&self, binding: usize) -> Doc {
        let (outline, token) = (&self.outline, self.scopes.bindings[binding].token);
        let kind = self.binding_value(binding).map(|value| format!(": {}", value.kind));
        let heading = format!("{}{}", outline.word(token), kind.unwrap_or_default());
        if !matches!(outline.word_before(token), "let" | "const") {
            return Doc::new(heading, "A parameter or a loop variable.");
        }
        let end = outline.span(outline.end(token).max(token + 1) - 1).end;
        let whole = &outline.text[outline.span(token - 1).start..end];
        let start = &whole[..whole.floor_char_boundary(LONGEST_DECLARATION)];
        let words = start.split_whitespace().chain((start != whole).then_some("…"));
        Doc::new(heading, &words.collect::<Vec<_>>().join(" "))
    }

    /// The options of the map that this token is in.
    pub(super) fn options(&self, at: usize) -> Vec<(&'static Entry, Parameter)> {
        let maps = self.outline.seat(at).opener.map(|open| self.expected(open)).unwrap_or_default();
        let keys = maps.into_iter().map(|(entry, map)| (entry, map.keys()));
        keys.flat_map(|(entry, keys)| keys.into_iter().map(move |key| (entry, key))).collect()
    }

    fn option_doc(&self, at: usize, (entry, key): &(&Entry, Parameter)) -> Option<Doc> {
        let doc = || Doc { heading: key.to_string(), ..Doc::of_entry(entry) };
        (key.name == self.outline.word(at)).then(doc)
    }

    fn species_doc(&self, at: usize) -> Option<Doc> {
        let is_species = self.expected(at).iter().any(|(_, kind)| kind.has("substance"));
        let name = self.outline.literal(at).filter(|_| is_species)?;
        let (heading, summary) = describe_species(&self.known.library, name)?;
        Some(Doc::new(heading, &summary))
    }
}

pub fn constant_docs() -> impl Iterator<Item = (&'static str, Doc)> {
    CONSTANTS.iter().map(|known| (known.name, Doc::new(known.definition(), known.summary)))
}
