//! Tables and charts.

use std::sync::Arc;

use crate::report::{Chart, Table, Value};
use crate::script::native::{Binder, Object};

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
    b.topic("Tables", "Tables and charts.");
    b.object::<Table>();
    b.object::<Arc<Chart>>();
}
