//! What a session holds, for the variables view and for completion.

use std::collections::{BTreeMap, HashMap};
use std::path::PathBuf;

use rhai::{Array, Dynamic, FnPtr, Map, Module};

use super::Session;
use crate::report::{Value, inline_text};
use crate::script::native::{kind_of, to_value};
use crate::script::syntax::Surroundings;
use crate::thermo::species::Library;

/// An array or a map with more items is summed up by their count.
const LISTED_ITEMS: usize = 8;
const SUMMARY_LENGTH: usize = 200;

#[derive(Clone, Debug, PartialEq)]
pub struct Variable {
    pub name: String,
    /// The type as signatures name it, such as `quantity` or `Reaction`.
    pub kind: &'static str,
    /// The type of an array's first item.
    pub item_kind: Option<&'static str>,
    /// A map's keys, a table's columns or a closure's parameters.
    pub keys: Vec<String>,
    /// The value on one line.
    pub summary: String,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct UserFunction {
    pub name: String,
    pub parameters: Vec<String>,
}

impl UserFunction {
    pub(in crate::script) fn all_of(module: &Module) -> Vec<Self> {
        let functions = module.iter_script_fn_info().map(|(_, _, name, _, function)| Self {
            name: name.to_owned(),
            parameters: function.params.iter().map(ToString::to_string).collect(),
        });
        let mut named: Vec<_> = functions.filter(|f| !f.name.starts_with("anon$")).collect();
        named.sort();
        named
    }

    pub fn name_and_arity(&self) -> (String, usize) {
        (self.name.clone(), self.parameters.len())
    }

    /// Such as `f(x, y)`.
    pub fn usage(&self) -> String {
        format!("{}({})", self.name, self.parameters.join(", "))
    }
}

impl Session {
    /// In the order of their names.
    pub fn variables(&self) -> Vec<Variable> {
        let mut visible = BTreeMap::new();
        for (name, _, value) in self.scope.iter_raw() {
            visible.entry(name).or_insert(value);
        }
        visible.into_iter().map(|(name, value)| self.variable(name, value)).collect()
    }

    fn variable(&self, name: &str, value: &Dynamic) -> Variable {
        let (items, map) = (value.read_lock::<Array>(), value.read_lock::<Map>());
        let count = items.as_ref().map(|items| items.len()).or(map.as_ref().map(|map| map.len()));
        let summary = match count.filter(|count| *count > LISTED_ITEMS) {
            Some(count) => format!("{count} items"),
            None => to_value(&value.flatten_clone())
                .map_or(String::new(), |v| inline_text(&v, self.host.digits.get())),
        };
        let keys = match (map, value.read_lock::<crate::report::Table>()) {
            (Some(map), _) => map.keys().map(ToString::to_string).collect(),
            (_, Some(table)) => table.columns.iter().map(|column| column.name.clone()).collect(),
            _ => self.parameters_of(value).unwrap_or_default(),
        };
        Variable {
            name: name.to_owned(),
            kind: kind_of(value),
            item_kind: items.and_then(|items| items.first().map(kind_of)),
            keys,
            summary: summary.chars().take(SUMMARY_LENGTH).collect(),
        }
    }

    /// The table that a variable holds.
    pub fn table(&self, name: &str) -> Option<crate::report::Table> {
        self.scope.get_value(name)
    }

    /// The number, quantity, text or truth value that a variable holds.
    pub fn single_value(&self, name: &str) -> Option<Value> {
        let is_single =
            |value: &&Dynamic| matches!(kind_of(value), "number" | "quantity" | "text" | "bool");
        to_value(&self.scope.get(name).filter(is_single)?.flatten_clone()).ok()
    }

    /// The functions defined with `fn`.
    pub fn functions(&self) -> Vec<UserFunction> {
        UserFunction::all_of(self.functions.shared_lib())
    }

    /// The functions of each imported script, by its name after `as`.
    pub fn modules(&self) -> BTreeMap<String, Vec<UserFunction>> {
        self.modules
            .iter()
            .map(|(name, module)| (name.clone(), UserFunction::all_of(module)))
            .collect()
    }

    /// Rhai lists the variables that a closure holds before its own parameters.
    fn parameters_of(&self, value: &Dynamic) -> Option<Vec<String>> {
        let closure = value.read_lock::<FnPtr>()?;
        let function = self.functions.iter_functions().find(|f| f.name == closure.fn_name())?;
        Some(function.params.iter().skip(closure.curry().len()).map(|p| p.to_string()).collect())
    }

    /// What decides how the next input is read.
    pub fn surroundings(&self) -> Surroundings {
        let mut variables = HashMap::new();
        for (name, _, value) in self.scope.iter_raw() {
            variables.entry(name.to_owned()).or_insert_with(|| value.is::<FnPtr>());
        }
        let functions = self.functions().iter().map(UserFunction::name_and_arity).collect();
        Surroundings { variables, functions, library: self.library() }
    }

    /// The species that names find.
    pub fn library(&self) -> Library {
        Library::clone(&self.host.state.borrow_mut().stored())
    }

    pub fn script_folder(&self) -> Option<PathBuf> {
        self.host.setup.scripts.clone()
    }
}
