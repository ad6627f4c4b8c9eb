//! Runs one script to its end, and prints what it shows.

use std::path::Path;
use std::process::ExitCode;
use std::sync::mpsc;
use std::time::Instant;

use anyhow::{Context, anyhow};

use super::arguments::Format;
use super::printer::Printer;
use super::{Stop, progress};
use crate::report::{Output, Problem, ReadOptions, Table, Value, read_table};
use crate::script::limits;
use crate::thermo::{self, WarningKind};
use crate::workbench::{Ending, ScriptRun, Worksheet, document};

/// Outputs that a script may be ahead of their printing.
const QUEUE: usize = 64;

pub fn run(script: ScriptRun, printer: &Printer) -> Result<ExitCode, Stop> {
    match printer.format {
        Format::Markdown => write_document(script, document::markdown, printer),
        Format::Html => write_document(script, document::html, printer),
        _ => stream(script, printer),
    }
}

/// Warnings and the error go to standard error too, where a reader of the status looks for them.
fn write_document(
    script: ScriptRun,
    written: fn(&Worksheet, usize) -> String,
    printer: &Printer,
) -> Result<ExitCode, Stop> {
    let progress = script.setup.progress.clone();
    let (sender, recorded) = mpsc::channel();
    limits::spawn(move || sender.send(script.record()).is_ok())
        .context("cannot start the script")?;
    let recorded = progress::wait(&recorded, &progress, Instant::now());
    let (worksheet, ending) = recorded.context("internal error: the script stopped")?;
    let status = match ending {
        Ending::WrongCall(problem) => return Err(Stop::WrongCall(problem)),
        Ending::Failed => ExitCode::FAILURE,
        Ending::Done => ExitCode::SUCCESS,
    };
    printer.print_file(&written(&worksheet, printer.layout.digits));
    let outputs = worksheet.passages.iter().flat_map(|passage| &passage.outputs);
    let troubles =
        outputs.filter(|output| matches!(output, Output::Warning(..) | Output::Error(_)));
    troubles.for_each(|output| printer.print(output));
    Ok(status)
}

fn stream(script: ScriptRun, printer: &Printer) -> Result<ExitCode, Stop> {
    let setup = script.setup.clone();
    let hides_last = script.input.file.is_some() && !printer.shows_last();
    let started = Instant::now();
    let (sender, outputs) = mpsc::sync_channel(QUEUE);
    let worker = limits::spawn(move || script.run(move |output| _ = sender.send(output)));
    let worker = worker.context("cannot start the script")?;
    let mut answers = AnswerRows::default();
    let mut has_shown = false;
    let mut has_unshown = false;
    while let Some(output) = progress::wait(&outputs, &setup.progress, started) {
        has_shown |= matches!(output, Output::Shown(_) | Output::Answer(..) | Output::Print(_));
        match output {
            Output::Last(_) if hides_last => has_unshown = true,
            Output::Answer(label, value) if printer.format == Format::Csv => {
                answers.add(label, value)
            }
            output => {
                if matches!(output, Output::Shown(_) | Output::Last(_)) {
                    answers.print(printer);
                }
                printer.print(&output);
            }
        }
    }
    answers.print(printer);
    match worker.join().map_err(|_| anyhow!("internal error: the script stopped"))? {
        Ending::Failed => return Ok(ExitCode::FAILURE),
        Ending::WrongCall(problem) => return Err(Stop::WrongCall(problem)),
        Ending::Done => {}
    }
    if has_unshown && !has_shown {
        let advice = "the script showed nothing; in a file, write show(value) or print(text)";
        warn(Output::warning(WarningKind::Ambiguous, advice), setup.is_strict, printer)?;
    }
    Ok(ExitCode::SUCCESS)
}

/// For a warning that arises outside the script.
pub fn warn(output: Output, is_strict: bool, printer: &Printer) -> Result<(), Stop> {
    match output {
        Output::Warning(_, warning) if is_strict => {
            return Err(Stop::Failed(warning.made_strict()));
        }
        output => printer.print(&output),
    }
    Ok(())
}

pub fn read_cases(path: &Path, is_strict: bool, printer: &Printer) -> Result<Table, Stop> {
    let context = thermo::Context::default();
    let cases = read_table(path, &ReadOptions::default(), &context);
    let cases = cases.map_err(|error| Stop::Failed(Problem::new(&error.to_string())))?;
    for warning in context.take_warnings() {
        warn(Output::warning(warning.kind, &warning.message), is_strict, printer)?;
    }
    Ok(cases)
}

/// In CSV, the answers that follow each other are one table, with a column for each label.
#[derive(Default)]
struct AnswerRows(Vec<Vec<(String, Value)>>);

impl AnswerRows {
    fn add(&mut self, label: String, value: Value) {
        match self.0.last_mut().filter(|row| row.iter().all(|(known, _)| *known != label)) {
            Some(row) => row.push((label, value)),
            None => self.0.push(vec![(label, value)]),
        }
    }

    fn print(&mut self, printer: &Printer) {
        if !self.0.is_empty() {
            printer.print(&Output::Shown(Value::List(self.0.drain(..).map(Value::Map).collect())));
        }
    }
}
