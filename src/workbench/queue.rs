//! Inputs, commands and replays take turns at the worker.

use std::time::Instant;

use super::journal::Step;
use super::worker::{Done, Job, Outcome, Settings, Task};
use super::{Item, RunId, Workbench, commands};
use crate::report::Output;
use crate::script::Input;

pub enum Waiting {
    Typed(String),
    Script(Input, Source),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Source {
    /// `init.rhai`, which runs unannounced.
    Init,
    Watched,
    Other,
}

pub struct Running {
    pub run: RunId,
    pub since: Instant,
    pub settings: Settings,
    pub runs_watched: bool,
}

impl Workbench {
    pub(super) fn queue_first_scripts(&mut self, script: Option<Input>) {
        let source = if self.watched.is_some() { Source::Watched } else { Source::Other };
        script.into_iter().for_each(|input| self.queue_next(input, source));
        let Some(init) = self.folders.init_script().filter(|path| path.exists()) else { return };
        match Input::read(&init) {
            Ok(input) => self.queue_next(input, Source::Init),
            Err(problem) => self.say(Item::Output(Output::Error(problem))),
        }
    }

    pub(super) fn queue_next(&mut self, input: Input, source: Source) {
        self.waiting.push_front(Waiting::Script(input, source));
    }

    pub(super) fn finish(&mut self, Done { outcome, known, params }: Done) {
        let Some(Running { run, settings, .. }) = self.job.take() else { return };
        // A script that stopped early has not declared all its parameters.
        if matches!(&outcome, Outcome::Ran(step) if !step.succeeded) && !self.has_script_waiting() {
            self.unchecked.clear();
        }
        match &outcome {
            Outcome::Ran(step) if !step.is_kept() => self.what_if.take_back(),
            Outcome::Refused(_) => {}
            _ => self.what_if.applied = settings,
        }
        match outcome {
            Outcome::Ran(step) if step.is_kept() => self.journal.update(step),
            Outcome::Ran(_) | Outcome::Reset => {}
            Outcome::Replayed { steps, may_write } => self.replayed(steps, may_write),
            Outcome::Refused(problem) => self.refused(run, problem),
        }
        self.known = known;
        self.journal.note_params(run, &params);
        self.what_if.take_params(params);
    }

    /// Starts what is next, unless the worker is busy.
    pub(super) fn advance(&mut self) {
        while self.job.is_none() {
            if !self.has_script_waiting() {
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

    fn has_script_waiting(&self) -> bool {
        matches!(self.waiting.front(), Some(Waiting::Script(..)))
    }

    fn check_first_settings(&mut self) {
        for name in std::mem::take(&mut self.unchecked) {
            if self.journal.declaring(&name).is_none() {
                self.what_if.wanted.remove(&name);
                self.what_if.applied.remove(&name);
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

    pub(super) fn start(&mut self, task: Task) {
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
}
