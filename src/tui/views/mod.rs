//! What each pane remembers, and what its keys do. `panes` draws them.

mod chart;
mod controls;
mod entry;
mod gutter;
mod lookup;
mod prose;
mod scroll;
mod table;
mod transcript;

pub use chart::ChartPane;
pub use controls::{Controls, implied_unit};
pub use entry::Inline;
pub use gutter::Gutter;
pub use lookup::Lookup;
pub use scroll::{Scroll, rows_in_view};
pub use table::TablePane;
pub use transcript::Transcript;
