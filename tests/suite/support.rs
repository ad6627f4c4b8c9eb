//! Running scripts and the binary from tests.

use std::cell::RefCell;
use std::path::Path;
use std::rc::Rc;

use assert_cmd::Command;
use gibbs::report::{Layout, Output, Value, plain_text, render};
use gibbs::script::{Input, Session, Setup, limits};

/// A session whose outputs are collected.
pub struct Recorded {
    pub session: Session,
    outputs: Rc<RefCell<Vec<Output>>>,
}

impl Recorded {
    pub fn run(&mut self, input: &Input) -> Vec<Output> {
        self.session.run(input);
        self.outputs.take()
    }

    pub fn enter(&mut self, text: &str) -> Vec<Output> {
        self.run(&Input::typed(text))
    }
}

/// Files are left alone, unless the test calls `allow_writes`.
pub fn with_session<T: Send>(test: impl FnOnce(&mut Recorded) -> T + Send) -> T {
    let run = || {
        let outputs = Rc::<RefCell<Vec<Output>>>::default();
        let sink = Rc::clone(&outputs);
        let session = Session::new(Setup::default(), move |output| sink.borrow_mut().push(output));
        session.allow_writes(false);
        test(&mut Recorded { session, outputs })
    };
    limits::on_large_stack(run).expect("the test failed on the script thread")
}

/// Outputs as they print at 80 columns.
pub fn text_of(outputs: &[Output]) -> String {
    let lines = outputs.iter().flat_map(|output| render(output, &Layout::default()));
    lines.map(|line| plain_text(&line)).collect::<Vec<_>>().join("\n")
}

/// All that a script prints in a new session, warnings and errors too.
pub fn printed(script: &str) -> String {
    text_of(&with_session(|session| session.enter(script)))
}

/// The last value of a script that must succeed.
pub fn value(script: &str) -> Value {
    match with_session(|session| session.enter(script)).pop() {
        Some(Output::Last(value)) => value,
        other => panic!("{script}\ngave {}", text_of(other.as_slice())),
    }
}

/// The SI value of a script's last number or quantity.
pub fn number(script: &str) -> f64 {
    match value(script) {
        Value::Integer(whole) => whole as f64,
        Value::Number(number) => number,
        Value::Quantity(quantity) => quantity.si(),
        other => panic!("{script}\ngave {other:?}"),
    }
}

/// The message and the hints of a script that must fail.
pub fn error(script: &str) -> String {
    match with_session(|session| session.enter(script)).pop() {
        Some(Output::Error(problem)) => [vec![problem.message], problem.hints].concat().join("\n"),
        other => panic!("{script}\ndid not fail, and gave {}", text_of(other.as_slice())),
    }
}

/// The binary, with this folder as its home and its working folder.
pub fn gibbs(home: &Path) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_gibbs"));
    command.current_dir(home).env_clear().env("HOME", home).env("LANG", "C.UTF-8");
    command
}

/// The binary in that folder, started by a shell after `setup`, such as a `ulimit`.
#[cfg(unix)]
pub fn gibbs_after(setup: &str, home: &Path) -> Command {
    let mut command = Command::new("/bin/sh");
    command.args(["-c", &format!("{setup}; exec \"$0\" \"$@\""), env!("CARGO_BIN_EXE_gibbs")]);
    command.current_dir(home).env_clear().env("HOME", home).env("LANG", "C.UTF-8");
    command
}

#[track_caller]
pub fn assert_close(found: f64, expected: f64, rtol: f64) {
    assert!(
        (found - expected).abs() <= rtol * expected.abs(),
        "got {found:e}, wanted {expected:e}"
    );
}
