//! A session whose outputs are kept, each with the line of the statement that made it.

use std::cell::RefCell;
use std::rc::Rc;

use crate::report::{Output, Problem, Value};
use crate::script::{Session, Setup};

/// The line is counted from 1, and is 0 before the first statement.
pub type Placed = (usize, Output);
pub type Listener = Box<dyn Fn(Placed)>;

#[derive(Default)]
struct Tape {
    line: usize,
    outputs: Vec<Placed>,
    listener: Option<Listener>,
    has_value: bool,
    has_table: bool,
}

impl Tape {
    fn add(&mut self, output: Output) {
        let is_last = matches!(output, Output::Last(_));
        self.has_value |= is_last;
        self.has_table |=
            matches!(output, Output::Last(Value::Table(_)) | Output::Shown(Value::Table(_)));
        if let Some(listener) = &self.listener {
            self.outputs.drain(..).for_each(listener);
            // An input's answer waits for its end, so that what is seen is also in the journal.
            if !is_last {
                return listener((self.line, output));
            }
        }
        self.outputs.push((self.line, output));
    }
}

pub struct Recorder {
    pub session: Session,
    tape: Rc<RefCell<Tape>>,
}

/// What a session has said since the last recording was taken.
pub struct Recording {
    /// Those that no listener has had.
    pub outputs: Vec<Placed>,
    pub has_value: bool,
    pub has_table: bool,
}

impl Recording {
    pub fn problem(&self) -> Option<&Problem> {
        match self.outputs.last() {
            Some((_, Output::Error(problem))) => Some(problem),
            _ => None,
        }
    }
}

impl Recorder {
    pub fn new(setup: Setup) -> Self {
        let tape = Rc::<RefCell<Tape>>::default();
        let for_outputs = Rc::clone(&tape);
        let for_lines = Rc::clone(&tape);
        let mut session = Session::new(setup, move |output| for_outputs.borrow_mut().add(output));
        session.follow_statements(move |line| for_lines.borrow_mut().line = line);
        Self { session, tape }
    }

    /// It gets the outputs as they come, until the recording is taken.
    pub fn listen(&self, listener: Listener) {
        self.tape.borrow_mut().listener = Some(listener);
    }

    pub fn take(&self) -> Recording {
        let Tape { outputs, has_value, has_table, .. } = self.tape.take();
        Recording { outputs, has_value, has_table }
    }
}
