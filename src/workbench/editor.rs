//! The sheet as one text for the user's editor, and back.

use std::io::Write;
use std::path::Path;
use std::process::Command;

use super::outline::typed_inputs;
use super::sheet::{Change, RunId, Sheet, Step, StepKind};
use crate::script::Input;

/// These lines part the scripts of a sheet from each other and from its typed inputs.
const SCRIPT_MARK: &str = "//== script: ";
const TYPED_MARK: &str = "//== typed inputs";

fn own_steps(sheet: &Sheet) -> Vec<&Step> {
    sheet.steps().iter().filter(|step| step.kind != StepKind::Init).collect()
}

pub(super) fn editable_text(sheet: &Sheet) -> String {
    let steps = own_steps(sheet);
    if lone_script(sheet).is_some() {
        return steps[0].input.text.to_string();
    }
    let mut text = String::new();
    let mut was_typed = true;
    for step in steps {
        text += &section(step, was_typed);
        was_typed = step.is_typed();
    }
    text
}

fn section(step: &Step, follows_typed: bool) -> String {
    let mark = match &step.input.file {
        Some(file) => format!("{SCRIPT_MARK}{file}\n"),
        None if follows_typed => String::new(),
        None => format!("{TYPED_MARK}\n"),
    };
    format!("{mark}{}\n", step.input.text.trim_end())
}

/// An edit that failed, with a step that is about to join the sheet.
pub(super) fn extended(draft: String, sheet: &Sheet, step: &Step) -> String {
    let mark = lone_script(sheet).map(|file| format!("{SCRIPT_MARK}{file}\n"));
    format!("{}{}\n{}", mark.unwrap_or_default(), draft.trim_end(), section(step, false))
}

/// A sheet that is one script is edited as that stands.
fn lone_script(sheet: &Sheet) -> Option<String> {
    match own_steps(sheet).as_slice() {
        [only] => only.input.file.clone(),
        _ => None,
    }
}

/// Each text, with its script's name if it is not typed.
fn sections(text: &str, first: Option<String>) -> Vec<(Option<String>, String)> {
    let mut sections = vec![(first, String::new())];
    for line in text.split_inclusive('\n') {
        if let Some(file) = line.strip_prefix(SCRIPT_MARK) {
            sections.push((Some(file.trim().to_owned()), String::new()));
        } else if line.trim_end() == TYPED_MARK {
            sections.push((None, String::new()));
        } else if let Some((_, section)) = sections.last_mut() {
            section.push_str(line);
        }
    }
    sections.retain(|(_, text)| !text.trim().is_empty());
    sections
}

/// The change that makes the sheet read as `text`. The inputs before the first difference stay.
pub(super) fn change_from(text: &str, sheet: &Sheet, last_run: &mut RunId) -> Change {
    if text.trim_end() == editable_text(sheet).trim_end() {
        return Change::default();
    }
    let old = own_steps(sheet);
    let mut inputs = Vec::new();
    for (file, text) in sections(text, lone_script(sheet)) {
        match file {
            Some(file) => inputs.push(Input::script(Path::new(&file), &text)),
            None => inputs.extend(typed_inputs(&text).into_iter().map(Input::typed)),
        }
    }
    let is_same = |step: &Step, input: &Input| {
        step.input.file == input.file && step.input.text.trim_end() == input.text.trim_end()
    };
    let kept = old.iter().zip(&inputs).take_while(|(step, input)| is_same(step, input)).count();
    let is_watched_later = |step: &&Step| old[kept..].iter().any(|later| later.run == step.run);
    let mut watched = sheet.watched().filter(is_watched_later);
    let mut runs = old[kept..].iter().map(|step| step.run);
    let mut insert = Vec::new();
    for input in inputs.into_iter().skip(kept) {
        let run = runs.next().unwrap_or_else(|| {
            *last_run += 1;
            *last_run
        });
        insert.push(match watched.take_if(|step| step.input.file == input.file) {
            Some(step) if is_same(step, &input) => Step { run, ..step.clone() },
            Some(_) => Step::new(run, input, StepKind::Watched),
            None => Step::new(run, input, StepKind::Other),
        });
    }
    Change { remove: runs.collect(), insert }
}

/// A command line, as the shell would read it.
pub(super) fn editor() -> Result<String, String> {
    let named = ["VISUAL", "EDITOR"].into_iter().filter_map(|name| std::env::var(name).ok());
    let none = "no editor is set\nstart gibbs with one, as in EDITOR=nano gibbs; or use :fix N";
    named.into_iter().find(|command| !command.trim().is_empty()).ok_or(none.to_owned())
}

/// Waits for the user's editor, which needs the terminal to itself.
pub fn edit_text(text: &str) -> Result<String, String> {
    let editor = editor()?;
    let draft = draft(text).map_err(|error| format!("cannot write a file to edit: {error}"))?;
    let status = command(&editor).arg(&draft).status();
    let status = status.map_err(|error| format!("cannot start the editor {editor}: {error}"))?;
    if !status.success() {
        return Err(format!("the editor {editor} ended with {status}\nthe sheet is as it was"));
    }
    Input::read(&draft).map(|input| input.text.to_string()).map_err(|problem| problem.message)
}

fn draft(text: &str) -> std::io::Result<tempfile::TempPath> {
    let mut file = tempfile::Builder::new().prefix("sheet-").suffix(".rhai").tempfile()?;
    file.write_all(text.as_bytes())?;
    Ok(file.into_temp_path())
}

fn command(editor: &str) -> Command {
    let mut command = Command::new(if cfg!(windows) { "cmd" } else { "/bin/sh" });
    match cfg!(windows) {
        true => command.args(["/C", editor]),
        false => command.args(["-c", &format!("exec {editor} \"$@\""), "sh"]),
    };
    command
}
