//! Phase diagrams, as tables that know their chart.

use std::sync::Arc;

use super::phases::{at_pressure, at_temperature, condition};
use super::{composition, this};
use crate::report::{Axis, Chart, Column, Mark, Series, Table, inline_text};
use crate::script::bindings::table::points;
use crate::script::native::{Binder, Call, Result};
use crate::thermo::constants::BAR;
use crate::thermo::flash::{Condition, Edge, EnvelopePoint, Split};
use crate::units::Unit;

const USUAL_POINTS: usize = 101;
const MAX_POINTS: usize = 100_001;

pub fn bind(b: &mut Binder) {
    b.def(
        "Mixture.pxy(T: temperature, points?: integer) -> Table",
        "x1, y1 and P at 101 liquid compositions; plot draws the bubble and dew lines.",
        r#"plot(mixture(["acetone", "chloroform"], "unifac").pxy(35 °C))"#,
        |call| diagram(call, at_temperature(call)?, "T", bubble_and_dew),
    );
    b.def(
        "Mixture.txy(P: pressure, points?: integer) -> Table",
        "x1, y1 and T at 101 liquid compositions; plot draws the bubble and dew lines.",
        r#"plot(mixture(["ethanol", "water"], "unifac").txy(1 atm))"#,
        |call| diagram(call, at_pressure(call)?, "P", bubble_and_dew),
    );
    b.def(
        "Mixture.xy(at: temperature|pressure, points?: integer) -> Table",
        "The table of pxy or txy, which plot draws as y1 against x1 with the diagonal.",
        r#"plot(mixture(["ethanol", "water"], "unifac").xy(1 atm))"#,
        |call| diagram(call, condition(&call.arg("at"))?, "at", vapor_against_liquid),
    );
    b.def(
        "Mixture.envelope(z: number|[number]) -> Table",
        "T, P and the kind of each point where the feed z starts to condense or boil, through its critical point; plot draws it.",
        r#"plot(mixture(["methane", "ethane", "butane"], "pr").envelope([0.8, 0.15, 0.05]))"#,
        envelope,
    );
}

/// From the columns x1, y1 and T or P, and the first component's name.
type Drawing = fn(&[Column; 3], &str) -> Chart;

fn diagram(call: &Call, at: Condition, held: &'static str, draw: Drawing) -> Result<Table> {
    let mixture = this(call)?;
    let points = call.optional("points").map(|points| points.count(2..=MAX_POINTS)).transpose()?;
    let points = points.unwrap_or(USUAL_POINTS);
    let states = mixture.diagram(at, points, call.context())?;
    let splits = || states.iter().map(|state| &state.split);
    let column = |name, unit, si: fn(&Split) -> f64| Column::from_si(name, unit, splits().map(si));
    let varied = match at {
        Condition::Temperature(_) => column("P", Unit::BAR, |state| state.p),
        Condition::Pressure(_) => column("T", Unit::KELVIN, |state| state.t),
    };
    let columns = [
        column("x1", Unit::ONE, |s| s.feed()[0]),
        column("y1", Unit::ONE, |s| s.phases[0].x[0]),
        varied,
    ];
    let held = call.arg(held).quantity()?;
    let held = if held.is_plain() { Unit::KELVIN.of(held.si()) } else { held };
    let held = inline_text(&held.into(), call.digits());
    let title = Some(format!("{} at {held}, {} model", mixture.name(), states[0].model()));
    let mut chart = Chart { title: title.clone(), ..draw(&columns, &mixture.components()[0].name) };
    // Between two critical points the diagram has a gap, which no line may bridge.
    let x1: Vec<f64> = splits().map(|split| split.feed()[0]).collect();
    for gap in (1..x1.len()).rev().filter(|&i| (x1[i] - x1[i - 1]) * (points - 1) as f64 > 1.01) {
        for series in &mut chart.series {
            series.points.insert(gap.min(series.points.len()), None);
        }
    }
    Ok(Table { title, chart: Some(Arc::new(chart)), ..Table::new(columns.into()) })
}

fn bubble_and_dew([x1, y1, varied]: &[Column; 3], first: &str) -> Chart {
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

fn kind(point: &EnvelopePoint) -> &'static str {
    if point.is_stable { point.edge.map_or("critical", Edge::name) } else { "unstable" }
}

fn envelope(call: &Call) -> Result<Table> {
    let mixture = this(call)?;
    let (model, lines) = mixture.envelope(&composition(&call.arg("z"))?, call.context())?;
    let points = || lines.iter().flatten();
    let columns = vec![
        Column::from_si("T", Unit::KELVIN, points().map(|point| point.t)),
        Column::from_si("P", Unit::BAR, points().map(|point| point.p)),
        Column::texts("kind", points().map(kind)),
    ];
    let title = Some(format!("Envelope of {}, {model} model", mixture.name()));
    let kinds = ["dew", "bubble", "unstable", "critical"];
    let present = kinds.into_iter().filter(|name| points().any(|point| kind(point) == *name));
    let chart = Chart {
        title: title.clone(),
        x: Axis::new("T", Unit::KELVIN),
        y: Axis::new("P", Unit::BAR),
        series: present.map(|name| envelope_series(name, &lines)).collect(),
    };
    Ok(Table { title, chart: Some(Arc::new(chart)), ..Table::new(columns) })
}

/// The points of one kind. The dew and bubble lines both reach the critical point.
fn envelope_series(name: &str, lines: &[Vec<EnvelopePoint>]) -> Series {
    let mut points = Vec::new();
    for line in lines {
        for point in line {
            let is_drawn = kind(point) == name || kind(point) == "critical" && name != "unstable";
            points.push(is_drawn.then_some((point.t, point.p / BAR)));
        }
        points.push(None);
    }
    points.dedup_by(|a, b| a.is_none() && b.is_none());
    let mark = if name == "critical" { Mark::Points } else { Mark::Line };
    Series { name: name.into(), mark, points }
}
