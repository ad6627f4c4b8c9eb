//! What a shown species or compound says of its substance.

use crate::report::{Column, Table, format_number};
use crate::thermo::Context;
use crate::thermo::compound::Compound;
use crate::thermo::constants::{ATM, T_STANDARD};
use crate::thermo::fluid::Fluid;
use crate::thermo::mixture::Component;
use crate::thermo::species::{Phase, Species};
use crate::thermo::substance::{Compilation, Substance};
use crate::units::Unit;

const PHASES: [Phase; 3] = [Phase::Gas, Phase::Liquid, Phase::Solid];

fn phases(substance: Substance) -> Vec<Species> {
    PHASES.into_iter().filter_map(|phase| Species::of(substance, phase)).collect()
}

/// Each phase with its range, and its ΔfH, S and Cp if the range has 25 °C.
pub fn phase_table(substance: Substance) -> Option<Table> {
    let phases = phases(substance);
    let quiet = Context::default();
    let at_room = |name, unit, read: &dyn Fn(&Species) -> Option<f64>| {
        let value = |species| read(species).filter(|_| species.covers(T_STANDARD));
        Column::from_si(name, unit, phases.iter().map(|s| value(s).unwrap_or(f64::NAN)))
    };
    let properties = |species: &Species| species.properties(T_STANDARD, &quiet).ok();
    // The fit of an element misses zero by a few mJ/mol.
    let enthalpy = |species: &Species| Some(species.h(T_STANDARD, &quiet).ok()?.round() + 0.0);
    let table = Table::new(vec![
        Column::texts("phase", phases.iter().map(|species| species.phase().to_string())),
        Column::from_si("from", Unit::KELVIN, phases.iter().map(|species| species.range().0)),
        Column::from_si("to", Unit::KELVIN, phases.iter().map(|species| species.range().1)),
        at_room("ΔfH°", Unit::KJ_PER_MOL, &enthalpy),
        at_room("S°", Unit::J_PER_MOL_K, &|species| Some(properties(species)?.s)),
        at_room("Cp", Unit::J_PER_MOL_K, &|species| Some(properties(species)?.cp)),
    ]);
    (!phases.is_empty()).then_some(table)
}

/// The names, the sources of the phases but `shown`, and the constants of the fluid.
pub fn notes(substance: Substance, shown: Option<Phase>) -> Vec<String> {
    let mut notes = Vec::new();
    let phases = phases(substance);
    if !phases.is_empty() {
        notes.push("ΔfH°, S° and Cp are at 25 °C".into());
    }
    for species in phases.iter().filter(|species| Some(species.phase()) != shown) {
        notes.push(format!("{}: {}", species.phase(), species.source()));
    }
    notes.extend(Compound::of(substance).iter().flat_map(constants));
    if substance.has(Compilation::Reference)
        && let Ok(fluid) = Fluid::named(&substance.name(), None)
    {
        notes.push(format!("reference equation: {}", fluid.source()));
    }
    let number = Some(substance.cas()).filter(|cas| !cas.is_empty());
    let names = substance.common_name().map(String::from);
    let names: Vec<String> = names.into_iter().chain(number.map(|n| format!("CAS {n}"))).collect();
    notes.extend((!names.is_empty()).then(|| names.join(", ")));
    notes
}

fn constants(compound: &Compound) -> Vec<String> {
    let kelvin = |t: f64| format!("{} K", format_number(t, 5));
    let mut lines = Vec::new();
    let boiling = Component::find(compound.name).and_then(|c| c.tsat(ATM, &Context::default()));
    // Carbon dioxide has no liquid at 1 atm.
    let boiling = boiling.ok().filter(|t| compound.t_melt.is_none_or(|t_melt| t_melt < *t));
    if let (Some(t), Some(curve)) = (boiling, &compound.vapor_pressure) {
        lines.push(format!("boils at {} and 1 atm: {}", kelvin(t), curve.source));
    }
    if let Some(t) = compound.t_melt {
        lines.push(format!("melts at {}: the median of handbook values", kelvin(t)));
    }
    let source = match compound.substance.has(Compilation::Reference) {
        true => "reference equation",
        false => "handbook values",
    };
    let pc = format_number(compound.pc / 1e5, 4);
    let omega = format_number(compound.omega, 3);
    lines.push(format!("Tc {}, Pc {pc} bar, ω {omega}: {source}", kelvin(compound.tc)));
    lines
}
