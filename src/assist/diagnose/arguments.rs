//! Written-out arguments that cannot be right: species, equations, feeds, units and options.

use std::ops::Range;

use super::Diagnostic;
use crate::assist::Analysis;
use crate::script::advice;
use crate::script::catalogue::{Entry, Parameter, Type, Word, catalogue};
use crate::script::syntax::{Node, Syntax};
use crate::thermo::feed::Recipe;
use crate::thermo::mixture::{blend, is_blend};
use crate::thermo::reaction::{Particulars, Reaction, ReactionError, balance};
use crate::thermo::{Context, compound, fluid};
use crate::units::{Dimension, Unit};

pub struct ArgumentChecker<'s, 'a> {
    analysis: &'s Analysis<'a>,
    /// Whether running the text could load species, after which any name may be right.
    may_load: bool,
    /// Whether the text could get hold of a species that the library lacks.
    may_have_own: bool,
    /// Whether the text gives a reaction more than its equation, or dissolves something.
    may_have_placeholders: bool,
    /// The bytes of `try` blocks, where a failure is expected.
    attempts: Vec<Range<usize>>,
    is_being_typed: &'s dyn Fn(&Range<usize>) -> bool,
}

/// One argument, or a part of it.
#[derive(Clone, Copy)]
struct Slot<'a> {
    entry: &'static Entry,
    name: &'a str,
    kind: Type,
    is_option: bool,
    /// The call has no other argument, so no species of the user's own comes into it.
    is_alone: bool,
}

impl<'s, 'a> ArgumentChecker<'s, 'a> {
    pub fn new(
        analysis: &'s Analysis<'a>,
        is_being_typed: &'s dyn Fn(&Range<usize>) -> bool,
    ) -> Self {
        let tree = &analysis.tree;
        let is_name =
            |node: &Node| matches!(node.syntax(), Syntax::Name | Syntax::Callee | Syntax::Member);
        let names = || tree.nodes().filter(is_name);
        let calls_any = |is_wanted: fn(&Entry) -> bool| {
            let wanted: Vec<_> = catalogue().functions().filter(|entry| is_wanted(entry)).collect();
            names().any(|name| wanted.iter().any(|entry| entry.name == name.text()))
        };
        let held = || names().filter_map(|name| analysis.session_variable(name));
        let runs_unseen_code =
            tree.all(Syntax::Import).chain(tree.all(Syntax::Path)).next().is_some()
                || names()
                    .any(|name| analysis.known.functions.iter().any(|f| f.name == name.text()))
                || held().any(|variable| matches!(variable.kind, "function" | "map"));
        let may_have_placeholders = tree.all(Syntax::Call).any(brings_own_names);
        Self {
            analysis,
            may_load: runs_unseen_code || calls_any(|entry| makes_species_from(entry, "path")),
            may_have_own: may_have_placeholders
                || tree.nodes().any(is_equation_with_ions)
                || held().any(|variable| !matches!(variable.kind, "number" | "quantity"))
                || calls_any(|entry| makes_species_from(entry, "formula")),
            may_have_placeholders,
            attempts: outermost(tree.all(Syntax::Try).map(|attempt| attempt.child(0).span())),
            is_being_typed,
        }
    }

    /// The problems in the call that this leaf names or, as a bare equation does, stands for.
    pub fn problems(&self, leaf: Node) -> Vec<Diagnostic> {
        let start = leaf.span().start;
        let attempt = self.attempts.get(self.attempts.partition_point(|block| block.end <= start));
        match leaf.syntax() {
            _ if attempt.is_some_and(|block| block.start <= start) => Vec::new(),
            Syntax::Equation => Vec::from_iter(self.bare("reaction", leaf)),
            Syntax::Species => Vec::from_iter(self.bare("species", leaf)),
            _ => self.of_call(leaf).unwrap_or_default(),
        }
    }

    fn bare(&self, function: &str, leaf: Node) -> Option<Diagnostic> {
        let entry = catalogue().functions().find(|entry| entry.name == function)?;
        let Parameter { name, kind, .. } = *entry.parameters.first()?;
        self.text(Slot { entry, name, kind, is_option: false, is_alone: true }, leaf, leaf.text())
    }

    fn of_call(&self, name: Node) -> Option<Vec<Diagnostic>> {
        let analysis = self.analysis;
        let call = analysis.call(name.call()?).filter(|call| analysis.is_bound(call))?;
        let forms = analysis.fitting_forms(&call);
        let is_alone = !call.is_method && call.is_closed && call.arguments.len() == 1;
        let mut found = Vec::new();
        for (index, argument) in call.arguments.iter().enumerate() {
            // An argument is wrong only if it is so for every form.
            let by_form = forms.iter().map(|&entry| match call.parameter(entry, index) {
                Some(Parameter { name, kind, .. }) => {
                    self.argument(Slot { entry, name, kind, is_option: false, is_alone }, *argument)
                }
                None => Vec::new(),
            });
            found.extend(by_form.min_by_key(Vec::len).unwrap_or_default());
        }
        Some(found)
    }

    fn argument(&self, slot: Slot, value: Node) -> Vec<Diagnostic> {
        match (value.syntax(), slot.kind.item()) {
            (Syntax::Array, item) if item.is_some() || slot.kind.is_mapped() => {
                let slot = Slot { kind: item.unwrap_or(slot.kind), ..slot };
                value.children().flat_map(|item| self.argument(slot, item)).collect()
            }
            (Syntax::Map, _) => value.children().flat_map(|pair| self.pair(slot, pair)).collect(),
            _ if (self.is_being_typed)(&value.span()) => Vec::new(),
            (Syntax::Number, _) => Vec::from_iter(self.number(slot, value)),
            _ => Vec::from_iter(value.literal().and_then(|text| self.text(slot, value, text))),
        }
    }

    /// Only a comma or a bracket after a number shows that no unit is to come.
    fn number(&self, slot: Slot, number: Node) -> Option<Diagnostic> {
        let list = number.ancestors().find(|node| node.is(Syntax::Arguments))?;
        let is_finished =
            list.is_closed() || (number.parent() == Some(list) && number.separator().is_some());
        let label = format!("{} of {}", slot.name, slot.entry.name);
        let units = &advice::PRESSURE_UNITS;
        let text = || advice::needs_unit(&label, number.text(), Dimension::PRESSURE, units);
        let is_bare = slot.kind == Word::Pressure.into() && is_finished;
        is_bare.then(|| Diagnostic::new(number.span(), &text()))
    }

    fn pair(&self, slot: Slot, pair: Node) -> Vec<Diagnostic> {
        let keys = slot.kind.keys();
        let at = pair.child(0);
        let Some(name) = at.key().filter(|_| pair.word_after(0).is_some()) else {
            return Vec::new();
        };
        match keys.iter().find(|key| key.name == name) {
            Some(key) => {
                let slot = Slot { name: key.name, kind: key.kind, is_option: true, ..slot };
                self.argument(slot, pair.child(1))
            }
            None if (self.is_being_typed)(&at.span()) => Vec::new(),
            None if slot.kind.has("feed") => {
                Vec::from_iter(self.text(Slot { kind: Word::Substance.into(), ..slot }, at, name))
            }
            None if keys.is_empty() => Vec::new(),
            None => {
                let text = advice::unknown_option(name, slot.entry, &keys);
                vec![Diagnostic::new(at.span(), &text)]
            }
        }
    }

    fn text(&self, slot: Slot, node: Node, text: &str) -> Option<Diagnostic> {
        let context = Context::default();
        match self.read(slot, text, &context) {
            Err(problem) => Some(Diagnostic::new(narrowed(node.span(), text, &problem), &problem)),
            Ok(()) => {
                let warning = context.take_warnings().into_iter().next()?;
                let diagnostic = Diagnostic::new(node.span(), &warning.message);
                Some(Diagnostic { is_warning: true, ..diagnostic })
            }
        }
    }

    /// Reads a text as the function would, which computes nothing.
    fn read(&self, slot: Slot, text: &str, context: &Context) -> Result<(), String> {
        let (library, entry, kind) = (&self.analysis.known.library, slot.entry, slot.kind);
        let knows_names = !self.may_load && (slot.is_alone || !self.may_have_own);
        let choices: Vec<_> = kind.choices().collect();
        match () {
            () if kind.has("text") || kind.has("any") => Ok(()),
            () if kind.has("unit") => verdict(Unit::parse(text)),
            () if kind.has("compound") && entry.returns.has("Fluid") && is_blend(text) => {
                verdict(blend(text, Some("ideal")))
            }
            () if kind.has("compound") && entry.returns.has("Fluid") => verdict(fluid::find(text)),
            // With further arguments, a compound of the user's own is being made.
            () if kind.has("compound") && (slot.is_alone || !entry.returns.has("Compound")) => {
                verdict(compound::find(text))
            }
            // The names of models, which are arguments, have other spellings than those listed.
            () if slot.is_option && !choices.is_empty() => {
                let label = format!("{} of {}", slot.name, entry.name);
                advice::choose(text, &label, &choices).map(drop)
            }
            () if kind.has("feed") && !knows_names => verdict(Recipe::parse(text)),
            () if self.may_load => Ok(()),
            () if kind.has("formula") => verdict(library.formula(text)),
            () if kind.has("equation") && !slot.is_alone && self.may_have_placeholders => Ok(()),
            () if kind.has("equation") && entry.returns.has("Reaction") => {
                let unsure = Context::default();
                let context = if knows_names { context } else { &unsure };
                match Reaction::new(text, &Particulars::default(), library, context) {
                    Err(ReactionError::Species(_) | ReactionError::NoChange) if !knows_names => {
                        Ok(())
                    }
                    result => verdict(result),
                }
            }
            () if kind.has("equation") => verdict(balance(text, library, context)),
            () if !knows_names => Ok(()),
            () if kind.has("feed") => {
                let recipe = Recipe::parse(text).map_err(|error| error.to_string())?;
                recipe.entries().iter().try_for_each(|(name, _)| verdict(library.find(name)))
            }
            () if kind.has("substance") => verdict(library.find(text)),
            () => Ok(()),
        }
    }
}

fn verdict<T, E: ToString>(result: Result<T, E>) -> Result<(), String> {
    result.map(drop).map_err(|error| error.to_string())
}

/// Whether a call may bring in names that the library lacks: placeholders, or solutes.
fn brings_own_names(call: Node) -> bool {
    match call.child(0).text() {
        "reaction" => call.arguments().skip(1).any(|argument| !argument.is(Syntax::Array)),
        name => matches!(name, "reactions" | "solution" | "titration"),
    }
}

/// Its names are read as in water, and not as the library reads them.
fn is_equation_with_ions(node: Node) -> bool {
    let text = node.literal().or(node.is(Syntax::Equation).then(|| node.text())).unwrap_or("");
    let is_ion = |term: &str| term.len() > 1 && term.ends_with(['+', '-']) || term.contains("(aq)");
    text.contains(['=', '>', '⇌', '→']) && text.split_whitespace().any(is_ion)
}

/// Those that lie in no other, in order.
fn outermost(spans: impl Iterator<Item = Range<usize>>) -> Vec<Range<usize>> {
    let mut found: Vec<_> = spans.collect();
    found.sort_by_key(|span| span.start);
    found.dedup_by(|later, earlier| later.start < earlier.end);
    found
}

fn makes_species_from(entry: &Entry, word: &str) -> bool {
    entry.returns.item().unwrap_or(entry.returns).has("Species")
        && entry.parameters.iter().any(|parameter| parameter.kind.has(word))
}

/// The part of a text, quoted or not, that a message names in back-ticks, if it is there just once.
fn narrowed(span: Range<usize>, text: &str, message: &str) -> Range<usize> {
    let named = message.lines().next().and_then(|cause| cause.split('`').nth(1));
    let places: Vec<_> = named.iter().flat_map(|name| text.match_indices(name).take(2)).collect();
    match places[..] {
        [(offset, name)] if !name.is_empty() => {
            let start = span.start + usize::from(span.len() > text.len()) + offset;
            start..start + name.len()
        }
        _ => span,
    }
}
