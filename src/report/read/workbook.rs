//! Rows from a sheet of an Excel or OpenDocument workbook.

use std::io::Cursor;
use std::panic::{AssertUnwindSafe, catch_unwind};

use calamine::{Reader, SheetVisible, open_workbook_auto_from_rs};

use super::field::{Kind, kind};
use super::lines::comment;
use super::rows::Rows;
use super::sheet::{Address, Book, Sheet, damaged};
use super::{Job, ReadError, SAMPLE_ROWS, also, merged, quoted};

/// XFD, counted from 0.
const LAST_COLUMN: u16 = 16_383;

/// By the signatures of zip archives and of Microsoft's compound files.
pub(super) fn is_workbook(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"\xd0\xcf\x11\xe0")
}

pub(super) fn rows(bytes: &[u8], job: &Job) -> Result<Rows, ReadError> {
    // The library indexes by what a damaged file tells it.
    catch_unwind(AssertUnwindSafe(|| chosen_sheet(bytes, job)))
        .unwrap_or_else(|_| Err(damaged(job)))
}

fn chosen_sheet(bytes: &[u8], job: &Job) -> Result<Rows, ReadError> {
    let sheets = open_workbook_auto_from_rs(Cursor::new(bytes)).map_err(|_| damaged(job))?;
    let mut book = Book { sheets, bytes };
    let sheets = book.sheets.sheets_metadata().to_vec();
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
    let mut sheet = Sheet::read(book, name, job)?;
    merged::spread(&mut sheet, job)?;
    sheet.cells.sort_by_key(|(at, _)| *at);
    let mut columns: Vec<_> = sheet.cells.iter().map(|((_, column), _)| *column).collect();
    columns.sort_unstable();
    columns.dedup();
    let first_number = sheet.cells.iter().find(|(_, text)| kind(text) == Kind::Value);
    let first_data = first_number.map_or(0, |((row, _), _)| *row);
    let mut rows = Rows::new(None);
    for cells in sheet.cells.chunk_by(|a, b| a.0.0 == b.0.0) {
        job.check_size(rows.cells())?;
        let mut fields = vec![""; columns.len()];
        for ((_, column), text) in cells {
            fields[columns.partition_point(|other| other < column)] = text;
        }
        let row = cells[0].0.0;
        // A workbook has no comments, but one made from a text file may keep those at its top.
        let may_be_comment =
            job.options.comment.is_some() || (row < first_data && fields[0].starts_with("# "));
        match comment(fields[0], job).filter(|_| may_be_comment) {
            Some(text) => {
                rows.comments.push((row + 1, [&[text], &fields[1..]].concat().join("\t")))
            }
            None => _ = rows.push(row + 1, &fields),
        }
    }
    let as_field = |(row, column): &Address| Some((row + 1, columns.binary_search(column).ok()?));
    rows.percentages =
        sheet.percentages.as_ref().map(|all| all.iter().filter_map(as_field).collect());
    rows.remarks = remarks(&sheet);
    Ok(rows)
}

fn remarks(sheet: &Sheet) -> Vec<(usize, String)> {
    let remark = |cells: &[Address], fault: &str| {
        let (row, column) = cells.first()?;
        let text = format!(
            "the formula in {}{} {fault}{}\n\
             open the workbook in a spreadsheet program, let it calculate, and save it",
            rust_xlsxwriter::column_number_to_name(u16::try_from(*column).ok()?.min(LAST_COLUMN)),
            row + 1,
            also(cells.len())
        );
        Some((row + 1, text))
    };
    let empty = remark(&sheet.without_result, "has no stored result, and is read as empty");
    let zero = remark(&sheet.all_zero, "may never have run: every formula here gives 0 or nothing");
    empty.into_iter().chain(zero).collect()
}
