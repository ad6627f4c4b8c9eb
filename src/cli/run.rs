//! Runs one script to its end, and prints what it shows.

use std::process::ExitCode;
use std::sync::mpsc;
use std::time::Instant;

use anyhow::{Context, anyhow};

use super::printer::Printer;
use super::{Stop, progress};
use crate::report::{Output, Problem};
use crate::script::limits;
use crate::thermo::WarningKind;
use crate::workbench::{Batch, Ending};

/// Outputs that a script may be ahead of their printing.
const QUEUE: usize = 64;

pub fn run(batch: Batch, printer: &Printer) -> Result<ExitCode, Stop> {
    let setup = batch.setup.clone();
    let hides_last = batch.input.file.is_some() && !printer.shows_last();
    let started = Instant::now();
    let (sender, outputs) = mpsc::sync_channel(QUEUE);
    let worker = limits::spawn(move || batch.run(move |output| _ = sender.send(output)));
    let worker = worker.context("cannot start the script")?;
    let mut has_shown = false;
    let mut has_unshown = false;
    while let Some(output) = progress::wait(&outputs, &setup.progress, started) {
        has_shown |= matches!(output, Output::Shown(_) | Output::Answer(..) | Output::Print(_));
        match output {
            Output::Last(_) if hides_last => has_unshown = true,
            output => printer.print(&output),
        }
    }
    match worker.join().map_err(|_| anyhow!("internal error: the script stopped"))? {
        Ending::Failed => return Ok(ExitCode::FAILURE),
        Ending::WrongCall(problem) => return Err(Stop::WrongCall(problem)),
        Ending::Done => {}
    }
    if has_unshown && !has_shown {
        let advice = "the script showed nothing; in a file, write show(value) or print(text)";
        if setup.is_strict {
            return Err(Stop::Failed(Problem::new(advice).made_strict()));
        }
        printer.print(&Output::warning(WarningKind::Ambiguous, advice));
    }
    Ok(ExitCode::SUCCESS)
}
