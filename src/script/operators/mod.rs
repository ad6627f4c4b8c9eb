//! Hands the engine gibbs's own arithmetic and comparisons.

mod arithmetic;
mod arrays;
mod reactions;
mod readings;
mod streams;

use std::any::TypeId;
use std::cmp::Ordering;
use std::rc::Rc;

use rhai::{Array, Dynamic, Engine, EvalAltResult, NativeCallContext};

pub use arithmetic::Arithmetic;
use arithmetic::Arithmetic::*;
use arrays::{joined, negated};

use super::host::Host;
use super::native::{Result, describe, fail, quantity_of};
use crate::units::Quantity;

const NUMERIC: [TypeId; 3] = [TypeId::of::<i64>(), TypeId::of::<f64>(), TypeId::of::<Quantity>()];

type Comparison = (&'static str, fn(Ordering) -> bool);

const ARITHMETIC: [(&str, Arithmetic); 6] =
    [("+", Add), ("-", Subtract), ("*", Multiply), ("/", Divide), ("%", Remainder), ("**", Power)];
const EQUALITIES: [Comparison; 2] = [("==", Ordering::is_eq), ("!=", Ordering::is_ne)];
const ORDERINGS: [Comparison; 4] = [
    ("<", Ordering::is_lt),
    ("<=", Ordering::is_le),
    (">", Ordering::is_gt),
    (">=", Ordering::is_ge),
];

pub fn register(engine: &mut Engine, host: &Rc<Host>) {
    register_arithmetic(engine, host);
    register_for_arrays(engine, host);
    register_comparisons(engine, host);
    streams::register(engine);
    reactions::register(engine);
}

fn pairs() -> impl Iterator<Item = [TypeId; 2]> {
    NUMERIC.into_iter().flat_map(|left| NUMERIC.map(|right| [left, right]))
}

fn register_arithmetic(engine: &mut Engine, host: &Rc<Host>) {
    for types in pairs() {
        for (symbol, operation) in ARITHMETIC {
            let [first, second] = [(); 2].map(|()| Rc::clone(host));
            engine.register_raw_fn(symbol, types, move |script, values| {
                calculate(operation, &first, &script, values)
            });
            engine.register_raw_fn(format!("{symbol}="), types, move |script, values| {
                *values[0] = calculate(operation, &second, &script, values)?;
                Ok(())
            });
        }
    }
    engine.register_fn("+", |quantity: Quantity| quantity);
    for id in [TypeId::of::<i64>(), TypeId::of::<Quantity>(), TypeId::of::<Array>()] {
        engine.register_raw_fn("-", [id], |_, values| negated(values[0], 0).map_err(|f| f.0));
    }
}

/// Rhai turns `xs *= 2` into `xs = xs * 2`, and has its own `+=`, which appends.
fn register_for_arrays(engine: &mut Engine, host: &Rc<Host>) {
    let array = TypeId::of::<Array>();
    let with_number = NUMERIC.into_iter().flat_map(|numeric| [[array, numeric], [numeric, array]]);
    for types in with_number.chain([[array, array]]) {
        for (symbol, operation) in ARITHMETIC {
            let host = Rc::clone(host);
            engine.register_raw_fn(symbol, types, move |script, values| {
                let result = match operation == Add && types == [array, array] {
                    true => Ok(joined(values, &host.context)),
                    false => operation.of_each(values[0], values[1], &host.context),
                };
                host.report_warnings_at(&script);
                result.map_err(|failure| failure.0)
            });
        }
    }
}

fn calculate(
    operation: Arithmetic,
    host: &Host,
    script: &NativeCallContext,
    values: &[&mut Dynamic],
) -> Result<Dynamic, Box<EvalAltResult>> {
    if readings::warn_of_product(operation, values[0], values[1], &host.context) {
        host.report_warnings_at(script);
    }
    operation.apply(values[0], values[1]).map_err(|failure| failure.0)
}

fn register_comparisons(engine: &mut Engine, host: &Rc<Host>) {
    // Rhai answers false when it cannot order two values, such as a number and a text.
    let any = TypeId::of::<Dynamic>();
    let mixed = || NUMERIC.into_iter().flat_map(|numeric| [[numeric, any], [any, numeric]]);
    let orderings = pairs().chain(mixed()).flat_map(|types| ORDERINGS.map(|c| (types, c)));
    let equalities = pairs().flat_map(|types| EQUALITIES.map(|c| (types, c)));
    for (types, (symbol, holds)) in orderings.chain(equalities) {
        let host = Rc::clone(host);
        engine.register_raw_fn(symbol, types, move |script, values| {
            if readings::warn_of_comparison(values[0], values[1], &host.context) {
                host.report_warnings_at(&script);
            }
            compare(values[0], values[1]).map(holds).map_err(|failure| failure.0)
        });
    }
}

pub fn compare(left: &Dynamic, right: &Dynamic) -> Result<Ordering> {
    if let (Ok(left), Ok(right)) = (left.as_int(), right.as_int()) {
        return Ok(left.cmp(&right));
    }
    match (quantity_of(left), quantity_of(right)) {
        (Some(left), Some(right)) => Ok(left.compare(&right)?),
        _ => fail!("cannot compare {} with {}", describe(left), describe(right)),
    }
}
