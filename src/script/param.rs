//! A value that the user can vary from outside a script.

use std::cmp::Ordering;

use crate::report::{Value, inline_text};
use crate::units::{Dimension, Quantity, Unit};

#[derive(Clone, Debug, PartialEq)]
pub struct Param {
    pub name: String,
    /// An integer, a number, a quantity, a text or a truth value.
    pub default: Value,
    pub value: Value,
    pub range: Option<(Quantity, Quantity)>,
}

impl Param {
    /// Reads what the user wrote for this parameter, such as `10atm`, `10 atm` or `10.atm`.
    pub fn parse(&self, text: &str) -> Result<Value, String> {
        let default = match &self.default {
            Value::Text(_) => return Ok(text.into()),
            Value::Bool(_) => {
                let truth = text.trim().parse().map(Value::Bool);
                return truth.map_err(|_| self.refusal(text, "true or false"));
            }
            Value::Quantity(quantity) => quantity.unit().clone(),
            _ => Unit::ONE,
        };
        let expected = || {
            let example = inline_text(&self.default, 6).replace(' ', "");
            self.refusal(text, &format!("{}, such as {example}", default.dimension().name()))
        };
        let mut given = Quantity::parse(text).map_err(|_| expected())?;
        let bare_means_si =
            [Dimension::TEMPERATURE, Dimension::AMOUNT].contains(&default.dimension());
        if given.is_plain() && bare_means_si && !default.is_reading() {
            given = Unit::usual(default.dimension()).of(given.si());
        }
        if given.dimension() != default.dimension() || !given.is_finite() {
            return Err(expected());
        }
        self.check_range(&given)?;
        Ok(match (&self.default, text.trim().parse()) {
            (Value::Integer(_), Ok(whole)) => Value::Integer(whole),
            _ => given.into(),
        })
    }

    pub(super) fn check_range(&self, value: &Quantity) -> Result<(), String> {
        let Some((lo, hi)) = &self.range else { return Ok(()) };
        // A limit written in another unit may differ in its last digits.
        let is_at = |limit: &Quantity| (value.si() - limit.si()).abs() <= 1e-12 * limit.si().abs();
        let passes = |limit, side| value.compare(limit) == Ok(side) && !is_at(limit);
        if passes(lo, Ordering::Less) || passes(hi, Ordering::Greater) {
            let [value, lo, hi] = [value, lo, hi].map(|q| inline_text(&q.clone().into(), 6));
            return Err(format!(
                "{} = {value} is outside its range, {lo} to {hi}\n\
                 choose a value inside it, or widen the range in the call of param",
                self.name
            ));
        }
        Ok(())
    }

    fn refusal(&self, text: &str, expected: &str) -> String {
        format!("cannot set {} to '{text}'\nit takes {expected}", self.name)
    }
}
