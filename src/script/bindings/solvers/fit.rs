//! Least squares for a script's function.

use rhai::Dynamic;

use super::{like, on_vector};
use crate::numeric;
use crate::report::{Record, Value};
use crate::script::native::{Arg, Binder, Call, IntoScript, Object, Result, fail};
use crate::thermo::WarningKind;
use crate::units::{Quantity, Unit};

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
