//! The line-by-line REPL.

use crate::tui::Start;

pub fn run(_start: Start) -> anyhow::Result<()> {
    anyhow::bail!("the plain REPL is not built yet")
}
