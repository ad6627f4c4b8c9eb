//! Chooses among the declarations of one name, and maps the call over arrays.

use rhai::{Array, Dynamic, NativeCallContext};

use super::{Call, IntoScript, Result, describe, fail, kind_of};
use crate::script::catalogue::{Entry, Kind, Parameter, Type, Word};
use crate::script::host::Host;
use crate::units::Quantity;

/// Whatever has a property of these names gives a heat capacity, which is no entropy.
const HEAT_CAPACITIES: [&str; 5] = ["cp", "cv", "dcp", "cp_mass", "cv_mass"];

pub(super) fn dispatch(
    entries: &[&'static Entry],
    host: &Host,
    script: &NativeCallContext,
    arguments: &[&mut Dynamic],
) -> Result<Dynamic> {
    let entry = choose(entries, arguments);
    let is_spread = |index: &usize| arguments[*index].is_array() && maps_argument(entry, *index);
    let spread: Vec<usize> = (0..arguments.len()).filter(is_spread).collect();
    if spread.is_empty() {
        let call = Call { entry, host, script, arguments };
        refuse_intervals(&call)?;
        return Ok(marked(entry, (entry.body)(&call)?));
    }
    let arrays = equally_long(entry, &spread, arguments)?;
    let count = arrays[0].len();
    let fixed = |index| if is_spread(&index) { Dynamic::UNIT } else { arguments[index].clone() };
    let mut current: Vec<Dynamic> = (0..arguments.len()).map(fixed).collect();
    let mut results = Array::with_capacity(count);
    for item in 0..count {
        host.step(item, count)?;
        for (index, array) in spread.iter().zip(&arrays) {
            current[*index] = array[item].flatten_clone();
        }
        // An empty cell stays empty.
        if spread.iter().any(|index| current[*index].is_unit()) {
            results.push(Dynamic::UNIT);
            continue;
        }
        let result = dispatch(entries, host, script, &Vec::from_iter(&mut current));
        results.push(result.map_err(|failure| match &current[spread[0]] {
            inner if inner.is_array() => failure,
            value => failure.with_hint(&format!("the item at index {item} is {}", describe(value))),
        })?);
    }
    if entry.returns == Word::Nothing.into() { Ok(Dynamic::UNIT) } else { results.into_script() }
}

/// `xs.min` is left out: it would be read as the smallest, and give minutes.
pub(super) fn maps_receiver(entry: &Entry) -> bool {
    matches!(entry.receiver, Some("number" | "quantity"))
        && (entry.kind, entry.name) != (Kind::Unit, "min")
}

/// `index` counts the receiver. A `param` declares one name, so it has one value.
fn maps_argument(entry: &Entry, index: usize) -> bool {
    match index.checked_sub(usize::from(entry.receiver.is_some())) {
        None => maps_receiver(entry),
        Some(index) => entry.name != "param" && entry.parameters[index].kind.is_mapped(),
    }
}

fn equally_long(entry: &Entry, spread: &[usize], arguments: &[&mut Dynamic]) -> Result<Vec<Array>> {
    let array = |index: &usize| arguments[*index].flatten_clone().into_array().unwrap_or_default();
    let arrays: Vec<Array> = spread.iter().map(array).collect();
    if let Some(other) = arrays.iter().find(|array| array.len() != arrays[0].len()) {
        fail!(
            "the arrays given to {} have different lengths, {} and {}\n\
             they are taken item by item; for every combination, map over one of them",
            entry.name,
            arrays[0].len(),
            other.len()
        );
    }
    Ok(arrays)
}

/// The overload that accepts the most leading arguments, best as they are, and the first of those.
fn choose(entries: &[&'static Entry], arguments: &[&mut Dynamic]) -> &'static Entry {
    let fit = |entry: &&&Entry| {
        let given = &arguments[usize::from(entry.receiver.is_some())..];
        let pairs =
            || entry.parameters.iter().zip(given).map(|(p, value)| (p.kind, kind_of(value)));
        let accepted = pairs().take_while(|(wanted, kind)| wanted.accepts(kind)).count();
        (accepted, pairs().take(accepted).filter(|(wanted, kind)| wanted.takes(kind)).count())
    };
    let first = entries[0];
    let given = &arguments[usize::from(first.receiver.is_some())..];
    let takes = |(p, value): (&Parameter, &&mut Dynamic)| p.kind.takes(kind_of(value));
    if entries.len() == 1 || first.parameters.iter().zip(given).all(takes) {
        return first;
    }
    entries.iter().rev().max_by_key(fit).unwrap_or(&first)
}

/// However a binding reads it, a temperature or a pressure is no difference of readings.
fn refuse_intervals(call: &Call) -> Result<()> {
    let is_state = |kind: Type| matches!(kind, Type::Word(Word::Temperature | Word::Pressure));
    let wanted = call.entry.parameters.iter().filter(|p| p.kind.alternatives().any(is_state));
    wanted.filter_map(|p| call.optional(p.name)).try_for_each(|arg| arg.refuse_interval())
}

fn marked(entry: &Entry, mut result: Dynamic) -> Dynamic {
    if HEAT_CAPACITIES.contains(&entry.name)
        && let Some(mut quantity) = result.write_lock::<Quantity>()
    {
        *quantity = quantity.clone().into_heat_capacity();
    }
    result
}
