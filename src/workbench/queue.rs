//! Inputs, commands and replays take turns at the worker.

use std::time::Instant;

use super::correct::SheetCorrection;
use super::editor::extended;
use super::listing::StepListing;
use super::log::Item;
use super::sheet::{Change, RunId, Step, StepKind};
use super::waiting::Waiting;
use super::worker::{Done, Job, Outcome, Task};
use super::{Settings, Workbench, commands};
use crate::report::Output;
use crate::script::Input;

/// Before all else, in every session.
const INIT_RUN: RunId = 0;

pub struct Running {
    pub run: RunId,
    pub since: Instant,
    pub settings: Settings,
    pub runs_watched: bool,
    /// Of a new step, whose outputs are shown as they come.
    pub listing: Option<StepListing>,
    /// Its step is in the journal already.
    is_resumed: bool,
    correction: Option<SheetCorrection>,
}

impl Workbench {
    pub(super) fn queue_first_scripts(&mut self, script: Option<Input>) {
        let kind = if self.watch.is_some() { StepKind::Watched } else { StepKind::Other };
        script.into_iter().for_each(|input| self.queue_next(input, kind));
        let Some(init) = self.folders.init_script().filter(|path| path.exists()) else { return };
        match Input::read(&init) {
            Ok(input) => self.queue_next(input, StepKind::Init),
            Err(problem) => self.say(Item::Output(Output::Error(problem))),
        }
    }

    pub(super) fn queue_next(&mut self, input: Input, kind: StepKind) {
        self.waiting.push_front(Waiting::Script(input, kind));
    }

    /// Starts what is next, unless the worker is busy.
    pub(super) fn advance(&mut self) {
        while self.job.is_none() && !self.is_editing {
            if !self.has_script_waiting() {
                self.check_first_settings();
                if let Some(correction) = self.due_save() {
                    return self.correct(correction);
                }
            }
            if let Some(replay) = self.due_replay() {
                return self.start(Task::Replay(replay), None);
            }
            let Some(next) = self.waiting.pop_front() else { return };
            self.take_up(next);
        }
    }

    fn has_script_waiting(&self) -> bool {
        matches!(self.waiting.front(), Some(Waiting::Script(..) | Waiting::Resumed(_)))
    }

    fn check_first_settings(&mut self) {
        for name in std::mem::take(&mut self.unchecked) {
            if self.sheet.declaring(&name).is_none() {
                self.what_if.wanted.remove(&name);
                self.what_if.applied.remove(&name);
                self.fail(&self.what_if.unknown(&name));
            }
        }
    }

    fn take_up(&mut self, next: Waiting) {
        let correction = match next {
            Waiting::Typed(text) => return self.begin_typed(&text),
            Waiting::Script(input, kind) => return self.begin(input, kind),
            Waiting::Resumed(step) => return self.start(Task::Resume(step), None),
            Waiting::Replacement(fixing, text) => self.replacement(fixing, text),
            Waiting::Edited(text) => self.revision(text),
        };
        correction.into_iter().for_each(|correction| self.correct(correction));
    }

    fn begin_typed(&mut self, text: &str) {
        self.forget_trouble();
        self.results.is_fresh = false;
        let Some(line) = commands::as_command(text, &self.known) else {
            return self.begin(Input::typed(text), StepKind::Other);
        };
        self.say(Item::Command(text.to_owned()));
        let echo = self.last_run;
        match commands::run(self, line) {
            Ok(()) if commands::changes_the_sheet(line) => {
                self.log.replace(vec![(echo, Vec::new())])
            }
            Ok(()) => {}
            Err(error) => self.fail(&error),
        }
    }

    fn begin(&mut self, input: Input, kind: StepKind) {
        let run = if kind == StepKind::Init { INIT_RUN } else { self.next_run() };
        self.heed_new_declarations(&input);
        self.start(Task::Run(Step::new(run, input, kind)), None);
    }

    pub(super) fn start(&mut self, task: Task, correction: Option<SheetCorrection>) {
        let (run, new) = match &task {
            Task::Run(step) | Task::Resume(step) => (step.run, Some(step)),
            Task::Replay(replay) => (replay.from, None),
            Task::Sweep { .. } | Task::Reset => (self.last_run, None),
        };
        let is_watched = new.is_some_and(|step| step.kind == StepKind::Watched);
        let replays_watched = matches!(&task, Task::Replay(replay)
            if replay.sheet.watched().is_some_and(|step| step.run >= run));
        let mut listing = new.map(StepListing::new);
        for item in listing.iter_mut().flat_map(|listing| listing.up_to(0)) {
            self.list(run, item);
        }
        let running = Running {
            run,
            since: Instant::now(),
            settings: self.what_if.wanted.clone(),
            runs_watched: is_watched || replays_watched,
            listing,
            is_resumed: matches!(task, Task::Resume(_)),
            correction,
        };
        let job = Job {
            task,
            settings: running.settings.clone(),
            unchecked: if run == INIT_RUN { Vec::new() } else { self.unchecked.clone() },
            digits: self.appearance.digits,
            spare_bytes: self.log.held_bytes(),
        };
        self.setup.interrupt.clear();
        match self.worker.send(job) {
            Ok(()) => self.job = Some(running),
            Err(_) => self.fail("the session has stopped\nstart again with gibbs --resume"),
        }
    }

    pub(super) fn finish(&mut self, done: Done) {
        let Done { mut outcome, known, params, overridden, imports } = done;
        if let Outcome::Ran(step, outputs) = &mut outcome {
            outputs.drain(..).for_each(|placed| self.show_placed(placed));
            if step.last_run.succeeded {
                self.list_up_to(usize::MAX);
            }
        }
        let Some(job) = self.job.take() else { return };
        let mut assigned = None;
        match outcome {
            Outcome::Ran(step, _) => self.ran(step, job),
            Outcome::Assigned { param, text } => assigned = Some((param, text)),
            Outcome::Replayed(steps) => self.replayed(steps, job.correction, job.settings),
            Outcome::Refused(problem) => self.refused(job.run, job.correction, problem),
            Outcome::Swept(outputs) => {
                self.current_sweeps.push(job.run);
                outputs.into_iter().for_each(|output| self.add(job.run, Item::Output(output)))
            }
            Outcome::Reset => {}
        }
        self.known = known;
        self.what_if.take_params(params, overridden);
        if let Some(watch) = &mut self.watch {
            // An import in a folder that does not exist fails by itself.
            imports.iter().for_each(|path| _ = watch.add(path));
        }
        if let Some((param, text)) = assigned {
            match self.set_param(&param, Some(&text)) {
                Ok(()) => self.notice(format!("set the parameter {param}")),
                Err(error) => self.fail(&error),
            }
        }
    }

    fn ran(&mut self, step: Step, job: Running) {
        let succeeded = step.last_run.succeeded;
        self.failed = (!succeeded && step.is_typed()).then(|| step.input.text.to_string());
        // A script that stopped early has not declared all its parameters.
        if !succeeded && !self.has_script_waiting() {
            self.unchecked.clear();
        }
        // A watched or a resumed step keeps its place when it fails, since it may be mended.
        if !succeeded && !job.is_resumed && step.kind != StepKind::Watched {
            self.answers.take(&[step.run]);
            return self.what_if.take_back();
        }
        self.what_if.applied = job.settings;
        self.note_left_files(&step);
        self.draft = self.draft.take().map(|draft| extended(draft, &self.sheet, &step));
        let change = Change::putting(step);
        self.sheet.apply(&change);
        if !job.is_resumed {
            self.keep(&change);
        }
    }
}
