//! Elementary functions.

use rhai::Dynamic;

use crate::script::native::{Arg, Binder, Call, IntoScript, Result, fail};
use crate::script::operators::{Arithmetic, compare};
use crate::units::{Quantity, Unit};

/// Signature, summary, example and function.
type Plain = (&'static str, &'static str, &'static str, fn(f64) -> f64);

const PLAIN: [Plain; 18] = [
    ("exp(x: number) -> number", "e to the power x.", "exp(1)", f64::exp),
    ("ln(x: number) -> number", "The natural logarithm.", "ln(10)", f64::ln),
    ("log10(x: number) -> number", "The logarithm to base 10.", "log10(1000)", f64::log10),
    ("sin(x: number) -> number", "The sine of an angle in radians.", "sin(pi / 6)", f64::sin),
    ("cos(x: number) -> number", "The cosine of an angle in radians.", "cos(pi)", f64::cos),
    ("tan(x: number) -> number", "The tangent of an angle in radians.", "tan(pi / 4)", f64::tan),
    ("asin(x: number) -> number", "The inverse sine, in radians.", "asin(1)", f64::asin),
    ("acos(x: number) -> number", "The inverse cosine, in radians.", "acos(0)", f64::acos),
    ("atan(x: number) -> number", "The inverse tangent, in radians.", "atan(1)", f64::atan),
    ("sinh(x: number) -> number", "The hyperbolic sine.", "sinh(1)", f64::sinh),
    ("cosh(x: number) -> number", "The hyperbolic cosine.", "cosh(1)", f64::cosh),
    ("tanh(x: number) -> number", "The hyperbolic tangent.", "tanh(1)", f64::tanh),
    ("asinh(x: number) -> number", "The inverse hyperbolic sine.", "asinh(1)", f64::asinh),
    ("acosh(x: number) -> number", "The inverse hyperbolic cosine.", "acosh(2)", f64::acosh),
    ("atanh(x: number) -> number", "The inverse hyperbolic tangent.", "atanh(0.5)", f64::atanh),
    ("to_radians(x: number) -> number", "Degrees as radians.", "to_radians(180)", f64::to_radians),
    ("to_degrees(x: number) -> number", "Radians as degrees.", "to_degrees(pi)", f64::to_degrees),
    (
        "erf(x: number) -> number",
        "The error function.",
        "erf(1)",
        errorfunctions::RealErrorFunctions::erf,
    ),
];

const ROUNDING: [Plain; 4] = [
    ("floor(x: quantity) -> quantity", "Rounds down, in the unit shown.", "floor(2.7)", f64::floor),
    ("ceil(x: quantity) -> quantity", "Rounds up, in the unit shown.", "ceil(2.1)", f64::ceil),
    ("ceiling(x: quantity) -> quantity", "Rhai's name for ceil.", "ceiling(2.1)", f64::ceil),
    (
        "round(x: quantity) -> quantity",
        "Rounds to a whole number of the unit shown.",
        "round(24.6 °C)",
        f64::round,
    ),
];

pub fn bind(b: &mut Binder) {
    b.topic(
        "Numbers",
        "Arithmetic and elementary functions. `1/2` is 0.5, `^` is the power, and `R`, `kB`, `NA` \
         and `pi` are defined everywhere. Division by zero is an error.",
    );
    for (signature, summary, example, function) in PLAIN {
        b.def(signature, summary, example, move |call| {
            let (name, x) =
                (signature.split('(').next().unwrap_or(""), dimensionless(&call.arg("x"))?);
            match function(x) {
                y if y.is_finite() || x.abs() > 1.0 && !y.is_nan() => Ok(y),
                _ if name.starts_with('l') => {
                    fail!("{name} is not defined for zero or a negative number, and got {x:?}")
                }
                _ => fail!("{x:?} is outside the domain of {name}: the result is not a number"),
            }
        });
    }
    b.def(
        "log(x: number, base?: number) -> number",
        "The logarithm to a base, which must be given.",
        "log(8, 2)",
        log,
    );
    b.def(
        "hypot(x: number, y: number) -> number",
        "The length √(x² + y²).",
        "hypot(3, 4)",
        |call| Ok(call.arg("x").number()?.hypot(call.arg("y").number()?)),
    );
    b.def(
        "atan(y: number, x: number) -> number",
        "The angle of the point (x, y).",
        "atan(1, -1)",
        |call| Ok(call.arg("y").number()?.atan2(call.arg("x").number()?)),
    );
    bind_for_quantities(b);
}

fn bind_for_quantities(b: &mut Binder) {
    b.def("sqrt(x: quantity) -> quantity", "The square root.", "sqrt(2)", |call| {
        match call.arg("x").quantity()? {
            x if x.si() < 0.0 => {
                fail!("the square root of a negative number, {:?}, is not a number", x.value())
            }
            x => Ok(x.pow(0.5)?.unit().clone().show(x.si().sqrt())),
        }
    });
    b.def("cbrt(x: quantity) -> quantity", "The cube root.", "cbrt(1 L)", |call| {
        let x = call.arg("x").quantity()?;
        Ok(x.pow(1.0 / 3.0)?.unit().clone().show(x.si().cbrt()))
    });
    b.def("abs(x: quantity) -> quantity", "The size without the sign.", "abs(-3 kJ)", |call| {
        let x = call.arg("x");
        let sign: i64 = if x.quantity()?.si() < 0.0 { -1 } else { return Ok(x.dynamic().clone()) };
        Arithmetic::Multiply.apply(x.dynamic(), &sign.into())
    });
    b.def("sign(x: quantity) -> integer", "-1, 0 or 1.", "sign(-3 kJ)", |call| {
        let x = call.arg("x").quantity()?.si();
        Ok(i64::from(x > 0.0) - i64::from(x < 0.0))
    });
    b.def(
        "min(a: quantity, b: quantity) -> quantity",
        "The smaller of two.",
        "min(1 atm, 1 bar)",
        |call| extreme(&[call.arg("a"), call.arg("b")], std::cmp::Ordering::Less),
    );
    b.def(
        "max(a: quantity, b: quantity) -> quantity",
        "The larger of two.",
        "max(1 atm, 1 bar)",
        |call| extreme(&[call.arg("a"), call.arg("b")], std::cmp::Ordering::Greater),
    );
    for (signature, summary, example, function) in ROUNDING {
        b.def(signature, summary, example, move |call| {
            let x = call.arg("x").quantity()?;
            whole_if_plain(x.unit().clone().of(function(x.value())))
        });
    }
    b.def(
        "round(x: quantity, decimals: integer) -> quantity",
        "Rounds to so many decimals of the unit shown.",
        "round(pi, 2)",
        |call| {
            let (x, decimals) = (call.arg("x").quantity()?, call.arg("decimals").integer()?);
            let scale = 10_f64.powi(decimals.clamp(-300, 300) as i32);
            let rounded = (x.value() * scale).round() / scale;
            Ok(x.unit().clone().of(if rounded.is_finite() { rounded } else { x.value() }))
        },
    );
}

fn dimensionless(x: &Arg) -> Result<f64> {
    let quantity = x.quantity()?;
    if !quantity.is_plain() {
        fail!(
            "{} must be a plain number, not {}\n\
             divide by a reference, as in P / 1 bar; in R * T, give T its unit: T.K",
            x.label(),
            quantity.describe()
        );
    }
    Ok(quantity.si())
}

fn log(call: &Call) -> Result<f64> {
    let Some(base) = call.optional("base") else {
        fail!("log is ambiguous\nwrite ln(x) for the natural logarithm, or log10(x) for base 10");
    };
    match (dimensionless(&call.arg("x"))?, base.number()?) {
        (x, base) if x > 0.0 && base > 0.0 && base != 1.0 => Ok(x.ln() / base.ln()),
        _ => fail!("log needs a positive number, and a positive base other than 1"),
    }
}

/// The first value that lies furthest to one side.
pub fn extreme(values: &[Arg], side: std::cmp::Ordering) -> Result<Dynamic> {
    let Some(mut best) = values.first() else {
        fail!("an empty array has no smallest or largest item")
    };
    for value in values {
        value.quantity()?;
        if compare(value.dynamic(), best.dynamic())? == side {
            best = value;
        }
    }
    Ok(best.dynamic().clone())
}

/// A whole plain number as an integer, so that it can index an array.
pub fn whole_if_plain(x: Quantity) -> Result<Dynamic> {
    match *x.unit() == Unit::ONE && x.si().fract() == 0.0 && x.si().abs() < 9e15 {
        true => (x.si() as i64).into_script(),
        false => x.into_script(),
    }
}
