//! Tells which statement of an input is running, and shows what a statement assigns.

use std::rc::Rc;

use rhai::{AST, Dynamic, Engine, FnPtr, NativeCallContext, Stmt};

use super::Session;
use crate::report::Output;
use crate::script::Input;
use crate::script::host::Host;
use crate::script::native::to_value;
use crate::script::syntax::{StatementKind, Surroundings, Tree};

/// Rhai has no hook between statements, so a call of this function is put before each.
const MARK: &str = "__statement_starts";

fn mark(engine: &mut Engine, host: Rc<Host>) -> Option<Stmt> {
    engine
        .register_fn(MARK, move |call: NativeCallContext| host.statement.set(call.call_position()));
    engine.compile(format!("{MARK}();")).ok()?.statements().first().cloned()
}

/// For each part that the input runs in, the variable that it ends by assigning with no semicolon.
pub(super) fn assigned_last(input: &Input, surroundings: &Surroundings) -> Vec<Option<String>> {
    let tree = Tree::new(input, surroundings);
    let last = tree.statements().into_iter().filter(|statement| statement.ends_part);
    let names = last.map(|statement| match statement.kind {
        StatementKind::Let(name) | StatementKind::Assignment(Some(name))
            if !statement.has_semicolon =>
        {
            Some(name.to_owned())
        }
        _ => None,
    });
    names.collect()
}

impl Session {
    /// Before the first output of each outermost statement, `follower` gets that one's line.
    pub fn follow_statements(&mut self, follower: impl FnMut(usize) + 'static) {
        self.host.follower.replace(Some(Box::new(follower)));
        self.mark = mark(&mut self.engine, Rc::clone(&self.host));
    }

    /// With `true`, `let x = …` without a semicolon shows the value.
    pub fn show_assigned(&mut self, shows: bool) {
        self.shows_assigned = shows;
    }

    /// Whether a variable holds something other than a function or `()`.
    pub fn is_showable(&self, name: &str) -> bool {
        self.showable(name).is_some()
    }

    fn showable(&self, name: &str) -> Option<&Dynamic> {
        self.scope.get(name).filter(|value| !value.is::<FnPtr>() && !value.is_unit())
    }

    pub(super) fn show_variable(&self, name: &str) {
        if let Some(Ok(value)) = self.showable(name).map(|value| to_value(&value.flatten_clone())) {
            self.host.emit(Output::Shown(value));
        }
    }

    pub(super) fn marked(&self, tree: &AST) -> Vec<Stmt> {
        let mut statements = Vec::new();
        for statement in tree.statements() {
            if let Some(mut mark) = self.mark.clone() {
                mark.set_position(statement.position());
                statements.push(mark);
            }
            statements.push(statement.clone());
        }
        statements
    }
}
