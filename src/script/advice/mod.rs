//! The words for mistakes that show both when a script runs and in an editor.
//!
//! Each text's first line is the cause, and the others are hints.

mod arguments;
mod members;
mod names;
mod types;

pub use arguments::{PRESSURE_UNITS, choose, near_line, needs_unit, unknown_option};
pub use members::missing_property;
pub(super) use names::unfit_call;
pub use names::{Mention, unknown_call, unknown_module, unknown_variable, wrong_count};
pub(super) use types::{a_type, type_word};
