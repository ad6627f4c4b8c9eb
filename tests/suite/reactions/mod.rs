//! Reactions against closed forms, identities and published figures.

mod course;
mod given;
mod phases;
mod sets;
mod vessels;
mod water;

use crate::support::{assert_close, number, printed};

/// The script's number is `expected`, and comes with no warning.
#[track_caller]
fn assert_gives(script: &str, expected: f64, rtol: f64) {
    assert_close(number(script), expected, rtol);
    assert_quiet(script);
}

#[track_caller]
fn assert_quiet(script: &str) {
    let text = printed(script);
    assert!(!text.contains("warning") && !text.contains("error"), "{script}\ngave {text}");
}

/// The script prints these words, however its lines are wrapped.
#[track_caller]
fn assert_says(script: &str, words: &str) {
    let text = printed(script).split_whitespace().collect::<Vec<_>>().join(" ");
    assert!(text.contains(words), "{script}\ngave {text}");
}
