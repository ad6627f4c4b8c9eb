//! Hands an input to Rhai, as a whole or, where typed text needs it, line by line.

use std::iter::from_fn;
use std::rc::Rc;

use rhai::{AST, Engine, ParseError};

use super::hints::explain;
use super::lexer::LINE_ENDS;
use super::node::Node;
use super::rewrite::rewrite;
use super::source::Source;
use super::surroundings::Surroundings;
use super::tree::{Reading, Remark, Syntax, Tree};
use crate::report::Problem;
use crate::script::limits::on_large_stack;
use crate::script::{Input, engine};

pub struct Compiled {
    pub tree: AST,
    pub source: Rc<Source>,
    pub warnings: Vec<Problem>,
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
    let remarks = tree.remarks(surroundings);
    let own_error = remarks.iter().find(|remark| !remark.is_warning);
    let spans = tree.parts();
    let parts = rewrite(tree, surroundings).apply(tree.text, &spans);
    let is_chemistry = |node: &Node| node.is(Syntax::Equation) || node.is(Syntax::Species);
    let mut chemistry = tree.nodes().filter(is_chemistry).map(Node::span).peekable();
    let mut compiled = Vec::new();
    let mut lines = 0;
    for (span, edited) in spans.into_iter().zip(parts) {
        let warnings = remarks.iter().filter(|remark| span.contains(&remark.span.start));
        let warnings = warnings.map(|remark| problem(input, remark)).collect();
        let surroundings = Rc::clone(surroundings);
        let chemistry = from_fn(|| chemistry.next_if(|own| own.start < span.end)).collect();
        let own_lines = tree.text[span.clone()].matches('\n').count();
        let lines_before = (edited.text.matches('\n').count() == own_lines).then_some(lines);
        lines += own_lines;
        let source =
            Source { input: input.clone(), surroundings, span, edited, chemistry, lines_before };
        let mut parsed = engine.compile(&source.edited.text).map_err(|error| {
            let error = syntax_error(&source, tree, &error);
            let is_lines_later = |own: &&Remark| {
                let between = tree.text.get(error.span.end..own.span.start);
                between.is_some_and(|between| between.contains(LINE_ENDS))
            };
            own_error.filter(|own| !is_lines_later(own)).cloned().unwrap_or(error)
        })?;
        if let Some(file) = &input.file {
            parsed.set_source(file.as_str());
        }
        compiled.push(Compiled { tree: parsed, source: Rc::new(source), warnings });
    }
    own_error.map_or(Ok(compiled), |error| Err(error.clone()))
}

fn syntax_error(source: &Source, tree: &Tree, error: &ParseError) -> Remark {
    let tokens =
        &tree.tokens[tree.count_before(source.span.start)..tree.count_before(source.span.end)];
    // Rhai gives no position for a back-ticked text that ends after a `${…}`.
    let byte = source.byte(error.position()).unwrap_or(source.span.end);
    let index = tokens.partition_point(|token| token.span.end <= byte);
    let (text, span) = explain(error.err_type(), tree.text, tokens, index);
    Remark::error(span, text)
}

/// The first syntax error. Nothing is run.
pub fn check(input: &Input, surroundings: &Surroundings) -> Option<Remark> {
    let parse = || compile_input(&engine::parser(), input, &Rc::new(surroundings.clone())).err();
    on_large_stack(parse)?
}
