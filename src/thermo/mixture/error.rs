//! What can go wrong with a mixture.

use super::model::MixtureModel;
use crate::numeric::{Interrupted, NumericError, brief};
use crate::thermo::compound::CompoundError;
use crate::thermo::feed::FeedError;
use crate::thermo::flash::FlashError;
use crate::thermo::fluid::FluidError;
use crate::thermo::model::ModelError;

pub(super) type Result<T, E = MixtureError> = std::result::Result<T, E>;

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum MixtureError {
    #[error("unknown mixture model `{0}`\nthe models are {names}; with none, gibbs chooses", names = MixtureModel::ALL.map(MixtureModel::name).join(", "))]
    UnknownModel(String),
    #[error("a mixture needs at least two components\nwrite them as [\"ethanol\", \"water\"]")]
    TooFewComponents,
    #[error("a mixture takes at most {0} components\nlump the minor ones together")]
    TooManyComponents(usize),
    #[error("{name} must be {wanted}\n{}", model.usage())]
    Misshapen { model: MixtureModel, name: &'static str, wanted: String },
    #[error(
        "{name} has no UNIFAC groups, so UNIQUAC lacks its {size}\n\
         give r and q as arrays, with a number for each component"
    )]
    NoSize { name: String, size: &'static str },
    #[error(
        "there is no reference equation for {0}\n\
         fluids() lists those that have one; mixture(names) chooses a model for any others"
    )]
    NoReference(String),
    #[error(
        "{name} is no liquid at {} K, and an activity or excess property is measured from the pure \
         liquids\n.flash(T, P, z) gives the phases and their enthalpy",
        brief(*t)
    )]
    NoPureLiquid { name: String, t: f64 },
    #[error(
        "the {0} model has an ideal vapour, and so no critical point and no envelope\n\
         choose \"pr\", \"srk\", \"psrk\" or \"reference\"; a binary has .pxy(T) and .txy(P)"
    )]
    NoCriticalPoint(MixtureModel),
    #[error("{0} is in the mixture twice\nlist each component once")]
    Repeated(String),
    #[error("{what} needs two components, and this mixture has {count}\n{advice}")]
    NotBinary { what: String, count: usize, advice: &'static str },
    #[error("the {model} model has no parameter `{name}`\n{}", model.usage())]
    UnknownParameter { model: MixtureModel, name: String },
    #[error("the {model} model lacks the parameter {name}\n{}", model.usage())]
    MissingParameter { model: MixtureModel, name: &'static str },
    #[error(
        "the {0} model has no parameters yet\n{usage}\n\
         or fit them to measurements with .fit(table); \"unifac\" predicts without any",
        usage = .0.usage()
    )]
    Unfitted(MixtureModel),
    #[error("{0}")]
    BadParameters(&'static str),
    #[error(
        "{name} has no {what}\n\
         give your own figures, in the form compound(\"{name}\", #{{{options}}})"
    )]
    NoData { name: String, what: &'static str, options: &'static str },
    #[error("{0}")]
    BadCompound(&'static str),
    #[error(
        "the composition needs {wanted} mole fractions, and has {given}\n\
         give an array with one for each component, in their order"
    )]
    FractionCount { given: usize, wanted: usize },
    #[error(
        "the mole fraction of {name} is {}, outside 0 to 1\n\
         write 30 % as 0.3 or 30%; in a file, head the column \"x1 [%]\"",
        brief(*value)
    )]
    Fraction { name: String, value: f64 },
    #[error("the mole fractions add up to {}, not 1\ndivide each by their sum", brief(*.0))]
    FractionSum(f64),
    #[error("the {0} must be above zero")]
    NotPositive(&'static str),
    #[error(
        "there is no liquid at {} K, above the critical temperature of {name} ({} K)\n\
         \"psrk\" and \"pr\" go on through the critical region",
        brief(*t), brief(*tc)
    )]
    Supercritical { t: f64, tc: f64, name: String },
    #[error("row {row}: {problem}")]
    Row { row: usize, problem: Box<MixtureError> },
    #[error("there are no measured points\neach row needs a temperature, a pressure and x1")]
    NoPoints,
    #[error(
        "fewer points than parameters: the {model} model has {parameters} to fit, \
         and the table has {points}\npure components and repeated points do not count"
    )]
    TooFewPoints { model: MixtureModel, points: usize, parameters: usize },
    #[error("the {model} model cannot be fitted to these points\n{advice}")]
    NoFit { model: MixtureModel, advice: String },
    #[error(transparent)]
    Compound(#[from] CompoundError),
    #[error(transparent)]
    Model(#[from] ModelError),
    #[error(
        "the {0} model is for pure fluids\na mixture takes \"reference\", \"psrk\", \"pr\" or \"srk\""
    )]
    NotForBlends(&'static str),
    #[error(transparent)]
    Feed(#[from] FeedError),
    #[error(transparent)]
    Fluid(#[from] FluidError),
    #[error(transparent)]
    Flash(#[from] FlashError),
    #[error(transparent)]
    Numeric(#[from] NumericError),
    #[error(transparent)]
    Interrupted(#[from] Interrupted),
}

impl MixtureError {
    pub(super) fn is_interrupt(&self) -> bool {
        matches!(self, Self::Interrupted(_) | Self::Flash(FlashError::Interrupted(_)))
    }
}
