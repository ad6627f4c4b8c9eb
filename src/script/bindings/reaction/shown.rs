//! How a reaction is shown.

use crate::numeric::brief;
use crate::report::{Record, Value};
use crate::script::bindings::species::{reference_pressure, succession};
use crate::thermo::constants::T_STANDARD;
use crate::thermo::equilibrium::LiquidModel;
use crate::thermo::model::CubicKind;
use crate::thermo::reaction::{
    GasModel, Given, GivenValue, Law, Measure, Models, Reaction, ReactionError,
};
use crate::thermo::{Context, WarningKind};
use crate::units::Unit;

type Change = fn(Law, f64, &Context) -> Result<f64, ReactionError>;

const CHANGES: [(&str, Unit, Change); 3] = [
    ("ΔH°", Unit::KJ_PER_MOL, |law, t, context| law.dh(t, context)),
    ("ΔS°", Unit::J_PER_MOL_K, |law, t, context| law.ds(t, context)),
    ("ΔG°", Unit::KJ_PER_MOL, |law, t, context| law.dg(t, context)),
];

pub fn record(reaction: &Reaction) -> Record {
    let mut record = Record::new(reaction.to_string())
        .field("coefficients", coefficients(reaction))
        .field("p_ref", reference_pressure(reaction.p_ref()));
    let t_ref = reaction.given().and_then(|given| given.t_ref);
    let at = |t: f64| (t, changes(reaction, t));
    let (t, changes) = match (at(T_STANDARD), t_ref) {
        ((_, at_room), Some(t_ref)) if at_room.is_empty() => at(t_ref),
        (at_room, _) => at_room,
    };
    if !changes.is_empty() {
        let t = if t == T_STANDARD { "25 °C".into() } else { format!("{} K", brief(t)) };
        let milieu = if reaction.is_in_water() { ", in water" } else { "" };
        record.notes.push(format!("at {t}{milieu}"));
    }
    record.fields.extend(changes);
    record.notes.extend(reaction.given().and_then(origin));
    record.notes.extend(reaction.has_placeholders().then(|| "the names are placeholders".into()));
    record.notes.extend(phases(reaction.models()));
    if !reaction.is_in_water() {
        record.notes.extend(reaction.species().iter().filter_map(succession));
    }
    record
}

pub fn coefficients(reaction: &Reaction) -> Value {
    let number = |nu: f64| if nu.fract() == 0.0 { Value::Integer(nu as i64) } else { nu.into() };
    Value::List(reaction.coefficients().into_iter().map(number).collect())
}

/// Those that the data give without extrapolation.
fn changes(reaction: &Reaction, t: f64) -> Vec<(String, Value)> {
    let within_data = |change: Change| {
        let context = Context::default();
        let value = change(reaction.law(&()), t, &context).ok()?;
        let is_extrapolated = |kind| kind == WarningKind::OutOfRange;
        (!context.take_warnings().iter().any(|w| is_extrapolated(w.kind))).then_some(value)
    };
    let mut fields: Vec<(String, Value)> = Vec::new();
    for (name, unit, change) in CHANGES {
        fields.extend(within_data(change).map(|value| (name.into(), unit.show(value).into())));
    }
    match within_data(|law, t, context| law.ln_k(t, law.reaction.p_ref(), context)) {
        Some(ln_k) if ln_k.exp().is_normal() => fields.push(("K".into(), ln_k.exp().into())),
        Some(ln_k) => fields.push(("log K".into(), (ln_k / std::f64::consts::LN_10).into())),
        None => {}
    }
    if reaction.given().is_some_and(|given| matches!(given.constant, Some((Measure::Kc, _)))) {
        let kc = within_data(|law, t, context| law.kc(t, context));
        fields.extend(kc.map(|kc| ("Kc".into(), kc.into())));
    }
    fields
}

fn origin(given: &Given) -> Option<String> {
    let (measure, constant) = given.constant.as_ref()?;
    let name = measure.name();
    Some(match (constant, given.t_ref) {
        (GivenValue::Function(_), _) => format!("`{name}` is given as a function of T"),
        (GivenValue::Number(_), None) => format!("`{name}` is given, for every temperature"),
        (GivenValue::Number(_), Some(t_ref)) => format!("`{name}` is given at {} K", brief(t_ref)),
    })
}

/// The models that are not the default ones.
pub fn phases(models: Models) -> Vec<String> {
    let gas = match models.gas {
        Some(GasModel::Cubic(CubicKind::PengRobinson)) => {
            Some("the gas is real, by Peng-Robinson".into())
        }
        Some(GasModel::Cubic(_)) => Some("the gas is real, by Soave-Redlich-Kwong".into()),
        _ => None,
    };
    let liquid = match models.liquid {
        Some(LiquidModel::Ideal) => Some("the liquids are one ideal solution".into()),
        Some(LiquidModel::Groups(method)) => {
            Some(format!("the liquids are one solution, by {}", method.title()))
        }
        _ => None,
    };
    gas.into_iter().chain(liquid).collect()
}
