//! An equilibrium in scripts, whether of `equilibrate` or of a reaction.

use std::slice::from_ref;

use super::totals::TotalUnits;
use crate::report::{Column, Record, Table, Value, format_number};
use crate::script::native::{Binder, Call, Object, Result, fail};
use crate::thermo::WarningKind;
use crate::thermo::equilibrium::{Equilibrium, leading_species};
use crate::thermo::species::{Phase, Species};
use crate::units::Unit;

/// A species is a trace if it holds less than this share of each of its elements.
const TRACE_SHARE: f64 = 1e-5;
const MOST_ROWS: usize = 12;
const NAMES_IN_TITLE: usize = 3;
/// The share of all moles from which a species is named in the title.
const MAIN_SHARE: f64 = 0.05;
/// A species with less mass has no atoms, kg/mol.
const LIGHTEST_ATOM: f64 = 1e-3;

impl Object for Equilibrium {
    const NAME: &'static str = "Equilibrium";

    fn value(&self) -> Value {
        let (mut rows, mut traces) = (self.by_amount(), Vec::new());
        if rows.len() > MOST_ROWS {
            let leading = leading_species(from_ref(self), TRACE_SHARE, MOST_ROWS);
            (rows, traces) = rows.iter().partition(|row| leading.iter().any(|l| l.0 == row.0));
        }
        let units = TotalUnits::new(self.is_flow);
        let fields = [
            ("T", Unit::KELVIN, Some(self.t)),
            ("P", Unit::BAR, Some(self.p).filter(|p| *p > 0.0)),
            ("V", units.volume, Some(self.volume)),
            ("h", units.energy, self.h),
            ("s", units.entropy, self.s),
            ("extent", units.amount.clone(), self.extent),
            ("pH", Unit::ONE, self.ph.filter(|ph| ph.doubt.is_none()).map(|ph| ph.value)),
        ];
        let kind = if self.water.is_some() { "Ideal solution" } else { "Equilibrium" };
        let mut record = Record::new(title(kind, &rows));
        for (name, unit, value) in fields {
            if let Some(value) = value {
                record = record.field(name, unit.show(value));
            }
        }
        record.table = Some(table(self, &rows));
        let in_excess: Vec<String> = self.in_excess.iter().map(Species::label).collect();
        if !in_excess.is_empty() {
            record.notes.push(format!("in excess: {}", in_excess.join(", ")));
        }
        if !traces.is_empty() {
            record.whole_table = Some(table(self, &self.by_amount()));
            let count = traces.len();
            let sum = format_number(units.amount.value_of(traces.iter().map(|t| t.1).sum()), 2);
            let unit = units.amount.label();
            record.notes.push(format!("and {count} more, {sum} {unit} in all: see .table()"));
        }
        record.into()
    }
}

pub fn title(kind: &str, rows: &[(&Species, f64)]) -> String {
    let all: f64 = rows.iter().map(|row| row.1).sum();
    let main = rows.iter().take(NAMES_IN_TITLE).filter(|row| row.1 >= MAIN_SHARE * all);
    let names: Vec<String> = main.map(|row| row.0.label()).collect();
    if names.is_empty() { kind.into() } else { format!("{kind}, mostly {}", names.join(", ")) }
}

pub fn table(state: &Equilibrium, rows: &[(&Species, f64)]) -> Table {
    let fraction = |&(species, n): &(&Species, f64)| {
        state.mixture_moles(species).map_or(f64::NAN, |in_mixture| n / in_mixture)
    };
    let unit = TotalUnits::new(state.is_flow).amount;
    let mut columns = vec![
        Column::texts("species", rows.iter().map(|row| row.0.label())),
        Column::from_si("n", unit, rows.iter().map(|row| row.1)),
    ];
    if let Some(volume) = state.water {
        let of_solute = |&(species, n): &(&Species, f64)| {
            if species.phase() == Phase::Aqueous { n / volume } else { f64::NAN }
        };
        columns.push(Column::from_si("c", Unit::MOL_PER_L, rows.iter().map(of_solute)));
    }
    if state.water.is_none() || rows.iter().any(|row| !fraction(row).is_nan()) {
        columns.push(Column::from_si("x", Unit::ONE, rows.iter().map(fraction)));
    }
    Table::new(columns)
}

/// Declares a total with an example on one flame.
macro_rules! total {
    ($b:ident, $name:literal, $kind:literal, $summary:literal, $unit:ident, $read:expr) => {
        $b.def(
            concat!("Equilibrium.", $name, " -> ", $kind),
            $summary,
            concat!(r#"equilibrate("H2:2, O2:1", 300 K, 1 atm, #{hold: "UV"})."#, $name),
            |call| {
                let state = call.this::<Equilibrium>()?;
                Ok(TotalUnits::new(state.is_flow).$unit.show($read(&state)?))
            },
        )
    };
}

pub fn bind(b: &mut Binder) {
    b.object::<Equilibrium>();
    b.def(
        "Equilibrium.n(name: substance) -> amount",
        "The amount of a species: of one phase if the name has one, otherwise of all.",
        r#"equilibrate("H2:2, O2:2", 300 K, 1 atm).n("H2O(l)")"#,
        |call| {
            let state = call.this::<Equilibrium>()?;
            let amount = state.amount(&name(call)?, &call.library())?;
            Ok(TotalUnits::new(state.is_flow).amount.show(amount))
        },
    );
    b.def(
        "Equilibrium.x(name: substance) -> number",
        "The mole fraction of a species in the gas, or in a liquid solution; 0 if that is absent.",
        r#"equilibrate("Air:1", 2000 K, 1 atm).x("NO")"#,
        |call| Ok(call.this::<Equilibrium>()?.fraction(&name(call)?, &call.library())?),
    );
    b.def(
        "Equilibrium.p(name: substance) -> pressure",
        "The partial pressure of a gas.",
        r#"equilibrate("N2O4:1", 350 K, 2 bar, #{only: ["N2O4", "NO2"]}).p("NO2")"#,
        |call| {
            let state = call.this::<Equilibrium>()?;
            Ok(Unit::BAR.show(state.p * state.gas_fraction(&name(call)?, &call.library())?))
        },
    );
    b.def(
        "Equilibrium.c(name: substance) -> quantity",
        "The concentration of a gas or a solute: its amount over the volume.",
        r#"equilibrate("H2:1, I2(g):1", 700 K, 1 bar).c("HI")"#,
        |call| Ok(Unit::MOL_PER_L.show(concentration(call)?)),
    );
    b.def(
        "Equilibrium.mass(name: substance) -> quantity",
        "The mass of a species: of one phase if the name has one, otherwise of all.",
        r#"equilibrate("CaCO3:1 kg", 1200 K, 1 atm).mass("CaO")"#,
        |call| Ok(TotalUnits::new(call.this::<Equilibrium>()?.is_flow).mass.show(mass(call)?)),
    );
    b.def(
        "Equilibrium.table() -> Table",
        "Every species that is present, traces too, by amount.",
        r#"equilibrate("H2O:1", 2000 K, 1 atm).table()"#,
        |call| call.this::<Equilibrium>().map(|state| table(&state, &state.by_amount())),
    );
    b.def(
        "Equilibrium.T -> temperature",
        "The temperature.",
        r#"equilibrate("H2:2, O2:1", 300 K, 1 atm, #{hold: "UV"}).T"#,
        |call| Ok(Unit::KELVIN.show(call.this::<Equilibrium>()?.t)),
    );
    b.def(
        "Equilibrium.P -> pressure",
        "The pressure.",
        r#"equilibrate("H2:2, O2:1", 300 K, 1 atm, #{hold: "UV"}).P"#,
        |call| Ok(Unit::BAR.show(call.this::<Equilibrium>()?.p)),
    );
    total!(b, "V", "volume", "The volume of the gas, or of the vessel.", volume, volume);
    total!(b, "h", "energy", "The total enthalpy.", energy, Equilibrium::enthalpy);
    total!(b, "u", "energy", "The total internal energy.", energy, Equilibrium::energy);
    total!(b, "s", "quantity", "The total entropy.", entropy, Equilibrium::entropy);
    total!(b, "g", "energy", "The total Gibbs energy.", energy, Equilibrium::gibbs_energy);
    b.def(
        "Equilibrium.extent -> amount",
        "How far a single reaction has gone: the change of an amount over its coefficient.",
        r#"reaction("N2 + 3 H2 = 2 NH3").equilibrium(700 K, 10 bar).extent"#,
        |call| {
            let state = call.this::<Equilibrium>()?;
            let Some(extent) = state.extent else {
                fail!("only the equilibrium of one reaction has an extent\n.n(name) is an amount");
            };
            Ok(TotalUnits::new(state.is_flow).amount.show(extent))
        },
    );
    b.def(
        "Equilibrium.ph -> number",
        "The pH that reactions in water reach, in an ideal solution.",
        r#"reaction("HA(aq) = H+ + A-", #{k: 1.8e-5}).equilibrium(25 °C, #{HA: 0.1 M}).ph"#,
        ph,
    );
}

fn ph(call: &Call) -> Result<f64> {
    let state = call.this::<Equilibrium>()?;
    let Some(ph) = state.ph else {
        if state.water.is_some() {
            fail!("the constant of water is not known here\nits data are for 0 to 100 °C");
        }
        fail!("only an equilibrium in water has a pH\nwrite a solute with (aq), as in HA(aq)");
    };
    if let Some(doubt) = ph.doubt {
        let message = || format!("{doubt}\nsolution(feed, T) has every reaction");
        call.warn(WarningKind::PoorModel, doubt, message);
    }
    Ok(ph.value)
}

fn volume(state: &Equilibrium) -> Result<f64> {
    Ok(state.volume)
}

/// mol/m³. A name without a phase counts only what is spread through the volume.
fn concentration(call: &Call) -> Result<f64> {
    let state = call.this::<Equilibrium>()?;
    let name = name(call)?;
    let mut phases = state.amounts_of(&name, &call.library())?;
    let is_known = !phases.is_empty();
    let liquid_fills_vessel = state.liquids_mix && state.volume > 0.0 && state.gas_moles() == 0.0;
    phases.retain(|entry| match entry.0.phase() {
        Phase::Liquid => liquid_fills_vessel,
        phase => phase != Phase::Solid,
    });
    if is_known && phases.is_empty() {
        fail!("{name} is a solid or liquid, so it has no concentration\n.n(name) is its amount");
    }
    let solute = phases.iter().find(|entry| entry.0.phase() == Phase::Aqueous);
    if let Some(((_, moles), volume)) = solute.zip(state.water) {
        return Ok(moles / volume);
    }
    let moles: f64 = phases.iter().map(|entry| entry.1).sum();
    Ok(if moles > 0.0 { moles / state.volume } else { 0.0 })
}

/// kg.
fn mass(call: &Call) -> Result<f64> {
    let state = call.this::<Equilibrium>()?;
    let name = name(call)?;
    let phases = state.amounts_of(&name, &call.library())?;
    if phases.iter().any(|entry| entry.0.molar_mass() < LIGHTEST_ATOM && !entry.0.is_named("e-")) {
        fail!("{name} has no formula, so it has no mass\nmultiply .n(name) by its molar mass");
    }
    Ok(phases.iter().fold(0.0, |sum, (species, n)| sum + n * species.molar_mass()))
}

/// A species object stands for its own phase, or for the forms that it follows.
fn name(call: &Call) -> Result<String> {
    let (arg, state) = (call.arg("name"), call.this::<Equilibrium>()?);
    let name = match arg.as_object::<Species>() {
        Some(species) => {
            species.form_at(state.t, &call.context().quiet()).unwrap_or(&species).label()
        }
        None => arg.text()?.into(),
    };
    if state.in_excess.is_empty() {
        return Ok(name);
    }
    let meant = state.amounts_of(&name, &call.library())?;
    if !meant.is_empty() && meant.iter().all(|entry| state.in_excess.contains(entry.0)) {
        fail!(
            "{name} is in excess, so its amount is not known\n\
             .extent tells how much has reacted; a solid or liquid that is fed has an amount"
        );
    }
    Ok(name)
}
