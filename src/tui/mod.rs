//! The terminal interface.

use std::path::PathBuf;

use crate::script::Input;
use crate::settings::{Appearance, Folders};

/// What an interface starts with.
pub struct Start {
    pub appearance: Appearance,
    pub folders: Folders,
    /// About the user's settings.
    pub warnings: Vec<String>,
    /// Runs first.
    pub script: Option<Input>,
    /// The script's file.
    pub watch: Option<PathBuf>,
    /// Names and values from `--set`.
    pub settings: Vec<(String, String)>,
}

pub fn run(_start: Start) -> anyhow::Result<()> {
    anyhow::bail!("the terminal interface is not built yet")
}
