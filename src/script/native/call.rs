//! One call of a bound function: its arguments, and the session that it runs in.

use std::any::Any;
use std::path::PathBuf;
use std::rc::Rc;

use rhai::{Dynamic, FnPtr, NativeCallContext};

use super::{Arg, Callback, Object, Options, Result};
use crate::report::Output;
use crate::script::catalogue::Entry;
use crate::script::host::Host;
use crate::thermo::{Context, WarningKind};

pub struct Call<'a> {
    pub(super) entry: &'static Entry,
    pub(in crate::script) host: &'a Host,
    pub(super) script: &'a NativeCallContext<'a>,
    pub(super) arguments: &'a [&'a mut Dynamic],
}

impl<'a> Call<'a> {
    /// The value before the dot.
    pub fn receiver(&self) -> Arg<'a> {
        Arg::new(self.entry, "the value", self.arguments.first().map(|value| &**value))
    }

    pub fn this<T: Object>(&self) -> Result<T> {
        self.receiver().object()
    }

    /// The argument with this name in the signature.
    pub fn arg(&self, name: &'static str) -> Arg<'a> {
        self.optional(name).unwrap_or_else(|| Arg::new(self.entry, name, None))
    }

    pub fn optional(&self, name: &'static str) -> Option<Arg<'a>> {
        let index = self.entry.parameters.iter().position(|parameter| parameter.name == name)?;
        let value = self.arguments.get(index + usize::from(self.entry.receiver.is_some()))?;
        Some(Arg::new(self.entry, name, Some(value)))
    }

    /// An option map, whose keys are checked against the signature's; empty when left out.
    pub fn options(&self, name: &'static str) -> Result<Options> {
        Options::new(self.entry, name, self.optional(name))
    }

    pub fn callback(&self, name: &'static str) -> Result<Callback<'_>> {
        self.callback_in(&self.arg(name), name)
    }

    /// A function that is an item of an argument. Messages call it `name`.
    pub fn callback_in(&self, item: &Arg, name: &'static str) -> Result<Callback<'_>> {
        let function = item.cast::<FnPtr>("a function, such as |x| x^2")?;
        Ok(Callback { call: self, function, name })
    }

    /// A file's path, relative to the running script.
    pub fn path(&self, name: &'static str) -> Result<PathBuf> {
        Ok(self.host.resolve_path(&self.arg(name).text()?, self.script.call_source()))
    }

    /// False while a script is run again for a changed `param`: files are then left alone.
    pub fn may_write(&self) -> bool {
        let may_write = self.host.may_write.get();
        self.host.has_left_files.set(!may_write);
        may_write
    }

    /// What `thermo` takes; its warnings reach the user.
    pub fn context(&self) -> &'a Context {
        &self.host.context
    }

    /// Each subject is reported once for an input.
    pub fn warn(&self, kind: WarningKind, subject: &str, message: impl FnOnce() -> String) {
        self.context().warn(kind, subject, message);
    }

    pub fn emit(&self, output: Output) {
        self.host.emit(output);
    }

    /// Significant digits for text.
    pub fn digits(&self) -> usize {
        self.host.digits.get()
    }

    /// Call it in every long loop: it shows progress, and fails on Ctrl-C and at the memory limit.
    pub fn step(&self, done: usize, total: usize) -> Result<()> {
        self.host.step(done, total)
    }

    /// The session's value of this type, such as its species library.
    pub fn stored<T: Any + Default>(&self) -> Rc<T> {
        self.host.state.borrow_mut().stored()
    }

    /// Replaces that value. A failed input undoes it.
    pub fn store<T: Any>(&self, value: T) {
        self.host.state.borrow_mut().store(value);
    }
}
