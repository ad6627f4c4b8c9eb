//! General equilibrium: published examples, the known hard cases, and random problems.

mod cubic;
mod generator;
mod hard_cases;
mod judge;
mod minimizer;
mod options;
mod random;
mod rp1311;
mod scripts;
mod streams;

use gibbs::thermo::species::{Library, Species};

use crate::support::assert_close;

fn species(names: &str) -> Vec<Species> {
    names.split(' ').map(|name| Library::default().find(name).unwrap().species).collect()
}
