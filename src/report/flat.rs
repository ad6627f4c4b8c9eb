//! Any value that has fields, as one flat table.

use std::collections::HashMap;

use super::{Cell, Column, Record, Table, Value, inline_text};
use crate::units::{Quantity, Unit};

/// Enough for any number to read back exactly.
const ALL_DIGITS: usize = 17;

/// Maps that share few keys would make a vast, empty table.
const MAX_CELLS: usize = 16_000_000;

type Row = Vec<(String, Value)>;

/// A row for a map or an object, or for each of a list of them. An object that has a table gives
/// its rows, with the fields repeated after each. `None` for a value without fields, or too large.
pub fn flat_table(value: &Value) -> Option<Table> {
    if let Value::Table(table) = value {
        return Some(table.clone());
    }
    let rows = rows_of(value)?;
    let mut places: HashMap<&str, usize> = HashMap::new();
    let mut columns: Vec<(&str, Vec<&Value>)> = Vec::new();
    for (index, row) in rows.iter().enumerate() {
        for (name, value) in row {
            let place = *places.entry(name).or_insert(columns.len());
            if place == columns.len() {
                if (place + 1).saturating_mul(rows.len()) > MAX_CELLS {
                    return None;
                }
                columns.push((name, vec![&Value::Nothing; rows.len()]));
            }
            columns[place].1[index] = value;
        }
    }
    let columns: Vec<_> = columns.iter().map(|(name, values)| column(name, values)).collect();
    (!columns.is_empty()).then(|| Table::new(columns))
}

fn rows_of(value: &Value) -> Option<Vec<Row>> {
    match value {
        Value::Map(entries) => Some(as_columns(entries).unwrap_or_else(|| vec![flat_row(entries)])),
        Value::Record(record) => Some(record_rows(record)),
        Value::Table(table) => Some(table_rows(table)),
        Value::List(items) => Some(items.iter().map(rows_of).collect::<Option<Vec<_>>>()?.concat()),
        _ => None,
    }
}

/// A map of equally long lists is a table already.
fn as_columns(entries: &[(String, Value)]) -> Option<Vec<Row>> {
    let mut lists = Vec::new();
    for (name, value) in entries {
        let Value::List(items) = value else { return None };
        lists.push((name, items));
    }
    let count = lists.first()?.1.len();
    let row = |index: usize| {
        let cells = lists.iter().map(|(name, items)| (name.to_string(), items[index].clone()));
        flat_row(&cells.collect::<Row>())
    };
    lists.iter().all(|(_, items)| items.len() == count).then(|| (0..count).map(row).collect())
}

fn record_rows(record: &Record) -> Vec<Row> {
    let mut fields = flat_row(&record.fields);
    let Some(table) = record.full_table().filter(|table| table.rows() > 0) else {
        return vec![fields];
    };
    for (name, _) in fields.iter_mut().filter(|(name, _)| table.column(name).is_some()) {
        *name = format!("overall {name}");
    }
    table_rows(table).into_iter().map(|row| [row, fields.clone()].concat()).collect()
}

fn table_rows(table: &Table) -> Vec<Row> {
    (0..table.rows()).map(|row| table.cells_of(row)).collect()
}

fn flat_row(fields: &[(String, Value)]) -> Row {
    let mut row = Row::new();
    for (name, value) in fields {
        add_flat(name.clone(), value, &mut row);
    }
    row
}

/// The parts of a field `x` are `x.1` and `x.2` of a list, and `x.name` of a map or an object.
fn add_flat(name: String, value: &Value, row: &mut Row) {
    let mut add_fields = |fields: &[(String, Value)]| {
        fields.iter().for_each(|(key, part)| add_flat(format!("{name}.{key}"), part, row));
    };
    match value {
        Value::Map(fields) => add_fields(fields),
        Value::Record(record) if !record.fields.is_empty() => {
            add_fields(&record.fields);
            if let Some(table) = record.full_table() {
                add_flat(name, &Value::Table(table.clone()), row);
            }
        }
        Value::Table(table) => {
            let rows = table_rows(table).into_iter().map(Value::Map);
            add_flat(name, &Value::List(rows.collect()), row);
        }
        Value::List(items) => {
            for (index, item) in items.iter().enumerate() {
                add_flat(format!("{name}.{}", index + 1), item, row);
            }
        }
        _ => row.push((name, value.clone())),
    }
}

/// Numbers of different dimensions share no unit, so they become texts with their own.
fn column(name: &str, values: &[&Value]) -> Column {
    let numbers: Vec<Quantity> = values.iter().filter_map(|value| value.quantity()).collect();
    let unit = Unit::common_to(&numbers);
    let is_uniform = numbers.iter().all(|number| number.dimension() == unit.dimension());
    let unit = if is_uniform { unit } else { Unit::ONE };
    let cell = |value: &&Value| match value {
        Value::Nothing => Cell::Empty,
        Value::Bool(truth) => Cell::Bool(*truth),
        Value::Integer(whole) => Cell::Integer(*whole),
        other => match other.quantity().and_then(|number| number.to(&unit).ok()) {
            Some(number) => Cell::Number(number.value()),
            None => Cell::Text(inline_text(other, ALL_DIGITS).into()),
        },
    };
    let cells = values.iter().map(cell).collect();
    Column::new(name, unit, cells)
}
