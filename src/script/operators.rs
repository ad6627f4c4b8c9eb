//! Arithmetic and comparison as a scientist reads them, for integers, floats and quantities.

use std::any::TypeId;
use std::cmp::Ordering;

use rhai::{Dynamic, Engine};

use super::native::{Failure, IntoScript, Result, describe, fail, quantity_of};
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

pub fn register(engine: &mut Engine) {
    let pairs = || NUMERIC.into_iter().flat_map(|left| NUMERIC.map(|right| [left, right]));
    for types in pairs() {
        for (symbol, operation) in ARITHMETIC {
            engine.register_raw_fn(symbol, types, move |_, values| {
                operation.apply(values[0], values[1]).map_err(|failure| failure.0)
            });
            engine.register_raw_fn(format!("{symbol}="), types, move |_, values| {
                *values[0] = operation.apply(values[0], values[1]).map_err(|failure| failure.0)?;
                Ok(())
            });
        }
    }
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
    engine.register_fn("-", |whole: i64| {
        whole.checked_neg().map_or(Dynamic::from_float(-(whole as f64)), Dynamic::from_int)
    });
    engine.register_fn("+", |quantity: Quantity| quantity);
    engine.register_fn("-", |quantity: Quantity| quantity.neg().map_err(|e| Failure::from(e).0));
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
            Remainder => left.sub(right)?.unit().clone().show(left.si() % right.si()),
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
