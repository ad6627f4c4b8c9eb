//! What the workbench asks of an interface.

use super::sheet::RunId;
use crate::report::Output;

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
    /// The entries before this run leave the screen.
    Clear(RunId),
    Quit,
}
