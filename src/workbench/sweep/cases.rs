//! The rows of a sweep: made from a range, and turned into settings.

use crate::report::{Cell, Column, Table, Value};
use crate::script::Param;
use crate::script::limits::MAX_ITEMS;
use crate::units::{Quantity, Unit};
use crate::workbench::Settings;
use crate::workbench::controls::exact_text;
use crate::workbench::stepping::without_noise;

const DEFAULT_COUNT: usize = 21;

/// From `NAME=LO..HI` or `NAME=LO..HI:N`.
pub fn even_cases(text: &str) -> Result<Table, String> {
    let usage = "write it as NAME=LO..HI or NAME=LO..HI:N, such as P=1atm..10atm:10";
    let (name, range) = text.split_once('=').ok_or(usage)?;
    let (lo, hi, count) = dotted(range).ok_or(usage)?;
    even(name.trim(), [end(lo)?, end(hi)?], count, &Unit::ONE)
}

/// `range` is empty, or `LO HI`, or `LO..HI`; a count may follow. Bare ends are in the unit on show.
pub fn cases_of_param(param: &Param, range: &str) -> Result<Table, String> {
    let name = &param.name;
    let Some(present) = param.value.quantity() else {
        return Err(format!(
            "{name} is not a number or a quantity\nrun a script over such values with --cases FILE"
        ));
    };
    let (ends, count) = if range.is_empty() {
        let none = format!("{name} has no range\ngive the ends: :sweep {name} LO HI");
        (param.range.clone().ok_or(none)?.into(), None)
    } else {
        let usage = format!("cannot read the range '{range}'\nwrite :sweep {name} LO HI");
        let (lo, hi, count) = dotted(range).or_else(|| spaced(range)).ok_or(usage)?;
        ([end(lo)?, end(hi)?], count)
    };
    let cases = even(name, ends, count, present.unit())?;
    for row in [0, cases.rows() - 1] {
        param.parse(&settings(&cases, row, &Settings::new())[name])?;
    }
    Ok(cases)
}

type Written<'a> = (&'a str, &'a str, Option<&'a str>);

fn dotted(range: &str) -> Option<Written<'_>> {
    let (lo, rest) = range.split_once("..")?;
    Some(rest.split_once(':').map_or((lo, rest, None), |(hi, count)| (lo, hi, Some(count))))
}

/// Each part starts at a word that starts as a number does.
fn spaced(range: &str) -> Option<Written<'_>> {
    let starts_number = |at: &usize| {
        range[*at..].trim_start_matches(['-', '+', '.']).starts_with(|c: char| c.is_ascii_digit())
    };
    let mut starts = range.match_indices(' ').map(|(at, _)| at + 1).filter(starts_number);
    let (lo, rest) = range.split_at(starts.next()?);
    let lo = lo.trim_end().trim_end_matches(" to");
    Some(match starts.next() {
        Some(at) => (lo, &rest[..rest.len() - range[at..].len()], Some(&range[at..])),
        None => (lo, rest, None),
    })
}

fn end(text: &str) -> Result<Quantity, String> {
    let text = text.trim();
    let without_dot =
        || Quantity::parse(&text.rsplit_once('.').map(|(a, b)| format!("{a} {b}"))?).ok();
    let quantity = Quantity::parse(text).ok().or_else(without_dot).filter(Quantity::is_finite);
    quantity.ok_or(format!("'{text}' is not a number or a quantity, such as 10 or 10atm"))
}

fn even(
    name: &str,
    ends: [Quantity; 2],
    count: Option<&str>,
    usual: &Unit,
) -> Result<Table, String> {
    let count = count.map_or(Ok(DEFAULT_COUNT), |count| count.trim().parse());
    let count = count.ok().filter(|count| (2..=MAX_ITEMS).contains(count));
    let count = count.ok_or(format!("a sweep has from 2 to {MAX_ITEMS} steps"))?;
    let written = ends.iter().map(Quantity::unit).find(|unit| **unit != Unit::ONE);
    let unit = written.unwrap_or(usual);
    let [lo, hi] = ends.each_ref().map(|end| match *end.unit() == Unit::ONE {
        true => Ok(end.value()),
        false => end.to(unit).map(|end| end.value()).map_err(|error| error.to_string()),
    });
    let (lo, hi) = (lo?, hi?);
    let last = (count - 1) as f64;
    let cells = (0..count).map(|index| {
        let part = index as f64 / last;
        let value = lo * (1.0 - part) + hi * part;
        // What is left of ends that cancel is noise too.
        let is_zero = value.abs() < 1e-14 * lo.abs().min(hi.abs());
        Cell::Number(if is_zero { 0.0 } else { without_noise(value) })
    });
    Ok(Table::new(vec![Column::new(name, unit.clone(), cells.collect())]))
}

/// `others` with a row's values. An empty cell leaves its parameter as it is.
pub fn settings(cases: &Table, row: usize, others: &Settings) -> Settings {
    let mut settings = others.clone();
    for column in &cases.columns {
        let text = match column.value(row) {
            Value::Nothing => continue,
            value => exact_text(&value),
        };
        settings.insert(column.name.clone(), text);
    }
    settings
}
