//! Runs a sheet once for each row of a table of parameters, and gathers its labelled answers.
//!
//! What does not depend on those parameters runs once, before the first row.

mod cases;
mod dependence;
mod gather;
mod uses;

pub use cases::{cases_of_param, even_cases};
pub use gather::NO_ANSWERS;

use std::collections::BTreeSet;

use super::Settings;
use super::recorder::{Recorder, Recording};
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
    /// Of the data used.
    pub sources: BTreeSet<String>,
}

impl Sweep {
    /// Leaves the session in the state of some row.
    pub fn run(self, recorder: &mut Recorder, setup: &Setup) -> Result<Swept, Problem> {
        recorder.session.allow_writes(false);
        let names: Vec<_> = self.cases.columns.iter().map(|column| column.name.as_str()).collect();
        let halves =
            dependence::split(&self.earlier, &self.inputs, &names, setup.scripts.as_deref());
        let mut gathered = Gathered::new(&self.cases, recorder.session.digits());
        let mut sources = BTreeSet::new();
        for (index, half) in halves.iter().enumerate() {
            recorder.session.run(&half.fixed);
            let recording = recorder.take();
            if let Some(problem) = recording.problem() {
                return Err(problem.clone());
            }
            sources.extend(recorder.session.take_sources());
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
            sources.extend(recorder.session.take_sources());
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
        Ok(Swept { outputs: gathered.finish(&self.inputs), declared, sources })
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
