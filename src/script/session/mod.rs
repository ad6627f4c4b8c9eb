//! A session turns inputs into outputs, and keeps variables and functions between them.

mod contents;
mod snapshot;

use std::collections::BTreeMap;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::rc::Rc;

use rhai::{AST, Dynamic, Engine, Scope};

pub use contents::{UserFunction, Variable};
pub use snapshot::Snapshot;

use super::explain::{self, Known};
use super::heap::heap_in_use;
use super::host::Host;
use super::imports::Imports;
use super::native::{panic_message, to_value};
use super::syntax::{Compiled, compile};
use super::{Input, Param, Setup, engine};
use crate::report::{Output, Problem};
use crate::thermo::WarningKind;

/// Make and use it on a thread from [`limits::spawn`](super::limits::spawn).
pub struct Session {
    engine: Engine,
    host: Rc<Host>,
    imports: Imports,
    scope: Scope<'static>,
    functions: AST,
    /// The functions of each imported script, by its name after `as`.
    modules: BTreeMap<String, Vec<UserFunction>>,
}

impl Session {
    /// `sink` gets each output as soon as it exists.
    pub fn new(setup: Setup, sink: impl FnMut(Output) + 'static) -> Self {
        let host = Rc::new(Host::new(setup, Box::new(sink)));
        let (mut engine, imports) = (engine::engine(&host), Imports::new(&host));
        engine.set_module_resolver(imports.clone());
        let (scope, functions, modules) = (Scope::new(), AST::empty(), BTreeMap::new());
        Self { engine, host, imports, scope, functions, modules }
    }

    /// Runs an input, and says whether it succeeded. One that fails changes nothing.
    ///
    /// The caller clears the interrupt flag.
    pub fn run(&mut self, input: &Input) -> bool {
        let heap_before = heap_in_use();
        let before = self.snapshot();
        self.host.begin_input(heap_in_use().saturating_sub(heap_before));
        let result = catch_unwind(AssertUnwindSafe(|| self.run_parts(input)))
            .unwrap_or_else(|payload| Err(Problem::new(&panic_message(&*payload))));
        let result = self.host.take_objection().map_or(result, Err);
        self.imports.forget();
        let succeeded = result.is_ok();
        match result {
            Ok(()) => self.drop_shadowed(),
            Err(problem) => {
                self.restore(&before);
                self.host.emit(Output::Error(problem));
            }
        }
        succeeded
    }

    fn run_parts(&mut self, input: &Input) -> Result<(), Problem> {
        let parts = compile(&self.engine, input, self.surroundings())?;
        for Compiled { tree, source, warnings } in &parts {
            self.functions += tree.clone_functions_only();
            self.host.state.borrow_mut().remember(tree, source, false);
            for warning in warnings {
                self.host.emit(Output::Warning(WarningKind::Ambiguous, warning.clone()));
            }
        }
        parts.iter().try_for_each(|part| self.run_part(part))
    }

    fn run_part(&mut self, Compiled { tree, source, .. }: &Compiled) -> Result<(), Problem> {
        let mut whole =
            AST::new(tree.statements().iter().cloned(), self.functions.shared_lib().clone());
        whole.set_source(tree.source().unwrap_or_default());
        self.host.running.replace(Some(Rc::clone(source)));
        let outcome = self.engine.eval_ast_with_scope::<Dynamic>(&mut self.scope, &whole);
        let last =
            outcome.and_then(|last| Ok((to_value(&last).map_err(|failure| failure.0)?, last)));
        let (value, last) = last.map_err(|error| {
            let known = Known { scope: &self.scope, functions: &self.functions };
            explain::problem(*error, source, &self.host.state.borrow(), &known)
        })?;
        // Rhai forgets an input's imports, so they become part of the engine.
        for (name, module) in self.imports.named(tree) {
            self.modules.insert(name.clone(), UserFunction::all_of(&module));
            self.engine.register_static_module(name, module);
        }
        if !last.is_unit() {
            let _ = self.scope.remove::<Dynamic>("ans");
            self.scope.push("ans", last.flatten());
            self.host.emit(Output::Last(value));
        }
        Ok(())
    }

    fn drop_shadowed(&mut self) {
        let mut seen = std::collections::HashSet::new();
        if !self.scope.iter_raw().all(|(name, ..)| seen.insert(name)) {
            self.scope = self.scope.clone_visible();
        }
    }

    /// The sources of the data that the last input used.
    pub fn take_sources(&self) -> Vec<String> {
        self.host.context.take_sources()
    }

    /// The parameters declared so far, in order.
    pub fn params(&self) -> Vec<Param> {
        self.host.state.borrow().params.clone()
    }

    /// From now on `param(name, …)` gives this value, or its default for `None`.
    pub fn set_param(&self, name: &str, text: Option<&str>) {
        let mut settings = self.host.settings.borrow_mut();
        match text {
            Some(text) => settings.insert(name.to_owned(), text.to_owned()),
            None => settings.remove(name),
        };
    }

    /// With `false`, `save` leaves files alone.
    pub fn allow_writes(&self, allow: bool) {
        self.host.may_write.set(allow);
    }

    /// The significant digits of quantities inside texts.
    pub fn set_digits(&self, digits: usize) {
        self.host.digits.set(digits);
    }
}
