//! Quantities with checked dimensions.
