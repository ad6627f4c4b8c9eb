//! Stand-ins for those of Rhai's functions that can go wrong silently, hang, or exhaust memory.

use std::cmp::Ordering;

use rhai::{Array, Dynamic, Engine, EvalAltResult, FnPtr, ImmutableString, NativeCallContext};

use super::heap::heap_in_use;
use super::limits::{MAX_ITEMS, MAX_MEMORY_BYTES, MAX_TEXT_BYTES};
use super::native::{Failure, describe, quantity_of};
use super::operators::compare;

type Result<T> = std::result::Result<T, Box<EvalAltResult>>;

fn refuse<T>(text: impl Into<String>) -> Result<T> {
    Err(Failure::new(text).0)
}

pub fn register(engine: &mut Engine) {
    engine.register_fn("sort", |items: &mut Array| sort(items, natural_order));
    engine.register_fn("sort_desc", |items: &mut Array| sort(items, |a, b| natural_order(b, a)));
    for name in ["sort", "sort_by"] {
        engine.register_fn(name, sort_by);
    }
    engine.register_fn("order", |items: &mut Array| ordered(items, natural_order));
    engine
        .register_fn("order_desc", |items: &mut Array| ordered(items, |a, b| natural_order(b, a)));
    for name in ["order", "order_by"] {
        engine.register_fn(name, |script: NativeCallContext, items: &mut Array, f: FnPtr| {
            let mut copy = items.clone();
            sort_by(script, &mut copy, f).map(|()| copy)
        });
    }
    engine.register_fn("pad", pad_array);
    engine.register_fn("pad", |text: &mut ImmutableString, length, with: &str| {
        pad(text, length, with)
    });
    engine.register_fn("pad", |text: &mut ImmutableString, length, with: char| {
        pad(text, length, &with.to_string())
    });
    engine.register_fn("replace", replace);
    engine.register_fn("replace", |text: &mut ImmutableString, old: char, new: &str| {
        replace(text, &old.to_string(), new)
    });
    engine.register_fn("split", |text: &str, at: &str| array_of(text.split(at)));
    engine.register_fn("split", |text: &str, at: char| array_of(text.split(at)));
    engine.register_fn("split", |text: &str| array_of(text.split_whitespace()));
    engine.register_fn("to_chars", |text: &str| array_of(text.chars()));
    engine.register_fn("parse_float", |text: &str| match text.trim().parse::<f64>() {
        Ok(number) if number.is_finite() => Ok(number),
        _ => refuse(format!("{} is not a number", describe(&text.into()))),
    });
    let no_sleep = || refuse::<()>("sleep is not available: Ctrl-C could not stop it");
    engine.register_fn("sleep", move |_: i64| no_sleep());
    engine.register_fn("sleep", move |_: f64| no_sleep());
}

fn sort_by(script: NativeCallContext, items: &mut Array, f: FnPtr) -> Result<()> {
    sort(items, |a, b| order_from(&f.call_raw(&script, None, [a.clone(), b.clone()])?))
}

fn natural_order(a: &Dynamic, b: &Dynamic) -> Result<Ordering> {
    let is_text = |value: &Dynamic| value.is_string() || value.is_char() || value.is_bool();
    if is_text(a) && is_text(b) {
        return Ok(a.to_string().cmp(&b.to_string()));
    }
    compare(a, b).map_err(|failure| failure.0)
}

/// Rhai takes any answer but an integer or a truth value, `a - b` of floats included, as "equal".
fn order_from(answer: &Dynamic) -> Result<Ordering> {
    match (answer.as_bool(), quantity_of(answer)) {
        (Ok(is_before), _) => Ok(if is_before { Ordering::Less } else { Ordering::Greater }),
        (_, Some(difference)) => Ok(difference.si().partial_cmp(&0.0).unwrap_or(Ordering::Equal)),
        _ => refuse(format!(
            "a comparison for sort must give a number or true or false, not {}\n\
             for example: items.sort(|a, b| a - b)",
            describe(answer)
        )),
    }
}

fn sort(items: &mut Array, order: impl Fn(&Dynamic, &Dynamic) -> Result<Ordering>) -> Result<()> {
    *items = ordered(items, order)?;
    Ok(())
}

/// A merge sort, since the standard one can neither fail nor bear an inconsistent order.
fn ordered(
    items: &[Dynamic],
    order: impl Fn(&Dynamic, &Dynamic) -> Result<Ordering>,
) -> Result<Array> {
    let mut sorted: Vec<&Dynamic> = items.iter().collect();
    for width in (0..usize::BITS).map(|power| 1 << power).take_while(|width| *width < items.len()) {
        let mut merged = Vec::with_capacity(sorted.len());
        for pair in sorted.chunks(2 * width) {
            let (mut left, mut right) = pair.split_at(width.min(pair.len()));
            while let (Some(a), Some(b)) = (left.first(), right.first()) {
                let side = if order(b, a)?.is_lt() { &mut right } else { &mut left };
                merged.extend(side.split_off_first());
            }
            merged.extend(left.iter().chain(right));
        }
        sorted = merged;
    }
    Ok(sorted.into_iter().cloned().collect())
}

fn check_items(count: usize) -> Result<()> {
    match count > MAX_ITEMS {
        true => refuse(format!("too many items: the limit is {MAX_ITEMS}")),
        false => Ok(()),
    }
}

fn check_text(bytes: usize) -> Result<()> {
    match bytes > MAX_TEXT_BYTES {
        true => refuse(format!("the text is too long: the limit is {} MiB", MAX_TEXT_BYTES >> 20)),
        false => Ok(()),
    }
}

fn array_of(items: impl Iterator<Item: Into<Dynamic>>) -> Result<Array> {
    let items: Array = items.take(MAX_ITEMS + 1).map(Into::into).collect();
    check_items(items.len()).map(|()| items)
}

fn pad_array(items: &mut Array, length: i64, item: Dynamic) -> Result<()> {
    let length = usize::try_from(length).unwrap_or(0);
    check_items(length)?;
    while items.len() < length {
        if heap_in_use() > MAX_MEMORY_BYTES {
            return refuse(format!("too much memory: the limit is {} MiB", MAX_MEMORY_BYTES >> 20));
        }
        items.push(item.clone());
    }
    Ok(())
}

fn pad(text: &mut ImmutableString, length: i64, with: &str) -> Result<()> {
    let missing = usize::try_from(length).unwrap_or(0).saturating_sub(text.chars().count());
    check_text(missing)?;
    *text += with.chars().cycle().take(missing).collect::<String>();
    Ok(())
}

fn replace(text: &mut ImmutableString, old: &str, new: &str) -> Result<()> {
    check_text(text.matches(old).count().saturating_mul(new.len()))?;
    *text = text.replace(old, new).into();
    Ok(())
}
