//! The table of `:` commands. It feeds their dispatch, their help and their completion.

use std::path::Path;

use super::argument::{Argument, unquoted};
use super::sheet::StepKind;
use super::sweep::{NO_ANSWERS, cases_of_param};
use super::worker::Task;
use super::{Item, Update, Workbench, editor, export};
use crate::assist::Known;
use crate::report::Output;
use crate::script::{Input, did_you_mean, examples};
use crate::settings::{MAX_DIGITS, Theme};

/// What completion offers after a command's name.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Takes {
    Nothing,
    Anything,
    Path,
    Script,
    Param,
    Theme,
    Words(&'static [&'static str]),
}

pub struct Command {
    /// The name, then the argument. One in square brackets may be left out.
    pub usage: &'static str,
    pub summary: &'static str,
    pub takes: Takes,
    run: fn(&mut Workbench, Argument) -> Result<(), String>,
}

const fn command(
    usage: &'static str,
    takes: Takes,
    run: fn(&mut Workbench, Argument) -> Result<(), String>,
    summary: &'static str,
) -> Command {
    Command { usage, summary, takes, run }
}

/// A shortened name means one of this many first commands, if it fits just one of them. So a new
/// command takes no abbreviation away.
const FIRST_COMMANDS: usize = 13;

#[rustfmt::skip]
pub const COMMANDS: &[Command] = &[
    command(":help [WORD]", Takes::Anything, help, "Help on keys, commands and functions"),
    command(":vars", Takes::Nothing, vars, "The variables, functions and parameters"),
    command(":set NAME [VALUE]", Takes::Param, set, "Sets a param; with no value, to its default"),
    command(":rerun", Takes::Nothing, rerun, "Runs the what-if again, and lets it write files"),
    command(":load FILE", Takes::Script, load, "Runs a script or a built-in example here"),
    command(":save FILE", Takes::Path, export::save, "Writes the sheet as a script"),
    command(":export FILE", Takes::Path, export::export, "Writes the table (csv, xlsx, …), chart (svg) or sheet (html)"),
    command(":copy [table|chart]", Takes::Words(&["table", "chart"]), export::copy, "Copies the last value, the table or the chart"),
    command(":theme [NAME]", Takes::Theme, theme, "Changes the theme, or lists the themes"),
    command(":digits [N]", Takes::Anything, digits, "Sets the significant digits shown"),
    command(":clear", Takes::Nothing, clear, "Empties the screen and keeps the variables"),
    command(":reset", Takes::Nothing, reset, "Forgets everything and starts again"),
    command(":quit", Takes::Nothing, quit, "Leaves gibbs"),
    command(":fix [N]", Takes::Anything, fix, "Brings an input back to the prompt, to replace it"),
    command(":drop N", Takes::Anything, drop_input, "Removes an input, and runs the later ones again"),
    command(":edit", Takes::Nothing, edit, "Opens the sheet in your editor, and runs what comes back"),
    command(":undo", Takes::Nothing, undo, "Takes back the last correction"),
    command(":resume", Takes::Nothing, resume, "Brings back the last session that has ended"),
    command(":pin [off]", Takes::Words(&["off"]), pin, "Keeps the curves and answers as the baseline of later steps"),
    command(":sweep NAME [LO HI]", Takes::Param, sweep, "A table of the labelled answers over a param"),
];

impl Command {
    pub fn name(&self) -> &'static str {
        self.usage[1..].split(' ').next().unwrap_or_default()
    }

    fn needs_argument(&self) -> bool {
        self.usage.split(' ').nth(1).is_some_and(|argument| !argument.starts_with('['))
    }
}

/// The command line without its colon. A few bare words count too, unless they are variables.
pub(super) fn as_command<'a>(text: &'a str, known: &Known) -> Option<&'a str> {
    match text {
        _ if known.variables.iter().any(|variable| variable.name == text) => None,
        "quit" | "exit" | "quit()" | "exit()" => Some("quit"),
        "help" | "?" => Some("help"),
        "clear" => Some(text),
        _ => text.strip_prefix(':'),
    }
}

/// By its name or the start of it, when only one starts so.
pub fn find(name: &str) -> Result<&'static Command, String> {
    let name = name.trim_end_matches('!');
    let fits = |command: &&Command| command.name().starts_with(name);
    if let [only] = COMMANDS[..FIRST_COMMANDS].iter().filter(fits).collect::<Vec<_>>()[..] {
        return Ok(only);
    }
    let matches: Vec<_> = COMMANDS.iter().filter(fits).collect();
    let hint = match matches.as_slice() {
        [only] => return Ok(only),
        [] => did_you_mean(name, COMMANDS.iter().map(Command::name)),
        several => {
            let names: Vec<_> = several.iter().map(|c| format!(":{}", c.name())).collect();
            Some(format!("it could be {}", names.join(", ")))
        }
    };
    let hint = hint.unwrap_or_else(|| ":help lists the commands".to_owned());
    Err(format!("unknown command ':{name}'\n{hint}"))
}

/// The name of the command that a line without its colon calls.
pub fn called(line: &str) -> Option<&'static str> {
    find(line.split_whitespace().next()?).ok().map(Command::name)
}

/// The sheet itself shows what such a command did, and is easier to read without it.
pub(super) fn changes_the_sheet(line: &str) -> bool {
    matches!(called(line), Some("fix" | "drop" | "edit" | "undo"))
}

pub(super) fn run(bench: &mut Workbench, line: &str) -> Result<(), String> {
    let (name, text) = line.split_once(char::is_whitespace).unwrap_or((line, ""));
    let (command, text) = (find(name)?, text.trim());
    let fault = match text {
        _ if text.contains('\n') => "must be an input of its own",
        "" if command.needs_argument() => "needs an argument",
        _ if command.takes == Takes::Nothing && !text.is_empty() => "takes no argument",
        _ => return (command.run)(bench, Argument { text, is_forced: name.ends_with('!') }),
    };
    Err(format!(":{} {fault}\nwrite {}", command.name(), command.usage))
}

fn update(bench: &mut Workbench, update: Update) -> Result<(), String> {
    bench.updates.push(update);
    Ok(())
}

fn help(bench: &mut Workbench, word: Argument) -> Result<(), String> {
    update(bench, Update::Help(unquoted(word.text).to_owned()))
}

fn vars(bench: &mut Workbench, _: Argument) -> Result<(), String> {
    update(bench, Update::Variables)
}

fn clear(bench: &mut Workbench, _: Argument) -> Result<(), String> {
    update(bench, Update::Clear(bench.last_run + 1))
}

fn quit(bench: &mut Workbench, _: Argument) -> Result<(), String> {
    bench.waiting.clear();
    update(bench, Update::Quit)
}

fn reset(bench: &mut Workbench, _: Argument) -> Result<(), String> {
    bench.reset();
    bench.note("started again".to_owned());
    Ok(())
}

fn rerun(bench: &mut Workbench, _: Argument) -> Result<(), String> {
    bench.rerun()
}

fn set(bench: &mut Workbench, setting: Argument) -> Result<(), String> {
    let (name, value) = bench.what_if.split_name(setting.text);
    bench.set_param(name, (!value.is_empty()).then(|| unquoted(value)))
}

fn fix(bench: &mut Workbench, number: Argument) -> Result<(), String> {
    bench.fix(number.text)
}

fn drop_input(bench: &mut Workbench, number: Argument) -> Result<(), String> {
    bench.drop_input(number.text)
}

fn edit(bench: &mut Workbench, _: Argument) -> Result<(), String> {
    editor::editor().map(|_| bench.edit())
}

fn undo(bench: &mut Workbench, _: Argument) -> Result<(), String> {
    bench.undo()
}

fn resume(bench: &mut Workbench, _: Argument) -> Result<(), String> {
    bench.resume()
}

fn sweep(bench: &mut Workbench, range: Argument) -> Result<(), String> {
    let (name, range) = bench.what_if.split_name(range.text);
    let param = bench.what_if.params.iter().find(|param| param.name == name);
    let cases = cases_of_param(param.ok_or_else(|| bench.what_if.unknown(name))?, range)?;
    if bench.answers.all().is_empty() {
        return Err(NO_ANSWERS.to_owned());
    }
    let from = bench.sheet.declaring(name).unwrap_or(0);
    bench.start(Task::Sweep { sheet: bench.sheet.clone(), from, cases }, None);
    Ok(())
}

fn pin(bench: &mut Workbench, word: Argument) -> Result<(), String> {
    let is_on = word.text.is_empty();
    if !is_on && word.text != "off" {
        return Err(format!(":pin does not take '{}'\nwrite :pin or :pin off", word.text));
    } else if bench.results.pin(is_on) == 0 && is_on && bench.answers.all().is_empty() {
        return Err(
            "there is nothing to pin\nit keeps charts, and answers from show(label, value)".into(),
        );
    }
    bench.answers.pin(is_on);
    bench.note(match is_on {
        true => "pinned: later steps are compared with this; :pin off ends that".to_owned(),
        false => "each step is compared with the one before it".to_owned(),
    });
    Ok(())
}

fn load(bench: &mut Workbench, file: Argument) -> Result<(), String> {
    let path = file.path();
    let in_scripts = bench.folders.scripts().map(|folder| folder.join(&path));
    let places = [path.clone()].into_iter().chain(in_scripts);
    let found = places.flat_map(|p| [p.clone(), p.with_extension("rhai")]).find(|p| p.is_file());
    let read = |path: &Path| Input::read(path).map_err(|problem| problem.message);
    let input = match (found, examples::find(unquoted(file.text))) {
        (Some(path), _) => read(&path)?,
        (None, Some(example)) => Input::example(example),
        (None, None) => read(&path).map_err(|cause| {
            let near = did_you_mean(file.text, examples::EXAMPLES.iter().map(|e| e.name));
            let advice = "give a script file or the name of a built-in example";
            format!("{cause}\n{}", near.as_deref().unwrap_or(advice))
        })?,
    };
    bench.queue_next(input, StepKind::Other);
    Ok(())
}

fn theme(bench: &mut Workbench, name: Argument) -> Result<(), String> {
    if name.text.is_empty() {
        let (current, names) = (&bench.appearance.theme.name, Theme::names(&bench.folders));
        bench.note(format!("the theme is {current}; there are {}", names.join(", ")));
        return Ok(());
    }
    match Theme::load(unquoted(name.text), &bench.folders, bench.appearance.colors) {
        Ok(theme) => bench.appearance.theme = theme,
        Err(problem) => bench.say(Item::Output(Output::Error(problem))),
    }
    Ok(())
}

fn digits(bench: &mut Workbench, count: Argument) -> Result<(), String> {
    if !count.text.is_empty() {
        let digits = count.text.parse().ok().filter(|digits| (1..=MAX_DIGITS).contains(digits));
        let refusal = format!("digits must be a whole number from 1 to {MAX_DIGITS}");
        bench.appearance.digits = digits.ok_or(refusal)?;
    }
    bench.note(format!("numbers show {} significant digits", bench.appearance.digits));
    Ok(())
}
