//! What the workbook library does not tell of an OpenDocument sheet.

use std::io::{BufReader, Cursor, Read};
use std::ops::Range;

use calamine::Dimensions;
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};
use zip::ZipArchive;

use super::{MAX_CELLS, MAX_FILE_BYTES};

/// Cells as rows and columns from 0.
#[derive(Default)]
pub(super) struct Marks {
    pub merged: Vec<Dimensions>,
    pub percentages: Vec<(u32, u32)>,
    pub without_result: Vec<(u32, u32)>,
}

fn attribute(element: &BytesStart, name: &str) -> Option<String> {
    let found = element.try_get_attribute(name).ok()??;
    Some(found.normalized_value(XmlVersion::Implicit1_0).ok()?.into_owned())
}

fn count(element: &BytesStart, name: &str) -> u32 {
    attribute(element, name).and_then(|count| count.parse().ok()).unwrap_or(1).max(1)
}

/// `None` if the file is damaged or too large.
pub(super) fn marks(bytes: &[u8], sheet: &str) -> Option<Marks> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).ok()?;
    let content = archive.by_name("content.xml").ok()?.take(4 * MAX_FILE_BYTES);
    let mut reader = Reader::from_reader(BufReader::new(content));
    let mut buffer = Vec::new();
    let mut marks = Marks::default();
    let mut is_inside = false;
    let mut rows = 0..0_u32;
    let mut column = 0_u32;
    loop {
        buffer.clear();
        let element = match reader.read_event_into(&mut buffer).ok()? {
            Event::Start(element) | Event::Empty(element) => element,
            Event::Eof => return Some(marks),
            _ => continue,
        };
        match element.name().as_ref() {
            "table:table" if is_inside => return Some(marks),
            "table:table" => {
                is_inside = attribute(&element, "table:name").is_some_and(|n| n == sheet)
            }
            "table:table-row" if is_inside => {
                rows = rows.end
                    ..rows.end.checked_add(count(&element, "table:number-rows-repeated"))?;
                column = 0;
            }
            "table:table-cell" | "table:covered-table-cell" if is_inside => {
                let columns =
                    column..column.checked_add(count(&element, "table:number-columns-repeated"))?;
                column = columns.end;
                marks.note(&element, rows.clone(), columns)?;
            }
            _ => {}
        }
    }
}

impl Marks {
    fn note(&mut self, cell: &BytesStart, rows: Range<u32>, columns: Range<u32>) -> Option<()> {
        let down = count(cell, "table:number-rows-spanned") - 1;
        let across = count(cell, "table:number-columns-spanned") - 1;
        if down > 0 || across > 0 {
            let end = (rows.start.checked_add(down)?, columns.start.checked_add(across)?);
            self.merged.push(Dimensions::new((rows.start, columns.start), end));
        }
        let list = match attribute(cell, "office:value-type").as_deref() {
            Some("percentage") => &mut self.percentages,
            None if attribute(cell, "table:formula").is_some() => &mut self.without_result,
            _ => return Some(()),
        };
        if rows.len().saturating_mul(columns.len()).saturating_add(list.len()) > MAX_CELLS {
            return None;
        }
        list.extend(rows.flat_map(|row| columns.clone().map(move |column| (row, column))));
        Some(())
    }
}
