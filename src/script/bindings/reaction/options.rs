//! The options of a reaction.

use std::rc::Rc;

use crate::numeric::brief;
use crate::script::native::{Arg, Call, Options, Result};
use crate::thermo::WarningKind;
use crate::thermo::equilibrium::LiquidModel;
use crate::thermo::reaction::{GasModel, Given, GivenValue, Measure, Models, Particulars};
use crate::thermo::species::Species;
use crate::units::{Dimension, Unit};

/// A smaller energy without a unit was probably copied from a table in kJ/mol.
const LIKELY_KILOJOULES: f64 = 4000.0;

pub fn particulars(call: &Call) -> Result<Particulars> {
    // One species may stand alone, in the place of the list or of the options.
    let alone = call.optional("options").filter(|second| second.kind() != "map");
    let (listed, options) = match (call.optional("species"), alone) {
        (None, Some(one)) if one.as_object::<Species>().is_some() => {
            return Ok(Particulars { listed: listed(&one, call)?, ..Particulars::default() });
        }
        (Some(list), _) => (listed(&list, call)?, call.options("options")?),
        (None, _) => (Vec::new(), call.options("options")?),
    };
    Ok(Particulars {
        listed,
        given: given(&options, call)?,
        p_ref: options.read("p_ref", Arg::pressure)?,
        models: models(&options)?,
        electrons: options.read("electrons", electrons)?,
    })
}

fn listed(list: &Arg, call: &Call) -> Result<Vec<Species>> {
    list.as_object().map_or_else(|| list.each(|item| item.species(call)), |one| Ok(vec![one]))
}

pub fn models(options: &Options) -> Result<Models> {
    let gas = |arg: &Arg| Ok(arg.gas_model()?.map_or(GasModel::Ideal, GasModel::Cubic));
    let liquid = |arg: &Arg| arg.choice(&LiquidModel::NAMED);
    Ok(Models { gas: options.read("gas", gas)?, liquid: options.read("liquid", liquid)? })
}

fn electrons(arg: &Arg) -> Result<f64> {
    Some(arg.number()?).filter(|&n| n > 0.0).ok_or_else(|| arg.mismatch("a positive number"))
}

fn given(options: &Options, call: &Call) -> Result<Option<Given>> {
    let mut constants = Vec::new();
    for measure in Measure::ALL {
        let constant = options.read(measure.name(), |arg| match (arg.kind(), measure) {
            ("function", _) => Ok(GivenValue::Function(Rc::new(arg.clone()))),
            (_, Measure::Dg) => given_energy(arg, call).map(GivenValue::Number),
            _ => equilibrium_constant(arg).map(GivenValue::Number),
        })?;
        constants.extend(constant.map(|constant| (measure, constant)));
    }
    let dh = options.read("dh", |arg| given_energy(arg, call))?;
    let ds = options.read("ds", |arg| per_mole(arg, &Unit::J_PER_MOL_K))?;
    Ok(Given::new(constants, dh, ds, options.read("t_ref", Arg::temperature)?)?)
}

fn equilibrium_constant(arg: &Arg) -> Result<f64> {
    arg.number().map_err(|_| {
        arg.mismatch("a plain number or a function of T").with_hint(
            "`k` counts pressures in bar, or in the option `p_ref`; `kc` counts in mol/L",
        )
    })
}

fn given_energy(arg: &Arg, call: &Call) -> Result<f64> {
    if let Ok(bare) = arg.number()
        && bare != 0.0
        && bare.abs() < LIKELY_KILOJOULES
    {
        call.warn(WarningKind::Ambiguous, &arg.label(), || {
            let (label, bare) = (arg.label(), brief(bare));
            format!("{label} is taken as {bare} J/mol\nfor kilojoules, write {bare} kJ/mol")
        });
    }
    energy(arg)
}

/// J/mol.
pub fn energy(arg: &Arg) -> Result<f64> {
    per_mole(arg, &Unit::new("J/mol", Dimension::MOLAR_ENERGY, 1.0))
}

/// Textbooks leave out the "per mole of reaction".
fn per_mole(arg: &Arg, unit: &Unit) -> Result<f64> {
    match arg.quantity()? {
        whole if whole.dimension() == unit.dimension().times(Dimension::AMOUNT) => Ok(whole.si()),
        _ => arg.si_or(unit),
    }
}
