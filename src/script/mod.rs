//! The script language: the Rhai engine, the functions bound to it, and the session that runs it.

pub mod advice;
mod bindings;
pub mod catalogue;
mod constants;
mod engine;
pub mod examples;
mod explain;
mod guards;
mod heap;
mod host;
mod imports;
mod input;
pub mod limits;
mod native;
mod near;
mod operators;
mod param;
mod session;
pub mod syntax;

pub use constants::{CONSTANTS, Constant};
pub use engine::{StandardFunction, standard_functions};
pub use heap::before_memory_exit;
pub use host::{Progress, Setup};
pub use imports::find_import;
pub use input::Input;
pub use near::did_you_mean;
pub use param::Param;
pub use session::{Program, Session, Snapshot, UserFunction, Variable};
