//! A chart in characters: curves, axes, labels and legend.

use super::canvas::{Canvas, Position};
use super::marks::{crossings, mark_lines};
use super::rank;
use super::scale::{Room, Scale, extents};
use super::trace::{Trace, readout};
use crate::report::styled::{blank, clip, flow, line_width};
use crate::report::text::{shorten, width};
use crate::report::{Chart, Layout, Line, Mark, Role, Series, Span, format_number};

/// Below this size there is room for the curves alone.
const LEAST_FRAMED: (usize, usize) = (16, 5);
/// From this height the title and the x label have lines of their own.
const ROOMY_HEIGHT: usize = 16;
const MAX_NAME_WIDTH: usize = 32;
const POINTS: [char; 6] = ['●', '○', '×', '▲', '■', '◇'];
const ASCII_POINTS: [char; 6] = ['o', 'x', '+', '#', '*', '@'];

#[derive(Clone, Copy, Debug, Default)]
pub struct ChartView<'a> {
    pub height: usize,
    /// Drawn faintly behind, if it has the same axes.
    pub earlier: Option<&'a Chart>,
    pub trace: Option<Trace>,
}

/// At most `view.height` lines, none wider than the layout.
pub fn chart_view(chart: &Chart, view: ChartView, layout: &Layout) -> Vec<Line> {
    if layout.width == 0 || view.height == 0 {
        return Vec::new();
    }
    let earlier =
        view.earlier.filter(|earlier| earlier.x.is_like(&chart.x) && earlier.y == chart.y);
    let [x_extent, y_extent] = extents(&[chart].into_iter().chain(earlier).collect::<Vec<_>>());
    let framed = layout.width >= LEAST_FRAMED.0 && view.height >= LEAST_FRAMED.1;
    let roomy = view.height >= ROOMY_HEIGHT;
    let mut lines = if framed { header(chart, view, layout) } else { Vec::new() };

    let rows = view.height - lines.len() - if framed { 2 + usize::from(roomy) } else { 0 };
    let spacing = (rows as f64 / 4.0).clamp(2.0, 5.0);
    let y = Scale::new(&chart.y, y_extent, Room { cells: rows, spacing, sideways: false });
    let labels = y.ticks.iter().map(|(_, label)| width(label)).max().unwrap_or(0);
    let margin = if framed { labels.min(layout.width / 2) + 1 } else { 0 };
    let columns = layout.width - margin;
    let spacing = (columns as f64 / 6.0).clamp(8.0, 16.0);
    let x = Scale::new(&chart.x, x_extent, Room { cells: columns, spacing, sideways: true });

    let mut drawing = Drawing { canvas: Canvas::new(columns, rows), x, y, ascii: layout.ascii };
    drawing.draw(chart, earlier, view.trace);
    for (index, line) in drawing.canvas.lines(layout.ascii).enumerate() {
        let axis = framed.then(|| y_axis(&drawing.y, rows - 1 - index, margin - 1, layout));
        lines.push([axis.unwrap_or_default(), line].concat());
    }
    if framed {
        lines.extend(x_axis(chart, &drawing.x, margin, roomy, layout));
    }
    lines.into_iter().map(|line| clip(line, layout.width, layout.ascii)).collect()
}

struct Drawing {
    canvas: Canvas,
    x: Scale,
    y: Scale,
    ascii: bool,
}

impl Drawing {
    fn place(&self, point: Option<(f64, f64)>) -> Option<Position> {
        self.x.place(point?.0).zip(self.y.place(point?.1))
    }

    fn draw(&mut self, chart: &Chart, earlier: Option<&Chart>, trace: Option<Trace>) {
        for series in earlier.iter().flat_map(|earlier| &earlier.series) {
            self.dots(series, Role::Faint);
        }
        let marked = |mark| chart.series.iter().enumerate().filter(move |(_, s)| s.mark == mark);
        for (index, series) in marked(Mark::Line) {
            self.dots(series, role(index));
        }
        for (index, series) in marked(Mark::Line).chain(marked(Mark::Points)) {
            let Some(symbol) = symbol(chart, index, self.ascii) else { continue };
            let positions: Vec<_> = series.points.iter().filter_map(|p| self.place(*p)).collect();
            if series.mark == Mark::Points {
                positions.iter().for_each(|at| self.canvas.symbol(*at, symbol, role(index)));
            } else {
                // Staggered, so that the letters of neighbouring curves do not collide.
                let places = [0.62, 0.12].map(|place| place + 0.07 * (index % 5) as f64);
                self.canvas.letter(symbol, role(index), &places, &positions);
            }
        }
        for x in &chart.x.marks {
            let Some(column) = self.x.place(*x) else { continue };
            self.canvas.rule(column, if self.ascii { '|' } else { '│' });
            for crossing in crossings(chart, *x) {
                let Some(row) = self.y.place(crossing.y) else { continue };
                self.canvas.symbol(
                    (column, row),
                    if self.ascii { '*' } else { '◈' },
                    role(crossing.series),
                );
            }
        }
        let reading = trace.and_then(|trace| trace.reading(chart));
        if let Some(at) = self.place(reading.map(|(_, point)| point)) {
            self.canvas.rule(at.0, if self.ascii { ':' } else { '┊' });
            self.canvas.symbol(at, if self.ascii { 'X' } else { '◆' }, Role::Title);
        }
    }

    fn dots(&mut self, series: &Series, role: Role) {
        let mut previous = None;
        for point in &series.points {
            let at = self.place(*point);
            if let Some(at) = at {
                self.canvas.line(previous.unwrap_or(at), at, role);
            }
            previous = at.filter(|_| series.mark == Mark::Line);
        }
    }
}

fn role(series: usize) -> Role {
    Role::Series(series as u8)
}

/// Lines carry letters, which nobody takes for measured points. A lone line needs none.
fn symbol(chart: &Chart, index: usize, ascii: bool) -> Option<char> {
    let rank = rank(chart, index);
    let lines = chart.series.iter().filter(|series| series.mark == Mark::Line);
    match chart.series[index].mark {
        Mark::Points => Some(if ascii { ASCII_POINTS } else { POINTS }[rank % POINTS.len()]),
        Mark::Line if lines.take(2).count() == 1 => None,
        Mark::Line => ('A'..='Z').chain('a'..='z').cycle().nth(rank),
    }
}

/// The title, the y label and the legend; the cursor's reading takes the y label's place.
fn header(chart: &Chart, view: ChartView, layout: &Layout) -> Vec<Line> {
    let title = chart.title.as_ref().map(|title| vec![layout.span(title, Role::Title)]);
    let mut pieces = vec![vec![layout.span(&chart.y.heading(), Role::Label)]];
    pieces.retain(|label| line_width(label) > 0);
    pieces.extend(legend(chart, layout));
    let roomy = view.height >= ROOMY_HEIGHT;
    let gap = if roomy { 3 } else { 2 };
    let mut lines = flow(pieces.clone(), gap, 0, layout.width);
    if let Some(title) = title {
        let joined = flow([vec![title.clone()], pieces].concat(), gap, 0, layout.width);
        if roomy {
            lines.insert(0, title);
        } else if joined.len() <= lines.len().max(view.height / 6) {
            lines = joined;
        }
    }
    let most = (view.height / 4).max(1);
    if lines.len() > most {
        lines.truncate(most);
        lines[most - 1].push(layout.span(" …", Role::Faint));
    }
    if lines.is_empty() {
        lines.push(Line::new());
    }
    let marks = match mark_lines(chart, layout) {
        several if chart.x.marks.len() > 1 && several.len() >= most && !roomy => {
            vec![mark_list(chart, layout)]
        }
        marks => marks,
    };
    add_marks(&mut lines, marks, view.height, layout);
    if let Some(reading) = view.trace.and_then(|trace| trace.reading(chart)) {
        lines[0] = readout(chart, reading, layout);
    }
    lines
}

/// Where the marks are, for a chart that has no room for the values there.
fn mark_list(chart: &Chart, layout: &Layout) -> Line {
    let places: Vec<_> = chart.x.marks.iter().map(|x| format_number(*x, layout.digits)).collect();
    let text = format!("at {} = {} {}", chart.x.name, places.join(", "), chart.x.unit.label());
    vec![layout.span(text.trim_end(), Role::Label)]
}

/// In a low chart they share the lines above the curves, as far as they fit.
fn add_marks(lines: &mut Vec<Line>, marks: Vec<Line>, height: usize, layout: &Layout) {
    if marks.is_empty() {
        return;
    }
    let is_roomy = height >= ROOMY_HEIGHT;
    let most = if is_roomy { height / 2 - 2 } else { height / 4 }.max(lines.len());
    lines.extend(marks);
    if !is_roomy {
        *lines = flow(std::mem::take(lines), 3, 0, layout.width);
    }
    if lines.len() > most {
        lines.truncate(most);
        lines[most - 1].push(layout.span(" …", Role::Faint));
    }
}

fn legend(chart: &Chart, layout: &Layout) -> Vec<Line> {
    if matches!(&chart.series[..], [only] if only.name == chart.y.name) {
        return Vec::new();
    }
    let entry = |(index, series): (usize, &Series)| {
        let key = symbol(chart, index, layout.ascii).map_or("──".to_owned(), String::from);
        let name = layout.span(&series.name, Role::Plain).text;
        let name = Span { text: shorten(&name, MAX_NAME_WIDTH, layout.ascii), role: Role::Plain };
        let colon = if key.starts_with(|c: char| c.is_ascii_uppercase()) { ":" } else { "" };
        vec![layout.span(&format!("{key}{colon} "), role(index)), name]
    };
    chart
        .series
        .iter()
        .enumerate()
        .filter(|(_, series)| !series.name.is_empty())
        .map(entry)
        .collect()
}

fn y_axis(scale: &Scale, row: usize, room: usize, layout: &Layout) -> Line {
    let tick = scale.ticks.iter().find(|(at, _)| at.round() as usize == row);
    let label = tick.map_or(String::new(), |(_, label)| shorten(label, room, layout.ascii));
    let stroke = match (tick, layout.ascii) {
        (None, _) => "│",
        (_, true) => "+",
        (_, false) => "┤",
    };
    let padding = blank(room - width(&label));
    vec![padding, layout.span(&label, Role::Number), layout.span(stroke, Role::Faint)]
}

fn x_axis(chart: &Chart, scale: &Scale, margin: usize, roomy: bool, layout: &Layout) -> Vec<Line> {
    let [corner, dash, tick] = if layout.ascii { ['+', '-', '+'] } else { ['└', '─', '┬'] };
    let columns = layout.width - margin;
    let mut strokes = vec![dash; columns];
    let mut labels = String::new();
    for (at, label) in &scale.ticks {
        let column = (at.round() as usize).min(columns - 1);
        strokes[column] = tick;
        let start = (margin + column).saturating_sub(label.len() / 2);
        let start = start.min(layout.width.saturating_sub(label.len()));
        if labels.is_empty() || start > labels.len() {
            labels = format!("{labels:start$}{label}");
        }
    }
    let name = layout.span(&chart.x.heading(), Role::Label);
    let name = Span { text: shorten(&name.text, columns - 2, layout.ascii), ..name };
    let name_width = width(&name.text);
    if !roomy {
        strokes.truncate(columns - name_width - 1);
    }
    let rule = Span { text: [corner].into_iter().chain(strokes).collect(), role: Role::Faint };
    let (rule, labels) = (vec![blank(margin - 1), rule], vec![layout.span(&labels, Role::Number)]);
    match roomy {
        true => vec![rule, labels, vec![blank(margin + (columns - name_width) / 2), name]],
        false => vec![[rule, vec![blank(1), name]].concat(), labels],
    }
}
