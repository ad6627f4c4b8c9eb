//! Hess's law as operators on reactions.

use std::any::TypeId;

use rhai::{Dynamic, Engine};

use crate::script::native::{Result, describe, fail, quantity_of};
use crate::thermo::reaction::Reaction;

pub fn register(engine: &mut Engine) {
    let (own, any) = (TypeId::of::<Reaction>(), TypeId::of::<Dynamic>());
    let others = [any, own, TypeId::of::<i64>(), TypeId::of::<f64>()];
    for symbol in ["*", "/", "+", "-"] {
        for other in others {
            // A text and a reaction are joined as texts.
            let is_taken = |types: &[TypeId; 2]| symbol != "+" || !types.contains(&any);
            for types in [[own, other], [other, own]].into_iter().filter(is_taken) {
                engine.register_raw_fn(symbol, types, move |_, values| {
                    apply(symbol, values[0], values[1]).map_err(|failure| failure.0)
                });
            }
        }
    }
    engine.register_fn("-", |reaction: Reaction| backwards(&reaction).map_err(|failure| failure.0));
}

fn backwards(reaction: &Reaction) -> Result<Reaction> {
    Ok(reaction.times(-1.0)?)
}

fn apply(symbol: &str, left: &Dynamic, right: &Dynamic) -> Result<Reaction> {
    let reaction = |value: &Dynamic| value.read_lock::<Reaction>().map(|held| held.clone());
    let number = |value: &Dynamic| quantity_of(value).filter(|q| q.is_plain()).map(|q| q.si());
    Ok(match (symbol, reaction(left), reaction(right), number(left).or(number(right))) {
        ("+", Some(a), Some(b), _) => a.plus(&b)?,
        ("-", Some(a), Some(b), _) => a.plus(&backwards(&b)?)?,
        ("*", Some(a), _, Some(factor)) | ("*", _, Some(a), Some(factor)) => a.times(factor)?,
        ("/", Some(_), _, Some(0.0)) => fail!("division by zero"),
        ("/", Some(a), _, Some(divisor)) => a.times(divisor.recip())?,
        _ => fail!(
            "cannot calculate {} {symbol} {}\n\
             reactions add to reactions and scale by plain numbers, as in a - b / 2",
            describe(left),
            describe(right)
        ),
    })
}
