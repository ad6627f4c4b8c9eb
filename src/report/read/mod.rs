//! Tables from files as people save them.
//!
//! A file is cut into rows of text fields (`lines`, `workbook`), the header and the
//! first row of data are found (`outline`), and the rows become typed columns (`body`).

mod aligned;
mod body;
mod detect;
mod dialect;
mod doubts;
mod field;
mod header;
mod heading;
mod json;
mod lines;
mod merged;
mod ods;
mod outline;
mod rows;
mod shape;
mod sheet;
mod split;
mod typed;
mod workbook;

use std::collections::HashSet;
use std::path::Path;

pub(super) use field::needs_guard;
pub use heading::split_heading;

use super::{Column, Table};
use crate::files;
use crate::numeric::Interrupted;
use crate::thermo::{Context, WarningKind};
use crate::units::Unit;

const MAX_FILE_BYTES: u64 = 256 << 20;
/// The layout of a file is judged from this many rows.
const SAMPLE_ROWS: usize = 1000;
/// More would not fit in the memory that a session may use.
const MAX_CELLS: usize = 16_000_000;

/// What settles a file that cannot be read by its looks alone.
#[derive(Clone, Debug, Default)]
pub struct ReadOptions {
    /// A space stands for any run of spaces and tabs.
    pub separator: Option<u8>,
    /// `.` or `,`.
    pub decimal: Option<u8>,
    pub header: Header,
    /// What starts a comment line; empty for no comments.
    pub comment: Option<String>,
    pub encoding: Option<String>,
    /// By name, or by number from 1.
    pub sheet: Option<String>,
    /// Headings in place of the file's own.
    pub columns: Option<Vec<String>>,
    /// Units by column name, in place of the file's own.
    pub units: Vec<(String, Unit)>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Header {
    #[default]
    Find,
    Absent,
    /// The first row that is no comment.
    First,
    /// Counted from 1.
    Line(usize),
}

#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub struct ReadError(String);

impl From<Interrupted> for ReadError {
    fn from(interrupted: Interrupted) -> Self {
        Self(interrupted.to_string())
    }
}

/// One reading of one file.
struct Job<'a> {
    name: String,
    options: &'a ReadOptions,
    context: &'a Context,
}

impl Job<'_> {
    fn error(&self, problem: &str) -> ReadError {
        ReadError(format!("{}: {problem}", self.name))
    }

    fn error_at(&self, line: usize, problem: &str) -> ReadError {
        ReadError(format!("{}, line {line}: {problem}", self.name))
    }

    fn check_size(&self, cells: usize) -> Result<(), ReadError> {
        if cells > MAX_CELLS {
            let millions = MAX_CELLS / 1_000_000;
            return Err(self.error(&format!(
                "the table is too large: the limit is {millions} million cells\nsplit it into smaller files"
            )));
        }
        Ok(())
    }

    fn warn(&self, problem: &str) {
        self.tell(self.error(problem));
    }

    fn warn_at(&self, line: usize, problem: &str) {
        self.tell(self.error_at(line, problem));
    }

    fn tell(&self, ReadError(message): ReadError) {
        self.context.warn(WarningKind::Data, &message, || message.clone());
    }
}

/// The path `-` is standard input.
pub fn read_table(
    path: &Path,
    options: &ReadOptions,
    context: &Context,
) -> Result<Table, ReadError> {
    let (name, bytes) = match path == Path::new("-") {
        true => ("standard input".into(), files::piped_data(MAX_FILE_BYTES).map(<[u8]>::to_vec)),
        false => (path.display().to_string(), files::read_bytes(path, MAX_FILE_BYTES)),
    };
    parse(bytes.map_err(|error| ReadError(error.to_string()))?, &Job { name, options, context })
}

fn parse(bytes: Vec<u8>, job: &Job) -> Result<Table, ReadError> {
    let mut table = if workbook::is_workbook(&bytes) {
        body::table(&workbook::rows(&bytes, job)?, job)?
    } else {
        let text = decoded(bytes, job)?;
        match json::is_json(&text) {
            true => json::table(&text, job)?,
            false => {
                let rows = lines::rows(&text, job)?;
                drop(text);
                body::table(&rows, job)?
            }
        }
    };
    rename(&mut table.columns, job)?;
    make_names_distinct(&mut table.columns, job);
    give_units(&mut table.columns, job)?;
    Ok(table)
}

fn decoded(bytes: Vec<u8>, job: &Job) -> Result<String, ReadError> {
    let mut text = match &job.options.encoding {
        None => files::decode(&bytes),
        Some(label) => files::decode_as(&bytes, label).ok_or_else(|| {
            job.error(&format!(
                "unknown encoding '{label}'\n\
                 encodings include utf-8, utf-16le, windows-1252, macintosh, shift_jis and gbk"
            ))
        })?,
    };
    // DOS ends a file with Ctrl-Z, and some loggers pad it, or its texts, with zeros.
    text.truncate(text.trim_end_matches(['\x1a', '\0']).len());
    let is_binary = text.contains('\0') && text.contains(|c| ('\x01'..='\x08').contains(&c));
    if text.contains('\0') {
        text = text.replace('\0', "");
    }
    let start: String = text.trim_start().chars().take(9).flat_map(char::to_lowercase).collect();
    let kind = if bytes.starts_with(b"\x1f\x8b") {
        "compressed\nunpack it first, as with gunzip"
    } else if ["<!doctype", "<html", "<?xml", "<table"].iter().any(|tag| start.starts_with(tag)) {
        "a web page or XML\nsave the table in it as CSV or xlsx"
    } else if is_binary || start.starts_with("%pdf-") || start.starts_with("{\\rtf") {
        "not plain text\ntables are read from CSV, TSV, aligned text, Markdown, JSON and xlsx"
    } else {
        return Ok(text);
    };
    Err(job.error(&format!("the file is {kind}")))
}

fn rename(columns: &mut [Column], job: &Job) -> Result<(), ReadError> {
    let Some(headings) = &job.options.columns else { return Ok(()) };
    if headings.len() != columns.len() {
        let (given, found) = (headings.len(), columns.len());
        return Err(job.error(&format!(
            "the option columns has {given} names, but the table has {found} columns\n\
             they are {}",
            listed(columns)
        )));
    }
    for (column, heading) in columns.iter_mut().zip(headings) {
        let (name, unit) = split_heading(heading);
        column.name = name.into_owned();
        column.unit = unit.unwrap_or_else(|| column.unit.clone());
    }
    Ok(())
}

fn make_names_distinct(columns: &mut [Column], job: &Job) {
    let mut taken: HashSet<_> = columns.iter().map(|column| column.name.clone()).collect();
    let (mut seen, mut renamed) = (HashSet::new(), Vec::new());
    for (index, column) in columns.iter_mut().enumerate() {
        if !seen.insert(column.name.clone()) {
            let mut names = (2..5).chain(index + 1..).map(|n| format!("{}_{n}", column.name));
            column.name = names.find(|name| taken.insert(name.clone())).unwrap_or_default();
            renamed.push(column.name.clone());
        }
    }
    if !renamed.is_empty() {
        renamed.truncate(MAX_LISTED);
        job.warn(&format!("column names repeat; the later ones are {}", renamed.join(", ")));
    }
}

fn give_units(columns: &mut [Column], job: &Job) -> Result<(), ReadError> {
    for (name, unit) in &job.options.units {
        let Some(index) = columns.iter().position(|column| column.name == *name) else {
            let known = listed(columns);
            let problem = format!("there is no column '{name}' to give a unit\nthere are {known}");
            return Err(job.error(&problem));
        };
        columns[index].unit = unit.clone();
    }
    Ok(())
}

const MAX_LISTED: usize = 20;

fn listed(columns: &[Column]) -> String {
    let names: Vec<_> = columns.iter().take(MAX_LISTED).map(|c| quoted(&c.name)).collect();
    names.join(", ")
}

fn also(count: usize) -> String {
    if count > 1 { format!(" (and {} more like it)", count - 1) } else { String::new() }
}

/// A piece of the file, for a message.
fn quoted(text: &str) -> String {
    format!("'{}'", super::text::shorten(&super::sanitize(text, false), 40, false))
}

#[cfg(test)]
mod tests;
