//! The dialect of a text file, judged by cutting its first rows in each way.

use std::collections::HashSet;

use super::dialect::Dialect;
use super::field::{Kind, kind, number};
use super::rows::{Row, Rows, commonest};
use super::split::{fields_of, has_stray_quote};
use super::{Job, ReadError};

/// In order of preference, since a comma can also be a decimal mark.
const SEPARATORS: [u8; 4] = *b"\t;|,";

type Trial<'a> = &'a dyn Fn(Dialect) -> Result<Rows, ReadError>;

pub(super) fn detect(sample: &[&str], trial: Trial, job: &Job) -> Result<Dialect, ReadError> {
    let is_markdown_rule = |line: &&str| {
        line.contains('|') && line.contains("--") && line.chars().all(|c| "|-: ".contains(c))
    };
    if sample.iter().any(is_markdown_rule) {
        return Ok(Dialect::Separated(b'|'));
    }
    if let Some(dialect) = separated(trial, job)? {
        return Ok(dialect);
    }
    let whole = trial(Dialect::Separated(b'\t'))?;
    let is_one_field = |source: &String| {
        let is_quoted = source.starts_with('"') && !has_stray_quote(source, b'\n');
        is_quoted || !source.trim().contains(char::is_whitespace)
    };
    if whole.sources.iter().all(is_one_field) {
        Ok(Dialect::Separated(b'\t'))
    } else {
        spaced(trial)
    }
}

/// The separator that parts the rows and leaves the most of them as numbers.
fn separated(trial: Trial, job: &Job) -> Result<Option<Dialect>, ReadError> {
    let is_bare_list = |source: &String| {
        !source.starts_with('"') && source.bytes().any(|b| SEPARATORS.contains(&b))
    };
    let mut trials = Vec::new();
    for separator in SEPARATORS.into_iter().filter(|s| Some(*s) != job.options.decimal) {
        let rows = trial(Dialect::Separated(separator))?;
        let fits_quotes = !rows.sources.iter().any(|source| has_stray_quote(source, separator));
        trials.push((separator, rows, fits_quotes));
    }
    // Where quotes stand around whole fields, a separator that cuts through them is wrong.
    if trials
        .iter()
        .any(|(_, rows, fits)| *fits && (is_parted(rows) || !rows.sources.iter().any(is_bare_list)))
    {
        trials.retain(|(.., fits_quotes)| *fits_quotes);
    }
    let mut best = None;
    for (separator, rows, _) in trials {
        let is_framed = |source: &String| separator == b'|' && source.starts_with('|');
        let parted = rows.from(0).zip(&rows.sources).filter(|(row, source)| {
            (row.len() > 1 || is_framed(source))
                && (source.contains('"') || !row.fields().any(|f| holds_numbers(f, separator)))
        });
        let (count, weight) = parted.fold((0, 0), |(n, w), (row, _)| (n + 1, w + row.values()));
        let mostly = count * 2 > rows.len() || (weight > 1 && is_all_the_data(&rows));
        if !mostly || (separator == b',' && has_decimal_commas(&rows)) {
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

fn is_parted(rows: &Rows) -> bool {
    rows.from(0).filter(|row| row.len() > 1).count() * 2 > rows.len()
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

/// Whether the commas stand within numbers that spaces part, or in one column under one name.
fn has_decimal_commas(rows: &Rows) -> bool {
    let is_decimal = |source: &&String| {
        let mut words = source.split_whitespace().filter(|word| word.contains(',')).peekable();
        words.peek().is_some() && words.all(|word| number(word).is_some())
    };
    let Some(first) = rows.sources.iter().position(|source| is_decimal(&source)) else {
        return false;
    };
    let (above, below) = rows.sources.split_at(first);
    let decimal = || below.iter().filter(is_decimal);
    let is_all = decimal().count() * 2 > below.iter().filter(|source| source.contains(',')).count();
    let is_spaced = decimal().any(|source| source.split_whitespace().nth(1).is_some());
    match above.last().map(|header| header.trim_end_matches(',')) {
        // The row above is a header or data, parted by commas.
        Some(header) if header.replace(", ", "").contains(',') => false,
        Some(header) => is_all && (is_spaced || fields_of(header, Dialect::Spaces).len() == 1),
        None => is_all && is_spaced,
    }
}

/// Whether tabs are repeated to line the columns up, and not to leave cells empty.
fn is_padded_with_tabs(rows: &Rows) -> bool {
    let first = rows.from(0).position(|row| row.values() > 1).unwrap_or(0);
    let table = || rows.from(first.saturating_sub(1)).filter(|row| row.filled().count() > 1);
    let differ =
        |measure: fn(Row) -> usize| table().map(measure).min() != table().map(measure).max();
    !differ(|row| row.filled().count()) && differ(|row| row.reach()) && differ(|row| row.len())
}

pub(super) fn spaced(trial: Trial) -> Result<Dialect, ReadError> {
    let (spaces, gaps) = (trial(Dialect::Spaces)?, trial(Dialect::Gaps)?);
    if spaces.from(0).all(|row| row.values() == 0) {
        return Ok(Dialect::Gaps);
    }
    // Titles have numbers too, but seldom with a gap on either side.
    let apart: HashSet<_> =
        gaps.from(0).filter(|row| row.len() > 1 && row.values() > 0).map(|row| row.line).collect();
    let is_data =
        |row: &Row| row.values() > 0 && (apart.len() * 3 < gaps.len() || apart.contains(&row.line));
    let regular = |rows: &Rows| {
        let data = || rows.from(0).filter(is_data);
        let width = commonest(data().map(|row| (row.len(), 1)));
        data().filter(|row| Some(row.len()) == width).count()
    };
    let is_joined = |row: Row| {
        let is_all_numbers =
            || row.fields().flat_map(str::split_whitespace).all(|w| number(w).is_some());
        row.fields().any(|f| holds_numbers(f, b',')) && (row.values() > 0 || is_all_numbers())
    };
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
    let first = below_header(rows)?;
    Some((rows.row(first - 1).filled().count(), rows.row(first).filled().count()))
}

/// The first row with numbers that follows a row of several words.
fn below_header(rows: &Rows) -> Option<usize> {
    let is_header = |row: Row| row.values() == 0 && row.filled().nth(1).is_some();
    (1..rows.len()).find(|index| is_header(rows.row(index - 1)) && rows.row(*index).values() > 0)
}
