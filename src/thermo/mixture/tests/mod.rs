mod activity;
mod equilibrium;
mod fitting;

use super::*;
use crate::thermo::WarningKind;

fn try_mixture(names: &[&str], model: &str, given: &[(&str, f64)]) -> Result<Mixture> {
    let components = names.iter().map(|name| Component::find(name)).collect::<Result<_>>()?;
    let given: Vec<_> = given.iter().map(|&(name, value)| (name.to_owned(), value)).collect();
    Mixture::new(components, Model::named(model)?, &given)
}

fn mixture(names: &[&str], model: &str, given: &[(&str, f64)]) -> Mixture {
    try_mixture(names, model, given).unwrap()
}

/// One of every model, none of which splits at 330 K.
fn every_model() -> Vec<Mixture> {
    let (pair, four) = (["ethanol", "benzene"], ["methanol", "acetone", "chloroform", "toluene"]);
    vec![
        mixture(&four, "ideal", &[]),
        mixture(&four, "vdw", &[]),
        mixture(&four, "unifac", &[]),
        mixture(&four, "associated", &[("gamma", 1.25)]),
        mixture(&pair, "associated", &[("gamma", 1.27)]),
        mixture(&pair, "margules", &[("a12", 1.9), ("a21", 1.4)]),
        mixture(&pair, "van-laar", &[("a12", -2.5), ("a21", -1.1)]),
        mixture(&pair, "wilson", &[("l12", 0.12), ("l21", 0.5)]),
        mixture(&pair, "nrtl", &[("t12", 0.6), ("t21", 1.5), ("alpha", 0.45)]),
    ]
}

#[track_caller]
fn assert_close(got: f64, wanted: f64, tolerance: f64) {
    assert!((got - wanted).abs() <= tolerance * wanted.abs().max(1.0), "{got} is not {wanted}");
}

fn warnings(kind: WarningKind, cx: &Context) -> Vec<String> {
    cx.take_warnings().into_iter().filter(|w| w.kind == kind).map(|w| w.message).collect()
}
