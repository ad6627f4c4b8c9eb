//! Turns a sheet into a script file: with semicolons, `show`, `ans` and the parameters written out.

use std::collections::HashMap;
use std::path::Path;

use super::controls::exact_text;
use super::declarations::declared_name;
use super::sheet::{Sheet, Step};
use super::written::{Written, statements_of};
use crate::report::Value;
use crate::script::syntax::{StatementKind, Surroundings, Tree};
use crate::script::{Input, Param};

fn as_script(text: &str) -> Input {
    Input::script(Path::new("sheet"), text)
}

/// The script, and warnings of where it differs from the session.
pub fn transcribe(sheet: &Sheet, params: &[Param]) -> (String, Vec<String>) {
    let mut inputs: Vec<_> = sheet.steps().iter().map(statements).collect();
    mark_answers(inputs.iter_mut().flatten());
    let mut warnings = mark_replaced(inputs.iter_mut().flatten());
    let mut script = String::new();
    for (step, statements) in sheet.steps().iter().zip(inputs) {
        let heading = step.input.file.as_ref().filter(|_| !script.is_empty());
        script.extend(heading.map(|file| format!("\n// From {file}\n\n")));
        if step.last_run.succeeded {
            let text = joined(&step.input.text, &statements);
            let is_stray = text.starts_with("#!") && !script.is_empty();
            script += if is_stray { "// " } else { "" };
            script += &text;
            script.push('\n');
        } else {
            script.extend(step.input.text.lines().map(|line| format!("// {line}\n")));
            let number = sheet.number(step.run, 0).unwrap_or(0);
            warnings.push(format!("input {number} fails, and is saved as a comment"));
        }
    }
    let (script, unwritten) = with_defaults(script, params);
    if unwritten.is_empty() {
        return (script, warnings);
    }
    let set = |param: &&Param| format!(" --set '{}={}'", param.name, exact_text(&param.value));
    let sets = unwritten.iter().map(set).collect::<String>().replace('\n', " ");
    warnings.push(format!("a param that is imported or has a computed name keeps its default\nrun the script with{sets}"));
    (format!("{script}\n// The session's parameters:{sets}\n"), warnings)
}

/// Typed text as it can stand in a script, after `before`.
pub fn in_script_form(text: &str, before: &str) -> String {
    let mut surroundings = Surroundings::default();
    for statement in Tree::of(&as_script(before)).statements() {
        match statement.kind {
            StatementKind::Let(name) => _ = surroundings.variables.insert(name.into(), false),
            StatementKind::Definition(name) => _ = surroundings.variables.insert(name.into(), true),
            StatementKind::Function { name, arity } => {
                surroundings.functions.push((name.into(), arity))
            }
            _ => {}
        }
    }
    let input = Input::typed(text);
    let tree = Tree::new(&input, &surroundings);
    if tree.is_broken() {
        return text.to_owned();
    }
    let mut statements = statements_of(&tree);
    statements.iter_mut().for_each(|one| one.is_shown &= !one.has_semicolon && !one.is_block);
    joined(text, &statements)
}

fn statements(step: &Step) -> Vec<Written> {
    let last = &step.last_run;
    let mut statements = match (last.succeeded, step.is_typed()) {
        (false, _) => Vec::new(),
        (true, true) => last.statements.clone(),
        (true, false) => statements_of(&Tree::of(&step.input)),
    };
    statements.iter_mut().for_each(|statement| statement.is_shown &= last.has_value);
    statements
}

/// `text` with these statements in place of its own.
fn joined(text: &str, statements: &[Written]) -> String {
    let mut script = String::new();
    let mut end = 0;
    for statement in statements {
        script += &text[end..statement.span.start];
        script += &statement.text();
        end = statement.span.end;
    }
    script + text[end..].trim_end()
}

fn mark_answers<'a>(statements: impl DoubleEndedIterator<Item = &'a mut Written>) {
    let mut is_wanted = false;
    for statement in statements.rev() {
        statement.is_kept = statement.is_shown && std::mem::take(&mut is_wanted);
        is_wanted |= statement.uses_answer;
    }
}

/// A script may define a function only once.
fn mark_replaced<'a>(statements: impl DoubleEndedIterator<Item = &'a mut Written>) -> Vec<String> {
    let mut counts = HashMap::new();
    let mut warnings = Vec::new();
    for statement in statements.rev() {
        let Some(function) = &statement.defines else { continue };
        let count = counts.entry(function.clone()).or_insert(0);
        *count += 1;
        if *count == 2 {
            warnings
                .push(format!("the script uses the last definition of {} throughout", function.0));
        }
        statement.is_replaced = *count > 1;
    }
    warnings
}

/// Makes the present values the defaults. Also gives the parameters whose calls it cannot find.
fn with_defaults(mut script: String, params: &[Param]) -> (String, Vec<&Param>) {
    let moved: Vec<_> = params.iter().filter(|param| param.value != param.default).collect();
    let mut unwritten = moved.clone();
    let input = as_script(&script);
    let tree = Tree::of(&input);
    let calls: Vec<_> = tree.calls("param").collect();
    let mut edited_from = script.len();
    for call in calls.into_iter().rev() {
        let param = moved.iter().find(|param| Some(param.name.as_str()) == declared_name(call));
        let default = call.arguments().nth(1).map(|default| default.span());
        if let Some((param, span)) = param.zip(default.filter(|span| span.end <= edited_from)) {
            edited_from = span.start;
            script.replace_range(span, &literal(param));
            unwritten.retain(|other| other.name != param.name);
        }
    }
    (script, unwritten)
}

fn literal(param: &Param) -> String {
    match &param.value {
        Value::Text(text) => serde_json::Value::from(text.as_str()).to_string(),
        // A default that is written as an integer would be stepped as one.
        Value::Number(number) => format!("{number:?}"),
        Value::Quantity(quantity) => {
            let label = quantity.unit().label();
            match label.chars().all(|c| c.is_ascii_alphabetic() || c == '°') {
                true => exact_text(&param.value),
                false => format!("qty({:?}, \"{label}\")", quantity.value()),
            }
        }
        other => exact_text(other),
    }
}
