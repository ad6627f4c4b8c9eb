//! A reaction away from its standard state, and as a cell.

use super::standard::reaction_at;
use crate::script::native::{Binder, Call, Result};
use crate::thermo::feed::Recipe;
use crate::thermo::reaction::Reaction;
use crate::units::Unit;

pub fn bind(b: &mut Binder) {
    b.def(
        "Reaction.q(state: feed) -> number",
        "The reaction quotient of partial pressures over the reference pressure, or of \
         concentrations over 1 mol/L. Solids and the solvent count as 1.",
        r#"reaction("N2 + 3 H2 = 2 NH3").q(#{N2: 2 bar, H2: 0.5 bar, NH3: 3 bar})"#,
        |call| {
            let reaction = call.this::<Reaction>()?;
            reaction.warn_of_scale(call.context());
            Ok(reaction.q(&state(call)?, &call.library(), call.context())?)
        },
    );
    b.def(
        "Reaction.dg(T: temperature, state: feed) -> energy",
        "ΔG at these partial pressures or concentrations: negative where the reaction goes on.",
        r#"reaction("N2O4 = 2 NO2").dg(300 K, #{N2O4: 1 bar, NO2: 0.1 bar})"#,
        |call| {
            let (reaction, t) = reaction_at(call)?;
            let dg = reaction.law(call).dg_in(t, &state(call)?, &call.library(), call.context())?;
            Ok(Unit::KJ_PER_MOL.show(dg))
        },
    );
    b.def(
        "Reaction.emf(T: temperature, state?: feed) -> voltage",
        "The potential of a cell, −ΔG/nF, or of a half reaction against the standard hydrogen \
         electrode. With a state it follows Nernst's equation. Ions with no phase are solutes.",
        r#"reaction("Zn + Cu2+ = Zn2+ + Cu").emf(25 °C, #{"Zn2+": 1 M, "Cu2+": 0.01 M})"#,
        |call| {
            let (reaction, t) = (call.this::<Reaction>()?, call.arg("T").temperature()?);
            let state = call.optional("state").map(|_| state(call)).transpose()?;
            let emf = reaction.law(call).emf(t, state.as_ref(), &call.library(), call.context())?;
            Ok(Unit::VOLT.show(emf))
        },
    );
}

fn state(call: &Call) -> Result<Recipe> {
    let state = call.arg("state");
    match state.kind() {
        "map" | "text" => state.recipe(),
        _ => Err(state.mismatch("a map of pressures or concentrations, such as #{N2: 2 bar}")),
    }
}
