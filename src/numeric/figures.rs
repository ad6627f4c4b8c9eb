//! Numbers as they stand in messages.

/// A number for a message, to two significant digits.
pub fn roughly(value: f64) -> String {
    brief(format!("{value:.1e}").parse().unwrap_or(value))
}

/// A number for a message, to seven significant digits at most.
pub fn brief(value: f64) -> String {
    let rounded: f64 = format!("{value:.6e}").parse().unwrap_or(value);
    match rounded == 0.0 || (1e-4..1e9).contains(&rounded.abs()) {
        true => format!("{rounded}"),
        false => format!("{rounded:e}"),
    }
}
