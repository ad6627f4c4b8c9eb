//! Roots, integrals, slopes, minima and fits of a script's functions.

mod curve;
mod fit;

use crate::numeric;
use crate::script::native::{Arg, Binder, Call, Callback, Result};
use crate::thermo::WarningKind;
use crate::units::Quantity;
use curve::Curve;

pub fn bind(b: &mut Binder) {
    b.topic("Solvers", "Roots, integrals, slopes, minima and fits. Each takes plain numbers or quantities and answers in kind.");
    b.def(
        "solve(f: function, lo: quantity, hi: quantity) -> quantity",
        "A root of f between two limits at which it differs in sign.",
        "solve(|x| x^2 - 2, 0, 2)",
        |call| {
            let (f, lo, hi) = Curve::between(call, "lo", "hi")?;
            f.callback.quietly(|| f.check_sign_change(lo, hi))?;
            f.answer(f.callback.quietly(|| numeric::root_between(|x| f.at(x), lo, hi))?)
        },
    );
    b.def(
        "solve(f: function, guess: quantity) -> quantity",
        "The root of f nearest to a guess.",
        "solve(|x| exp(x) - 1e6, 1)",
        |call| {
            let (f, guess) = Curve::around(call, "guess")?;
            f.answer(f.callback.quietly(|| numeric::root_near(|x| trial(f.at(x)), guess))?)
        },
    );
    b.def(
        "solve(f: function, guesses: [quantity]) -> [quantity]",
        "A root of a system: f maps an array of unknowns to an array of as many residuals.",
        "solve(|v| [v[0]^2 + v[1]^2 - 25, v[0] - v[1] - 1], [5, 1])",
        solve_system,
    );
    b.def(
        "integrate(f: function, a: quantity, b: quantity) -> quantity",
        "The integral of f from a to b.",
        "integrate(|T| R / T, 300.K, 600.K)",
        |call| {
            let (f, a, b) = Curve::between(call, "a", "b")?;
            let area = numeric::integrate(|x| f.at(x), a, b)?;
            if a == b {
                f.at(a)?;
            }
            Ok(f.y_interval().show(area).mul(&f.x_interval().show(1.0))?)
        },
    );
    b.def(
        "derivative(f: function, x: quantity) -> quantity",
        "The slope of f at x.",
        "derivative(|x| x^3, 2)",
        |call| {
            let (f, x) = Curve::around(call, "x")?;
            let slope = f.callback.quietly(|| numeric::derivative(|x| trial(f.at(x)), x))?;
            f.at(x)?;
            Ok(f.y_interval().show(slope).div(&f.x_interval().show(1.0))?)
        },
    );
    b.def(
        "minimize(f: function, lo: quantity, hi: quantity) -> quantity",
        "The place between two limits where f is least. For a maximum, negate f.",
        "minimize(|x| (x - 1.5)^2, 0, 4)",
        |call| {
            let (f, lo, hi) = Curve::between(call, "lo", "hi")?;
            let x = f.callback.quietly(|| numeric::minimize(|x| f.at(x), lo, hi))?;
            if x == lo || x == hi {
                let message = "minimize ended on a limit; the function may fall further beyond it";
                call.warn(WarningKind::OutOfRange, "minimize", || message.to_owned());
            }
            f.answer(x)
        },
    );
    fit::bind(b);
}

/// A point that the function refuses is outside its domain; any other error is passed on.
fn trial<T>(result: Result<T>) -> Result<Option<T>> {
    match result {
        Err(failure) if failure.is_refusal() => Ok(None),
        other => other.map(Some),
    }
}

/// SI values in the units of the guesses.
fn like(guesses: &[Quantity], si: &[f64]) -> Vec<Quantity> {
    guesses.iter().zip(si).map(|(guess, si)| guess.unit().clone().show(*si)).collect()
}

/// Runs a method on residuals that are checked at the guess, and once more at the answer.
fn on_vector<T>(
    f: &Callback,
    guesses: &[Quantity],
    residuals: impl Fn(&[f64]) -> Result<Vec<f64>>,
    method: impl FnOnce(&dyn Fn(&[f64]) -> Result<Option<Vec<f64>>>, &[f64]) -> Result<(Vec<f64>, T)>,
) -> Result<(Vec<Quantity>, T)> {
    let start: Vec<_> = guesses.iter().map(Quantity::si).collect();
    let (answer, rest) = f.quietly(|| {
        residuals(&start)?;
        method(&|x| trial(residuals(x)), &start)
    })?;
    residuals(&answer)?;
    Ok((like(guesses, &answer), rest))
}

fn solve_system(call: &Call) -> Result<Vec<Quantity>> {
    let (f, guesses) = (call.callback("f")?, call.arg("guesses").each(Arg::quantity)?);
    let residuals = |x: &[f64]| f.call(like(&guesses, x))?.each(|y| Ok(y.quantity()?.si()));
    Ok(on_vector(&f, &guesses, residuals, |f, start| Ok((numeric::solve_system(f, start)?, ())))?.0)
}
