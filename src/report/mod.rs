//! Tables, charts and values as data, and their written forms.
//!
//! The data carry meaning only, and can cross threads. Style is applied last.

mod chart;
mod flat;
mod grid;
mod json;
mod message;
mod number;
mod output;
mod plot;
mod read;
mod render;
mod save;
mod styled;
mod table;
mod text;
mod value;
mod xlsx;

pub use chart::{Axis, Chart, Mark, Series};
pub use flat::flat_table;
pub use grid::{Window, WrittenTable, table_view, written_table};
pub use json::to_json;
pub use number::format_number;
pub use output::{Output, Place, Problem};
pub use plot::{ChartView, Trace, chart_view, inline_svg};
pub use read::{Header, ReadOptions, read_table, split_heading};
pub use render::{inline_text, render, render_value};
pub use save::{save_chart, save_table, to_csv};
pub use styled::{Layout, Line, Role, Span, blank, clip, line_width, plain_text};
pub use table::{Cell, Column, Table};
pub use text::{markup_text, sanitize};
pub use value::{Record, Value};

#[cfg(test)]
mod tests;
