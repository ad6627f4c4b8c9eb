//! Making and balancing reactions.

mod conversion;
mod standard;

use super::species::{reference_pressure, succession};
use crate::report::{Record, Value};
use crate::script::native::{Binder, Call, Object, Result};
use crate::thermo::reaction::{Reaction, balance};
use crate::thermo::species::Species;

impl Object for Reaction {
    const NAME: &'static str = "Reaction";

    fn value(&self) -> Value {
        let mut record = Record::new(self.to_string())
            .field("coefficients", coefficients(self))
            .field("p_ref", reference_pressure(self.p_ref()));
        record.notes.extend(self.species().iter().filter_map(succession));
        record.into()
    }
}

pub fn bind(b: &mut Binder) {
    b.topic(
        "Reactions",
        "Standard changes, constants and conversions. α is the converted \
         fraction of the first reactant. A feed is `\"N2:1, H2:3, Ar:0.5\"` or \
         `#{N2: 1, H2: 6.g}`, and defaults to the reactants as written.",
    );
    b.object::<Reaction>();
    b.def(
        "reaction(equation: equation, species?: [Species]) -> Reaction",
        "A reaction, balanced if no coefficient is written. Listed species stand in \
         for the database's.",
        r#"reaction("NH3 + O2 = NO + H2O")"#,
        reaction,
    );
    b.def(
        "balance(equation: equation) -> text",
        "The balanced equation, for any formulas. Coefficients that it finds are the smallest \
         whole ones.",
        r#"balance("KMnO4 + HCl = KCl + MnCl2 + H2O + Cl2")"#,
        |call| Ok(balance(&call.arg("equation").text()?, &call.library(), call.context())?),
    );
    b.def(
        "Reaction.coefficients -> [number]",
        "The coefficients in written order, negative for the reactants.",
        r#"reaction("N2 + H2 = NH3").coefficients"#,
        |call| Ok(coefficients(&call.this()?)),
    );
    b.def(
        "Reaction.species -> [Species]",
        "The species in written order.",
        r#"reaction("CaCO3 = CaO + CO2").species"#,
        |call| Ok(call.this::<Reaction>()?.species().to_vec()),
    );
    b.def(
        "Reaction.p_ref -> pressure",
        "The reference pressure that the species have in common, or 1 bar when they differ.",
        r#"reaction("N2O4 = 2 NO2").p_ref"#,
        |call| Ok(reference_pressure(call.this::<Reaction>()?.p_ref())),
    );
    standard::bind(b);
    conversion::bind(b);
}

fn reaction(call: &Call) -> Result<Reaction> {
    let equation = call.arg("equation").text()?;
    let given: Vec<Species> = match call.optional("species") {
        Some(one) if one.kind() == Species::NAME => vec![one.object()?],
        Some(list) => list.each(|item| item.species(call))?,
        None => Vec::new(),
    };
    Ok(Reaction::new(&equation, given, &call.library(), call.context())?)
}

fn coefficients(reaction: &Reaction) -> Value {
    let number = |nu: f64| if nu.fract() == 0.0 { Value::Integer(nu as i64) } else { nu.into() };
    Value::List(reaction.coefficients().into_iter().map(number).collect())
}
