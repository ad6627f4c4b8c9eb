//! `gibbs check`: reports problems without running.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use super::printer::{Printer, write_out};
use super::{Stop, read_script};
use crate::assist::{Analysis, Diagnostic, Known};
use crate::report::{Output, sanitize};
use crate::script::Input;

/// Warnings alone leave the status at 0.
pub fn run(files: &[PathBuf], printer: &Printer) -> ExitCode {
    let known = Known::for_files();
    let mut has_failed = false;
    for file in files {
        match read_script(file) {
            Ok(input) => {
                let found = Analysis::new(&input, &known).diagnostics(None);
                has_failed |= found.iter().any(|diagnostic| !diagnostic.is_warning);
                write_out(listing(file, &input, &found, printer.layout.ascii).as_bytes());
            }
            Err(Stop::Failed(problem) | Stop::WrongCall(problem)) => {
                has_failed = true;
                printer.print(&Output::Error(problem));
            }
        }
    }
    ExitCode::from(u8::from(has_failed))
}

/// One line for each problem, in the form that editors and build tools read.
fn listing(file: &Path, input: &Input, found: &[Diagnostic], ascii: bool) -> String {
    let mut text = String::new();
    for Diagnostic { span, message, hints, is_warning } in found {
        let (place, level) =
            (input.place(span.clone()), if *is_warning { "warning: " } else { "" });
        let address = format!("{}:{}:{}", file.display(), place.line, place.column());
        let hints: String = hints.iter().map(|hint| format!("; {}", hint.trim())).collect();
        let _ =
            writeln!(text, "{}", sanitize(&format!("{address}: {level}{message}{hints}"), ascii));
    }
    text
}
