//! The scripts that a text imports. They are read, never run.

use std::cell::RefCell;
use std::collections::HashMap;
use std::path::Path;
use std::rc::Rc;

use super::Analysis;
use super::functions::{Function, functions_of};
use crate::script::syntax::{Node, NodeId, Syntax, Tree};
use crate::script::{Input, find_import};

pub struct Module {
    /// `None` if the session imported it.
    pub input: Option<Input>,
    /// In the order of the file.
    pub functions: Vec<Function>,
}

/// By the text that names the file.
pub type Cache = RefCell<HashMap<NodeId, Result<Rc<Module>, String>>>;

impl Module {
    fn new(input: Input) -> Self {
        let functions = functions_of(&Tree::of(&input)).into_values();
        let mut functions: Vec<_> = functions.flatten().collect();
        functions.sort_by_key(|function| function.span.as_ref().map(|span| span.start));
        Self { input: Some(input), functions }
    }

    pub fn named(&self, name: &str) -> Vec<Function> {
        self.functions.iter().filter(|function| function.head.name == name).cloned().collect()
    }
}

impl Analysis<'_> {
    /// The module that this node names, if it is the text after `import`.
    pub(super) fn import(&self, file: Node) -> Option<Result<Rc<Module>, String>> {
        let name = file.inside(Syntax::Import).and(file.literal())?;
        let read = || self.read_import(name).map(|input| Rc::new(Module::new(input)));
        Some(self.modules.borrow_mut().entry(file.id).or_insert_with(read).clone())
    }

    fn read_import(&self, name: &str) -> Result<Input, String> {
        let beside = |file: &str| self.input.folder.join(file);
        let saved = find_import(name, beside, self.known.scripts.as_deref())
            .map_err(|problem| format!("{}\n{}", problem.message, problem.hints.join("\n")))?;
        let path = saved.file.as_ref().and_then(|file| Path::new(file).canonicalize().ok());
        Ok(path.and_then(|path| self.known.unsaved.get(&path)).cloned().unwrap_or(saved))
    }

    /// The module in `module::name`, from the name.
    pub(super) fn module_before(&self, name: Node) -> Option<Rc<Module>> {
        let path = name.inside(Syntax::Path).filter(|path| path.children().len() == 2)?;
        let alias = path.child(0).text();
        if let Some(import) = self.imports.get(alias) {
            return self.import(self.tree.node(*import).child(0))?.ok();
        }
        let functions = self.known.modules.get(alias)?.iter().map(Function::earlier).collect();
        Some(Rc::new(Module { input: None, functions }))
    }
}
