//! Merged cells, of which only the first holds the value of them all.

use std::collections::BTreeMap;
use std::mem::take;

use super::field::{Kind, kind};
use super::header::is_units;
use super::heading::split_heading;
use super::sheet::Sheet;
use super::{Job, ReadError};

/// The cells of each row that has any, by column.
type Grid = BTreeMap<usize, BTreeMap<usize, String>>;

/// A value goes down through the rows that it spans, and a number across its columns too. A
/// heading over several others gives them its unit.
pub(super) fn spread(sheet: &mut Sheet, job: &Job) -> Result<(), ReadError> {
    if sheet.merged.is_empty() {
        return Ok(());
    }
    let mut grid = Grid::new();
    let mut count = sheet.cells.len();
    let last_column = sheet.cells.iter().map(|((_, column), _)| *column).max().unwrap_or(0);
    for ((row, column), text) in take(&mut sheet.cells) {
        grid.entry(row).or_default().insert(column, text);
    }
    for range in take(&mut sheet.merged) {
        let [top, left] = [range.start.0, range.start.1].map(|index| index as usize);
        let bottom = (range.end.0 as usize).max(top);
        let right = (range.end.1 as usize).min(last_column).max(left);
        let Some(first_row) = grid.get(&top) else { continue };
        let Some(value) = first_row.get(&left).cloned() else { continue };
        let is_number = kind(&value) == Kind::Value;
        // A number alone in its row is a title.
        let last = if is_number && first_row.len() > 1 { right } else { left };
        for (_, row) in grid.range_mut(top..=bottom) {
            job.context.check_interrupt()?;
            count += last - left + 1;
            job.check_size(count)?;
            if is_number || !is_units(row.values().map(String::as_str)) {
                (left..=last)
                    .for_each(|column| _ = row.entry(column).or_insert_with(|| value.clone()));
            }
        }
        if let (true, Some(unit)) = (right > left, split_heading(&value).1)
            && let Some(below) = grid.get_mut(&(bottom + 1))
            && !is_units(below.values().map(String::as_str))
            && below.values().all(|text| kind(text) != Kind::Value)
            && (left > 0 || right < last_column)
        {
            let names = below.range_mut(left..=right).map(|(_, name)| name);
            for name in names.filter(|name| split_heading(name).1.is_none()) {
                *name = format!("{name} [{}]", unit.label()).replace("[]", "[-]");
            }
        }
    }
    for (row, cells) in grid {
        sheet.cells.extend(cells.into_iter().map(|(column, text)| ((row, column), text)));
    }
    Ok(())
}
