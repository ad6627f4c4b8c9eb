//! The analysis behind the REPL's editor, `gibbs check` and `gibbs lsp`.

mod alarms;
mod check;
mod completion;
mod diagnostics;
mod lookup;
mod protocol;
mod robustness;

use gibbs::assist::{Analysis, Known};
use gibbs::script::Input;

use crate::support::with_session;

/// Asks about typed text in which `‸` marks the cursor; without one, it is at the end.
fn ask<T>(known: &Known, marked: &str, question: impl FnOnce(&Analysis, usize) -> T) -> T {
    let input = Input::typed(&marked.replace('‸', ""));
    question(&Analysis::new(&input, known), marked.find('‸').unwrap_or(marked.len()))
}

/// What a session knows after this script.
fn after(script: &str) -> Known {
    with_session(|recorded| {
        assert!(recorded.session.run(&Input::typed(script)), "{script}");
        Known::of(&recorded.session)
    })
}

fn messages(input: &Input, known: &Known) -> Vec<String> {
    let found = Analysis::new(input, known).diagnostics(None).into_iter();
    found.filter(|diagnostic| !diagnostic.is_warning).map(|error| error.message).collect()
}
