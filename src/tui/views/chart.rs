//! The cursor that traces a chart's curves.

use crate::report::{Layout, Trace};
use crate::tui::keys::Action;
use crate::tui::paint::Memo;
use crate::workbench::{Origin, Results};

/// An arrow key crosses a curve in at most this many steps, and a page key in that many.
const ARROW_STEPS: usize = 250;
const PAGE_STEPS: usize = 10;

#[derive(Default)]
pub struct ChartPane {
    /// With the chart that it is on.
    trace: Option<(Origin, Trace)>,
    pub drawn: Memo<(u64, Layout, u16, Option<Trace>)>,
}

impl ChartPane {
    pub fn trace_on(&self, origin: Origin) -> Option<Trace> {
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
