//! The lines of a text file, as comments and as rows of fields.

use super::aligned::Alignment;
use super::detect::{detect, spaced};
use super::dialect::Dialect;
use super::rows::Rows;
use super::split::{Fields, split};
use super::{Header, Job, ReadError, SAMPLE_ROWS};

const MAX_LINE_BYTES: usize = 1 << 20;
/// The sample is cut in every way at once.
const MAX_SAMPLE_BYTES: usize = 4 * MAX_LINE_BYTES;
const COMMENT_MARKS: [&str; 6] = ["#", "%", "!", "//", "@", "; "];
const ERROR_VALUES: [&str; 10] = [
    "#N/A", "#DIV/0!", "#VALUE!", "#NUM!", "#REF!", "#NAME?", "#NULL!", "#SPILL!", "#CALC!",
    "#ERROR!",
];

pub(super) fn rows(text: &str, job: &Job) -> Result<Rows, ReadError> {
    if let Some(index) = text.split('\n').position(|line| line.len() > MAX_LINE_BYTES) {
        let problem = "the line is too long: the limit is 1 MiB\nput each row on a line of its own";
        return Err(job.error_at(index + 1, problem));
    }
    // Excel takes the separator from a first line such as `sep=;`.
    let declared = match text.lines().next().unwrap_or_default().trim_matches('"').as_bytes() {
        [b's', b'e', b'p', b'=', separator, ..] if separator.is_ascii() => Some(*separator),
        _ => None,
    };
    let skipped = match job.options.header {
        Header::Line(line) => line.saturating_sub(1),
        _ => usize::from(declared.is_some()),
    };
    let text = &text[text.split_inclusive('\n').take(skipped).map(str::len).sum()..];
    let is_row = |line: &&str| !line.trim().is_empty() && comment(line, job).is_none();
    let start = |line: &str| line.as_ptr().addr() - text.as_ptr().addr();
    let mut sample: Vec<_> = text.lines().filter(is_row).take(SAMPLE_ROWS).collect();
    let first = sample.first().map_or(0, |first| start(first));
    sample.retain(|line| start(line) - first < MAX_SAMPLE_BYTES);
    let end = sample.last().map_or(0, |last| start(last) + last.len());
    let trial = |dialect| cut(&text[..end], 1, dialect, &Alignment::of(&sample, dialect), job);
    let dialect = match job.options.separator.or(declared) {
        Some(separator) if separator != b' ' => Dialect::Separated(separator),
        Some(_) => spaced(&trial)?,
        None => detect(&sample, &trial, job)?,
    };
    cut(text, skipped + 1, dialect, &Alignment::of(&sample, dialect), job)
}

/// The text of a comment line.
pub(super) fn comment<'a>(line: &'a str, job: &Job) -> Option<&'a str> {
    let line = line.trim_start_matches(' ');
    match job.options.comment.as_deref() {
        Some(mark) => line.strip_prefix(mark).filter(|_| !mark.is_empty()),
        // A spreadsheet's error values start with `#` too.
        None if ERROR_VALUES.iter().any(|error| line.starts_with(error)) => None,
        None if line.starts_with("; ") && line[1..].contains(';') => None,
        None => COMMENT_MARKS.iter().find_map(|mark| line.strip_prefix(mark)),
    }
}

/// A quote that truly starts a text is written three times.
fn has_open_quote(source: &str, fields: &Fields) -> bool {
    let is_open = |field: &str| field.starts_with('"') && !field[1..].contains('"');
    fields.iter().any(|field| is_open(field)) && !source.contains("\"\"\"")
}

fn cut(
    mut text: &str,
    mut line: usize,
    dialect: Dialect,
    alignment: &Alignment,
    job: &Job,
) -> Result<Rows, ReadError> {
    let mut rows = Rows::new(Some(dialect));
    let mut fields = Fields::new();
    while !text.is_empty() {
        job.context.check_interrupt()?;
        job.check_size(rows.cells())?;
        let mut source = text.split('\n').next().unwrap_or_default();
        let is_near_top = rows.len() < SAMPLE_ROWS;
        // A spreadsheet puts quotes around a comment that holds its separator.
        let unquoted = source.strip_prefix('"').filter(|inside| inside.starts_with("# "));
        let mut line_count = 1;
        if let Some(comment) = comment(unquoted.unwrap_or(source), job) {
            rows.comments.extend(is_near_top.then(|| (line, comment.to_owned())));
            if !comment.starts_with(' ') && rows.tight_comments.len() < SAMPLE_ROWS {
                rows.tight_comments.push((line, source.to_owned()));
            }
        } else {
            let length = split(text, dialect, &mut fields);
            line_count += text[source.len()..length].matches('\n').count();
            source = &text[..length];
            rows.has_line_breaks |= line_count > 1;
            if dialect != Dialect::Separated(b'|') && has_open_quote(source, &fields) {
                rows.open_quotes.push(line);
            }
            alignment.fill(source, dialect, &mut fields);
            if rows.push(line, &fields) && is_near_top {
                rows.sources.push(source.to_owned());
            }
        }
        line += line_count;
        text = text.get(source.len() + 1..).unwrap_or_default();
    }
    Ok(rows)
}
