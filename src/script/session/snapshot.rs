//! The state of a session, to go back to.

use rhai::{AST, Dynamic, FnPtr, Scope};

use super::Session;
use crate::script::host::State;

/// How far to follow closures that hold closures.
const CLOSURE_DEPTH: usize = 3;

pub struct Snapshot {
    scope: Scope<'static>,
    /// A variable that a closure holds is a shared cell, which a copy of the scope does not copy.
    cells: Vec<(Dynamic, Dynamic)>,
    functions: AST,
    state: State,
}

impl Session {
    pub fn snapshot(&self) -> Snapshot {
        let mut cells = Vec::new();
        self.scope.iter_raw().for_each(|(_, _, value)| collect_cells(value, 0, &mut cells));
        let (scope, functions) = (self.scope.clone(), self.functions.clone());
        Snapshot { scope, cells, functions, state: self.host.state.borrow().clone() }
    }

    /// Goes back to a snapshot of this session. Imported modules and set parameters stay.
    pub fn restore(&mut self, snapshot: &Snapshot) {
        for (cell, value) in &snapshot.cells {
            if let Some(mut held) = cell.clone().write_lock::<Dynamic>() {
                *held = value.clone();
            }
        }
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
