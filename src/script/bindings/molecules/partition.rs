//! Partition functions, of a gas and of given levels.

use std::rc::Rc;

use super::{gas, level};
use crate::report::{Column, Record, Table, Value};
use crate::script::native::{Binder, Call, Object, Result, fail};
use crate::thermo::constants::BAR;
use crate::thermo::molecule::{EnergyLevels, PART_NAMES};
use crate::thermo::species::{Properties, Species};
use crate::units::Unit;

impl Object for Rc<EnergyLevels> {
    const NAME: &'static str = "Levels";

    fn value(&self) -> Value {
        let levels = self.levels();
        let energies = levels.iter().map(|level| Unit::PER_CM.to_si(level.0));
        let table = Table::new(vec![
            Column::from_si("energy", Unit::PER_CM, energies),
            Column::from_si("degeneracy", Unit::ONE, levels.iter().map(|level| level.1)),
        ]);
        Record { table: Some(table), ..Record::new("energy levels") }.into()
    }
}

macro_rules! of_two_levels {
    ($call:literal) => {
        concat!("energy_levels([[0, 2], [121.1, 2]])", $call)
    };
}

pub fn bind(b: &mut Binder) {
    b.def(
        "Species.partition(T: temperature, P?: pressure) -> map",
        "The translational (per molecule, at 1 bar by default), rotational, vibrational and electronic partition functions, each from its own lowest level.",
        r#"diatomic("HCl").partition(300).rotational"#,
        partition,
    );
    b.object::<Rc<EnergyLevels>>();
    b.def(
        "energy_levels(levels: array) -> Levels",
        "A system of levels, each a pair [energy, degeneracy], in cm⁻¹ or any energy.",
        of_two_levels!(""),
        |call| Ok(Rc::new(EnergyLevels::new(call.arg("levels").each(level)?)?)),
    );
    b.def(
        "Levels.q(T: temperature) -> number",
        "The partition function, with the energies as given.",
        of_two_levels!(".q(300)"),
        q,
    );
    b.def(
        "Levels.populations(T: temperature) -> [number]",
        "The fraction in each level, in the order given.",
        of_two_levels!(".populations(300)"),
        |call| Ok(call.this::<Rc<EnergyLevels>>()?.populations(call.arg("T").temperature()?)),
    );
    b.def(
        "Levels.u(T: temperature) -> quantity",
        "The molar energy, with the energies as given.",
        of_two_levels!(".u(300)"),
        |call| Ok(Unit::KJ_PER_MOL.show(properties(call)?.h)),
    );
    b.def(
        "Levels.s(T: temperature) -> quantity",
        "The molar entropy.",
        of_two_levels!(".s(300)"),
        |call| Ok(Unit::J_PER_MOL_K.show(properties(call)?.s)),
    );
    b.def(
        "Levels.cv(T: temperature) -> quantity",
        "The molar heat capacity.",
        of_two_levels!(".cv(300)"),
        |call| Ok(Unit::J_PER_MOL_K.show(properties(call)?.cp)),
    );
}

fn partition(call: &Call) -> Result<Value> {
    let species = call.this::<Species>()?;
    let t = call.arg("T").temperature()?;
    let p = call.optional("P").map_or(Ok(BAR), |p| p.pressure())?;
    let factors = gas(&species)?.partition(t, p, call.context());
    let entries = PART_NAMES.into_iter().zip(factors);
    Ok(Value::Map(entries.map(|(name, q)| (name.into(), Value::Number(q))).collect()))
}

fn q(call: &Call) -> Result<f64> {
    let ln_q = call.this::<Rc<EnergyLevels>>()?.ln_q(call.arg("T").temperature()?);
    if !ln_q.exp().is_normal() {
        fail!(
            "q is e^{ln_q:.1}, beyond the range of a float\n\
             count the energies from the lowest level"
        );
    }
    Ok(ln_q.exp())
}

fn properties(call: &Call) -> Result<Properties> {
    Ok(call.this::<Rc<EnergyLevels>>()?.properties(call.arg("T").temperature()?))
}
