//! Warnings of a reading that stands where an interval was meant. Each says whether it warned.

use rhai::Dynamic;

use super::arithmetic::Arithmetic;
use crate::numeric::brief;
use crate::thermo::{Context, WarningKind};
use crate::units::{Degrees, Quantity};

/// Of `cp * 14.2 °C`.
pub(super) fn warn_of_product(
    operation: Arithmetic,
    left: &Dynamic,
    right: &Dynamic,
    context: &Context,
) -> bool {
    let power = match operation {
        Arithmetic::Multiply => 1.0,
        Arithmetic::Divide => -1.0,
        _ => return false,
    };
    let pair = left.read_lock::<Quantity>().zip(right.read_lock::<Quantity>());
    let reading = pair.and_then(|(left, right)| left.reading_for_interval(&right, power));
    reading.inspect(|reading| warn(*reading, context)).is_some()
}

/// Of `T2 - T1 > 5 °C`.
pub(super) fn warn_of_comparison(left: &Dynamic, right: &Dynamic, context: &Context) -> bool {
    let pair = left.read_lock::<Quantity>().zip(right.read_lock::<Quantity>());
    let reading = pair.and_then(|(left, right)| left.reading_against_interval(&right));
    reading.inspect(|reading| warn(*reading, context)).is_some()
}

fn warn(reading: Degrees, context: &Context) {
    context.warn(WarningKind::Ambiguous, "reading for an interval", || {
        let scale = if reading.is_fahrenheit { "°F" } else { "°C" };
        let temperature = brief(reading.as_temperature());
        format!(
            "{} {scale} is a reading, and counts as {temperature} K here\n\
                 for an interval write {}.K, and for the temperature {temperature}.K",
            brief(reading.number),
            brief(reading.as_interval())
        )
    });
}
