//! Tables as aligned text: whole, or through a window.

use super::number::Notation;
use super::styled::{blank, clip};
use super::text::{counted, sanitize, shorten, width};
use super::{Cell, Column, Layout, Line, Role, Span, Table};

const GAP: usize = 2;
/// Longer tables are printed by their ends.
const MAX_PRINTED_ROWS: usize = 2000;
const END_ROWS: usize = 15;
/// A window takes its notation and widths from this many rows, spread over the table.
const SAMPLE_ROWS: usize = 64;
/// A last column of text is cut to fit the screen, but not below this.
const LEAST_TEXT_WIDTH: usize = 16;

/// The part of a table that a pane shows.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Window {
    /// In lines, the header's one included.
    pub height: usize,
    /// The first row shown.
    pub row: usize,
    /// How many columns are scrolled away. The first column stays while there is room for it.
    pub column: usize,
}

#[derive(Clone, Debug, PartialEq)]
pub struct TableView {
    /// One line of header, then the rows.
    pub lines: Vec<Line>,
    /// Whether scrolling to the right would show more.
    pub more_columns: bool,
}

/// A column's chosen rows, written out.
struct Written {
    name: Span,
    unit: Option<Span>,
    cells: Vec<Span>,
    cell_width: usize,
    is_text: bool,
    /// The unit stands below the name.
    stacked: bool,
}

impl Written {
    /// `sample` holds the rows that settle the notation and the least width.
    fn new(column: &Column, rows: &[usize], sample: &[usize], layout: &Layout) -> Self {
        let cell = |row: &usize| column.cells.get(*row).unwrap_or(&Cell::Empty);
        let sampled = || sample.iter().map(cell);
        let numbers: Vec<_> = sampled().filter_map(Cell::number).collect();
        let has_fractions = sampled().any(|cell| matches!(cell, Cell::Number(_)));
        let notation = Notation::common_to(&numbers, layout.digits);
        let write = |cell: &Cell| match cell {
            Cell::Empty => blank(0),
            Cell::Bool(truth) => layout.span(&truth.to_string(), Role::Keyword),
            Cell::Integer(whole) if !has_fractions => layout.span(&whole.to_string(), Role::Number),
            Cell::Integer(whole) => layout.span(&notation.write(*whole as f64), Role::Number),
            Cell::Number(number) => layout.span(&notation.write(*number), Role::Number),
            Cell::Text(text) => layout.span(text, Role::Plain),
        };
        let cells: Vec<_> = rows.iter().map(cell).map(write).collect();
        let others = sampled().filter(|_| rows != sample).map(|cell| width(&write(cell).text));
        let cell_width = cells.iter().map(|span| width(&span.text)).chain(others).max();
        let label = Some(column.unit.label()).filter(|label| !label.is_empty());
        Self {
            name: layout.span(&column.name, Role::Label),
            unit: label.map(|label| layout.span(&format!("[{label}]"), Role::Unit)),
            cells,
            cell_width: cell_width.unwrap_or(0),
            is_text: numbers.is_empty() && sampled().any(|cell| matches!(cell, Cell::Text(_))),
            stacked: false,
        }
    }

    fn width(&self) -> usize {
        let name = width(&self.name.text);
        let heading = match &self.unit {
            Some(unit) if self.stacked => name.max(width(&unit.text)),
            Some(unit) => name + 1 + width(&unit.text),
            None => name,
        };
        heading.max(self.cell_width)
    }

    fn cut_text(&mut self, columns: usize, ascii: bool) {
        if self.is_text && self.cell_width > columns {
            self.cells.iter_mut().for_each(|cell| cell.text = shorten(&cell.text, columns, ascii));
            self.cell_width = columns;
        }
    }

    fn heading(&self) -> Line {
        match &self.unit {
            Some(unit) if !self.stacked => vec![self.name.clone(), blank(1), unit.clone()],
            _ => vec![self.name.clone()],
        }
    }
}

fn total_width<'a>(columns: impl IntoIterator<Item = &'a Written>) -> usize {
    columns.into_iter().map(|column| column.width() + GAP).sum::<usize>().saturating_sub(GAP)
}

/// One line across the columns: text to the left, all else to the right.
fn across(columns: &[&Written], layout: &Layout, content: impl Fn(&Written) -> Line) -> Line {
    let mut line = Line::new();
    for column in columns {
        let content = content(column);
        let padding = blank(column.width().saturating_sub(super::styled::line_width(&content)));
        match column.is_text {
            true => line.extend(content.into_iter().chain([padding, blank(GAP)])),
            false => line.extend([padding].into_iter().chain(content).chain([blank(GAP)])),
        }
    }
    clip(line, layout.width, layout.ascii)
}

fn body(columns: &[&Written], rows: usize, layout: &Layout) -> Vec<Line> {
    (0..rows).map(|row| across(columns, layout, |column| vec![column.cells[row].clone()])).collect()
}

/// Costs the same for any number of rows.
pub fn table_view(table: &Table, window: Window, layout: &Layout) -> TableView {
    let count = table.rows();
    let rows: Vec<_> = (window.row..count).take(window.height.saturating_sub(1)).collect();
    let spread = count.min(SAMPLE_ROWS);
    let sample: Vec<_> = (0..spread).map(|i| i * (count - 1) / (spread - 1).max(1)).collect();
    let scrolled = window.column.min(table.columns.len().saturating_sub(2));
    let mut waiting = table.columns.iter().take(1).chain(table.columns.iter().skip(1 + scrolled));
    let (mut shown, mut more_columns) = (Vec::new(), false);
    for column in waiting.by_ref() {
        let mut column = Written::new(column, &rows, &sample, layout);
        let room = layout.width.saturating_sub(total_width(&shown) + GAP * shown.len().min(1));
        column.cut_text(room.max(LEAST_TEXT_WIDTH), layout.ascii);
        if column.width() > room && shown.len() == 1 && window.column > 0 {
            shown.clear();
        } else if column.width() > room && !shown.is_empty() {
            more_columns = true;
            break;
        }
        shown.push(column);
    }
    let shown: Vec<_> = shown.iter().collect();
    let mut lines = vec![across(&shown, layout, Written::heading)];
    lines.extend(body(&shown, rows.len(), layout));
    lines.truncate(window.height);
    TableView { lines, more_columns }
}

fn printed_rows(count: usize) -> Vec<usize> {
    match count > MAX_PRINTED_ROWS {
        true => (0..END_ROWS).chain(count - END_ROWS..count).collect(),
        false => (0..count).collect(),
    }
}

/// The cells as they are printed, for a document to lay out.
pub struct WrittenTable {
    pub title: Option<String>,
    pub headings: Vec<Line>,
    /// For each column, whether it is set to the left.
    pub are_texts: Vec<bool>,
    pub rows: Vec<Vec<Span>>,
    /// Says that rows are left out, or that there are none.
    pub note: Option<String>,
}

pub fn written_table(table: &Table, layout: &Layout) -> WrittenTable {
    let count = table.rows();
    let shown = printed_rows(count);
    let write = |column| Written::new(column, &shown, &shown, layout);
    let columns: Vec<_> = table.columns.iter().map(write).collect();
    let row = |index: usize| columns.iter().map(|column| column.cells[index].clone()).collect();
    let note = match count {
        0 => Some("no rows".to_owned()),
        _ => {
            (shown.len() < count).then(|| format!("the first and last {END_ROWS} of {count} rows"))
        }
    };
    WrittenTable {
        title: table.title.clone(),
        headings: columns.iter().map(Written::heading).collect(),
        are_texts: columns.iter().map(|column| column.is_text).collect(),
        rows: (0..shown.len()).map(row).collect(),
        note,
    }
}

/// A table too wide for the screen is printed in blocks that each repeat the first column.
pub(super) fn whole(table: &Table, layout: &Layout) -> Vec<Line> {
    let count = table.rows();
    let rows = printed_rows(count);
    let write = |column| Written::new(column, &rows, &rows, layout);
    let mut columns: Vec<_> = table.columns.iter().map(write).collect();
    squeeze(&mut columns, layout);

    let mut lines: Vec<Line> = Vec::new();
    lines.extend(table.title.iter().map(|title| vec![layout.span(title, Role::Title)]));
    for (index, block) in blocks(&columns, layout.width).iter().enumerate() {
        if index > 0 {
            lines.push(Line::new());
        }
        lines.extend(header(block, layout));
        lines.extend(body(block, rows.len(), layout));
        if rows.len() < count {
            let rest = counted(count - rows.len(), "more row");
            let note = format!("… {rest}; save(path) writes them all");
            lines.insert(lines.len() - END_ROWS, vec![layout.span(&note, Role::Faint)]);
        }
    }
    if count == 0 {
        lines.push(vec![layout.span("no rows", Role::Faint)]);
    }
    lines
}

fn squeeze(columns: &mut [Written], layout: &Layout) {
    if total_width(&*columns) > layout.width {
        columns.iter_mut().for_each(|column| column.stacked = true);
    }
    let excess = total_width(&*columns).saturating_sub(layout.width);
    if let Some(last) = columns.last_mut()
        && last.cell_width >= excess + LEAST_TEXT_WIDTH
    {
        last.cut_text(last.cell_width - excess, layout.ascii);
    }
}

fn blocks(columns: &[Written], room: usize) -> Vec<Vec<&Written>> {
    let Some((first, others)) = columns.split_first() else { return Vec::new() };
    let mut blocks = vec![vec![first]];
    for column in others {
        match blocks.last_mut() {
            Some(block) if total_width(block.iter().copied().chain([column])) <= room => {
                block.push(column);
            }
            _ if total_width([first, column]) <= room => blocks.push(vec![first, column]),
            _ => blocks.push(vec![column]),
        }
    }
    blocks
}

fn header(block: &[&Written], layout: &Layout) -> Vec<Line> {
    let mut lines = vec![across(block, layout, Written::heading)];
    if block.iter().any(|column| column.stacked && column.unit.is_some()) {
        lines.push(across(block, layout, |column| column.unit.iter().cloned().collect()));
    }
    let dash = sanitize("─", layout.ascii);
    let rule = |column: &Written| Span { text: dash.repeat(column.width()), role: Role::Faint };
    lines.push(across(block, layout, |column| vec![rule(column)]));
    lines
}
