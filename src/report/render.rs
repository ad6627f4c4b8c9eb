//! Outputs and values as lines of text.

use super::styled::{blank, flow, line_width, plain_text};
use super::text::{counted, width};
use super::{Layout, Line, Output, Record, Role, Value};
use super::{format_number, grid, message, plot};

/// Longer lists are shown by their ends.
const MAX_ITEMS: usize = 1000;
const END_ITEMS: usize = 20;
const TAB_STOP: usize = 8;

/// Tables, charts and lists fit the layout's width; sentences are left for the screen to wrap.
pub fn render(output: &Output, layout: &Layout) -> Vec<Line> {
    match output {
        Output::Print(text) => text_lines(text, Role::Plain, layout),
        Output::Shown(value) | Output::Last(value) => render_value(value, layout),
        Output::Answer(label, value) => answer_lines(label, value, layout),
        Output::Warning(_, problem) => message::warning(problem, layout),
        Output::Error(problem) => message::error(problem, layout),
    }
}

/// A value of several lines starts below its label.
fn answer_lines(label: &str, value: &Value, layout: &Layout) -> Vec<Line> {
    let label = layout.span(&format!("{}:", label.trim_end_matches([':', ' '])), Role::Label);
    let mut lines = render_value(value, layout);
    match lines.as_mut_slice() {
        [only] => _ = only.splice(0..0, [label, blank(1)]),
        _ => lines.insert(0, vec![label]),
    }
    lines
}

pub fn render_value(value: &Value, layout: &Layout) -> Vec<Line> {
    match value {
        Value::Text(text) => text_lines(text, Role::Text, layout),
        Value::Table(table) => grid::whole(table, layout),
        Value::Chart(chart) => plot::printed(chart, layout),
        Value::Record(record) => record_lines(record, layout),
        Value::List(_) | Value::Map(_) => flow(pieces(value, layout, true), 1, 1, layout.width),
        _ => vec![inline(value, layout, true)],
    }
}

/// A value as it stands within a sentence. Text is returned as it is.
pub fn inline_text(value: &Value, digits: usize) -> String {
    match value {
        Value::Text(text) => text.clone(),
        _ => plain_text(&inline(value, &Layout { digits, ..Layout::default() }, false)),
    }
}

fn text_lines(text: &str, role: Role, layout: &Layout) -> Vec<Line> {
    let line = |line: &str| {
        let mut spans = Line::new();
        for part in line.trim_end_matches('\r').split('\t') {
            if !spans.is_empty() {
                spans.push(blank(TAB_STOP - line_width(&spans[spans.len() - 1..]) % TAB_STOP));
            }
            spans.push(layout.span(part, role));
        }
        spans
    };
    text.split('\n').map(line).collect()
}

fn inline(value: &Value, layout: &Layout, abridged: bool) -> Line {
    let one = |text: &str, role| vec![layout.span(text, role)];
    let number = |number| layout.span(&format_number(number, layout.digits), Role::Number);
    match value {
        Value::Nothing => one("()", Role::Faint),
        Value::Bool(truth) => one(&truth.to_string(), Role::Keyword),
        Value::Integer(whole) => one(&whole.to_string(), Role::Number),
        Value::Number(plain) => vec![number(*plain)],
        Value::Quantity(quantity) => match quantity.unit().label() {
            "" => vec![number(quantity.value())],
            unit => vec![number(quantity.value()), blank(1), layout.span(unit, Role::Unit)],
        },
        Value::Text(text) => one(&format!("{text:?}"), Role::Text),
        Value::List(_) | Value::Map(_) => pieces(value, layout, abridged).join(&blank(1)),
        Value::Table(table) => {
            let (rows, columns) = (counted(table.rows(), "row"), table.columns.len());
            one(&format!("table of {rows}, {}", counted(columns, "column")), Role::Plain)
        }
        Value::Chart(chart) => match &chart.title {
            Some(title) => one(&format!("chart: {title}"), Role::Plain),
            None => one(&format!("chart against {}", chart.x.name), Role::Plain),
        },
        Value::Record(record) => one(&record.title, Role::Plain),
    }
}

/// The items of a list or a map with their brackets and commas; a line may break between two.
fn pieces(value: &Value, layout: &Layout, abridged: bool) -> Vec<Line> {
    let item = |item| inline(item, layout, abridged);
    let (open, close, mut pieces): (_, _, Vec<Line>) = match value {
        Value::List(items) if abridged && items.len() > MAX_ITEMS => {
            let left_out = format!("… {} more …", items.len() - 2 * END_ITEMS);
            let first = items[..END_ITEMS].iter().map(item);
            let last = items[items.len() - END_ITEMS..].iter().map(item);
            (
                "[",
                "]",
                first.chain([vec![layout.span(&left_out, Role::Faint)]]).chain(last).collect(),
            )
        }
        Value::List(items) => ("[", "]", items.iter().map(item).collect()),
        Value::Map(entries) => {
            let key = |key| vec![layout.span(&format!("{}: ", map_key(key)), Role::Label)];
            ("#{", "}", entries.iter().map(|(k, v)| [key(k.as_str()), item(v)].concat()).collect())
        }
        _ => return vec![item(value)],
    };
    if pieces.is_empty() {
        pieces.push(Line::new());
    }
    let last = pieces.len() - 1;
    pieces[0].insert(0, layout.span(open, Role::Plain));
    for (index, piece) in pieces.iter_mut().enumerate() {
        piece.push(layout.span(if index == last { close } else { "," }, Role::Plain));
    }
    pieces
}

fn map_key(key: &str) -> String {
    let is_name = key.starts_with(char::is_alphabetic)
        && key.chars().all(|c| c.is_alphanumeric() || c == '_');
    if is_name { key.to_owned() } else { format!("{key:?}") }
}

fn record_lines(record: &Record, layout: &Layout) -> Vec<Line> {
    let mut lines = Vec::new();
    if !record.title.is_empty() {
        lines.push(vec![layout.span(&record.title, Role::Title)]);
    }
    let label = |name: &str| layout.span(name, Role::Label);
    let widest = record.fields.iter().map(|(name, _)| width(&label(name).text)).max();
    let indent = widest.unwrap_or(0) + 4;
    let inner = Layout { width: layout.width.saturating_sub(indent), ..*layout };
    for (name, value) in &record.fields {
        let mut lead = vec![blank(2), label(name)];
        for line in field_lines(value, &inner) {
            lead.push(blank(indent - line_width(&lead)));
            lines.push([std::mem::take(&mut lead), line].concat());
        }
    }
    lines.extend(record.table.iter().flat_map(|table| grid::whole(table, layout)));
    lines.extend(record.notes.iter().flat_map(|note| text_lines(note, Role::Faint, layout)));
    lines
}

fn field_lines(value: &Value, layout: &Layout) -> Vec<Line> {
    match value {
        Value::Text(text) => {
            let words = text.split(' ').map(|word| vec![layout.span(word, Role::Plain)]);
            flow(words.collect(), 1, 0, layout.width)
        }
        Value::Record(_) => vec![inline(value, layout, true)],
        _ => render_value(value, layout),
    }
}
