//! What the name under the cursor is, and where it is defined.

use std::ops::Range;

use super::Analysis;
use super::complete::describe_species;
use super::functions::Function;
use crate::report::inline_text;
use crate::script::catalogue::{Entry, Kind, Parameter, all_entries};
use crate::script::syntax::{Node, Syntax};
use crate::script::{CONSTANTS, Input};
use crate::thermo::Context;
use crate::thermo::reaction::{Particulars, Reaction};
use crate::units::{Quantity, Unit};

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
pub struct DefinitionSite {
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
                Self::new(in_usual_unit(unit.of(1.0)), entry.summary)
            }
            _ => Self::new(entry.signature(), entry.summary),
        };
        Self { example: entry.example.to_owned(), ..doc }
    }

    fn of_function(function: &Function) -> Self {
        Self::new(format!("fn {}", function.head.usage()), &function.summary)
    }
}

/// Such as `1 atm = 1.01325 bar`.
fn in_usual_unit(quantity: Quantity) -> String {
    let usual = Unit::usual(quantity.dimension()).show(quantity.si());
    let value = inline_text(&quantity.value().into(), 6);
    let written = format!("{value} {}", quantity.unit().label());
    let usual = inline_text(&usual.into(), 6);
    if written == usual { written } else { format!("{written} = {usual}") }
}

impl Analysis<'_> {
    pub fn hover(&self, cursor: usize) -> Option<Hover> {
        let word = self.word_at(cursor)?;
        let users = || self.user_functions(word).iter().map(Doc::of_function).collect::<Vec<_>>();
        let parts = match word.syntax() {
            Syntax::Name | Syntax::Answer | Syntax::Declaration => match self.variable_doc(word) {
                Some(doc) => vec![doc],
                None => [users(), self.entry_docs(word)].concat(),
            },
            Syntax::Callee if word.holds_function() => Vec::from_iter(self.variable_doc(word)),
            Syntax::Key => {
                self.options(word).iter().filter_map(|option| option_doc(word, option)).collect()
            }
            Syntax::Text | Syntax::Species => Vec::from_iter(self.species_doc(word)),
            Syntax::Equation => Vec::from_iter(self.equation_doc(word)),
            Syntax::Unit => Vec::from_iter(unit_doc(word)),
            Syntax::FunctionName | Syntax::Imported => users(),
            _ => [users(), self.entry_docs(word)].concat(),
        };
        (!parts.is_empty()).then(|| Hover { span: word.span(), parts })
    }

    pub fn definition(&self, cursor: usize) -> Option<DefinitionSite> {
        let word = self.word_at(cursor)?;
        let here = |node: Node| DefinitionSite { module: None, span: node.span() };
        let functions = self.user_functions(word);
        let is_function = word.is(Syntax::Callee) && !functions.is_empty();
        if let Some(declaration) = word.declaration().filter(|_| !is_function) {
            return Some(here(declaration));
        } else if let Some(module) = self.import(word) {
            return Some(DefinitionSite { module: module.ok()?.input.clone(), span: 0..0 });
        }
        let module = match word.syntax() {
            Syntax::Module => {
                return Some(here(self.tree.node(*self.imports.get(word.text())?).child(1)));
            }
            Syntax::Imported => self.module_before(word)?.input.clone(),
            Syntax::Callee | Syntax::Name | Syntax::FunctionName => None,
            Syntax::Member if word.call().is_some() => None,
            _ => return None,
        };
        let count = match word.inside(Syntax::Function) {
            Some(function) => function.child(1).children().len(),
            None => word.call().map_or(0, |call| call.arguments().count()),
        };
        let nearest = functions.iter().min_by_key(|f| f.head.parameters.len().abs_diff(count))?;
        Some(DefinitionSite { module, span: nearest.span.clone()? })
    }

    /// The name, unit or text at the cursor, or just before it.
    fn word_at(&self, cursor: usize) -> Option<Node<'_>> {
        use Syntax::{Broken, Keyword, Number, Operator, Piece};
        let is_word = |node: &Node| {
            node.children().len() == 0
                && !matches!(node.syntax(), Number | Operator | Keyword | Piece | Broken)
                && !node.text().starts_with(['(', '[', '{', '|', '#', '`'])
        };
        [cursor, cursor.saturating_sub(1)].map(|byte| self.tree.at(byte)).into_iter().find(is_word)
    }

    fn entry_docs(&self, word: Node) -> Vec<Doc> {
        let named = all_entries().filter(|entry| entry.name == word.text());
        let entries = match (word.call().and_then(|call| self.call(call)), word.syntax()) {
            (Some(call), _) => self.usual_forms(&call),
            (None, Syntax::Member) => {
                let owner = self.receiver(word);
                named.filter(|entry| owner.is_none_or(|owner| owner.may_have(entry))).collect()
            }
            (None, Syntax::Topic) => named.collect(),
            (None, _) => named.filter(|entry| entry.receiver.is_none()).collect(),
        };
        entries.into_iter().map(Doc::of_entry).collect()
    }

    fn variable_doc(&self, name: Node) -> Option<Doc> {
        match (name.declaration(), self.session_variable(name)) {
            (Some(declaration), _) => Some(self.declaration_doc(declaration)),
            (_, Some(held)) => {
                Some(Doc::new(format!("{}: {}", held.name, held.kind), &held.summary))
            }
            _ => constant_docs().find(|(known, _)| *known == name.text()).map(|(_, doc)| doc),
        }
    }

    /// The type of a variable, and the statement that declares it.
    pub(super) fn declaration_doc(&self, name: Node) -> Doc {
        let kind = self.declared_value(name).map(|value| format!(": {}", value.kind));
        let heading = format!("{}{}", name.text(), kind.unwrap_or_default());
        let Some(statement) = name.parent().filter(|parent| !parent.is(Syntax::Parameters)) else {
            return Doc::new(heading, "A parameter or a loop variable.");
        };
        let whole = statement.text();
        let start = &whole[..whole.floor_char_boundary(LONGEST_DECLARATION)];
        let words = start.split_whitespace().chain((start != whole).then_some("…"));
        Doc::new(heading, &words.collect::<Vec<_>>().join(" "))
    }

    /// The options of the map that this key is in.
    pub(super) fn options(&self, key: Node) -> Vec<(&'static Entry, Parameter)> {
        let map = key.parent().and_then(Node::parent);
        let maps = map.map(|map| self.expected(map)).unwrap_or_default();
        let keys = maps.into_iter().map(|(entry, map)| (entry, map.keys()));
        keys.flat_map(|(entry, keys)| keys.into_iter().map(move |key| (entry, key))).collect()
    }

    fn species_doc(&self, word: Node) -> Option<Doc> {
        let is_species = || self.expected(word).iter().any(|(_, kind)| kind.has("substance"));
        let name = match word.syntax() {
            Syntax::Species => word.text(),
            _ => word.literal().filter(|_| is_species())?,
        };
        let (heading, summary) = describe_species(&self.known.library, name)?;
        Some(Doc::new(heading, &summary))
    }

    fn equation_doc(&self, equation: Node) -> Option<Doc> {
        let library = &self.known.library;
        let reaction =
            Reaction::new(equation.text(), &Particulars::default(), library, &Context::default());
        Some(Doc::new(reaction.ok()?.to_string(), "A reaction."))
    }
}

fn option_doc(word: Node, (entry, key): &(&Entry, Parameter)) -> Option<Doc> {
    let doc = || Doc { heading: key.to_string(), ..Doc::of_entry(entry) };
    (word.key() == Some(key.name)).then(doc)
}

/// With the number before the unit, if there is one.
fn unit_doc(word: Node) -> Option<Doc> {
    let unit = Unit::parse(word.text()).ok()?;
    let summary = format!("It measures {}.", unit.dimension().name());
    let number = word.inside(Syntax::Quantity).and_then(|quantity| quantity.child(0).number());
    Some(Doc::new(in_usual_unit(unit.of(number.unwrap_or(1.0))), &summary))
}

pub fn constant_docs() -> impl Iterator<Item = (&'static str, Doc)> {
    CONSTANTS.iter().map(|known| (known.name, Doc::new(known.definition(), known.summary)))
}
