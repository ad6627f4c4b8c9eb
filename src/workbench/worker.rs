//! The thread that owns the session, and does one job at a time.

use std::cell::RefCell;
use std::collections::{BTreeMap, HashMap};
use std::rc::Rc;
use std::sync::mpsc::{self, Sender};

use super::journal::Step;
use super::{Message, Post, RunId};
use crate::assist::Known;
use crate::report::{Output, Problem, Value};
use crate::script::syntax::code_tokens;
use crate::script::{Param, Session, Setup, Snapshot, limits};

/// The values that the user gave to parameters, as written.
pub type Settings = BTreeMap<String, String>;

pub struct Job {
    pub task: Task,
    pub settings: Settings,
    pub digits: usize,
}

pub enum Task {
    Run(Step),
    /// Goes back to before the first step, and runs them all again.
    Replay {
        steps: Vec<Step>,
        may_write: bool,
    },
    Reset,
}

pub struct Done {
    pub(super) outcome: Outcome,
    pub(super) known: Known,
    pub(super) params: Vec<Param>,
}

pub enum Outcome {
    Ran(Step),
    Replayed {
        steps: Vec<(Step, Vec<Output>)>,
        may_write: bool,
    },
    /// The replay's first step failed, or it was interrupted. Nothing has changed.
    Refused(Problem),
    Reset,
}

pub fn spawn(setup: Setup, post: Post) -> std::io::Result<Sender<Job>> {
    let (sender, jobs) = mpsc::channel::<Job>();
    limits::spawn(move || {
        let mut worker = Worker::new(setup, post);
        for job in jobs {
            worker.work(job);
        }
    })?;
    Ok(sender)
}

#[derive(Default)]
struct Collected {
    /// `Some` during a replay, whose outputs count only if it comes to its end.
    held: Option<Vec<Output>>,
    has_value: bool,
    has_table: bool,
}

impl Collected {
    fn add(&mut self, output: Output, post: &Post) {
        self.has_value |= matches!(output, Output::Last(_));
        self.has_table |=
            matches!(output, Output::Last(Value::Table(_)) | Output::Shown(Value::Table(_)));
        match &mut self.held {
            Some(held) => held.push(output),
            None => post(Message::Output(output)),
        }
    }
}

struct Worker {
    session: Session,
    setup: Setup,
    post: Post,
    collected: Rc<RefCell<Collected>>,
    /// The state before each step that a replay can start from.
    checkpoints: HashMap<RunId, Snapshot>,
    settings: Settings,
}

impl Worker {
    fn new(setup: Setup, post: Post) -> Self {
        let collected = Rc::<RefCell<Collected>>::default();
        let (shared, post_output) = (Rc::clone(&collected), post.clone());
        let session = Session::new(setup.clone(), move |output| {
            shared.borrow_mut().add(output, &post_output)
        });
        let (checkpoints, settings) = Default::default();
        Self { session, setup, post, collected, checkpoints, settings }
    }

    fn work(&mut self, Job { task, settings, digits }: Job) {
        self.settings.keys().for_each(|name| self.session.set_param(name, None));
        settings.iter().for_each(|(name, text)| self.session.set_param(name, Some(text)));
        self.settings = settings;
        self.session.set_digits(digits);
        let outcome = match task {
            Task::Run(mut step) => {
                self.session.allow_writes(true);
                let before = self.run(&mut step);
                self.checkpoints.extend(before.filter(|_| step.is_kept()));
                Outcome::Ran(step)
            }
            Task::Replay { steps, may_write } => self.replay(steps, may_write),
            Task::Reset => {
                *self = Self::new(self.setup.clone(), self.post.clone());
                Outcome::Reset
            }
        };
        let (known, params) = (Known::of(&self.session), self.session.params());
        (self.post)(Message::Done(Box::new(Done { outcome, known, params })));
    }

    /// Gives the step's checkpoint, if it needs one.
    fn run(&mut self, step: &mut Step) -> Option<(RunId, Snapshot)> {
        let before = step.can_start_replay().then(|| (step.run, self.session.snapshot()));
        step.succeeded = self.session.run(&step.input);
        let mut collected = self.collected.borrow_mut();
        if step.succeeded && step.previews && !collected.has_table {
            let table = assigned(&step.input.text).into_iter().find_map(|v| self.session.table(v));
            table
                .into_iter()
                .for_each(|t| collected.add(Output::Shown(Value::Table(t)), &self.post));
        }
        (step.has_value, collected.has_table) = (std::mem::take(&mut collected.has_value), false);
        before
    }

    fn replay(&mut self, steps: Vec<Step>, may_write: bool) -> Outcome {
        self.session.allow_writes(may_write);
        let present = self.session.snapshot();
        if let Some(start) = steps.first().and_then(|first| self.checkpoints.get(&first.run)) {
            self.session.restore(start);
        }
        let (mut replayed, mut checkpoints) = (Vec::new(), Vec::new());
        for mut step in steps {
            self.collected.borrow_mut().held = Some(Vec::new());
            checkpoints.extend(self.run(&mut step));
            let outputs = self.collected.borrow_mut().held.take().unwrap_or_default();
            if let Some(Output::Error(problem)) = outputs.last()
                && (replayed.is_empty() || self.setup.interrupt.check().is_err())
            {
                self.session.restore(&present);
                return Outcome::Refused(problem.clone());
            }
            replayed.push((step, outputs));
        }
        self.checkpoints.extend(checkpoints);
        Outcome::Replayed { steps: replayed, may_write }
    }
}

/// The names that a text assigns to, the last first.
fn assigned(text: &str) -> Vec<&str> {
    let tokens = code_tokens(text);
    tokens.windows(2).rev().filter(|pair| pair[1].text == "=").map(|pair| pair[0].text).collect()
}
