//! Roots, integrals, slopes, minima and fits of a script's functions.

use std::cell::RefCell;

use rhai::Dynamic;

use super::arrays::limits;
use crate::numeric;
use crate::report::{Record, Value, inline_text};
use crate::script::native::{Arg, Binder, Call, Callback, IntoScript, Object, Result, fail};
use crate::thermo::WarningKind;
use crate::units::{Quantity, Unit};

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
            Ok(f.y.interval().show(area).mul(&f.x_interval().show(1.0))?)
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
            Ok(f.y.interval().show(slope).div(&f.x_interval().show(1.0))?)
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
    bind_fit(b);
}

/// A point that the function refuses is outside its domain; any other error is passed on.
fn trial<T>(result: Result<T>) -> Result<Option<T>> {
    match result {
        Err(failure) if failure.is_refusal() => Ok(None),
        other => other.map(Some),
    }
}

/// The dimension of a function's results, which must not change from call to call.
#[derive(Default)]
struct Results(RefCell<Option<Quantity>>);

impl Results {
    fn si(&self, result: &Arg) -> Result<f64> {
        let (y, mut seen) = (result.quantity()?, self.0.borrow_mut());
        match &*seen {
            _ if y.is_plain() && y.si() == 0.0 => {}
            Some(first) if first.dimension() != y.dimension() => {
                fail!("the function gives {} and also {}", first.describe(), y.describe())
            }
            Some(_) => {}
            None => *seen = Some(y.clone()),
        }
        Ok(y.si())
    }

    fn interval(&self) -> Unit {
        self.0.borrow().as_ref().map_or(Unit::ONE, Quantity::absolute_unit)
    }
}

/// A script's function of one variable, from SI to SI.
struct Curve<'a> {
    callback: Callback<'a>,
    x: Unit,
    y: Results,
}

impl<'a> Curve<'a> {
    fn between(call: &'a Call, a: &'static str, b: &'static str) -> Result<(Self, f64, f64)> {
        let callback = call.callback("f")?;
        let (x, a, b) = limits(&call.arg(a), &call.arg(b))?;
        let (a, b) = (x.to_si(a), x.to_si(b));
        Ok((Self { callback, x, y: Results::default() }, a, b))
    }

    /// The function must work at this point, so that a mistake in it is not taken for a domain.
    fn around(call: &'a Call, point: &'static str) -> Result<(Self, f64)> {
        let (curve, x, _) = Self::between(call, point, point)?;
        curve.callback.quietly(|| curve.at(x))?;
        Ok((curve, x))
    }

    fn at(&self, x: f64) -> Result<f64> {
        self.y.si(&self.callback.call(self.x.clone().show(x))?)
    }

    /// Ahead of the solver's own check, whose message has no units.
    fn check_sign_change(&self, lo: f64, hi: f64) -> Result<()> {
        let (f_lo, f_hi) = (self.at(lo)?, self.at(hi)?);
        if f_lo != 0.0 && f_hi != 0.0 && f_lo.signum() == f_hi.signum() {
            let text = |unit: &Unit, si| inline_text(&unit.clone().show(si).into(), 5);
            let point = |x, y| format!("{} at {}", text(&self.y.interval(), y), text(&self.x, x));
            fail!(
                "no sign change: the function is {} and {}\n\
                 choose limits on both sides of a root; plot(f, lo, hi) shows where",
                point(lo, f_lo),
                point(hi, f_hi)
            );
        }
        Ok(())
    }

    fn x_interval(&self) -> Unit {
        self.x.clone().show(0.0).absolute_unit()
    }

    /// One more call, for the warnings that hold at the answer.
    fn answer(&self, x: f64) -> Result<Quantity> {
        self.at(x).map(|_| self.x.clone().show(x))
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

#[derive(Clone)]
struct Fit {
    parameters: Vec<Quantity>,
    errors: Option<Vec<Quantity>>,
    rms: Quantity,
    residuals: Vec<Quantity>,
}

impl Object for Fit {
    const NAME: &'static str = "Fit";

    fn value(&self) -> Value {
        let errors = self.errors.clone().map_or(Value::Nothing, Value::from);
        let record = Record::new(format!("least-squares fit to {} points", self.residuals.len()));
        record
            .field("parameters", self.parameters.clone())
            .field("errors", errors)
            .field("rms", self.rms.clone())
            .into()
    }
}

macro_rules! of_a_line {
    ($property:literal) => {
        concat!("fit(|x, p| p[0] + p[1] * x, [0, 1, 2], [1.0, 3.1, 4.9], [1, 1])", $property)
    };
}

fn bind_fit(b: &mut Binder) {
    b.object::<Fit>();
    b.def(
        "fit(f: function, xs: array, ys: [quantity], guesses: [quantity]) -> Fit",
        "Least squares for f(x, p), where p is the array of parameters.",
        of_a_line!(""),
        fit,
    );
    b.def(
        "Fit.parameters -> [quantity]",
        "The best parameters.",
        of_a_line!(".parameters"),
        |call| Ok(call.this::<Fit>()?.parameters),
    );
    b.def(
        "Fit.errors -> [quantity]",
        "The standard errors of the parameters, or () when the data do not give them.",
        of_a_line!(".errors"),
        |call| Ok(call.this::<Fit>()?.errors),
    );
    b.def(
        "Fit.rms -> quantity",
        "The root mean square of the residuals.",
        of_a_line!(".rms"),
        |call| Ok(call.this::<Fit>()?.rms),
    );
    b.def(
        "Fit.residuals -> [quantity]",
        "f(x, p) − y at each point.",
        of_a_line!(".residuals"),
        |call| Ok(call.this::<Fit>()?.residuals),
    );
}

fn fit(call: &Call) -> Result<Fit> {
    let (f, xs) = (call.callback("f")?, call.arg("xs").items()?);
    let (ys, guesses) =
        (call.arg("ys").each(Arg::quantity)?, call.arg("guesses").each(Arg::quantity)?);
    if xs.len() != ys.len() {
        fail!("xs has {} values and ys has {}\nfit needs one y for each x", xs.len(), ys.len());
    }
    let residuals = |p: &[f64]| {
        let p: Dynamic = like(&guesses, p).into_script()?;
        let residual = |(x, y): (&Arg, &Quantity)| {
            Ok(f.call_with(&mut [x.dynamic().clone(), p.clone()])?.quantity()?.sub(y)?.si())
        };
        xs.iter().zip(&ys).map(residual).collect()
    };
    let (parameters, found) = on_vector(&f, &guesses, residuals, |f, start| {
        numeric::least_squares(f, start).map(|found| (found.parameters.clone(), found))
    })?;
    if found.errors.is_none() && ys.len() > guesses.len() {
        let message = "the data do not fix every parameter of the fit; other values fit as well";
        call.warn(WarningKind::Data, "fit", || message.to_owned());
    }
    let interval = |(like, si): (&Quantity, &f64)| like.absolute_unit().show(*si);
    Ok(Fit {
        errors: found
            .errors
            .as_ref()
            .map(|errors| guesses.iter().zip(errors).map(interval).collect()),
        rms: ys.first().map_or(Unit::ONE, Quantity::absolute_unit).show(found.rms()),
        residuals: ys.iter().zip(&found.residuals).map(interval).collect(),
        parameters,
    })
}
