//! The rows of data, told from notes and checked against the header.

use super::dialect::Dialect;
use super::field::{Kind, kind};
use super::header::unit_label;
use super::heading::{bracketed, split_heading, split_saved, unit};
use super::outline::{self, Outline};
use super::rows::{Row, Rows};
use super::typed::{self, Draft};
use super::{Job, ReadError, also, doubts, quoted};
use crate::report::Table;
use crate::units::Unit;

pub(super) fn table(rows: &Rows, job: &Job) -> Result<Table, ReadError> {
    if rows.len() == 0 {
        return Err(job.error(match rows.comments.is_empty() {
            true => "the file holds no table: it is empty",
            false => "the file holds only comments\nif those lines are data, give #{comment: \"\"}",
        }));
    }
    let outline = outline::find(rows, job)?;
    let data = data_rows(rows, &outline, job)?;
    rows.remarks.iter().for_each(|(line, remark)| job.warn_at(*line, remark));
    doubts::of_comments(rows, &outline, job);
    doubts::of_quotes(rows, &data, job);
    let width = data.iter().map(|row| row.len()).fold(outline.headings.len(), usize::max);
    job.check_size(width.saturating_mul(data.len()))?;
    let is_used = |index: &usize| {
        outline.headings.get(*index).is_some_and(|heading| !heading.is_empty())
            || data.iter().any(|row| !row.get(*index).is_empty())
    };
    let used = (0..width).filter(is_used).enumerate();
    let drafts = used.map(|(place, index)| draft(&outline, index, place, job)).collect();
    Ok(Table::new(typed::columns(drafts, &data, rows, job)?))
}

fn draft(outline: &Outline, index: usize, place: usize, job: &Job) -> Draft {
    let heading = outline.headings.get(index).map_or("", String::as_str);
    let (name, mut found) =
        heading.strip_prefix('\'').map_or_else(|| split_heading(heading), split_saved);
    let mut name = name.replace('\n', " ");
    let label = outline.units.get(index).map_or("", |field| unit_label(field));
    let mut unknown = None;
    if found.is_none() {
        let square =
            bracketed(heading).filter(|(name, open, _)| *open == '[' && name.ends_with(' '));
        unknown = square.map(|(.., label)| label);
        if !matches!(label, "" | "1") {
            found = unit(label);
            unknown = found.is_none().then_some(label);
        }
    }
    if name.is_empty() {
        name = format!("column{}", place + 1);
    }
    let is_settled = job.options.columns.is_some() || job.options.units.iter().any(|u| u.0 == name);
    if let Some(label) = unknown.filter(|_| !is_settled) {
        job.warn_at(
            outline.header_line,
            &format!(
                "the unit {} is unknown, so column {} holds plain numbers\n\
             give it one with #{{units: #{{{name:?}: \"…\"}}}}",
                quoted(label),
                quoted(&name)
            ),
        );
    }
    let by_name = job.options.units.iter().find(|given| given.0 == name).map(|given| &given.1);
    let by_place = job.options.columns.as_ref().and_then(|all| split_heading(all.get(place)?).1);
    let is_percent =
        by_name.or(by_place.as_ref()).or(found.as_ref()).is_some_and(|u| u.label() == "%");
    Draft { name, unit: found.unwrap_or(Unit::ONE), index, is_percent, is_settled }
}

fn data_rows<'a>(rows: &'a Rows, outline: &Outline, job: &Job) -> Result<Vec<Row<'a>>, ReadError> {
    let Outline { shape, headings, units, .. } = outline;
    let is_same =
        |row: Row, fields: &[String]| row.filled().eq(fields.iter().filter(|f| !f.is_empty()));
    let (mut data, mut notes, mut short) = (Vec::new(), Vec::new(), Vec::new());
    for (row, index) in rows.from(outline.first).zip(outline.first..) {
        job.context.check_interrupt()?;
        let is_wordy = shape.has_numbers() && !shape.has_value(row);
        if is_wordy && (is_same(row, headings) || is_same(row, units)) {
            continue;
        }
        let heads_data = || rows.from(index + 1).take(2).any(|row| row.values() > 0);
        if is_wordy && !data.is_empty() && is_new_header(row, outline, rows.dialect) && heads_data()
        {
            let line = row.line;
            job.warn_at(
                line,
                &format!(
                    "another table starts here, and is left out\nread it with #{{header: {line}}}"
                ),
            );
            break;
        }
        let is_note = is_wordy && is_note(row, outline) && (shape.width > 1 || !heads_data());
        match is_note {
            true => notes.push(row),
            false => data.push(row),
        }
        if !is_note && !fits(row, outline, rows.dialect, job)? {
            short.push(row);
        }
    }
    if let Some(row) = notes.first() {
        let text = quoted(&row.filled().collect::<Vec<_>>().join(" "));
        job.warn_at(row.line, &format!("{text} is not data and is left out{}", also(notes.len())));
    }
    if let Some(row) = short.first() {
        let problem = "the row ends early, and its last cells are taken as empty";
        job.warn_at(row.line, &format!("{problem}{}", also(short.len())));
    }
    Ok(data)
}

/// Such as `#DIV/0!` or `<0.01`, which stand for a number.
fn is_stand_in(field: &str) -> bool {
    field.starts_with(['#', '<', '>'])
}

fn is_new_header(row: Row, outline: &Outline, dialect: Option<Dialect>) -> bool {
    let is_sentence =
        row.len() != outline.shape.width && !matches!(dialect, Some(Dialect::Separated(_)));
    row.filled().nth(1).is_some()
        && outline.shape.is_header(row.fields())
        && !is_sentence
        && !row.fields().any(is_stand_in)
}

/// A footnote or a subtitle, among rows with no number.
fn is_note(row: Row, outline: &Outline) -> bool {
    let is_words = |field: &str| kind(field) == Kind::Text && !is_stand_in(field);
    let has_words = row.fields().any(is_words);
    has_words && (row.len() != outline.shape.width || outline.shape.tally(row.fields()).texts > 0)
}

/// False for a row that ends early; an error for one whose cells cannot be placed.
fn fits(
    row: Row,
    outline: &Outline,
    dialect: Option<Dialect>,
    job: &Job,
) -> Result<bool, ReadError> {
    let named = outline.headings.len();
    let (count, usual) = (row.len(), outline.shape.width);
    let width = if named > 0 && dialect == Some(Dialect::Separated(b',')) {
        named
    } else {
        named.max(usual)
    };
    let is_spare = |field: &str| field.is_empty() || field.starts_with('#');
    let way_out = match dialect {
        None => return Ok(true),
        Some(Dialect::Separated(_)) if row.fields().skip(width).all(is_spare) => {
            return Ok(count >= usual.min(width) || (named > 0 && count >= named));
        }
        Some(Dialect::Separated(b',')) => {
            "put quotes around text or numbers that hold a comma, or give the separator, as in \
             #{separator: \";\"}"
        }
        Some(Dialect::Separated(_)) => {
            "mend the row, or give the separator, as in #{separator: \",\"}"
        }
        Some(_) if count == width => return Ok(true),
        Some(_) => {
            "write - for an empty cell and put quotes around text with spaces, or give the \
             separator, as in #{separator: \",\"}"
        }
    };
    let problem =
        format!("the row has {count} cells, but the table has {width} columns\n{way_out}");
    Err(job.error_at(row.line, &problem))
}
