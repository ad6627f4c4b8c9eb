//! The options that `solution` and `titration` share.

use std::rc::Rc;

use crate::script::native::{Arg, Call, Options, Result};
use crate::thermo::solute;
use crate::thermo::species::Species;
use crate::thermo::water::{Chemistry, GivenConstant, MAX_ENTRIES, Setup, SolidChoice, WaterError};

pub fn read(given: &Options, t: f64, call: &Call) -> Result<Setup> {
    let activities = [("ideal", true), ("real", false)];
    Ok(Setup {
        solids: given.read("solids", |list| list.each(|item| solid(item, call)))?,
        gases: given.read("gases", gases)?.unwrap_or_default(),
        ph: given.read("ph", Arg::number)?,
        is_ideal: given.read("activity", |arg| arg.choice(&activities))?.unwrap_or(false),
        chemistry: given.read("reactions", |list| chemistry(list, t, call))?,
    })
}

fn solid(item: &Arg, call: &Call) -> Result<SolidChoice> {
    let Some(species) = item.as_object::<Species>() else {
        return Ok(SolidChoice::Named(item.text()?.into()));
    };
    let is_named = call.library().try_find(species.name()).is_ok_and(|m| m.species == species);
    Ok(match solute::solid_like(&species).filter(|_| is_named) {
        Some(_) => SolidChoice::Named(species.written_formula()),
        None => SolidChoice::Own(species),
    })
}

fn gases(map: &Arg) -> Result<Vec<(String, f64)>> {
    map.entries()?.into_iter().map(|(name, pressure)| Ok((name, pressure.pressure()?))).collect()
}

fn chemistry(list: &Arg, t: f64, call: &Call) -> Result<Rc<Chemistry>> {
    let items = list.items()?;
    if items.len() > MAX_ENTRIES {
        return Err(WaterError::TooMany(MAX_ENTRIES).into());
    }
    let given: Vec<GivenConstant> = Vec::new();
    Ok(Rc::new(Chemistry::new(&given, t, call.context())?))
}
