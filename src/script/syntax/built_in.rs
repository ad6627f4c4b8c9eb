//! The functions that a call reaches before it reaches a variable of their name.

use crate::script::catalogue::catalogue;
use crate::script::standard_functions;

/// Whether a built-in function of this name, other than a method, takes so many arguments.
pub fn is_built_in(name: &str, count: usize) -> bool {
    let mut bound = catalogue().named(name).filter(|entry| entry.receiver.is_none());
    bound.any(|entry| entry.arity().contains(&count))
        || standard_functions().iter().any(|f| f.name == name && f.arity == count && !f.is_property)
}
