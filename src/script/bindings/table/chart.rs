//! The settings of a chart, measured points on top of it, and its file.

use std::sync::Arc;

use super::plot::{numeric, points};
use crate::report::{Axis, Chart, Column, Mark, Series, Table, inline_text, save_chart};
use crate::script::bindings::arrays::value_in;
use crate::script::native::{Binder, Call, Result, fail};
use crate::thermo::WarningKind;
use crate::units::Dimension;

const MAX_MARKS: usize = 20;

pub fn bind(b: &mut Binder) {
    b.def(
        "Chart.title(text: text) -> Chart",
        "The chart with a title.",
        r#"plot(|x| x^2, 0, 2).title("A parabola")"#,
        changed(|call, chart| {
            chart.title = Some(call.arg("text").text()?.into());
            Ok(())
        }),
    );
    b.def(
        "Chart.labels(x: text, y: text) -> Chart",
        "The chart with other names on its axes. Their units stay.",
        r#"plot(|T| R * T, 300 K, 900 K).labels("temperature", "RT")"#,
        changed(|call, chart| {
            (chart.x.name, chart.y.name) =
                (call.arg("x").text()?.into(), call.arg("y").text()?.into());
            Ok(())
        }),
    );
    b.def(
        "Chart.log_x() -> Chart",
        "The chart with a logarithmic x axis.",
        "plot(|x| x / (1 + x), 0.01, 100).log_x()",
        changed(|call, chart| {
            chart.x.log = true;
            check_logarithms(call, chart)
        }),
    );
    b.def(
        "Chart.log_y() -> Chart",
        "The chart with a logarithmic y axis.",
        "plot(|x| exp(x), 0, 20).log_y()",
        changed(|call, chart| {
            chart.y.log = true;
            check_logarithms(call, chart)
        }),
    );
    b.def(
        "Chart.y_range(lo: quantity, hi: quantity) -> Chart",
        "The chart with only the points whose y lies between two limits.",
        "plot(|x| 4 * (x^-12 - x^-6), 0.8, 3).y_range(-1, 2)",
        changed(y_range),
    );
    b.def(
        "Chart.mark(x: quantity|[quantity]) -> Chart",
        "The chart with a line at x, and each curve's value there.",
        "plot([|x| x, |x| x^2], 0, 2).mark(1.5)",
        changed(add_marks),
    );
    b.def(
        "Chart.points(t: Table, x: column, y: column) -> Chart",
        "The chart with two columns of a table as points on top, converted to its units.",
        r#"plot(|x| x^2, 0, 3).points(table("x", [1, 2]).col("measured", [1.1, 3.9]), "x", "measured")"#,
        changed(add_points),
    );
    b.def(
        "Chart.save(path: path)",
        "Writes the chart as an SVG picture.",
        r#"plot(|x| x^2, 0, 2).save("example.svg")"#,
        |call| {
            let (chart, path) = (call.this::<Arc<Chart>>()?, call.path("path")?);
            if call.may_write() {
                save_chart(&chart, &path)?;
            }
            Ok(())
        },
    );
}

/// A method that returns a changed copy of its chart.
fn changed(change: fn(&Call, &mut Chart) -> Result<()>) -> impl Fn(&Call) -> Result<Arc<Chart>> {
    move |call| {
        let mut chart = call.this::<Arc<Chart>>()?;
        change(call, Arc::make_mut(&mut chart))?;
        Ok(chart)
    }
}

/// Zeros, as of a species that is absent, drop off a log axis without a word.
fn check_logarithms(call: &Call, chart: &Chart) -> Result<()> {
    let least = |&(x, y): &(f64, f64)| {
        f64::min(if chart.x.log { x } else { 1.0 }, if chart.y.log { y } else { 1.0 })
    };
    let values =
        || chart.series.iter().flat_map(|series| series.points.iter().flatten()).map(least);
    let negative = values().filter(|value| *value < 0.0).count();
    if !values().any(|value| value > 0.0) {
        fail!(
            "a logarithmic axis needs positive values, and there are none\nplot abs of the values"
        );
    } else if negative > 0 {
        call.warn(WarningKind::OutOfRange, "logarithmic axis", || {
            format!("a logarithmic axis cannot show negative values; points left out: {negative}")
        });
    }
    Ok(())
}

fn y_range(call: &Call, chart: &mut Chart) -> Result<()> {
    let (lo, hi) =
        (value_in(&chart.y.unit, &call.arg("lo"))?, value_in(&chart.y.unit, &call.arg("hi"))?);
    let mut is_any_left = false;
    for point in chart.series.iter_mut().flat_map(|series| &mut series.points) {
        *point = point.filter(|(_, y)| (lo.min(hi)..=hi.max(lo)).contains(y));
        is_any_left |= point.is_some();
    }
    if !is_any_left {
        fail!("no point of the chart lies between these limits\nwiden them");
    }
    Ok(())
}

fn add_marks(call: &Call, chart: &mut Chart) -> Result<()> {
    let given = call.arg("x");
    let points = chart.series.iter().flat_map(|series| series.points.iter().flatten());
    let widen = |(lo, hi): (f64, f64), (x, _): &(f64, f64)| (lo.min(*x), hi.max(*x));
    let (lo, hi) = points.fold((f64::INFINITY, f64::NEG_INFINITY), widen);
    // A limit that is given again in another unit may differ in its last digits.
    let slack = 1e-12 * lo.abs().max(hi.abs());
    for mark in if given.kind() == "array" { given.items()? } else { vec![given] } {
        let x = value_in(&chart.x.unit, &mark)?;
        if chart.x.marks.len() == MAX_MARKS {
            fail!("too many marks: the limit is {MAX_MARKS}");
        } else if lo > hi {
            fail!("the chart has no points to mark");
        } else if !(lo - slack..=hi + slack).contains(&x) {
            let [x, lo, hi] =
                [x, lo, hi].map(|x| inline_text(&chart.x.unit.clone().of(x).into(), 6));
            fail!("{x} is outside the chart, which runs from {lo} to {hi}\nwiden the chart");
        }
        chart.x.marks.push(x.clamp(lo, hi));
    }
    Ok(())
}

fn add_points(call: &Call, chart: &mut Chart) -> Result<()> {
    let table = call.arg("t").object::<Table>()?;
    let (x, y) = (numeric(&table, &call.arg("x"))?, numeric(&table, &call.arg("y"))?);
    check_fit(x, &chart.x, "x")?;
    check_fit(y, &chart.y, "y")?;
    // On a phase diagram the same y is drawn against the liquid's x and the vapour's.
    let is_usual_x = x.name == chart.x.name || y.name != chart.y.name;
    let name = if is_usual_x { y.name.clone() } else { format!("{}({})", y.name, x.name) };
    let points = points([x, y], [&chart.x.unit, &chart.y.unit]);
    chart.series.push(Series { name, mark: Mark::Points, points });
    if chart.x.log || chart.y.log { check_logarithms(call, chart) } else { Ok(()) }
}

/// Here too a bare number is kelvin.
fn check_fit(column: &Column, axis: &Axis, side: &str) -> Result<()> {
    let (has, wanted) = (column.unit.dimension(), axis.unit.dimension());
    let is_kelvin = [has, wanted].contains(&Dimension::NONE)
        && [has, wanted].contains(&Dimension::TEMPERATURE)
        && !axis.unit.is_reading()
        && (has != Dimension::TEMPERATURE || axis.name.eq_ignore_ascii_case(&column.name));
    if has != wanted && !is_kelvin {
        let (name, has, wanted) = (&column.name, has.name(), wanted.name());
        fail!(
            "the column {name:?} holds {has}, but the {side} axis shows {wanted}\n\
             choose another column, or give it a unit with read_table's option units"
        );
    }
    Ok(())
}
