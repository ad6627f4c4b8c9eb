//! A chemical thermodynamics workbench for the terminal.
//!
//! The supported interface is the command line, the script functions and the file formats.
//! The items of this library are public only for the binary and the tests, and
//! may change in any release.
//!
//! The layers are listed from the top; each imports only from those below it.

pub mod cli;

mod tui;

#[doc(hidden)]
pub mod workbench;

mod lsp;

#[doc(hidden)]
pub mod assist;

#[doc(hidden)]
pub mod settings;

#[doc(hidden)]
pub mod script;

#[doc(hidden)]
pub mod report;

#[doc(hidden)]
pub mod thermo;

#[doc(hidden)]
pub mod numeric;

#[doc(hidden)]
pub mod units;

mod files;
