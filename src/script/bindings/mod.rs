//! The functions that scripts call, one topic a module.
//!
//! A function is declared once, with its signature, a sentence and an example that runs alone:
//!
//! ```text
//! b.object::<Reaction>();    // after `impl Object for Reaction`
//! b.def(
//!     "Reaction.kx(T: temperature, P: pressure) -> number",
//!     "The equilibrium constant by mole fractions.",
//!     r#"reaction("N2O4 = 2 NO2").kx(300 K, 1 atm)"#,
//!     |call| {
//!         let (t, p) = (call.arg("T").temperature()?, call.arg("P").pressure()?);
//!         Ok(call.this::<Reaction>()?.kx(t, p, call.context())?)
//!     },
//! );
//! ```
//!
//! The forms are `name(…)`, `Type.method(…)`, `Type.property` and `Type[key: type]`. A `?` after a
//! parameter's name makes it optional. Declarations of one name with equally many parameters are
//! told apart by their types.
//!
//! Types: an object's name; a word of `catalogue/types.rs`, such as `number`, `text`, `pressure` or
//! `feed`; `[type]`; `"choice"`; `#{key: type, …}` for options; and `a|b`. Where a parameter takes
//! one number or quantity, the function maps over an array by itself.

mod arrays;
mod equilibrium;
mod fluid;
mod math;
mod mixture;
mod molecules;
mod output;
mod pair;
mod reaction;
mod solvers;
mod species;
mod table;
mod units;
mod water;

use super::native::Binder;

/// In the order of the manual.
pub fn bind_all(b: &mut Binder) {
    math::bind(b);
    units::bind(b);
    arrays::bind(b);
    solvers::bind(b);
    table::bind(b);
    species::bind(b);
    reaction::bind(b);
    equilibrium::bind(b);
    water::bind(b);
    molecules::bind(b);
    fluid::bind(b);
    pair::bind(b);
    mixture::bind(b);
    output::bind(b);
}
