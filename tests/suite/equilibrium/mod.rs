//! General equilibrium: published examples, the known hard cases, and random problems.

mod generator;
mod hard_cases;
mod judge;
mod random;
mod rp1311;
mod scripts;

use gibbs::thermo::species::{Library, Species};

fn species(names: &str) -> Vec<Species> {
    names.split(' ').map(|name| Library::default().find(name).unwrap().species).collect()
}

#[track_caller]
fn assert_close(got: f64, wanted: f64, rtol: f64) {
    assert!((got - wanted).abs() <= rtol * wanted.abs(), "got {got:e}, wanted {wanted:e}");
}
