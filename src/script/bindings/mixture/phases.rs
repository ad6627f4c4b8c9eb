//! Bubble and dew points, the flash and azeotropes.

use std::rc::Rc;

use super::phase::{MixturePhase, side_by_side};
use super::{composition, this};
use crate::report::{Record, Value};
use crate::script::native::{Arg, Binder, Call, Object, Result, fail};
use crate::thermo::Context;
use crate::thermo::flash::{Condition, Edge};
use crate::thermo::fluid::Caloric;
use crate::thermo::mixture::{Mixture, MixtureState};
use crate::units::{Dimension, Unit};

#[derive(Clone)]
struct Phases {
    kind: &'static str,
    mixture: Rc<Mixture>,
    state: Rc<MixtureState>,
}

impl Object for Phases {
    const NAME: &'static str = "Phases";

    fn value(&self) -> Value {
        let split = &self.state.split;
        let cx = Context::default();
        let [x, y] = [self.state.x(&cx), self.state.y(&cx)].map(|found| found.ok().flatten());
        let note = match (split.has_vapor, split.liquids().len(), &x, &y) {
            (true, 0, Some(_), _) => {
                Some("all vapour: x is the first drop that forms at a higher pressure")
            }
            (true, 0, None, _) => Some("one phase, in which no pressure forms a drop"),
            (false, _, _, Some(_)) => {
                Some("all liquid: y is the first bubble that forms at a lower pressure")
            }
            (false, _, _, None) => Some("all liquid, in which no pressure forms a bubble"),
            _ => None,
        };
        let mut title = format!("{} of {}", self.kind, self.mixture.name());
        if self.mixture.model().is_none() {
            title += &format!(", {} model", self.state.model());
        }
        let mut record = Record::new(title)
            .field("T", Unit::KELVIN.show(split.t))
            .field("P", Unit::BAR.show(split.p))
            .field("x", x.map_or(Value::Nothing, Value::from))
            .field("y", y.map_or(Value::Nothing, Value::from))
            .field("vapor_fraction", split.vapor_fraction());
        if split.liquids().len() > 1 {
            record.table = Some(side_by_side(&self.state));
            record.notes.push("x is the mean of the liquids; .phases gives each".into());
        }
        record.notes.extend(note.map(str::to_owned));
        record.into()
    }
}

impl Phases {
    fn new(kind: &'static str, mixture: Rc<Mixture>, state: MixtureState) -> Self {
        Self { kind, mixture, state: Rc::new(state) }
    }
}

pub fn bind(b: &mut Binder) {
    b.object::<Phases>();
    b.def(
        "Mixture.bubble_p(T: temperature, x: number|[number]) -> Phases",
        "The pressure at which the liquid x starts to boil, and its first vapour.",
        r#"mixture(["ethanol", "water"], "unifac").bubble_p(60 °C, 0.3)"#,
        |call| saturation(call, Edge::Bubble, at_temperature(call)?),
    );
    b.def(
        "Mixture.bubble_t(P: pressure, x: number|[number]) -> Phases",
        "The temperature at which the liquid x starts to boil, and its first vapour.",
        r#"mixture(["ethanol", "water"], "unifac").bubble_t(1 atm, 0.3)"#,
        |call| saturation(call, Edge::Bubble, at_pressure(call)?),
    );
    b.def(
        "Mixture.dew_p(T: temperature, y: number|[number]) -> Phases",
        "The pressure at which the vapour y starts to condense, and its first liquid.",
        r#"mixture(["ethanol", "water"], "unifac").dew_p(60 °C, 0.3)"#,
        |call| saturation(call, Edge::Dew, at_temperature(call)?),
    );
    b.def(
        "Mixture.dew_t(P: pressure, y: number|[number]) -> Phases",
        "The temperature at which the vapour y starts to condense, and its first liquid.",
        r#"mixture(["ethanol", "water"], "unifac").dew_t(1 atm, 0.3)"#,
        |call| saturation(call, Edge::Dew, at_pressure(call)?),
    );
    b.def(
        "Mixture.flash(T: temperature, P: pressure, z: number|[number]) -> Phases",
        "How the feed z divides into a vapour and liquids.",
        r#"mixture(["acetone", "ethanol", "water"], "unifac").flash(75 °C, 1 atm, [0.2, 0.3, 0.5])"#,
        |call| flash(call, ["T", "P"]),
    );
    b.def(
        "Mixture.flash(P: pressure, h_or_s: quantity, z: number|[number]) -> Phases",
        "The flash at a molar enthalpy, as after a valve, or at an entropy, as after an ideal turbine.",
        r#"let m = mixture(["methane", "propane"], "pr"); m.flash(20 bar, m.flash(290 K, 100 bar, 0.8).h, 0.8).T"#,
        |call| flash(call, ["P", "h_or_s"]),
    );
    b.def(
        "Mixture.azeotrope(at: temperature|pressure) -> Phases|nothing",
        "The azeotrope of a binary at a temperature or a pressure, or () when it has none.",
        r#"mixture(["acetone", "chloroform"], "unifac").azeotrope(1 atm)"#,
        |call| {
            let mixture = this(call)?;
            let found = mixture.azeotrope(condition(&call.arg("at"))?, call.context())?;
            Ok(found.map(|state| Phases::new("Azeotrope", mixture, state)))
        },
    );
    bind_properties(b);
}

fn bind_properties(b: &mut Binder) {
    let state = |call: &Call| call.this::<Phases>().map(|phases| phases.state);
    b.def(
        "Phases.T -> temperature",
        "The temperature.",
        r#"mixture(["benzene", "toluene"], "ideal").bubble_t(1 atm, 0.5).T"#,
        move |call| Ok(Unit::KELVIN.show(state(call)?.split.t)),
    );
    b.def(
        "Phases.P -> pressure",
        "The pressure.",
        r#"mixture(["benzene", "toluene"], "ideal").bubble_p(350, 0.5).P"#,
        move |call| Ok(Unit::BAR.show(state(call)?.split.p)),
    );
    b.def(
        "Phases.x -> [number]|nothing",
        "The mole fractions of the liquid, or the mean of two. With no liquid, those of the first drop at a higher pressure, or () if none forms.",
        r#"mixture(["benzene", "toluene"], "ideal").dew_t(1 atm, 0.5).x"#,
        move |call| {
 let state = state(call)?;
 state.warn_of_two_liquids(call.context());
 Ok(state.x(call.context())?) },
    );
    b.def(
        "Phases.y -> [number]|nothing",
        "The mole fractions of the vapour. With no vapour, those of the first bubble at a lower pressure, or () if none forms.",
        r#"mixture(["benzene", "toluene"], "ideal").bubble_t(1 atm, 0.5).y"#,
        move |call| Ok(state(call)?.y(call.context())?),
    );
    b.def(
        "Phases.vapor_fraction -> number",
        "The share of the moles that is vapour.",
        r#"mixture(["benzene", "toluene"], "ideal").flash(368, 1 atm, 0.5).vapor_fraction"#,
        move |call| Ok(state(call)?.split.vapor_fraction()),
    );
    b.def(
        "Phases.phases -> [Phase]",
        "The stable phases: the vapour first, if there is one, and then each liquid.",
        r#"mixture(["water", "1-butanol"], "unifac").flash(25 °C, 1 atm, 0.8).phases"#,
        move |call| {
            let state = state(call)?;
            let phase = |index| MixturePhase { state: Rc::clone(&state), index };
            Ok((0..state.split.phases.len()).map(phase).collect::<Vec<_>>())
        },
    );
    b.def(
        "Phases.h -> quantity",
        "The enthalpy per mole of the whole. It is zero for the ideal gases at 298.15 K.",
        r#"let m = mixture(["ethanol", "water"]); m.dew_t(1 atm, 0.5).h - m.bubble_t(1 atm, 0.5).h"#,
        move |call| Ok(Unit::KJ_PER_MOL.show(state(call)?.totals(call.context())?.h)),
    );
    b.def(
        "Phases.s -> quantity",
        "The entropy per mole of the whole. It is zero for the unmixed ideal gases at 298.15 K and 1 bar.",
        r#"mixture(["methane", "propane"], "pr").flash(290 K, 100 bar, 0.8).s"#,
        move |call| Ok(Unit::J_PER_MOL_K.show(state(call)?.totals(call.context())?.s)),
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

fn saturation(call: &Call, edge: Edge, at: Condition) -> Result<Phases> {
    let (kind, of) = if edge == Edge::Bubble { ("Bubble point", "x") } else { ("Dew point", "y") };
    let mixture = this(call)?;
    let state = mixture.saturation(edge, at, &composition(&call.arg(of))?, call.context())?;
    Ok(Phases::new(kind, mixture, state))
}

/// The dimensions of the first two arguments tell which pair they are.
fn flash(call: &Call, names: [&'static str; 2]) -> Result<Phases> {
    let mixture = this(call)?;
    let [first, second] = names.map(|name| call.arg(name));
    let z = composition(&call.arg("z"))?;
    let cx = call.context();
    let state = if first.quantity().is_ok_and(|given| given.dimension() == Dimension::PRESSURE) {
        mixture.flash_at(first.pressure()?, caloric(&second)?, &z, cx)?
    } else {
        mixture.flash(first.temperature()?, second.pressure()?, &z, cx)?
    };
    Ok(Phases::new("Flash", mixture, state))
}

fn caloric(arg: &Arg) -> Result<Caloric> {
    let given = arg.quantity()?;
    match given.dimension() {
        Dimension::MOLAR_ENERGY => Ok(Caloric::Enthalpy(given.si())),
        Dimension::MOLAR_ENTROPY => Ok(Caloric::Entropy(given.si())),
        _ => fail!(
            "after a pressure, a flash needs a molar enthalpy or entropy, not {}\n\
             write .flash(T, P, z), .flash(P, h, z) or .flash(P, s, z)",
            given.describe()
        ),
    }
}
