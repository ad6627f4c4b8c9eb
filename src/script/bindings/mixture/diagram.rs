//! Phase diagrams of a binary, as tables that know their chart.

use std::sync::Arc;

use super::phases::{at_pressure, at_temperature, condition};
use super::this;
use crate::report::{Axis, Chart, Column, Mark, Series, Table, inline_text};
use crate::script::bindings::table::points;
use crate::script::native::{Binder, Call, Result};
use crate::thermo::mixture::{Condition, State};
use crate::units::Unit;

const USUAL_POINTS: usize = 101;
const MAX_POINTS: usize = 100_001;

pub fn bind(b: &mut Binder) {
    b.def(
        "Mixture.pxy(T: temperature, points?: integer) -> Table",
        "x1, y1 and P at 101 liquid compositions; plot draws the bubble and dew lines.",
        r#"plot(mixture(["acetone", "chloroform"], "unifac").pxy(35.C))"#,
        |call| diagram(call, at_temperature(call)?, "T", envelope),
    );
    b.def(
        "Mixture.txy(P: pressure, points?: integer) -> Table",
        "x1, y1 and T at 101 liquid compositions; plot draws the bubble and dew lines.",
        r#"plot(mixture(["ethanol", "water"], "unifac").txy(1.atm))"#,
        |call| diagram(call, at_pressure(call)?, "P", envelope),
    );
    b.def(
        "Mixture.xy(at: temperature|pressure, points?: integer) -> Table",
        "The table of pxy or txy, which plot draws as y1 against x1 with the diagonal.",
        r#"plot(mixture(["ethanol", "water"], "unifac").xy(1.atm))"#,
        |call| diagram(call, condition(&call.arg("at"))?, "at", vapor_against_liquid),
    );
}

/// From the columns x1, y1 and T or P, and the first component's name.
type Drawing = fn(&[Column; 3], &str) -> Chart;

fn diagram(call: &Call, at: Condition, held: &'static str, draw: Drawing) -> Result<Table> {
    let mixture = this(call)?;
    let points = call.optional("points").map(|points| points.count(2..=MAX_POINTS)).transpose()?;
    let states = mixture.diagram(at, points.unwrap_or(USUAL_POINTS), call.context())?;
    let column =
        |name, unit, si: fn(&State) -> f64| Column::from_si(name, unit, states.iter().map(si));
    let varied = match at {
        Condition::Temperature(_) => column("P", Unit::BAR, |state| state.p),
        Condition::Pressure(_) => column("T", Unit::KELVIN, |state| state.t),
    };
    let columns =
        [column("x1", Unit::ONE, |s| s.x[0]), column("y1", Unit::ONE, |s| s.y[0]), varied];
    let held = call.arg(held).quantity()?;
    let held = if held.is_plain() { Unit::KELVIN.of(held.si()) } else { held };
    let held = inline_text(&held.into(), call.digits());
    let title = Some(format!("{} at {held}, {} model", mixture.name(), mixture.model()));
    let chart = Chart { title: title.clone(), ..draw(&columns, &mixture.components()[0].name) };
    Ok(Table { title, chart: Some(Arc::new(chart)), ..Table::new(columns.into()) })
}

fn envelope([x1, y1, varied]: &[Column; 3], first: &str) -> Chart {
    Chart {
        title: None,
        x: Axis::new(format!("x1, y1 ({first})"), Unit::ONE),
        y: Axis::new(&varied.name, varied.unit.clone()),
        series: vec![line("bubble", x1, varied), line("dew", y1, varied)],
    }
}

fn vapor_against_liquid([x1, y1, _]: &[Column; 3], first: &str) -> Chart {
    Chart {
        title: None,
        x: Axis::new(format!("x1 ({first})"), Unit::ONE),
        y: Axis::new("y1", Unit::ONE),
        series: vec![line("equilibrium", x1, y1), line("y = x", x1, x1)],
    }
}

pub fn line(name: &str, x: &Column, y: &Column) -> Series {
    Series { name: name.into(), mark: Mark::Line, points: points([x, y], [&x.unit, &y.unit]) }
}
