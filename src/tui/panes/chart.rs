//! The chart pane, with a cursor that traces the curves.

use ratatui::layout::Rect;
use ratatui::widgets::Borders;

use crate::report::{ChartView, Layout, Trace, chart_view};
use crate::tui::formulas::with_formulas;
use crate::tui::keys::Action;
use crate::tui::paint::{Canvas, Memo};
use crate::tui::screen::{Focus, Screen};
use crate::workbench::{Kind, Origin, Results};

/// An arrow key crosses a curve in at most this many steps, and a page key in that many.
const ARROW_STEPS: usize = 250;
const PAGE_STEPS: usize = 10;

#[derive(Default)]
pub struct ChartPane {
    /// With the chart that it is on.
    trace: Option<(Origin, Trace)>,
    drawn: Memo<(u64, Layout, u16, Option<Trace>)>,
}

impl ChartPane {
    fn trace_on(&self, origin: Origin) -> Option<Trace> {
        self.trace.filter(|(of, _)| *of == origin).map(|(_, trace)| trace)
    }

    pub fn act(&mut self, action: Action, results: &Results) {
        let Some(held) = results.charts.current() else { return };
        let chart = &held.value;
        let points = chart.series.iter().map(|series| series.points.len()).max().unwrap_or(0);
        let part = |steps: usize| points.div_ceil(steps) as isize;
        let trace = self.trace_on(held.origin).unwrap_or_else(|| Trace::start(chart));
        let trace = match action {
            Action::Horizontal(steps) => trace.moved(chart, steps * part(ARROW_STEPS)),
            Action::Page(steps) => trace.moved(chart, steps * part(PAGE_STEPS)),
            Action::End(side) => trace.moved(chart, side * part(1)),
            Action::Vertical(steps) => trace.switched(chart, steps),
            _ => trace,
        };
        self.trace = Some((held.origin, trace));
    }
}

pub fn draw(screen: &Screen, canvas: &mut Canvas, area: Rect, is_on_sheet: bool) {
    let charts = &screen.bench.results.charts;
    let Some(held) = charts.current() else { return };
    let has_focus = screen.focus == Focus::Result(Kind::Chart);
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
