//! Identities that every model of a phase obeys. A new model is tested as soon as it has a name.

use gibbs::thermo::Context;
use gibbs::thermo::constants::{BAR, R};
use gibbs::thermo::mixture::{Mixture, MixtureModel, ParameterValue};
use gibbs::thermo::model::{Jet, SquareMatrix};
use gibbs::thermo::phase::{Branch, PhaseModel};

use super::{assert_close, components};

const T: f64 = 330.0;
const STEP: f64 = 1e-5;
/// The first of these that a model takes is used.
const CHOICES: [&[&str]; 3] = [
    &["methanol", "acetone", "chloroform", "toluene"],
    &["propane", "butane", "carbon dioxide", "hexane"],
    &["ethanol", "benzene"],
];

/// A plausible value of any parameter.
fn setting(key: &str, count: usize) -> Option<ParameterValue> {
    let matrix = |cell: fn(f64, f64) -> f64| {
        let row =
            |i| (0..count).map(|j| if i == j { 0.0 } else { cell(i as f64, j as f64) }).collect();
        ParameterValue::Matrix((0..count).map(row).collect())
    };
    Some(match key {
        "a" => matrix(|i, j| 0.2 * i - 0.1 * j),
        "b" => matrix(|i, j| 40.0 * j - 30.0 * i),
        "kij" | "alpha" => matrix(|i, j| 0.02 * (i + j)),
        "gamma" | "a12" => ParameterValue::Number(1.25),
        "a21" => ParameterValue::Number(0.6),
        _ => return None,
    })
}

/// Each model, with a composition and the states of a liquid and of a vapour.
fn every_phase() -> Vec<(Mixture, Vec<f64>, f64, Branch)> {
    let mut all = Vec::new();
    for model in MixtureModel::ALL {
        let build = |names: &[&str]| {
            let entry = |key: &&str| Some(((*key).to_owned(), setting(key, names.len())?));
            let given: Vec<_> = model.keys().iter().filter_map(entry).collect();
            Mixture::new(components(names), model, &given).ok()
        };
        let mixture = CHOICES.into_iter().find_map(build).unwrap_or_else(|| panic!("{model}"));
        let count = mixture.components().len();
        let x: Vec<f64> =
            (1..=count).map(|i| (2 * i) as f64 / (count * (count + 1)) as f64).collect();
        all.push((mixture.clone(), x.clone(), 60.0 * BAR, Branch::Liquid));
        all.push((mixture, x, 0.1 * BAR, Branch::Vapor));
    }
    all
}

fn model_of(mixture: &Mixture, x: &[f64]) -> PhaseModel {
    mixture.flash(T, BAR, x, &Context::default()).unwrap().phase_model().clone()
}

/// After adding `amount` of one component to a mole.
fn enriched(x: &[f64], component: usize, amount: f64) -> Vec<f64> {
    (0..x.len())
        .map(|i| (x[i] + if i == component { amount } else { 0.0 }) / (1.0 + amount))
        .collect()
}

/// Σ xᵢ d ln φᵢ = 0 in every direction, and the slopes are those of the coefficients.
#[test]
fn every_model_obeys_gibbs_duhem() {
    for (mixture, x, p, branch) in every_phase() {
        let model = model_of(&mixture, &x);
        let isotherm = model.at(T);
        let root = isotherm.evaluate(p, &x, branch, &mut x.clone()).unwrap();
        let mut slopes = SquareMatrix::zeros(x.len());
        isotherm.slopes(p, &x, &root, &mut slopes);
        for j in 0..x.len() {
            let [more, less] = [STEP, -STEP].map(|amount| {
                model.ln_coefficients(T, p, &enriched(&x, j, amount), branch).unwrap()
            });
            let slope = |i: usize| (more[i] - less[i]) / (2.0 * STEP);
            assert_close((0..x.len()).map(|i| x[i] * slope(i)).sum(), 0.0, 1e-7);
            (0..x.len()).for_each(|i| assert_close(slopes[(i, j)], slope(i), 1e-5));
        }
    }
}

/// h = −RT² ∂(G/RT)/∂T, cp = ∂h/∂T and v = ∂G/∂P.
#[test]
fn corrections_are_the_slopes_of_the_gibbs_energy() {
    for (mixture, x, p, branch) in every_phase() {
        let model = model_of(&mixture, &x);
        let at = |t: f64, p: f64| model.correction(t, p, &x, branch).unwrap();
        let gibbs =
            |t, p| at(t, p).ln_coefficients.iter().zip(&x).map(|(ln, x)| ln * x).sum::<f64>();
        let [hot, cold] = [T * (1.0 + STEP), T * (1.0 - STEP)];
        let here = at(T, p);
        assert_close(here.h / (R * T), -(gibbs(hot, p) - gibbs(cold, p)) / (2.0 * STEP), 1e-7);
        assert_close(here.cp / R, (at(hot, p).h - at(cold, p).h) / (R * (hot - cold)), 1e-6);
        let by_p = (gibbs(T, p * (1.0 + STEP)) - gibbs(T, p * (1.0 - STEP))) / (2.0 * STEP);
        assert_close(here.v * p / (R * T), by_p, 1e-7);
    }
}

/// ln φᵢ = ∂(nα)/∂nᵢ − ln Z, from the model's one function on dual numbers.
#[test]
fn fugacities_follow_from_the_helmholtz_energy() {
    for (mixture, x, p, branch) in every_phase() {
        let model = model_of(&mixture, &x);
        let Some(residual) = model.residual() else { continue };
        let found = model.correction(T, p, &x, branch).unwrap();
        for (j, ln_phi) in found.ln_coefficients.into_iter().enumerate() {
            let total = Jet::new(1.0, 1.0, 0.0);
            let moving: Vec<Jet> =
                (0..x.len()).map(|i| Jet::new(x[i], f64::from(i == j), 0.0) / total).collect();
            let rho = total * (p / (found.z * R * T));
            let energy = total * residual.helmholtz(Jet::from(T), rho, &moving);
            assert_close(ln_phi, energy.v1 - found.z.ln(), 1e-9);
        }
    }
}

/// dh = T ds along an isobar, from the liquid through the boiling range into the vapour. The
/// caloric values of an activity model have a real vapour and its equilibria do not, hence the gap.
#[test]
fn enthalpy_and_entropy_agree() {
    let cx = Context::default();
    for (mixture, x, ..) in every_phase().into_iter().step_by(2) {
        let is_exact = mixture.model().unwrap().is_equation_of_state();
        for t in [290.0, 345.0, 420.0] {
            let [hot, cold] = [t + 0.01, t - 0.01]
                .map(|t| mixture.flash(t, BAR, &x, &cx).unwrap().totals(&cx).unwrap());
            assert_close(
                (hot.h - cold.h) / (hot.s - cold.s),
                t,
                if is_exact { 1e-5 } else { 5e-3 },
            );
        }
    }
}
