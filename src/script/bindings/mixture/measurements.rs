//! Finds T, P, x and y among the columns of a user's table.

use crate::report::{Cell, Column, Table};
use crate::script::native::{Call, Result, fail};
use crate::thermo::WarningKind;
use crate::thermo::formula::plain_digits;
use crate::thermo::mixture::{Component, Measurement, Mixture};
use crate::units::Dimension;

const MAX_NAMED_ROWS: usize = 8;
/// What a heading may add to say that it was measured.
const MEASURED: [&str; 4] = ["", "exp", "meas", "obs"];

/// The columns of one phase, by component. At most one is `None`, and follows by difference.
type Fractions<'a> = Vec<Option<&'a Column>>;

pub fn read(call: &Call, mixture: &Mixture) -> Result<Vec<Measurement>> {
    let table: Table = call.arg("data").object()?;
    let (t, p) = (temperatures(call, &table)?, pressures(call, &table)?);
    let components = mixture.components();
    let Some(x) = fractions(&table, 'x', components)? else {
        return missing(
            &table,
            "x1",
            &format!("x1 is the mole fraction of {} in the liquid", components[0].name),
        );
    };
    let y = fractions(&table, 'y', components)?;
    let (mut points, mut skipped) = (Vec::new(), Vec::new());
    for index in 0..table.rows() {
        let y = y.as_ref().map(|y| composition(y, index)).transpose()?.flatten();
        match (number(t, index)?, number(p, index)?, composition(&x, index)?) {
            (Some(t), Some(p), Some(x)) => points.push(Measurement { row: index + 1, t, p, x, y }),
            _ => skipped.push(index + 1),
        }
    }
    if !skipped.is_empty() {
        call.warn(WarningKind::Data, "rows without T, P or x", || {
            let rows: Vec<_> = skipped.iter().take(MAX_NAMED_ROWS).map(usize::to_string).collect();
            let more = if skipped.len() > rows.len() { ", …" } else { "" };
            format!("left out for an empty T, P or x: row {}{more}", rows.join(", "))
        });
    }
    Ok(points)
}

fn temperatures<'a>(call: &Call, table: &'a Table) -> Result<&'a Column> {
    let is_named = |key: &str| matches!(key, "t" | "temp" | "temperature");
    let named = find(table, "T", Dimension::TEMPERATURE, is_named)?;
    let Some(column) = named.or_else(|| by_unit(call, table, Dimension::TEMPERATURE)) else {
        return missing(table, "T", "a constant one is added by .col(\"T\", |x| 25 °C)");
    };
    of_dimension(column, &[Dimension::TEMPERATURE, Dimension::NONE])
}

fn pressures<'a>(call: &Call, table: &'a Table) -> Result<&'a Column> {
    let is_named = |key: &str| matches!(key, "p" | "pres" | "press" | "pressure");
    let named = find(table, "P", Dimension::PRESSURE, is_named)?;
    let Some(column) = named.or_else(|| by_unit(call, table, Dimension::PRESSURE)) else {
        return missing(table, "P", "a constant one is added by .col(\"P\", |x| 1 atm)");
    };
    if column.unit.dimension() == Dimension::NONE && column.has_numbers() {
        let name = &column.name;
        fail!(
            "the pressure column {name} has no unit\n\
             head it \"{name} [kPa]\" in the file, or read it with \
             read_table(path, #{{units: #{{{name}: \"kPa\"}}}})"
        );
    }
    of_dimension(column, &[Dimension::PRESSURE, Dimension::NONE])
}

/// The columns `x1`, `x2`, …, or `x(ethanol)`; a lone `x` is the first component's.
fn fractions<'a>(table: &'a Table, phase: char, of: &[Component]) -> Result<Option<Fractions<'a>>> {
    let mut columns = Vec::new();
    for (component, number) in of.iter().zip(1..) {
        let is_named = |heading: &str| {
            heading.strip_prefix(phase).is_some_and(|label| {
                let is_alias =
                    || Component::find(label).is_ok_and(|c| c.built_in == component.built_in);
                let is_own = label == number.to_string() || label == key(&component.name);
                is_own || (label.is_empty() && number == 1) || (label.len() > 2 && is_alias())
            })
        };
        let found = find(table, &format!("{phase}{number}"), Dimension::NONE, is_named)?;
        columns.push(found.map(|column| of_dimension(column, &[Dimension::NONE])).transpose()?);
    }
    let absent: Vec<usize> = (0..of.len()).filter(|&i| columns[i].is_none()).collect();
    match absent[..] {
        [] | [_] => Ok(Some(columns)),
        _ if absent.len() == of.len() => Ok(None),
        [i, ..] => {
            missing(table, &format!("{phase}{}", i + 1), "only one fraction may be left out")
        }
    }
}

/// Letter case, brackets and other marks do not count in a heading.
fn key(heading: &str) -> String {
    plain_digits(heading).to_lowercase().chars().filter(|c| c.is_alphanumeric()).collect()
}

/// The column with such a name. Of several, as `t` and `T`, it is the one of that dimension.
fn find<'a>(
    table: &'a Table,
    role: &str,
    dimension: Dimension,
    is_named: impl Fn(&str) -> bool,
) -> Result<Option<&'a Column>> {
    let has_name = |column: &&Column| {
        let key = key(&column.name);
        MEASURED.iter().filter_map(|ending| key.strip_suffix(ending)).any(&is_named)
    };
    let has_unit = |c: &&Column| dimension != Dimension::NONE && c.unit.dimension() == dimension;
    let mut found: Vec<&Column> = table.columns.iter().filter(has_name).collect();
    if found.len() > 1 && found.iter().any(has_unit) {
        found.retain(has_unit);
    }
    match found[..] {
        [] => Ok(None),
        [only] => Ok(Some(only)),
        [first, second, ..] => {
            fail!("both {} and {} could be the column {role}\nrename one", first.name, second.name)
        }
    }
}

/// The only column of this dimension, as under a heading in another language.
fn by_unit<'a>(call: &Call, table: &'a Table, dimension: Dimension) -> Option<&'a Column> {
    let mut fitting = table.columns.iter().filter(|column| column.unit.dimension() == dimension);
    let only = fitting.next().filter(|_| fitting.next().is_none())?;
    call.warn(WarningKind::Assumed, &only.name, || {
        format!("using the column {}, the only one that holds {}", only.name, dimension.name())
    });
    Some(only)
}

fn missing<T>(table: &Table, name: &str, advice: &str) -> Result<T> {
    let names: Vec<&str> = table.columns.iter().map(|column| column.name.as_str()).collect();
    fail!("the table has no column {name}; its columns are {}\n{advice}", names.join(", "))
}

fn of_dimension<'a>(column: &'a Column, allowed: &[Dimension]) -> Result<&'a Column> {
    if !allowed.contains(&column.unit.dimension()) {
        let (name, unit, wanted) = (&column.name, column.unit.label(), allowed[0].name());
        fail!("the column {name} is in {unit}, but must hold {wanted}\ncheck its heading");
    }
    Ok(column)
}

/// `None` for an empty cell.
fn number(column: &Column, index: usize) -> Result<Option<f64>> {
    match (column.si(index), &column.cells[index]) {
        (None, cell @ (Cell::Text(_) | Cell::Bool(_))) => {
            let text = if let Cell::Text(text) = cell { text } else { "true or false" };
            let (row, name) = (index + 1, &column.name);
            fail!(
                "row {row}: {name} holds \"{text}\", which is not a number\ncorrect or empty the cell"
            )
        }
        (si, _) => Ok(si),
    }
}

fn composition(columns: &Fractions, index: usize) -> Result<Option<Vec<f64>>> {
    let given = columns.iter().flatten().map(|column| number(column, index));
    let Some(mut x) = given.collect::<Result<Option<Vec<f64>>>>()? else { return Ok(None) };
    if let Some(place) = columns.iter().position(Option::is_none) {
        // What is wrong with a sum above 1 is the sum, not the fraction that follows from it.
        x.insert(place, (1.0 - x.iter().sum::<f64>()).clamp(0.0, 1.0));
    }
    Ok(Some(x))
}
