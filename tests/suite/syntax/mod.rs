//! The syntax tree and the notation.

mod against_rhai;
mod jumbles;
mod notation;
mod prompt;
mod statements;

use gibbs::report::{Output, inline_text};
use gibbs::script::Input;

use crate::support::{Recorded, text_of, with_session};

/// The last value on one line, after any warnings; or the error as it prints.
fn brief(outputs: &[Output]) -> String {
    let line = |output: &Output| match output {
        Output::Last(value) | Output::Shown(value) => inline_text(value, 6),
        other => text_of(std::slice::from_ref(other)),
    };
    let is_earlier_value = |(index, output): &(usize, &Output)| {
        matches!(output, Output::Last(_)) && index + 1 < outputs.len()
    };
    let kept = outputs.iter().enumerate().filter(|numbered| !is_earlier_value(numbered));
    kept.map(|(_, output)| line(output)).collect::<Vec<_>>().join("\n")
}

/// Runs an input, and leaves the session as it was.
fn trial(recorded: &mut Recorded, input: &Input) -> Vec<Output> {
    let before = recorded.session.snapshot();
    let outputs = recorded.run(input);
    recorded.session.restore(&before);
    outputs
}

/// Each typed text gives this value, and no warning.
fn assert_gives(cases: &[(&str, &str)]) {
    let faults = with_session(|session| {
        let fault = |(text, expected): &(&str, &str)| {
            let found = brief(&trial(session, &Input::typed(text)));
            (found != *expected).then(|| format!("{text}\n  gave {found}\n  not {expected}"))
        };
        cases.iter().filter_map(fault).collect::<Vec<_>>()
    });
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

/// What each text prints, under it.
fn transcript(inputs: impl Iterator<Item = Input> + Send) -> String {
    with_session(|session| {
        let entry =
            |input: Input| format!("> {:?}\n{}", input.text, brief(&trial(session, &input)));
        inputs.map(entry).collect::<Vec<_>>().join("\n\n")
    })
}
