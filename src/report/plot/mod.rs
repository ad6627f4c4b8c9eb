//! Charts drawn in characters and as SVG.

mod canvas;
mod frame;
mod marks;
mod scale;
mod svg;
mod trace;

pub use frame::{ChartView, chart_view};
pub(super) use marks::{Crossing, crossings};
pub use svg::inline_svg;
pub(super) use svg::svg;
pub use trace::Trace;

use super::{Chart, Layout, Line, Mark};

const PRINTED_HEIGHT: usize = 21;
const MAX_PRINTED_WIDTH: usize = 100;

pub(super) fn printed(chart: &Chart, layout: &Layout) -> Vec<Line> {
    let layout = Layout { width: layout.width.min(MAX_PRINTED_WIDTH), ..*layout };
    let height = PRINTED_HEIGHT.min(layout.width / 3).max(10) + chart.series.len().min(40) / 5;
    let height = height + marks::mark_lines(chart, &layout).len().min(height / 2);
    chart_view(chart, ChartView { height, ..ChartView::default() }, &layout)
}

/// The place of a series among those with the same kind of mark.
fn rank(chart: &Chart, index: usize) -> usize {
    let mark: Mark = chart.series[index].mark;
    chart.series[..index].iter().filter(|series| series.mark == mark).count()
}
