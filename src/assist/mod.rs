//! What an editor can tell of a text without running it.
//!
//! The work is done on tokens rather than on a syntax tree, because text that is being typed
//! seldom parses. Offsets are bytes; a cursor may be any number.

mod calls;
mod complete;
mod diagnose;
mod highlight;
mod hover;
mod modules;
mod outline;
mod scopes;
mod signature;
mod values;

use std::collections::BTreeMap;
use std::path::PathBuf;

pub use complete::{Completion, CompletionKind, Completions, complete_path};
pub use diagnose::Diagnostic;
pub use hover::Doc;
pub use signature::Form;

use crate::script::{Input, Session, UserFunction, Variable};
use crate::settings::Folders;
use crate::thermo::species::Library;
use outline::Outline;
use scopes::Scopes;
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
}

impl Known {
    pub fn of(session: &Session) -> Self {
        Self {
            variables: session.variables(),
            functions: session.functions(),
            modules: session.modules(),
            library: session.library(),
            scripts: session.script_folder(),
        }
    }

    /// For a script file, which starts with nothing defined.
    pub fn for_files() -> Self {
        Self { scripts: Folders::find().scripts(), ..Self::default() }
    }

    fn variable(&self, name: &str) -> Option<&Variable> {
        self.variables.iter().find(|variable| variable.name == name)
    }
}

pub struct Analysis<'a> {
    input: &'a Input,
    known: &'a Known,
    outline: Outline<'a>,
    scopes: Scopes<'a>,
    values: Values<'a>,
    modules: modules::Cache,
}

impl<'a> Analysis<'a> {
    pub fn new(input: &'a Input, known: &'a Known) -> Self {
        let outline = Outline::new(input);
        let scopes = Scopes::new(&outline);
        let (values, modules) = Default::default();
        let mut analysis = Self { input, known, outline, scopes, values, modules };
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
    let (input, known) = (Input::typed(r#"print(species("C")); fluid("CO2")"#), Known::default());
    let analysis = Analysis::new(&input, &known);
    analysis.diagnostics(None);
    analysis.complete(r#"print(species("C"#.len());
}
