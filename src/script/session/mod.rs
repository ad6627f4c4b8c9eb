//! A session turns inputs into outputs, and keeps variables and functions between them.

mod contents;
mod snapshot;
mod statements;

use std::collections::BTreeMap;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::PathBuf;
use std::rc::Rc;

use rhai::{AST, Dynamic, Engine, Module, Scope, Stmt};

pub use contents::{UserFunction, Variable};
pub use snapshot::Snapshot;

use super::explain::{self, Defined};
use super::host::Host;
use super::imports::Imports;
use super::native::{Unregistered, panic_message, to_value};
use super::syntax::{Compiled, compile};
use super::{Input, Param, Setup, engine};
use crate::files;
use crate::report::{Output, Problem};
use crate::thermo::WarningKind;

/// Make and use it on a thread from [`limits::spawn`](super::limits::spawn).
pub struct Session {
    engine: Engine,
    unregistered: Unregistered,
    host: Rc<Host>,
    imports: Imports,
    scope: Scope<'static>,
    functions: AST,
    /// The imported scripts, by their names after `as`.
    modules: BTreeMap<String, Rc<Module>>,
    /// Stands before each statement, when they are followed.
    mark: Option<Stmt>,
    shows_assigned: bool,
}

/// An input that is to run many times, and is read only once.
pub struct Program {
    input: Input,
    parts: Option<Vec<Compiled>>,
}

impl Program {
    pub fn new(input: Input) -> Self {
        Self { input, parts: None }
    }
}

impl Session {
    /// `sink` gets each output as soon as it exists.
    pub fn new(setup: Setup, sink: impl FnMut(Output) + 'static) -> Self {
        let host = Rc::new(Host::new(setup, Box::new(sink)));
        let (mut engine, imports) = (engine::engine(&host), Imports::new(&host));
        engine.set_module_resolver(imports.clone());
        let (scope, functions, modules) = (Scope::new(), AST::empty(), BTreeMap::new());
        Self {
            engine,
            unregistered: Unregistered::all(),
            host,
            imports,
            scope,
            functions,
            modules,
            mark: None,
            shows_assigned: false,
        }
    }

    /// Runs an input, and says whether it succeeded. One that fails changes nothing.
    ///
    /// The caller clears the interrupt flag.
    pub fn run(&mut self, input: &Input) -> bool {
        self.run_undoably(input).0
    }

    /// As `run`, and gives the state before the input too.
    pub fn run_undoably(&mut self, input: &Input) -> (bool, Snapshot) {
        let before = self.snapshot();
        let result = self.attempt(&mut Program::new(input.clone()), before.bytes());
        let succeeded = result.is_ok();
        match result {
            Ok(()) => self.drop_shadowed(),
            Err(problem) => {
                self.restore(&before);
                self.host.emit(Output::Error(problem));
            }
        }
        (succeeded, before)
    }

    /// Runs a program that meets the same variables each time. If it fails, it is not undone.
    pub fn repeat(&mut self, program: &mut Program) -> bool {
        self.attempt(program, 0).map_err(|problem| self.host.emit(Output::Error(problem))).is_ok()
    }

    fn attempt(&mut self, program: &mut Program, undo_bytes: usize) -> Result<(), Problem> {
        self.host.begin_input(undo_bytes);
        let result = catch_unwind(AssertUnwindSafe(|| self.run_parts(program)))
            .unwrap_or_else(|payload| Err(Problem::new(&panic_message(&*payload))));
        self.imports.forget();
        files::hold_writes(false);
        self.host.take_objection().map_or(result, Err)
    }

    fn compiled(&mut self, input: &Input) -> Result<Vec<Compiled>, Problem> {
        let parts = compile(&self.engine, input, self.surroundings())?;
        let texts: Vec<&str> = parts.iter().map(|part| part.source.text_for_rhai()).collect();
        self.unregistered.register_for(&texts.join("\n"), &mut self.engine, &self.host);
        Ok(parts)
    }

    fn run_parts(&mut self, Program { input, parts }: &mut Program) -> Result<(), Problem> {
        let assigned =
            self.shows_assigned.then(|| statements::assigned_last(input, &self.surroundings()));
        let parts = match parts {
            Some(parts) => parts,
            None => parts.insert(self.compiled(input)?),
        };
        for Compiled { tree, source, warnings } in parts.iter() {
            self.functions += tree.clone_functions_only();
            self.host.state.borrow_mut().remember(tree, source, false);
            for warning in warnings {
                self.host.emit(Output::Warning(WarningKind::Ambiguous, warning.clone()));
            }
        }
        let mut assigned = assigned.into_iter().filter(|all| all.len() == parts.len()).flatten();
        for part in parts.iter() {
            self.run_part(part)?;
            assigned.next().flatten().inspect(|name| self.show_variable(name));
        }
        Ok(())
    }

    fn run_part(&mut self, Compiled { tree, source, .. }: &Compiled) -> Result<(), Problem> {
        let mut whole = AST::new(self.marked(tree), self.functions.shared_lib().clone());
        whole.set_source(tree.source().unwrap_or_default());
        self.host.running.replace(Some(Rc::clone(source)));
        let outcome = self.engine.eval_ast_with_scope::<Dynamic>(&mut self.scope, &whole);
        let last =
            outcome.and_then(|last| Ok((to_value(&last).map_err(|failure| failure.0)?, last)));
        let (value, last) = last.map_err(|error| {
            let known = Defined { scope: &self.scope, functions: &self.functions };
            explain::problem(*error, source, &self.host.state.borrow(), &known)
        })?;
        // Rhai forgets an input's imports, so they become part of the engine.
        for (name, module) in self.imports.named(tree) {
            self.modules.insert(name.clone(), Rc::clone(&module));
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

    /// For a program that is about to end: freeing the engine is a tenth of a short run. Only the
    /// sink is dropped.
    pub fn abandon(self) {
        self.host.close_sink();
        std::mem::forget(self);
    }

    /// The sources of the data that the last input used.
    pub fn take_sources(&self) -> Vec<String> {
        self.host.context.take_sources()
    }

    /// The parameters declared so far, in order.
    pub fn params(&self) -> Vec<Param> {
        self.host.state.borrow().params.clone()
    }

    /// From now on `param` gives these values, as the user wrote them, and else its default.
    pub fn set_params(&self, settings: BTreeMap<String, String>) {
        self.host.settings.replace(settings);
    }

    /// The next input's writes wait until it has declared these parameters, and are dropped if it
    /// never does.
    pub fn write_once_declared(&self, mut names: Vec<String>) {
        names
            .retain(|name| self.host.state.borrow().params.iter().all(|param| param.name != *name));
        files::hold_writes(!names.is_empty());
        self.host.undeclared.replace(names);
    }

    /// Whether the last input came to a `save` that it was not allowed.
    pub fn has_left_files(&self) -> bool {
        self.host.has_left_files.get()
    }

    /// The files that `import` has read or looked for, since they were last taken.
    pub fn take_imports(&self) -> Vec<PathBuf> {
        self.imports.take_files()
    }

    /// So many bytes of the heap do not count against an input.
    pub fn set_spare_memory(&self, bytes: usize) {
        self.host.spare_bytes.set(bytes);
    }

    /// Before an input is stopped at the memory limit, `free` is called until it returns `false`.
    pub fn when_memory_is_short(&self, free: impl Fn() -> bool + 'static) {
        self.host.free_memory.replace(Some(Box::new(free)));
    }

    /// With `false`, `save` leaves files alone.
    pub fn allow_writes(&self, allow: bool) {
        self.host.may_write.set(allow);
    }

    /// The significant digits of quantities inside texts.
    pub fn digits(&self) -> usize {
        self.host.digits.get()
    }

    pub fn set_digits(&self, digits: usize) {
        self.host.digits.set(digits);
    }
}
