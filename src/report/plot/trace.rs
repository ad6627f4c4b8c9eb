//! A cursor that walks along the curves of a chart.

use super::scale::coordinate;
use crate::report::{Axis, Chart, Layout, Line, Role, Value, inline_text};

/// Stays valid for any chart: what is out of range means the nearest point there is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Trace {
    series: usize,
    point: usize,
}

impl Trace {
    /// In the middle of the first series.
    pub fn start(chart: &Chart) -> Self {
        Self { series: 0, point: chart.series.first().map_or(0, |series| series.points.len() / 2) }
    }

    /// Moved along its series by `steps` points, towards greater x when positive.
    pub fn moved(self, chart: &Chart, steps: isize) -> Self {
        let Some((series, points, at)) = self.locate(chart) else { return self };
        let falls = points[0].1.0 > points[points.len() - 1].1.0;
        let steps = if falls { steps.saturating_neg() } else { steps };
        Self { series, point: points[at.saturating_add_signed(steps).min(points.len() - 1)].0 }
    }

    /// On the series `steps` further on, at the nearest x.
    pub fn switched(self, chart: &Chart, steps: isize) -> Self {
        let count = chart.series.len().max(1);
        let series = (self.series + steps.rem_euclid(count as isize) as usize) % count;
        let x = self.reading(chart).map_or(0.0, |(_, (x, _))| x);
        let distance = |(_, point): &Indexed| (point.0 - x).abs();
        let nearest = drawn(chart, series).min_by(|a, b| distance(a).total_cmp(&distance(b)));
        Self { series, point: nearest.map_or(self.point, |(index, _)| index) }
    }

    /// The series, its drawn points, and the cursor's place among them.
    fn locate(self, chart: &Chart) -> Option<(usize, Vec<Indexed>, usize)> {
        let series = self.series.min(chart.series.len().checked_sub(1)?);
        let points: Vec<_> = drawn(chart, series).collect();
        let at = points.partition_point(|(index, _)| *index < self.point);
        let at = at.min(points.len().checked_sub(1)?);
        Some((series, points, at))
    }

    /// The series and the point under the cursor.
    pub(super) fn reading(self, chart: &Chart) -> Option<Indexed> {
        self.locate(chart).map(|(series, points, at)| (series, points[at].1))
    }
}

type Indexed = (usize, (f64, f64));

fn drawn(chart: &Chart, series: usize) -> impl Iterator<Item = Indexed> {
    let points = chart.series.get(series).into_iter().flat_map(|series| &series.points);
    let shown = |(x, y): &(f64, f64)| {
        coordinate(*x, chart.x.log).and(coordinate(*y, chart.y.log)).is_some()
    };
    points.enumerate().filter_map(move |(index, point)| Some((index, point.filter(shown)?)))
}

/// Such as `T = 750 K  α = 0.507`.
pub(super) fn readout(chart: &Chart, (series, (x, y)): Indexed, layout: &Layout) -> Line {
    let amount = |axis: &Axis, value| {
        let text = inline_text(&Value::Quantity(axis.unit.clone().of(value)), layout.digits);
        layout.span(&format!(" = {text}  "), Role::Number)
    };
    let name = &chart.series[series].name;
    vec![
        layout.span(&chart.x.name, Role::Label),
        amount(&chart.x, x),
        layout.span(if name.is_empty() { &chart.y.name } else { name }, Role::Series(series as u8)),
        amount(&chart.y, y),
    ]
}
