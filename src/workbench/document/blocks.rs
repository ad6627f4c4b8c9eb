//! What a document holds, from top to bottom, whatever its format.

use std::path::Path;
use std::sync::Arc;

use crate::report::{
    Chart, Layout, Line, Output, Problem, Record, Role, Table, Value, WrittenTable, plain_text,
    render_value, written_table,
};
use crate::script::Param;
use crate::workbench::worksheet::{Passage, Worksheet};

/// A first line of prose up to this long is the title.
const LONGEST_TITLE: usize = 90;
/// So wide that no value is broken into lines: the reader's window does that.
const UNBROKEN: usize = 1 << 20;

pub struct Handout {
    pub title: String,
    pub blocks: Vec<Block>,
}

pub enum Block {
    Heading(&'static str),
    /// As the user wrote it.
    Prose(String),
    Code(String),
    /// Lines whose spacing counts.
    Printed(Vec<String>),
    /// Values with their labels, under a title that may be empty.
    Values(String, Vec<(String, Line)>),
    Value(Line),
    Table(WrittenTable),
    Chart(Arc<Chart>),
    Note(String),
    /// With `warning` or `error`.
    Problem(&'static str, Problem),
    Sources(Vec<String>),
}

struct Writer {
    blocks: Vec<Block>,
    layout: Layout,
}

impl Handout {
    pub fn of(sheet: &Worksheet, digits: usize) -> Self {
        let layout = Layout { width: UNBROKEN, ascii: false, digits };
        let mut writer = Writer { blocks: Vec::new(), layout };
        let first_prose = sheet.passages.first().map_or("", |passage| passage.prose.as_str());
        let (title, introduction) =
            titled(first_prose).unwrap_or_else(|| (name(sheet), first_prose));
        writer.prose(introduction);
        writer.parameters(&sheet.params);
        for (index, passage) in sheet.passages.iter().enumerate() {
            if index > 0 {
                writer.prose(&passage.prose);
            }
            writer.code_and_results(passage);
        }
        if !sheet.sources.is_empty() {
            writer.blocks.push(Block::Heading("Sources of the data"));
            writer.blocks.push(Block::Sources(sheet.sources.clone()));
        }
        Self { title, blocks: writer.blocks }
    }
}

/// The title and the rest, if the prose starts with a heading or with a short line on its own.
fn titled(prose: &str) -> Option<(String, &str)> {
    let (first, rest) = prose.split_once('\n').unwrap_or((prose, ""));
    let is_alone = rest.lines().next().is_none_or(|second| second.trim().is_empty());
    let is_short = first.starts_with(char::is_alphabetic) && first.chars().count() <= LONGEST_TITLE;
    let title = first.strip_prefix("# ").or((is_alone && is_short).then_some(first))?;
    Some((title.trim().trim_end_matches('.').to_owned(), rest))
}

fn name(sheet: &Worksheet) -> String {
    let stem = sheet.name.as_ref().and_then(|name| Path::new(name).file_stem());
    stem.map_or("Worksheet".into(), |stem| stem.to_string_lossy().into_owned())
}

impl Writer {
    fn prose(&mut self, prose: &str) {
        if !prose.trim().is_empty() {
            self.blocks.push(Block::Prose(prose.trim_matches('\n').to_owned()));
        }
    }

    /// Statements with nothing between them make one listing.
    fn code_and_results(&mut self, passage: &Passage) {
        let code = passage.code.trim_end();
        match self.blocks.last_mut() {
            _ if code.is_empty() => {}
            Some(Block::Code(listing)) => *listing += &format!("\n{code}"),
            _ => self.blocks.push(Block::Code(code.to_owned())),
        }
        passage.outputs.iter().for_each(|output| self.output(output));
    }

    fn output(&mut self, output: &Output) {
        match output {
            Output::Print(text) => self.printed(text),
            Output::Shown(value) | Output::Last(value) => self.value(value),
            Output::Answer(label, value) => self.answer(label.trim_end_matches([':', ' ']), value),
            Output::Warning(_, problem) => {
                self.blocks.push(Block::Problem("warning", problem.clone()))
            }
            Output::Error(problem) => self.blocks.push(Block::Problem("error", problem.clone())),
        }
    }

    fn printed(&mut self, text: &str) {
        let lines = render_value(&text.into(), &self.layout);
        let lines = lines.iter().map(|line| plain_text(line));
        match self.blocks.last_mut() {
            Some(Block::Printed(above)) => above.extend(lines),
            _ => self.blocks.push(Block::Printed(lines.collect())),
        }
    }

    fn value(&mut self, value: &Value) {
        match value {
            Value::Text(text) => self.printed(text),
            Value::Table(table) => self.table(table),
            Value::Chart(chart) => self.blocks.push(Block::Chart(Arc::clone(chart))),
            Value::Record(record) => self.record(record.title.clone(), record),
            _ => self.blocks.push(Block::Value(self.line(value))),
        }
    }

    fn answer(&mut self, label: &str, value: &Value) {
        if let Value::Record(record) = value {
            return self.record(format!("{label}: {}", record.title), record);
        }
        let row = (label.to_owned(), self.line(value));
        match self.blocks.last_mut() {
            Some(Block::Values(title, rows)) if title.is_empty() => rows.push(row),
            _ => self.blocks.push(Block::Values(String::new(), vec![row])),
        }
    }

    fn record(&mut self, title: String, record: &Record) {
        let fields = record.fields.iter().map(|(name, value)| (name.clone(), self.line(value)));
        self.blocks.push(Block::Values(title, fields.collect()));
        record.table.iter().for_each(|table| self.table(table));
        self.blocks.extend(record.notes.iter().cloned().map(Block::Note));
    }

    fn table(&mut self, table: &Table) {
        self.blocks.push(Block::Table(written_table(table, &self.layout)));
    }

    fn line(&self, value: &Value) -> Line {
        match value {
            Value::Record(record) => vec![self.layout.span(&record.title, Role::Plain)],
            Value::Text(text) => vec![self.layout.span(text, Role::Plain)],
            _ => render_value(value, &self.layout).join(&self.layout.span(" ", Role::Plain)),
        }
    }

    fn parameters(&mut self, params: &[Param]) {
        let row = |param: &Param| {
            let mut line = self.line(&param.value);
            if let Some((lo, hi)) = param.range.clone() {
                let [lo, hi] = [lo, hi].map(|limit| plain_text(&self.line(&limit.into())));
                line.push(self.layout.span(&format!(" (from {lo} to {hi})"), Role::Faint));
            }
            (param.name.clone(), line)
        };
        let rows: Vec<_> = params.iter().map(row).collect();
        if !rows.is_empty() {
            self.blocks.push(Block::Values("Parameters".to_owned(), rows));
        }
    }
}
