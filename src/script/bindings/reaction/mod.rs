//! Making and balancing reactions.

/// The forms of `.equilibrium` that one reaction and several share.
macro_rules! equilibrium_signature {
    ($receiver:literal, $vessel:literal) => {
        concat!(
            $receiver,
            ".equilibrium(T: temperature, ",
            $vessel,
            r#", options?: #{hold: "TP"|"HP"|"SP"|"TV"|"UV"|"SV", to: pressure|volume})"#,
            " -> Equilibrium"
        )
    };
}

mod conversion;
mod functions;
mod options;
mod set;
mod shown;
mod standard;
mod state;

use super::species::reference_pressure;
use crate::report::Value;
use crate::script::native::{Binder, Call, Object, Result};
use crate::thermo::reaction::{Reaction, balance};

macro_rules! signature {
    ($species:literal) => {
        concat!(
            "reaction(equation: equation, ",
            $species,
            "options?: #{k: number|function, kc: number|function, dg: energy|function, ",
            "dh: enthalpy, ds: entropy, t_ref: temperature, p_ref: pressure, ",
            r#"gas: "ideal"|"pr"|"srk", liquid: "pure"|"ideal"|"unifac"|"dortmund", "#,
            "electrons: number}) -> Reaction"
        )
    };
}

impl Object for Reaction {
    const NAME: &'static str = "Reaction";

    fn value(&self) -> Value {
        shown::record(self).into()
    }
}

pub fn bind(b: &mut Binder) {
    b.topic(
        "Reactions",
        "Standard changes, constants and conversions. α is the converted \
         fraction of the first reactant. A feed is `\"N2:1, H2:3, Ar:0.5\"` or \
         `#{N2: 1, H2: 6 g}`, and defaults to the reactants as written. Reactions add, \
         subtract and scale by Hess's law: `a - b / 2`.",
    );
    b.object::<Reaction>();
    b.def(
        signature!(""),
        "A reaction, balanced if no coefficient is written. `k`, `kc`, `dg`, or `dh` and `ds` \
         replace the database's constant, and the names may then be placeholders; `t_ref` says \
         where a given number holds. `gas` and `liquid` choose real phases.",
        r#"reaction("A + B = 2 C", #{kc: 4})"#,
        reaction,
    );
    b.def(
        signature!("species: [Species], "),
        "The same, with species that stand in for the database's.",
        r#"reaction("H2 + Cl2 = 2 HCl", [diatomic("HCl")])"#,
        reaction,
    );
    b.def(
        "balance(equation: equation) -> text",
        "The balanced equation, for any formulas. Coefficients that it finds are the smallest \
         whole ones. An equation between ions gets the H2O, H+ and e- that it lacks.",
        r#"balance("KMnO4 + HCl = KCl + MnCl2 + H2O + Cl2")"#,
        |call| Ok(balance(&call.arg("equation").text()?, &call.library(), call.context())?),
    );
    b.def(
        "Reaction.coefficients -> [number]",
        "The coefficients in written order, negative for the reactants.",
        r#"reaction("N2 + H2 = NH3").coefficients"#,
        |call| Ok(shown::coefficients(&call.this()?)),
    );
    b.def(
        "Reaction.species -> [Species]",
        "The species in written order.",
        r#"reaction("CaCO3 = CaO + CO2").species"#,
        |call| Ok(call.this::<Reaction>()?.species().to_vec()),
    );
    b.def(
        "Reaction.p_ref -> pressure",
        "The reference pressure: the given one, or the one that the species share, or 1 bar.",
        r#"reaction("N2O4 = 2 NO2").p_ref"#,
        |call| Ok(reference_pressure(call.this::<Reaction>()?.p_ref())),
    );
    standard::bind(b);
    state::bind(b);
    conversion::bind(b);
    set::bind(b);
}

fn reaction(call: &Call) -> Result<Reaction> {
    let equation = call.arg("equation").text()?;
    Ok(Reaction::new(&equation, &options::particulars(call)?, &call.library(), call.context())?)
}
