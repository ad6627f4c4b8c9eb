//! The values of the curves at a marked x.

use super::scale::coordinate;
use crate::report::styled::flow;
use crate::report::{Axis, Chart, Layout, Line, Mark, Role, Series, Value, inline_text};

/// A curve that turns back, as a phase envelope does, crosses a mark more than once.
const MAX_CROSSINGS: usize = 4;
const LEAST_DIGITS: usize = 2;

/// Where a curve crosses a mark.
pub(in crate::report) struct Crossing {
    pub series: usize,
    pub y: f64,
    /// How far the straight line between two points may be from the curve; `None` on a point.
    error: Option<f64>,
}

pub(in crate::report) fn crossings(chart: &Chart, x: f64) -> Vec<Crossing> {
    let lines = chart.series.iter().enumerate().filter(|(_, series)| series.mark == Mark::Line);
    let of_line = |(index, series)| crossings_of(chart, series, x, index);
    lines.flat_map(of_line).collect()
}

fn crossings_of(chart: &Chart, series: &Series, x: f64, index: usize) -> Vec<Crossing> {
    let placed = |at: usize| {
        let (x, y) = (*series.points.get(at)?)?;
        coordinate(x, chart.x.log).zip(coordinate(y, chart.y.log))
    };
    let value = |y: f64| if chart.y.log { 10f64.powf(y) } else { y };
    let Some(wanted) = coordinate(x, chart.x.log) else { return Vec::new() };
    let is_on = |point: (f64, f64)| (point.0 - wanted).abs() <= 1e-12 * wanted.abs();
    let crossing = |at: usize| {
        let here = placed(at)?;
        if is_on(here) {
            return Some(Crossing { series: index, y: value(here.1), error: None });
        }
        let next = placed(at + 1).filter(|next| (here.0 < wanted) != (next.0 < wanted))?;
        let slope = (next.1 - here.1) / (next.0 - here.0);
        let y = here.1 + slope * (wanted - here.0);
        // The quadratic term of Newton's formula, by each neighbouring point.
        let bend = |other: (f64, f64)| {
            let curvature = ((other.1 - here.1) / (other.0 - here.0) - slope) / (other.0 - next.0);
            (value(y + curvature * (wanted - here.0) * (wanted - next.0)) - value(y)).abs()
        };
        let neighbours = [at.checked_sub(1).and_then(placed), placed(at + 2)];
        let error = neighbours.into_iter().flatten().map(bend).fold(0.0, f64::max);
        (!is_on(next)).then(|| Crossing { series: index, y: value(y), error: Some(error) })
    };
    let mut found: Vec<_> = (0..series.points.len()).filter_map(crossing).collect();
    found.dedup_by(|a, b| a.y == b.y);
    found.truncate(MAX_CROSSINGS);
    found
}

/// Such as `at T = 750 K:`, then `α ≈ 0.507` for each crossing, with the digits that are sure.
pub(super) fn captions(chart: &Chart, x: f64, digits: usize) -> Vec<(Option<usize>, String)> {
    let amount = |axis: &Axis, value: f64, digits: usize| {
        inline_text(&Value::Quantity(axis.unit.clone().of(value)), digits)
    };
    let mut captions =
        vec![(None, format!("at {} = {}:", chart.x.name, amount(&chart.x, x, digits)))];
    for Crossing { series, y, error } in crossings(chart, x) {
        let own = &chart.series[series].name;
        let name = if own.is_empty() { &chart.y.name } else { own };
        let sure = error.map_or(digits, |error| (y.abs() / error).log10().round() as usize);
        let text = amount(&chart.y, y, sure.max(LEAST_DIGITS).min(digits));
        let sign = if error.is_some() { '≈' } else { '=' };
        captions.push((Some(series), format!("{name} {sign} {text}")));
    }
    captions
}

/// The values at each mark.
pub(super) fn mark_lines(chart: &Chart, layout: &Layout) -> Vec<Line> {
    let piece = |(series, text): (Option<usize>, String)| {
        vec![layout.span(&text, series.map_or(Role::Label, |index| Role::Series(index as u8)))]
    };
    let lines = |x: &f64| {
        let pieces = captions(chart, *x, layout.digits).into_iter().map(piece);
        flow(pieces.collect(), 2, 2, layout.width)
    };
    chart.x.marks.iter().flat_map(lines).collect()
}
