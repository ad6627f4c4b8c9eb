//! Roughly how much memory a result holds.

use crate::report::{Cell, Chart, Table, Value};

pub fn size(value: &Value) -> usize {
    let held = match value {
        Value::Text(text) => text.len(),
        Value::List(items) => items.iter().map(size).sum(),
        Value::Map(entries) => entries_size(entries),
        Value::Table(table) => table_size(table),
        Value::Chart(chart) => chart_size(chart),
        Value::Record(record) => {
            entries_size(&record.fields) + record.table.as_ref().map_or(0, table_size)
        }
        _ => 0,
    };
    size_of::<Value>() + held
}

fn entries_size(entries: &[(String, Value)]) -> usize {
    entries.iter().map(|(key, value)| key.len() + size(value)).sum()
}

fn table_size(table: &Table) -> usize {
    let cell_size = |cell: &Cell| match cell {
        Cell::Text(text) => size_of::<Cell>() + text.len(),
        _ => size_of::<Cell>(),
    };
    let cells: usize = table.columns.iter().flat_map(|c| c.cells.iter()).map(cell_size).sum();
    cells + table.chart.as_deref().map_or(0, chart_size)
}

fn chart_size(chart: &Chart) -> usize {
    chart.series.iter().map(|series| size_of_val(series.points.as_slice())).sum()
}
