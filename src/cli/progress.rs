//! Shows on standard error that a long run is alive, when that is a terminal.

use std::sync::mpsc::{Receiver, RecvTimeoutError};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};

use crate::script::Progress;

/// How long a run may be silent before progress shows.
const PATIENCE: Duration = Duration::from_millis(500);
const TICK: Duration = Duration::from_millis(100);

/// The next message, or `None` when the sender has gone. The progress line is cleared first.
pub fn wait<T>(messages: &Receiver<T>, progress: &Progress, started: Instant) -> Option<T> {
    let mut bar: Option<ProgressBar> = None;
    let message = loop {
        match messages.recv_timeout(if bar.is_some() { TICK } else { PATIENCE }) {
            Err(RecvTimeoutError::Timeout) => {}
            other => break other.ok(),
        }
        let steps = progress.steps().map(|(done, total)| format!(", {done} of {total}"));
        let seconds = started.elapsed().as_secs_f64();
        let bar = bar.get_or_insert_with(|| {
            ProgressBar::new_spinner()
                .with_style(ProgressStyle::default_spinner().tick_chars("|/-\\ "))
        });
        bar.set_message(format!("running for {seconds:.1} s{}", steps.unwrap_or_default()));
        bar.tick();
    };
    bar.inspect(ProgressBar::finish_and_clear);
    message
}
