//! The real binary in a pseudo-terminal.

mod basics;
mod journal;
mod pty;
mod sheet;
mod what_if;
