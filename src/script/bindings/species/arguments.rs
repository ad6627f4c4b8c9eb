//! The arguments that every topic with species shares.

use std::rc::Rc;

use crate::report::{Column, Table};
use crate::script::native::{Arg, Call, Result};
use crate::thermo::species::{Definition, Library, Species};
use crate::units::Unit;

impl Call<'_> {
    /// The species that names find in this session. `store` replaces it.
    pub fn library(&self) -> Rc<Library> {
        self.stored()
    }
}

impl Arg<'_> {
    /// A species, or the one that a name means.
    pub fn species(&self, call: &Call) -> Result<Species> {
        match self.as_object() {
            Some(species) => Ok(species),
            None if self.kind() == "text" => {
                Ok(call.library().species(&self.text()?, call.context())?)
            }
            None => Err(self.mismatch("a species, or its name in double quotes")),
        }
    }

    /// A user's own species of this formula: see `Definition::own`.
    pub fn definition(&self, source: &str, call: &Call) -> Result<Definition> {
        Ok(Definition::own(&self.text()?, source, &call.library())?)
    }

    /// A table with a row of SI values for each temperature of this array. A value that is not
    /// finite leaves its cell empty.
    pub fn table_by_temperature<const N: usize>(
        &self,
        call: &Call,
        headers: [(&str, Unit); N],
        row: impl Fn(f64) -> Result<[f64; N]>,
    ) -> Result<Table> {
        let items = self.items().map_err(|_| {
            self.mismatch("an array of temperatures, such as steps(300, 1000, 100)")
        })?;
        let ts = items.iter().map(Arg::temperature).collect::<Result<Vec<_>>>()?;
        let mut rows = Vec::with_capacity(ts.len());
        for (done, &t) in ts.iter().enumerate() {
            call.step(done, ts.len())?;
            rows.push(row(t)?);
        }
        let first = items.first().and_then(|t| t.quantity().ok()).filter(|t| !t.is_plain());
        let unit = first.map_or(Unit::KELVIN, |t| t.unit().clone());
        let mut columns = vec![Column::from_si("T", unit, ts)];
        for (place, (name, unit)) in headers.into_iter().enumerate() {
            columns.push(Column::from_si(name, unit, rows.iter().map(|row| row[place])));
        }
        Ok(Table::new(columns))
    }
}
