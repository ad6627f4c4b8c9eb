//! Every test that drives the library or the binary from outside, linked once.

mod layers;
