//! What an editor can tell of a text without running it.
//!
//! It reads the syntax tree, which half-typed text has too. Offsets are bytes; a cursor may be
//! any number.

mod calls;
mod complete;
mod diagnose;
mod functions;
mod highlight;
mod hover;
mod modules;
mod signature;
mod values;

use std::collections::{BTreeMap, HashMap};
use std::path::PathBuf;

pub use complete::{Completion, CompletionKind, Completions, complete_path};
pub use diagnose::Diagnostic;
pub use hover::Doc;
pub use modules::Unsaved;
pub use signature::Form;

use crate::script::syntax::{NodeId, Surroundings, Syntax, Tree};
use crate::script::{Input, Session, UserFunction, Variable};
use crate::settings::Folders;
use crate::thermo::species::Library;
use functions::{Function, functions_of};
use values::Values;

/// What is defined before the text starts.
#[derive(Clone, Debug, Default)]
pub struct Known {
    pub variables: Vec<Variable>,
    pub functions: Vec<UserFunction>,
    /// The functions of each imported script, by its name after `as`.
    pub modules: BTreeMap<String, Vec<UserFunction>>,
    pub library: Library,
    /// The user's script folder.
    pub scripts: Option<PathBuf>,
    pub unsaved: Unsaved,
}

impl Known {
    pub fn of(session: &Session) -> Self {
        Self {
            variables: session.variables(),
            functions: session.functions(),
            modules: session.modules(),
            library: session.library(),
            scripts: session.script_folder(),
            unsaved: Unsaved::default(),
        }
    }

    /// For a script file, which starts with nothing defined.
    pub fn for_files() -> Self {
        Self { scripts: Folders::find().scripts(), ..Self::default() }
    }

    fn surroundings(&self) -> Surroundings {
        let variable = |held: &Variable| (held.name.clone(), held.kind == "function");
        Surroundings {
            variables: self.variables.iter().map(variable).collect(),
            functions: self.functions.iter().map(UserFunction::name_and_arity).collect(),
            library: self.library.clone(),
        }
    }
}

pub struct Analysis<'a> {
    input: &'a Input,
    known: &'a Known,
    tree: Tree<'a>,
    functions: HashMap<String, Vec<Function>>,
    /// Each `Import`, by its name after `as`.
    imports: HashMap<String, NodeId>,
    values: Values,
    modules: modules::Cache,
}

impl<'a> Analysis<'a> {
    pub fn new(input: &'a Input, known: &'a Known) -> Self {
        let tree = Tree::new(input, &known.surroundings());
        let named = tree.all(Syntax::Import).filter(|import| import.child(1).is(Syntax::Alias));
        let mut analysis = Self {
            input,
            known,
            functions: functions_of(&tree),
            imports: named.map(|import| (import.child(1).text().to_owned(), import.id)).collect(),
            values: Values::new(&tree),
            modules: modules::Cache::default(),
            tree,
        };
        analysis.infer_values();
        analysis
    }

    /// The nearest place in the text where a cursor can be.
    fn place(&self, cursor: usize) -> usize {
        self.input.text.floor_char_boundary(cursor)
    }
}

/// Builds the tables that the first key would otherwise wait for.
pub fn warm_up() {
    let known = Known::default();
    for text in ["s", r#"species("C"#, r#"species("Na+(a"#, r#"print(species("C")); fluid("CO2")"#]
    {
        let input = Input::typed(text);
        let analysis = Analysis::new(&input, &known);
        analysis.diagnostics(None);
        analysis.complete(text.len());
    }
}
