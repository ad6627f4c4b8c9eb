//! What waits for its turn at the worker.

use std::sync::Arc;

use super::sheet::{RunId, Step, StepKind};
use crate::script::Input;

pub enum Waiting {
    Typed(String),
    Script(Input, StepKind),
    Resumed(Step),
    Replacement(Fixing, String),
    Edited(String),
}

/// An input that is at the prompt to be replaced.
#[derive(Clone)]
pub struct Fixing {
    pub number: usize,
    pub run: RunId,
    pub part: usize,
    /// Of its whole step, to tell whether that has changed meanwhile.
    pub(super) text: Arc<str>,
}
