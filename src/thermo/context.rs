//! What a calculation needs from its caller: a place for warnings and sources, and the
//! interrupt flag.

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
    /// What was written may well have been meant otherwise.
    Ambiguous,
    /// A setting or a file of the program itself could not be used.
    Setup,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Caution {
    pub kind: WarningKind,
    /// What the warning is about. Each kind and subject is reported once.
    pub subject: String,
    pub message: String,
}

#[derive(Debug, Default)]
pub struct Context {
    interrupt: Interrupt,
    warnings: RefCell<Vec<Caution>>,
    sources: RefCell<Vec<String>>,
}

impl Context {
    pub fn new(interrupt: Interrupt) -> Self {
        Self { interrupt, ..Self::default() }
    }

    /// A context for trial states: it shares the interrupt flag, and its warnings go nowhere.
    pub fn quiet(&self) -> Self {
        Self::new(self.interrupt.clone())
    }

    pub fn check_interrupt(&self) -> Result<(), Interrupted> {
        self.interrupt.check()
    }

    pub fn warn(&self, kind: WarningKind, subject: &str, message: impl FnOnce() -> String) {
        let is_same = |w: &Caution| w.kind == kind && w.subject == subject;
        if !self.warnings.borrow().iter().any(is_same) {
            let (subject, message) = (subject.to_owned(), message());
            self.warnings.borrow_mut().push(Caution { kind, subject, message });
        }
    }

    pub fn take_warnings(&self) -> Vec<Caution> {
        self.warnings.take()
    }

    /// Notes where the data of a calculation come from, for the reader of a document.
    pub fn cite(&self, source: &str) {
        if !self.sources.borrow().iter().any(|known| known == source) {
            self.sources.borrow_mut().push(source.to_owned());
        }
    }

    /// The same for the data of one thing, as `label: source`. The label starts with the name, and
    /// is made only once, since a loop looks its things up again and again.
    pub fn cite_for(&self, name: &str, label: impl FnOnce() -> String, source: &str) {
        let is_same = |known: &String| {
            known
                .strip_prefix(name)
                .is_some_and(|rest| rest.starts_with([':', '(']) && rest.ends_with(source))
        };
        if !self.sources.borrow().iter().any(is_same) {
            self.cite(&format!("{}: {source}", label()));
        }
    }

    pub fn take_sources(&self) -> Vec<String> {
        self.sources.take()
    }
}
