//! What a fluid answers: its states, its saturation line and its constants.

use rhai::Map;

use crate::script::native::{Binder, Call, IntoScript, Result, fail};
use crate::thermo::Context;
use crate::thermo::fluid::{Caloric, Fluid, FluidError, FluidState};
use crate::units::{Dimension, Quantity, Unit};

const SPECIFIC_ENTROPY: Dimension = Dimension::SPECIFIC_ENERGY.per(Dimension::TEMPERATURE);
const SPECIFIC_VOLUME: Dimension = Dimension::VOLUME.per(Dimension::MASS);

pub fn bind(b: &mut Binder) {
    bind_states(b);
    bind_curves(b);
    bind_constants(b);
}

fn bind_states(b: &mut Binder) {
    b.def(
        "Fluid.state(T: temperature, P: pressure) -> State",
        "The stable state at a temperature and pressure.",
        r#"fluid("water").state(25 °C, 1 atm).rho_mass"#,
        |call| state(call, ["T", "P"]),
    );
    b.def(
        "Fluid.state(T: temperature, density: quantity) -> State",
        "The state at a density or volume, per mole or per mass. Inside the dome it is two-phase.",
        r#"fluid("CO2").state(20 °C, 500 kg/m3).phase"#,
        |call| state(call, ["T", "density"]),
    );
    b.def(
        "Fluid.state(P: pressure, h_or_s: quantity) -> State",
        "The state at a pressure and an enthalpy or entropy, per mole or per mass.",
        r#"fluid("water").state(1 bar, 2000 kJ/kg).vapor_fraction"#,
        |call| state(call, ["P", "h_or_s"]),
    );
    b.def(
        "Fluid.saturated(at: temperature|pressure, vapor_fraction: number) -> State",
        "The boiling fluid at a temperature or a pressure: 0 is the liquid, and 1 the vapour.",
        r#"fluid("water").saturated(10 bar, 1).h_mass"#,
        |call| {
            let (fluid, at) = (call.this::<Fluid>()?, call.arg("at"));
            let (quality, cx) = (call.arg("vapor_fraction").number()?, call.context());
            Ok(match at.quantity()?.dimension() {
                Dimension::PRESSURE => fluid.saturated_at_p(at.pressure()?, quality, cx)?,
                _ => fluid.saturated_at_t(at.temperature()?, quality, cx)?,
            })
        },
    );
    b.def(
        "Fluid.critical -> State",
        "The state at the model's critical point.",
        r#"fluid("CO2").critical.T"#,
        |call| Ok(call.this::<Fluid>()?.critical(call.context())?),
    );
}

fn bind_curves(b: &mut Binder) {
    type Curve = fn(&Fluid, f64, &Context) -> Result<f64, FluidError>;
    let of_t = |curve: Curve, unit: Unit| {
        move |call: &Call| {
            let value = curve(&call.this()?, call.arg("T").temperature()?, call.context())?;
            Ok(unit.clone().show(value))
        }
    };
    b.def(
        "Fluid.psat(T: temperature) -> pressure",
        "The vapour pressure.",
        r#"fluid("water").psat(100 °C)"#,
        of_t(Fluid::psat, Unit::BAR),
    );
    b.def(
        "Fluid.tsat(P: pressure) -> temperature",
        "The boiling point.",
        r#"fluid("R134a").tsat(1 atm)"#,
        |call| {
            let p = call.arg("P").pressure()?;
            Ok(Unit::KELVIN.show(call.this::<Fluid>()?.tsat(p, call.context())?))
        },
    );
    b.def(
        "Fluid.hvap(T: temperature) -> quantity",
        "The molar enthalpy of vaporisation.",
        r#"fluid("water").hvap(100 °C)"#,
        of_t(Fluid::hvap, Unit::KJ_PER_MOL),
    );
    b.def(
        "Fluid.b2(T: temperature) -> quantity",
        "The second virial coefficient.",
        r#"fluid("argon").b2(300)"#,
        of_t(Fluid::b2, Unit::CM3_PER_MOL),
    );
    b.def(
        "Fluid.effective(T: temperature) -> #{sigma: length, epsilon: temperature}",
        "The effective σ and ε/k of a \"sutherland\" fluid.",
        r#"fluid("argon", "sutherland").effective(300).sigma"#,
        |call| {
            let t = call.arg("T").temperature()?;
            let scale = call.this::<Fluid>()?.effective(t, call.context())?;
            Ok(Map::from([
                ("sigma".into(), Unit::ANGSTROM.show(scale.sigma).into_script()?),
                ("epsilon".into(), Unit::KELVIN.show(scale.epsilon).into_script()?),
            ]))
        },
    );
}

fn bind_constants(b: &mut Binder) {
    b.def("Fluid.name -> text", "The name of the substance.", r#"fluid("NH3").name"#, |call| {
        Ok(call.this::<Fluid>()?.name().to_owned())
    });
    b.def("Fluid.model -> text", "The model in use.", r#"fluid("phosgene").model"#, |call| {
        Ok(call.this::<Fluid>()?.kind().name())
    });
    b.def(
        "Fluid.molar_mass -> quantity",
        "The molar mass.",
        r#"fluid("air").molar_mass"#,
        |call| Ok(Unit::G_PER_MOL.show(call.this::<Fluid>()?.molar_mass()?)),
    );
    b.def(
        "Fluid.source -> text",
        "The paper of the equation, or its constants.",
        r#"fluid("water").source"#,
        |call| Ok(call.this::<Fluid>()?.source().to_owned()),
    );
}

/// The dimensions of the two arguments tell which pair they are.
fn state(call: &Call, names: [&'static str; 2]) -> Result<FluidState> {
    let (fluid, cx) = (call.this::<Fluid>()?, call.context());
    let [first, second] = names.map(|name| call.arg(name));
    let (given, other) = (first.quantity()?, second.quantity()?);
    let is_temperature = matches!(given.dimension(), Dimension::NONE | Dimension::TEMPERATURE);
    let is_pressure = given.dimension() == Dimension::PRESSURE;
    if is_temperature && matches!(other.dimension(), Dimension::NONE | Dimension::PRESSURE) {
        Ok(fluid.state(first.temperature()?, second.pressure()?, cx)?)
    } else if is_pressure && other.dimension() == Dimension::TEMPERATURE {
        Ok(fluid.state(other.si(), given.si(), cx)?)
    } else if is_temperature && let Some(rho) = density(&fluid, &other)? {
        Ok(fluid.state_at_density(first.temperature()?, rho, cx)?)
    } else if is_pressure && let Some(wanted) = caloric(&fluid, &other)? {
        Ok(fluid.flash(given.si(), wanted, cx)?)
    } else {
        fail!(
            "a state cannot be given by {} and {}\n\
             write .state(T, P), .state(T, density), .state(P, h) or .state(P, s), with units",
            given.describe(),
            other.describe()
        )
    }
}

fn density(fluid: &Fluid, given: &Quantity) -> Result<Option<f64>> {
    Ok(Some(match given.dimension() {
        Dimension::MOLAR_DENSITY => given.si(),
        Dimension::MASS_DENSITY => given.si() / fluid.molar_mass()?,
        Dimension::MOLAR_VOLUME => given.si().recip(),
        SPECIFIC_VOLUME => (given.si() * fluid.molar_mass()?).recip(),
        _ => return Ok(None),
    }))
}

fn caloric(fluid: &Fluid, given: &Quantity) -> Result<Option<Caloric>> {
    Ok(Some(match given.dimension() {
        Dimension::MOLAR_ENERGY => Caloric::Enthalpy(given.si()),
        Dimension::SPECIFIC_ENERGY => Caloric::Enthalpy(given.si() * fluid.molar_mass()?),
        Dimension::MOLAR_ENTROPY => Caloric::Entropy(given.si()),
        SPECIFIC_ENTROPY => Caloric::Entropy(given.si() * fluid.molar_mass()?),
        _ => return Ok(None),
    }))
}
