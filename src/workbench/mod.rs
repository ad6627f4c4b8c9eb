//! The sheet: inputs and their results, corrections, what-if, sweeps, the journal and documents.
//!
//! An interface gives a [`Workbench`] inputs and [`Message`]s, shows its [`Log`], and does what its
//! [`Update`]s ask. A [`ScriptRun`] is one script with no one to ask. Nothing here knows a terminal.

mod answers;
mod argument;
mod batch;
mod checkpoints;
pub mod commands;
mod controls;
mod correct;
mod declarations;
pub mod document;
mod editor;
mod export;
mod journal;
mod listing;
mod log;
mod opening;
mod outline;
mod queue;
mod recorder;
mod results;
mod resume;
mod sheet;
mod shelf;
mod showing;
mod size;
mod stepping;
mod sweep;
mod transcribe;
mod updates;
mod variables;
mod waiting;
mod watch;
mod watched;
mod what_if;
mod worker;
mod worksheet;
mod written;

use std::collections::{BTreeMap, VecDeque};
use std::sync::mpsc::Sender;
use std::time::Instant;

pub use answers::Answers;
pub use batch::{Ending, ScriptRun};
pub use editor::edit_text;
pub use log::{Item, Log, LogEntry};
pub use opening::Start;
pub use results::Results;
pub use sheet::RunId;
pub use shelf::{Origin, ResultKind, Shelved};
pub use sweep::even_cases;
pub use updates::Update;
pub use variables::{limits, variable_lines};
pub use worker::Message;
pub use worksheet::{Passage, Worksheet};

use crate::assist::Known;
use crate::report::{Record, Value};
use crate::script::syntax::is_unfinished;
use crate::script::{Progress, Setup};
use crate::settings::{Appearance, Folders, History};
use crate::thermo::WarningKind;
use correct::Undo;
use journal::Journal;
use queue::Running;
use sheet::{Change, Sheet};
use waiting::{Fixing, Waiting};
use watch::Watch;
use what_if::WhatIf;
use worker::{Job, Post};

/// Each works by itself in a new session.
pub const TRY_FIRST: [&str; 3] = [
    r#"reaction("COCl2 = CO + Cl2").alpha(500 °C, 2 atm)"#,
    r#"equilibrate("CH4:1, O2:2, N2:7.52", 300 K, 1 atm, #{hold: "HP"})"#,
    ":load phosgene",
];

/// The values that the user gave to parameters, as written.
pub type Settings = BTreeMap<String, String>;

pub struct Workbench {
    pub appearance: Appearance,
    pub folders: Folders,
    pub history: History,
    pub known: Known,
    pub sheet: Sheet,
    pub log: Log,
    pub results: Results,
    pub answers: Answers,
    pub what_if: WhatIf,
    /// The input that the next one replaces.
    pub fixing: Option<Fixing>,
    /// For the first screen: a session that could be resumed.
    pub offer: Option<String>,
    pub updates: Vec<Update>,
    /// Results have panes, where showing one unasked is in nobody's way.
    has_panes: bool,
    journal: Journal,
    undos: Vec<Undo>,
    /// The text of an `:edit` that failed.
    draft: Option<String>,
    is_editing: bool,
    /// The last input, if it failed.
    failed: Option<String>,
    last_value: Option<Value>,
    last_run: RunId,
    /// The sweeps whose tables are of the sheet as it stands.
    current_sweeps: Vec<RunId>,
    /// Inputs and commands take their turns in the order typed.
    waiting: VecDeque<Waiting>,
    job: Option<Running>,
    worker: Sender<Job>,
    post: Post,
    setup: Setup,
    watch: Option<Watch>,
    /// Names from `--set`, to be checked once the script has run.
    unchecked: Vec<String>,
}

/// Whether Enter starts another line. Two empty lines end any input.
pub fn needs_more(text: &str) -> bool {
    let gave_up = text.rsplit('\n').take_while(|line| line.trim().is_empty()).count() >= 2;
    !text.trim_start().starts_with(':') && !gave_up && is_unfinished(text)
}

impl Workbench {
    /// While an input is being fixed, this replaces it, unless it is empty or a command.
    pub fn submit(&mut self, text: &str) {
        let text = text.trim();
        if let Some(warning) = self.history.add(text) {
            self.warn(WarningKind::Setup, &warning);
        }
        let fixing =
            self.fixing.take().filter(|_| commands::as_command(text, &self.known).is_none());
        if !text.is_empty() {
            self.waiting.push_back(match fixing {
                Some(fixing) => Waiting::Replacement(fixing, text.to_owned()),
                None => Waiting::Typed(text.to_owned()),
            });
            self.advance();
        }
    }

    /// Stops the computation, and drops the inputs that wait for it. A resumed sheet goes on.
    pub fn interrupt(&mut self) {
        self.setup.interrupt.raise();
        self.waiting.retain(|waiting| matches!(waiting, Waiting::Resumed(_)));
        if let Some(job) = &self.job {
            self.what_if.cancel(&job.settings);
        }
    }

    /// It is then what `:copy` and `:export` take.
    pub fn bring_forward(&mut self, kind: ResultKind) {
        self.results.front = kind;
        self.results.is_fresh = true;
        self.last_value = self.results.on_show(kind);
    }

    /// Likewise.
    pub fn bring_answers_forward(&mut self) {
        let table = Some(self.answers.table());
        self.last_value = Some(Record { table, ..Record::default() }.into());
    }

    pub fn busy_since(&self) -> Option<Instant> {
        self.job.as_ref().map(|job| job.since)
    }

    pub fn progress(&self) -> &Progress {
        &self.setup.progress
    }

    pub fn waiting_inputs(&self) -> impl Iterator<Item = &str> {
        self.waiting.iter().filter_map(|waiting| match waiting {
            Waiting::Typed(text) | Waiting::Replacement(_, text) => Some(text.as_str()),
            _ => None,
        })
    }

    pub fn receive(&mut self, message: Message) {
        match message {
            Message::Output(placed) => self.show_placed(placed),
            Message::Done(done) => self.finish(*done),
            Message::Saved => self.script_saved(),
        }
        self.advance();
    }

    /// Writes a change that the sheet has to the journal, with the settings.
    fn keep(&mut self, change: &Change) {
        if let Err(warning) = self.journal.record(change, &self.sheet, &self.what_if.applied) {
            self.warn(WarningKind::Setup, &warning);
        }
    }
}
