//! A script's function, called from a bound one.

use rhai::{Dynamic, EvalAltResult, FnPtr};

use super::{Arg, Call, Failure, IntoScript, Result};

pub struct Callback<'a> {
    pub(super) call: &'a Call<'a>,
    pub(super) function: FnPtr,
    pub(super) name: &'static str,
}

impl Callback<'_> {
    pub fn call(&self, argument: impl IntoScript) -> Result<Arg<'static>> {
        self.call_with(&mut [argument.into_script()?])
    }

    pub fn call_with(&self, arguments: &mut [Dynamic]) -> Result<Arg<'static>> {
        let count = arguments.len();
        match self.function.call_raw(self.call.script, None, arguments) {
            Ok(value) => Ok(Arg::owned(self.call.entry, "the function's result", value)),
            Err(error) => Err(self.explain(error, count)),
        }
    }

    /// Runs trial calls, whose warnings say nothing about the answer and are dropped.
    pub fn quietly<T>(&self, trials: impl FnOnce() -> T) -> T {
        self.call.host.quietly(trials)
    }

    fn explain(&self, error: Box<EvalAltResult>, count: usize) -> Failure {
        match &*error {
            EvalAltResult::ErrorFunctionNotFound(call, _) if call.starts_with("anon$") => {
                let (name, caller) = (self.name, self.call.entry.name);
                let plural = if count == 1 { "" } else { "s" };
                let example = self.call.entry.example.lines().last().unwrap_or_default();
                Failure::new(format!(
                    "{name} of {caller} must take {count} argument{plural}\nfor example: {example}"
                ))
            }
            _ => Failure(error),
        }
    }
}
