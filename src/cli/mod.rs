//! The command line: reads the arguments, then runs a script or starts an interface.

mod arguments;
mod check;
mod plain;
mod printer;
mod progress;
mod run;

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::{ColorChoice, CommandFactory, Parser};

use crate::report::{Output, Problem};
use crate::script::examples::{self, EXAMPLES, Example};
use crate::script::{Input, Setup, did_you_mean, limits};
use crate::settings::{Appearance, Folders, Overrides};
use crate::thermo::WarningKind;
use crate::workbench::{ScriptRun, Settings, Start};
use arguments::{Arguments, Flags, Format, Verb};
use printer::{Printer, write_out};

/// Why the program ends with an error.
enum Stop {
    /// Status 1: something is wrong with the script or its data.
    Failed(Problem),
    /// Status 2.
    WrongCall(Problem),
}

impl From<anyhow::Error> for Stop {
    fn from(error: anyhow::Error) -> Self {
        Self::Failed(Problem::new(&format!("{error:#}")))
    }
}

fn wrong_call(text: &str) -> Stop {
    Stop::WrongCall(Problem::new(text))
}

pub fn main() -> ExitCode {
    let arguments = Arguments::parse();
    leave_script_panics_to_the_session();
    let mut printer = Printer::bare(arguments.options.ascii);
    let (problem, status) = match dispatch(arguments, &mut printer) {
        Ok(status) => return status,
        Err(Stop::Failed(problem)) => (problem, 1),
        Err(Stop::WrongCall(problem)) => (problem, 2),
    };
    printer.print(&Output::Error(problem));
    ExitCode::from(status)
}

fn leave_script_panics_to_the_session() {
    let report = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        if std::thread::current().name() != Some(limits::SCRIPT_THREAD) {
            report(panic);
        }
    }));
}

fn dispatch(arguments: Arguments, printer: &mut Printer) -> Result<ExitCode, Stop> {
    let Arguments { command, file, eval, options } = arguments;
    if command.is_some() && (file.is_some() || eval.is_some()) {
        return Err(wrong_call("give only one of a command, a script file and -e"));
    }
    let (script, watch) = match (command, file) {
        (Some(Verb::Run { file }), _) | (None, Some(file)) => {
            (Some(read_script(&file)?), Some(file))
        }
        (None, None) => (eval.as_deref().map(Input::typed), None),
        (Some(Verb::Example { name, print: false }), _) => {
            (Some(Input::example(example(&name)?)), None)
        }
        (Some(Verb::Example { name, .. }), _) => {
            return Ok(done(example(&name)?.text.as_bytes()));
        }
        (Some(Verb::Examples), _) => return Ok(done(list_examples(options.ascii).as_bytes())),
        (Some(Verb::Check { files }), _) => return Ok(check::run(&files, printer)),
        (Some(Verb::Lsp { .. }), _) => {
            return Ok(crate::lsp::serve().map(|()| ExitCode::SUCCESS)?);
        }
        (Some(Verb::Completions { shell }), _) => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "gibbs", &mut script);
            return Ok(done(&script));
        }
        (Some(Verb::Man), _) => {
            let mut page = Vec::new();
            clap_mangen::Man::new(Arguments::command())
                .render(&mut page)
                .map_err(anyhow::Error::from)?;
            return Ok(done(&page));
        }
    };
    start(script, watch, options, printer)
}

fn done(output: &[u8]) -> ExitCode {
    write_out(output);
    ExitCode::SUCCESS
}

fn start(
    script: Option<Input>,
    watch: Option<PathBuf>,
    options: Flags,
    printer: &mut Printer,
) -> Result<ExitCode, Stop> {
    let color =
        (options.color != ColorChoice::Auto).then_some(options.color == ColorChoice::Always);
    let overrides = Overrides { ascii: options.ascii, theme: options.theme.clone(), color };
    let folders = Folders::find();
    let (appearance, warnings) = Appearance::load(&folders, &overrides).map_err(Stop::WrongCall)?;
    let settings = Settings::from_iter(options.settings.clone());
    let is_strict = options.strict;
    if is_session(&options, script.is_some())? {
        let resumes = options.resume;
        let start =
            Start { appearance, folders, warnings, script, watch, settings, is_strict, resumes };
        open_session(start, options.plain)?;
        return Ok(ExitCode::SUCCESS);
    }
    *printer = Printer::new(&appearance, options.format, color);
    for warning in &warnings {
        run::warn(Output::warning(WarningKind::Setup, warning), is_strict, printer)?;
    }
    let input = script.map_or_else(|| read_script(Path::new("-")), Ok)?;
    let cases = match (options.sweep, options.cases) {
        (Some(cases), _) => Some(("--sweep", cases)),
        (None, Some(path)) => Some(("--cases", run::read_cases(&path, is_strict, printer)?)),
        (None, None) => None,
    };
    let setup = Setup { scripts: folders.scripts(), is_strict, ..Setup::default() };
    run::run(ScriptRun { input, settings, cases, setup, digits: appearance.digits }, printer)
}

/// As against a run of one script.
fn is_session(options: &Flags, has_script: bool) -> Result<bool, Stop> {
    let has_no_script = !has_script && (io::stdin().is_terminal() || options.plain);
    let is_session = options.interactive || options.resume || has_no_script;
    if is_session && matches!(options.format, Format::Markdown | Format::Html) {
        Err(wrong_call(
            "a document is made from a script run\ngive a script; in a session, use :export FILE.html",
        ))
    } else if options.resume && has_script {
        Err(wrong_call("--resume takes no script\nresume first, then run it with :load FILE"))
    } else if is_session && (options.sweep.is_some() || options.cases.is_some()) {
        Err(wrong_call(
            "a sweep is made from a script run\ngive a file, an example or -e CODE; in a session, use :sweep",
        ))
    } else {
        Ok(is_session)
    }
}

fn open_session(start: Start, wants_plain: bool) -> anyhow::Result<()> {
    let is_dumb = std::env::var("TERM").is_ok_and(|term| term == "dumb");
    match wants_plain || is_dumb || !io::stdin().is_terminal() || !io::stdout().is_terminal() {
        true => plain::run(start),
        false => crate::tui::run(start),
    }
}

fn read_script(path: &Path) -> Result<Input, Stop> {
    let input = if path == Path::new("-") {
        Input::piped(crate::files::piped_script())
    } else {
        Input::read(path)
    };
    input.map_err(|mut problem| {
        if path.exists() || path == Path::new("-") {
            return Stop::Failed(problem);
        }
        let (name, command) = (path.to_string_lossy(), Arguments::command());
        problem.hints = vec![if examples::find(&name).is_some() {
            format!("to run the built-in example: gibbs example {name}")
        } else {
            did_you_mean(&name, command.get_subcommands().map(clap::Command::get_name))
                .unwrap_or_else(|| "check the name; to run code, use gibbs -e 'CODE'".to_owned())
        }];
        Stop::Failed(problem)
    })
}

fn example(name: &str) -> Result<&'static Example, Stop> {
    examples::find(name).ok_or_else(|| {
        let near = did_you_mean(name, EXAMPLES.iter().map(|example| example.name));
        let hint = near.unwrap_or_else(|| "gibbs examples lists them".to_owned());
        wrong_call(&format!("unknown example '{name}'\n{hint}"))
    })
}

fn list_examples(ascii: bool) -> String {
    let width = EXAMPLES.iter().map(|example| example.name.len()).max().unwrap_or(0);
    let line = |example: &Example| {
        let summary =
            example.summary().split_once(": ").map_or(example.summary(), |(_, rest)| rest);
        format!("{:width$}  {}\n", example.name, crate::report::sanitize(summary, ascii))
    };
    EXAMPLES.iter().map(line).collect()
}
