//! Running earlier inputs again, for a changed parameter or a correction.
//!
//! Steps of a parameter that arrive during a replay are gathered, and make one more replay.

use super::correct::SheetCorrection;
use super::declarations::redeclared;
use super::log::Item;
use super::recorder::Placed;
use super::sheet::{Change, RunId, Step, StepKind};
use super::stepping::stepped;
use super::watch::Watch;
use super::worker::{Replay, Writes};
use super::{Settings, Workbench};
use crate::report::{Output, Problem, Value};
use crate::script::{Input, Param, did_you_mean};

#[derive(Default)]
pub struct WhatIf {
    /// With the values asked for, which the results may still be catching up with.
    pub params: Vec<Param>,
    /// Why the results on show are not those that were asked for.
    pub trouble: Option<String>,
    overridden: Vec<(String, Value)>,
    pub(super) wanted: Settings,
    /// What the session's results were made with.
    pub(super) applied: Settings,
    /// The earliest input that must run again.
    due: Option<RunId>,
    may_write: bool,
    /// The entry that shows why the last replay failed.
    complaint: Option<RunId>,
}

impl WhatIf {
    pub(super) fn start_with(&mut self, settings: Settings) {
        self.wanted.extend(settings);
        self.applied = self.wanted.clone();
    }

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
        self.due = None;
        self.may_write = false;
        self.wanted = running.clone();
    }

    pub(super) fn take_params(&mut self, mut params: Vec<Param>, overridden: Vec<(String, Value)>) {
        for param in params.iter_mut().filter(|_| self.due.is_some()) {
            let wanted = self.wanted.get(&param.name).and_then(|text| param.parse(text).ok());
            param.value = wanted.unwrap_or_else(|| param.default.clone());
        }
        self.params = params;
        self.overridden = overridden;
    }

    /// What a later input has put in the parameter's variable.
    pub fn overriding(&self, param: &Param) -> Option<&Value> {
        self.overridden.iter().find(|(name, _)| *name == param.name).map(|(_, value)| value)
    }

    pub(super) fn unknown(&self, name: &str) -> String {
        let names: Vec<_> = self.params.iter().map(|param| param.name.as_str()).collect();
        let hint = did_you_mean(name, names.iter().copied()).unwrap_or_else(|| match names.len() {
            0 => format!("declare one with param(\"{name}\", default)"),
            _ => format!("the parameters are {}", names.join(", ")),
        });
        format!("unknown parameter '{name}'\n{hint}")
    }

    /// The name that a command's argument starts with, and the rest. A name may hold spaces.
    pub(super) fn split_name<'a>(&self, text: &'a str) -> (&'a str, &'a str) {
        const BETWEEN: [char; 2] = [' ', '='];
        let is_named = |name: &&str| {
            text.strip_prefix(name).is_some_and(|rest| rest.is_empty() || rest.starts_with(BETWEEN))
        };
        let names = self.params.iter().map(|param| param.name.as_str()).filter(is_named);
        let length = names.map(str::len).max().or(text.find(BETWEEN)).unwrap_or(text.len());
        (&text[..length], text[length..].trim_start_matches(BETWEEN))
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
        what_if.ask_from(self.sheet.declaring(name).filter(|_| is_new));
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
            redeclared(input, &self.sheet).iter().for_each(|n| _ = self.what_if.wanted.remove(n));
        }
    }

    /// The only replay in which every input may write files.
    pub(super) fn rerun(&mut self) -> Result<(), String> {
        let has_cause = |step: &&Step| {
            let last = &step.last_run;
            !last.declared.is_empty()
                || last.left_files
                || !last.succeeded
                || step.kind == StepKind::Watched
        };
        let first = self.sheet.steps().iter().find(has_cause);
        let none = "nothing to run again\nthis is for a param, or a script opened with gibbs -i";
        self.what_if.ask_from(Some(first.ok_or(none)?.run));
        self.what_if.may_write = true;
        if let Some(watch) = &mut self.watch {
            watch.is_due |= watch.is_broken();
        }
        Ok(())
    }

    pub(super) fn due_replay(&mut self) -> Option<Replay> {
        let from = self.what_if.due.take()?;
        let may_write = std::mem::take(&mut self.what_if.may_write);
        let writes = if may_write { Writes::All } else { Writes::None };
        let needed = self.sheet.step(from).filter(|step| step.last_run.succeeded);
        let needed = needed.map(|step| step.run).into_iter().collect();
        Some(Replay { sheet: self.sheet.clone(), from, needed, writes })
    }

    pub(super) fn replayed(
        &mut self,
        steps: Vec<(Step, Vec<Placed>)>,
        correction: Option<SheetCorrection>,
        settings: Settings,
    ) {
        let set_before = std::mem::replace(&mut self.what_if.applied, settings);
        correction.iter().for_each(|correction| self.note_correction(correction, &set_before));
        let (change, cause) = correction.map(|one| (one.change, one.cause)).unzip();
        let change = change.unwrap_or_default();
        let insert = steps.iter().map(|(step, _)| step.clone()).collect();
        self.sheet.apply(&Change { remove: change.remove.clone(), insert });
        self.keep(&change);
        if !self.watch.as_ref().is_some_and(Watch::is_broken) {
            self.withdraw_complaint();
        }
        for (step, outputs) in &steps {
            if let (Some((_, Output::Error(problem))), None) =
                (outputs.last(), &self.what_if.trouble)
            {
                let number = self.sheet.number(step.run, 0).filter(|_| step.is_typed());
                let number = number.map(|number| format!(" ({number})")).unwrap_or_default();
                self.what_if.trouble =
                    Some(format!("an input now fails{number}: {}", problem.message));
            }
        }
        self.failed = None;
        self.show_again(steps, &change.remove);
        cause.inspect(|cause| self.announce(cause));
    }

    pub(super) fn refused(
        &mut self,
        from: RunId,
        correction: Option<SheetCorrection>,
        problem: Problem,
    ) {
        self.what_if.take_back();
        match correction {
            Some(correction) => self.correction_failed(correction.cause, problem),
            // A newer step is waiting, and must make up for this one too.
            None if self.what_if.due.is_some() => self.what_if.ask_from(Some(from)),
            None => self.complain(problem),
        }
    }

    pub(super) fn complain(&mut self, problem: Problem) {
        self.withdraw_complaint();
        self.what_if.trouble = Some(format!("kept the last good result: {}", problem.message));
        self.say(Item::Output(Output::Error(problem)));
        self.what_if.complaint = Some(self.last_run);
    }

    fn withdraw_complaint(&mut self) {
        self.what_if.trouble = None;
        let complaint = self.what_if.complaint.take();
        self.log.replace(complaint.map(|run| (run, Vec::new())).into_iter().collect());
    }

    /// A typed input moves on from a failed change, but a broken script stays broken.
    pub(super) fn forget_trouble(&mut self) {
        self.what_if.trouble.take_if(|_| !self.watch.as_ref().is_some_and(Watch::is_broken));
    }
}
