//! Runs one script to its end.

use std::path::PathBuf;
use std::process::ExitCode;
use std::sync::mpsc;
use std::time::Instant;

use anyhow::{Context, anyhow};

use super::printer::Printer;
use super::{Stop, progress, wrong_call};
use crate::report::Output;
use crate::script::syntax::{TokenKind, code_tokens};
use crate::script::{Input, Session, Setup, did_you_mean, limits};
use crate::thermo::WarningKind;

/// Outputs that a script may be ahead of their printing.
const QUEUE: usize = 64;

pub fn run(
    input: Input,
    settings: Vec<(String, String)>,
    scripts: Option<PathBuf>,
    printer: &Printer,
) -> Result<ExitCode, Stop> {
    if let Some(names) = written_params(&input.text).filter(|_| !settings.is_empty()) {
        check_settings(&settings, &names)?;
    }
    let (setup, is_file) = (Setup { scripts, ..Setup::default() }, input.file.is_some());
    let (progress, started, digits) =
        (setup.progress.clone(), Instant::now(), printer.layout.digits);
    let (sender, outputs) = mpsc::sync_channel(QUEUE);
    let set = settings.clone();
    let worker = limits::spawn(move || {
        let mut session = Session::new(setup, move |output| _ = sender.send(output));
        session.set_digits(digits);
        set.iter().for_each(|(name, value)| session.set_param(name, Some(value)));
        let params = session.run(&input).then(|| session.params());
        params.map(|params| params.into_iter().map(|param| param.name).collect::<Vec<_>>())
    });
    let worker = worker.context("cannot start the script")?;
    let (mut has_shown, mut has_unshown) = (false, false);
    while let Some(output) = progress::wait(&outputs, &progress, started) {
        has_shown |= matches!(output, Output::Shown(_) | Output::Print(_));
        match output {
            Output::Last(_) if is_file && !printer.shows_last() => has_unshown = true,
            output => printer.print(&output),
        }
    }
    let Some(names) = worker.join().map_err(|_| anyhow!("internal error: the script stopped"))?
    else {
        return Ok(ExitCode::FAILURE);
    };
    if has_unshown && !has_shown {
        let advice = "the script showed nothing; in a file, write show(value) or print(text)";
        printer.print(&Output::warning(WarningKind::Ambiguous, advice));
    }
    check_settings(&settings, &names).map(|()| ExitCode::SUCCESS)
}

/// The names of a script's parameters, when its text alone gives them all.
fn written_params(text: &str) -> Option<Vec<String>> {
    let (tokens, mut names) = (code_tokens(text), Vec::new());
    for (index, token) in tokens.iter().enumerate() {
        match (token.text, &tokens[index + 1..]) {
            ("param", [_, name, comma, ..])
                if name.kind == TokenKind::Text
                    && comma.text == ","
                    && !name.text.contains('\\') =>
            {
                names.push(name.text.strip_prefix('"')?.strip_suffix('"')?.to_owned());
            }
            ("param" | "import", _) => return None,
            _ => {}
        }
    }
    Some(names)
}

fn check_settings(settings: &[(String, String)], names: &[String]) -> Result<(), Stop> {
    let Some((unknown, _)) = settings.iter().find(|(name, _)| !names.contains(name)) else {
        return Ok(());
    };
    let hint =
        did_you_mean(unknown, names.iter().map(String::as_str)).unwrap_or_else(|| match names {
            [] => format!("the script has none; declare one with param(\"{unknown}\", default)"),
            _ => format!("the script's parameters are {}", names.join(", ")),
        });
    Err(wrong_call(&format!("unknown parameter '{unknown}' in --set\n{hint}")))
}
