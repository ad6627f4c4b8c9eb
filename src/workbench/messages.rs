//! What comes in from other threads, and what goes out to an interface.

use super::recorder::Placed;
use super::worker::Done;
use crate::report::Output;

/// From another thread, to be handed to [`Workbench::receive`](super::Workbench::receive).
pub enum Message {
    Output(Placed),
    Done(Box<Done>),
    /// The watched script or one of its imports has been saved.
    Saved,
}

pub type Post = std::sync::Arc<dyn Fn(Message) + Send + Sync>;

pub enum Update {
    /// For an interface without panes, which prints as it goes.
    Said(Output),
    /// Likewise: a script's prose, or its code with the number.
    Listed(Option<usize>, String),
    /// A word on what was done, which need not stay on the screen.
    Notice(String),
    /// The next input replaces the one of this number, which is this text.
    Fix(usize, String),
    /// A correction failed; this is the text that was typed for it.
    Unfixed(String),
    /// The text for the user's editor. Nothing runs until
    /// [`Workbench::edited`](super::Workbench::edited) has it back.
    Edit(String),
    Help(String),
    Variables,
    /// An escape sequence that fills the clipboard.
    Copy(String),
    Clear,
    Quit,
}
