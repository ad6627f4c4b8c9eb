//! A chart as a self-contained SVG picture, with the same ticks as on the terminal.

use super::marks::{captions, crossings};
use super::rank;
use super::scale::{Room, Scale, extents};
use crate::report::text::width;
use crate::report::{Chart, Layout, Mark, Series, markup_text};

/// The axes are laid out in cells of this many pixels, about one character wide.
const CELL: f64 = 8.0;
const COLUMNS: usize = 73;
const ROWS: usize = 49;
const WIDTH: f64 = COLUMNS as f64 * CELL;
const HEIGHT: f64 = ROWS as f64 * CELL;
const TOP: f64 = 44.0;
const LEGEND_LINE: f64 = 20.0;

const NAMESPACE: &str = r#"xmlns="http://www.w3.org/2000/svg""#;

/// The palette of Okabe and Ito, which colour-blind readers can tell apart, without its yellow.
const COLORS: [&str; 7] =
    ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000"];
const DASHES: [&str; 6] = ["none", "8 4", "2 3", "10 3 2 3", "14 6", "8 3 2 3 2 3"];
/// Circle, square, triangle, diamond and cross, drawn from their middles.
const SHAPES: [&str; 5] = [
    "m-3.5 0a3.5 3.5 0 1 0 7 0a3.5 3.5 0 1 0-7 0",
    "m-3-3h6v6h-6z",
    "m0-4l4 7h-8z",
    "m0-4.5l4.5 4.5-4.5 4.5-4.5-4.5z",
    "m-3-3l6 6m0-6l-6 6",
];

/// For a page of HTML, which knows the namespace by itself.
pub fn inline_svg(chart: &Chart) -> String {
    svg(chart).replacen(NAMESPACE, r#"role="img""#, 1)
}

pub(in crate::report) fn svg(chart: &Chart) -> String {
    let [x_extent, y_extent] = extents(&[chart]);
    let x = Scale::new(&chart.x, x_extent, Room { cells: COLUMNS, spacing: 11.0, sideways: true });
    let y = Scale::new(&chart.y, y_extent, Room { cells: ROWS, spacing: 7.0, sideways: false });
    let widest = |texts: &mut dyn Iterator<Item = &String>| {
        texts.map(|text| width(text)).max().unwrap_or(0) as f64 * CELL
    };
    let left = 44.0 + widest(&mut y.ticks.iter().map(|(_, label)| label));
    let has_legend =
        !matches!(&chart.series[..], [only] if only.name.is_empty() || only.name == chart.y.name);
    let names = widest(&mut chart.series.iter().map(|series| &series.name));
    let full_width = left + WIDTH + if has_legend { 70.0 + names } else { 30.0 };
    let notes = mark_notes(chart);
    let below = 56.0 + LEGEND_LINE * notes.len() as f64;
    let full_height = TOP + (HEIGHT + below).max(LEGEND_LINE * (chart.series.len() + 1) as f64);

    let mut parts = vec![
        format!(
            r#"<svg {NAMESPACE} width="{full_width}" height="{full_height}" viewBox="0 0 {full_width} {full_height}" font-family="sans-serif" font-size="13">"#
        ),
        r#"<rect width="100%" height="100%" fill="white"/>"#.to_owned(),
        format!(r#"<g transform="translate({left} {TOP})">"#),
    ];
    parts.extend(axes(chart, &x, &y, left));
    for (index, series) in chart.series.iter().enumerate() {
        let pixel = |point: Option<(f64, f64)>| {
            Some((across(x.place(point?.0)?), down(y.place(point?.1)?)))
        };
        let pixels: Vec<_> = series.points.iter().map(|point| pixel(*point)).collect();
        parts.push(path(chart, index, &pixels));
        if has_legend {
            parts.extend(legend_entry(chart, index, series));
        }
    }
    parts.extend(chart.x.marks.iter().filter_map(|at| mark(chart, *at, &x, &y)));
    for (index, note) in notes.iter().enumerate() {
        let y = HEIGHT + 46.0 + LEGEND_LINE * (index + 1) as f64;
        parts.push(text(0.0, y, r#"text-anchor="start""#, note));
    }
    parts.push("</g>\n</svg>\n".to_owned());
    parts.join("\n")
}

/// The values at each mark, in lines as wide as the axes.
fn mark_notes(chart: &Chart) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for at in &chart.x.marks {
        for (index, (series, caption)) in
            captions(chart, *at, Layout::default().digits).into_iter().enumerate()
        {
            match lines.last_mut() {
                Some(line) if series.is_some() && width(line) + width(&caption) < COLUMNS + 10 => {
                    *line += &format!("{} {caption}", if index > 1 { "," } else { "" });
                }
                _ => lines.push(caption),
            }
        }
    }
    lines
}

fn mark(chart: &Chart, at: f64, x: &Scale, y: &Scale) -> Option<String> {
    let left = across(x.place(at)?);
    let mut parts =
        format!(r##"<path d="M{left:.2} 0v{HEIGHT}" stroke="#444" stroke-dasharray="4 3"/>"##);
    for crossing in crossings(chart, at) {
        let top = down(y.place(crossing.y)?);
        let color = COLORS[crossing.series % COLORS.len()];
        parts += &format!(r#"<circle cx="{left:.2}" cy="{top:.2}" r="4" fill="{color}"/>"#);
    }
    Some(parts)
}

fn across(cells: f64) -> f64 {
    (cells + 0.5) * CELL
}

fn down(cells: f64) -> f64 {
    HEIGHT - across(cells)
}

fn axes(chart: &Chart, x: &Scale, y: &Scale, left: f64) -> Vec<String> {
    const CENTRED: &str = r#"text-anchor="middle""#;
    let (mut parts, mut grid) = (Vec::new(), String::new());
    for (at, label) in &x.ticks {
        grid += &format!("M{:.2} 0v{HEIGHT}", across(*at));
        parts.push(text(across(*at), HEIGHT + 18.0, CENTRED, label));
    }
    for (at, label) in &y.ticks {
        grid += &format!("M0 {:.2}h{WIDTH}", down(*at));
        parts.push(text(-7.0, down(*at) + 4.5, r#"text-anchor="end""#, label));
    }
    parts.push(format!(r##"<path d="{grid}" stroke="#ddd"/>"##));
    parts.push(format!(r##"<rect width="{WIDTH}" height="{HEIGHT}" fill="none" stroke="#444"/>"##));
    parts.push(text(WIDTH / 2.0, HEIGHT + 42.0, CENTRED, &chart.x.heading()));
    let upright = format!(r#"{CENTRED} transform="rotate(-90)""#);
    parts.push(text(-HEIGHT / 2.0, 22.0 - left, &upright, &chart.y.heading()));
    let large = format!(r#"{CENTRED} font-size="16""#);
    parts.extend(chart.title.iter().map(|title| text(WIDTH / 2.0, -16.0, &large, title)));
    parts
}

fn legend_entry(chart: &Chart, index: usize, series: &Series) -> [String; 2] {
    let y = LEGEND_LINE * (index as f64 + 0.5);
    let sample = match series.mark {
        Mark::Line => vec![Some((WIDTH + 14.0, y)), Some((WIDTH + 46.0, y))],
        Mark::Points => vec![Some((WIDTH + 30.0, y))],
    };
    [
        path(chart, index, &sample),
        text(WIDTH + 54.0, y + 4.5, r#"text-anchor="start""#, &series.name),
    ]
}

fn path(chart: &Chart, index: usize, pixels: &[Option<(f64, f64)>]) -> String {
    let (rank, is_line) = (rank(chart, index), chart.series[index].mark == Mark::Line);
    let mut strokes = String::new();
    for run in pixels.split(Option::is_none) {
        for (step, (x, y)) in run.iter().flatten().enumerate() {
            let (verb, shape) = match (is_line, step) {
                (false, _) => ('M', SHAPES[rank % SHAPES.len()]),
                (true, 0) if run.len() == 1 => ('M', "m-1 0h2"),
                (true, 0) => ('M', ""),
                (true, _) => ('L', ""),
            };
            strokes += &format!("{verb}{x:.2} {y:.2}{shape}");
        }
    }
    let (color, dashes) =
        (COLORS[index % COLORS.len()], DASHES[if is_line { rank % DASHES.len() } else { 0 }]);
    format!(
        r#"<path d="{strokes}" fill="none" stroke="{color}" stroke-width="1.8" stroke-linejoin="round" stroke-dasharray="{dashes}"/>"#
    )
}

fn text(x: f64, y: f64, attributes: &str, content: &str) -> String {
    let safe = markup_text(content);
    format!(r#"<text x="{x:.2}" y="{y:.2}" {attributes}>{safe}</text>"#)
}
