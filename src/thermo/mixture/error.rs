//! What can go wrong with a mixture.

use super::Model;
use crate::numeric::{Interrupted, NumericError, brief};
use crate::thermo::compound::CompoundError;
use crate::thermo::model::ModelError;

pub(super) type Result<T> = std::result::Result<T, MixtureError>;

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum MixtureError {
    #[error("unknown mixture model `{0}`\nthe models are {names}; ideal is Raoult's law", names = Model::names())]
    UnknownModel(String),
    #[error("a mixture needs at least two components\nwrite them as [\"ethanol\", \"water\"]")]
    TooFewComponents,
    #[error("{0} is in the mixture twice\nlist each component once")]
    Repeated(String),
    #[error("{what} needs two components, and this mixture has {count}\n{advice}")]
    NotBinary { what: String, count: usize, advice: &'static str },
    #[error("the {model} model has no parameter `{name}`\n{}", model.usage())]
    UnknownParameter { model: Model, name: String },
    #[error("the {model} model lacks the parameter {name}\n{}", model.usage())]
    MissingParameter { model: Model, name: &'static str },
    #[error(
        "the {0} model has no parameters yet\n{usage}\n\
         or fit them to measurements with .fit(table); \"unifac\" predicts without any",
        usage = .0.usage()
    )]
    Unfitted(Model),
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
         write 30 % as 0.3 or 30.percent; in a file, head the column \"x1 [%]\"",
        brief(*value)
    )]
    Fraction { name: String, value: f64 },
    #[error("the mole fractions add up to {}, not 1\ndivide each by their sum", brief(*.0))]
    FractionSum(f64),
    #[error("the {0} must be above zero")]
    NotPositive(&'static str),
    #[error(
        "there is no liquid at {} K, above the critical temperature of {name} ({} K)\n\
         a liquid needs one component below its critical point, and a diagram needs both",
        brief(*t), brief(*tc)
    )]
    Supercritical { t: f64, tc: f64, name: String },
    #[error(
        "the model has no boiling point at {} Pa\n\
         check the pressure and its unit; liquids that hardly mix may have none as one phase",
        brief(*.0)
    )]
    NeverBoils(f64),
    #[error(
        "the model's numbers leave the range of a float at {} K\n\
         check the temperature (a bare number is in kelvin) and the parameters, \
         which are dimensionless", brief(*.0)
    )]
    Overflow(f64),
    #[error("no convergence: the phases did not settle at {} K\ncheck the parameters", brief(*.0))]
    Unsettled(f64),
    #[error("row {row}: {problem}")]
    Row { row: usize, problem: Box<MixtureError> },
    #[error("there are no measured points\neach row needs a temperature, a pressure and x1")]
    NoPoints,
    #[error(
        "fewer points than parameters: the {model} model has {parameters} to fit, \
         and the table has {points}\npure components and repeated points do not count"
    )]
    TooFewPoints { model: Model, points: usize, parameters: usize },
    #[error("the {model} model cannot be fitted to these points\n{advice}")]
    NoFit { model: Model, advice: String },
    #[error(transparent)]
    Compound(#[from] CompoundError),
    #[error(transparent)]
    Model(#[from] ModelError),
    #[error(transparent)]
    Numeric(#[from] NumericError),
    #[error(transparent)]
    Interrupted(#[from] Interrupted),
}
