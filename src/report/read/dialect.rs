//! How a text file parts its fields, judged from its first rows.

use super::aligned::Alignment;
use super::field::{Kind, kind, number};
use super::rows::{Row, Rows, commonest};
use super::split::{Fields, fields_of, split};
use super::{Header, Job, ReadError, SAMPLE_ROWS};

/// In order of preference, since a comma can also be a decimal mark.
const SEPARATORS: [u8; 4] = *b"\t;|,";
const COMMENT_MARKS: [&str; 6] = ["#", "%", "!", "//", "@", "; "];

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Dialect {
    Separated(u8),
    /// Any run of spaces and tabs.
    Spaces,
    /// Tabs or at least two spaces, so that a field may hold several words.
    Gaps,
    /// Spaces, but not those between two words in a row with numbers.
    Phrases,
}

pub(super) fn rows(text: &str, job: &Job) -> Result<Rows, ReadError> {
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
    let sample: Vec<_> = text.lines().filter(is_row).take(SAMPLE_ROWS).collect();
    let end =
        sample.last().map_or(0, |last| last.as_ptr().addr() + last.len() - text.as_ptr().addr());
    let trial = |dialect| cut(&text[..end], 1, dialect, &Alignment::default(), job);
    let dialect = match job.options.separator.or(declared) {
        Some(separator) if separator != b' ' => Dialect::Separated(separator),
        Some(_) => spaced(&trial)?,
        None => separated(&trial, job)?.map_or_else(|| spaced(&trial), Ok)?,
    };
    let alignment = match dialect {
        Dialect::Separated(_) => Alignment::default(),
        _ => Alignment::of(&sample, dialect),
    };
    cut(text, skipped + 1, dialect, &alignment, job)
}

/// The text of a comment line.
pub(super) fn comment<'a>(line: &'a str, job: &Job) -> Option<&'a str> {
    let line = line.trim_start_matches(' ');
    match job.options.comment.as_deref() {
        Some(mark) => line.strip_prefix(mark).filter(|_| !mark.is_empty()),
        // A spreadsheet's error values start with `#` too.
        None if ["#N/A", "#DIV/0!", "#VALUE!", "#NUM!", "#REF!"]
            .iter()
            .any(|e| line.starts_with(e)) =>
        {
            None
        }
        None if line.starts_with("; ") && line[1..].contains(';') => None,
        None => COMMENT_MARKS.iter().find_map(|mark| line.strip_prefix(mark)),
    }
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
        let mut source = text.split('\n').next().unwrap_or_default();
        let is_near_top = rows.len() < SAMPLE_ROWS;
        // A spreadsheet puts quotes around a comment that holds its separator.
        let unquoted = source.strip_prefix('"').filter(|inside| inside.starts_with("# "));
        let mut line_count = 1;
        if let Some(comment) = comment(unquoted.unwrap_or(source), job) {
            rows.comments.extend(is_near_top.then(|| (line, comment.to_owned())));
        } else {
            let length = split(text, dialect, &mut fields);
            line_count += text[source.len()..length].matches('\n').count();
            source = &text[..length];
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

type Trial<'a> = &'a dyn Fn(Dialect) -> Result<Rows, ReadError>;

/// The separator that parts the rows and leaves the most of them as numbers.
fn separated(trial: Trial, job: &Job) -> Result<Option<Dialect>, ReadError> {
    let mut best = None;
    for separator in SEPARATORS.into_iter().filter(|s| Some(*s) != job.options.decimal) {
        let rows = trial(Dialect::Separated(separator))?;
        let is_framed = |source: &String| separator == b'|' && source.starts_with('|');
        let parted = rows.from(0).zip(&rows.sources).filter(|(row, source)| {
            (row.len() > 1 || is_framed(source))
                && (source.contains('"') || !row.fields().any(|f| holds_numbers(f, separator)))
        });
        let (count, weight) = parted.fold((0, 0), |(n, w), (row, _)| (n + 1, w + row.values()));
        let mostly = count * 2 > rows.len() || (weight > 1 && is_all_the_data(&rows));
        if !mostly || (separator == b',' && is_one_column_with_commas(&rows)) {
            continue;
        }
        let values = rows.from(0).flat_map(Row::fields).filter(|field| kind(field) == Kind::Value);
        let score = (values.map(|value| value.len() + 1).sum::<usize>(), count);
        let is_padded = separator == b'\t' && is_padded_with_tabs(&rows);
        if best.is_none_or(|(best, _)| score > best) {
            best = Some((
                score,
                if is_padded { Dialect::Gaps } else { Dialect::Separated(separator) },
            ));
        }
    }
    Ok(best.map(|(_, dialect)| dialect))
}

/// Whether the rows that a separator leaves whole are only prose around a short table.
fn is_all_the_data(rows: &Rows) -> bool {
    let has_numbers =
        |row: Row| row.fields().any(|f| number(f).is_some() || holds_numbers(f, b','));
    let whole = rows.from(0).filter(|row| row.len() == 1 && has_numbers(*row)).count();
    let is_data = |row: &Row| row.len() > 1 && row.values() > 0;
    let is_clean = |row: &Row| !row.fields().any(|field| holds_numbers(field, b','));
    rows.from(0).filter(is_data).filter(is_clean).count() > whole
}

/// Whether a field is really several, parted by spaces.
fn holds_numbers(field: &str, separator: u8) -> bool {
    let mut words = field.split_whitespace().map(|word| number(word).is_some());
    let is_run = (words.next(), words.next()) == (Some(true), Some(true));
    is_run && (separator == b',' || kind(field) != Kind::Value)
}

/// One heading over numbers such as `0,5`.
fn is_one_column_with_commas(rows: &Rows) -> bool {
    let is_heading = |row: Row| row.len() == 1 && row.values() == 0;
    matches!(rows.sources.split_first(), Some((heading, below))
        if is_heading(rows.row(0))
            && fields_of(heading, Dialect::Spaces).len() == 1
            && below.iter().all(|source| number(source.trim()).is_some()))
}

/// Whether tabs are repeated to line the columns up, and not to leave cells empty.
fn is_padded_with_tabs(rows: &Rows) -> bool {
    let first = rows.from(0).position(|row| row.values() > 1).unwrap_or(0);
    let table = || rows.from(first.saturating_sub(1)).filter(|row| row.filled().count() > 1);
    let differ =
        |measure: fn(Row) -> usize| table().map(measure).min() != table().map(measure).max();
    let reach = |row: Row| (0..row.len()).rfind(|at| !row.get(*at).is_empty()).unwrap_or(0);
    !differ(|row| row.filled().count()) && differ(reach) && differ(|row| row.len())
}

fn spaced(trial: Trial) -> Result<Dialect, ReadError> {
    let (spaces, gaps) = (trial(Dialect::Spaces)?, trial(Dialect::Gaps)?);
    if spaces.from(0).all(|row| row.values() == 0) {
        return Ok(Dialect::Gaps);
    }
    let regular = |rows: &Rows| {
        let data = || rows.from(0).filter(|row| row.values() > 0);
        let width = commonest(data().map(|row| (row.len(), 1)));
        data().filter(|row| Some(row.len()) == width).count()
    };
    let is_joined = |row: Row| row.values() > 0 && row.fields().any(|f| holds_numbers(f, b','));
    let is_sound = !gaps.from(0).any(is_joined) || regular(&gaps) > regular(&spaces);
    let has_numbers_apart = gaps.from(0).map(Row::values).sum::<usize>() * 2
        >= spaces.from(0).map(Row::values).sum::<usize>();
    let is_better = is_sound && has_numbers_apart && regular(&gaps) >= regular(&spaces);
    // Only its header shows that `1 000  2,5` is two numbers.
    let (by_gaps, by_spaces) = (top_widths(&gaps), top_widths(&spaces));
    let is_headed = by_gaps.is_some_and(|(header, row)| header == row && row > 1)
        && by_spaces.is_some_and(|(header, row)| header < row)
        && !gaps.from(0).flat_map(Row::fields).any(|field| holds_numbers(field, b' '));
    Ok(match is_better || is_headed {
        true => Dialect::Gaps,
        false if regular(&trial(Dialect::Phrases)?) > regular(&spaces) => Dialect::Phrases,
        false => Dialect::Spaces,
    })
}

/// The number of fields in the first row with numbers, after that in the row above it.
fn top_widths(rows: &Rows) -> Option<(usize, usize)> {
    let first = rows.from(0).position(|row| row.values() > 0)?;
    Some((rows.row(first.checked_sub(1)?).len(), rows.row(first).len()))
}
