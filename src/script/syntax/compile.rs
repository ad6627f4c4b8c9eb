//! Hands an input to Rhai, as a whole or, where typed text needs it, line by line.

use std::cell::OnceCell;
use std::ops::Range;
use std::rc::Rc;

use rhai::{AST, Engine, ParseError, Position};

use super::edits::Edited;
use super::hints::explain;
use super::lexer::{LINE_ENDS, code_tokens};
use super::rewrite::rewrite;
use super::surroundings::Surroundings;
use super::tree::{Reading, Remark, Tree};
use crate::report::{Place, Problem};
use crate::script::limits::on_large_stack;
use crate::script::{Input, engine};

/// The part of an input that one of Rhai's trees came from.
pub struct Source {
    pub input: Input,
    span: Range<usize>,
    edited: Edited,
    surroundings: Rc<Surroundings>,
    /// `None` if the edits have changed the number of its lines.
    lines_before: OnceCell<Option<usize>>,
}

pub struct Compiled {
    pub tree: AST,
    pub source: Rc<Source>,
    pub warnings: Vec<Problem>,
}

impl Source {
    /// The byte of the input at one of Rhai's positions, which count lines and characters.
    pub fn byte(&self, position: Position) -> Option<usize> {
        let text = &self.edited.text;
        let start: usize =
            text.split_inclusive('\n').take(position.line()? - 1).map(str::len).sum();
        let before = text[start..].chars().take(position.position().map_or(0, |column| column - 1));
        let byte = self.edited.original(start + before.map(char::len_utf8).sum::<usize>());
        Some(self.token_from(byte).start)
    }

    /// The line of the input at one of Rhai's positions. Unlike `place`, it seldom reads the text.
    pub fn line(&self, position: Position) -> Option<usize> {
        let count = |text: &str| text.matches('\n').count();
        let lines_before = self.lines_before.get_or_init(|| {
            let keeps_lines =
                count(&self.edited.text) == count(&self.input.text[self.span.clone()]);
            keeps_lines.then(|| count(&self.input.text[..self.span.start]))
        });
        match lines_before {
            Some(before) => Some(before + position.line()?),
            None => Some(self.place(position)?.line),
        }
    }

    /// The bytes of the first token that does not lie before this byte.
    fn token_from(&self, byte: usize) -> Range<usize> {
        let offset = self.span.start;
        let tokens = code_tokens(&self.input.text[self.span.clone()]);
        let end = tokens.last().map_or(0, |last| last.span.end);
        let next = tokens.into_iter().find(|token| offset + token.span.end > byte);
        let span = next.map_or(end..end, |token| token.span);
        offset + span.start..offset + span.end
    }

    /// The place of the token at a position.
    pub fn place(&self, position: Position) -> Option<Place> {
        Some(self.input.place(self.token_from(self.byte(position)?)))
    }

    /// The tree of the whole input, which is read again: only errors need it.
    pub fn syntax_tree(&self) -> Tree<'_> {
        Tree::new(&self.input, &self.surroundings)
    }

    fn syntax_error(&self, tree: &Tree, error: &ParseError) -> Remark {
        let tokens =
            &tree.tokens[tree.count_before(self.span.start)..tree.count_before(self.span.end)];
        // Rhai gives no position for a back-ticked text that ends after a `${…}`.
        let byte = self.byte(error.position()).unwrap_or(self.span.end);
        let index = tokens.partition_point(|token| token.span.end <= byte);
        let (text, span) = explain(error.err_type(), tree.text, tokens, index);
        Remark::error(span, text)
    }
}

pub fn compile(
    engine: &Engine,
    input: &Input,
    surroundings: Surroundings,
) -> Result<Vec<Compiled>, Problem> {
    compile_input(engine, input, &Rc::new(surroundings)).map_err(|error| problem(input, &error))
}

fn problem(input: &Input, remark: &Remark) -> Problem {
    Problem { place: Some(input.place(remark.span.clone()).into()), ..Problem::new(&remark.text) }
}

fn compile_input(
    engine: &Engine,
    input: &Input,
    surroundings: &Rc<Surroundings>,
) -> Result<Vec<Compiled>, Remark> {
    let tree = Tree::new(input, surroundings);
    let compiled = compile_tree(engine, input, &tree, surroundings);
    // Rhai refuses more than the grammar does, such as a `fn` that is defined twice.
    let has_lines = input.file.is_none() && input.text.contains(LINE_ENDS);
    if compiled.is_err() && has_lines && tree.reading == Reading::Whole {
        return compile_tree(engine, input, &Tree::by_lines(input, surroundings), surroundings);
    }
    compiled
}

/// Fails with the first error in the text.
fn compile_tree(
    engine: &Engine,
    input: &Input,
    tree: &Tree,
    surroundings: &Rc<Surroundings>,
) -> Result<Vec<Compiled>, Remark> {
    let remarks = tree.remarks();
    let own_error = remarks.iter().find(|remark| !remark.is_warning);
    let spans = tree.parts();
    let parts = rewrite(tree, surroundings).apply(tree.text, &spans);
    let mut compiled = Vec::new();
    for (span, edited) in spans.into_iter().zip(parts) {
        let warnings = remarks.iter().filter(|remark| span.contains(&remark.span.start));
        let warnings = warnings.map(|remark| problem(input, remark)).collect();
        let surroundings = Rc::clone(surroundings);
        let source = Source {
            input: input.clone(),
            span,
            edited,
            surroundings,
            lines_before: OnceCell::new(),
        };
        let mut parsed = engine.compile(&source.edited.text).map_err(|error| {
            let error = source.syntax_error(tree, &error);
            own_error.filter(|own| own.span.start <= error.span.end).cloned().unwrap_or(error)
        })?;
        if let Some(file) = &input.file {
            parsed.set_source(file.as_str());
        }
        compiled.push(Compiled { tree: parsed, source: Rc::new(source), warnings });
    }
    own_error.map_or(Ok(compiled), |error| Err(error.clone()))
}

/// The first syntax error. Nothing is run.
pub fn check(input: &Input, surroundings: &Surroundings) -> Option<Remark> {
    let parse = || compile_input(&engine::parser(), input, &Rc::new(surroundings.clone())).err();
    on_large_stack(parse)?
}

/// The parts that an input runs in, each giving a value of its own.
pub fn parts(input: &Input) -> Vec<Range<usize>> {
    Tree::of(input).parts()
}
