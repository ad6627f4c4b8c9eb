//! Charts of functions.

use std::sync::Arc;

use super::columns::first_unit;
use crate::report::{Axis, Chart, Mark, Series, inline_text};
use crate::script::bindings::arrays::{limits, value_in};
use crate::script::native::{Arg, Binder, Call, Callback, Result, fail};
use crate::thermo::WarningKind;
use crate::units::{Dimension, Unit};

/// The steps in which a function is sampled.
const STEPS: u32 = 200;
/// Limits this far apart in ratio are also sampled in equal ratios, for a log axis.
const WIDE_RATIO: f64 = 50.0;
/// As many as there are letters to tell them apart.
const MAX_CURVES: usize = 52;

pub fn bind(b: &mut Binder) {
    b.def(
        "plot(f: function, lo: quantity, hi: quantity) -> Chart",
        "A chart of a function between two limits.",
        "plot(|x| exp(-x^2), -3, 3)",
        |call| chart(call, vec![(String::new(), call.arg("f"))]),
    );
    b.def(
        "plot(fs: [function]|map, lo: quantity, hi: quantity) -> Chart",
        "A chart of several functions. The keys of a map name the curves.",
        "plot(#{sine: |x| sin(x), cosine: |x| cos(x)}, 0, 2 * pi)",
        |call| {
            let functions = call.arg("fs");
            if functions.kind() == "map" {
                return chart(call, functions.entries()?);
            }
            let numbered = (1..).zip(functions.items()?).map(|(n, f)| (format!("f{n}"), f));
            chart(call, numbered.collect())
        },
    );
}

/// Curves of one dimension share the first one's unit; else the legend gives each its own.
fn chart(call: &Call, functions: Vec<(String, Arg)>) -> Result<Arc<Chart>> {
    if !(1..=MAX_CURVES).contains(&functions.len()) {
        fail!("a chart takes 1 to {MAX_CURVES} functions, not {}", functions.len());
    }
    let callbacks = functions.iter().map(|(_, f)| call.callback_in(f, "f"));
    let callbacks = callbacks.collect::<Result<Vec<_>>>()?;
    let (x_unit, lo, hi) = limits(&call.arg("lo"), &call.arg("hi"))?;
    if lo == hi {
        fail!("the limits of the chart are equal\ngive two different ones");
    }
    let xs = samples(lo.min(hi), lo.max(hi));
    let mut curves = Vec::new();
    for ((name, _), f) in functions.into_iter().zip(&callbacks) {
        let ys = values(call, f, &name, &xs, &x_unit)?;
        curves.push((name, first_unit(ys.iter().flatten())?, ys));
    }
    let shared = first_unit(curves.iter().flat_map(|(.., ys)| ys.iter().flatten()))?;
    let are_alike = curves.iter().all(|(_, unit, _)| unit.dimension() == shared.dimension());
    let y_name = if curves[0].0.is_empty() { "f" } else { "" };
    let mut series = Vec::new();
    for (name, own, ys) in curves {
        let unit = if are_alike { &shared } else { &own };
        let point =
            |(x, y): (&f64, Option<Arg>)| y.map(|y| Ok((*x, value_in(unit, &y)?))).transpose();
        let points = xs.iter().zip(ys).map(point).collect::<Result<_>>()?;
        let is_plain = are_alike || own == Unit::ONE;
        let name = if is_plain { name } else { format!("{name} [{}]", own.label()) };
        series.push(Series { name, mark: Mark::Line, points });
    }
    let y = axis(if are_alike { shared } else { Unit::ONE }, y_name);
    Ok(Arc::new(Chart { title: None, x: axis(x_unit, "x"), y, series }))
}

/// Where the function refuses, the curve has a gap.
fn values(
    call: &Call,
    f: &Callback,
    name: &str,
    xs: &[f64],
    unit: &Unit,
) -> Result<Vec<Option<Arg<'static>>>> {
    let mut ys = Vec::new();
    let mut refusals = Vec::new();
    for (index, x) in xs.iter().enumerate() {
        call.step(index, xs.len())?;
        match f.call(unit.clone().of(*x)) {
            Err(failure) if failure.is_refusal() => {
                refusals.push((*x, failure));
                ys.push(None);
            }
            y => ys.push(Some(y?).filter(|y| y.kind() != "nothing")),
        }
    }
    let count = refusals.len();
    let curve = format!("the curve {name}");
    match (refusals.into_iter().next(), ys.iter().any(Option::is_some)) {
        (Some((_, failure)), false) => return Err(failure),
        (None, false) => fail!("the function gives no value to draw\nend it without a semicolon"),
        (Some((x, failure)), true) => call.warn(WarningKind::OutOfRange, &curve, || {
            let x = inline_text(&unit.clone().of(x).into(), call.digits());
            let cause = failure.cause();
            format!(
                "{} leaves out {count} of {} points; at {x}: {cause}",
                curve.trim_end(),
                xs.len()
            )
        }),
        (None, true) => {}
    }
    Ok(ys)
}

fn samples(lo: f64, hi: f64) -> Vec<f64> {
    let shares = (1..STEPS).map(|step| f64::from(step) / f64::from(STEPS));
    let mut xs: Vec<_> = shares.clone().map(|share| lo * (1.0 - share) + hi * share).collect();
    if lo > 0.0 && hi >= WIDE_RATIO * lo {
        xs.extend(shares.step_by(2).map(|share| lo.powf(1.0 - share) * hi.powf(share)));
    }
    xs.extend([lo, hi]);
    xs.sort_by(f64::total_cmp);
    xs
}

fn axis(unit: Unit, otherwise: &str) -> Axis {
    let name = match unit.dimension() {
        Dimension::TEMPERATURE => "T",
        Dimension::PRESSURE => "P",
        _ => otherwise,
    };
    Axis::new(name, unit)
}
