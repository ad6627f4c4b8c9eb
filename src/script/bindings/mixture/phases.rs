//! Bubble and dew points, the flash and azeotropes.

use std::rc::Rc;

use super::{composition, this};
use crate::report::{Record, Value};
use crate::script::native::{Arg, Binder, Call, Object, Result};
use crate::thermo::Context;
use crate::thermo::mixture::{Condition, Mixture, MixtureError, State};
use crate::units::{Dimension, Unit};

#[derive(Clone)]
struct Phases {
    title: String,
    state: Rc<State>,
    note: Option<&'static str>,
}

impl Object for Phases {
    const NAME: &'static str = "Phases";

    fn value(&self) -> Value {
        let State { t, p, x, y, vapor_fraction } = (*self.state).clone();
        let mut record = Record::new(&self.title)
            .field("T", Unit::KELVIN.show(t))
            .field("P", Unit::BAR.show(p))
            .field("x", x)
            .field("y", y)
            .field("vapor_fraction", vapor_fraction);
        record.notes.extend(self.note.map(str::to_owned));
        record.into()
    }
}

impl Phases {
    fn new(kind: &str, mixture: &Mixture, state: State) -> Self {
        Self { title: format!("{kind} of {}", mixture.name()), state: Rc::new(state), note: None }
    }
}

pub fn bind(b: &mut Binder) {
    b.object::<Phases>();
    b.def(
        "Mixture.bubble_p(T: temperature, x: number|[number]) -> Phases",
        "The pressure at which the liquid x starts to boil, and its first vapour.",
        r#"mixture(["ethanol", "water"], "unifac").bubble_p(60.C, 0.3)"#,
        |call| saturation(call, "Bubble point", Mixture::bubble, at_temperature(call)?, "x"),
    );
    b.def(
        "Mixture.bubble_t(P: pressure, x: number|[number]) -> Phases",
        "The temperature at which the liquid x starts to boil, and its first vapour.",
        r#"mixture(["ethanol", "water"], "unifac").bubble_t(1.atm, 0.3)"#,
        |call| saturation(call, "Bubble point", Mixture::bubble, at_pressure(call)?, "x"),
    );
    b.def(
        "Mixture.dew_p(T: temperature, y: number|[number]) -> Phases",
        "The pressure at which the vapour y starts to condense, and its first liquid.",
        r#"mixture(["ethanol", "water"], "unifac").dew_p(60.C, 0.3)"#,
        |call| saturation(call, "Dew point", Mixture::dew, at_temperature(call)?, "y"),
    );
    b.def(
        "Mixture.dew_t(P: pressure, y: number|[number]) -> Phases",
        "The temperature at which the vapour y starts to condense, and its first liquid.",
        r#"mixture(["ethanol", "water"], "unifac").dew_t(1.atm, 0.3)"#,
        |call| saturation(call, "Dew point", Mixture::dew, at_pressure(call)?, "y"),
    );
    b.def(
        "Mixture.flash(T: temperature, P: pressure, z: number|[number]) -> Phases",
        "How the feed z divides into liquid and vapour.",
        r#"mixture(["acetone", "ethanol", "water"], "unifac").flash(75.C, 1.atm, [0.2, 0.3, 0.5])"#,
        flash,
    );
    b.def(
        "Mixture.azeotrope(at: temperature|pressure) -> Phases|nothing",
        "The azeotrope of a binary at a temperature or a pressure, or () when it has none.",
        r#"mixture(["acetone", "chloroform"], "unifac").azeotrope(1.atm)"#,
        |call| {
            let mixture = this(call)?;
            let found = mixture.azeotrope(condition(&call.arg("at"))?, call.context())?;
            Ok(found.map(|state| Phases::new("Azeotrope", &mixture, state)))
        },
    );
    bind_properties(b);
}

fn bind_properties(b: &mut Binder) {
    let state = |call: &Call| call.this::<Phases>().map(|phases| phases.state);
    b.def(
        "Phases.T -> temperature",
        "The temperature.",
        r#"mixture(["benzene", "toluene"], "ideal").bubble_t(1.atm, 0.5).T"#,
        move |call| Ok(Unit::KELVIN.show(state(call)?.t)),
    );
    b.def(
        "Phases.P -> pressure",
        "The pressure.",
        r#"mixture(["benzene", "toluene"], "ideal").bubble_p(350, 0.5).P"#,
        move |call| Ok(Unit::BAR.show(state(call)?.p)),
    );
    b.def(
        "Phases.x -> [number]",
        "The mole fractions of the liquid. With no liquid, those of the first drop at a higher pressure.",
        r#"mixture(["benzene", "toluene"], "ideal").dew_t(1.atm, 0.5).x"#,
        move |call| Ok(state(call)?.x.clone()),
    );
    b.def(
        "Phases.y -> [number]",
        "The mole fractions of the vapour. With no vapour, those of the first bubble at a lower pressure.",
        r#"mixture(["benzene", "toluene"], "ideal").bubble_t(1.atm, 0.5).y"#,
        move |call| Ok(state(call)?.y.clone()),
    );
    b.def(
        "Phases.vapor_fraction -> number",
        "The share of the moles that is vapour.",
        r#"mixture(["benzene", "toluene"], "ideal").flash(368, 1.atm, 0.5).vapor_fraction"#,
        move |call| Ok(state(call)?.vapor_fraction),
    );
}

pub fn at_temperature(call: &Call) -> Result<Condition> {
    call.arg("T").temperature().map(Condition::Temperature)
}

pub fn at_pressure(call: &Call) -> Result<Condition> {
    call.arg("P").pressure().map(Condition::Pressure)
}

pub fn condition(arg: &Arg) -> Result<Condition> {
    match arg.quantity().map(|given| given.dimension()) {
        Ok(Dimension::PRESSURE) => arg.pressure().map(Condition::Pressure),
        Ok(Dimension::TEMPERATURE | Dimension::NONE) => {
            arg.temperature().map(Condition::Temperature)
        }
        _ => Err(arg.mismatch("a temperature or a pressure")),
    }
}

type Solver = fn(&Mixture, Condition, &[f64], &Context) -> Result<State, MixtureError>;

fn saturation(
    call: &Call,
    kind: &str,
    solve: Solver,
    at: Condition,
    of: &'static str,
) -> Result<Phases> {
    let mixture = this(call)?;
    let state = solve(&mixture, at, &composition(&call.arg(of))?, call.context())?;
    Ok(Phases::new(kind, &mixture, state))
}

fn flash(call: &Call) -> Result<Phases> {
    let (mixture, t, p) = (this(call)?, call.arg("T").temperature()?, call.arg("P").pressure()?);
    let state = mixture.flash(t, p, &composition(&call.arg("z"))?, call.context())?;
    let note = match state.vapor_fraction {
        0.0 => Some("all liquid: y is the first bubble that forms at a lower pressure"),
        1.0 => Some("all vapour: x is the first drop that forms at a higher pressure"),
        _ => None,
    };
    Ok(Phases { note, ..Phases::new("Flash", &mixture, state) })
}
