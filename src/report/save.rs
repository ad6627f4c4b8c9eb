//! Tables and charts as files.

use std::borrow::Cow;
use std::fmt::Write;
use std::path::Path;

use super::json::table_json;
use super::{Cell, Chart, Column, Table, plot};
use crate::files::{FileError, write_whole};

#[derive(Debug, thiserror::Error)]
pub enum SaveError {
    #[error("cannot tell the format from the name '{name}'\nend it in {endings}")]
    Ending { name: String, endings: &'static str },
    #[error("{0}")]
    File(String),
}

impl From<FileError> for SaveError {
    fn from(error: FileError) -> Self {
        Self::File(error.to_string())
    }
}

fn ending(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

fn unknown_ending(path: &Path, endings: &'static str) -> SaveError {
    SaveError::Ending { name: path.display().to_string(), endings }
}

pub fn save_table(table: &Table, path: &Path) -> Result<(), SaveError> {
    let text = match ending(path).as_str() {
        "csv" => to_csv(table),
        "tsv" => delimited(table, '\t'),
        "json" => format!("{}\n", table_json(table)),
        "md" | "markdown" => markdown(table),
        _ => return Err(unknown_ending(path, ".csv, .tsv, .json or .md")),
    };
    Ok(write_whole(path, text.as_bytes())?)
}

pub fn save_chart(chart: &Chart, path: &Path) -> Result<(), SaveError> {
    match ending(path).as_str() {
        "svg" => Ok(write_whole(path, plot::svg(chart).as_bytes())?),
        _ => Err(unknown_ending(path, ".svg")),
    }
}

pub fn to_csv(table: &Table) -> String {
    delimited(table, ',')
}

fn delimited(table: &Table, separator: char) -> String {
    let mut out = String::new();
    let quote = |text: &str, out: &mut String| {
        let text = guarded(text);
        match text.contains([separator, '"', '\n', '\r']) {
            true => out.extend(["\"", &text.replace('"', "\"\""), "\""]),
            false => out.push_str(&text),
        }
    };
    write_rows(table, ["", &separator.to_string(), "\n"], &quote, &mut out);
    out
}

/// An apostrophe keeps a spreadsheet from running text as a formula.
fn guarded(text: &str) -> Cow<'_, str> {
    match text.trim_start().starts_with(['=', '+', '-', '@']) {
        true => format!("'{text}").into(),
        false => text.into(),
    }
}

fn markdown(table: &Table) -> String {
    let mut out = String::new();
    let escape = |text: &str, out: &mut String| {
        for c in super::sanitize(text, false).chars() {
            out.extend("\\`*_[]<>|&~$".contains(c).then_some('\\').into_iter().chain([c]));
        }
    };
    write_rows(table, ["| ", " | ", " |\n"], &escape, &mut out);
    let is_text = |column: &Column| column.cells.iter().any(|cell| matches!(cell, Cell::Text(_)));
    let rule = table.columns.iter().map(|c| if is_text(c) { "| :-- " } else { "| --: " });
    let below_header = out.find('\n').map_or(0, |end| end + 1);
    out.insert_str(below_header, &rule.chain(["|\n"]).collect::<String>());
    out
}

fn write_rows(
    table: &Table,
    [start, between, end]: [&str; 3],
    write_text: &dyn Fn(&str, &mut String),
    out: &mut String,
) {
    for row in std::iter::once(None).chain((0..table.rows()).map(Some)) {
        for (index, column) in table.columns.iter().enumerate() {
            out.push_str(if index == 0 { start } else { between });
            // Writing to a `String` cannot fail. `{:?}` is the shortest text that reads back exactly.
            match row.map(|row| column.cells.get(row).unwrap_or(&Cell::Empty)) {
                None => write_text(&column.heading(), out),
                Some(Cell::Empty) => {}
                Some(Cell::Bool(truth)) => _ = write!(out, "{truth}"),
                Some(Cell::Integer(whole)) => _ = write!(out, "{whole}"),
                Some(Cell::Number(number)) => _ = write!(out, "{number:?}"),
                Some(Cell::Text(text)) => write_text(text, out),
            }
        }
        out.push_str(end);
    }
}
