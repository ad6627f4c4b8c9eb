//! The scripts that a text imports. They are read, never run.

use std::cell::RefCell;
use std::collections::HashMap;
use std::path::{Path, PathBuf};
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

/// The scripts that are open in an editor. An import reads these in place of the files.
#[derive(Clone, Debug, Default)]
pub struct Unsaved(HashMap<PathBuf, Input>);

impl Unsaved {
    pub fn open(&mut self, script: &Input) {
        self.0.extend(script.file.as_ref().map(|file| (one_name(file.as_ref()), script.clone())));
    }

    pub fn close(&mut self, script: &Input) {
        self.0.retain(|_, open| open.file != script.file);
    }

    fn text_of(&self, path: &Path) -> Option<Input> {
        self.0.get(&one_name(path)).cloned()
    }
}

/// The same for every path to a file, which need not exist yet.
fn one_name(path: &Path) -> PathBuf {
    let in_folder = || Some(path.parent()?.canonicalize().ok()?.join(path.file_name()?));
    path.canonicalize().ok().or_else(in_folder).unwrap_or_else(|| path.to_owned())
}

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
        let unsaved = &self.known.unsaved;
        let mut open = None;
        let beside = |file: &str| {
            let path = self.input.folder.join(file);
            open = unsaved.text_of(&path);
            path
        };
        let saved = find_import(name, beside, self.known.scripts.as_deref());
        let found = saved.as_ref().ok().and_then(|input| input.file.as_ref());
        match open.or_else(|| unsaved.text_of(Path::new(found?))) {
            Some(input) => Ok(input),
            None => {
                saved.map_err(|problem| [vec![problem.message], problem.hints].concat().join("\n"))
            }
        }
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
