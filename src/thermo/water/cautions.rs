//! Warnings where a solution is past what its data and its model cover.

use super::Solution;
use super::portion;
use crate::numeric::{brief, roughly};
use crate::thermo::constants::{ATM, BAR};
use crate::thermo::solute::{self, RANGE};
use crate::thermo::species::{Library, Phase};
use crate::thermo::{Context, WarningKind};

/// The ionic strengths that the models cover, mol/kg, with room for rounding and for the
/// saturated solution of table salt.
const ASSOCIATION_LIMIT: f64 = 1.005;
const PITZER_LIMIT: f64 = 6.2;
/// Molecules are nearly ideal up to this molality.
const MOLECULE_LIMIT: f64 = 3.0;
/// With more solutes than this, a litre holds clearly less than 1 kg of water, kg/kg.
const DILUTE_MASS: f64 = 0.15;
/// A constituent matters from this share of a component.
const MATTERS: f64 = 0.01;
/// Dry data give log Q/K within about this.
const FAR_OVERSATURATED: f64 = 1.5;
/// Up to here CO₂ is ideal within about 5 %, Pa.
const IDEAL_GAS_LIMIT: f64 = 10.0 * ATM;
/// Each gas, and a molality that it has at 1 atm at any temperature.
const GASES: [(&str, f64); 10] = [
    ("CO2", 0.005),
    ("H2S", 0.01),
    ("SO2", 0.05),
    ("NH3", 2.0),
    ("Cl2", 0.005),
    ("O2", 5e-4),
    ("N2", 2e-4),
    ("H2", 5e-4),
    ("CH4", 5e-4),
    ("CO", 4e-4),
];

pub fn warn(solution: &Solution, is_by_volume: bool, library: &Library, context: &Context) {
    warn_of_temperature(solution, context);
    warn_of_unlisted_solids(solution, context);
    warn_of_idle_gases(solution, context);
    if solution.contents.activity.is_ideal() {
        return;
    }
    warn_of_strength(solution, context);
    warn_of_bare_ions(solution, context);
    warn_of_bubbles(solution, library, context);
    if is_by_volume {
        warn_of_volume(solution, context);
    }
}

fn warn_of_temperature(solution: &Solution, context: &Context) {
    let t = solution.t;
    if t < RANGE.0 - 1e-9 || t > RANGE.1 + 1e-9 {
        context.warn(WarningKind::OutOfRange, "water's temperature", || {
            let celsius = brief(t - RANGE.0);
            format!("solutes have data for 0 to 100 °C; at {celsius} °C they are extrapolated")
        });
    }
    // A constant that is known at 25 °C alone warns when it is evaluated.
    let columns = &solution.contents.columns;
    for (place, column) in columns.iter().enumerate().skip(2) {
        let is_doubtful = column.record().is_none_or(|record| record.is_for_room_only());
        if is_doubtful && matters(solution, place) {
            let _ = column.standard_cost(t, context);
        }
    }
}

fn matters(solution: &Solution, place: usize) -> bool {
    let columns = &solution.contents.columns[..solution.contents.solids.end];
    let is_solute = place < solution.contents.solids.start;
    let holds_much = |(component, count): (solute::WaterComponent, f64)| {
        let held = columns.iter().zip(&solution.amounts).map(|(c, n)| n * c.parts.count(component));
        count * solution.amounts[place] > MATTERS * held.sum::<f64>()
    };
    let parts = &solution.contents.columns[place].parts;
    if is_solute { parts.solutes().any(holds_much) } else { solution.amounts[place] > 0.0 }
}

fn warn_of_unlisted_solids(solution: &Solution, context: &Context) {
    for solid in &solution.contents.unlisted {
        if solution.log_saturation(solid, &context.quiet()).is_ok_and(|log| log > FAR_OVERSATURATED)
        {
            context.warn(WarningKind::PhaseSplit, &solid.name, || {
                format!(
                    "{0} has no solubility product and is all dissolved, but its dry data say that \
                     it would remain\nwrite #{{solids: [\"{0}\"]}} to use those",
                    solid.name
                )
            });
        }
    }
}

fn warn_of_idle_gases(solution: &Solution, context: &Context) {
    let contents = &solution.contents;
    let held = &contents.columns[contents.gases()];
    for gas in contents.chemistry.named(Phase::Gas).filter(|gas| !held.iter().any(|h| h.is(gas))) {
        context.warn(WarningKind::Ambiguous, &gas.label(), || {
            format!(
                "{0} is a gas in `reactions` and is not held, so its constant does nothing\n\
                 write {0}(aq) for the solute, or hold it with `gases`",
                gas.name
            )
        });
    }
}

pub fn warn_of_pressure(gases: &[(String, f64)], context: &Context) {
    let total: f64 = gases.iter().map(|gas| gas.1).sum();
    if total > IDEAL_GAS_LIMIT {
        context.warn(WarningKind::OutOfRange, "held gases", || {
            format!(
                "what is held at {} bar is taken as an ideal gas, so too much of it may dissolve\n\
                 give its fugacity in place of its pressure",
                roughly(total / BAR)
            )
        });
    }
}

fn warn_of_strength(solution: &Solution, context: &Context) {
    let strength = solution.ionic_strength();
    let contents = &solution.contents;
    let molalities = &solution.molalities;
    if strength > ASSOCIATION_LIMIT {
        let lacking = contents.activity.without_parameters(molalities);
        if lacking.is_some() || strength > PITZER_LIMIT {
            context.warn(WarningKind::OutOfRange, "ionic strength", || {
                let covered = match lacking {
                    Some(name) => {
                        format!("1 that the model covers: {name} has no Pitzer parameters")
                    }
                    None => "6 that Pitzer's equations cover".into(),
                };
                format!(
                    "the ionic strength is {strength:.2} mol/kg, past the {covered}\n\
                     take the answer as rough, or dilute the solution"
                )
            });
        }
    }
    let solutes = contents.columns[contents.solutes()].iter().zip(molalities);
    let molecules: f64 = solutes.filter(|entry| entry.0.charge == 0.0).map(|entry| entry.1).sum();
    if molecules > MOLECULE_LIMIT {
        context.warn(WarningKind::PoorModel, "molecules in water", || {
            format!(
                "{} mol/kg of neutral solutes are taken as ideal, which holds to about 3\n\
                 `mixture` has models for water with alcohols and other liquids",
                roughly(molecules)
            )
        });
    }
}

/// Ions of three or more charges split water, so without their complexes the pH is wrong.
fn warn_of_bare_ions(solution: &Solution, context: &Context) {
    let contents = &solution.contents;
    let columns = &contents.columns;
    for ion in columns[contents.solutes()].iter().filter(|column| column.charge >= 2.0) {
        let Some((component, _)) = ion.parts.solutes().next() else { continue };
        let holders = || columns.iter().filter(|other| other.parts.count(component) != 0.0);
        let splits_water = ion.charge > 2.0 || ion.name == "Pd2+";
        if splits_water && contents.chemistry.is_built_in() && holders().count() == 1 {
            context.warn(WarningKind::Data, &ion.name, || {
                format!(
                    "there are no data for the complexes or the hydroxide of {}, so it stays as \
                     it is\nthe option `reactions` adds them, with their constants",
                    ion.name
                )
            });
        }
    }
}

fn warn_of_bubbles(solution: &Solution, library: &Library, context: &Context) {
    let contents = &solution.contents;
    for (solute, &molality) in contents.columns[contents.solutes()].iter().zip(&solution.molalities)
    {
        let may_bubble = |gas: &(&str, f64)| molality > gas.1 && solute.name == gas.0;
        let is_held =
            || contents.columns[contents.gases()].iter().any(|gas| gas.parts == solute.parts);
        if solute.charge != 0.0 || !GASES.iter().any(may_bubble) || is_held() {
            continue;
        }
        let gas = portion::gas(&solute.name, &contents.chemistry, library);
        let log = gas.and_then(|gas| solution.log_saturation(&gas, &context.quiet()));
        let atmospheres = log.map_or(0.0, |log| 10f64.powf(log) * BAR / ATM);
        if atmospheres > 2.0 {
            context.warn(WarningKind::PhaseSplit, &solute.name, || {
                format!(
                    "{0} stays dissolved only under {1} atm of it, as in a closed bottle\n\
                     for an open one, write #{{gases: #{{{0}: 1 atm}}}}",
                    solute.name,
                    roughly(atmospheres)
                )
            });
        }
    }
}

fn warn_of_volume(solution: &Solution, context: &Context) {
    let solutes = solution.contents.columns[1..].iter().zip(&solution.molalities);
    let mass: f64 = solutes.map(|(solute, m)| m * solute.species().molar_mass()).sum();
    if mass > DILUTE_MASS {
        context.warn(WarningKind::Assumed, "litre of solution", || {
            "a litre is taken to hold 1 kg of water, and a solution this strong holds less\n\
             give molalities, in mol/kg"
                .into()
        });
    }
}
