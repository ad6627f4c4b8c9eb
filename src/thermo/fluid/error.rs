//! What can go wrong with a fluid.

use std::str::FromStr;

use super::FluidModel;
use crate::numeric::brief;
use crate::thermo::compound::CompoundError;
use crate::thermo::flash::FlashError;
use crate::thermo::pair::PairError;
use crate::thermo::species::SpeciesError;

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum FluidError {
    #[error(transparent)]
    Compound(#[from] CompoundError),
    #[error(transparent)]
    Species(#[from] SpeciesError),
    #[error(transparent)]
    Pair(#[from] PairError),
    #[error(transparent)]
    Flash(#[from] FlashError),
    #[error(
        "{0} has no critical point below 1000 bar\nmixture(names).envelope(z) shows its phases"
    )]
    NoCriticalPoint(String),
    #[error("unknown fluid model `{0}`\nthe models are {names}", names = model_names())]
    UnknownModel(String),
    #[error(
        "there is no reference equation for {0}\n\
         fluids() lists those that have one; for others there are \"pr\" and \"srk\""
    )]
    NoReference(String),
    #[error(
        "the {} model is for argon, krypton and xenon, not for {name}\n\
         fluid(potential, #{{sigma: 3.4 Å, epsilon: 120 K}}) takes your own parameters",
        kind.title()
    )]
    NotNoble { name: String, kind: FluidModel },
    #[error("{name} must be {allowed}, not {value}")]
    Argument { name: &'static str, allowed: &'static str, value: String },
    #[error(
        "this needs the molar mass of the fluid\nadd it to the constants: molar_mass: 44.1 g/mol"
    )]
    NoMolarMass,
    #[error(
        "{0} has no effective σ and ε\nthey belong to fluid(\"argon\", \"sutherland\") and its like"
    )]
    NoEffectiveParameters(String),
    #[error(
        "{0} does not condense, so it has no saturation line and no critical point\n\
         choose a model with enough attraction, such as \"pr\""
    )]
    NoLiquid(String),
    #[error(
        "{fluid} does not boil at {given}: that is above its critical point, {critical}\n\
         a supercritical fluid has one phase; .state(T, P) gives it"
    )]
    Supercritical { fluid: String, given: String, critical: String },
    #[error(
        "{fluid} has no liquid at {given}: that is below its range, and even when extrapolated \
         the liquid ends at {lowest}\n\
         the substance would be a solid; a bare temperature is in kelvin, and 25 °C in Celsius"
    )]
    TooCold { fluid: String, given: String, lowest: String },
    #[error(
        "the two phases of {fluid} could not be found at {given}\n\
         move away from the critical point, or choose another model"
    )]
    NoCoexistence { fluid: String, given: String },
    #[error(
        "the density {} mol/L is beyond close packing: {fluid} ends at {} mol/L\n\
         check the unit of the density",
        brief(rho / 1e3), brief(limit / 1e3)
    )]
    Overpacked { fluid: String, rho: f64, limit: f64 },
    #[error(
        "{fluid} has no stable state at {given}\n\
         that is far outside the range of the model; check the values and their units"
    )]
    NoState { fluid: String, given: String },
    #[error(
        "{0} is not defined for a two-phase state\n\
         .saturated(T, 0) and .saturated(T, 1) of the fluid are its liquid and its vapour"
    )]
    TwoPhase(&'static str),
    #[error("{0} is infinite at the critical point\nmove a little away from it")]
    Critical(&'static str),
    #[error("a supercritical fluid has no vapour fraction\n.phase tells which phase a state is")]
    NoVaporFraction,
    #[error(
        "{0} gives a heat capacity below zero here\n\
         the state is outside the range in which the model has a meaning"
    )]
    NegativeHeatCapacity(String),
    #[error("{0} is too large for a number here\nthe state is far outside the range of the model")]
    NotFinite(&'static str),
}

impl FromStr for FluidModel {
    type Err = FluidError;

    /// Takes the title too, and minds only the letters.
    fn from_str(text: &str) -> Result<Self, FluidError> {
        let letters = |text: &str| text.to_lowercase().replace(|c: char| !c.is_alphanumeric(), "");
        let wanted = letters(text);
        let fits = |kind: &Self| [kind.name(), kind.title()].map(letters).contains(&wanted);
        Self::NAMED.into_iter().find(fits).ok_or_else(|| FluidError::UnknownModel(text.into()))
    }
}

fn model_names() -> String {
    FluidModel::NAMED.map(|kind| format!("\"{}\"", kind.name())).join(", ")
}

/// The value, if it is finite and `is_allowed`. `unit` follows it in the message.
pub(super) fn require(
    (value, unit): (f64, &str),
    is_allowed: bool,
    name: &'static str,
    allowed: &'static str,
) -> Result<f64, FluidError> {
    let refusal = || FluidError::Argument { name, allowed, value: brief(value) + unit };
    (is_allowed && value.is_finite()).then_some(value).ok_or_else(refusal)
}

pub(super) fn kelvin(t: f64) -> String {
    format!("{} K", brief(t))
}

pub(super) fn bar(p: f64) -> String {
    format!("{} bar", brief(p / 1e5))
}
