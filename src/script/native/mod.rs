//! What a binding is written with: its declaration, its arguments and its result.

mod arg;
mod binder;
mod call;
mod callback;
mod convert;
mod dispatch;
mod failure;
mod options;
mod register;

pub use arg::Arg;
pub use binder::{Binder, Body, Object, ObjectType};
pub use call::Call;
pub use callback::Callback;
pub use convert::{IntoScript, describe, kind_of, quantity_of, to_value};
pub(crate) use failure::fail;
pub use failure::{Failure, Result, panic_message};
pub use options::Options;
pub use register::Unregistered;
