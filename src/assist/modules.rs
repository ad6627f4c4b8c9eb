//! The scripts that a text imports. They are read, never run.

use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;

use super::Analysis;
use super::outline::Outline;
use super::scopes::{Function, Scopes};
use crate::script::{Input, find_import};

pub struct Module {
    /// `None` if the session imported it.
    pub input: Option<Input>,
    /// In the order of the file.
    pub functions: Vec<Function>,
}

/// By the token that names the file.
pub type Cache = RefCell<HashMap<usize, Result<Rc<Module>, String>>>;

impl Module {
    fn new(input: Input) -> Self {
        let functions = Scopes::new(&Outline::new(&input)).functions.into_values();
        let mut functions: Vec<_> = functions.flatten().collect();
        functions.sort_by_key(|function| function.span.as_ref().map(|span| span.start));
        Self { input: Some(input), functions }
    }

    pub fn named(&self, name: &str) -> Vec<Function> {
        self.functions.iter().filter(|function| function.head.name == name).cloned().collect()
    }
}

impl Analysis<'_> {
    /// The module that this token names, if it is a text after `import`.
    pub(super) fn import(&self, at: usize) -> Option<Result<Rc<Module>, String>> {
        let outline = &self.outline;
        let is_whole = outline.word(at + 1) == "as" || outline.end(at) == at + 1;
        let name =
            outline.literal(at).filter(|_| outline.word_before(at) == "import" && is_whole)?;
        let read = || {
            let beside = |file: &str| self.input.folder.join(file);
            let input = find_import(name, beside, self.known.scripts.as_deref())
                .map_err(|problem| format!("{}\n{}", problem.message, problem.hints.join("\n")))?;
            Ok(Rc::new(Module::new(input)))
        };
        Some(self.modules.borrow_mut().entry(at).or_insert_with(read).clone())
    }

    /// The module in `module::`, before this token.
    pub(super) fn module_before(&self, at: usize) -> Option<Rc<Module>> {
        let alias = at.checked_sub(2).filter(|alias| self.outline.word_before(*alias) != "::")?;
        let alias = self.outline.word(alias);
        if let Some(file) = self.scopes.imports.get(alias) {
            return self.import(*file)?.ok();
        }
        let functions = self.known.modules.get(alias)?.iter().map(Function::earlier).collect();
        Some(Rc::new(Module { input: None, functions }))
    }
}
