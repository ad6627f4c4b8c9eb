//! Values as JSON, at full precision.

use serde_json::{Map, Value as Json, json};

use super::plot::{Crossing, crossings};
use super::{Axis, Cell, Chart, Mark, Record, Table, Value};

pub fn to_json(value: &Value) -> Json {
    match value {
        Value::Nothing => Json::Null,
        Value::Bool(truth) => json!(truth),
        Value::Integer(whole) => json!(whole),
        Value::Number(number) => json!(number),
        Value::Quantity(q) => json!({"value": q.value(), "unit": q.unit().label()}),
        Value::Text(text) => json!(text),
        Value::List(items) => items.iter().map(to_json).collect(),
        Value::Map(entries) => Json::Object(object(entries)),
        Value::Table(table) => table_json(table),
        Value::Chart(chart) => chart_json(chart),
        Value::Record(record) => record_json(record),
    }
}

fn object(entries: &[(String, Value)]) -> Map<String, Json> {
    entries.iter().map(|(key, value)| (key.clone(), to_json(value))).collect()
}

fn titled(title: Option<&String>, mut body: Json) -> Json {
    if let (Some(title), Some(object)) = (title, body.as_object_mut()) {
        object.shift_insert(0, "title".to_owned(), json!(title));
    }
    body
}

pub(super) fn table_json(table: &Table) -> Json {
    let cell = |cell: &Cell| match cell {
        Cell::Empty => Json::Null,
        Cell::Bool(truth) => json!(truth),
        Cell::Integer(whole) => json!(whole),
        Cell::Number(number) => json!(number),
        Cell::Text(text) => json!(text),
    };
    let columns = table.columns.iter().map(|column| {
        let mut object = json!({"name": column.name, "unit": column.unit.exact_label()});
        object["values"] = column.cells.iter().map(cell).collect();
        object
    });
    let body = Map::from_iter([("columns".to_owned(), columns.collect())]);
    titled(table.title.as_ref(), Json::Object(body))
}

fn chart_json(chart: &Chart) -> Json {
    let axis = |axis: &Axis| json!({"name": axis.name, "unit": axis.unit.label(), "log": axis.log});
    let series = chart.series.iter().map(|series| {
        let mark = if series.mark == Mark::Line { "line" } else { "points" };
        json!({"name": series.name, "mark": mark, "points": series.points})
    });
    let mut body =
        json!({"x": axis(&chart.x), "y": axis(&chart.y), "series": series.collect::<Json>()});
    if !chart.x.marks.is_empty() {
        let at = |x: &f64| {
            let value = |at: &Crossing| json!({"name": chart.series[at.series].name, "y": at.y});
            json!({"x": x, "values": crossings(chart, *x).iter().map(value).collect::<Json>()})
        };
        body["marks"] = chart.x.marks.iter().map(at).collect();
    }
    titled(chart.title.as_ref(), body)
}

fn record_json(record: &Record) -> Json {
    let mut fields = object(&record.fields);
    if let Some(table) = &record.table {
        fields.insert("table".to_owned(), table_json(table));
    }
    if !record.notes.is_empty() {
        fields.insert("notes".to_owned(), json!(record.notes));
    }
    titled(Some(&record.title), Json::Object(fields))
}
