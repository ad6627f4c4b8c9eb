//! Tables, charts and values as data, and their written forms.
//!
//! The data carry meaning only, and can cross threads. Style is applied last.

mod chart;
mod output;
mod styled;
mod table;
mod value;

pub use chart::{Axis, Chart, Mark, Series};
pub use output::{Output, Place, Problem};
pub use styled::{Layout, Line, Role, Span};
pub use table::{Cell, Column, Table};
pub use value::{Record, Value};
