//! The properties of a species at a temperature.

use crate::report::Table;
use crate::script::native::{Binder, Call, Result};
use crate::thermo::species::{Phase, Species, SpeciesError};
use crate::thermo::{Context, solute};
use crate::units::{Quantity, Unit};

/// A property of a species at a temperature and a pressure, in SI.
type Property = fn(&Species, f64, f64, &Context) -> Result<f64, SpeciesError>;

const ENERGY: Unit = Unit::KJ_PER_MOL;
const ENTROPY: Unit = Unit::J_PER_MOL_K;

pub fn bind(b: &mut Binder) {
    let mut def = |signature, summary, example, unit: Unit, property: Property| {
        b.def(signature, summary, example, move |call| {
            let (species, t) = (call.this::<Species>()?, call.arg("T").temperature()?);
            solute::check_zeros([(&species, 1.0)])?;
            let p = call.optional("P").map_or(Ok(species.p_ref()), |p| p.pressure())?;
            Ok(unit.clone().show(property(&species, t, p, call.context())?))
        });
    };
    def(
        "Species.cp(T: temperature) -> quantity",
        "The heat capacity at constant pressure.",
        r#"species("CO2").cp(600 K)"#,
        ENTROPY,
        |species, t, _, context| species.cp(t, context),
    );
    def(
        "Species.cv(T: temperature) -> quantity",
        "The heat capacity at constant volume: Cp − R for a gas, and otherwise Cp, with a warning.",
        r#"species("Ar").cv(300 K)"#,
        ENTROPY,
        |species, t, _, context| species.cv(t, context),
    );
    def(
        "Species.h(T: temperature) -> quantity",
        "The enthalpy, which includes that of formation at 25 °C.",
        r#"species("H2O(l)").h(25 °C)"#,
        ENERGY,
        |species, t, _, context| species.h(t, context),
    );
    def(
        "Species.u(T: temperature) -> quantity",
        "The internal energy: H − RT for a gas, and otherwise taken as H.",
        r#"species("CO2").u(600 K)"#,
        ENERGY,
        |species, t, _, context| Ok(species.h(t, context)? - species.pv_over_t() * t),
    );
    def(
        "Species.s(T: temperature, P?: pressure) -> quantity",
        "The absolute entropy, at the reference pressure unless P is given.",
        r#"species("N2").s(25 °C, 10 bar)"#,
        ENTROPY,
        |species, t, p, context| Ok(species.properties_at(t, p, context)?.s),
    );
    def(
        "Species.g(T: temperature, P?: pressure) -> quantity",
        "The Gibbs energy H − TS, at the reference pressure unless P is given. Tables print gf.",
        r#"species("CO2").g(600 K)"#,
        ENERGY,
        |species, t, p, context| Ok(species.properties_at(t, p, context)?.g(t)),
    );
    def(
        "Species.a(T: temperature) -> quantity",
        "The Helmholtz energy U − TS, at the reference pressure.",
        r#"species("CO2").a(600 K)"#,
        ENERGY,
        |species, t, _, context| Ok(species.g(t, context)? - species.pv_over_t() * t),
    );
    def(
        "Species.hf(T: temperature) -> quantity",
        "The enthalpy of formation from the elements at T.",
        r#"species("NH3").hf(700 K)"#,
        ENERGY,
        |species, t, _, context| species.hf(t, context),
    );
    def(
        "Species.gf(T: temperature) -> quantity",
        "The Gibbs energy of formation from the elements at T.",
        r#"species("NH3").gf(25 °C)"#,
        ENERGY,
        |species, t, _, context| species.gf(t, context),
    );
    b.def(
        "Species.hhv -> quantity",
        "The higher heating value: the heat of burning at 25 °C to CO₂, SO₂, N₂ and liquid water.",
        r#"species("methane").hhv"#,
        |call| heating_value(call, Phase::Liquid),
    );
    b.def(
        "Species.lhv -> quantity",
        "The lower heating value: as hhv, with the water as vapour.",
        r#"species("ethanol(l)").lhv"#,
        |call| heating_value(call, Phase::Gas),
    );
    b.def(
        "Species.table(Ts: [temperature]) -> Table",
        "Cp, H, S and G at each temperature.",
        r#"species("CO2").table(steps(300, 1500, 300))"#,
        table,
    );
}

fn heating_value(call: &Call, water: Phase) -> Result<Quantity> {
    Ok(ENERGY.show(call.this::<Species>()?.heating_value(water, call.context())?))
}

fn table(call: &Call) -> Result<Table> {
    let species = call.this::<Species>()?;
    solute::check_zeros([(&species, 1.0)])?;
    let headers = [("Cp", ENTROPY), ("H", ENERGY), ("S", ENTROPY), ("G", ENERGY)];
    let table = call.arg("Ts").table_by_temperature(call, headers, |t| {
        let properties = species.properties(t, call.context())?;
        Ok([properties.cp, properties.h, properties.s, properties.g(t)])
    })?;
    Ok(Table { title: Some(species.label()), ..table })
}
