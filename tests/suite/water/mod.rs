//! Solutes, solutions and titrations.

mod generator;
mod given;
mod judge;
mod random;
mod solutes;
mod solutions;
