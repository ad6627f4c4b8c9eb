//! Roots, quadrature, slopes, minima and fits of plain functions.

mod interrupt;

pub use interrupt::{Interrupt, Interrupted};
