//! Parses an input as a whole or, where typed text needs it, line by line.

use std::ops::Range;
use std::rc::Rc;

use rhai::{AST, Engine, ParseError, Position};

use super::hints::explain;
use super::lexer::{Token, TokenKind, code_tokens, tokens};
use super::rewrite::{Rewritten, rewrite};
use crate::report::{Place, Problem};
use crate::script::limits::on_large_stack;
use crate::script::{Input, engine};

/// The part of an input that one syntax tree came from.
pub struct Source {
    pub input: Input,
    span: Range<usize>,
    pub rewritten: Rewritten,
}

pub struct Compiled {
    pub tree: AST,
    pub source: Rc<Source>,
}

impl Source {
    fn text(&self) -> &str {
        &self.input.text[self.span.clone()]
    }

    /// The byte of this part at one of Rhai's positions, which count lines and characters.
    fn byte(&self, position: Position) -> Option<usize> {
        let text = &self.rewritten.text;
        let start: usize =
            text.split_inclusive('\n').take(position.line()? - 1).map(str::len).sum();
        let before = text[start..].chars().take(position.position().map_or(0, |column| column - 1));
        Some(self.rewritten.original(start + before.map(char::len_utf8).sum::<usize>()))
    }

    /// The tokens of this part, and the index of the first that does not lie before the position.
    pub fn tokens_at(&self, position: Position) -> Option<(Vec<Token<'_>>, usize)> {
        let (byte, tokens) = (self.byte(position)?, code_tokens(self.text()));
        let index = tokens.partition_point(|token| token.span.end <= byte);
        Some((tokens, index))
    }

    /// The place of the token at a position.
    pub fn place(&self, position: Position) -> Option<Place> {
        let (tokens, index) = self.tokens_at(position)?;
        let end = tokens.last().map_or(0, |last| last.span.end);
        Some(self.place_of(tokens.get(index).map_or(end..end, |token| token.span.clone())))
    }

    fn place_of(&self, span: Range<usize>) -> Place {
        self.input.place(self.span.start + span.start..self.span.start + span.end)
    }

    fn syntax_problem(&self, error: &ParseError) -> Problem {
        // Rhai gives no position for a back-ticked text that ends after a `${…}`.
        let at_end = || {
            let tokens = code_tokens(self.text());
            let end = tokens.len();
            (tokens, end)
        };
        let (tokens, index) = self.tokens_at(error.position()).unwrap_or_else(at_end);
        let (text, span) = explain(error.err_type(), self.text(), &tokens, index);
        Problem { place: Some(self.place_of(span).into()), ..Problem::new(&text) }
    }
}

pub fn compile(engine: &Engine, input: &Input) -> Result<Vec<Compiled>, Problem> {
    match compile_part(engine, input, 0..input.text.len()) {
        Ok(whole) => Ok(vec![whole]),
        Err(problem) if input.file.is_some() => Err(problem),
        Err(_) => {
            let parts = statement_lines(&input.text).into_iter();
            parts.map(|span| compile_part(engine, input, span)).collect()
        }
    }
}

fn compile_part(engine: &Engine, input: &Input, span: Range<usize>) -> Result<Compiled, Problem> {
    let rewritten = rewrite(&input.text[span.clone()]).map_err(|number| Problem {
        place: Some(input.place(span.start + number.start..span.start + number.end).into()),
        ..Problem::new("this number is too large: the limit is 1.8e308")
    })?;
    let source = Source { input: input.clone(), span, rewritten };
    let mut tree = engine.compile(&source.rewritten.text).map_err(|e| source.syntax_problem(&e))?;
    if let Some(file) = &input.file {
        tree.set_source(file.as_str());
    }
    Ok(Compiled { tree, source: Rc::new(source) })
}

/// Cuts the text at each line end where a statement is complete and the next line is a new one.
fn statement_lines(text: &str) -> Vec<Range<usize>> {
    let tokens = code_tokens(text);
    let (mut starts, mut depth, mut in_do) = (vec![0], 0, false);
    for (last, next) in tokens.iter().zip(tokens.iter().skip(1)) {
        depth += last.nesting();
        if depth == 0 && last.kind == TokenKind::Keyword {
            in_do = last.text == "do";
        }
        let continues = matches!(next.text, "." | "?." | "else" | "catch" | "{") || in_do;
        let is_line_end = text[last.span.end..next.span.start].contains('\n');
        if depth <= 0 && is_line_end && can_end(last) && !continues {
            starts.push(next.span.start);
        }
    }
    let ends = starts.iter().skip(1).copied().chain([text.len()]);
    starts.iter().zip(ends).map(|(start, end)| *start..end).collect()
}

fn can_end(last: &Token) -> bool {
    last.ends_value() || matches!(last.text, ";" | "return" | "break" | "continue" | "throw")
}

/// Whether typed text plainly goes on: a bracket is open, or an operator lacks its right side.
pub fn is_unfinished(text: &str) -> bool {
    let (mut depth, mut needs_more) = (0, false);
    for token in tokens(text) {
        depth += token.nesting();
        if depth < 0 || (token.is_unclosed && token.text.starts_with(['"', '\''])) {
            return false;
        } else if token.is_unclosed {
            return true;
        } else if token.kind != TokenKind::Comment {
            let is_operator = token.text.ends_with(|c| "+-*/^=<>&|.,".contains(c));
            needs_more = token.text == "else" || (token.kind == TokenKind::Symbol && is_operator);
        }
    }
    depth > 0 || needs_more
}

/// The first syntax error. Nothing is run.
pub fn check(input: &Input) -> Option<Problem> {
    on_large_stack(|| compile(&engine::parser(), input).err())?
}

/// The parts that an input runs in, each giving a value of its own. None if it does not parse.
pub fn parts(input: &Input) -> Vec<Range<usize>> {
    let spans = || compile(&engine::parser(), input).into_iter().flatten();
    on_large_stack(|| spans().map(|part| part.source.span.clone()).collect()).unwrap_or_default()
}
