//! Written-out arguments that cannot be right: species, equations, feeds, units and options.

use std::ops::Range;

use super::Diagnostic;
use crate::assist::Analysis;
use crate::assist::scopes::Use;
use crate::script::advice;
use crate::script::catalogue::{Entry, Type, Word, catalogue};
use crate::script::syntax::TokenKind;
use crate::thermo::feed::Feed;
use crate::thermo::reaction::{Particulars, Reaction, ReactionError, balance};
use crate::thermo::species::SpeciesError;
use crate::thermo::{Context, compound, fluid};
use crate::units::{Dimension, Unit};

pub struct Checker<'s, 'a> {
    analysis: &'s Analysis<'a>,
    /// Whether running the text could load species, after which any name may be right.
    may_load: bool,
    /// Whether the text could get hold of a species that the library lacks.
    may_have_own: bool,
    /// The tokens of `try` blocks, where a failure is expected.
    attempts: Vec<Range<usize>>,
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
    /// A token to say nothing about.
    typing: Option<usize>,
}

impl<'s, 'a> Checker<'s, 'a> {
    pub fn new(analysis: &'s Analysis<'a>) -> Self {
        let (outline, scopes) = (&analysis.outline, &analysis.scopes);
        let tokens = || 0..outline.tokens.len();
        let calls_any = |is_wanted: fn(&Entry) -> bool| {
            let names: Vec<_> = catalogue().functions().filter(|entry| is_wanted(entry)).collect();
            tokens().any(|at| names.iter().any(|entry| entry.name == outline.word(at)))
        };
        let held = |at| analysis.session_variable(at).filter(|_| scopes.usage(at) == Use::Variable);
        let runs_unseen_code = tokens().any(|at| {
            matches!(outline.word(at), "import" | "::")
                || analysis.known.functions.iter().any(|function| function.name == outline.word(at))
                || held(at).is_some_and(|variable| matches!(variable.kind, "function" | "map"))
        });
        let holds_object = |at| held(at).is_some_and(|v| !matches!(v.kind, "number" | "quantity"));
        let mut attempts: Vec<Range<usize>> = Vec::new();
        for at in tokens().filter(|at| outline.word(*at) == "try") {
            if attempts.last().is_none_or(|outer| outer.end <= at) {
                attempts.push(at..outline.after(at + 1));
            }
        }
        Self {
            analysis,
            may_load: runs_unseen_code || calls_any(|entry| makes_species_from(entry, "path")),
            may_have_own: tokens().any(holds_object)
                || calls_any(|entry| makes_species_from(entry, "formula")),
            attempts,
        }
    }

    /// The problems in the arguments of the call that this token names.
    pub fn problems(&self, at: usize, typing: Option<usize>) -> Vec<Diagnostic> {
        let (analysis, mut found) = (self.analysis, Vec::new());
        let attempt = self.attempts.get(self.attempts.partition_point(|block| block.end <= at));
        let call = analysis.call(at).filter(|_| attempt.is_none_or(|block| at < block.start));
        let Some(call) = call.filter(|call| analysis.is_bound(call)) else { return found };
        let forms = analysis.fitting_forms(&call);
        let is_alone = !call.is_method && call.is_closed && call.arguments.len() == 1;
        for (index, tokens) in call.arguments.iter().enumerate() {
            // An argument is wrong only if it is so for every form.
            let by_form = forms.iter().map(|&entry| {
                let Some(parameter) = call.parameter(entry, index) else { return Vec::new() };
                let (name, kind) = (parameter.name, parameter.kind);
                self.argument(
                    Slot { entry, name, kind, is_option: false, is_alone, typing },
                    tokens,
                )
            });
            found.extend(by_form.min_by_key(Vec::len).unwrap_or_default());
        }
        found
    }

    fn argument(&self, slot: Slot, tokens: &Range<usize>) -> Vec<Diagnostic> {
        let (outline, at) = (&self.analysis.outline, tokens.start);
        if tokens.is_empty() || outline.after(at) != tokens.end || slot.typing == Some(at) {
            return Vec::new();
        }
        let items = || outline.items(at).into_iter();
        match (outline.word(at), slot.kind.item()) {
            ("[", Some(kind)) => {
                items().flat_map(|item| self.argument(Slot { kind, ..slot }, &item)).collect()
            }
            ("#{", _) => items().flat_map(|item| self.map_item(slot, &item)).collect(),
            (number, _) if outline.kind(at) == Some(TokenKind::Number) => {
                let is_bare =
                    slot.kind == Word::Pressure.into() && tokens.end < outline.tokens.len();
                let label = format!("{} of {}", slot.name, slot.entry.name);
                let units = &advice::PRESSURE_UNITS;
                let text = || advice::needs_unit(&label, number, Dimension::PRESSURE, units);
                Vec::from_iter(is_bare.then(|| Diagnostic::new(outline.span(at), &text())))
            }
            _ => Vec::from_iter(outline.literal(at).and_then(|text| self.text(slot, at, text))),
        }
    }

    fn map_item(&self, slot: Slot, item: &Range<usize>) -> Vec<Diagnostic> {
        let (outline, at, keys) = (&self.analysis.outline, item.start, slot.kind.keys());
        let Some(name) = outline.key(at).filter(|_| outline.word(at + 1) == ":") else {
            return Vec::new();
        };
        match keys.iter().find(|key| key.name == name) {
            Some(key) => {
                let slot = Slot { name: key.name, kind: key.kind, is_option: true, ..slot };
                self.argument(slot, &(at + 2..item.end))
            }
            None if slot.typing == Some(at) => Vec::new(),
            None if slot.kind.has("feed") => {
                Vec::from_iter(self.text(Slot { kind: Word::Substance.into(), ..slot }, at, name))
            }
            None if keys.is_empty() => Vec::new(),
            None => {
                let text = advice::unknown_option(name, slot.entry, &keys);
                vec![Diagnostic::new(outline.span(at), &text)]
            }
        }
    }

    fn text(&self, slot: Slot, at: usize, text: &str) -> Option<Diagnostic> {
        let (span, context) = (self.analysis.outline.span(at), Context::default());
        match self.read(slot, text, &context) {
            Err(problem) => Some(Diagnostic::new(narrowed(span, text, &problem), &problem)),
            Ok(()) => {
                let warning = context.take_warnings().into_iter().next()?;
                Some(Diagnostic { is_warning: true, ..Diagnostic::new(span, &warning.message) })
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
            () if kind.has("feed") && !knows_names => verdict(Feed::parse(text)),
            () if self.may_load => Ok(()),
            () if kind.has("formula") => verdict(library.formula(text)),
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
            () if kind.has("substance") => verdict(library.find(text)),
            () if kind.has("feed") => {
                let feed = Feed::parse(text).map_err(|error| error.to_string())?;
                verdict(feed.resolve(|name| Ok::<_, SpeciesError>(library.find(name)?.species)))
            }
            () => Ok(()),
        }
    }
}

fn verdict<T, E: ToString>(result: Result<T, E>) -> Result<(), String> {
    result.map(drop).map_err(|error| error.to_string())
}

fn makes_species_from(entry: &Entry, word: &str) -> bool {
    entry.returns.item().unwrap_or(entry.returns).has("Species")
        && entry.parameters.iter().any(|parameter| parameter.kind.has(word))
}

/// The part of a quoted text that a message names in back-ticks, if it is there just once.
fn narrowed(span: Range<usize>, text: &str, message: &str) -> Range<usize> {
    let named = message.lines().next().and_then(|cause| cause.split('`').nth(1));
    let places: Vec<_> = named.iter().flat_map(|name| text.match_indices(name).take(2)).collect();
    match places[..] {
        [(start, name)] if span.len() > text.len() && !name.is_empty() => {
            span.start + 1 + start..span.start + 1 + start + name.len()
        }
        _ => span,
    }
}
