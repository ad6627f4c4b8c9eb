//! Arithmetic as a scientist reads it, for integers, floats and quantities.

use rhai::Dynamic;

use crate::script::native::{IntoScript, Result, describe, fail, quantity_of};
use crate::units::Quantity;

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
