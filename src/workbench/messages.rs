//! What comes in from other threads, and what goes out to an interface.

use std::sync::Arc;

use super::Origin;
use super::worker::Done;
use crate::report::{Output, Problem, Value};
use crate::script::Input;

/// Counts the entries of a session: an input with its outputs, or a message on its own.
pub type RunId = u64;
pub type Post = Arc<dyn Fn(Message) + Send + Sync>;

/// From another thread, to be handed to [`Workbench::receive`](super::Workbench::receive).
pub enum Message {
    Output(Output),
    Done(Box<Done>),
    Saved(Result<Input, Problem>),
}

pub enum Item {
    Input(String),
    /// The name of a script that runs.
    Script(String),
    /// What a command answers.
    Note(String),
    Output(Output),
    /// A table or a chart.
    Shelved(Value, Origin),
}

pub enum Update {
    Add(RunId, Item),
    /// An entry's outputs, in place of those it had.
    Replace(RunId, Vec<Item>),
    Help(String),
    Variables,
    /// An escape sequence that fills the clipboard.
    Copy(String),
    Clear,
    Quit,
}
