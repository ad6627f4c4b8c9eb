//! Every test that drives the library or the binary from outside, linked once.

mod added_data;
mod arrays;
mod assist;
mod catalogue;
mod chemical_text;
mod command_line;
mod documents;
mod equilibrium;
mod examples;
mod fluid_identities;
mod fluids;
mod fuzz;
mod identities;
mod language;
mod layers;
#[cfg(target_os = "linux")]
mod limits;
mod manual;
mod mixtures;
mod molecules;
mod random;
mod reactions;
mod rows;
#[cfg(unix)]
mod saving;
mod session;
mod settings;
mod solvers;
mod species_files;
mod species_messages;
mod substances;
mod support;
mod sweeps;
mod syntax;
mod tables;
#[cfg(unix)]
mod terminal;
mod units;
mod water;
mod workbooks;
