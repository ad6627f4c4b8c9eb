//! Running earlier inputs again, for a changed parameter or a changed script.
//!
//! Changes that arrive during a replay are gathered, and make one more replay.

use super::journal::Step;
use super::stepping::stepped;
use super::worker::{Settings, Task};
use super::{Item, RunId, Update, Workbench};
use crate::report::{Output, Problem};
use crate::script::{Input, Param, did_you_mean};

#[derive(Default)]
pub struct WhatIf {
    /// With the values asked for, which the results may still be catching up with.
    pub params: Vec<Param>,
    /// Why the results on show are not those that were asked for.
    pub trouble: Option<String>,
    pub(super) wanted: Settings,
    /// What the session's results were made with.
    pub(super) applied: Settings,
    /// The newest text of the watched script, until it has run without an error.
    edited: Option<Input>,
    /// The earliest input that must run again.
    due: Option<RunId>,
    may_write: bool,
    /// The entry that shows why the last replay failed.
    complaint: Option<RunId>,
}

impl WhatIf {
    fn ask_from(&mut self, run: Option<RunId>) {
        self.due = self.due.into_iter().chain(run).min();
    }

    /// Goes back to the settings that the results were made with, unless newer ones are waiting.
    pub(super) fn take_back(&mut self) {
        if self.due.is_none() {
            self.wanted = self.applied.clone();
        }
    }

    /// Drops the steps that were made since the running job started with these settings.
    pub(super) fn cancel(&mut self, running: &Settings) {
        if self.edited.is_none() {
            (self.due, self.may_write, self.wanted) = (None, false, running.clone());
        }
    }

    pub(super) fn take_params(&mut self, mut params: Vec<Param>) {
        for param in params.iter_mut().filter(|_| self.due.is_some()) {
            let wanted = self.wanted.get(&param.name).and_then(|text| param.parse(text).ok());
            param.value = wanted.unwrap_or_else(|| param.default.clone());
        }
        self.params = params;
    }

    pub(super) fn unknown(&self, name: &str) -> String {
        let names: Vec<_> = self.params.iter().map(|param| param.name.as_str()).collect();
        let hint = did_you_mean(name, names.iter().copied()).unwrap_or_else(|| match names.len() {
            0 => format!("declare one with param(\"{name}\", default)"),
            _ => format!("the parameters are {}", names.join(", ")),
        });
        format!("unknown parameter '{name}'\n{hint}")
    }
}

impl Workbench {
    /// `None` goes back to the default.
    pub fn set_param(&mut self, name: &str, text: Option<&str>) -> Result<(), String> {
        let what_if = &mut self.what_if;
        let Some(param) = what_if.params.iter_mut().find(|param| param.name == name) else {
            return Err(what_if.unknown(name));
        };
        let value = text.map_or(Ok(param.default.clone()), |text| param.parse(text))?;
        let is_new = std::mem::replace(&mut param.value, value) != param.value;
        match text {
            Some(text) => what_if.wanted.insert(name.to_owned(), text.to_owned()),
            None => what_if.wanted.remove(name),
        };
        what_if.ask_from(self.journal.declaring(name).filter(|_| is_new));
        self.advance();
        Ok(())
    }

    pub fn step_param(&mut self, index: usize, count: isize) -> Result<(), String> {
        let Some(param) = self.what_if.params.get(index) else { return Ok(()) };
        let name = param.name.clone();
        let text = stepped(param, count).ok_or(format!("{name} is a text: type a new one"))?;
        self.set_param(&name, Some(&text))
    }

    /// Who rewrites a `param` means its new default, not the value that the old one was moved to.
    pub(super) fn heed_new_declarations(&mut self, input: &Input) {
        if !self.what_if.wanted.is_empty() {
            self.journal.redeclared(input).iter().for_each(|n| _ = self.what_if.wanted.remove(n));
        }
    }

    /// The only replay that writes files.
    pub(super) fn rerun(&mut self) -> Result<(), String> {
        let declaring = self.what_if.params.iter().filter_map(|p| self.journal.declaring(&p.name));
        let first = declaring.chain(self.journal.watched().map(|step| step.run)).min();
        first
            .ok_or("nothing to run again\nthis is for a param, or a script opened with gibbs -i")?;
        self.what_if.ask_from(first);
        self.what_if.may_write = true;
        Ok(())
    }

    pub(super) fn script_saved(&mut self, input: Result<Input, Problem>) {
        let input = match input {
            Ok(input) => input,
            Err(problem) => return self.complain(problem),
        };
        // The old text may never end, which can be why it was edited.
        if self.job.as_ref().is_some_and(|job| job.runs_watched) {
            self.setup.interrupt.raise();
        }
        self.heed_new_declarations(&input);
        self.watched_run.into_iter().for_each(|run| self.journal.may_declare_all(run));
        self.what_if.edited = Some(input.clone());
        self.watched = Some(input);
        self.what_if.ask_from(self.watched_run);
    }

    pub(super) fn due_replay(&mut self) -> Option<Task> {
        let what_if = &mut self.what_if;
        what_if.due?;
        what_if.ask_from(self.watched_run.filter(|_| what_if.edited.is_some()));
        let mut steps = self.journal.since(what_if.due.take()?);
        if let Some((step, input)) =
            steps.iter_mut().find(|step| step.is_watched).zip(what_if.edited.as_ref())
        {
            step.input = input.clone();
        }
        let may_write = std::mem::take(&mut what_if.may_write);
        (!steps.is_empty()).then_some(Task::Replay { steps, may_write })
    }

    pub(super) fn replayed(&mut self, steps: Vec<(Step, Vec<Output>)>, may_write: bool) {
        self.withdraw_complaint();
        let (mut runs, mut unwritten) = (Vec::new(), Vec::new());
        for (step, outputs) in steps {
            if let (Some(Output::Error(problem)), None) = (outputs.last(), &self.what_if.trouble) {
                self.what_if.trouble = Some(format!("an input now fails: {}", problem.message));
            }
            self.what_if.edited.take_if(|edited| step.is_watched && *edited == step.input);
            outputs.iter().for_each(|output| self.note_value(output));
            unwritten.push(!may_write && step.saves());
            runs.push((step.run, outputs));
            self.journal.update(step);
        }
        for ((run, mut items), is_unwritten) in
            self.results.replace(runs).into_iter().zip(unwritten)
        {
            let note = "files were left as they are; :rerun writes them";
            items.extend(is_unwritten.then(|| Item::Note(note.to_owned())));
            self.updates.push(Update::Replace(run, items));
        }
    }

    pub(super) fn refused(&mut self, first: RunId, problem: Problem) {
        if self.what_if.due.is_some() {
            // A newer change is waiting, and must make up for this one too.
            return self.what_if.ask_from(Some(first));
        }
        self.what_if.take_back();
        match self.journal.watched().filter(|step| !step.succeeded) {
            // With no good result to keep, the new error takes the place of the old one.
            Some(step) => {
                let error = Item::Output(Output::Error(problem));
                self.updates.push(Update::Replace(step.run, vec![error]));
            }
            None => self.complain(problem),
        }
    }

    fn complain(&mut self, problem: Problem) {
        self.withdraw_complaint();
        self.what_if.trouble = Some(format!("kept the last good result: {}", problem.message));
        self.say(Item::Output(Output::Error(problem)));
        self.what_if.complaint = Some(self.last_run);
    }

    fn withdraw_complaint(&mut self) {
        self.what_if.trouble = None;
        let complaint = self.what_if.complaint.take();
        self.updates.extend(complaint.map(|run| Update::Replace(run, Vec::new())));
    }

    /// A typed input moves on from a failed change, but a broken script stays broken.
    pub(super) fn forget_trouble(&mut self) {
        self.what_if.trouble.take_if(|_| self.what_if.edited.is_none());
    }
}
