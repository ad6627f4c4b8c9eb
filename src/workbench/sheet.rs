//! The inputs that made the session what it is, in order and numbered.

use std::sync::Arc;

use super::outline::{StepPart, outline};
use super::written::Written;
use crate::script::Input;

/// Counts the entries of a session: an input with its outputs, or a message on its own.
pub type RunId = u64;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum StepKind {
    /// `init.rhai`, which runs unannounced and has no numbers.
    Init,
    /// The script whose file is watched.
    Watched,
    Other,
}

/// A typed input or a script. It runs as a whole, and one that fails changes nothing.
#[derive(Clone)]
pub struct Step {
    pub run: RunId,
    pub input: Input,
    pub kind: StepKind,
    pub parts: Arc<[StepPart]>,
    pub last_run: Arc<LastRun>,
}

#[derive(Default)]
pub struct LastRun {
    pub succeeded: bool,
    /// The parameters that no earlier step has.
    pub declared: Vec<String>,
    /// It came to a `save`, and was not let write.
    pub left_files: bool,
    pub has_value: bool,
    /// Of a typed input, whose meaning rests on the variables that it met.
    pub statements: Vec<Written>,
    /// Of the data that it used.
    pub sources: Vec<String>,
}

impl Step {
    pub fn new(run: RunId, input: Input, kind: StepKind) -> Self {
        let parts = if kind == StepKind::Init { Vec::new() } else { outline(&input) };
        Self { run, input, kind, parts: parts.into(), last_run: Arc::default() }
    }

    pub fn with_text(&self, text: &str) -> Self {
        Self::new(self.run, Input { text: text.into(), ..self.input.clone() }, self.kind)
    }

    pub fn is_typed(&self) -> bool {
        self.input.file.is_none()
    }

    /// How many numbers it takes up. The prose at a script's end has none.
    pub fn count(&self) -> usize {
        let has_epilogue = self.parts.last().is_some_and(|last| last.code.is_empty());
        self.parts.len() - usize::from(has_epilogue && !self.is_typed())
    }
}

/// A step that is inserted takes the place of one with its run.
#[derive(Clone, Default)]
pub struct Change {
    pub remove: Vec<RunId>,
    pub insert: Vec<Step>,
}

impl Change {
    pub fn putting(step: Step) -> Self {
        Self { remove: Vec::new(), insert: vec![step] }
    }

    pub fn runs(&self) -> impl Iterator<Item = RunId> {
        self.insert.iter().map(|step| step.run).chain(self.remove.iter().copied())
    }
}

#[derive(Clone, Default)]
pub struct Sheet {
    steps: Vec<Step>,
    /// The last number of each step.
    ends: Vec<usize>,
}

impl Sheet {
    pub fn steps(&self) -> &[Step] {
        &self.steps
    }

    fn index(&self, run: RunId) -> Result<usize, usize> {
        self.steps.binary_search_by_key(&run, |step| step.run)
    }

    pub fn step(&self, run: RunId) -> Option<&Step> {
        self.index(run).ok().map(|index| &self.steps[index])
    }

    pub fn watched(&self) -> Option<&Step> {
        self.steps.iter().find(|step| step.kind == StepKind::Watched)
    }

    pub fn declaring(&self, param: &str) -> Option<RunId> {
        let declares = |step: &&Step| step.last_run.declared.iter().any(|name| name == param);
        self.steps.iter().find(declares).map(|step| step.run)
    }

    /// The highest number.
    pub fn count(&self) -> usize {
        self.ends.last().copied().unwrap_or(0)
    }

    /// Counted from 1.
    pub fn number(&self, run: RunId, part: usize) -> Option<usize> {
        let index = self.index(run).ok()?;
        let count = self.steps[index].count();
        (part < count).then(|| self.ends[index] - count + part + 1)
    }

    /// The step and the part that have this number.
    pub fn numbered(&self, number: usize) -> Option<(&Step, usize)> {
        let index = self.ends.partition_point(|end| *end < number);
        let step = self.steps.get(index).filter(|_| number > 0)?;
        Some((step, number + step.count() - self.ends[index] - 1))
    }

    /// The change that would take this one back.
    pub fn inverse(&self, change: &Change) -> Change {
        Change {
            remove: change.runs().filter(|run| self.index(*run).is_err()).collect(),
            insert: change.runs().filter_map(|run| self.step(run)).cloned().collect(),
        }
    }

    pub fn apply(&mut self, change: &Change) {
        let Some(first) = change.runs().min() else { return };
        for run in &change.remove {
            if let Ok(index) = self.index(*run) {
                self.steps.remove(index);
            }
        }
        for step in &change.insert {
            match self.index(step.run) {
                Ok(index) => self.steps[index] = step.clone(),
                Err(index) => self.steps.insert(index, step.clone()),
            }
        }
        self.ends.truncate(self.index(first).unwrap_or_else(|place| place));
        for index in self.ends.len()..self.steps.len() {
            self.ends.push(self.count() + self.steps[index].count());
        }
    }
}
