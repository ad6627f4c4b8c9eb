//! Several reactions at once.

use super::conversion::{load, reactor};
use super::{options, shown};
use crate::report::{Record, Value};
use crate::script::native::{Arg, Binder, Call, Object, Result};
use crate::thermo::equilibrium::Equilibrium;
use crate::thermo::reaction::{Particulars, Reaction, ReactionSet};

impl Object for ReactionSet {
    const NAME: &'static str = "Reactions";

    fn value(&self) -> Value {
        let count = self.reactions().len();
        let mut record = Record::new(format!("Reactions, {count} at once"));
        for (place, reaction) in self.reactions().iter().enumerate() {
            record = record.field(&(place + 1).to_string(), reaction.to_string().as_str());
        }
        let follows = |place: usize| format!("{} follows from those before it", place + 1);
        record.notes.extend(self.dependent().map(follows));
        record.notes.extend(shown::phases(self.models()));
        record.into()
    }
}

pub fn bind(b: &mut Binder) {
    b.object::<ReactionSet>();
    b.def(
        concat!(
            r#"reactions(list: [Reaction|equation], options?: #{gas: "ideal"|"pr"|"srk", "#,
            r#"liquid: "pure"|"ideal"|"unifac"|"dortmund"}) -> Reactions"#
        ),
        "Several reactions that run at once, and no others. They may depend on each other.",
        r#"reactions(["CH4 + H2O = CO + 3 H2", "CO + H2O = CO2 + H2"])"#,
        |call| {
            let list = call.arg("list").each(|item| member(item, call))?;
            Ok(ReactionSet::new(list, options::models(&call.options("options")?)?)?)
        },
    );
    b.def(
        equilibrium_signature!("Reactions", "P: pressure, feed?: feed"),
        "The equilibrium of these reactions at a pressure, with the options of one reaction.",
        r#"reactions(["CH4 + H2O = CO + 3 H2", "CO + H2O = CO2 + H2"]).equilibrium(1000 K, 5 bar)"#,
        equilibrium,
    );
    b.def(
        equilibrium_signature!("Reactions", "V: volume, feed?: feed"),
        "The same in a closed vessel.",
        r#"reactions(["C + CO2 = 2 CO", "C + H2O = CO + H2"]).equilibrium(1000 K, 50 L, "H2O:1")"#,
        equilibrium,
    );
    b.def(
        equilibrium_signature!("Reactions", "feed: feed"),
        "The same in one litre, from concentrations, partial pressures or amounts.",
        r#"let steps = [reaction("A = X", #{kc: 2}), reaction("X = Z", #{kc: 3})];
reactions(steps).equilibrium(300 K, #{A: 1 M})"#,
        equilibrium,
    );
}

fn member(item: &Arg, call: &Call) -> Result<Reaction> {
    match item.as_object() {
        Some(reaction) => Ok(reaction),
        None if item.kind() == "text" => {
            let plain = Particulars::default();
            Ok(Reaction::new(&item.text()?, &plain, &call.library(), call.context())?)
        }
        None => Err(item.mismatch("a reaction, or its equation in double quotes")),
    }
}

fn equilibrium(call: &Call) -> Result<Equilibrium> {
    let (reactor, load) = (reactor(call)?, load(call)?);
    let set = call.this::<ReactionSet>()?;
    Ok(set.equilibrium(call, load.as_ref(), reactor, &call.library(), call.context())?)
}
