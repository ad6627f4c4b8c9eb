//! How an input reads on the sheet: numbered code, under the prose of its comments.

use std::ops::Range;

use crate::script::Input;
use crate::script::syntax::Tree;

pub struct StepPart {
    /// Without the comment marks.
    pub prose: String,
    /// Empty where there is prose alone.
    pub code: Range<usize>,
    /// Where its code starts, counted from 1. Outputs from this line on are its own.
    pub line: usize,
}

/// A typed input is one part; a script has one for each line of statements.
pub fn outline(input: &Input) -> Vec<StepPart> {
    if input.file.is_some() {
        return statement_parts(input);
    }
    let text = &input.text;
    let start = code_spans(input).first().map_or(text.len(), |first| first.start);
    vec![StepPart { prose: prose(&text[..start]), code: start..text.len(), line: 0 }]
}

pub fn statement_parts(input: &Input) -> Vec<StepPart> {
    let text = &input.text;
    let mut parts = Vec::new();
    let mut line = 1;
    let mut last = 0..0;
    for code in code_spans(input) {
        line += text[last.start..code.start].matches('\n').count();
        parts.push(StepPart {
            prose: prose(&text[last.end..code.start]),
            code: code.clone(),
            line,
        });
        last = code;
    }
    let epilogue = prose(&text[last.end..]);
    if !epilogue.is_empty() {
        parts.push(StepPart { prose: epilogue, code: text.len()..text.len(), line: usize::MAX });
    }
    parts
}

/// Cuts typed text into inputs, each with the comments above it.
pub fn typed_inputs(text: &str) -> Vec<&str> {
    let mut inputs = Vec::new();
    let mut start = 0;
    for end in code_spans(&Input::typed(text)).into_iter().map(|code| code.end).chain([text.len()])
    {
        inputs.push(text[start..end].trim());
        start = end;
    }
    inputs.retain(|input| !input.is_empty());
    inputs
}

/// Statements that share a line stay together, and with a comment that ends the line.
fn code_spans(input: &Input) -> Vec<Range<usize>> {
    let tree = Tree::of(input);
    let mut pieces: Vec<_> =
        tree.statements().iter().map(|s| (s.span.start..s.end, true)).collect();
    pieces.extend(tree.comments().iter().map(|comment| (comment.span.clone(), false)));
    pieces.sort_by_key(|(span, _)| span.start);
    let mut spans: Vec<Range<usize>> = Vec::new();
    for (piece, is_code) in pieces {
        let shares_line = |last: &&mut Range<usize>| {
            !input.text.get(last.end..piece.start).is_some_and(|gap| gap.contains('\n'))
        };
        match spans.last_mut().filter(shares_line) {
            Some(last) => last.end = last.end.max(piece.end),
            None => spans.extend(is_code.then_some(piece)),
        }
    }
    spans
}

/// The words of a text that is all comments.
fn prose(comments: &str) -> String {
    let input = Input::typed(comments);
    let mut prose = String::new();
    let mut end = 0;
    for comment in Tree::of(&input).comments().iter().filter(|c| !c.text.starts_with("#!")) {
        let has_blank_line = comments[end..comment.span.start].matches('\n').count() > 1;
        prose += if has_blank_line { "\n\n" } else { "\n" };
        prose += &unmarked(comment.text);
        end = comment.span.end;
    }
    prose.trim_start_matches('\n').trim_end().to_owned()
}

fn unmarked(comment: &str) -> String {
    let Some(block) = comment.strip_prefix("/*") else {
        let words = comment.trim_start_matches('/');
        return words.strip_prefix(' ').unwrap_or(words).trim_end().to_owned();
    };
    let lines = block.strip_suffix("*/").unwrap_or(block).lines().map(|line| {
        let line = line.trim();
        line.strip_prefix("* ").unwrap_or(if line == "*" { "" } else { line })
    });
    lines.collect::<Vec<_>>().join("\n").trim().to_owned()
}
