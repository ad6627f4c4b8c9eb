//! What a name means: one identity for each built-in substance, and the one resolver.
//!
//! A [`Substance`] is listed in some of four [`Compilation`]s. This room reads only their names;
//! `species`, `compound` and `fluid` each read their own figures from [`Substance::figures`].

mod common_names;
mod identity;
mod index;
mod isomers;
mod phase;
mod resolve;
mod spelling;
mod suggest;
mod tables;

pub use identity::{Need, Substance};
pub use isomers::isomers;
pub use phase::Phase;
pub use resolve::{Meaning, Miss, Reading, find};
pub use spelling::{did_you_mean, did_you_mean_line, one_of, respelled, spells_a_structure};
pub use suggest::{names, near_names, search};
pub use tables::Compilation;
