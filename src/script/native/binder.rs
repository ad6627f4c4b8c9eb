//! Declaring functions and object types.

use std::any::TypeId;

use rhai::{Dynamic, Engine};

use super::{Call, IntoScript, Result};
use crate::report::Value;
use crate::script::catalogue::{Catalogue, Entry, Kind, Topic};

pub type Body = Box<dyn Fn(&Call) -> Result<Dynamic> + Send + Sync>;

/// A Rust type that scripts hold. It is cloned on every call, so keep large data behind an `Rc`.
pub trait Object: Clone + 'static {
    /// As written in signatures and messages.
    const NAME: &'static str;

    /// How it is shown.
    fn value(&self) -> Value;
}

pub struct ObjectType {
    pub name: &'static str,
    pub id: TypeId,
    pub value: fn(&Dynamic) -> Option<Value>,
    pub register: fn(&mut Engine),
}

pub struct Binder(Catalogue);

impl Binder {
    pub fn collect(bind: fn(&mut Self)) -> Catalogue {
        let mut binder = Self(Catalogue::default());
        bind(&mut binder);
        binder.0
    }

    /// Starts a chapter of the help.
    pub fn topic(&mut self, name: &'static str, summary: &'static str) {
        self.0.topics.push(Topic { name, summary });
    }

    pub fn object<T: Object>(&mut self) {
        self.0.objects.push(ObjectType {
            name: T::NAME,
            id: TypeId::of::<T>(),
            value: |held| held.read_lock::<T>().map(|object| object.value()),
            register: |engine| _ = engine.register_type_with_name::<T>(T::NAME),
        });
    }

    pub fn def<R: IntoScript>(
        &mut self,
        signature: &'static str,
        summary: &'static str,
        example: &'static str,
        body: impl Fn(&Call) -> Result<R> + Send + Sync + 'static,
    ) {
        let body: Body = Box::new(move |call| body(call)?.into_script());
        self.add(Entry { summary, example, ..Entry::declared(signature, body) });
    }

    pub fn unit(&mut self, name: &'static str, summary: &'static str, body: Body) {
        let declared = Entry::declared("number.unit -> quantity", body);
        self.add(Entry { kind: Kind::Unit, name, summary, ..declared });
    }

    fn add(&mut self, entry: Entry) {
        let topic = self.0.topics.last().map_or("", |topic| topic.name);
        self.0.entries.push(Entry { topic, ..entry });
    }
}
