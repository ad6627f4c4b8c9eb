//! Least squares for a script's function.

use rhai::Dynamic;

use super::{like, on_vector};
use crate::numeric;
use crate::report::{Record, Value};
use crate::script::native::{Arg, Binder, Call, IntoScript, Object, Result, fail};
use crate::thermo::WarningKind;
use crate::units::{Quantity, Unit};

/// With residuals above this share of the spread of the data, other starts are tried too.
const GOOD_FIT: f64 = 0.02;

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

pub fn bind(b: &mut Binder) {
    b.object::<Fit>();
    b.def(
        "fit(f: function, xs: array, ys: [quantity], guesses: [quantity]) -> Fit",
        "Least squares for f(x, p), where p is the array of parameters. Points with an empty cell are left out.",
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

/// The points that have both values.
fn points(call: &Call) -> Result<(Vec<Arg<'static>>, Vec<Quantity>)> {
    let xs = call.arg("xs").items()?;
    let ys = call.arg("ys").items()?;
    let count = xs.len();
    if count != ys.len() {
        fail!("xs has {count} values and ys has {}\nfit needs one y for each x", ys.len());
    }
    let is_whole = |(x, y): &(Arg, Arg)| !is_empty(x.dynamic()) && !is_empty(y.dynamic());
    let (xs, ys): (Vec<_>, Vec<_>) = xs.into_iter().zip(ys).filter(is_whole).unzip();
    if xs.len() < count {
        let message =
            || format!("fit leaves out {} of {count} points for an empty cell", count - xs.len());
        call.warn(WarningKind::Data, "points of a fit", message);
    }
    Ok((xs, ys.iter().map(Arg::quantity).collect::<Result<_>>()?))
}

/// An x may be an array of several variables.
fn is_empty(cell: &Dynamic) -> bool {
    cell.is_unit() || cell.as_array_ref().is_ok_and(|cells| cells.iter().any(Dynamic::is_unit))
}

/// The rms about the mean.
fn spread(ys: &[Quantity]) -> f64 {
    let count = ys.len() as f64;
    let mean = ys.iter().map(Quantity::si).sum::<f64>() / count;
    (ys.iter().map(|y| (y.si() - mean).powi(2)).sum::<f64>() / count).sqrt()
}

fn fit(call: &Call) -> Result<Fit> {
    let f = call.callback("f")?;
    let (xs, ys) = points(call)?;
    let guesses = call.arg("guesses").each(Arg::quantity)?;
    let residuals = |p: &[f64]| {
        let p: Dynamic = like(&guesses, p).into_script()?;
        let residual = |(x, y): (&Arg, &Quantity)| {
            Ok(f.call_with(&mut [x.dynamic().clone(), p.clone()])?.quantity()?.sub(y)?.si())
        };
        xs.iter().zip(&ys).map(residual).collect()
    };
    let (parameters, found) = on_vector(&f, &guesses, residuals, |f, start| {
        let found = numeric::fit_from_afar(f, start, ys.len(), GOOD_FIT * spread(&ys))?;
        Ok((found.parameters.clone(), found))
    })?;
    if found.errors.is_none() && ys.len() > guesses.len() {
        let message = "the fit does not fix every parameter; other values fit as well\n\
                       see whether two of them act as one, or start from guesses nearer to the answer";
        call.warn(WarningKind::Data, "fit", || message.to_owned());
    }
    let interval = |(like, si): (&Quantity, &f64)| like.absolute_unit().for_intervals().show(*si);
    Ok(Fit {
        errors: found
            .errors
            .as_ref()
            .map(|errors| guesses.iter().zip(errors).map(interval).collect()),
        rms: ys
            .first()
            .map_or(Unit::ONE, Quantity::absolute_unit)
            .for_intervals()
            .show(found.rms()),
        residuals: ys.iter().zip(&found.residuals).map(interval).collect(),
        parameters,
    })
}
