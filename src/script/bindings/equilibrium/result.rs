//! An equilibrium in scripts, whether of `equilibrate` or of a reaction.

use std::slice::from_ref;

use crate::report::{Column, Record, Table, Value, format_number};
use crate::script::native::{Binder, Call, Object, Result};
use crate::thermo::equilibrium::{Equilibrium, leading_species};
use crate::thermo::species::Species;
use crate::units::Unit;

/// A species is a trace if it holds less than this share of each of its elements.
const TRACE_SHARE: f64 = 1e-5;
const MOST_ROWS: usize = 12;
const NAMES_IN_TITLE: usize = 3;
/// The share of all moles from which a species is named in the title.
const MAIN_SHARE: f64 = 0.05;

impl Object for Equilibrium {
    const NAME: &'static str = "Equilibrium";

    fn value(&self) -> Value {
        let (mut rows, mut traces) = (self.by_amount(), Vec::new());
        if rows.len() > MOST_ROWS {
            let leading = leading_species(from_ref(self), TRACE_SHARE, MOST_ROWS);
            (rows, traces) = rows.iter().partition(|row| leading.iter().any(|l| l.0 == row.0));
        }
        let mut record = Record::new(title(&rows))
            .field("T", Unit::KELVIN.show(self.t))
            .field("P", Unit::BAR.show(self.p))
            .field("V", Unit::LITRE.show(self.volume()))
            .field("h", Unit::KILOJOULE.show(self.h))
            .field("s", Unit::J_PER_K.show(self.s));
        record.table = Some(table(self, &rows));
        if !traces.is_empty() {
            let (count, sum) = (traces.len(), format_number(traces.iter().map(|t| t.1).sum(), 2));
            record.notes.push(format!("and {count} more, {sum} mol in all: see .table()"));
        }
        record.into()
    }
}

fn title(rows: &[(&Species, f64)]) -> String {
    let all: f64 = rows.iter().map(|row| row.1).sum();
    let main = rows.iter().take(NAMES_IN_TITLE).filter(|row| row.1 >= MAIN_SHARE * all);
    let names: Vec<String> = main.map(|row| row.0.label()).collect();
    format!("Equilibrium, mostly {}", names.join(", "))
}

fn table(state: &Equilibrium, rows: &[(&Species, f64)]) -> Table {
    let gas = state.gas_moles();
    let fraction = |row: &(&Species, f64)| if row.0.is_gas() { row.1 / gas } else { f64::NAN };
    Table::new(vec![
        Column::texts("species", rows.iter().map(|row| row.0.label())),
        Column::from_si("n", Unit::MOLE, rows.iter().map(|row| row.1)),
        Column::from_si("x", Unit::ONE, rows.iter().map(fraction)),
    ])
}

/// Declares a total with an example on one flame.
macro_rules! total {
    ($b:ident, $name:literal, $kind:literal, $summary:literal, $unit:ident, $read:expr) => {
        $b.def(
            concat!("Equilibrium.", $name, " -> ", $kind),
            $summary,
            concat!(r#"equilibrate("H2:2, O2:1", 300, 1.atm, #{hold: "UV"})."#, $name),
            |call| Ok(Unit::$unit.show(call.this().map($read)?)),
        )
    };
}

pub fn bind(b: &mut Binder) {
    b.object::<Equilibrium>();
    b.def(
        "Equilibrium.n(name: substance) -> amount",
        "The amount of a species: of one phase if the name has one, otherwise of all.",
        r#"equilibrate("H2:2, O2:2", 300, 1.atm).n("H2O(l)")"#,
        |call| {
            Ok(Unit::MOLE.show(call.this::<Equilibrium>()?.amount(&name(call)?, &call.library())?))
        },
    );
    b.def(
        "Equilibrium.x(name: substance) -> number",
        "The mole fraction of a species in the gas; 0 if there is no gas.",
        r#"equilibrate("Air:1", 2000, 1.atm).x("NO")"#,
        |call| Ok(call.this::<Equilibrium>()?.gas_fraction(&name(call)?, &call.library())?),
    );
    b.def(
        "Equilibrium.table() -> Table",
        "Every species that is present, traces too, by amount.",
        r#"equilibrate("H2O:1", 2000, 1.atm).table()"#,
        |call| call.this::<Equilibrium>().map(|state| table(&state, &state.by_amount())),
    );
    type E = Equilibrium;
    total!(b, "T", "temperature", "The temperature.", KELVIN, |e: E| e.t);
    total!(b, "P", "pressure", "The pressure.", BAR, |e: E| e.p);
    total!(b, "V", "volume", "The volume, which is that of the gas.", LITRE, |e: E| e.volume());
    total!(b, "h", "energy", "The total enthalpy.", KILOJOULE, |e: E| e.h);
    total!(b, "u", "energy", "The total internal energy.", KILOJOULE, |e: E| e.u());
    total!(b, "s", "quantity", "The total entropy.", J_PER_K, |e: E| e.s);
    total!(b, "g", "energy", "The total Gibbs energy.", KILOJOULE, |e: E| e.g());
}

/// A species object stands for its own phase, or for the forms that it follows.
fn name(call: &Call) -> Result<String> {
    let arg = call.arg("name");
    match arg.as_object::<Species>() {
        Some(species) => {
            let t = call.this::<Equilibrium>()?.t;
            Ok(species.form_at(t, &call.context().quiet()).unwrap_or(&species).label())
        }
        None => Ok(arg.text()?.into()),
    }
}
