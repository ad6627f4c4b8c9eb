//! Every test that drives the library or the binary from outside, linked once.

mod catalogue;
mod chemical_text;
mod equilibrium;
mod examples;
mod fluid_identities;
mod identities;
mod layers;
mod manual;
mod reactions;
mod support;
