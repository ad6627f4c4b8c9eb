//! Telling a header and a row of units from titles and comments.

use super::dialect::Dialect;
use super::field::{Kind, kind};
use super::heading::{bracketed, split_heading, unit};
use super::rows::{Row, Rows};
use super::shape::Shape;
use super::split::fields_of;
use super::{Job, ReadError, SAMPLE_ROWS};
use crate::units::Unit;

/// Rows of settings above a header may look like data; this many are looked past.
const MAX_SETTINGS: usize = 30;

/// The header on a line that the user names. `first` is the index of the row below it.
pub(super) fn at_line(
    rows: &Rows,
    line: usize,
    first: usize,
    width: usize,
    job: &Job,
) -> Result<(usize, Vec<String>), ReadError> {
    let row = first.checked_sub(1).filter(|index| rows.row(*index).line == line);
    let comment = || {
        let (_, text) = rows.comments.iter().find(|comment| comment.0 == line)?;
        let as_it_is = || cut(text, rows.dialect.unwrap_or(Dialect::Separated(b'\t')));
        Some((line, cut_to(text, rows.dialect, width).unwrap_or_else(as_it_is)))
    };
    let missing =
        "there is no header on this line\nlines count from 1; for none, give #{header: false}";
    row.map(|index| recut(rows, index, width))
        .or_else(comment)
        .ok_or_else(|| job.error_at(line, missing))
}

/// The index of the header, given that of the first row that is surely data.
pub(super) fn header_row(rows: &Rows, shape: &Shape, solid: Option<usize>) -> Option<usize> {
    let is_wordy = |row: Row| row.len() >= shape.width && row.values() == 0;
    let Some(solid) = solid else {
        let is_full = |row: Row| is_wordy(row) && row.filled().count() >= shape.width.min(2);
        return rows.from(0).take(SAMPLE_ROWS).position(is_full);
    };
    let names = |index: usize| recut(rows, index, shape.width).1;
    let is_header = |index: &usize| {
        let names = names(*index);
        let is_prose = rows.dialect.is_some_and(|d| !matches!(d, Dialect::Separated(_)))
            && names.len() > shape.width + 2;
        !is_prose && shape.is_header(names.iter().map(String::as_str))
    };
    // Saved tables mark odd names as text, so that their first row may pass for data.
    let is_marked = is_wordy(rows.row(0)) && rows.row(0).fields().all(|f| kind(f) != Kind::Missing);
    if is_marked && rows.row(0).fields().any(|field| kind(field) == Kind::Guarded) {
        return Some(0);
    }

    let heads_data = |index: &usize| {
        let below =
            rows.from(index + 1).take(MAX_SETTINGS + 1).take_while(|row| shape.has_value(*row));
        let above = rows.from(0).take(*index).filter(|row| shape.is_solid(*row));
        is_header(index) && below.count() > above.count()
    };
    let past_settings = || (solid..(solid + MAX_SETTINGS).min(rows.len() - 1)).find(heads_data);
    // Such as `T,1,10,100`, whose columns are named by numbers.
    let with_numbers = || {
        let row = rows.row(solid.checked_sub(1)?);
        let starts_with_name = row.get(0).starts_with(char::is_alphabetic);
        (starts_with_name && row.filled().count() == shape.width).then_some(solid - 1)
    };
    let nearest = (0..solid).rev().find(is_header).or_else(past_settings);
    let units = nearest.filter(|index| is_units(rows.row(*index).fields()));
    let over_units = units.and_then(|index| index.checked_sub(1)).filter(is_header);
    over_units.or(nearest).or_else(with_numbers)
}

fn cut(text: &str, dialect: Dialect) -> Vec<String> {
    fields_of(text, dialect).into_iter().map(String::from).collect()
}

/// A header is often typed with other spacing than its data. This finds `width` fields in it.
pub(super) fn cut_to(text: &str, own: Option<Dialect>, width: usize) -> Option<Vec<String>> {
    let text = text.trim_start_matches(['#', '%', '!', ' ']);
    let lead_in =
        text.split_once(':').filter(|(lead, _)| lead.to_lowercase().starts_with("column"));
    let text = lead_in.map_or(text, |(_, names)| names);
    let others =
        b"\t;,".map(Dialect::Separated).into_iter().chain([Dialect::Gaps, Dialect::Spaces]);
    let own = own.filter(|own| matches!(own, Dialect::Separated(_)));
    let cuts = own.into_iter().chain(others).map(|dialect| cut(text, dialect));
    let without_padding = |mut fields: Vec<String>| {
        while fields.len() > width && fields.pop_if(|last| last.is_empty()).is_some() {}
        fields
    };
    // A spreadsheet pads a title with separators too.
    let is_title = |fields: &[String]| width > 1 && fields[1..].iter().all(String::is_empty);
    cuts.map(without_padding).find(|fields| fields.len() == width && !is_title(fields))
}

/// The line and the fields of a row, cut anew if their number is wrong for a header.
pub(super) fn recut(rows: &Rows, index: usize, width: usize) -> (usize, Vec<String>) {
    let row = rows.row(index);
    let is_doubtful = match rows.dialect {
        Some(Dialect::Separated(b'\t')) => {
            row.len() < width && row.fields().any(|f| f.contains("  "))
        }
        Some(Dialect::Separated(_)) => {
            row.len() == 1 && are_symbols(&cut(row.get(0), Dialect::Spaces))
        }
        None => false,
        Some(_) => row.len() != width || row.filled().count() == 1,
    };
    let source = rows.sources.get(index).filter(|_| is_doubtful);
    let again = source.and_then(|source| cut_to(source, rows.dialect, width));
    (row.line, again.unwrap_or_else(|| row.fields().map(str::to_owned).collect()))
}

/// A comment above the data with one name for each column: the last, or one that shows units.
pub(super) fn in_comment(rows: &Rows, first: usize, shape: &Shape) -> Option<(usize, Vec<String>)> {
    let data_line = rows.from(first).next()?.line;
    let above = rows.comments.iter().rev().filter(|(line, _)| *line < data_line);
    let worded = above.filter(|(_, text)| text.contains(char::is_alphabetic));
    let mut last_is_units = false;
    for (distance, (line, text)) in worded.take(MAX_SETTINGS).enumerate() {
        let fitting = |width| cut_to(text, rows.dialect, width);
        let Some(names) = fitting(shape.used).or_else(|| fitting(shape.width)) else { continue };
        let fields = || names.iter().map(String::as_str);
        if distance == 0 && is_units(fields()) {
            last_is_units = true;
            continue;
        }
        let is_nearest = distance == usize::from(last_is_units);
        let is_marked = are_symbols(&names);
        let is_prose = |name: &str| name.ends_with(':') || name == "=" || kind(name) == Kind::Value;
        let is_sentence = shape.width == 1 && !is_marked && names[0].contains(' ');
        if (is_nearest || is_marked) && !fields().any(is_prose) && !is_sentence {
            return Some((*line, names));
        }
    }
    None
}

/// Short, or with units, as the words of a title are not.
fn are_symbols(names: &[String]) -> bool {
    names.iter().any(|name| split_heading(name).1.is_some())
        || names.iter().all(|name| name.chars().count() <= 3)
}

/// The text in a cell of a row of units, without brackets around it.
pub(super) fn unit_label(field: &str) -> &str {
    let field = field.trim_start_matches(['/', ' ']);
    bracketed(field).filter(|(before, ..)| before.is_empty()).map_or(field, |(.., inside)| inside)
}

/// Mostly units. `T h s` is a header, though `h` and `s` are units too.
pub(super) fn is_units<'a>(fields: impl Iterator<Item = &'a str>) -> bool {
    let (mut known, mut others, mut has_dimension) = (0, 0, false);
    for field in fields.filter(|field| !field.is_empty()) {
        match unit(unit_label(field)) {
            // Without brackets these are far more often a time and a diameter.
            _ if matches!(field, "t" | "d") => return false,
            Some(unit) => (known, has_dimension) = (known + 1, has_dimension || unit != Unit::ONE),
            None if unit_label(field) != field => (known, has_dimension) = (known + 1, true),
            None if field == "1" => {}
            None if field.chars().count() == 1 || kind(field) != Kind::Text => return false,
            None => others += 1,
        }
    }
    has_dimension && known >= others
}
