//! `gibbs check`: reports problems without running.

use std::path::PathBuf;
use std::process::ExitCode;

use super::printer::Printer;
use crate::report::Output;
use crate::script::{Input, syntax};

pub fn run(files: &[PathBuf]) -> ExitCode {
    let problem =
        |file: &PathBuf| Input::read(file).map_or_else(Some, |input| syntax::check(&input));
    let problems: Vec<_> = files.iter().filter_map(problem).map(Output::Error).collect();
    problems.iter().for_each(|problem| Printer::bare(false).print(problem));
    ExitCode::from(u8::from(!problems.is_empty()))
}
