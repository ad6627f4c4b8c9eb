//! The inputs and outputs so far. Only those in view are turned into lines.

use std::cell::Cell;
use std::collections::VecDeque;
use std::rc::Rc;

use ratatui::layout::Rect;

use super::input::LEADS;
use crate::report::{ChartView, Layout, Line, Output, Role, Value};
use crate::report::{blank, chart_view, inline_text, render, render_value};
use crate::tui::keys::Action;
use crate::tui::paint::{Memo, wrap, wrap_indented};
use crate::tui::prompt::highlight;
use crate::tui::screen::Screen;
use crate::workbench::{Item, Origin, RunId};

/// An endless loop that prints must not fill the memory.
const MAX_ITEMS: usize = 100_000;
const INDENT: usize = 2;
/// The pane's title, the prompt and its advice.
const OTHER_ROWS: u16 = 3;

const CHART_HEIGHTS: (usize, usize) = (6, 24);

/// The pane's height, when tables and charts are written into it.
pub type Inline = Option<usize>;

struct Entry {
    run: RunId,
    item: Item,
    lines: Memo<(Layout, Inline, Option<usize>)>,
}

#[derive(Default)]
pub struct Transcript {
    entries: VecDeque<Entry>,
    is_touched: bool,
    /// While scrolled: how many lines lie below the view, and how many entries have come since.
    lines_below: Cell<usize>,
    newer_entries: usize,
    page: Cell<usize>,
}

impl Transcript {
    pub fn is_untouched(&self) -> bool {
        !self.is_touched
    }

    pub fn add(&mut self, run: RunId, item: Item) {
        self.is_touched = true;
        self.newer_entries += usize::from(self.lines_below.get() > 0);
        let place = self.entries.partition_point(|entry| entry.run <= run);
        self.entries.insert(place, Entry { run, item, lines: Memo::default() });
        if self.entries.len() > MAX_ITEMS {
            self.entries.pop_front();
        }
    }

    /// An input that was cleared away gets no new outputs.
    pub fn replace(&mut self, run: RunId, items: Vec<Item>) {
        let is_heading = |entry: &Entry| matches!(entry.item, Item::Input(_) | Item::Script(_));
        let start = self.entries.partition_point(|entry| entry.run < run);
        let end = self.entries.partition_point(|entry| entry.run <= run);
        if start < end {
            let mut later = self.entries.split_off(end);
            self.entries.truncate(start + usize::from(is_heading(&self.entries[start])));
            let entry = |item| Entry { run, item, lines: Memo::default() };
            self.entries.extend(items.into_iter().map(entry));
            self.entries.append(&mut later);
        }
    }

    pub fn clear(&mut self) {
        *self = Self { is_touched: true, ..Self::default() };
    }

    pub fn act(&mut self, action: Action) {
        let down = match action {
            Action::Vertical(lines) => lines,
            Action::Page(pages) => pages * self.page.get().max(1) as isize,
            Action::End(side) => side * (isize::MAX / 2),
            _ => 0,
        };
        if self.lines_below.get() == 0 {
            self.newer_entries = 0;
        }
        self.lines_below.set(self.lines_below.get().saturating_add_signed(-down));
    }

    /// The last `height` lines.
    pub fn tail(
        &self,
        height: usize,
        screen: &Screen,
        layout: Layout,
        inline: Inline,
    ) -> Vec<Line> {
        self.page.set(height.saturating_sub(1));
        let blocks = self.entries.iter().rev().map(|entry| entry.lines(screen, layout, inline));
        window(blocks, 0, height).0
    }

    /// The lines in view, if the view has left the end.
    pub fn scrolled(
        &self,
        height: usize,
        screen: &Screen,
        layout: Layout,
        inline: Inline,
    ) -> Option<Vec<Line>> {
        let below = Some(self.lines_below.get()).filter(|below| *below > 0)?;
        let entries = self.entries.iter().rev().skip(self.newer_entries);
        let blocks = entries.map(|entry| entry.lines(screen, layout, inline));
        let (lines, passed) = window(blocks, below, height);
        // With only a line or two out of view above the prompt, it must still be possible to scroll.
        let is_needed = passed + lines.len() > self.page.get() + 1;
        self.lines_below.set(passed.max(is_needed.into()));
        is_needed.then_some(lines)
    }

    /// Whether the last answer would not be seen whole in a pane of this size.
    pub fn outgrows(&self, pane: Rect, screen: &Screen) -> bool {
        let layout = screen.bench.appearance.layout(pane.width.into());
        let (last, mut height) = (self.entries.back().map(|entry| entry.run), 0);
        let mut latest = self.entries.iter().rev().take_while(|entry| Some(entry.run) == last);
        latest.any(|entry| {
            height += entry.lines(screen, layout, None).len();
            height > pane.height.saturating_sub(OTHER_ROWS).into()
        })
    }
}

/// `height` lines that end `below` lines before the last, or the first lines if those are too few.
/// The blocks come last first. Also gives how many lines really lie below.
fn window(
    blocks: impl Iterator<Item = Rc<[Line]>>,
    below: usize,
    height: usize,
) -> (Vec<Line>, usize) {
    let (mut kept, mut kept_lines, mut seen) = (VecDeque::<Rc<[Line]>>::new(), 0, 0);
    let end = below.saturating_add(height);
    for block in blocks {
        if seen >= end {
            break;
        }
        (seen, kept_lines) = (seen + block.len(), kept_lines + block.len());
        kept.push_front(block);
        let above = seen.saturating_sub(end);
        while let Some(passed) = kept.pop_back_if(|last| kept_lines - last.len() >= above + height)
        {
            kept_lines -= passed.len();
        }
    }
    let above = seen.saturating_sub(end);
    let lines = kept.iter().flat_map(|block| block.iter()).skip(above).take(height);
    (lines.cloned().collect(), seen.saturating_sub(above + height))
}

impl Entry {
    fn lines(&self, screen: &Screen, layout: Layout, inline: Inline) -> Rc<[Line]> {
        let number = match &self.item {
            Item::Shelved(value, origin) => number(value, *origin, screen),
            _ => None,
        };
        self.lines.get((layout, inline, number), || {
            let indented = Layout { width: layout.width.saturating_sub(INDENT), ..layout };
            let (indent, lines) = match &self.item {
                Item::Input(text) => return echo(text, screen, &layout),
                Item::Script(name) => {
                    (0, vec![vec![layout.span(&format!("» {name}"), Role::Faint)]])
                }
                Item::Note(text) => (INDENT, vec![vec![layout.span(text, Role::Faint)]]),
                Item::Output(value @ (Output::Shown(_) | Output::Last(_) | Output::Answer(..))) => {
                    (INDENT, render(value, &indented))
                }
                Item::Output(text) => (0, render(text, &layout)),
                Item::Shelved(Value::Chart(chart), _) if let Some(height) = inline => {
                    let height = height.saturating_sub(OTHER_ROWS.into());
                    let height = height.clamp(CHART_HEIGHTS.0, CHART_HEIGHTS.1);
                    let layout = Layout { ascii: !screen.bench.appearance.braille, ..layout };
                    (0, chart_view(chart, ChartView { height, ..ChartView::default() }, &layout))
                }
                Item::Shelved(table, _) if inline.is_some() => (0, render_value(table, &layout)),
                Item::Shelved(value, _) => (INDENT, vec![reference(value, number, &layout)]),
            };
            let fit =
                |line: Line| wrap_indented([vec![blank(indent)], line].concat(), layout.width);
            lines.into_iter().flat_map(fit).collect()
        })
    }
}

fn number(value: &Value, origin: Origin, screen: &Screen) -> Option<usize> {
    match value {
        Value::Table(_) => screen.bench.results.tables.number(origin),
        _ => screen.bench.results.charts.number(origin),
    }
}

/// Such as `table 2 of 37 rows, 3 columns`.
fn reference(value: &Value, number: Option<usize>, layout: &Layout) -> Line {
    let text = inline_text(value, layout.digits);
    let (noun, rest) = text.split_at(text.find([' ', ':']).unwrap_or(0));
    let rest = rest.strip_prefix(" of").map_or(rest.to_owned(), |size| format!(":{size}"));
    let name = number.map_or(noun.to_owned(), |number| format!("{noun} {number}"));
    vec![layout.span(&name, Role::Hint), layout.span(&rest, Role::Faint)]
}

fn echo(text: &str, screen: &Screen, layout: &Layout) -> Vec<Line> {
    let (mut pieces, mut end) = (Vec::new(), 0);
    for (span, role) in highlight(text, &screen.bench.known) {
        pieces.extend([(end..span.start, Role::Plain), (span.clone(), role)]);
        end = span.end;
    }
    pieces.push((end..text.len(), Role::Plain));
    let (mut lines, mut line) = (Vec::new(), vec![layout.span(LEADS[0], Role::Hint)]);
    for (span, role) in pieces {
        for (index, part) in text.get(span).unwrap_or_default().split('\n').enumerate() {
            if index > 0 {
                lines.push(std::mem::replace(&mut line, vec![layout.span(LEADS[1], Role::Hint)]));
            }
            line.push(layout.span(part, role));
        }
    }
    lines.into_iter().chain([line]).flat_map(|line| wrap(line, layout.width, 2 * INDENT)).collect()
}
