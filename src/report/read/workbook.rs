//! Rows from a sheet of an Excel or OpenDocument workbook.

use std::io::Cursor;
use std::panic::{AssertUnwindSafe, catch_unwind};

use calamine::{Data, Reader, SheetVisible, Sheets, open_workbook_auto_from_rs};

use super::dialect::comment;
use super::rows::Rows;
use super::{Job, ReadError, SAMPLE_ROWS, quoted};

type Book<'a> = Sheets<Cursor<&'a [u8]>>;
/// The row, the column and the text of a cell.
type Entry = (usize, usize, String);

/// By the signatures of zip archives and of Microsoft's compound files.
pub(super) fn is_workbook(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"\xd0\xcf\x11\xe0")
}

pub(super) fn rows(bytes: &[u8], job: &Job) -> Result<Rows, ReadError> {
    // The library indexes by what a damaged file tells it.
    catch_unwind(AssertUnwindSafe(|| chosen_sheet(bytes, job)))
        .unwrap_or_else(|_| Err(damaged(job)))
}

fn damaged(job: &Job) -> ReadError {
    job.error(
        "the file is not a workbook that can be read: it is damaged, locked by a password, or \
         another kind of archive\nopen it in a spreadsheet program and save it as xlsx or CSV",
    )
}

fn chosen_sheet(bytes: &[u8], job: &Job) -> Result<Rows, ReadError> {
    let mut book = open_workbook_auto_from_rs(Cursor::new(bytes)).map_err(|_| damaged(job))?;
    let sheets = book.sheets_metadata().to_vec();
    if let Some(wanted) = &job.options.sheet {
        let by_number = || sheets.get(wanted.parse::<usize>().ok()?.checked_sub(1)?);
        let named = sheets.iter().find(|sheet| sheet.name.eq_ignore_ascii_case(wanted));
        let Some(sheet) = named.or_else(by_number) else {
            let names: Vec<_> = sheets.iter().map(|sheet| quoted(&sheet.name)).collect();
            let problem = format!("there is no sheet '{wanted}'\nthere are {}", names.join(", "));
            return Err(job.error(&problem));
        };
        return sheet_rows(&mut book, &sheet.name, job);
    }
    let is_shown = |sheet: &&calamine::Sheet| {
        sheet.visible == SheetVisible::Visible && sheet.typ == calamine::SheetType::WorkSheet
    };
    let mut best: Option<(&str, Rows)> = None;
    for sheet in sheets.iter().filter(is_shown) {
        let rows = sheet_rows(&mut book, &sheet.name, job)?;
        match &best {
            Some((name, chosen)) if has_table(chosen) && has_table(&rows) => {
                let (name, other) = (quoted(name), &sheet.name);
                job.warn(&format!(
                    "several sheets hold data, and {name} is read\n\
                     choose one, as in #{{sheet: {other:?}}}"
                ));
                break;
            }
            Some((_, chosen)) if chosen.len() > 0 && !has_table(&rows) => {}
            _ => best = Some((&sheet.name, rows)),
        }
    }
    Ok(best.map(|(_, rows)| rows).unwrap_or_default())
}

/// As against a cover sheet.
fn has_table(rows: &Rows) -> bool {
    rows.from(0).take(SAMPLE_ROWS).filter(|row| row.values() > 0).nth(1).is_some()
}

fn sheet_rows(book: &mut Book, name: &str, job: &Job) -> Result<Rows, ReadError> {
    let mut entries = entries(book, name, job)?;
    entries.sort_by_key(|entry| (entry.0, entry.1));
    let mut columns: Vec<_> = entries.iter().map(|entry| entry.1).collect();
    columns.sort_unstable();
    columns.dedup();
    let mut rows = Rows::new(None);
    for cells in entries.chunk_by(|a, b| a.0 == b.0) {
        job.check_size(rows.cells())?;
        let mut fields = vec![""; columns.len()];
        for (_, column, text) in cells {
            fields[columns.partition_point(|other| other < column)] = text;
        }
        let line = cells[0].0 + 1;
        match comment(fields[0], job) {
            Some(text) => rows.comments.push((line, [&[text], &fields[1..]].concat().join("\t"))),
            None => _ = rows.push(line, &fields),
        }
    }
    Ok(rows)
}

/// An xlsx sheet is read cell by cell, so that one stray cell far away costs nothing.
fn entries(book: &mut Book, name: &str, job: &Job) -> Result<Vec<Entry>, ReadError> {
    let mut entries = Vec::new();
    let mut add = |row: usize, column: usize, data: &Data| {
        entries.extend(Some(text(data)).filter(|text| !text.is_empty()).map(|t| (row, column, t)));
        job.context.check_interrupt()?;
        job.check_size(entries.len())
    };
    if let Sheets::Xlsx(book) = book {
        let mut cells = book.worksheet_cells_reader(name).map_err(|_| damaged(job))?;
        while let Some(cell) = cells.next_cell().map_err(|_| damaged(job))? {
            let (row, column) = cell.get_position();
            add(row as usize, column as usize, &cell.get_value().clone().into())?;
        }
    } else {
        let range = book.worksheet_range(name).map_err(|_| damaged(job))?;
        let top = range.start().map_or(0, |(row, _)| row as usize);
        range.used_cells().try_for_each(|(row, column, data)| add(top + row, column, data))?;
    }
    Ok(entries)
}

fn text(data: &Data) -> String {
    match data {
        // With a fourth decimal, the point cannot be taken for a mark of thousands.
        Data::Float(number) if number.fract() != 0.0 => {
            let plain = number.to_string();
            let is_ambiguous =
                plain.split_once('.').is_some_and(|(_, decimals)| decimals.len() == 3);
            if is_ambiguous { plain + "0" } else { plain }
        }
        Data::DateTime(moment) => match moment.to_ymd_hms_milli() {
            (year, month, day, 0, 0, 0, _) => format!("{year}-{month:02}-{day:02}"),
            (..1900, _, _, hour, minute, second, _) => format!("{hour:02}:{minute:02}:{second:02}"),
            (year, month, day, hour, minute, second, _) => {
                format!("{year}-{month:02}-{day:02} {hour:02}:{minute:02}:{second:02}")
            }
        },
        other => other.to_string().trim().to_owned(),
    }
}
