//! An axis laid over a row of cells, with round ticks that fall on whole cells.

use crate::report::text::width;
use crate::report::{Axis, Chart, format_number};

/// Data that vary by less than this fraction are drawn as constant.
const FLAT: f64 = 1e-11;
/// Keeps sums and differences of coordinates finite.
const LARGEST: f64 = 1e300;
const SMALLEST_SPAN: f64 = 1e-300;
/// Enough digits for any tick, and few enough to hide rounding.
const TICK_DIGITS: usize = 14;
/// How far data may reach beyond the middle of an end cell, in cells.
const OVERHANG: f64 = 0.45;

/// An upright axis of so few cells seldom fits three ticks at steps of 1, 2 or 5.
const SHORT: std::ops::RangeInclusive<usize> = 3..=12;
const LESS_ROUND: &[f64] = &[2.5];
const LESS_ROUND_DECADES: &[f64] = &[2.5, 3.0, 4.0];
/// What such a step costs, and what only two ticks do, as shares of the axis left empty.
const UNROUND: f64 = 0.08;
const SPARSE: f64 = 0.5;

/// The space that an axis has.
#[derive(Clone, Copy)]
pub(super) struct Room {
    pub cells: usize,
    /// The distance between ticks that looks best, in cells.
    pub spacing: f64,
    /// Labels stand side by side, so that their widths count.
    pub sideways: bool,
}

pub(super) struct Scale {
    /// The coordinates, logarithms on a log axis, of the first cell's middle and of one cell.
    origin: f64,
    per_cell: f64,
    log: bool,
    /// Positions in cells, ascending, with their labels.
    pub ticks: Vec<(f64, String)>,
}

/// `None` for a value that the axis cannot show.
pub(super) fn coordinate(value: f64, log: bool) -> Option<f64> {
    let coordinate = if log { value.log10() } else { value };
    coordinate.is_finite().then(|| coordinate.clamp(-LARGEST, LARGEST))
}

/// The least and greatest coordinates in x and in y, over charts with the same axes.
pub(super) fn extents(charts: &[&Chart]) -> [(f64, f64); 2] {
    let mut extents = [(f64::INFINITY, f64::NEG_INFINITY); 2];
    for chart in charts {
        for &(x, y) in chart.series.iter().flat_map(|series| series.points.iter().flatten()) {
            if let (Some(x), Some(y)) = (coordinate(x, chart.x.log), coordinate(y, chart.y.log)) {
                for ((lo, hi), value) in extents.iter_mut().zip([x, y]) {
                    (*lo, *hi) = (lo.min(value), hi.max(value));
                }
            }
        }
    }
    extents.map(|(lo, hi)| {
        if lo > hi {
            (0.0, 1.0)
        } else if hi - lo <= (FLAT * hi.abs()).max(SMALLEST_SPAN) {
            let margin = if hi.abs() > 1e3 * SMALLEST_SPAN { 0.1 * hi.abs() } else { 1.0 };
            (lo - margin, hi + margin)
        } else {
            (lo, hi)
        }
    })
}

impl Scale {
    pub fn new(axis: &Axis, (lo, hi): (f64, f64), room: Room) -> Self {
        let gaps = room.cells.saturating_sub(1).max(1) as f64;
        let tight = Self { origin: lo, per_cell: (hi - lo) / gaps, log: axis.log, ticks: vec![] };
        let is_short = !room.sideways && SHORT.contains(&room.cells);
        let round = round_steps(hi - lo).map(|step| (step, 0.0));
        let factors = if axis.log { LESS_ROUND_DECADES } else { LESS_ROUND };
        let others = steps(hi - lo, factors).filter(|_| is_short).map(|step| (step, UNROUND));
        let usable = round.chain(others).filter(|(step, _)| !axis.log || step.fract() == 0.0);
        let aligned = usable.filter_map(|(step, fault)| {
            let (score, scale) = Self::aligned(axis.log, (lo, hi), step, room)?;
            let is_sparse = is_short && scale.ticks.len() < 3;
            Some((score - fault - if is_sparse { SPARSE } else { 0.0 }, scale))
        });
        match aligned.max_by(|a, b| a.0.total_cmp(&b.0)) {
            Some((_, scale)) if !axis.log || scale.ticks.len() > 2 => scale,
            _ => tight.with_loose_ticks((lo, hi), room),
        }
    }

    /// The position of a value, in cells from the middle of the first.
    pub fn place(&self, value: f64) -> Option<f64> {
        Some((coordinate(value, self.log)? - self.origin) / self.per_cell)
    }

    /// The scale with a whole number of cells to each `step`, and how good it looks.
    fn aligned(log: bool, (lo, hi): (f64, f64), step: f64, room: Room) -> Option<(f64, Self)> {
        let gaps = room.cells.checked_sub(1)? as f64;
        let ends = |cells: f64| {
            ((lo / step * cells + OVERHANG).floor(), (hi / step * cells - OVERHANG).ceil())
        };
        let most = (room.cells as f64 * step / (hi - lo)).min(gaps) as usize;
        let fits = |cells: &f64| ends(*cells).1 - ends(*cells).0 <= gaps;
        let cells = (1..=most).rev().map(|cells| cells as f64).find(fits)?;
        let (first, last) = ends(cells);
        // Spare cells go to reaching a tick below the data if they can, and else to both ends.
        let spare = gaps - (last - first);
        let (below, above) = (first.rem_euclid(cells), (-last).rem_euclid(cells));
        let shift = match (below <= spare, above <= spare) {
            (true, _) => below,
            (_, true) => spare - above,
            _ => (spare / 2.0).floor(),
        };
        let start = first - shift;
        let indices = (start / cells).ceil() as i64..=((start + gaps) / cells).floor() as i64;
        let tick = |i: i64| {
            let label = match log {
                true => decade_label(i as f64 * step, lo, hi),
                false => linear_label(i as f64 * step, step, lo, hi),
            };
            (i as f64 * cells - start, label)
        };
        let ticks: Vec<_> = indices.map(tick).collect();
        let filled = (last - first) / gaps;
        let score = filled - 0.25 * (cells / room.spacing).ln().abs() - 0.4 / ticks.len() as f64;
        let scale = Self { origin: start * step / cells, per_cell: step / cells, log, ticks };
        scale.is_legible(room).then_some((score, scale))
    }

    fn is_legible(&self, room: Room) -> bool {
        let apart = |pair: &[(f64, String)]| {
            let labels = width(&pair[0].1).max(width(&pair[1].1)) + 2;
            pair[1].0.round() - pair[0].0.round() >= if room.sideways { labels as f64 } else { 1.0 }
        };
        self.ticks.len() >= 2 && self.ticks.windows(2).all(apart)
    }

    /// Round ticks wherever they fall, for a short log axis or very little room.
    fn with_loose_ticks(mut self, (lo, hi): (f64, f64), room: Room) -> Self {
        let log = self.log;
        let value = |coordinate: f64| if log { 10f64.powf(coordinate) } else { coordinate };
        let (least, most) = (value(lo), value(hi).min(LARGEST));
        let mut choices: Vec<Vec<f64>> = Vec::new();
        if log && (0.7..4.0).contains(&(hi - lo)) {
            for factors in [&[1.0, 2.0, 5.0][..], &[1.0, 3.0], &[1.0]] {
                let decades = (lo.floor() as i32..=hi.ceil() as i32).map(|d| 10f64.powi(d));
                choices.push(decades.flat_map(|d| factors.iter().map(move |f| f * d)).collect());
            }
        }
        let span = (most - least).max(SMALLEST_SPAN);
        for step in
            round_steps(span).filter(|step| span / step <= room.cells as f64 / room.spacing + 2.0)
        {
            let first = (least / step).floor();
            choices.push(
                (0..=(span / step) as i32 + 1).map(|i| (first + f64::from(i)) * step).collect(),
            );
        }
        let within = -OVERHANG..=room.cells as f64 - 1.0 + OVERHANG;
        for values in choices {
            let tick = |v: f64| Some((self.place(v)?, format_number(v, TICK_DIGITS)));
            let ticks = values.into_iter().filter_map(tick).filter(|(at, _)| within.contains(at));
            self.ticks = ticks.collect();
            if self.is_legible(room) {
                return self;
            }
        }
        let end = |value| Some((self.place(value)?, format_number(value, 3)));
        self.ticks = [least, most].into_iter().filter_map(end).collect();
        if !self.is_legible(room) {
            self.ticks.clear();
        }
        self
    }
}

/// 1, 2 and 5 times the powers of ten near `span`, ascending.
fn round_steps(span: f64) -> impl Iterator<Item = f64> {
    steps(span, &[1.0, 2.0, 5.0])
}

fn steps(span: f64, factors: &'static [f64]) -> impl Iterator<Item = f64> {
    let power = span.log10().floor() as i32;
    (power - 2..=power + 1)
        .flat_map(move |p| factors.iter().map(move |f| f * 10f64.powf(f64::from(p))))
}

fn linear_label(value: f64, step: f64, lo: f64, hi: f64) -> String {
    let size = lo.abs().max(hi.abs());
    if (1e-3..1e6).contains(&size) {
        let power = (step * 1.01).log10().floor();
        let has_half = (step / 10f64.powf(power) - 2.5).abs() < 0.01;
        let decimals = (f64::from(u8::from(has_half)) - power).max(0.0) as usize;
        format!("{value:.decimals$}")
    } else if value == 0.0 {
        "0".to_owned()
    } else {
        let rounded = format!("{value:.*e}", TICK_DIGITS - 1).parse().unwrap_or(value);
        format!("{rounded:e}")
    }
}

fn decade_label(power: f64, lo: f64, hi: f64) -> String {
    if power == 0.0 || (lo >= -3.5 && hi <= 4.5) {
        format_number(10f64.powf(power), TICK_DIGITS)
    } else {
        format!("1e{power:.0}")
    }
}
