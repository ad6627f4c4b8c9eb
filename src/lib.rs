//! A chemical thermodynamics workbench for the terminal.
//!
//! The supported interface is the command line, the script functions and the file formats.
//! The items of this library are public only for the binary, the tests and the benchmarks,
//! and may change in any release.
//!
//! The layers are listed from the top; each imports only from those below it.

pub mod cli;

mod tui;

mod lsp;

pub mod assist;

pub mod settings;

pub mod script;

pub mod report;

pub mod thermo;

pub mod numeric;

pub mod units;

mod files;
