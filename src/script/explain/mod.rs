//! Turns the engine's run-time errors into problems with a cause, a place and a way out.

mod names;

use std::rc::Rc;

use rhai::{AST, Dynamic, EvalAltResult as Error, Position, Scope};

use super::UserFunction;
use super::advice::{self, Mention, a_type};
use super::host::State;
use super::limits::MAX_CALL_DEPTH;
use super::native::to_value;
use super::syntax::{Source, Tree};
use crate::report::{Problem, inline_text};

/// What the user has defined.
pub struct Defined<'a> {
    pub scope: &'a Scope<'a>,
    pub functions: &'a AST,
}

/// Where an error arose.
struct Site<'a> {
    source: Rc<Source>,
    position: Position,
    known: &'a Defined<'a>,
}

/// Passes a finished problem through the engine.
pub fn carry(problem: Problem) -> Box<Error> {
    Box::new(Error::ErrorRuntime(Dynamic::from(problem), Position::NONE))
}

pub fn problem(mut error: Error, input: &Rc<Source>, state: &State, known: &Defined) -> Problem {
    let outermost = error.position();
    let mut site = Site { source: Rc::clone(input), position: outermost, known };
    let mut source = Rc::clone(input);
    while let Error::ErrorInFunctionCall(name, file, inner, _) = error {
        if let Some(written_in) = state.source_of(&name, &file) {
            source = written_in;
        }
        if !inner.position().is_none() {
            (site.source, site.position) = (Rc::clone(&source), inner.position());
        }
        error = *inner;
    }
    let mut problem = match &error {
        Error::ErrorRuntime(value, _) if value.is::<Problem>() => value.clone_cast(),
        _ => Problem::new(&text(&error, &site)),
    };
    problem.place = problem.place.or_else(|| site.source.place(site.position).map(Box::new));
    let line = |place: &crate::report::Place| (place.file.clone(), place.line, place.text.clone());
    let here = problem.place.as_deref().map(line);
    problem.called_from =
        input.place(outermost).filter(|caller| Some(line(caller)) != here).map(Box::new);
    problem
}

fn text(error: &Error, site: &Site) -> String {
    let tree = Tree::new(&site.source.input, &site.source.surroundings);
    let mention = Mention {
        node: tree.at(site.source.byte(site.position).unwrap_or_default()),
        variables: site.known.scope.iter_raw().map(|(name, ..)| name).collect(),
        functions: UserFunction::all_of(site.known.functions.shared_lib()),
    };
    match error {
        Error::ErrorRuntime(value, _) | Error::ErrorTerminated(value, _) => {
            match value.clone().into_string() {
                Ok(text) => text,
                Err(_) if value.is_unit() => "the script threw an error".to_owned(),
                Err(kind) => to_value(value).map_or(kind.into(), |value| inline_text(&value, 6)),
            }
        }
        Error::ErrorVariableNotFound(name, _) => advice::unknown_variable(name, &mention),
        Error::ErrorFunctionNotFound(call, _) => names::unknown_function(call, &mention),
        Error::ErrorDotExpr(text, _) if text.contains("property '") => {
            names::unknown_property(text)
        }
        Error::ErrorPropertyNotFound(key, _) => names::unknown_key(key, site.known.scope, &mention),
        Error::ErrorModuleNotFound(name, _) => advice::unknown_module(name),
        Error::ErrorAssignmentToConstant(name, _) => {
            format!("'{name}' is a constant\nmake a variable of your own with let {name} = …")
        }
        Error::ErrorStackOverflow(_) => format!(
            "calls are nested too deeply: the limit is {MAX_CALL_DEPTH}\n\
             check that the recursion has an end"
        ),
        Error::ErrorArrayBounds(0, index, _) => {
            format!("there is no item {index}: the array is empty")
        }
        Error::ErrorArrayBounds(length, index, _) => format!(
            "index {index} is out of bounds: the array has {length} items\n\
             they are numbered from 0 to {}",
            length - 1
        ),
        Error::ErrorDataRace(..) => "a closure uses a variable while a method of it is running\n\
                                     give the closure a copy of its own: let copy = xs; |x| x / copy[0]"
            .to_owned(),
        Error::ErrorMismatchDataType(wanted, found, _) => {
            let advice = match (wanted.as_str(), found.as_str()) {
                ("i64", "f64") => "\nmake it whole with round(x) or floor(x)",
                ("bool", _) => "\na condition is a comparison, such as x > 0",
                _ => "",
            };
            let wanted = if wanted == "i64" { "an integer".into() } else { a_type(wanted) };
            format!("expected {wanted} here, not {}{advice}", a_type(found))
        }
        Error::ErrorFor(_) => "this cannot be looped over\nuse an array, a range such as 0..10, \
                               steps(a, b, step), or a column t[\"name\"]"
            .to_owned(),
        Error::ErrorIndexingType(kind, _) => {
            format!("{} has no items to index", a_type(kind.split(' ').next().unwrap_or("")))
        }
        other => {
            let text = other.to_string();
            text.rsplit_once(" (line ").map_or(text.as_str(), |(text, _)| text).to_owned()
        }
    }
}
