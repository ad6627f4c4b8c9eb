//! Tables and charts as files.

use std::fmt::Write;
use std::path::Path;

use super::json::table_json;
use super::read::{needs_guard, split_heading};
use super::{Cell, Chart, Column, Table, plot, xlsx};
use crate::files::{FileError, write_whole};

/// A workbook is put together in memory.
const MAX_WORKBOOK_CELLS: usize = 2_000_000;

#[derive(Debug, thiserror::Error)]
pub enum SaveError {
    #[error("cannot tell the format from the name '{name}'\nend it in {endings}")]
    Ending { name: String, endings: &'static str },
    #[error("the table does not fit in a workbook: {0}\nsave it as .csv")]
    Workbook(String),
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
        "xlsx" => return Ok(write_whole(path, &workbook(table)?)?),
        _ => return Err(unknown_ending(path, ".csv, .tsv, .json, .md or .xlsx")),
    };
    Ok(write_whole(path, text.as_bytes())?)
}

fn workbook(table: &Table) -> Result<Vec<u8>, SaveError> {
    if table.rows().saturating_mul(table.columns.len()) > MAX_WORKBOOK_CELLS {
        return Err(SaveError::Workbook(format!("the limit is {MAX_WORKBOOK_CELLS} cells")));
    }
    let refusal =
        |error: rust_xlsxwriter::XlsxError| error.to_string().trim_end_matches('.').into();
    xlsx::workbook(table, heading).map_err(|error| SaveError::Workbook(refusal(error)))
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
    let is_alone = table.columns.len() == 1;
    let quote = |text: &str, out: &mut String| {
        // Whatever a reader might take for the separator is quoted too.
        match text.contains([',', ';', '|', '\t', '"', '\n', '\r', '\''])
            || (is_alone && text.contains(char::is_whitespace))
        {
            true => out.extend(["\"", &text.replace('"', "\"\""), "\""]),
            false => out.push_str(text),
        }
    };
    write_rows(table, ["", &separator.to_string(), "\n"], &quote, &mut out);
    out
}

fn markdown(table: &Table) -> String {
    let mut out = String::new();
    let escape = |text: &str, out: &mut String| {
        let mut previous = ' ';
        for c in super::sanitize(text, false).chars() {
            // Square brackets make a link only when round ones follow.
            let is_markup = "\\`*_<>|&~$\"".contains(c) || (previous, c) == (']', '(');
            out.extend(is_markup.then_some('\\').into_iter().chain([c]));
            previous = c;
        }
    };
    write_rows(table, ["| ", " | ", " |\n"], &escape, &mut out);
    let rule = table.columns.iter().map(|c| if c.has_numbers() { "| --: " } else { "| :-- " });
    let below_header = out.find('\n').map_or(0, |end| end + 1);
    out.insert_str(below_header, &rule.chain(["|\n"]).collect::<String>());
    out
}

/// `[-]` keeps a name such as `f(K)` from being read back as a name and a unit.
fn heading(column: &Column) -> String {
    let looks_split = split_heading(&column.name).1.is_some() || column.name.ends_with(']');
    match column.unit.label() {
        "" if looks_split => format!("{} [-]", column.name),
        "" => column.name.clone(),
        _ => format!("{} [{}]", column.name, column.unit.exact_label()).trim_start().to_owned(),
    }
}

fn write_rows(
    table: &Table,
    [start, between, end]: [&str; 3],
    write_text: &dyn Fn(&str, &mut String),
    out: &mut String,
) {
    // An apostrophe keeps text from being run as a formula, or read back as something else.
    let write_guarded =
        |text: &str, always: bool, out: &mut String| match always || needs_guard(text) {
            true => write_text(&format!("'{text}"), out),
            false => write_text(text, out),
        };
    for (index, column) in table.columns.iter().enumerate() {
        out.push_str(if index == 0 { start } else { between });
        let heading = heading(column);
        write_guarded(&heading, split_heading(&heading).0 != column.name, out);
    }
    out.push_str(end);
    let numeric: Vec<_> = table.columns.iter().map(Column::has_numbers).collect();
    for row in 0..table.rows() {
        let is_filled = |cell: &&Cell| !matches!(cell, Cell::Text(text) if text.is_empty());
        let filled = table.columns.iter().map(|column| column.cells.get(row).filter(is_filled));
        let cells = filled.map(|cell| cell.unwrap_or(&Cell::Empty));
        let is_blank = cells.clone().all(|cell| *cell == Cell::Empty);
        for (index, cell) in cells.enumerate() {
            out.push_str(if index == 0 { start } else { between });
            // Writing to a `String` cannot fail. `{:?}` is the shortest text that reads back exactly.
            match cell {
                // A row with nothing in it would be skipped.
                Cell::Empty if is_blank => out.push_str("N/A"),
                Cell::Empty => {}
                Cell::Bool(truth) => _ = write!(out, "{truth}"),
                Cell::Integer(whole) => _ = write!(out, "{whole}"),
                Cell::Number(number) => _ = write!(out, "{number:?}"),
                Cell::Text(text) => write_guarded(text, numeric[index], out),
            }
        }
        out.push_str(end);
    }
}
