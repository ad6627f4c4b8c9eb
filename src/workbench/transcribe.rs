//! Turns a session's inputs into a script file: with semicolons, `show` and `ans` written out.

use std::collections::HashMap;
use std::ops::Range;

use super::journal::Step;
use super::worker::Settings;
use crate::script::syntax::{Token, TokenKind, code_tokens, parts};

/// Statements that end with their block.
const BLOCKS: [&str; 9] = ["fn", "private", "if", "for", "while", "loop", "switch", "try", "{"];
const WITHOUT_VALUE: [&str; 13] = [
    "let",
    "const",
    "fn",
    "private",
    "import",
    "export",
    "for",
    "while",
    "try",
    "print",
    "show",
    "help",
    "assert_close",
];
const ASSIGNMENTS: [&str; 8] = ["=", "+=", "-=", "*=", "/=", "%=", "^=", "**="];

struct Statement<'a> {
    /// The blanks and comments before it.
    lead: &'a str,
    /// Without its semicolon.
    code: &'a str,
    is_block: bool,
    is_shown: bool,
    /// Its value is used later, as `ans`.
    is_kept: bool,
    /// The name and the number of parameters.
    defines: Option<(&'a str, usize)>,
}

/// The script, and warnings of where it differs from the session.
pub fn transcribe(steps: &[&Step], settings: &Settings) -> (String, Vec<String>) {
    let mut inputs: Vec<_> = steps.iter().map(|step| split(step)).collect();
    mark_answers(inputs.iter_mut().flat_map(|input| &mut input.0));
    let mut definitions = HashMap::new();
    for name in inputs.iter().flat_map(|input| &input.0).filter_map(|one| one.defines) {
        *definitions.entry(name).or_insert(0) += 1;
    }
    let (mut script, mut warnings) = (String::new(), Vec::new());
    if !settings.is_empty() {
        let sets: String = settings.iter().map(|(k, v)| format!(" --set '{k}={v}'")).collect();
        script += &format!("// The session's parameters:{}\n", sets.replace('\n', " "));
        warnings.push(format!("parameters have their defaults in the script\nrun it with{sets}"));
    }
    for (step, (statements, rest)) in steps.iter().zip(inputs) {
        script.extend(step.input.file.iter().map(|file| format!("// From {file}\n")));
        for statement in statements {
            script += &statement.lead.replacen("#!", "// #!", 1);
            let later = statement.defines.and_then(|name| definitions.get_mut(&name));
            let is_replaced = later.is_some_and(|count| {
                *count -= 1;
                *count > 0
            });
            // A script may define a function only once.
            if let Some((name, _)) = statement.defines.filter(|_| is_replaced) {
                script += &format!("/* Defined again below: {} */", statement.code);
                warnings.push(format!("the script uses the last definition of {name} throughout"));
            } else {
                script += &statement.written();
            }
        }
        script += rest.trim_end();
        script.push('\n');
    }
    warnings.dedup();
    (script, warnings)
}

fn mark_answers<'a, 'b: 'a>(statements: impl DoubleEndedIterator<Item = &'a mut Statement<'b>>) {
    let mut is_wanted = false;
    for statement in statements.rev() {
        statement.is_kept = statement.is_shown && std::mem::take(&mut is_wanted);
        is_wanted |= code_tokens(statement.code).iter().any(|token| token.text == "ans");
    }
}

impl Statement<'_> {
    fn written(&self) -> String {
        let code = self.code;
        match self {
            Self { is_kept: true, .. } => format!("let ans = {code};\nshow(ans);"),
            Self { is_shown: true, .. } => format!("show({code});"),
            Self { is_block: true, .. } => code.to_owned(),
            _ => format!("{code};"),
        }
    }
}

/// The statements of an input, and what follows the last.
fn split(step: &Step) -> (Vec<Statement<'_>>, &str) {
    let (text, mut found, mut end) = (&*step.input.text, Vec::new(), 0);
    for part in parts(&step.input) {
        let tokens = code_tokens(&text[part.clone()]);
        let mut rest = tokens.as_slice();
        while !rest.is_empty() {
            let (own, used) = first_statement(rest);
            let span = |tokens: &[Token]| -> Option<Range<usize>> {
                Some(part.start + tokens.first()?.span.start..part.start + tokens.last()?.span.end)
            };
            let whole = span(&rest[..used]).unwrap_or(end..end);
            rest = &rest[used..];
            if let Some(code) = span(own) {
                found.push(Statement {
                    lead: &text[end..code.start],
                    code: &text[code],
                    is_block: BLOCKS.contains(&own[0].text),
                    is_shown: step.has_value && rest.is_empty() && gives_value(own),
                    is_kept: false,
                    defines: definition(own),
                });
            }
            end = whole.end;
        }
    }
    (found, &text[end..])
}

/// The tokens that stand in no bracket, with their indices. A closing bracket counts as outside.
fn outermost<'a>(tokens: &'a [Token]) -> impl Iterator<Item = (usize, &'a str)> {
    let mut depth = 0_isize;
    tokens.iter().enumerate().filter_map(move |(index, token)| {
        depth += token.nesting();
        (depth == 0).then_some((index, token.text))
    })
}

/// Its tokens, and how many it takes up with its semicolon.
fn first_statement<'a, 'b>(tokens: &'a [Token<'b>]) -> (&'a [Token<'b>], usize) {
    let is_block = BLOCKS.contains(&tokens[0].text);
    for (index, text) in outermost(tokens) {
        let next = tokens.get(index + 1).map(|token| token.text);
        if text == ";" {
            return (&tokens[..index], index + 1);
        } else if is_block && text == "}" && !matches!(next, Some("else" | "catch" | ";")) {
            return (&tokens[..=index], index + 1);
        }
    }
    (tokens, tokens.len())
}

fn gives_value(tokens: &[Token]) -> bool {
    !WITHOUT_VALUE.contains(&tokens[0].text)
        && !outermost(tokens).any(|(_, text)| ASSIGNMENTS.contains(&text))
}

fn definition<'a>(tokens: &[Token<'a>]) -> Option<(&'a str, usize)> {
    let [keyword, name, rest @ ..] = tokens else { return None };
    let parameters = rest.iter().take_while(|token| token.text != ")");
    let count = parameters.filter(|token| token.kind == TokenKind::Name).count();
    (keyword.text == "fn").then_some((name.text, count))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::script::Input;

    /// Each input comes with whether it gave a value.
    fn script(inputs: &[(&str, bool)]) -> (String, Vec<String>) {
        let step = |&(text, has_value): &(&str, bool)| Step {
            has_value,
            ..Step::new(0, Input::typed(text), false)
        };
        let steps: Vec<_> = inputs.iter().map(step).collect();
        transcribe(&steps.iter().collect::<Vec<_>>(), &Settings::new())
    }

    #[test]
    fn lines_get_semicolons_and_values_are_shown() {
        let (text, _) = script(&[
            ("let a = 2 // two\na += 1\na * 3", true),
            ("for i in 0..3 { a += i; } if a > 1 { 1 } else { 2 }", true),
            ("print(a);", false),
        ]);
        let expected = "let a = 2; // two\na += 1;\nshow(a * 3);\n\
                        for i in 0..3 { a += i; } show(if a > 1 { 1 } else { 2 });\nprint(a);\n";
        assert_eq!(text, expected);
    }

    #[test]
    fn ans_is_written_out_when_it_is_used() {
        let (text, _) = script(&[("5", true), ("1 + 1", true), ("let b = ans", false)]);
        assert_eq!(text, "show(5);\nlet ans = 1 + 1;\nshow(ans);\nlet b = ans;\n");
    }

    #[test]
    fn a_function_defined_twice_keeps_its_last_form_with_a_warning() {
        let (text, warnings) = script(&[("fn f(x) { 1 }", false), ("fn f(y) { 2 }", false)]);
        assert_eq!(text, "/* Defined again below: fn f(x) { 1 } */\nfn f(y) { 2 }\n");
        assert_eq!(warnings.len(), 1);
    }
}
