//! Tables by their rows: making, extending, choosing and ordering them.

use std::cmp::Ordering;
use std::collections::{HashMap, HashSet};

use rhai::Dynamic;

use super::columns::{extended, extensible, from_items, named};
use crate::report::{Cell, Column, Table, Value};
use crate::script::limits::MAX_CELLS;
use crate::script::native::{Arg, Binder, Call, IntoScript, Result, fail};

pub fn bind(b: &mut Binder) {
    b.def(
        "table(rows: [any]) -> Table",
        "A table with a row for each map, or for each result such as a state. A map's keys are in \
         alphabetical order, which select changes.",
        r#"table([#{gas: "He", Tb: 4.2 K}, #{gas: "Ne", Tb: 27.1 K}])"#,
        from_rows,
    );
    b.def(
        "Table[row: integer] -> map",
        "A row as a map, counted from 0; -1 is the last. `for row in t` gives each in turn.",
        r#"table("x", [1, 2, 3]).col("y", |x| x^2)[1]"#,
        one_row,
    );
    b.def(
        "Table.derive(name: text, f: function) -> Table",
        "The table with one more column: f of each row, which is a map.",
        r#"table("m", [2 g, 5 g]).col("V", [1 mL, 2 mL]).derive("density", |row| row.m / row.V)"#,
        |call| {
            let table = extensible(call)?;
            let results = of_each_row(call, &table)?;
            extended(call, table, &results)
        },
    );
    b.def(
        "Table.filter(f: function) -> Table",
        "The rows for which f is true.",
        r#"table("T", [300 K, 400 K, 500 K]).filter(|row| row.T > 350 K)"#,
        |call| {
            let table = call.this::<Table>()?;
            let verdicts = of_each_row(call, &table)?;
            let kept = verdicts.iter().map(Arg::bool).collect::<Result<Vec<_>>>()?;
            Ok(table.with_rows(&Vec::from_iter((0..table.rows()).filter(|row| kept[*row]))))
        },
    );
    b.def(
        "Table.select(names: [column]|column) -> Table",
        "These columns, in this order.",
        r#"table("x", [1, 2]).col("y", |x| x^2).col("z", |x| x^3).select(["z", "x"])"#,
        selected,
    );
    b.def(
        "Table.sorted(name: column) -> Table",
        "The rows in rising order of a column, with its empty cells last.",
        r#"table("gas", ["Ne", "He"]).col("Tb", [27.1 K, 4.2 K]).sorted("Tb")"#,
        |call| {
            let table = call.this::<Table>()?;
            let cells = &named(&table, &call.arg("name"))?.cells;
            let mut order: Vec<usize> = (0..table.rows()).collect();
            order.sort_by(|a, b| rising(&cells[*a], &cells[*b]));
            Ok(table.with_rows(&order))
        },
    );
}

fn from_rows(call: &Call) -> Result<Table> {
    let rows = call.arg("rows");
    if rows.kind() == "text" {
        fail!("a column needs its values\nwrite table(name, values), or table([maps]) for rows");
    }
    let rows = rows.items()?;
    let mut places: HashMap<String, usize> = HashMap::new();
    let mut columns: Vec<(String, Vec<Arg>)> = Vec::new();
    for (index, row) in rows.iter().enumerate() {
        call.step(index, rows.len())?;
        for (name, value) in row.fields()? {
            let place = *places.entry(name.clone()).or_insert(columns.len());
            if place == columns.len() {
                if (place + 1).saturating_mul(rows.len()) > MAX_CELLS {
                    fail!("the table is too large: the limit is {MAX_CELLS} cells");
                }
                columns.push((name, vec![value.emptied(); rows.len()]));
            }
            columns[place].1[index] = value.at_index(index);
        }
    }
    let column = |(name, values): &(String, Vec<Arg<'static>>)| from_items(call, name, values);
    Ok(Table::new(columns.iter().map(column).collect::<Result<_>>()?))
}

fn one_row(call: &Call) -> Result<Value> {
    let table = call.this::<Table>()?;
    let index = call.arg("row").integer()?;
    let count = table.rows() as i64;
    if !(-count..count).contains(&index) {
        fail!(
            "the table has no row {index}: it has {count}\nrows count from 0, and -1 is the last"
        );
    }
    Ok(table.row(index.rem_euclid(count) as usize))
}

fn of_each_row(call: &Call, table: &Table) -> Result<Vec<Arg<'static>>> {
    let f = call.callback("f")?;
    let result = |index: usize| {
        call.step(index, table.rows())?;
        let row: Dynamic = table.row(index).into_script()?;
        f.call(row).map_err(|failure| failure.with_hint(&format!("this is in row {index}")))
    };
    (0..table.rows()).map(result).collect()
}

fn selected(call: &Call) -> Result<Table> {
    let table = call.this::<Table>()?;
    let names = call.arg("names");
    let names = if names.kind() == "text" { vec![names] } else { names.items()? };
    let column = |name: &Arg| named(&table, name).cloned();
    let columns: Vec<Column> = names.iter().map(column).collect::<Result<_>>()?;
    let mut seen = HashSet::new();
    if columns.is_empty() {
        fail!("no column is selected\nname at least one, as in t.select([\"T\"])");
    } else if let Some(twice) = columns.iter().find(|column| !seen.insert(&column.name)) {
        fail!("the column {:?} is selected twice\nname each once", twice.name);
    }
    Ok(Table { title: table.title, ..Table::new(columns) })
}

/// Numbers, then truth values, then texts, then empty cells.
fn rising(a: &Cell, b: &Cell) -> Ordering {
    let rank = |cell: &Cell| match cell {
        Cell::Integer(_) | Cell::Number(_) => 0,
        Cell::Bool(truth) => 1 + u8::from(*truth),
        Cell::Text(_) => 3,
        Cell::Empty => 4,
    };
    match (a, b, a.number().zip(b.number())) {
        (.., Some((a, b))) => a.partial_cmp(&b).unwrap_or(Ordering::Equal),
        (Cell::Text(a), Cell::Text(b), _) => a.cmp(b),
        _ => rank(a).cmp(&rank(b)),
    }
}
