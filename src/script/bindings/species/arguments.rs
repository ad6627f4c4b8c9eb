//! The arguments that every topic with species shares.

use std::rc::Rc;

use crate::report::{Column, Table};
use crate::script::native::{Arg, Call, Result};
use crate::thermo::WarningKind;
use crate::thermo::fluid::Fluid;
use crate::thermo::mixture::Component;
use crate::thermo::species::{Definition, Library, Species};
use crate::thermo::substance::{self, Meaning, Need};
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
            None => match self.name_of_object() {
                Some(name) => Ok(call.library().species(&name, call.context())?),
                None => Err(self.mismatch("a species, or its name in double quotes")),
            },
        }
    }

    /// The name of a fluid or compound, given as a text or by any object of that substance.
    /// It warns if the text may have been meant for another.
    pub fn substance_name(&self, call: &Call) -> Result<String> {
        if self.kind() != "text" {
            let wanted = "a name in double quotes, or a species, fluid or compound";
            return self.name_of_object().ok_or_else(|| self.mismatch(wanted));
        }
        let name = self.text()?.to_string();
        if let Ok(Meaning { doubt: Some(doubt), .. }) = substance::find(&name, Need::Fluid) {
            call.context().warn(WarningKind::Ambiguous, &name, || doubt);
        }
        Ok(name)
    }

    pub(super) fn name_of_object(&self) -> Option<String> {
        if let Some(species) = self.as_object::<Species>() {
            let name = species.substance().map(|substance| substance.name());
            return Some(name.unwrap_or(species.name().into()).into());
        }
        let of_compound = || Some(self.as_object::<Component>()?.name);
        self.as_object::<Fluid>().map(|fluid| fluid.name().to_owned()).or_else(of_compound)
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
