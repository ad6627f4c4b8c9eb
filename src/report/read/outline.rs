//! Where the header, the units and the data are, among titles and comments.

use super::dialect::Dialect;
use super::field::{Kind, kind};
use super::heading::{bracketed, split_heading, unit};
use super::rows::{Row, Rows};
use super::shape::Shape;
use super::split::fields_of;
use super::{Header, Job, ReadError, SAMPLE_ROWS, quoted};
use crate::units::Unit;

/// Rows of settings above a header may look like data; this many are looked past.
const MAX_SETTINGS: usize = 30;

pub(super) struct Outline {
    pub shape: Shape,
    /// Empty if the file has no header.
    pub headings: Vec<String>,
    /// The row of units below the header, if there is one.
    pub units: Vec<String>,
    pub header_line: usize,
    /// The index of the first row of data.
    pub first: usize,
}

pub(super) fn find(rows: &Rows, job: &Job) -> Result<Outline, ReadError> {
    let (shape, header, mut first) = match job.options.header {
        Header::Line(line) => {
            let first = rows.from(0).take_while(|row| row.line <= line).count();
            (shape_below(rows, first), Some(at_line(rows, line, job)?), first)
        }
        Header::First => {
            let shape = shape_below(rows, 1);
            let header = recut(rows, 0, shape.width);
            (shape, Some(header), 1)
        }
        wanted => {
            let shape = Shape::of(rows.from(0).take(SAMPLE_ROWS));
            let solid = rows.from(0).take(SAMPLE_ROWS).position(|row| shape.is_solid(row));
            let found = (wanted == Header::Find).then(|| header_row(rows, &shape, solid)).flatten();
            let first = found.map_or_else(|| first_data(rows, &shape, solid), |index| index + 1);
            warn_of_skipped(rows, found.unwrap_or(first), &shape, job);
            let in_comment = || in_comment(rows, first, &shape).filter(|_| wanted == Header::Find);
            let header = found.map(|index| recut(rows, index, shape.width)).or_else(in_comment);
            (shape, header, first)
        }
    };
    let (header_line, mut headings) = header.unwrap_or_default();
    let below = rows.from(first).next().filter(|_| !headings.is_empty() && shape.has_numbers());
    let is_dashes = |row: Row| row.filled().all(|field| unit(field) == Some(Unit::ONE));
    let below = below.filter(|row| {
        is_dashes(*row) || (is_units(row.fields()) && shape.tally(row.fields()).texts > 0)
    });
    first += usize::from(below.is_some());
    let commented = rows.comments.iter().find(|(line, _)| *line == header_line + 1);
    let mut units = match below {
        Some(row) => row.fields().map(str::to_owned).collect(),
        None => {
            let fields = commented.and_then(|(_, text)| cut_to(text, rows.dialect, shape.width));
            fields.filter(|f| is_units(f.iter().map(String::as_str))).unwrap_or_default()
        }
    };
    if !headings.is_empty() && headings.len() + 1 == shape.width && has_row_names(rows, first) {
        headings.insert(0, String::new());
    }
    if matches!(rows.dialect, Some(Dialect::Spaces | Dialect::Gaps | Dialect::Phrases)) {
        let fits = |fields: &[String]| fields.is_empty() || fields.len() == shape.width;
        if first < rows.len() && job.options.columns.is_none() && !(fits(&headings) && fits(&units))
        {
            let (what, count) =
                if fits(&headings) { ("units", units.len()) } else { ("names", headings.len()) };
            return Err(job.error_at(
                header_line,
                &format!(
                    "the header has {count} {what}, but the rows have {} columns\n\
                 name them yourself, as in #{{columns: [\"T [K]\", \"x\"]}}",
                    shape.width
                ),
            ));
        }
        [&mut headings, &mut units]
            .into_iter()
            .filter(|f| !fits(f) && first < rows.len())
            .for_each(Vec::clear);
    }
    Ok(Outline { shape, headings, units, header_line, first })
}

/// The shape of the table under a header, whatever follows that table.
fn shape_below(rows: &Rows, first: usize) -> Shape {
    let lead = rows.from(first).take(2).take_while(|row| row.values() == 0).count();
    let data = rows.from(first + lead).take(SAMPLE_ROWS).take_while(|row| row.values() > 0);
    Shape::of(rows.from(first).take(lead + data.count()))
}

fn at_line(rows: &Rows, line: usize, job: &Job) -> Result<(usize, Vec<String>), ReadError> {
    let first = rows.from(0).take_while(|row| row.line <= line).count();
    let width = shape_below(rows, first).width;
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

fn header_row(rows: &Rows, shape: &Shape, solid: Option<usize>) -> Option<usize> {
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
    let mut above = (0..solid).rev().filter(is_header);
    let nearest = above.next();
    let over_units = nearest.filter(|index| is_units(rows.row(*index).fields()));
    let over_units = over_units.and_then(|index| index.checked_sub(1)).filter(is_header);
    let heads_data = |index: &usize| is_header(index) && shape.is_solid(rows.row(index + 1));
    let past_settings = || (solid..(solid + MAX_SETTINGS).min(rows.len() - 1)).find(heads_data);
    // Such as `T,1,10,100`, whose columns are named by numbers.
    let with_numbers = || {
        let row = rows.row(solid.checked_sub(1)?);
        let starts_with_name = row.get(0).starts_with(char::is_alphabetic);
        (starts_with_name && row.filled().count() == shape.width).then_some(solid - 1)
    };
    over_units.or(nearest).or_else(past_settings).or_else(with_numbers)
}

/// In a file with no header: the first solid row, or damaged rows just above it.
fn first_data(rows: &Rows, shape: &Shape, solid: Option<usize>) -> usize {
    let is_data = |index: &usize| {
        let (row, tally) = (rows.row(*index), shape.tally(rows.row(*index).fields()));
        row.len() == shape.width && tally.values > 0 && tally.values >= tally.texts
    };
    let solid = solid.unwrap_or(0);
    (0..solid).rev().take_while(is_data).last().unwrap_or(solid)
}

fn warn_of_skipped(rows: &Rows, count: usize, shape: &Shape, job: &Job) {
    let is_numbers =
        |row: &Row| row.values() * 2 > row.filled().count() && row.values() * 2 >= shape.width;
    if let Some(row) = rows.from(0).take(count).find(is_numbers) {
        let text = quoted(&row.filled().collect::<Vec<_>>().join(" "));
        job.warn_at(
            row.line,
            &format!(
                "{text} is above the table and is left out\n\
             if the table starts elsewhere, give the line of its header, as in #{{header: 1}}"
            ),
        );
    }
}

fn cut(text: &str, dialect: Dialect) -> Vec<String> {
    fields_of(text, dialect).into_iter().map(String::from).collect()
}

/// A header is often typed with other spacing than its data. This finds `width` fields in it.
fn cut_to(text: &str, own: Option<Dialect>, width: usize) -> Option<Vec<String>> {
    let text = text.trim_start_matches(['#', '%', '!', ' ']);
    let lead_in =
        text.split_once(':').filter(|(lead, _)| lead.to_lowercase().starts_with("column"));
    let text = lead_in.map_or(text, |(_, names)| names);
    let others =
        b"\t;,".map(Dialect::Separated).into_iter().chain([Dialect::Gaps, Dialect::Spaces]);
    let own = own.filter(|own| matches!(own, Dialect::Separated(_)));
    let mut cuts = own.into_iter().chain(others).map(|dialect| cut(text, dialect));
    let is_full = |fields: &Vec<String>| fields.iter().skip(1).take(1).all(|f| !f.is_empty());
    cuts.find(|fields| fields.len() == width && is_full(fields)).or_else(|| {
        // A separator may end every row of data.
        let fields = cut(text, Dialect::Spaces);
        let is_padded = own == Some(Dialect::Separated(b'\t')) && text.contains('\t');
        (is_padded && fields.len() < width && fields.len() > 1).then_some(fields)
    })
}

/// The line and the fields of a row, cut anew if their number is wrong for a header.
fn recut(rows: &Rows, index: usize, width: usize) -> (usize, Vec<String>) {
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
fn in_comment(rows: &Rows, first: usize, shape: &Shape) -> Option<(usize, Vec<String>)> {
    let data_line = rows.from(first).next()?.line;
    let above = rows.comments.iter().rev().filter(|(line, _)| *line < data_line);
    let worded = above.filter(|(_, text)| text.contains(char::is_alphabetic));
    let mut last_is_units = false;
    for (distance, (line, text)) in worded.take(MAX_SETTINGS).enumerate() {
        let Some(names) = cut_to(text, rows.dialect, shape.width) else { continue };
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
fn is_units<'a>(fields: impl Iterator<Item = &'a str>) -> bool {
    let (mut known, mut others, mut has_dimension) = (0, 0, false);
    for field in fields.filter(|field| !field.is_empty()) {
        match unit(unit_label(field)) {
            Some(unit) => (known, has_dimension) = (known + 1, has_dimension || unit != Unit::ONE),
            None if unit_label(field) != field => (known, has_dimension) = (known + 1, true),
            None if field == "1" => {}
            None if field.chars().count() == 1 || kind(field) != Kind::Text => return false,
            None => others += 1,
        }
    }
    has_dimension && known >= others
}

/// R and pandas write a first column of names or row numbers, with no heading.
fn has_row_names(rows: &Rows, first: usize) -> bool {
    let names = || rows.from(first).take(SAMPLE_ROWS).map(|row| row.get(0));
    let counts_from = |start: usize| names().zip(start..).all(|(name, n)| name == n.to_string());
    let is_last_filled =
        rows.from(first).take(SAMPLE_ROWS).any(|row| !row.get(row.len() - 1).is_empty());
    is_last_filled
        && (counts_from(0) || counts_from(1) || names().all(|name| kind(name) == Kind::Text))
}
