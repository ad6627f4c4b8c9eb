//! Tables from JSON: as `save` writes them, a list of records, or a map of columns.

use serde_json::{Map, Value as Json};

use super::{Job, ReadError, split_heading};
use crate::report::{Cell, Column, Table};
use crate::units::Unit;

pub(super) fn is_json(text: &str) -> bool {
    let mut marks = text.chars().filter(|c| !c.is_whitespace());
    matches!(
        (marks.next(), marks.next()),
        (Some('{'), Some('"' | '}')) | (Some('['), Some('{' | '['))
    )
}

pub(super) fn table(text: &str, job: &Job) -> Result<Table, ReadError> {
    let values =
        serde_json::Deserializer::from_str(text).into_iter().collect::<Result<Vec<Json>, _>>();
    let values = values.map_err(|error| job.error(&format!("the JSON is broken: {error}")))?;
    let table = match &values[..] {
        [Json::Object(object)] => saved(object).or_else(|| by_column(object)),
        [Json::Array(records)] => by_record(records),
        records => by_record(records),
    };
    let is_even = |t: &Table| t.columns.iter().all(|column| column.cells.len() == t.rows());
    table.filter(|table| is_even(table) && !table.columns.is_empty()).ok_or_else(|| {
        job.error(
            "the JSON is not a table\n\
             write a list of records, [{\"T [K]\": 300}], or lists of one length, {\"T [K]\": [300]}",
        )
    })
}

fn saved(object: &Map<String, Json>) -> Option<Table> {
    let column = |column: &Json| {
        let unit = match column.get("unit")?.as_str()? {
            "" => Unit::ONE,
            label => Unit::parse(label).ok()?,
        };
        let cells = column.get("values")?.as_array()?.iter().map(cell).collect::<Option<_>>()?;
        Some(Column::new(column.get("name")?.as_str()?, unit, cells))
    };
    let columns = object.get("columns")?.as_array()?.iter().map(column).collect::<Option<_>>()?;
    let title = object.get("title").and_then(Json::as_str).map(str::to_owned);
    Some(Table { title, ..Table::new(columns) })
}

fn by_column(object: &Map<String, Json>) -> Option<Table> {
    let columns = object.iter().map(|(heading, values)| column(heading, values.as_array()?.iter()));
    columns.collect::<Option<_>>().map(Table::new)
}

fn by_record(records: &[Json]) -> Option<Table> {
    let mut headings = Map::new();
    for record in records {
        headings.extend(record.as_object()?.keys().map(|key| (key.clone(), Json::Null)));
    }
    if headings.len().saturating_mul(records.len()) > super::MAX_CELLS {
        return None;
    }
    let columns = headings.keys().map(|key| column(key, records.iter().map(|record| &record[key])));
    columns.collect::<Option<_>>().map(Table::new)
}

fn column<'a>(heading: &str, values: impl Iterator<Item = &'a Json>) -> Option<Column> {
    let (name, unit) = split_heading(heading);
    Some(Column::new(name, unit.unwrap_or(Unit::ONE), values.map(cell).collect::<Option<_>>()?))
}

fn cell(value: &Json) -> Option<Cell> {
    match value {
        Json::Null => Some(Cell::Empty),
        Json::Bool(truth) => Some(Cell::Bool(*truth)),
        Json::Number(n) => n.as_i64().map(Cell::Integer).or(n.as_f64().map(Cell::Number)),
        Json::String(text) => Some(Cell::Text(text.as_str().into())),
        _ => None,
    }
}
