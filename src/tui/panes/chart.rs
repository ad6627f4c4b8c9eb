//! The chart pane, with a cursor that traces the curves.

use ratatui::layout::Rect;
use ratatui::widgets::Borders;

use crate::report::{ChartView, Layout, Trace, chart_view};
use crate::tui::areas::Focus;
use crate::tui::formulas::with_formulas;
use crate::tui::paint::Canvas;
use crate::tui::screen::Screen;
use crate::workbench::ResultKind;

pub fn draw(screen: &Screen, canvas: &mut Canvas, area: Rect, is_on_sheet: bool) {
    let charts = &screen.bench.results.charts;
    let Some(held) = charts.current() else { return };
    let has_focus = screen.focus == Focus::Result(ResultKind::Chart);
    // The sheet's own rule closes a chart that stands on it, which saves a row.
    let borders = if is_on_sheet { Borders::ALL - Borders::BOTTOM } else { Borders::ALL };
    let inner = canvas.frame(area, borders, &format!("Chart {}", charts.place()), has_focus);
    // The cursor stays while a parameter is stepped, to show how one reading moves.
    let trace = screen.chart.trace_on(held.origin).filter(|_| screen.focus != Focus::Session);
    let trace = trace.or_else(|| has_focus.then(|| Trace::start(&held.value)));
    let layout = Layout { ascii: !canvas.look.braille, ..canvas.layout(inner.width) };
    let earlier = screen.bench.results.baseline(held.origin);
    let view = ChartView { height: inner.height.into(), earlier, trace };
    let key = (charts.revision, layout, inner.height, trace);
    let lines = screen
        .chart
        .drawn
        .get(key, || with_formulas(chart_view(&held.value, view, &layout), canvas.look));
    canvas.lines(inner, lines.iter());
}
