//! How far a feed reacts, and the state at which it gets so far.

use crate::script::bindings::equilibrium::held;
use crate::script::native::{Binder, Call, Failure, Result};
use crate::thermo::equilibrium::{Equilibrium, Vessel};
use crate::thermo::reaction::{Course, Load, ONE_LITRE, Reaction, Reactor};
use crate::units::{Dimension, Unit};

pub fn bind(b: &mut Binder) {
    b.def(
        "Reaction.alpha(T: temperature, P: pressure, feed?: feed) -> number",
        "The converted fraction of the first reactant at equilibrium. The feed may hold products \
         and inert gases; α is negative if the reaction runs backwards.",
        r#"reaction("N2 + 3 H2 = 2 NH3").alpha(700 K, 20 bar, "N2:1, H2:3, Ar:0.5")"#,
        |call| {
            let (t, p) = (call.arg("T").temperature()?, call.arg("P").pressure()?);
            Ok(course(&call.this()?, call)?.alpha(t, p, call.context())?)
        },
    );
    b.def(
        "Reaction.t_for_alpha(α: number, P: pressure, feed?: feed) -> temperature",
        "The temperature at which the conversion is α.",
        r#"reaction("COCl2 = CO + Cl2").t_for_alpha(0.5, 1 atm)"#,
        |call| {
            let (alpha, p) = (call.arg("α").number()?, call.arg("P").pressure()?);
            let t = course(&call.this()?, call)?.t_for_alpha(alpha, p, call.context())?;
            Ok(Unit::KELVIN.show(t))
        },
    );
    b.def(
        "Reaction.p_for_alpha(α: number, T: temperature, feed?: feed) -> pressure",
        "The pressure at which the conversion is α.",
        r#"reaction("N2 + 3 H2 = 2 NH3").p_for_alpha(10%, 700 K)"#,
        |call| {
            let (alpha, t) = (call.arg("α").number()?, call.arg("T").temperature()?);
            let p = course(&call.this()?, call)?.p_for_alpha(alpha, t, call.context())?;
            Ok(Unit::BAR.show(p))
        },
    );
    b.def(
        equilibrium_signature!("Reaction", "P: pressure, feed?: feed"),
        "The composition at equilibrium, when this reaction is the only one. `hold` keeps two \
         values of the feed (\"HP\" is adiabatic), and `to` gives another final pressure or volume.",
        r#"reaction("N2 + 3 H2 = 2 NH3").equilibrium(700 K, 20 bar)"#,
        equilibrium,
    );
    b.def(
        equilibrium_signature!("Reaction", "V: volume, feed?: feed"),
        "The same in a closed vessel. A solid or liquid reactant that is not fed is in excess.",
        r#"reaction("CaCO3 = CaO + CO2").equilibrium(1100 K, 10 L, "CaCO3:1")"#,
        equilibrium,
    );
    b.def(
        equilibrium_signature!("Reaction", "feed: feed"),
        "The same in one litre, from concentrations, partial pressures or amounts.",
        r#"reaction("PCl5 = PCl3 + Cl2", #{kc: 0.0211}).equilibrium(500 K, #{PCl5: 1 M})"#,
        equilibrium,
    );
}

fn course<'a>(reaction: &'a Reaction, call: &'a Call) -> Result<Course<'a>> {
    Ok(reaction.law(call).course(load(call)?.as_ref(), &call.library(), call.context())?)
}

fn equilibrium(call: &Call) -> Result<Equilibrium> {
    let (reactor, load) = (reactor(call)?, load(call)?);
    let reaction = call.this::<Reaction>()?;
    Ok(reaction.law(call).equilibrium(load.as_ref(), reactor, &call.library(), call.context())?)
}

pub fn load(call: &Call) -> Result<Option<Load>> {
    let Some(feed) = call.optional("feed") else { return Ok(None) };
    let is_option = |entry: &(String, _)| entry.0 == "hold";
    Ok(Some(match feed.kind() {
        "map" if feed.entries()?.iter().any(is_option) => {
            let way_out =
                r#"the feed comes first: .equilibrium(T, P, "CO:1, H2O:2", #{hold: "HP"})"#;
            return Err(Failure::new(format!("`hold` is an option, and no feed\n{way_out}")));
        }
        "map" | "text" => Load::Written(feed.recipe()?),
        _ => Load::Contents(feed.feed()?),
    }))
}

pub fn reactor(call: &Call) -> Result<Reactor> {
    let t = call.arg("T").temperature()?;
    let vessel = match call.optional("P").or_else(|| call.optional("V")) {
        None => Vessel::Volume(ONE_LITRE),
        Some(size) => match size.quantity() {
            Ok(volume) if volume.dimension() == Dimension::VOLUME => Vessel::Volume(volume.si()),
            _ => Vessel::Pressure(size.pressure()?),
        },
    };
    let (hold, to) = held(&call.options("options")?)?;
    Ok(Reactor { t, vessel, hold, to })
}
