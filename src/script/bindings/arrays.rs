//! Evenly spaced arrays, and sums over arrays.

use std::cmp::Ordering;

use rhai::Dynamic;

use super::math::{extreme, whole_if_plain};
use crate::script::limits::MAX_ITEMS;
use crate::script::native::{Arg, Binder, Call, IntoScript, Result, fail};
use crate::script::operators::Arithmetic;
use crate::units::{Dimension, Quantity, Unit};

/// The share of a step by which the last value may miss the end and still count as the end.
const END_SLACK: f64 = 1e-9;

pub fn bind(b: &mut Binder) {
    b.topic(
        "Arrays",
        "Evenly spaced values, and sums. Arithmetic goes item by item, and so does any function \
         that is given an array in place of a number. Rhai's own `map`, `filter`, `reduce`, `push`, `sort` and \
         `len` work too.",
    );
    b.def(
        "steps(a: quantity, b: quantity, step: quantity) -> [quantity]",
        "From a to b inclusive in equal steps. A temperature step is written in K.",
        "steps(20 °C, 100 °C, 20 K)",
        steps,
    );
    b.def(
        "linspace(a: quantity, b: quantity, n: integer) -> [quantity]",
        "n evenly spaced values from a to b inclusive.",
        "linspace(1 bar, 3 bar, 5)",
        |call| {
            let (unit, a, b) = limits(&call.arg("a"), &call.arg("b"))?;
            spaced(call, (a, b), |share| a + (b - a) * share, |value| unit.clone().of(value))
        },
    );
    b.def(
        "geomspace(a: quantity, b: quantity, n: integer) -> [quantity]",
        "n values from a to b inclusive with equal ratios.",
        "geomspace(1 bar, 1000 bar, 4)",
        geomspace,
    );
    b.def(
        "sum(values: [quantity]) -> quantity",
        "The sum of an array.",
        "sum([1 g, 2 kg])",
        |call| sum(&call.arg("values").items()?),
    );
    b.def(
        "mean(values: [quantity]) -> quantity",
        "The arithmetic mean.",
        "mean([20 °C, 30 °C])",
        |call| {
            let values = call.arg("values").each(Arg::quantity)?;
            if values.is_empty() {
                fail!("an empty array has no mean");
            }
            let unit = Unit::common_to(&values);
            let in_unit = |value: &Quantity| Ok(value.to(&unit)?.value());
            let total = values.iter().map(in_unit).sum::<Result<f64>>()?;
            Ok(unit.of(total / values.len() as f64))
        },
    );
    b.def(
        "array.plus(others: [quantity]) -> [quantity]",
        "The sums of the items of two arrays, pair by pair; `+` joins arrays instead.",
        "[1, 2].plus([10, 20])",
        |call| {
            let others = call.arg("others");
            Arithmetic::Add.of_each(call.receiver().dynamic(), others.dynamic(), call.context())
        },
    );
    b.def("min(values: [quantity]) -> quantity", "The smallest item.", "min([3, 1, 2])", |call| {
        extreme(&call.arg("values").items()?, Ordering::Less)
    });
    b.def("max(values: [quantity]) -> quantity", "The largest item.", "max([3, 1, 2])", |call| {
        extreme(&call.arg("values").items()?, Ordering::Greater)
    });
}

fn sum(values: &[Arg]) -> Result<Dynamic> {
    values
        .iter()
        .try_fold(0_i64.into(), |total, value| Arithmetic::Add.apply(&total, value.dynamic()))
}

/// A quantity in a given unit. A bare number stands for kelvin or moles, and 0 for any zero.
pub fn value_in(unit: &Unit, arg: &Arg) -> Result<f64> {
    let given = arg.quantity()?;
    let bare_is_si = [Dimension::TEMPERATURE, Dimension::AMOUNT].contains(&unit.dimension());
    if given.dimension() == unit.dimension() {
        if unit.is_reading() {
            arg.refuse_interval()?;
        }
        Ok(given.to(unit)?.value())
    } else if given.is_plain() && !unit.is_reading() && (bare_is_si || given.si() == 0.0) {
        Ok(unit.value_of(given.si()))
    } else {
        Err(arg.mismatch(&format!("{} like the other values", unit.dimension().name())))
    }
}

/// The unit of two limits, and their values in it.
pub fn limits(a: &Arg, b: &Arg) -> Result<(Unit, f64, f64)> {
    let first = a.quantity()?;
    let second = b.quantity()?;
    if second.unit().is_reading() {
        a.refuse_interval()?;
    } else if first.unit().is_reading() {
        b.refuse_interval()?;
    }
    let unit = Unit::common_to(&[first, second]);
    Ok((unit.clone(), value_in(&unit, a)?, value_in(&unit, b)?))
}

/// Drops the noise of binary fractions, so that three steps of 0.1 are 0.3.
fn tidy(value: f64, scale: f64) -> f64 {
    let decimals = (15.0 - scale.log10().ceil()) as i32;
    let power = 10_f64.powi(decimals);
    if (0..=22).contains(&decimals) { (value * power).round() / power + 0.0 } else { value }
}

fn steps(call: &Call) -> Result<Vec<Dynamic>> {
    let (mut unit, mut a, mut b) = limits(&call.arg("a"), &call.arg("b"))?;
    let given = call.arg("step").quantity()?;
    if given.unit().is_reading() && given.dimension() == Dimension::PRESSURE {
        fail!("a step cannot be a gauge pressure, which is a reading\nwrite it as in 0.5 bar");
    } else if given.unit().is_reading() {
        fail!(
            "a step cannot be in °C or °F: those are readings, not intervals\nwrite the step in kelvin, as in 10 K"
        );
    } else if unit == Unit::ONE && !given.is_plain() {
        unit = given.unit().absolute();
        (a, b) = (value_in(&unit, &call.arg("a"))?, value_in(&unit, &call.arg("b"))?);
    }
    let step = match unit.is_reading() {
        true => value_in(&unit.for_intervals(), &call.arg("step"))?,
        false => value_in(&unit, &call.arg("step"))?,
    };
    let count = ((b - a) / step + END_SLACK).floor() + 1.0;
    if step == 0.0 {
        fail!("the step is zero");
    } else if count < 1.0 {
        fail!("the step leads away from the end\nchange its sign, or swap the limits");
    } else if count > MAX_ITEMS as f64 {
        fail!("too many steps: the limit is {MAX_ITEMS}\ntake a larger step");
    }
    let is_whole = ["a", "step"].iter().all(|name| call.arg(name).dynamic().is_int());
    let value = |index: usize| {
        let x = a + index as f64 * step;
        let (is_end, tidied) =
            ((x - b).abs() <= END_SLACK * step.abs(), tidy(x, a.abs().max(b.abs())));
        let is_noise = index > 0 && (tidied - x).abs() <= END_SLACK * step.abs();
        let x = unit.clone().of(if is_end {
            b
        } else if is_noise {
            tidied
        } else {
            x
        });
        if is_whole { whole_if_plain(x) } else { x.into_script() }
    };
    (0..count as usize).map(value).collect()
}

/// The call's `n` values at even shares of the way, with the ends exact.
fn spaced(
    call: &Call,
    (a, b): (f64, f64),
    at: impl Fn(f64) -> f64,
    quantity: impl Fn(f64) -> Quantity,
) -> Result<Vec<Dynamic>> {
    let n = call.arg("n").count(1..=MAX_ITEMS)?;
    let value = |index: usize| match index {
        0 => a,
        _ if index == n - 1 => b,
        _ => {
            let x = at(index as f64 / (n - 1) as f64);
            tidy(x, x.abs())
        }
    };
    (0..n).map(|index| quantity(value(index)).into_script()).collect()
}

fn geomspace(call: &Call) -> Result<Vec<Dynamic>> {
    let (mut unit, mut a, mut b) = limits(&call.arg("a"), &call.arg("b"))?;
    if unit.is_reading() {
        let absolute = unit.absolute();
        [a, b] = [a, b].map(|limit| absolute.value_of(unit.to_si(limit)));
        unit = absolute;
    }
    if a == 0.0 || b == 0.0 || a.signum() != b.signum() {
        fail!(
            "the limits of geomspace must both be positive, or both negative\nstart above zero, or use linspace"
        );
    }
    let (low, high) = (a.abs().log10(), b.abs().log10());
    let at = |share: f64| 10_f64.powf(low + (high - low) * share).copysign(a);
    spaced(call, (a, b), at, |value| unit.clone().of(value))
}
