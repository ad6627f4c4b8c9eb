//! Finds and runs the scripts that `import` names.

use std::cell::RefCell;
use std::collections::{BTreeSet, HashMap};
use std::path::{Path, PathBuf};
use std::rc::Rc;

use rhai::{Engine, EvalAltResult, Module, ModuleResolver, Position, Scope};

use super::host::Host;
use super::limits::MAX_IMPORT_DEPTH;
use super::native::Failure;
use super::syntax::{Compiled, Surroundings, compile};
use super::{Input, examples, explain};
use crate::report::{Output, Problem};
use crate::thermo::WarningKind;

#[derive(Clone)]
pub struct Imports(Rc<Resolver>);

struct Resolver {
    host: Rc<Host>,
    /// The files being imported, outermost first.
    running: RefCell<Vec<String>>,
    /// By file. Kept for one input only, so that the next one sees an edit.
    loaded: RefCell<HashMap<String, Rc<Module>>>,
    /// What the input itself imported, by where it says so.
    direct: RefCell<HashMap<Position, Rc<Module>>>,
    /// All that were read or looked for.
    files: RefCell<BTreeSet<PathBuf>>,
}

impl Imports {
    pub fn new(host: &Rc<Host>) -> Self {
        let (running, loaded, direct, files) = Default::default();
        Self(Rc::new(Resolver { host: Rc::clone(host), running, loaded, direct, files }))
    }

    pub fn take_files(&self) -> Vec<PathBuf> {
        self.0.files.take().into_iter().collect()
    }

    pub fn forget(&self) {
        self.0.running.take();
        self.0.loaded.take();
        self.0.direct.take();
    }

    /// The modules that a tree which has just run imported at its top level, with their names.
    pub fn named(&self, tree: &rhai::AST) -> Vec<(String, Rc<Module>)> {
        let named = |statement: &rhai::Stmt| {
            let rhai::Stmt::Import(import, _) = statement else { return None };
            let module = self.0.direct.borrow().get(&import.0.start_position()).cloned()?;
            (!import.1.name.is_empty()).then(|| (import.1.name.to_string(), module))
        };
        tree.statements().iter().filter_map(named).collect()
    }
}

/// The script of this name: `beside` the importer, in the user's folder, or built in.
pub fn find_import(
    name: &str,
    beside: impl FnOnce(&str) -> PathBuf,
    users: Option<&Path>,
) -> Result<Input, Problem> {
    let file = if name.ends_with(".rhai") { name.to_owned() } else { format!("{name}.rhai") };
    let beside = beside(&file);
    let users = users.map(|folder| folder.join(&file));
    if let Some(path) = [Some(&beside), users.as_ref()].into_iter().flatten().find(|p| p.is_file())
    {
        return Input::read(path);
    }
    examples::find(name).map(Input::example).ok_or_else(|| {
        let users = users.map(|path| format!(", {}", path.display())).unwrap_or_default();
        Problem::new(&format!(
            "cannot import '{name}': file not found\n\
                 looked for {}{users} and among the built-in scripts",
            beside.display()
        ))
    })
}

impl Resolver {
    fn load(&self, engine: &Engine, input: &Input) -> Result<Rc<Module>, Box<EvalAltResult>> {
        let file = input.file.clone().unwrap_or_default();
        let file = Path::new(&file).canonicalize().map_or(file, |path| path.display().to_string());
        if let Some(module) = self.loaded.borrow().get(&file) {
            return Ok(Rc::clone(module));
        } else if self.running.borrow().contains(&file) {
            let advice = "move what the files share into a third one";
            return Err(Failure::new(format!("circular import of {file}\n{advice}")).0);
        } else if self.running.borrow().len() >= MAX_IMPORT_DEPTH {
            let text = format!("imports are nested too deeply: the limit is {MAX_IMPORT_DEPTH}");
            return Err(Failure::new(text).0);
        }
        self.running.borrow_mut().push(file.clone());
        let module = self.run(engine, input);
        self.running.borrow_mut().pop();
        let module = Rc::new(module.map_err(explain::carry)?);
        self.loaded.borrow_mut().insert(file, Rc::clone(&module));
        Ok(module)
    }

    fn run(&self, engine: &Engine, input: &Input) -> Result<Module, Problem> {
        let mut parts = compile(engine, input, Surroundings::default())?;
        let Some(Compiled { tree, source, warnings }) = parts.pop() else {
            return Ok(Module::new());
        };
        for warning in warnings {
            self.host.emit(Output::Warning(WarningKind::Ambiguous, warning));
        }
        self.host.state.borrow_mut().remember(&tree, &source, true);
        Module::eval_ast_as_new(Scope::new(), &tree, engine).map_err(|error| {
            let known = explain::Defined { scope: &Scope::new(), functions: &tree };
            explain::problem(*error, &source, &self.host.state.borrow(), &known)
        })
    }
}

impl ModuleResolver for Imports {
    fn resolve(
        &self,
        engine: &Engine,
        importer: Option<&str>,
        name: &str,
        position: Position,
    ) -> Result<Rc<Module>, Box<EvalAltResult>> {
        let beside = |file: &str| {
            let beside = self.0.host.resolve_path(file, importer);
            let users = self.0.host.setup.scripts.iter().map(|folder| folder.join(file));
            self.0.files.borrow_mut().extend(users.chain([beside.clone()]));
            beside
        };
        let input =
            find_import(name, beside, self.0.host.setup.scripts.as_deref()).map_err(explain::carry);
        let module = input.and_then(|input| self.0.load(engine, &input)).map_err(|mut error| {
            error.set_position(position);
            error
        })?;
        if self.0.running.borrow().is_empty() {
            self.0.direct.borrow_mut().insert(position, Rc::clone(&module));
        }
        Ok(module)
    }
}
