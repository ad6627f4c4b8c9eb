//! Composition against temperature or pressure, as a table that plots well.

use std::sync::Arc;

use super::Request;
use super::totals::TotalUnits;
use crate::report::{Axis, Chart, Column, Mark, Series, Table};
use crate::script::native::{Arg, Call, Result, fail};
use crate::thermo::equilibrium::{Equilibrium, leading_species};
use crate::units::Unit;

/// A species gets a column if at some point it holds this share of one of its elements.
const LEAST_SHARE: f64 = 1e-3;
const MOST_SPECIES: usize = 10;
/// Curves end this far below the lowest peak, so that a logarithmic axis stays readable.
const DRAWN_DEPTH: f64 = 1e-4;

pub fn over_temperature(call: &Call) -> Result<Table> {
    let (ts, p) = (call.arg("Ts").each(Arg::temperature)?, call.arg("P").pressure()?);
    sweep(call, &call.arg("Ts"), "T", Unit::KELVIN, &ts, |t| (t, p))
}

pub fn over_pressure(call: &Call) -> Result<Table> {
    let (t, ps) = (call.arg("T").temperature()?, call.arg("Ps").each(Arg::pressure)?);
    sweep(call, &call.arg("Ps"), "P", Unit::BAR, &ps, |p| (t, p))
}

fn sweep(
    call: &Call,
    array: &Arg,
    name: &str,
    bare_unit: Unit,
    values: &[f64],
    feed_state: impl Fn(f64) -> (f64, f64),
) -> Result<Table> {
    let Some(first) = array.items()?.first().map(Arg::quantity).transpose()? else {
        fail!("{} is an empty array\nsteps(a, b, step) makes one", array.label());
    };
    let unit = if first.is_plain() { bare_unit } else { first.unit().clone() };
    let request = Request::read(call)?;
    let mut states = Vec::new();
    for (done, &value) in values.iter().enumerate() {
        call.step(done, values.len())?;
        let (t, p) = feed_state(value);
        states.push(request.solve(call, t, p)?);
    }
    let mut columns = vec![Column::from_si(name, unit, values.iter().copied())];
    if !request.options.hold.keeps_temperature() {
        columns.push(Column::from_si("final T", Unit::KELVIN, states.iter().map(|state| state.t)));
    }
    if request.options.hold.keeps_volume() {
        columns.push(Column::from_si("final P", Unit::BAR, states.iter().map(|state| state.p)));
    }
    let amounts = amount_columns(&states);
    let chart = Some(Arc::new(chart(&columns[0], &amounts)));
    Ok(Table { chart, ..Table::new([columns, amounts].concat()) })
}

fn amount_columns(states: &[Equilibrium]) -> Vec<Column> {
    let unit = TotalUnits::new(states[0].is_flow).amount;
    let leading = leading_species(states, LEAST_SHARE, MOST_SPECIES).into_iter();
    let columns = leading.map(|(species, amounts)| {
        let name = if species.is_gas() { species.name().into() } else { species.label() };
        Column::from_si(name, unit.clone(), amounts)
    });
    columns.collect()
}

fn chart(x: &Column, amounts: &[Column]) -> Chart {
    let numbers = |column: &Column| -> Vec<f64> {
        column.cells.iter().map(|cell| cell.number().unwrap_or_default()).collect()
    };
    let peaks = amounts.iter().map(|column| numbers(column).into_iter().fold(0.0, f64::max));
    let floor = DRAWN_DEPTH * peaks.fold(f64::INFINITY, f64::min);
    let series = |column: &Column| {
        let drawn = numbers(column).into_iter().map(|n| if n < floor { 0.0 } else { n });
        let points = numbers(x).into_iter().zip(drawn).map(Some).collect();
        Series { name: column.name.clone(), mark: Mark::Line, points }
    };
    Chart {
        title: None,
        x: Axis::new(&x.name, x.unit.clone()),
        y: Axis::new("n", amounts.first().map_or(Unit::MOLE, |column| column.unit.clone())),
        series: amounts.iter().map(series).collect(),
    }
}
