//! What every front end shares: the sheet, its commands and what-if, and runs of one script.
//!
//! An interface gives it inputs and [`Message`]s, and shows the [`Update`]s that it collects.

mod batch;
pub mod commands;
mod export;
mod journal;
mod messages;
mod queue;
mod shelf;
mod stepping;
mod transcribe;
mod variables;
mod watch;
mod what_if;
mod worker;

use std::collections::VecDeque;
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::mpsc::Sender;
use std::time::Instant;

use anyhow::Context;

pub use batch::{Batch, Ending};
pub use messages::{Item, Message, RunId, Update};
pub use shelf::{Kind, Origin, Results};
pub use variables::{limits, variable_lines};
pub use worker::Settings;

use crate::assist::Known;
use crate::report::{Output, Problem, Value};
use crate::script::syntax::is_unfinished;
use crate::script::{Input, Progress, Setup};
use crate::settings::{Appearance, Folders, History};
use crate::thermo::WarningKind;
use journal::Journal;
use messages::Post;
use queue::{Running, Source, Waiting};
use what_if::WhatIf;
use worker::{Job, Task};

/// Each works by itself in a new session.
pub const TRY_FIRST: [&str; 3] = [
    r#"reaction("COCl2 = CO + Cl2").alpha(500.C, 2.atm)"#,
    r#"equilibrate("CH4:1, O2:2, N2:7.52", 300, 1.atm, #{hold: "HP"})"#,
    ":load phosgene",
];

/// What an interface starts with.
pub struct Start {
    pub appearance: Appearance,
    pub folders: Folders,
    /// About the user's settings.
    pub warnings: Vec<String>,
    /// Runs first.
    pub script: Option<Input>,
    /// The script's file.
    pub watch: Option<PathBuf>,
    /// Names and values from `--set`.
    pub settings: Settings,
    /// A warning makes an input fail.
    pub is_strict: bool,
}

pub struct Workbench {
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

impl Workbench {
    pub fn new(
        start: Start,
        post: impl Fn(Message) + Send + Sync + 'static,
    ) -> anyhow::Result<Self> {
        let Start { appearance, folders, mut warnings, script, watch, settings, is_strict } = start;
        let post: Post = Arc::new(post);
        let setup = Setup { scripts: folders.scripts(), is_strict, ..Setup::default() };
        let worker =
            worker::spawn(setup.clone(), post.clone()).context("cannot start a session")?;
        let (history, warning) = History::open(folders.history());
        warnings.extend(warning);
        let mut bench = Self {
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
            unchecked: settings.keys().cloned().collect(),
        };
        match watch.map(|path| watch::watch(&path, post)).transpose() {
            Ok(watcher) => bench.watcher = watcher,
            Err(error) => warnings.push(format!("the script is not watched for changes: {error}")),
        }
        warnings
            .into_iter()
            .for_each(|text| bench.say(Item::Output(Output::warning(WarningKind::Setup, &text))));
        bench.what_if.wanted.extend(settings);
        bench.what_if.applied = bench.what_if.wanted.clone();
        bench.queue_first_scripts(script);
        bench.advance();
        Ok(bench)
    }

    pub fn submit(&mut self, text: &str) {
        let text = text.trim();
        if let Some(warning) = self.history.add(text) {
            self.say(Item::Output(Output::warning(WarningKind::Setup, &warning)));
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
        if let Some(job) = &self.job {
            self.what_if.cancel(&job.settings);
        }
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
        if let Output::Shown(value) | Output::Last(value) | Output::Answer(_, value) = output {
            self.last_value = Some(value.clone());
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
