//! Arithmetic and comparison as a scientist reads them, for integers, floats, quantities and
//! arrays of them.

use std::any::TypeId;
use std::cmp::Ordering;
use std::rc::Rc;

use rhai::{Array, Dynamic, Engine, EvalAltResult, NativeCallContext};

use super::host::Host;
use super::limits::MAX_VALUE_DEPTH;
use super::native::{IntoScript, Result, describe, fail, quantity_of};
use crate::numeric::brief;
use crate::thermo::{Context, WarningKind};
use crate::units::Quantity;

const NUMERIC: [TypeId; 3] = [TypeId::of::<i64>(), TypeId::of::<f64>(), TypeId::of::<Quantity>()];

#[derive(Clone, Copy, PartialEq)]
pub enum Arithmetic {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Power,
}
use Arithmetic::*;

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
    register_comparisons(engine);
}

fn pairs() -> impl Iterator<Item = [TypeId; 2]> {
    NUMERIC.into_iter().flat_map(|left| NUMERIC.map(|right| [left, right]))
}

fn register_arithmetic(engine: &mut Engine, host: &Rc<Host>) {
    for types in pairs() {
        for (symbol, operation) in ARITHMETIC {
            let [first, second] = [(); 2].map(|()| Rc::clone(host));
            engine.register_raw_fn(symbol, types, move |script, values| {
                operation.in_script(&first, &script, values)
            });
            engine.register_raw_fn(format!("{symbol}="), types, move |script, values| {
                *values[0] = operation.in_script(&second, &script, values)?;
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

fn joined(values: &[&mut Dynamic], context: &Context) -> Dynamic {
    let [mut left, right] =
        [0, 1].map(|side| values[side].flatten_clone().into_array().unwrap_or_default());
    let is_numeric = |item: &Dynamic| item.is_int() || item.is_float() || item.is::<Quantity>();
    if left.len() == right.len() && !left.is_empty() && left.iter().chain(&right).all(is_numeric) {
        context.warn(WarningKind::Ambiguous, "joined arrays", || {
            "+ joins two arrays, and does not add their items\n\
             to add them, write xs.plus(ys); to join them without this warning, xs += ys"
                .to_owned()
        });
    }
    left.extend(right);
    left.into()
}

fn negated(value: &Dynamic, depth: usize) -> Result<Dynamic> {
    check_depth(depth)?;
    if let Ok(whole) = value.as_int() {
        Ok(whole.checked_neg().map_or(Dynamic::from_float(-(whole as f64)), Dynamic::from_int))
    } else if let Some(quantity) = quantity_of(value) {
        quantity.neg()?.into_script()
    } else if let Some(items) = value.read_lock::<Array>() {
        items.iter().map(|item| negated(item, depth + 1)).collect::<Result<Vec<_>>>()?.into_script()
    } else if value.is_unit() {
        Ok(Dynamic::UNIT)
    } else {
        fail!("cannot negate {}", describe(value))
    }
}

fn check_depth(depth: usize) -> Result<()> {
    if depth > MAX_VALUE_DEPTH {
        fail!("the arrays are nested too deeply: the limit is {MAX_VALUE_DEPTH} levels");
    }
    Ok(())
}

fn register_comparisons(engine: &mut Engine) {
    // Rhai answers false when it cannot order two values, such as a number and a text.
    let any = TypeId::of::<Dynamic>();
    let mixed = || NUMERIC.into_iter().flat_map(|numeric| [[numeric, any], [any, numeric]]);
    let orderings = pairs().chain(mixed()).flat_map(|types| ORDERINGS.map(|c| (types, c)));
    let equalities = pairs().flat_map(|types| EQUALITIES.map(|c| (types, c)));
    for (types, (symbol, holds)) in orderings.chain(equalities) {
        engine.register_raw_fn(symbol, types, move |_, values| {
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

impl Arithmetic {
    fn in_script(
        self,
        host: &Host,
        script: &NativeCallContext,
        values: &[&mut Dynamic],
    ) -> Result<Dynamic, Box<EvalAltResult>> {
        if self.warn_of_reading(values[0], values[1], &host.context) {
            host.report_warnings_at(script);
        }
        self.apply(values[0], values[1]).map_err(|failure| failure.0)
    }

    /// Warns of `cp * 14.2 °C`, and says whether it did.
    fn warn_of_reading(self, left: &Dynamic, right: &Dynamic, context: &Context) -> bool {
        let power = match self {
            Multiply => 1.0,
            Divide => -1.0,
            _ => return false,
        };
        let pair = left.read_lock::<Quantity>().zip(right.read_lock::<Quantity>());
        let reading = pair.and_then(|(left, right)| left.reading_for_interval(&right, power));
        let Some(reading) = reading else { return false };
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
        true
    }

    /// Item by item, where either side is an array. An empty cell stays empty.
    pub fn of_each(self, left: &Dynamic, right: &Dynamic, context: &Context) -> Result<Dynamic> {
        self.of_nested(left, right, context, 0)
    }

    fn of_nested(
        self,
        left: &Dynamic,
        right: &Dynamic,
        context: &Context,
        depth: usize,
    ) -> Result<Dynamic> {
        check_depth(depth)?;
        let inner =
            |left: &Dynamic, right: &Dynamic| self.of_nested(left, right, context, depth + 1);
        let results: Result<Array> = match (left.read_lock::<Array>(), right.read_lock::<Array>()) {
            (Some(lefts), Some(rights)) if lefts.len() != rights.len() => fail!(
                "the arrays have different lengths, {} and {}\n\
                 arithmetic goes item by item, so they must be equally long",
                lefts.len(),
                rights.len()
            ),
            (Some(lefts), Some(rights)) => {
                lefts.iter().zip(rights.iter()).map(|(left, right)| inner(left, right)).collect()
            }
            (Some(lefts), None) => lefts.iter().map(|left| inner(left, right)).collect(),
            (None, Some(rights)) => rights.iter().map(|right| inner(left, right)).collect(),
            (None, None) if left.is_unit() || right.is_unit() => return Ok(Dynamic::UNIT),
            (None, None) => {
                self.warn_of_reading(left, right, context);
                return self.apply(left, right);
            }
        };
        context.check_interrupt()?;
        Ok(results?.into())
    }

    pub fn apply(self, left: &Dynamic, right: &Dynamic) -> Result<Dynamic> {
        if let (Ok(left), Ok(right)) = (left.as_int(), right.as_int())
            && let Some(whole) = self.of_integers(left, right)
        {
            return Ok(whole.into());
        }
        let plain =
            |value: &Dynamic| value.as_float().or_else(|_| value.as_int().map(|i| i as f64));
        if let (Ok(left), Ok(right)) = (plain(left), plain(right)) {
            self.check(left, right)?;
            return self.of_floats(left, right).into_script();
        }
        match (quantity_of(left), quantity_of(right)) {
            (Some(left), Some(right)) => self.of_quantities(&left, &right)?.into_script(),
            _ => fail!("cannot calculate with {} and {}", describe(left), describe(right)),
        }
    }

    /// `None` when the result is no integer.
    fn of_integers(self, left: i64, right: i64) -> Option<i64> {
        match self {
            Add => left.checked_add(right),
            Subtract => left.checked_sub(right),
            Multiply => left.checked_mul(right),
            Divide => left.checked_div(right).filter(|quotient| quotient * right == left),
            Remainder => left.checked_rem(right),
            Power => left.checked_pow(right.try_into().ok()?),
        }
    }

    fn of_floats(self, left: f64, right: f64) -> f64 {
        match self {
            Add => left + right,
            Subtract => left - right,
            Multiply => left * right,
            Divide => left / right,
            Remainder => left % right,
            Power => left.powf(right),
        }
    }

    fn of_quantities(self, left: &Quantity, right: &Quantity) -> Result<Quantity> {
        self.check(left.si(), right.si())?;
        Ok(match self {
            Add => left.add(right)?,
            Subtract => left.sub(right)?,
            Multiply => left.mul(right)?,
            Divide => left.div(right)?,
            Remainder => left.sub(right)?.unit().absolute().show(left.si() % right.si()),
            Power if right.is_plain() => left.pow(right.si())?,
            Power => fail!("an exponent must be a plain number, not {}", right.describe()),
        })
    }

    fn check(self, left: f64, right: f64) -> Result<()> {
        match self {
            Divide | Remainder if right == 0.0 => fail!("division by zero"),
            Power if left == 0.0 && right < 0.0 => {
                fail!("division by zero: 0 has a negative power")
            }
            Power if left < 0.0 && right.fract() != 0.0 => fail!(
                "a fractional power of a negative number is not a number\n\
                 for a cube root use cbrt(x)"
            ),
            _ => Ok(()),
        }
    }
}
