//! The options of `equilibrate`.

use crate::script::native::{Arg, Call, Result};
use crate::thermo::equilibrium::{Conditions, Hold, Selection, Vessel};
use crate::thermo::species::Species;
use crate::units::Dimension;

pub fn read(call: &Call) -> Result<Conditions> {
    let given = call.options("options")?;
    let holds = Hold::ALL.map(|hold| (hold.name(), hold));
    let hold = given.read("hold", |arg| arg.choice(&holds))?.unwrap_or_default();
    let species = |list: &Arg| list.each(|item| item.species(call));
    let selection = Selection {
        only: given.read("only", species)?,
        unnamed: given.read("only", |list| unnamed_phases(list, call))?.unwrap_or_default(),
        omit: given.read("omit", species)?.unwrap_or_default(),
        ions: given.read("ions", Arg::bool)?,
    };
    Ok(Conditions { hold, to: given.read("to", |arg| vessel(arg, hold))?, selection })
}

fn vessel(arg: &Arg, hold: Hold) -> Result<Vessel> {
    Ok(match (arg.quantity()?.dimension(), hold.keeps_volume()) {
        (Dimension::PRESSURE, _) => Vessel::Pressure(arg.pressure()?),
        (Dimension::VOLUME, _) | (_, true) => {
            Vessel::Volume(arg.si(Dimension::VOLUME, &["L", "m3"])?)
        }
        (_, false) => Vessel::Pressure(arg.pressure()?),
    })
}

/// The phases that the names of a list cover and do not mean.
fn unnamed_phases(list: &Arg, call: &Call) -> Result<Vec<Species>> {
    let mut phases = Vec::new();
    for name in list.items()?.iter().filter(|item| item.kind() == "text") {
        let found = call.library().find(&name.text()?)?;
        phases.extend(found.phases.into_iter().filter(|s| !found.species.forms().contains(s)));
    }
    Ok(phases)
}
