//! What a calculation needs from its caller: a place for warnings, and the interrupt flag.

use std::cell::RefCell;

use crate::numeric::{Interrupt, Interrupted};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum WarningKind {
    /// A model is used outside the range of its data.
    OutOfRange,
    /// A model is known to be poor in this state.
    PoorModel,
    /// The real system would form a phase that the model leaves out.
    PhaseSplit,
    /// A value that the user did not give was taken from elsewhere.
    Assumed,
    /// Users' data are broken or doubtful.
    Data,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Warning {
    pub kind: WarningKind,
    /// What the warning is about. Each kind and subject is reported once.
    pub subject: String,
    pub message: String,
}

#[derive(Debug, Default)]
pub struct Context {
    interrupt: Interrupt,
    warnings: RefCell<Vec<Warning>>,
}

impl Context {
    pub fn new(interrupt: Interrupt) -> Self {
        let warnings = RefCell::default();
        Self { interrupt, warnings }
    }

    /// A context for trial states: it shares the interrupt flag, and its warnings go nowhere.
    pub fn quiet(&self) -> Self {
        Self::new(self.interrupt.clone())
    }

    pub fn check_interrupt(&self) -> Result<(), Interrupted> {
        self.interrupt.check()
    }

    pub fn warn(&self, kind: WarningKind, subject: &str, message: impl FnOnce() -> String) {
        let is_same = |w: &Warning| w.kind == kind && w.subject == subject;
        if !self.warnings.borrow().iter().any(is_same) {
            let (subject, message) = (subject.to_owned(), message());
            self.warnings.borrow_mut().push(Warning { kind, subject, message });
        }
    }

    pub fn take_warnings(&self) -> Vec<Warning> {
        self.warnings.take()
    }
}
