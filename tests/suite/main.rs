//! Every test that drives the library or the binary from outside, linked once.

mod chemical_text;
mod equilibrium;
mod fluid_identities;
mod identities;
mod layers;
mod reactions;
