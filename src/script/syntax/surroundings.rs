//! What is defined before a text starts, as far as that decides how the text is read.

use std::collections::{HashMap, HashSet};

use crate::script::catalogue::catalogue;
use crate::script::standard_functions;
use crate::thermo::species::Library;

/// The default is that of a new session.
#[derive(Clone, Debug, Default)]
pub struct Surroundings {
    /// Each with whether it holds a function.
    pub variables: HashMap<String, bool>,
    /// Those made with `fn`.
    pub functions: HashSet<String>,
    pub library: Library,
}

/// Whether a built-in function of this name, other than a method, takes so many arguments.
pub fn is_built_in(name: &str, count: usize) -> bool {
    let mut bound = catalogue().named(name).filter(|entry| entry.receiver.is_none());
    bound.any(|entry| entry.arity().contains(&count))
        || standard_functions().iter().any(|f| f.name == name && f.arity == count && !f.is_property)
}
