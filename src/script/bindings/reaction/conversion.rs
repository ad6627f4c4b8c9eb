//! How far a feed reacts, and the state at which it gets so far.

use crate::script::native::{Binder, Call, Result};
use crate::thermo::equilibrium::Equilibrium;
use crate::thermo::reaction::{Course, Reaction};
use crate::units::Unit;

pub fn bind(b: &mut Binder) {
    b.def(
        "Reaction.alpha(T: temperature, P: pressure, feed?: feed) -> number",
        "The converted fraction of the first reactant at equilibrium. The feed may hold products \
         and inert gases; α is negative if the reaction runs backwards.",
        r#"reaction("N2 + 3 H2 = 2 NH3").alpha(700, 200.bar, "N2:1, H2:3, Ar:0.5")"#,
        |call| {
            let (t, p) = (call.arg("T").temperature()?, call.arg("P").pressure()?);
            Ok(course(call)?.alpha(t, p, call.context())?)
        },
    );
    b.def(
        "Reaction.t_for_alpha(α: number, P: pressure, feed?: feed) -> temperature",
        "The temperature at which the conversion is α.",
        r#"reaction("COCl2 = CO + Cl2").t_for_alpha(0.5, 1.atm)"#,
        |call| {
            let (alpha, p) = (call.arg("α").number()?, call.arg("P").pressure()?);
            Ok(Unit::KELVIN.show(course(call)?.t_for_alpha(alpha, p, call.context())?))
        },
    );
    b.def(
        "Reaction.p_for_alpha(α: number, T: temperature, feed?: feed) -> pressure",
        "The pressure at which the conversion is α.",
        r#"reaction("N2 + 3 H2 = 2 NH3").p_for_alpha(50.percent, 700)"#,
        |call| {
            let (alpha, t) = (call.arg("α").number()?, call.arg("T").temperature()?);
            Ok(Unit::BAR.show(course(call)?.p_for_alpha(alpha, t, call.context())?))
        },
    );
    b.def(
        "Reaction.equilibrium(T: temperature, P: pressure, feed?: feed) -> Equilibrium",
        "The composition at equilibrium, when this reaction is the only one.",
        r#"reaction("N2 + 3 H2 = 2 NH3").equilibrium(700, 200.bar)"#,
        |call| {
            let (t, p) = (call.arg("T").temperature()?, call.arg("P").pressure()?);
            let amounts = course(call)?.composition(t, p, call.context())?;
            Ok(Equilibrium::new(t, p, &amounts, call.context())?)
        },
    );
}

fn course(call: &Call) -> Result<Course> {
    let feed = call.optional("feed").map(|feed| feed.feed()).transpose()?;
    Ok(call.this::<Reaction>()?.course(feed.as_ref(), &call.library(), call.context())?)
}
