//! Roots, integrals, slopes, minima and fits of a script's functions.

mod curve;
mod fit;

use crate::numeric::{self, Residuals};
use crate::script::native::{Arg, Binder, Call, Callback, Failure, Result};
use crate::thermo::WarningKind;
use crate::units::Quantity;
use curve::Curve;

pub fn bind(b: &mut Binder) {
    b.topic("Solvers", "Roots, integrals, slopes, minima and fits. Each takes plain numbers or quantities and answers in kind.");
    b.def(
        "solve(f: function, lo: quantity, hi: quantity) -> quantity",
        "A root of f between two limits at which it differs in sign.",
        "solve(|x| x^2 - 2, 0, 2)",
        solve_between,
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
        "integrate(|T| R / T, 300 K, 600 K)",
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
        minimize,
    );
    fit::bind(b);
}

fn solve_between(call: &Call) -> Result<Quantity> {
    let (f, lo, hi) = Curve::between(call, "lo", "hi")?;
    let root = f.callback.quietly(|| {
        // With no value anywhere, the function's own error at a limit says why.
        let limits = numeric::limits_with_values(&mut |x| trial(f.at(x)), lo, hi)?;
        let (lo, hi) = limits.unwrap_or((lo, hi));
        f.check_sign_change(lo, hi)?;
        numeric::root_between(|x| f.at(x), lo, hi)
    });
    f.answer(root?)
}

fn minimize(call: &Call) -> Result<Quantity> {
    let (f, lo, hi) = Curve::between(call, "lo", "hi")?;
    let mut domain: Option<(f64, f64)> = None;
    let value = |x: f64| -> Result<f64> {
        let Some(y) = trial(f.at(x))? else { return Ok(f64::INFINITY) };
        domain = Some(domain.map_or((x, x), |(least, most)| (least.min(x), most.max(x))));
        Ok(y)
    };
    let found = f.callback.quietly(|| numeric::minimize(value, lo, hi));
    // With no value anywhere, the function's own error says why.
    let Some((least, most)) = domain else { return f.answer(lo.midpoint(hi)) };
    let x = found?;
    if x == least || x == most {
        let message = match x == lo || x == hi {
            true => "minimize ended on a limit; the function may fall further beyond it",
            false => {
                "minimize ended next to where the function has no value; it may fall without end"
            }
        };
        call.warn(WarningKind::OutOfRange, "minimize", || message.to_owned());
    }
    f.answer(x)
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

/// Runs a method on residuals, which are evaluated once more at the answer for their warnings.
fn on_vector<T>(
    f: &Callback,
    guesses: &[Quantity],
    residuals: impl Fn(&[f64]) -> Result<Vec<f64>>,
    method: impl FnOnce(&mut Residuals<Failure>, &[f64]) -> Result<(Vec<f64>, T)>,
) -> Result<(Vec<Quantity>, T)> {
    let start: Vec<_> = guesses.iter().map(Quantity::si).collect();
    let (answer, rest) = f.quietly(|| {
        let outcome = method(&mut |x| trial(residuals(x)), &start);
        // A mistake in the function is a better reason than the method's failure.
        outcome.or_else(|failure| residuals(&start).and(Err(failure)))
    })?;
    residuals(&answer)?;
    Ok((like(guesses, &answer), rest))
}

fn solve_system(call: &Call) -> Result<Vec<Quantity>> {
    let f = call.callback("f")?;
    let guesses = call.arg("guesses").each(Arg::quantity)?;
    let residuals = |x: &[f64]| f.call(like(&guesses, x))?.each(|y| Ok(y.quantity()?.si()));
    let found = on_vector(&f, &guesses, residuals, |f, start| {
        Ok((numeric::solve_from_afar(f, start)?, ()))
    });
    Ok(found?.0)
}
