//! Odd arguments and damaged texts never make the binary crash, hang or show a NaN.
//!
//! The tests run a small seeded sample. The long run, best given an optimised binary, is
//! `GIBBS=$PWD/target/release/gibbs cargo test --test suite fuzz -- --ignored --nocapture`.

mod functions;
mod parsers;
mod runner;
#[cfg(target_os = "linux")]
mod sessions;
