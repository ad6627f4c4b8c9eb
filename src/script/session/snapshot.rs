//! The state of a session, to go back to.

use std::collections::BTreeMap;
use std::rc::Rc;

use rhai::{AST, Dynamic, FnPtr, Module, Scope};

use super::Session;
use crate::script::heap::heap_in_use;
use crate::script::host::State;

/// How far to follow closures that hold closures.
const CLOSURE_DEPTH: usize = 3;

pub struct Snapshot {
    scope: Scope<'static>,
    /// A variable that a closure holds is a shared cell, which a copy of the scope does not copy.
    cells: Vec<(Dynamic, Dynamic)>,
    functions: AST,
    modules: BTreeMap<String, Rc<Module>>,
    state: State,
    bytes: usize,
}

impl Snapshot {
    /// What it took to make it.
    pub fn bytes(&self) -> usize {
        self.bytes
    }
}

impl Session {
    pub fn snapshot(&self) -> Snapshot {
        let heap_before = heap_in_use();
        let mut cells = Vec::new();
        self.scope.iter_raw().for_each(|(_, _, value)| collect_cells(value, 0, &mut cells));
        Snapshot {
            scope: self.scope.clone(),
            cells,
            functions: self.functions.clone(),
            modules: self.modules.clone(),
            state: self.host.state.borrow().clone(),
            bytes: heap_in_use().saturating_sub(heap_before),
        }
    }

    /// Goes back to a snapshot of this session. Set parameters stay.
    pub fn restore(&mut self, snapshot: &Snapshot) {
        for (cell, value) in &snapshot.cells {
            if let Some(mut held) = cell.clone().write_lock::<Dynamic>() {
                *held = value.clone();
            }
        }
        // The engine cannot forget a module, but it can be given an empty one.
        for name in self.modules.keys().chain(snapshot.modules.keys()) {
            let module = snapshot.modules.get(name).cloned().unwrap_or_default();
            self.engine.register_static_module(name, module);
        }
        self.modules = snapshot.modules.clone();
        self.scope = snapshot.scope.clone();
        self.functions = snapshot.functions.clone();
        self.host.state.replace(snapshot.state.clone());
    }
}

fn collect_cells(value: &Dynamic, depth: usize, cells: &mut Vec<(Dynamic, Dynamic)>) {
    if value.is_shared() && !value.is_read_only() {
        cells.push((value.clone(), value.flatten_clone()));
    }
    if let Some(closure) = value.read_lock::<FnPtr>().filter(|_| depth < CLOSURE_DEPTH) {
        closure.iter_curry().for_each(|held| collect_cells(held, depth + 1, cells));
    }
}
