//! A solution in scripts.

use crate::report::{Column, Record, Table, Value, format_number};
use crate::script::native::{Binder, Call, Object, Result};
use crate::thermo::species::Species;
use crate::thermo::water::Solution;
use crate::units::Unit;

const MOST_ROWS: usize = 12;

impl Object for Solution {
    const NAME: &'static str = "Solution";

    fn value(&self) -> Value {
        let mut record = Record::new(format!("Solution of pH {:.2}", self.ph()))
            .field("ph", self.ph())
            .field("T", Unit::CELSIUS.show(self.t))
            .field("ionic_strength", Unit::MOL_PER_KG.show(self.ionic_strength()))
            .field("model", self.model());
        for (label, moles) in self.precipitates() {
            record = record.field(&label, Unit::MOLE.show(moles));
        }
        let solutes = self.solutes();
        let (shown, traces) = solutes.split_at(solutes.len().min(MOST_ROWS));
        record.table = Some(table(shown));
        if !traces.is_empty() {
            record.whole_table = Some(table(&solutes));
            let sum = format_number(traces.iter().map(|trace| trace.1).sum(), 2);
            let count = traces.len();
            record.notes.push(format!("and {count} more, {sum} mol/kg in all: see .table()"));
        }
        record.into()
    }
}

fn table(solutes: &[(&str, f64, f64)]) -> Table {
    Table::new(vec![
        Column::texts("species", solutes.iter().map(|row| row.0.to_owned())),
        Column::from_si("m", Unit::MOL_PER_KG, solutes.iter().map(|row| row.1)),
        Column::from_si("activity", Unit::ONE, solutes.iter().map(|row| row.2)),
    ])
}

fn this(call: &Call) -> Result<Solution> {
    call.this()
}

fn name(call: &Call) -> Result<String> {
    let arg = call.arg("name");
    match arg.as_object::<Species>() {
        Some(species) => Ok(species.label()),
        None => Ok(arg.text()?.into()),
    }
}

pub fn bind(b: &mut Binder) {
    b.object::<Solution>();
    b.def(
        "Solution.ph -> number",
        "The pH, by the activity of H⁺.",
        r#"solution("NH3:0.1", 25 °C).ph"#,
        |call| Ok(this(call)?.ph()),
    );
    b.def(
        "Solution.ionic_strength -> molality",
        "Half the sum of each ion's molality times its charge squared.",
        r#"solution("CaCl2:0.01", 25 °C).ionic_strength"#,
        |call| Ok(Unit::MOL_PER_KG.show(this(call)?.ionic_strength())),
    );
    b.def("Solution.T -> temperature", "The temperature.", r#"solution("", 60 °C).T"#, |call| {
        Ok(Unit::CELSIUS.show(this(call)?.t))
    });
    b.def(
        "Solution.model -> text",
        "What gave the activity coefficients: ion association, Pitzer's equations, a blend of \
         the two, or the ideal solution.",
        r#"solution("NaCl:3", 25 °C).model"#,
        |call| Ok(this(call)?.model().to_owned()),
    );
    bind_amounts(b);
    bind_colligative(b);
}

fn bind_amounts(b: &mut Binder) {
    b.def(
        "Solution.m(name: substance) -> molality",
        "The molality of one solute. `CO2` includes H₂CO₃.",
        r#"solution("Na2CO3:0.01", 25 °C).m("HCO3-")"#,
        |call| Ok(Unit::MOL_PER_KG.show(this(call)?.molality(&name(call)?)?)),
    );
    b.def(
        "Solution.activity(name: substance) -> number",
        "The activity of a solute, or of water.",
        r#"solution("NaCl:0.1", 25 °C).activity("Na+")"#,
        |call| Ok(this(call)?.activity(&name(call)?)?),
    );
    b.def(
        "Solution.total(element: text) -> molality",
        "All that is dissolved of an element.",
        r#"solution("CaSO4:1", 25 °C).total("Ca")"#,
        |call| Ok(Unit::MOL_PER_KG.show(this(call)?.total(&call.arg("element").text()?)?)),
    );
    b.def(
        "Solution.n(name: substance) -> amount",
        "The amount of a precipitate, a solute or water; of a held gas `(g)`, what was given off.",
        r#"solution("AgNO3:0.01, NaCl:0.02", 25 °C).n("AgCl(s)")"#,
        |call| {
            let moles = this(call)?.amount(&name(call)?, &call.library(), call.context())?;
            Ok(Unit::MOLE.show(moles))
        },
    );
    b.def(
        "Solution.saturation(name: substance) -> number",
        "log₁₀ Q/K of a solid: above 0, it can precipitate.",
        r#"solution("CaCl2:0.002, NaHCO3:0.004", 25 °C, #{solids: []}).saturation("calcite")"#,
        |call| Ok(this(call)?.saturation(&name(call)?, &call.library(), call.context())?),
    );
    b.def(
        "Solution.table() -> Table",
        "Every solute, traces too, by molality.",
        r#"solution("H3PO4:0.01", 25 °C).table()"#,
        |call| Ok(table(&this(call)?.solutes())),
    );
}

fn bind_colligative(b: &mut Binder) {
    b.def(
        "Solution.freezing_point -> temperature",
        "Where ice first forms, from the activity of water.",
        r#"solution("NaCl:1", 25 °C).freezing_point"#,
        |call| Ok(Unit::CELSIUS.show(this(call)?.freezing_point(call.context())?)),
    );
    b.def(
        "Solution.boiling_point -> temperature",
        "At 1 atm, from the activity of water. Pure water boils at 99.974 °C.",
        r#"solution("sucrose:1", 25 °C).boiling_point"#,
        |call| Ok(Unit::CELSIUS.show(this(call)?.boiling_point(call.context())?)),
    );
    b.def(
        "Solution.osmotic_pressure -> pressure",
        "Against pure water, from the activity of water.",
        r#"solution("glucose:0.3", 37 °C).osmotic_pressure"#,
        |call| Ok(Unit::BAR.show(this(call)?.osmotic_pressure())),
    );
}
