//! Runs many cases in each process of the binary, and says which of them went wrong.

use std::io::{self, BufRead, BufReader};
use std::path::Path;
use std::process::Command;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;
use std::{env, fs, thread};

const CASES_A_PROCESS: usize = 2000;
/// A case that is silent for this long hangs.
const PATIENCE: Duration = Duration::from_secs(120);
const MARK: &str = "case number ";

/// An expression, in which `FILE` is the path of a file with these bytes.
pub struct Case {
    pub code: String,
    pub file: Vec<u8>,
}

impl From<String> for Case {
    fn from(code: String) -> Self {
        Self { code, file: Vec::new() }
    }
}

#[derive(Default)]
pub struct Tally {
    /// The cases that gave a value, as against an error.
    pub answered: usize,
    pub faults: Vec<String>,
}

pub fn binary(folder: &Path) -> Command {
    let mut command = Command::new(env::var("GIBBS").unwrap_or(env!("CARGO_BIN_EXE_gibbs").into()));
    command.current_dir(folder).env_clear().env("HOME", folder).env("LANG", "C.UTF-8");
    command
}

pub fn run(mut cases: &[Case]) -> Tally {
    let mut tally = Tally::default();
    while !cases.is_empty() {
        cases = &cases[run_some(&cases[..cases.len().min(CASES_A_PROCESS)], &mut tally)..];
    }
    tally
}

fn write_script(cases: &[Case], folder: &Path) {
    let mut script = String::new();
    for (index, Case { code, file }) in cases.iter().enumerate() {
        if code.contains("FILE") {
            fs::write(folder.join(format!("{index}.rhai")), file).unwrap();
        }
        let code = code.replace("FILE", &format!("\"{index}.rhai\""));
        script += &format!(
            "print(\"{MARK}{index}\");\n\
             try {{ show({{ {code}\n}}); print(\"answered\") }} catch (error) {{ print(\"refused\"); print(error) }}\n"
        );
    }
    fs::write(folder.join("cases.rhai"), script).unwrap();
}

/// Gives the number of cases that ran, since a limit or a fault ends the process.
fn run_some(cases: &[Case], tally: &mut Tally) -> usize {
    let folder = tempfile::tempdir().unwrap();
    write_script(cases, folder.path());
    let (output, pipe) = io::pipe().unwrap();
    let mut command = binary(folder.path());
    command.arg("cases.rhai").stdout(pipe.try_clone().unwrap()).stderr(pipe);
    let mut child = command.spawn().unwrap();
    drop(command);
    let (sender, lines) = mpsc::channel();
    thread::spawn(move || BufReader::new(output).lines().try_for_each(|l| sender.send(l.unwrap())));
    let (mut current, mut refused, mut before_any) = (None::<usize>, None, String::new());
    let mut blame = |index: usize, fault: &str| {
        let Case { code, file } = &cases[index];
        tally.faults.push(format!("{code} {}\n    {fault}", file.escape_ascii()));
    };
    loop {
        match (lines.recv_timeout(PATIENCE), current) {
            (Ok(line), _) if line.starts_with(MARK) => current = line[MARK.len()..].parse().ok(),
            (Ok(line), None) => before_any += &format!("{line}\n"),
            (Ok(line), _) if line == "answered" => tally.answered += 1,
            (Ok(line), _) if line == "refused" => refused = current,
            (Ok(line), Some(index)) if is_fault(&line, &cases[index], refused == current) => {
                blame(index, &line)
            }
            (Ok(_), _) => {}
            (Err(RecvTimeoutError::Timeout), _) => child.kill().unwrap(),
            (Err(RecvTimeoutError::Disconnected), _) => break,
        }
    }
    let status = child.wait().unwrap();
    let last = current.unwrap_or_else(|| panic!("no case ran:\n{before_any}"));
    if !matches!(status.code(), Some(0 | 1)) {
        blame(last, &format!("it hung or crashed ({status})"));
    }
    last + 1
}

/// A message may quote the NaN that it was given, and an error may name an overflow.
fn is_fault(line: &str, case: &Case, is_error: bool) -> bool {
    let given = || format!("{}{}", case.code, case.file.escape_ascii()).to_lowercase();
    let is_odd = |word: &str| word == "NaN" || (word == "inf" && !is_error);
    let is_made = |word: &str| is_odd(word) && !given().contains(&word.to_lowercase());
    line.contains("internal error")
        || line.contains(char::is_control)
        || line.split(|c: char| !c.is_alphanumeric()).any(is_made)
}

#[test]
fn faults_are_noticed_and_the_other_cases_still_run() {
    let cases = ["1", "1 / 0", "\"Na\" + \"N\"", "exit()", "throw \"internal error\"", "2"];
    let tally = run(&cases.map(|code| code.to_owned().into()));
    assert_eq!((tally.answered, tally.faults.len()), (3, 2), "{:?}", tally.faults);
}
