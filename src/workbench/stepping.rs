//! The round values that the arrow keys move a parameter through.

use crate::report::Value;
use crate::script::Param;
use crate::units::{Dimension, Unit};

/// The stops within a decade, for a parameter that moves by ratios.
const LADDER: [f64; 10] = [1.0, 1.2, 1.5, 2.0, 2.5, 3.0, 4.0, 5.0, 6.0, 8.0];
/// A range whose ends have at least this ratio is crossed by ratios.
const WIDE_RATIO: f64 = 50.0;
/// A range, or without one the default value, holds at least this many equal steps.
const LEAST_STEPS: f64 = 20.0;
/// A value this close to a stop, in steps, is on it.
const SLACK: f64 = 1e-9;

/// The value `count` steps away, as a user would write it. `None` for a text.
pub fn stepped(param: &Param, count: isize) -> Option<String> {
    if let Value::Bool(truth) = param.value {
        return Some((!truth).to_string());
    }
    let (mut value, unit) = number(&param.value)?;
    let (default, default_unit) = number(&param.default)?;
    let default = unit.value_of(default_unit.to_si(default));
    let range = param.range.as_ref().map(|(lo, hi)| [lo, hi].map(|end| unit.value_of(end.si())));
    let by_ratios = value > 0.0
        && match range {
            Some([lo, hi]) => lo > 0.0 && hi >= WIDE_RATIO * lo && !unit.is_reading(),
            None => unit.dimension() == Dimension::PRESSURE,
        };
    let size = if unit.is_reading() { 100.0 } else { default.abs() };
    let is_whole = matches!(param.default, Value::Integer(_));
    let step = round_step(range.map_or(size, |[lo, hi]| hi - lo) / LEAST_STEPS);
    let step = if is_whole { step.max(1.0) } else { step };
    let sign = count.signum() as f64;
    for _ in 0..count.unsigned_abs() {
        let on_grid = sign * ((sign * value / step + SLACK).floor() + 1.0) * step;
        value = match (by_ratios, is_whole) {
            (true, true) => sign * (sign * next_rung(value, sign)).ceil(),
            (true, false) => next_rung(value, sign),
            (false, _) => on_grid,
        };
        value = range.map_or(value, |[lo, hi]| value.max(lo).min(hi));
    }
    Some(format!("{} {}", without_noise(value), unit.label()).trim_end().to_owned())
}

/// Fourteen digits drop the noise of 0.1 + 0.2, and stay within the tolerance of a limit.
pub fn without_noise(value: f64) -> f64 {
    format!("{:.13e}", value + 0.0).parse().unwrap_or(value)
}

fn number(value: &Value) -> Option<(f64, Unit)> {
    value.quantity().map(|quantity| (quantity.value(), quantity.unit().clone()))
}

fn decade(value: f64) -> f64 {
    10_f64.powf((value.log10() + SLACK).floor())
}

/// The largest of 1, 2 and 5 times a power of ten that is not above `most`.
fn round_step(most: f64) -> f64 {
    let steps = [5.0, 2.0, 1.0].map(|factor| factor * decade(most));
    steps.into_iter().find(|step| *step > 0.0 && *step <= most * (1.0 + SLACK)).unwrap_or(0.1)
}

fn next_rung(value: f64, sign: f64) -> f64 {
    let decades = [0.1, 1.0, 10.0].map(|shift| shift * decade(value));
    let rungs = decades.into_iter().flat_map(|decade| LADDER.map(|rung| rung * decade));
    let distance = |rung: &f64| sign * (rung - value);
    let beyond = rungs.filter(|rung| distance(rung) > SLACK * value);
    beyond.min_by(|a, b| distance(a).total_cmp(&distance(b))).unwrap_or(value)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::units::Quantity;

    /// The values met on the way, each of which the parameter must accept.
    fn walk(default: &str, range: Option<[&str; 2]>, counts: &[isize]) -> String {
        let quantity = |text: &str| Quantity::parse(text).unwrap();
        let default = default.parse().map_or_else(|_| quantity(default).into(), Value::Integer);
        let range = range.map(|[lo, hi]| (quantity(lo), quantity(hi)));
        let mut param = Param { name: "x".into(), value: default.clone(), default, range };
        let step = |count: &isize| {
            let text = stepped(&param, *count).unwrap();
            param.value = param.parse(&text).unwrap();
            text
        };
        counts.iter().map(step).collect::<Vec<_>>().join(", ")
    }

    #[test]
    fn a_wide_range_is_crossed_by_ratios_and_ends_at_its_limits() {
        let range = Some(["0.1 atm", "100 atm"]);
        let seen = walk("1 atm", range, &[-1, 1, 1, 10, 99, -99]);
        assert_eq!(seen, "0.8 atm, 1 atm, 1.2 atm, 12 atm, 100 atm, 0.1 atm");
    }

    #[test]
    fn a_narrow_range_is_crossed_in_round_steps() {
        assert_eq!(walk("0.2", Some(["0", "1"]), &[1, 1, -6, -1]), "0.25, 0.3, 0, 0");
        assert_eq!(walk("298.15 K", Some(["200 K", "1200 K"]), &[1, -1]), "300 K, 250 K");
        assert_eq!(walk("0 °C", None, &[-1, 2]), "-5 °C, 5 °C");
    }

    #[test]
    fn an_integer_stays_whole() {
        assert_eq!(walk("3", None, &[1, -5]), "4, -1");
        assert_eq!(walk("1", Some(["1", "1000"]), &[1, 1, -1, -1]), "2, 3, 2, 1");
    }
}
