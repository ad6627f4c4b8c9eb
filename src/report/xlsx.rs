//! A table as an Excel workbook.

use rust_xlsxwriter::{Format, FormatAlign, FormatBorder, Workbook, XlsxError};

use super::text::width;
use super::{Cell, Column, Table};

/// In characters. The least shows a number as Excel's general format writes it.
const COLUMN_WIDTHS: (usize, usize) = (12, 60);

/// Texts are written as texts, so that none is run as a formula.
pub(super) fn workbook(
    table: &Table,
    heading: fn(&Column) -> String,
) -> Result<Vec<u8>, XlsxError> {
    let mut book = Workbook::new();
    let sheet = book.add_worksheet();
    let bold = Format::new().set_bold().set_border_bottom(FormatBorder::Thin);
    for (place, column) in (0..=u16::MAX).zip(&table.columns) {
        let heading = heading(column);
        let side = if column.has_numbers() { FormatAlign::Right } else { FormatAlign::Left };
        sheet.write_string_with_format(0, place, &heading, &bold.clone().set_align(side))?;
        let mut widest = width(&heading);
        for (row, cell) in (1..).zip(column.cells.iter()) {
            match cell {
                Cell::Empty => continue,
                Cell::Bool(truth) => sheet.write_boolean(row, place, *truth)?,
                Cell::Integer(whole) => sheet.write_number(row, place, *whole as f64)?,
                Cell::Number(number) => sheet.write_number(row, place, *number)?,
                Cell::Text(text) => {
                    widest = widest.max(width(text));
                    sheet.write_string(row, place, &**text)?
                }
            };
        }
        sheet
            .set_column_width(place, (widest + 2).clamp(COLUMN_WIDTHS.0, COLUMN_WIDTHS.1) as f64)?;
    }
    sheet.set_freeze_panes(1, 0)?;
    book.save_to_buffer()
}
