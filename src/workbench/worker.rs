//! The thread that owns the session, and does one job at a time.

use std::cell::RefCell;
use std::path::PathBuf;
use std::rc::Rc;
use std::sync::Arc;
use std::sync::mpsc::{self, Sender};

use super::Settings;
use super::checkpoints::Checkpoints;
use super::controls::Bindings;
use super::recorder::{Placed, Recorder, Recording};
use super::sheet::{LastRun, RunId, Sheet, Step};
use super::sweep::Sweep;
use super::written::{mark_shown_variables, preview, statements_of};
use crate::assist::Known;
use crate::report::{Output, Problem, Table, Value};
use crate::script::syntax::Tree;
use crate::script::{Param, Setup, Snapshot, limits};

/// From another thread, to be handed to [`Workbench::receive`](super::Workbench::receive).
pub enum Message {
    Output(Placed),
    Done(Box<Done>),
    /// The watched script or one of its imports has been saved.
    Saved,
}

pub type Post = Arc<dyn Fn(Message) + Send + Sync>;

pub struct Job {
    pub task: Task,
    pub settings: Settings,
    /// Names from `--set` that the input must declare before it may write.
    pub unchecked: Vec<String>,
    pub digits: usize,
    /// Held by results, which give way to newer ones and so do not count against an input.
    pub spare_bytes: usize,
}

pub enum Task {
    Run(Step),
    /// A step of an earlier session.
    Resume(Step),
    Replay(Replay),
    Sweep {
        sheet: Sheet,
        from: RunId,
        cases: Table,
    },
    Reset,
}

/// Goes back to before a run, and runs the steps from there on again.
pub struct Replay {
    pub sheet: Sheet,
    pub from: RunId,
    /// If one of these fails, the replay is refused.
    pub needed: Vec<RunId>,
    pub writes: Writes,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Writes {
    None,
    Of(RunId),
    All,
}

pub struct Done {
    pub(super) outcome: Outcome,
    pub(super) known: Known,
    pub(super) params: Vec<Param>,
    /// The parameters whose variables have been given other values, with those.
    pub(super) overridden: Vec<(String, Value)>,
    pub(super) imports: Vec<PathBuf>,
}

pub enum Outcome {
    /// With the outputs that have not been posted.
    Ran(Step, Vec<Placed>),
    /// The input gave a parameter's variable a value, which is for the parameter to take.
    Assigned {
        param: String,
        text: String,
    },
    Replayed(Vec<(Step, Vec<Placed>)>),
    /// A needed step failed, or the replay was interrupted. Nothing has changed.
    Refused(Problem),
    Swept(Vec<Output>),
    Reset,
}

/// With `has_panes`, what is assigned is shown unasked.
pub fn spawn(setup: Setup, has_panes: bool, post: Post) -> std::io::Result<Sender<Job>> {
    let (sender, jobs) = mpsc::channel::<Job>();
    limits::spawn(move || {
        let mut worker = Worker::new(setup, has_panes, post);
        for job in jobs {
            worker.work(job);
        }
    })?;
    Ok(sender)
}

struct Worker {
    recorder: Recorder,
    setup: Setup,
    has_panes: bool,
    post: Post,
    empty: Snapshot,
    checkpoints: Rc<RefCell<Checkpoints>>,
    bindings: Bindings,
}

impl Worker {
    fn new(setup: Setup, has_panes: bool, post: Post) -> Self {
        let recorder = Recorder::new(setup.clone());
        let checkpoints = Rc::<RefCell<Checkpoints>>::default();
        let spare = Rc::clone(&checkpoints);
        recorder.session.when_memory_is_short(move || spare.borrow_mut().let_one_go());
        let empty = recorder.session.snapshot();
        Self { recorder, setup, has_panes, post, empty, checkpoints, bindings: Bindings::default() }
    }

    fn work(&mut self, job: Job) {
        let session = &self.recorder.session;
        session.set_params(job.settings.clone());
        session.set_digits(job.digits);
        session.set_spare_memory(job.spare_bytes);
        session.write_once_declared(job.unchecked);
        let outcome = match job.task {
            Task::Run(step) => self.run_new(step, true),
            Task::Resume(step) => self.run_new(step, false),
            Task::Replay(replay) => self.replay(replay),
            Task::Sweep { sheet, from, cases } => self.sweep(&sheet, from, cases, job.settings),
            Task::Reset => {
                *self = Self::new(self.setup.clone(), self.has_panes, self.post.clone());
                Outcome::Reset
            }
        };
        let session = &self.recorder.session;
        (self.post)(Message::Done(Box::new(Done {
            outcome,
            known: Known::of(session),
            params: session.params(),
            overridden: self.bindings.overridden(session),
            imports: session.take_imports(),
        })));
    }

    fn run_new(&mut self, mut step: Step, is_typed_now: bool) -> Outcome {
        let post = self.post.clone();
        self.recorder.listen(Box::new(move |placed| post(Message::Output(placed))));
        self.recorder.session.allow_writes(is_typed_now);
        let may_set = is_typed_now && self.has_panes && step.is_typed();
        let setter = may_set.then(|| self.bindings.setter(&step.input, &self.recorder.session));
        let setter = setter.flatten();
        let (before, recording) = self.run(&mut step, setter.is_none());
        let session = &mut self.recorder.session;
        if let Some(setter) = setter.filter(|_| step.last_run.succeeded)
            && let Some(text) = setter.text(session)
        {
            session.restore(&before);
            return Outcome::Assigned { param: setter.param.name, text };
        }
        let declares = !step.last_run.declared.is_empty();
        self.checkpoints.borrow_mut().add(step.run, before, declares);
        Outcome::Ran(step, recording.outputs)
    }

    /// Gives the state before the step.
    fn run(&mut self, step: &mut Step, may_show: bool) -> (Snapshot, Recording) {
        let session = &mut self.recorder.session;
        let shows_assigned = may_show && self.has_panes && step.is_typed();
        let tree = step.is_typed().then(|| Tree::new(&step.input, &session.surroundings()));
        let mut statements = tree.map(|tree| statements_of(&tree)).unwrap_or_default();
        let known_params = session.params().len();
        session.show_assigned(shows_assigned);
        let (succeeded, before) = session.run_undoably(&step.input);
        let mut recording = self.recorder.take();
        let session = &self.recorder.session;
        if succeeded && shows_assigned {
            mark_shown_variables(&mut statements, session);
            if !recording.has_table
                && let Some(table) = preview(&mut statements, session)
            {
                recording.outputs.push((0, Output::Shown(Value::Table(table))));
            }
        }
        if succeeded && !step.last_run.succeeded {
            self.bindings.note(&step.input);
        }
        let declared = session.params().into_iter().skip(known_params).map(|param| param.name);
        step.last_run = Arc::new(LastRun {
            succeeded,
            declared: declared.collect(),
            left_files: session.has_left_files(),
            has_value: recording.has_value,
            statements,
            sources: session.take_sources(),
        });
        (before, recording)
    }

    /// Gives the run from which the steps must follow.
    fn go_back(&mut self, run: RunId) -> RunId {
        let checkpoints = self.checkpoints.borrow();
        let (start, state) = checkpoints.before(run).unwrap_or((0, &self.empty));
        self.recorder.session.restore(state);
        start
    }

    fn replay(&mut self, Replay { sheet, from, needed, writes }: Replay) -> Outcome {
        let present = self.recorder.session.snapshot();
        let start = self.go_back(from);
        let mut replayed = Vec::new();
        let mut checkpoints = Checkpoints::default();
        for mut step in sheet.steps().iter().filter(|step| step.run >= start).cloned() {
            self.recorder
                .session
                .allow_writes([Writes::All, Writes::Of(step.run)].contains(&writes));
            let (before, recording) = self.run(&mut step, true);
            if let Some(problem) = recording.problem()
                && (needed.contains(&step.run) || self.setup.interrupt.check().is_err())
            {
                self.recorder.session.restore(&present);
                return Outcome::Refused(problem.clone());
            }
            checkpoints.add(step.run, before, !step.last_run.declared.is_empty());
            replayed.push((step, recording.outputs));
        }
        self.checkpoints.borrow_mut().renew(start, checkpoints);
        Outcome::Replayed(replayed)
    }

    fn sweep(&mut self, sheet: &Sheet, from: RunId, cases: Table, settings: Settings) -> Outcome {
        let present = self.recorder.session.snapshot();
        let start = self.go_back(from);
        let sound = sheet.steps().iter().filter(|step| step.last_run.succeeded);
        let (earlier, later): (Vec<_>, Vec<_>) = sound.partition(|step| step.run < start);
        let inputs = |steps: Vec<&Step>| steps.into_iter().map(|step| step.input.clone()).collect();
        self.recorder.session.show_assigned(false);
        let sweep = Sweep { earlier: inputs(earlier), inputs: inputs(later), cases, settings };
        let swept = sweep.run(&mut self.recorder, &self.setup);
        self.recorder.session.restore(&present);
        Outcome::Swept(
            swept.map_or_else(|problem| vec![Output::Error(problem)], |swept| swept.outputs),
        )
    }
}
