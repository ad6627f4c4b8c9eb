//! Runs a sheet once for each row of a table of parameters, and gathers its labelled answers.
//!
//! What does not depend on those parameters runs once, before the first row.

mod cases;
mod dependence;
mod gather;
mod uses;

pub use cases::even_cases;

use super::log::Item;
use super::recorder::{Recorder, Recording};
use super::sheet::RunId;
use super::worker::Task;
use super::{Settings, Workbench};
use crate::report::{Output, Problem, Table};
use crate::script::{Input, Program, Setup};
use gather::Gathered;

pub struct Sweep {
    /// They have run already, and may have defined what the others call.
    pub earlier: Vec<Input>,
    pub inputs: Vec<Input>,
    /// A column for each parameter.
    pub cases: Table,
    /// Of the other parameters.
    pub settings: Settings,
}

pub struct Swept {
    /// Warnings, the table, and last an error if any row failed.
    pub outputs: Vec<Output>,
    /// The parameters of the rows that came to their end.
    pub declared: Option<Vec<String>>,
}

impl Sweep {
    /// Leaves the session in the state of some row.
    pub fn run(self, recorder: &mut Recorder, setup: &Setup) -> Result<Swept, Problem> {
        recorder.session.allow_writes(false);
        let names: Vec<_> = self.cases.columns.iter().map(|column| column.name.as_str()).collect();
        let halves =
            dependence::split(&self.earlier, &self.inputs, &names, setup.scripts.as_deref());
        let mut gathered = Gathered::new(&self.cases, recorder.session.digits());
        for (index, half) in halves.iter().enumerate() {
            recorder.session.run(&half.fixed);
            let recording = recorder.take();
            if let Some(problem) = recording.problem() {
                return Err(problem.clone());
            }
            gathered.add_fixed(index, recording.outputs);
        }
        let prepared = recorder.session.snapshot();
        let mut programs: Vec<_> =
            halves.into_iter().map(|half| half.varying.map(Program::new)).collect();
        let mut declared: Option<Vec<String>> = None;
        for row in 0..self.cases.rows() {
            setup.progress.set_cases(row, self.cases.rows());
            recorder.session.restore(&prepared);
            recorder.session.set_params(cases::settings(&self.cases, row, &self.settings));
            let recordings = run_case(recorder, &mut programs);
            if setup.interrupt.check().is_err() {
                break;
            }
            if recordings.iter().all(|(_, recording)| recording.problem().is_none()) {
                let known = declared.get_or_insert_default();
                let new = recorder.session.params().into_iter().map(|param| param.name);
                let new: Vec<_> = new.filter(|name| !known.contains(name)).collect();
                known.extend(new);
            }
            if let Err(problem) = gathered.add_case(recordings) {
                setup.progress.set_cases(0, 0);
                return Err(problem);
            }
        }
        setup.progress.set_cases(0, 0);
        Ok(Swept { outputs: gathered.finish(), declared })
    }
}

/// What each input said, with its index, as far as the first that fails.
fn run_case(recorder: &mut Recorder, programs: &mut [Option<Program>]) -> Vec<(usize, Recording)> {
    let mut recordings = Vec::new();
    for (index, program) in programs.iter_mut().enumerate() {
        let Some(program) = program else { continue };
        let succeeded = recorder.session.repeat(program);
        recordings.push((index, recorder.take()));
        if !succeeded {
            break;
        }
    }
    recordings
}

impl Workbench {
    /// `text` is a parameter's name, and perhaps the ends of the sweep.
    pub(super) fn sweep(&mut self, text: &str) -> Result<(), String> {
        let (name, range) = self.what_if.split_name(text);
        let param = self.what_if.params.iter().find(|param| param.name == name);
        let param = param.ok_or_else(|| self.what_if.unknown(name))?;
        let cases = cases::of_param(param, range)?;
        if self.answers.all().is_empty() {
            return Err(gather::NO_ANSWERS.to_owned());
        }
        let from = self.sheet.declaring(name).unwrap_or(0);
        self.start(Task::Sweep { sheet: self.sheet.clone(), from, cases }, None);
        Ok(())
    }

    pub(super) fn swept(&mut self, run: RunId, swept: Result<Swept, Problem>) {
        let outputs =
            swept.map_or_else(|problem| vec![Output::Error(problem)], |swept| swept.outputs);
        outputs.into_iter().for_each(|output| self.add(run, Item::Output(output)));
    }
}
