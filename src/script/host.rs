//! What the engine's callbacks and the bound functions share with their session.

use std::any::{Any, TypeId};
use std::cell::{Cell, RefCell};
use std::collections::{BTreeMap, HashMap, HashSet};
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use rhai::{AST, Dynamic, NativeCallContext, Position};

use super::heap::heap_in_use;
use super::limits::{MAX_MEMORY_BYTES, MAX_STACK_USE, stack_position};
use super::native::{Failure, Result};
use super::param::Param;
use super::syntax::Source;
use crate::numeric::Interrupt;
use crate::report::{Layout, Output, Place, Problem};
use crate::thermo::{Context, WarningKind};

/// How a session is watched and stopped from another thread, and where it finds imports.
#[derive(Clone, Default)]
pub struct Setup {
    pub interrupt: Interrupt,
    pub progress: Progress,
    /// The user's script folder.
    pub scripts: Option<PathBuf>,
    /// A warning makes its input fail.
    pub is_strict: bool,
}

/// The steps done and the steps in all: of a sweep's cases, and of a loop that knows them.
#[derive(Clone, Default)]
pub struct Progress(Arc<[[AtomicUsize; 2]; 2]>);

impl Progress {
    pub fn set_cases(&self, done: usize, total: usize) {
        self.store(0, done, total);
    }

    pub(super) fn set(&self, done: usize, total: usize) {
        self.store(1, done, total);
    }

    fn store(&self, level: usize, done: usize, total: usize) {
        self.0[level][0].store(done, Ordering::Relaxed);
        self.0[level][1].store(total, Ordering::Relaxed);
    }

    pub fn steps(&self) -> Option<(usize, usize)> {
        let load = |[done, total]: &[AtomicUsize; 2]| {
            (done.load(Ordering::Relaxed), total.load(Ordering::Relaxed))
        };
        self.0.iter().map(load).find(|(done, total)| done + 1 < *total)
    }
}

/// The part of the host that a failed input must not change.
#[derive(Clone, Default)]
pub struct State {
    stored: HashMap<TypeId, Rc<dyn Any>>,
    pub params: Vec<Param>,
    /// Where each of the user's functions was written, by its file and its name.
    functions: HashMap<(Option<String>, String), Rc<Source>>,
    /// The folder of each script file that has run.
    folders: HashMap<String, PathBuf>,
}

impl State {
    pub fn stored<T: Any + Default>(&mut self) -> Rc<T> {
        let slot = self.stored.entry(TypeId::of::<T>()).or_insert_with(|| Rc::<T>::default());
        Rc::clone(slot).downcast().unwrap_or_default()
    }

    pub fn store<T: Any>(&mut self, value: T) {
        self.stored.insert(TypeId::of::<T>(), Rc::new(value));
    }

    /// Notes a script that is about to run. A module's functions are known under its file only.
    pub fn remember(&mut self, tree: &AST, source: &Rc<Source>, is_module: bool) {
        let file = &source.input.file;
        self.folders.extend(file.clone().map(|file| (file, source.input.folder.clone())));
        for function in tree.iter_functions() {
            let key = (file.clone().filter(|_| is_module), function.name.to_owned());
            self.functions.insert(key, Rc::clone(source));
        }
    }

    pub fn source_of(&self, function: &str, file: &str) -> Option<Rc<Source>> {
        let find =
            |file: Option<&str>| self.functions.get(&(file.map(Into::into), function.into()));
        let closure = || self.functions.iter().find(|((_, name), _)| name == function).map(|f| f.1);
        find(Some(file)).or_else(|| find(None)).or_else(closure).cloned()
    }

    pub fn folder(&self, file: Option<&str>) -> &Path {
        file.and_then(|file| self.folders.get(file)).map_or(Path::new(""), PathBuf::as_path)
    }
}

/// Takes the line of a statement.
type Follower = Box<dyn FnMut(usize)>;

pub struct Host {
    pub setup: Setup,
    pub context: Context,
    pub state: RefCell<State>,
    /// Values for `param`s, as the user wrote them.
    pub settings: RefCell<BTreeMap<String, String>>,
    /// Those of the settings that no `param` has taken yet. Writes wait for them.
    pub undeclared: RefCell<Vec<String>>,
    pub may_write: Cell<bool>,
    pub has_left_files: Cell<bool>,
    /// Where the outermost statement that is running stands, until `follower` has been told.
    pub statement: Cell<Position>,
    pub follower: RefCell<Option<Follower>>,
    pub spare_bytes: Cell<usize>,
    pub free_memory: RefCell<Option<Box<dyn Fn() -> bool>>>,
    pub digits: Cell<usize>,
    /// The text that is running, and the call of its own that is under way: where a warning is.
    pub running: RefCell<Option<Rc<Source>>>,
    pub outermost_call: Cell<Position>,
    sink: RefCell<Box<dyn FnMut(Output)>>,
    warned: RefCell<HashSet<(WarningKind, String)>>,
    /// The warning that ends a strict input.
    objection: RefCell<Option<Problem>>,
    is_quiet: Cell<bool>,
    stack_base: Cell<usize>,
    memory_limit: Cell<usize>,
}

impl Host {
    pub fn new(setup: Setup, sink: Box<dyn FnMut(Output)>) -> Self {
        Self {
            context: Context::new(setup.interrupt.clone()),
            setup,
            state: RefCell::default(),
            settings: RefCell::default(),
            undeclared: RefCell::default(),
            may_write: Cell::new(true),
            has_left_files: Cell::new(false),
            statement: Cell::new(Position::NONE),
            follower: RefCell::default(),
            spare_bytes: Cell::new(0),
            free_memory: RefCell::default(),
            digits: Cell::new(Layout::default().digits),
            running: RefCell::default(),
            outermost_call: Cell::new(Position::NONE),
            sink: RefCell::new(sink),
            warned: RefCell::default(),
            objection: RefCell::default(),
            is_quiet: Cell::new(false),
            stack_base: Cell::new(stack_position()),
            memory_limit: Cell::new(MAX_MEMORY_BYTES),
        }
    }

    /// `undo_bytes` are held to undo the input, and do not count against it.
    pub fn begin_input(&self, undo_bytes: usize) {
        self.warned.borrow_mut().clear();
        self.context.take_sources();
        self.outermost_call.set(Position::NONE);
        self.is_quiet.set(false);
        self.stack_base.set(stack_position());
        self.memory_limit.set(MAX_MEMORY_BYTES + undo_bytes + self.spare_bytes.get());
        self.has_left_files.set(false);
        self.statement.set(Position::NONE);
        self.setup.progress.set(0, 0);
    }

    pub fn emit(&self, output: Output) {
        self.report_warnings();
        self.pass_on(output);
    }

    fn pass_on(&self, output: Output) {
        match output {
            _ if self.objection.borrow().is_some() => {}
            Output::Warning(_, warning) if self.setup.is_strict => {
                self.objection.replace(Some(warning.made_strict()));
            }
            output => {
                self.tell_follower();
                (self.sink.borrow_mut())(output);
            }
        }
    }

    fn tell_follower(&self) {
        let position = self.statement.replace(Position::NONE);
        if let Some(line) = self.running.borrow().as_ref().and_then(|source| source.line(position))
            && let Some(follower) = self.follower.borrow_mut().as_mut()
        {
            follower(line);
        }
    }

    /// Lets the writes go that were waiting for this parameter alone.
    pub fn note_declared(&self, name: &str) -> Result<()> {
        let mut undeclared = self.undeclared.borrow_mut();
        if !undeclared.is_empty() {
            undeclared.retain(|other| other != name);
            if undeclared.is_empty() {
                crate::files::release_writes()?;
            }
        }
        Ok(())
    }

    fn is_out_of_memory(&self) -> bool {
        while heap_in_use() > self.memory_limit.get() {
            if !self.free_memory.borrow().as_ref().is_some_and(|free| free()) {
                return true;
            }
        }
        false
    }

    /// Why a strict input fails, whatever else became of it.
    pub fn take_objection(&self) -> Option<Problem> {
        self.report_warnings();
        self.objection.take()
    }

    pub fn close_sink(&self) {
        *self.sink.borrow_mut() = Box::new(|_| {});
    }

    pub fn report_warnings(&self) {
        for warning in self.context.take_warnings() {
            let key = (warning.kind, warning.subject);
            if !self.is_quiet.get() && self.warned.borrow_mut().insert(key) {
                let place = self.place_of_call().map(Box::new);
                let problem = Problem { place, ..Problem::new(&warning.message) };
                self.pass_on(Output::Warning(warning.kind, problem));
            }
        }
    }

    /// For an operator, which has no call of its own.
    pub fn report_warnings_at(&self, script: &NativeCallContext) {
        let outer = self.outermost_call.get();
        if script.call_level() <= 1 {
            self.outermost_call.set(script.call_position());
        }
        self.report_warnings();
        self.outermost_call.set(outer);
    }

    fn place_of_call(&self) -> Option<Place> {
        self.running.borrow().as_ref()?.place(self.outermost_call.get())
    }

    pub fn quietly<T>(&self, work: impl FnOnce() -> T) -> T {
        self.report_warnings();
        let was_quiet = self.is_quiet.replace(true);
        let result = work();
        self.is_quiet.set(was_quiet);
        result
    }

    /// Polled before every operation of a script.
    pub fn reason_to_stop(&self) -> Option<Dynamic> {
        if self.setup.interrupt.check().is_err() {
            Some("interrupted".into())
        } else if self.objection.borrow().is_some() {
            Some("stopped at a warning".into())
        } else if self.is_out_of_memory() {
            let limit = MAX_MEMORY_BYTES >> 20;
            let advice = "look for an array or a text that grows without end, or work in parts";
            Some(format!("too much memory in use: the limit is {limit} MiB\n{advice}").into())
        } else if stack_position().abs_diff(self.stack_base.get()) > MAX_STACK_USE {
            Some("calls are nested too deeply\ncheck that the recursion has an end".into())
        } else {
            None
        }
    }

    pub fn step(&self, done: usize, total: usize) -> Result<()> {
        self.setup.progress.set(done, total);
        self.reason_to_stop().map_or(Ok(()), |reason| Err(Failure::new(reason.to_string())))
    }

    /// A path in a script is relative to that script; one that the user set is relative to them.
    pub fn resolve_path(&self, path: &str, file: Option<&str>) -> PathBuf {
        let was_set = self.settings.borrow().values().any(|setting| setting == path);
        self.state.borrow().folder(file.filter(|_| !was_set)).join(crate::files::with_home(path))
    }
}
