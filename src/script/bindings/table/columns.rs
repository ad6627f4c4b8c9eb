//! Columns from a script's values, and columns by name.

use crate::report::{Cell, Column, Table, Value, inline_text, split_heading};
use crate::script::advice::near_line;
use crate::script::bindings::arrays::value_in;
use crate::script::native::{Arg, Call, Result, fail};
use crate::units::Unit;

const MAX_LISTED: usize = 20;

/// A column by its name, or by a heading with its unit, as in the file that it came from.
pub fn named<'a>(table: &'a Table, name: &Arg) -> Result<&'a Column> {
    let name = name.text()?;
    let by_heading = || {
        let (name, unit) = split_heading(&name);
        table.column(&name).filter(|column| Some(&column.unit) == unit.as_ref())
    };
    if let Some(column) = table.column(&name).or_else(by_heading) {
        return Ok(column);
    }
    let names: Vec<_> = table.columns.iter().map(|column| column.name.as_str()).collect();
    let near = near_line(&name, &names);
    let list: Vec<_> = names.iter().take(MAX_LISTED).map(|name| format!("{name:?}")).collect();
    fail!("the table has no column {name:?}\n{near}its columns are {}", list.join(", "))
}

/// The unit that some values share: as a rule, that of the first quantity.
pub fn first_unit<'a>(values: impl IntoIterator<Item = &'a Arg<'static>>) -> Result<Unit> {
    let quantities = values.into_iter().filter(|value| value.kind() == "quantity");
    Ok(Unit::common_to(&quantities.map(Arg::quantity).collect::<Result<Vec<_>>>()?))
}

/// A column in the unit of its first quantity.
pub fn from_items(call: &Call, name: &str, items: &[Arg<'static>]) -> Result<Column> {
    if name.trim().is_empty() {
        fail!("a column needs a name\ngive one, such as \"T\"");
    }
    let unit = first_unit(items)?;
    let cell = |item: &Arg| match (item.kind(), item.dynamic().as_int()) {
        (_, Ok(whole)) if unit == Unit::ONE => Ok(Cell::Integer(whole)),
        ("number" | "quantity", _) => match value_in(&unit, item)? {
            value if value.is_finite() => Ok(Cell::Number(value)),
            _ => Err(item.mismatch(&format!("small enough to be written in {}", unit.label()))),
        },
        ("array" | "map" | "function", _) => Err(item.mismatch("a number, a quantity or a text")),
        _ => Ok(match item.value()? {
            Value::Nothing => Cell::Empty,
            Value::Bool(truth) => Cell::Bool(truth),
            other => Cell::Text(inline_text(&other, call.digits()).into()),
        }),
    };
    let cells = items.iter().map(cell).collect::<Result<_>>()?;
    Ok(Column::new(name, unit, cells))
}

pub fn computed(call: &Call) -> Result<Table> {
    let (table, f) = (extensible(call)?, call.callback("f")?);
    let Some(first) = table.columns.first() else { fail!("the table has no first column") };
    let mut results = Vec::new();
    for row in 0..table.rows() {
        call.step(row, table.rows())?;
        results.push(f.call(first.value(row))?);
    }
    extended(call, table, &results)
}

pub fn given(call: &Call) -> Result<Table> {
    let (table, values) = (extensible(call)?, call.arg("values").items()?);
    if values.len() != table.rows() {
        fail!(
            "the array has {} values, but the table has {} rows\n\
             give one value for each row; () leaves a cell empty",
            values.len(),
            table.rows()
        );
    }
    extended(call, table, &values)
}

pub fn extensible(call: &Call) -> Result<Table> {
    let (table, name) = (call.this::<Table>()?, call.arg("name").text()?);
    if table.column(&name).is_some() {
        fail!("the table already has a column {name:?}\ngive the new one another name");
    }
    Ok(table)
}

/// With the column that the call names.
pub fn extended(call: &Call, mut table: Table, values: &[Arg<'static>]) -> Result<Table> {
    table.columns.push(from_items(call, &call.arg("name").text()?, values)?);
    Ok(table)
}
