//! Arithmetic item by item.

use rhai::{Array, Dynamic};

use super::arithmetic::Arithmetic;
use super::readings::warn_of_product;
use crate::script::heap::heap_in_use;
use crate::script::limits::{MAX_MEMORY_BYTES, MAX_VALUE_DEPTH};
use crate::script::native::{IntoScript, Result, describe, fail, quantity_of};
use crate::thermo::{Context, WarningKind};
use crate::units::Quantity;

impl Arithmetic {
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
            // The session's own check comes only after the whole operation.
            (None, None) if heap_in_use() > 2 * MAX_MEMORY_BYTES => {
                fail!("too much memory: the limit is {} MiB\nwork in parts", MAX_MEMORY_BYTES >> 20)
            }
            (None, None) => {
                warn_of_product(self, left, right, context);
                return self.apply(left, right);
            }
        };
        context.check_interrupt()?;
        Ok(results?.into())
    }
}

pub(super) fn joined(values: &[&mut Dynamic], context: &Context) -> Dynamic {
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

pub(super) fn negated(value: &Dynamic, depth: usize) -> Result<Dynamic> {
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
