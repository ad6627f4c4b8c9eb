//! The options that `solution` and `titration` share.

use std::rc::Rc;

use crate::script::native::{Arg, Call, Options, Result};
use crate::thermo::feed::AIR;
use crate::thermo::solute;
use crate::thermo::species::Species;
use crate::thermo::water::{Chemistry, MAX_ENTRIES, SolidChoice, SolutionOptions, WaterError};

pub fn read(given: &Options, t: f64, call: &Call) -> Result<SolutionOptions> {
    let activities = [("ideal", true), ("real", false)];
    let gases = given.read("gases", gases)?.unwrap_or_default();
    let held: Vec<&str> = gases.iter().map(|gas| gas.0.as_str()).collect();
    Ok(SolutionOptions {
        solids: given.read("solids", |list| list.each(|item| solid(item, call)))?,
        ph: given.read("ph", Arg::number)?,
        is_ideal: given.read("activity", |arg| arg.choice(&activities))?.unwrap_or(false),
        chemistry: given.read("reactions", |list| chemistry(list, &held, t, call))?,
        gases,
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
    let mut gases = Vec::new();
    let mut of_air = 0.0;
    for (name, pressure) in map.entries()? {
        match name.eq_ignore_ascii_case("air") {
            true => of_air += pressure.pressure()?,
            false => gases.push((name, pressure.pressure()?)),
        }
    }
    // A gas that is named beside air takes the place of its share.
    for (name, fraction) in AIR {
        if of_air > 0.0 && gases.iter().all(|gas| gas.0 != name) {
            gases.push((name.into(), fraction * of_air));
        }
    }
    Ok(gases)
}

fn chemistry(list: &Arg, held: &[&str], t: f64, call: &Call) -> Result<Rc<Chemistry>> {
    let items = list.items()?;
    if items.len() > MAX_ENTRIES {
        return Err(WaterError::TooMany(MAX_ENTRIES).into());
    }
    let given = items.iter().map(|item| item.mass_action(call, t)).collect::<Result<Vec<_>>>()?;
    Ok(Rc::new(Chemistry::new(&given, held, t, call.context())?))
}
