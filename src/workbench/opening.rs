//! Starting a session, and starting it again.

use std::collections::VecDeque;
use std::path::PathBuf;
use std::sync::Arc;

use anyhow::Context;

use super::journal::Journal;
use super::sheet::{Change, Sheet};
use super::what_if::WhatIf;
use super::worker::{self, Message, Post, Task};
use super::{Answers, Log, Results, Settings, Update, Workbench};
use crate::assist::Known;
use crate::script::{Input, Setup};
use crate::settings::{Appearance, Folders, History};
use crate::thermo::WarningKind;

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
    /// The last session that has ended is brought back.
    pub resumes: bool,
}

impl Workbench {
    pub fn new(
        start: Start,
        has_panes: bool,
        post: impl Fn(Message) + Send + Sync + 'static,
    ) -> anyhow::Result<Self> {
        let post: Post = Arc::new(post);
        let scripts = start.folders.scripts();
        let setup = Setup { scripts, is_strict: start.is_strict, ..Setup::default() };
        let worker = worker::spawn(setup.clone(), has_panes, post.clone());
        let (history, warning) = History::open(start.folders.history());
        let mut bench = Self {
            appearance: start.appearance,
            journal: Journal::new(start.folders.journals()),
            folders: start.folders,
            history,
            known: Known::default(),
            sheet: Sheet::default(),
            log: Log::default(),
            results: Results::default(),
            answers: Answers::default(),
            what_if: WhatIf::default(),
            fixing: None,
            offer: None,
            updates: Vec::new(),
            has_panes,
            undos: Vec::new(),
            draft: None,
            is_editing: false,
            failed: None,
            last_value: None,
            last_run: 0,
            current_sweeps: Vec::new(),
            waiting: VecDeque::new(),
            job: None,
            worker: worker.context("cannot start a session")?,
            post,
            setup,
            watch: None,
            unchecked: Vec::new(),
        };
        bench.open(start.script, start.watch, start.resumes);
        start.warnings.iter().chain(&warning).for_each(|text| bench.warn(WarningKind::Setup, text));
        bench.unchecked = start.settings.keys().cloned().collect();
        bench.what_if.start_with(start.settings);
        bench.advance();
        Ok(bench)
    }

    fn open(&mut self, script: Option<Input>, watch: Option<PathBuf>, resumes: bool) {
        if resumes {
            let Err(error) = self.resume() else { return };
            self.fail(&error);
        } else if script.is_none() {
            self.offer = self.offer_to_resume();
        }
        if let Some((path, script)) = watch.zip(script.clone()) {
            self.start_watching(&path, script);
        }
        self.queue_first_scripts(script);
    }

    pub(super) fn reset(&mut self) {
        let remove = self.sheet.steps().iter().map(|step| step.run).collect();
        self.start_over();
        self.keep(&Change { remove, insert: Vec::new() });
        let script = self.watch.as_mut().map(|watch| {
            watch.taken = Arc::clone(&watch.saved.text);
            watch.saved.clone()
        });
        self.queue_first_scripts(script);
    }

    pub(super) fn start_over(&mut self) {
        self.sheet = Sheet::default();
        self.what_if = WhatIf::default();
        self.answers = Answers::default();
        self.undos.clear();
        self.draft = None;
        self.failed = None;
        self.last_value = None;
        self.results.clear();
        self.log.clear();
        self.updates.push(Update::Clear(0));
        self.start(Task::Reset, None);
    }
}
