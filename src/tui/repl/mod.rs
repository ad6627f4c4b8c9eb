//! What the full and the plain interface share: the worker, the commands, and what-if.
//!
//! An interface gives it inputs and [`Message`]s, and shows the [`Update`]s that it collects.

pub mod commands;
mod export;
mod journal;
mod shelf;
mod stepping;
mod transcribe;
mod watch;
mod what_if;
mod worker;

use std::collections::VecDeque;
use std::sync::Arc;
use std::sync::mpsc::Sender;
use std::time::Instant;

use anyhow::Context;

pub use shelf::{Kind, Origin, Results};

use super::Start;
use crate::assist::Known;
use crate::report::{Output, Problem, Value};
use crate::script::syntax::is_unfinished;
use crate::script::{Input, Progress, Setup};
use crate::settings::{Appearance, Folders, History};
use journal::{Journal, Step};
use what_if::WhatIf;
use worker::{Done, Job, Outcome, Settings, Task};

/// Counts the entries of a session: an input with its outputs, or a message on its own.
pub type RunId = u64;
type Post = Arc<dyn Fn(Message) + Send + Sync>;

/// From another thread, to be handed to [`Repl::receive`].
pub enum Message {
    Output(Output),
    Done(Box<Done>),
    Saved(Result<Input, Box<Problem>>),
}

pub enum Item {
    Input(String),
    /// The name of a script that runs.
    Script(String),
    /// What a command answers.
    Note(String),
    Output(Output),
    /// A table or a chart.
    Shelved(Value, Origin),
}

pub enum Update {
    Add(RunId, Item),
    /// An entry's outputs, in place of those it had.
    Replace(RunId, Vec<Item>),
    Help(String),
    Variables,
    /// An escape sequence that fills the clipboard.
    Copy(String),
    Clear,
    Quit,
}

enum Waiting {
    Typed(String),
    Script(Input, Source),
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Source {
    /// `init.rhai`, which runs unannounced.
    Init,
    Watched,
    Other,
}

struct Running {
    run: RunId,
    since: Instant,
    settings: Settings,
    runs_watched: bool,
}

pub struct Repl {
    pub appearance: Appearance,
    pub folders: Folders,
    pub history: History,
    pub known: Known,
    pub results: Results,
    pub what_if: WhatIf,
    pub updates: Vec<Update>,
    /// Whether tables have a pane, where showing one unasked is in nobody's way.
    pub has_panes: bool,
    journal: Journal,
    last_value: Option<Value>,
    last_run: RunId,
    /// Inputs and commands take their turns in the order typed.
    waiting: VecDeque<Waiting>,
    job: Option<Running>,
    worker: Sender<Job>,
    setup: Setup,
    /// The newest text of the watched script, and its entry.
    watched: Option<Input>,
    watched_run: Option<RunId>,
    watcher: Option<notify::RecommendedWatcher>,
    /// Names from `--set`, to be checked once the script has run.
    unchecked: Vec<String>,
}

/// Whether Enter starts another line. Two empty lines end any input.
pub fn needs_more(text: &str) -> bool {
    let gave_up = text.rsplit('\n').take_while(|line| line.trim().is_empty()).count() >= 2;
    !text.trim_start().starts_with(':') && !gave_up && is_unfinished(text)
}

impl Repl {
    pub fn new(
        start: Start,
        post: impl Fn(Message) + Send + Sync + 'static,
    ) -> anyhow::Result<Self> {
        let Start { appearance, folders, mut warnings, script, watch, settings } = start;
        let post: Post = Arc::new(post);
        let setup = Setup { scripts: folders.scripts(), ..Setup::default() };
        let worker =
            worker::spawn(setup.clone(), post.clone()).context("cannot start a session")?;
        let (history, warning) = History::open(folders.history());
        warnings.extend(warning);
        let mut repl = Self {
            appearance,
            folders,
            history,
            known: Known::default(),
            results: Results::default(),
            what_if: WhatIf::default(),
            updates: Vec::new(),
            has_panes: false,
            journal: Journal::default(),
            last_value: None,
            last_run: 0,
            waiting: VecDeque::new(),
            job: None,
            worker,
            setup,
            watched: script.clone().filter(|_| watch.is_some()),
            watched_run: None,
            watcher: None,
            unchecked: settings.iter().map(|(name, _)| name.clone()).collect(),
        };
        match watch.map(|path| watch::watch(&path, post)).transpose() {
            Ok(watcher) => repl.watcher = watcher,
            Err(error) => warnings.push(format!("the script is not watched for changes: {error}")),
        }
        warnings.into_iter().for_each(|text| repl.say(Item::Output(Output::Warning(text))));
        repl.what_if.wanted.extend(settings);
        repl.queue_first_scripts(script);
        repl.advance();
        Ok(repl)
    }

    fn queue_first_scripts(&mut self, script: Option<Input>) {
        let source = if self.watched.is_some() { Source::Watched } else { Source::Other };
        script.into_iter().for_each(|input| self.queue_next(input, source));
        let Some(init) = self.folders.init_script().filter(|path| path.exists()) else { return };
        match Input::read(&init) {
            Ok(input) => self.queue_next(input, Source::Init),
            Err(problem) => self.say(Item::Output(Output::Error(problem))),
        }
    }

    fn queue_next(&mut self, input: Input, source: Source) {
        self.waiting.push_front(Waiting::Script(input, source));
    }

    pub fn submit(&mut self, text: &str) {
        let text = text.trim();
        if let Some(warning) = self.history.add(text) {
            self.say(Item::Output(Output::Warning(warning)));
        }
        if !text.is_empty() {
            self.waiting.push_back(Waiting::Typed(text.to_owned()));
            self.advance();
        }
    }

    /// Stops the computation, and drops the inputs that wait for it.
    pub fn interrupt(&mut self) {
        self.setup.interrupt.raise();
        self.waiting.clear();
    }

    /// It is then what `:copy` and `:export` take.
    pub fn bring_forward(&mut self, kind: Kind) {
        (self.results.front, self.last_value) = (kind, self.results.on_show(kind));
    }

    pub fn busy_since(&self) -> Option<Instant> {
        self.job.as_ref().map(|job| job.since)
    }

    pub fn progress(&self) -> &Progress {
        &self.setup.progress
    }

    pub fn waiting_inputs(&self) -> impl Iterator<Item = &str> {
        self.waiting.iter().filter_map(|waiting| match waiting {
            Waiting::Typed(text) => Some(text.as_str()),
            Waiting::Script(..) => None,
        })
    }

    pub fn receive(&mut self, message: Message) {
        match message {
            Message::Output(output) => {
                let run = self.job.as_ref().map_or(self.last_run, |job| job.run);
                self.note_value(&output);
                self.updates.push(Update::Add(run, self.results.shelve(run, output)));
            }
            Message::Done(done) => self.finish(*done),
            Message::Saved(input) => self.script_saved(input),
        }
        self.advance();
    }

    fn note_value(&mut self, output: &Output) {
        if let Output::Shown(value) | Output::Last(value) = output {
            self.last_value = Some(value.clone());
        }
    }

    fn finish(&mut self, Done { outcome, known, params }: Done) {
        let Some(Running { run, settings, .. }) = self.job.take() else { return };
        match &outcome {
            Outcome::Ran(step) if !step.is_kept() => self.what_if.take_back(),
            Outcome::Refused(_) => {}
            _ => self.what_if.applied = settings,
        }
        match outcome {
            Outcome::Ran(step) if step.is_kept() => self.journal.update(step),
            Outcome::Ran(_) | Outcome::Reset => {}
            Outcome::Replayed { steps, may_write } => self.replayed(steps, may_write),
            Outcome::Refused(problem) => self.refused(run, *problem),
        }
        self.known = known;
        self.journal.note_params(run, &params);
        self.what_if.take_params(params);
    }

    /// Starts what is next, unless the worker is busy.
    fn advance(&mut self) {
        while self.job.is_none() {
            if !matches!(self.waiting.front(), Some(Waiting::Script(..))) {
                self.check_first_settings();
            }
            if let Some(task) = self.due_replay() {
                return self.start(task);
            }
            match self.waiting.pop_front() {
                Some(Waiting::Typed(text)) => self.begin_typed(&text),
                Some(Waiting::Script(input, source)) => self.begin(input, source),
                None => return,
            }
        }
    }

    fn check_first_settings(&mut self) {
        let has_failed = self.journal.watched().is_some_and(|step| !step.succeeded);
        for name in std::mem::take(&mut self.unchecked) {
            if !has_failed && self.journal.declaring(&name).is_none() {
                self.what_if.wanted.remove(&name);
                self.fail(&self.what_if.unknown(&name));
            }
        }
    }

    fn begin_typed(&mut self, text: &str) {
        self.forget_trouble();
        let Some(line) = commands::as_command(text, &self.known) else {
            return self.begin(Input::typed(text), Source::Other);
        };
        self.say(Item::Input(text.to_owned()));
        if let Err(error) = commands::run(self, line) {
            self.fail(&error);
        }
    }

    fn begin(&mut self, input: Input, source: Source) {
        match input.file.clone() {
            _ if source == Source::Init => self.last_run += 1,
            Some(name) => self.say(Item::Script(name)),
            None => self.say(Item::Input(input.text.to_string())),
        }
        let is_watched = source == Source::Watched;
        self.heed_new_declarations(&input);
        if is_watched {
            self.watched_run = Some(self.last_run);
        }
        let previews = self.has_panes && input.file.is_none();
        self.start(Task::Run(Step { previews, ..Step::new(self.last_run, input, is_watched) }));
    }

    fn start(&mut self, task: Task) {
        let steps = match &task {
            Task::Run(step) => std::slice::from_ref(step),
            Task::Replay { steps, .. } => steps,
            Task::Reset => &[],
        };
        let run = steps.first().map_or(self.last_run, |step| step.run);
        let runs_watched = steps.iter().any(|step| step.is_watched);
        let (settings, digits) = (self.what_if.wanted.clone(), self.appearance.digits);
        self.setup.interrupt.clear();
        match self.worker.send(Job { task, settings: settings.clone(), digits }) {
            Ok(()) => {
                self.job = Some(Running { run, since: Instant::now(), settings, runs_watched });
            }
            Err(_) => {
                self.fail("the session has stopped\n:save keeps its inputs; then start again")
            }
        }
    }

    fn reset(&mut self) {
        (self.journal, self.what_if, self.last_value, self.watched_run) = Default::default();
        self.results.clear();
        self.updates.push(Update::Clear);
        self.start(Task::Reset);
        self.queue_first_scripts(self.watched.clone());
    }

    /// Starts an entry.
    fn say(&mut self, item: Item) {
        self.last_run += 1;
        self.updates.push(Update::Add(self.last_run, item));
    }

    fn note(&mut self, text: String) {
        self.say(Item::Note(text));
    }

    fn fail(&mut self, text: &str) {
        self.say(Item::Output(Output::Error(Problem::new(text))));
    }
}
