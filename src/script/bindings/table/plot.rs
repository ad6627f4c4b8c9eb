//! Charts from tables and from functions.

use std::sync::Arc;

use super::columns::{first_unit, named};
use crate::report::{Axis, Chart, Column, Mark, Series, Table, inline_text};
use crate::script::bindings::arrays::{limits, value_in};
use crate::script::native::{Arg, Binder, Call, Result, fail};
use crate::thermo::WarningKind;
use crate::units::{Dimension, Unit};

/// The steps in which a function is sampled.
const STEPS: u32 = 200;
/// Limits this far apart in ratio are also sampled in equal ratios, for a log axis.
const WIDE_RATIO: f64 = 50.0;

pub fn bind(b: &mut Binder) {
    b.def(
        "plot(t: Table) -> Chart",
        "A chart of the columns against the first.",
        r#"plot(table("x", steps(0, 6, 0.1)).col("sin", |x| sin(x)).col("cos", |x| cos(x)))"#,
        whole_table,
    );
    b.def(
        "plot(t: Table, x: column, ys: [column]|column) -> Chart",
        "A chart of the columns ys against the column x.",
        r#"plot(table("T", steps(300.K, 900.K, 50.K)).col("RT", |T| R * T), "T", ["RT"])"#,
        |call| {
            let (table, ys) = (call.arg("t").object::<Table>()?, call.arg("ys"));
            let names = if ys.kind() == "text" { vec![ys] } else { ys.items()? };
            let ys = names.iter().map(|name| numeric(&table, name)).collect::<Result<Vec<_>>>()?;
            of_columns(&table, numeric(&table, &call.arg("x"))?, &ys)
        },
    );
    b.def(
        "plot(f: function, lo: quantity, hi: quantity) -> Chart",
        "A chart of a function between two limits.",
        "plot(|x| exp(-x^2), -3, 3)",
        function,
    );
}

/// A column that has something to draw.
pub fn numeric<'a>(table: &'a Table, name: &Arg) -> Result<&'a Column> {
    let column = named(table, name)?;
    if !column.has_numbers() {
        fail!("the column {:?} has no numbers to draw", column.name);
    }
    Ok(column)
}

/// The rows of two columns, in these units. A row without both numbers is a gap.
pub fn points(columns: [&Column; 2], units: [&Unit; 2]) -> Vec<Option<(f64, f64)>> {
    let value = |side: usize, row: usize| match columns[side].unit == *units[side] {
        true => columns[side].cells.get(row)?.number(),
        false => columns[side].si(row).map(|si| units[side].value_of(si)),
    };
    (0..columns[0].cells.len()).map(|row| value(0, row).zip(value(1, row))).collect()
}

fn whole_table(call: &Call) -> Result<Arc<Chart>> {
    let table = call.arg("t").object::<Table>()?;
    if let Some(chart) = table.chart {
        return Ok(chart);
    }
    let columns: Vec<_> = table.columns.iter().filter(|column| column.has_numbers()).collect();
    let [x, first, ..] = columns[..] else {
        fail!("a chart needs two columns of numbers\nadd one, as in t.col(\"y\", |x| x^2)");
    };
    let is_alike = |column: &&Column| column.unit.dimension() == first.unit.dimension();
    let (ys, others): (Vec<_>, Vec<_>) = columns[1..].iter().copied().partition(is_alike);
    if let Some(other) = others.first() {
        let names = others.iter().map(|column| column.name.as_str()).collect::<Vec<_>>().join(", ");
        call.warn(WarningKind::Assumed, &format!("plot {names}"), || {
            format!(
                "the chart leaves out columns with other units: {names}\n\
                 choose the columns, as in plot(t, {:?}, [{:?}])",
                x.name, other.name
            )
        });
    }
    of_columns(&table, x, &ys)
}

/// Columns of one dimension share the first one's unit; else the legend gives each its own.
fn of_columns(table: &Table, x: &Column, ys: &[&Column]) -> Result<Arc<Chart>> {
    let Some(first) = ys.first() else {
        fail!("there is no column to draw\nname at least one, as in plot(t, \"x\", [\"y\"])");
    };
    let are_alike = ys.iter().all(|y| y.unit.dimension() == first.unit.dimension());
    let series = |y: &&Column| {
        let (name, unit) =
            if are_alike { (y.name.clone(), &first.unit) } else { (y.heading(), &y.unit) };
        let points = points([x, y], [&x.unit, unit]);
        // Without two neighbours to join, a line would hardly show.
        let is_joined = points.windows(2).any(|pair| pair.iter().all(Option::is_some));
        Series { name, mark: if is_joined { Mark::Line } else { Mark::Points }, points }
    };
    let name = if ys.len() == 1 { first.name.as_str() } else { "" };
    Ok(Arc::new(Chart {
        title: table.title.clone(),
        x: Axis::new(&x.name, x.unit.clone()),
        y: Axis::new(name, if are_alike { first.unit.clone() } else { Unit::ONE }),
        series: ys.iter().map(series).collect(),
    }))
}

fn function(call: &Call) -> Result<Arc<Chart>> {
    let f = call.callback("f")?;
    let (unit, lo, hi) = limits(&call.arg("lo"), &call.arg("hi"))?;
    if lo == hi {
        fail!("the limits of the chart are equal\ngive two different ones");
    }
    let xs = samples(lo.min(hi), lo.max(hi));
    let (mut ys, mut refusals) = (Vec::new(), Vec::new());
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
    match (refusals.into_iter().next(), ys.iter().any(Option::is_some)) {
        (Some((_, failure)), false) => return Err(failure),
        (None, false) => fail!("the function gives no value to draw\nend it without a semicolon"),
        (Some((x, failure)), true) => call.warn(WarningKind::OutOfRange, "plot", || {
            let x = inline_text(&unit.clone().of(x).into(), call.digits());
            let (total, cause) = (xs.len(), failure.cause());
            format!("the curve leaves out {count} of {total} points; at {x}: {cause}")
        }),
        (None, true) => {}
    }
    let y_unit = first_unit(ys.iter().flatten())?;
    let point = |(x, y): (f64, Option<Arg>)| y.map(|y| Ok((x, value_in(&y_unit, &y)?))).transpose();
    let points = xs.into_iter().zip(ys).map(point).collect::<Result<_>>()?;
    let series = vec![Series { name: String::new(), mark: Mark::Line, points }];
    let (x, y) = (axis(unit, "x"), axis(y_unit, "f"));
    Ok(Arc::new(Chart { title: None, x, y, series }))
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
