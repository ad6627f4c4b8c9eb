//! Hands the catalogue's functions to the engine.
//!
//! Arguments are registered as `Dynamic`, so that a wrong one gets a message which names it.

use std::any::TypeId;
use std::collections::HashSet;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::rc::Rc;

use rhai::{Array, Dynamic, Engine, EvalAltResult, ImmutableString, NativeCallContext, Position};

use super::dispatch::{dispatch, maps_receiver};
use super::{Failure, panic_message};
use crate::script::catalogue::{Entry, Kind, Type, Word, catalogue};
use crate::script::host::Host;
use crate::units::Quantity;

const NUMBERS: [TypeId; 2] = [TypeId::of::<i64>(), TypeId::of::<f64>()];

/// Words with which a script reaches functions that its own text does not name.
const REACHING: [&str; 3] = ["import", "Fn", "is_def_fn"];
/// What an operator calls.
const UNNAMED: [&str; 2] = ["[]", "plus"];

/// The functions that the engine has not needed yet. To hand it all of them at the start would
/// be a third of a short run.
pub struct Unregistered(Vec<&'static Entry>);

impl Unregistered {
    pub fn all() -> Self {
        Self(catalogue().entries.iter().collect())
    }

    /// Registers whatever a script with this text for Rhai can call.
    pub fn register_for(&mut self, text: &str, engine: &mut Engine, host: &Rc<Host>) {
        let words = text.split(|c: char| !c.is_alphanumeric() && c != '_').chain(UNNAMED);
        let words: HashSet<&str> = words.collect();
        let needs_all = REACHING.iter().any(|word| words.contains(word));
        let needed = self.0.extract_if(.., |entry| needs_all || words.contains(entry.name));
        register(needed.collect(), engine, host);
    }
}

fn register(mut entries: Vec<&'static Entry>, engine: &mut Engine, host: &Rc<Host>) {
    entries.sort_by_key(|entry| engine_name(entry));
    for namesakes in entries.chunk_by(|a, b| engine_name(a) == engine_name(b)) {
        let name = engine_name(namesakes[0]).concat();
        for (types, entries) in overloads(namesakes) {
            let host = Rc::clone(host);
            engine.register_raw_fn(name.as_str(), types, move |script, arguments| {
                invoke(&entries, &host, &script, arguments)
            });
        }
    }
}

fn engine_name(entry: &Entry) -> [&'static str; 2] {
    match entry.kind {
        Kind::Function | Kind::Method => ["", entry.name],
        Kind::Property | Kind::Unit => ["get$", entry.name],
        Kind::Index => ["index$get$", ""],
    }
}

/// The entries that each list of argument types may mean, in the order of the catalogue.
fn overloads(namesakes: &[&'static Entry]) -> Vec<(Vec<TypeId>, Vec<&'static Entry>)> {
    let mut overloads: Vec<(Vec<TypeId>, Vec<&'static Entry>)> = Vec::new();
    for &entry in namesakes {
        for types in entry.arity().flat_map(|count| argument_types(entry, count)) {
            match overloads.iter_mut().find(|overload| overload.0 == types) {
                Some(overload) => overload.1.push(entry),
                None => overloads.push((types, vec![entry])),
            }
        }
    }
    overloads
}

fn receiver_types(receiver: &str) -> Vec<TypeId> {
    match receiver {
        "number" => NUMBERS.to_vec(),
        "quantity" => [&NUMBERS[..], &[TypeId::of::<Quantity>()]].concat(),
        "array" => vec![TypeId::of::<Array>()],
        "text" => vec![TypeId::of::<ImmutableString>()],
        _ => catalogue().objects.iter().filter(|o| o.name == receiver).map(|o| o.id).collect(),
    }
}

fn argument_types(entry: &Entry, count: usize) -> Vec<Vec<TypeId>> {
    let any = vec![TypeId::of::<Dynamic>(); count];
    if let Some(receiver) = entry.receiver {
        let array = maps_receiver(entry).then(TypeId::of::<Array>);
        return receiver_types(receiver)
            .into_iter()
            .chain(array)
            .map(|id| [&[id], &any[..]].concat())
            .collect();
    }
    // Rhai prefers exact types, so its own functions of numbers must be covered one by one.
    let is_numeric = entry
        .parameters
        .iter()
        .all(|p| matches!(p.kind, Type::Word(Word::Number | Word::Quantity)));
    let mut lists = vec![any];
    if is_numeric && (1..=2).contains(&count) {
        let list = |bits: usize| (0..count).map(|i| NUMBERS[bits >> i & 1]).collect();
        lists.extend((0..1 << count).map(list));
    }
    lists
}

fn invoke(
    entries: &[&'static Entry],
    host: &Host,
    script: &NativeCallContext,
    arguments: &[&mut Dynamic],
) -> Result<Dynamic, Box<EvalAltResult>> {
    // Deeper down, a position may be in the text of an earlier input.
    let is_outermost = script.call_level() <= 1;
    if is_outermost {
        host.outermost_call.set(script.call_position());
    }
    let result = catch_unwind(AssertUnwindSafe(|| dispatch(entries, host, script, arguments)));
    host.report_warnings();
    if is_outermost {
        host.outermost_call.set(Position::NONE);
    }
    let result = result.unwrap_or_else(|payload| Err(Failure::new(panic_message(&*payload))));
    result.map_err(|failure| match host.reason_to_stop() {
        Some(reason) => Box::new(EvalAltResult::ErrorTerminated(reason, script.call_position())),
        None => failure.0,
    })
}
