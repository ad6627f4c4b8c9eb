//! The cells of one sheet of a workbook, as the texts that they stand for.

use std::io::Cursor;

use calamine::{Data, Dimensions, ExcelDateTime, Reader, Sheets, Xlsx};

use super::{Job, ReadError, ods};

pub(super) struct Book<'a> {
    pub sheets: Sheets<Cursor<&'a [u8]>>,
    pub bytes: &'a [u8],
}

/// The row and the column, from 0.
pub(super) type Address = (usize, usize);

/// No date of real data is this early, so a smaller number of days is a time or a duration.
const FIRST_DATE: f64 = 61.0;
/// What stands for a formula without a result: an empty cell that keeps its row.
const NO_RESULT: &str = "N/A";

#[derive(Default)]
pub(super) struct Sheet {
    pub cells: Vec<(Address, String)>,
    pub merged: Vec<Dimensions>,
    /// The cells that show their number times 100; `None` if the format does not tell.
    pub percentages: Option<Vec<Address>>,
    pub without_result: Vec<Address>,
    /// The formulas, if each has the result 0 or "", which some programs write for none.
    pub all_zero: Vec<Address>,
}

pub(super) fn damaged(job: &Job) -> ReadError {
    job.error(
        "the file is not a workbook that can be read: it is damaged, locked by a password, or \
         another kind of archive\nopen it in a spreadsheet program and save it as xlsx or CSV",
    )
}

fn address((row, column): (u32, u32)) -> Address {
    (row as usize, column as usize)
}

impl Sheet {
    pub fn read(book: &mut Book, name: &str, job: &Job) -> Result<Self, ReadError> {
        let mut sheet = Self::default();
        let Book { sheets: book, bytes } = book;
        if let Sheets::Xlsx(book) = book {
            sheet.read_xlsx(book, name, job)?;
            return Ok(sheet);
        }
        let range = book.worksheet_range(name).map_err(|_| damaged(job))?;
        let (top, left) = range.start().map(address).unwrap_or_default();
        for (row, column, data) in range.used_cells() {
            sheet.add((top + row, left + column), text(data), job)?;
        }
        match book {
            Sheets::Xls(book) => {
                sheet.merged = book.merge_cells_by_sheet_name(name).unwrap_or_default()
            }
            Sheets::Xlsb(book) => {
                sheet.merged = book.merge_cells_by_sheet_name(name).unwrap_or_default()
            }
            _ => sheet.add_marks(ods::marks(bytes, name).ok_or_else(|| damaged(job))?, job)?,
        }
        Ok(sheet)
    }

    fn add_marks(&mut self, marks: ods::Marks, job: &Job) -> Result<(), ReadError> {
        self.merged = marks.merged;
        self.percentages = Some(marks.percentages.into_iter().map(address).collect());
        marks
            .without_result
            .into_iter()
            .try_for_each(|at| self.add_without_result(address(at), job))
    }

    fn add_without_result(&mut self, at: Address, job: &Job) -> Result<(), ReadError> {
        self.without_result.push(at);
        self.add(at, NO_RESULT.to_owned(), job)
    }

    /// Cell by cell, so that one stray cell far away costs nothing.
    fn read_xlsx(
        &mut self,
        book: &mut Xlsx<Cursor<&[u8]>>,
        name: &str,
        job: &Job,
    ) -> Result<(), ReadError> {
        self.merged = book.merge_cells_by_sheet_name(name).map_err(|_| damaged(job))?;
        self.percentages = Some(percentages(book, name, job)?);
        let mut has_result = false;
        let mut cells = book.worksheet_cells_reader(name).map_err(|_| damaged(job))?;
        while let Some(cell) = cells.next_cell_with_formula_metadata().map_err(|_| damaged(job))? {
            let at = address(cell.pos);
            let data = Data::from(cell.value);
            match (&data, cell.formula.is_some()) {
                (_, false) => {}
                (Data::Empty, _) => self.add_without_result(at, job)?,
                (Data::Float(0.0) | Data::Int(0), _) => self.all_zero.push(at),
                (Data::String(text), _) if text.is_empty() => self.all_zero.push(at),
                _ => has_result = true,
            }
            self.add(at, text(&data), job)?;
        }
        if has_result {
            self.all_zero.clear();
        }
        Ok(())
    }

    fn add(&mut self, at: Address, text: String, job: &Job) -> Result<(), ReadError> {
        if !text.is_empty() {
            self.cells.push((at, text));
        }
        job.context.check_interrupt()?;
        job.check_size(self.cells.len())
    }
}

fn percentages(
    book: &mut Xlsx<Cursor<&[u8]>>,
    name: &str,
    job: &Job,
) -> Result<Vec<Address>, ReadError> {
    let mut cells = book.worksheet_cells_reader(name).map_err(|_| damaged(job))?;
    let formats = cells.styles().iter().map(|style| style.number_format.as_ref());
    let scales: Vec<bool> = formats.map(|f| f.is_some_and(|f| scales(&f.format_code))).collect();
    let mut found = Vec::new();
    while scales.contains(&true)
        && let Some((row, column, style)) = cells.next_style_id().map_err(|_| damaged(job))?
    {
        if scales.get(style) == Some(&true) {
            found.push(address((row, column)));
        }
        job.context.check_interrupt()?;
        job.check_size(found.len())?;
    }
    Ok(found)
}

/// A `%` in a number format multiplies by 100, unless it is quoted or escaped (ECMA-376, 18.8.31).
fn scales(format: &str) -> bool {
    let mut unquoted = format.split('"').step_by(2);
    unquoted
        .any(|part| part.match_indices('%').any(|(at, _)| !part[..at].ends_with(['\\', '_', '*'])))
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
        Data::DateTime(moment) if moment.is_duration() || moment.as_f64() < FIRST_DATE => {
            clock(moment.as_f64() * 86_400.0)
        }
        Data::DateTime(moment) => date(moment),
        Data::DurationIso(written) => iso_seconds(written).map_or_else(|| written.clone(), clock),
        other => other.to_string().trim().to_owned(),
    }
}

fn date(moment: &ExcelDateTime) -> String {
    let (year, month, day, hour, minute, second, milli) = moment.to_ymd_hms_milli();
    let minutes = f64::from(hour) * 60.0 + f64::from(minute);
    match minutes * 60.0 + f64::from(second) + f64::from(milli) / 1e3 {
        0.0 => format!("{year}-{month:02}-{day:02}"),
        seconds => format!("{year}-{month:02}-{day:02} {}", clock(seconds)),
    }
}

/// Such as `36:00:00` or `00:01:02.500`.
fn clock(seconds: f64) -> String {
    let millis = (seconds.abs() * 1e3).round() as u64;
    let sign = if seconds < 0.0 { "-" } else { "" };
    let whole = format!(
        "{sign}{:02}:{:02}:{:02}",
        millis / 3_600_000,
        millis / 60_000 % 60,
        millis / 1000 % 60
    );
    match millis % 1000 {
        0 => whole,
        fraction => format!("{whole}.{fraction:03}"),
    }
}

/// OpenDocument's `PT36H00M00S`.
fn iso_seconds(written: &str) -> Option<f64> {
    let (hours, rest) = written.strip_prefix("PT")?.strip_suffix('S')?.split_once('H')?;
    let (minutes, seconds) = rest.split_once('M')?;
    let [hours, minutes, seconds] = [hours, minutes, seconds].map(|part| part.parse::<f64>().ok());
    Some((hours? * 60.0 + minutes?) * 60.0 + seconds?)
}
