//! One entry of the sheet as lines: prose, numbered code, or a result.

use super::gutter::Gutter;
use super::prose::prose_lines;
use crate::report::{ChartView, Layout, Line, Output, Role, Value};
use crate::report::{blank, chart_view, render, render_value};
use crate::tui::formulas::with_formulas;
use crate::tui::paint::{wrap, wrap_indented};
use crate::tui::prompt::highlight;
use crate::workbench::{Item, LogEntry, Shelved, Workbench};

/// The pane's title, the prompt and its advice.
pub const OTHER_ROWS: u16 = 3;
const CHART_HEIGHTS: (usize, usize) = (6, 24);

/// The pane's height, when tables and charts are written into it.
pub type Inline = Option<usize>;

/// All that an entry's lines depend on, besides itself.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Look {
    layout: Layout,
    inline: Inline,
    /// With the entry's own number: as an input, a table or a chart.
    gutter: Gutter,
    is_being_fixed: bool,
}

/// The part of its step that a numbered entry shows.
pub fn part_of(item: &Item) -> Option<usize> {
    match item {
        Item::Code(part, _) => Some(*part),
        Item::Remark(_) => Some(0),
        _ => None,
    }
}

impl Look {
    pub fn of(entry: &LogEntry, bench: &Workbench, layout: Layout, inline: Inline) -> Self {
        let input = part_of(&entry.item).and_then(|part| bench.sheet.number(entry.run, part));
        let number = match &entry.item {
            Item::Shelved(shelved) => bench.results.number(shelved),
            _ => input,
        };
        let is_being_fixed =
            bench.fixing.as_ref().is_some_and(|fixing| Some(fixing.number) == input);
        Self { layout, inline, gutter: Gutter::new(bench.sheet.count(), number), is_being_fixed }
    }

    fn lead(&self, is_first_line: bool) -> Line {
        let role = if self.is_being_fixed { Role::Warning } else { Role::Hint };
        let lead = self.gutter.lead(is_first_line);
        vec![
            self.layout
                .span(&if self.is_being_fixed { lead.replace('›', "*") } else { lead }, role),
        ]
    }
}

pub fn lines(item: &Item, bench: &Workbench, look: Look) -> Vec<Line> {
    let Look { layout, gutter, .. } = look;
    let indented = Layout { width: layout.width.saturating_sub(gutter.width()), ..layout };
    let faint = |text: &str| vec![vec![layout.span(text, Role::Faint)]];
    let (indent, lines) = match item {
        Item::Command(text) | Item::Code(_, text) => return code(text, bench, look),
        Item::Prose(text) => return [vec![Line::new()], prose_lines(text, &layout)].concat(),
        Item::Remark(text) => return led(prose_lines(text, &indented), look),
        Item::Script(name) => (0, faint(&format!("» {name}"))),
        Item::Note(text) => (gutter.width(), faint(text)),
        Item::Gone => (gutter.width(), faint(Item::GONE)),
        Item::Output(value @ (Output::Shown(_) | Output::Last(_) | Output::Answer(..))) => {
            (gutter.width(), with_formulas(render(value, &indented), &bench.appearance))
        }
        Item::Output(text) => (0, render(text, &layout)),
        Item::Shelved(shelved) => match written_out(shelved, bench, look) {
            Some(lines) => (0, with_formulas(lines, &bench.appearance)),
            None => (gutter.width(), vec![reference(shelved, gutter.number, &layout)]),
        },
    };
    let fit = |line: Line| wrap_indented([vec![blank(indent)], line].concat(), layout.width);
    lines.into_iter().flat_map(fit).collect()
}

fn written_out(shelved: &Shelved, bench: &Workbench, look: Look) -> Option<Vec<Line>> {
    let height = look.inline?.saturating_sub(OTHER_ROWS.into());
    Some(match bench.results.value(shelved)? {
        Value::Chart(chart) => {
            let height = height.clamp(CHART_HEIGHTS.0, CHART_HEIGHTS.1);
            let layout = Layout { ascii: !bench.appearance.braille, ..look.layout };
            chart_view(&chart, ChartView { height, ..ChartView::default() }, &layout)
        }
        table => render_value(&table, &look.layout),
    })
}

/// Such as `table 2: 37 rows, 3 columns`.
fn reference(shelved: &Shelved, number: Option<usize>, layout: &Layout) -> Line {
    let text = &shelved.summary;
    let (noun, rest) = text.split_at(text.find([' ', ':']).unwrap_or(0));
    let rest = rest.strip_prefix(" of").map_or(rest.to_owned(), |size| format!(":{size}"));
    let name = number.map_or(noun.to_owned(), |number| format!("{noun} {number}"));
    vec![layout.span(&name, Role::Hint), layout.span(&rest, Role::Faint)]
}

/// Prose under a number.
fn led(mut lines: Vec<Line>, look: Look) -> Vec<Line> {
    lines.resize(lines.len().max(1), Line::new());
    for (index, line) in lines.iter_mut().enumerate() {
        line.splice(
            0..0,
            if index == 0 { look.lead(true) } else { vec![blank(look.gutter.width())] },
        );
    }
    lines
}

fn code(text: &str, bench: &Workbench, look: Look) -> Vec<Line> {
    let mut pieces = Vec::new();
    let mut end = 0;
    for (span, role) in highlight(text, &bench.known) {
        pieces.extend([(end..span.start, Role::Plain), (span.clone(), role)]);
        end = span.end;
    }
    pieces.push((end..text.len(), Role::Plain));
    let mut lines = Vec::new();
    let mut line = look.lead(true);
    for (span, role) in pieces {
        for (index, part) in text.get(span).unwrap_or_default().split('\n').enumerate() {
            if index > 0 {
                lines.push(std::mem::replace(&mut line, look.lead(false)));
            }
            line.push(look.layout.span(part, role));
        }
    }
    lines.push(line);
    lines
        .into_iter()
        .flat_map(|line| wrap(line, look.layout.width, look.gutter.width() + 2))
        .collect()
}
