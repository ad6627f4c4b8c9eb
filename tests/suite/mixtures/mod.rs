//! Mixtures: their models, the flash, fits, and all of it as scripts use it.

mod activity;
mod blends;
mod fitting;
mod identities;
mod judge;
mod phases;
mod random;
mod tables;

use gibbs::thermo::mixture::{Component, Mixture, MixtureError, MixtureModel, ParameterValue};
use gibbs::thermo::{Context, WarningKind};

fn components(names: &[&str]) -> Vec<Component> {
    names.iter().map(|name| Component::find(name).unwrap()).collect()
}

fn try_mixture(
    names: &[&str],
    model: &str,
    given: &[(&str, f64)],
) -> Result<Mixture, MixtureError> {
    let setting = |&(name, value): &(&str, f64)| (name.to_owned(), ParameterValue::Number(value));
    let given: Vec<_> = given.iter().map(setting).collect();
    Mixture::new(components(names), MixtureModel::named(model).unwrap(), &given)
}

fn mixture(names: &[&str], model: &str, given: &[(&str, f64)]) -> Mixture {
    try_mixture(names, model, given).unwrap()
}

/// Relative to the larger of the wanted value and 1.
#[track_caller]
fn assert_close(got: f64, wanted: f64, tolerance: f64) {
    assert!((got - wanted).abs() <= tolerance * wanted.abs().max(1.0), "{got} is not {wanted}");
}

fn warnings(kind: WarningKind, cx: &Context) -> Vec<String> {
    cx.take_warnings().into_iter().filter(|w| w.kind == kind).map(|w| w.message).collect()
}
