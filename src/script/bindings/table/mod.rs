//! Tables and charts.

mod chart;
mod columns;
mod curves;
mod plot;
mod read;
mod rows;

use std::sync::Arc;

pub(super) use plot::points;

use crate::report::{Chart, Table, Value, save_table};
use crate::script::native::{Binder, IntoScript, Object};

impl Object for Table {
    const NAME: &'static str = "Table";

    fn value(&self) -> Value {
        Value::Table(self.clone())
    }
}

impl Object for Arc<Chart> {
    const NAME: &'static str = "Chart";

    fn value(&self) -> Value {
        Value::Chart(Arc::clone(self))
    }
}

pub fn bind(b: &mut Binder) {
    b.topic("Tables", "Columns of numbers, quantities or text, and their files.");
    b.object::<Table>();
    b.def(
        "table(name: text, values: array) -> Table",
        "A table with one column.",
        r#"table("T", steps(300 K, 500 K, 100 K))"#,
        |call| columns::extended(call, Table::default(), &call.arg("values").items()?),
    );
    b.def(
        "Table.col(name: text, f: function) -> Table",
        "The table with one more column: f of each value of the first column. () leaves a cell empty.",
        r#"table("T", [300 K, 400 K]).col("RT", |T| R * T)"#,
        columns::computed,
    );
    b.def(
        "Table.col(name: text, values: array) -> Table",
        "The table with one more column, from an array with one value for each row.",
        r#"table("gas", ["He", "Ne"]).col("Tb", [4.2 K, 27.1 K])"#,
        columns::given,
    );
    b.def(
        "Table[name: column] -> array",
        "A column as an array.",
        r#"table("x", [1, 2, 3])["x"]"#,
        |call| {
            let table = call.this::<Table>()?;
            let column = columns::named(&table, &call.arg("name"))?;
            let item = |row| call.step(row, table.rows()).and(column.value(row).into_script());
            (0..table.rows()).map(item).collect::<Result<Vec<_>, _>>()
        },
    );
    b.def("Table.len -> integer", "The number of rows.", r#"table("x", [1, 2, 3]).len"#, |call| {
        Ok(call.this::<Table>()?.rows())
    });
    b.def(
        "Table.columns -> [text]",
        "The names of the columns.",
        r#"table("x", [1, 2]).col("y", |x| x^2).columns"#,
        |call| Ok(call.this::<Table>()?.columns.into_iter().map(|c| c.name).collect::<Vec<_>>()),
    );
    b.def(
        "Table.save(path: path)",
        "Writes CSV, TSV, JSON, Markdown or an xlsx workbook, by the ending, at full precision.",
        r#"table("T", [300 K, 400 K]).save("example.csv")"#,
        |call| {
            let (table, path) = (call.this::<Table>()?, call.path("path")?);
            if call.may_write() {
                save_table(&table, &path)?;
            }
            Ok(())
        },
    );
    rows::bind(b);
    read::bind(b);

    b.topic("Charts", "Curves and points, drawn in the terminal or saved as SVG.");
    b.object::<Arc<Chart>>();
    plot::bind(b);
    curves::bind(b);
    chart::bind(b);
}
