//! What is defined before a text starts, as far as that decides how the text is read.

use std::collections::HashMap;

use crate::thermo::species::Library;

/// The default is that of a new session.
#[derive(Clone, Debug, Default)]
pub struct Surroundings {
    /// Each with whether it holds a function.
    pub variables: HashMap<String, bool>,
    /// Those made with `fn`, each with its number of parameters.
    pub functions: Vec<(String, usize)>,
    pub library: Library,
}
