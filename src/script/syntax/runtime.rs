//! The functions that rewritten text calls, for what only the values can decide.

use std::any::TypeId;

use rhai::{Dynamic, Engine, EvalAltResult, FnPtr, NativeCallContext};

use crate::script::operators::compare;
use crate::units::Quantity;

/// `f(a, b)` becomes `CALL(a, b, f, "f")`, where `f` is a variable.
pub const CALL: &str = "__call";
/// `switch x` becomes `switch CASE(x, n)`, where `n` is one of its numbers.
pub const CASE: &str = "__case";
/// Of a closure that is called without `.call`.
pub const MAX_ARGUMENTS: usize = 12;

type Outcome = Result<Dynamic, Box<EvalAltResult>>;

pub fn register(engine: &mut Engine) {
    for count in 0..=MAX_ARGUMENTS {
        engine.register_raw_fn(CALL, vec![TypeId::of::<Dynamic>(); count + 2], call);
    }
    engine.register_fn(CASE, case);
    super::cells::register(engine);
}

/// The function of that name if it takes the arguments, and otherwise the variable's closure.
fn call(script: NativeCallContext, all: &mut [&mut Dynamic]) -> Outcome {
    let [arguments @ .., variable, name] = all else { return Ok(Dynamic::UNIT) };
    let name = name.take().into_immutable_string()?;
    let has_receiver = !arguments.is_empty();
    let error = match script.call_fn_raw(&name, has_receiver, false, arguments) {
        Err(error) if is_not_found(&error, &name) => error,
        outcome => return outcome,
    };
    let closure = variable.take().flatten().try_cast::<FnPtr>().ok_or(error)?;
    let copies: Vec<_> = arguments.iter().map(|argument| argument.flatten_clone()).collect();
    closure.call_raw(&script, None, copies)
}

fn is_not_found(error: &EvalAltResult, name: &str) -> bool {
    matches!(error, EvalAltResult::ErrorFunctionNotFound(call, _) if call.split(' ').next() == Some(name))
}

/// The value as the cases of a `switch` have it: a whole number as an integer.
fn case(value: Dynamic, example: f64) -> Outcome {
    if value.is::<Quantity>() {
        let order = compare(&value, &example.into()).map_err(|failure| failure.0)?;
        return Ok(if order.is_eq() { Dynamic::from_int(example as i64) } else { value });
    }
    let whole = value.as_float().ok().filter(|number| number.fract() == 0.0 && number.abs() < 9e18);
    Ok(whole.map_or(value, |number| Dynamic::from_int(number as i64)))
}
