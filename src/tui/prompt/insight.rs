//! What the analysis says about the text at the prompt.

use std::ops::Range;

use crate::assist::{Analysis, Known};
use crate::report::Role;
use crate::script::Input;
use crate::workbench::{commands, needs_more};

/// A longer paste is shown plain, so that keys stay quick.
const MAX_ANALYSED_BYTES: usize = 50_000;

#[derive(Default)]
pub struct Insight {
    /// Ascending and disjoint.
    pub roles: Vec<(Range<usize>, Role)>,
    pub brackets: Vec<Range<usize>>,
    pub faults: Vec<Range<usize>>,
    /// For the line below the input.
    pub hint: Vec<(String, Role)>,
}

pub fn highlight(text: &str, known: &Known) -> Vec<(Range<usize>, Role)> {
    if text.starts_with(':') {
        vec![(0..text.find(' ').unwrap_or(text.len()), Role::Keyword)]
    } else if text.len() > MAX_ANALYSED_BYTES {
        Vec::new()
    } else {
        Analysis::new(&Input::typed(text), known).highlight()
    }
}

/// The function at the cursor, or else the one whose arguments it is in.
pub fn topic(text: &str, cursor: usize, known: &Known) -> Option<String> {
    let input = Input::typed(text);
    let analysis = Analysis::new(&input, known);
    let hovered = analysis.hover(cursor).and_then(|hover| text.get(hover.span)).map(str::to_owned);
    let is_documented =
        |name: &String| crate::script::catalogue::catalogue().named(name).next().is_some();
    hovered.filter(is_documented).or_else(|| {
        let form = analysis.signature(cursor)?.forms.into_iter().next()?;
        Some(form.label.split('(').next()?.rsplit('.').next()?.to_owned())
    })
}

impl Insight {
    /// Faults are looked for only `at_rest`: while keys follow each other they would flicker.
    pub fn new(text: &str, cursor: usize, known: &Known, at_rest: bool) -> Self {
        if let Some(line) = text.strip_prefix(':') {
            let command = line.split_once(' ').and_then(|(name, _)| commands::find(name).ok());
            let hint = command.map(|c| described(vec![(c.usage.into(), Role::Hint)], c.summary));
            let hint = hint.unwrap_or_default();
            return Self { roles: highlight(text, known), hint, ..Self::default() };
        }
        if text.is_empty() || text.len() > MAX_ANALYSED_BYTES {
            return Self::default();
        }
        let input = Input::typed(text);
        let analysis = Analysis::new(&input, known);
        let faults = if at_rest { analysis.diagnostics(Some(cursor)) } else { Vec::new() };
        let fault = faults.iter().min_by_key(|fault| fault.is_warning).map(|fault| {
            let role = if fault.is_warning { Role::Warning } else { Role::Error };
            described(vec![(fault.message.clone(), role)], fault.hints.first().map_or("", |h| h))
        });
        let hint = fault
            .or_else(|| unfinished(text))
            .or_else(|| signature(&analysis, cursor))
            .or_else(|| hover(&analysis, cursor));
        Self {
            roles: analysis.highlight(),
            brackets: analysis.matching_bracket(cursor).into_iter().flatten().collect(),
            faults: faults.into_iter().map(|fault| fault.span).collect(),
            hint: hint.unwrap_or_default(),
        }
    }
}

type Hint = Vec<(String, Role)>;

fn described(mut hint: Hint, summary: &str) -> Hint {
    hint.push((format!("  {summary}"), Role::Faint));
    hint
}

fn unfinished(text: &str) -> Option<Hint> {
    let advice = "a bracket or an operator is still open; Ctrl-C clears the input";
    (text.ends_with('\n') && needs_more(text)).then(|| vec![(advice.to_owned(), Role::Faint)])
}

fn signature(analysis: &Analysis, cursor: usize) -> Option<Hint> {
    let signature = analysis.signature(cursor)?;
    let form = signature.forms.get(signature.active)?;
    let marked = form.argument.clone().unwrap_or_default();
    let parts = [
        (0..marked.start, Role::Hint),
        (marked.clone(), Role::Title),
        (marked.end..form.label.len(), Role::Hint),
    ];
    let part = |(span, role)| Some((str::to_owned(form.label.get(span)?), role));
    Some(described(parts.into_iter().filter_map(part).collect(), &form.summary))
}

fn hover(analysis: &Analysis, cursor: usize) -> Option<Hint> {
    let doc = analysis.hover(cursor)?.parts.into_iter().next()?;
    Some(described(vec![(doc.heading, Role::Hint)], &doc.summary))
}
