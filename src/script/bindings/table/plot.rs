//! Charts of tables.

use std::sync::Arc;

use super::columns::named;
use crate::report::{Axis, Chart, Column, Mark, Series, Table};
use crate::script::native::{Arg, Binder, Call, Result, fail};
use crate::thermo::WarningKind;
use crate::units::Unit;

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
        r#"plot(table("T", steps(300 K, 900 K, 50 K)).col("RT", |T| R * T), "T", ["RT"])"#,
        |call| {
            let (table, ys) = (call.arg("t").object::<Table>()?, call.arg("ys"));
            let names = if ys.kind() == "text" { vec![ys] } else { ys.items()? };
            let ys = names.iter().map(|name| numeric(&table, name)).collect::<Result<Vec<_>>>()?;
            of_columns(&table, numeric(&table, &call.arg("x"))?, &ys)
        },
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
