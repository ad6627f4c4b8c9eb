//! The constants that a problem gives in place of the database's.

use std::any::Any;
use std::rc::Rc;

use crate::numeric::brief;

/// A user's function of temperature, which only the caller can run.
pub type Function = Rc<dyn Any>;

/// Runs users' functions.
pub trait Functions {
    /// The value at `t`, in SI. It is a `measure`.
    fn value(&self, function: &Function, measure: Measure, t: f64) -> Result<f64, ConstantsError>;
}

/// For where no function can be run.
impl Functions for () {
    fn value(&self, _: &Function, measure: Measure, _: f64) -> Result<f64, ConstantsError> {
        Err(ConstantsError::Function(format!("`{}` is a function of T", measure.name())))
    }
}

/// The ways to state how far a reaction goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Measure {
    K,
    Kc,
    /// J/mol.
    Dg,
}

impl Measure {
    pub const ALL: [Self; 3] = [Self::K, Self::Kc, Self::Dg];

    pub fn name(self) -> &'static str {
        ["k", "kc", "dg"][self as usize]
    }

    pub(super) fn check(self, value: f64) -> Result<f64, ConstantsError> {
        match self {
            Self::K | Self::Kc if value <= 0.0 => Err(ConstantsError::NotPositive(self, value)),
            _ => Ok(value),
        }
    }
}

#[derive(Clone, Debug)]
pub enum GivenValue {
    Number(f64),
    Function(Function),
}

/// Checked against each other. Gases are at the reaction's reference pressure.
#[derive(Clone, Debug)]
pub struct Given {
    pub constant: Option<(Measure, GivenValue)>,
    /// J/mol.
    pub(super) dh: Option<f64>,
    /// J/(mol·K).
    pub(super) ds: Option<f64>,
    /// Where a constant that is a number holds, K.
    pub t_ref: Option<f64>,
}

impl Given {
    /// `None` when nothing is given.
    pub fn new(
        mut constants: Vec<(Measure, GivenValue)>,
        dh: Option<f64>,
        ds: Option<f64>,
        t_ref: Option<f64>,
    ) -> Result<Option<Self>, ConstantsError> {
        if let [(first, _), (second, _), ..] = constants[..] {
            return Err(ConstantsError::Twice(first.name(), second.name()));
        }
        let constant = constants.pop();
        match (&constant, dh, ds, t_ref) {
            (None, None, None, None) => return Ok(None),
            (None, None, None, Some(_)) => return Err(ConstantsError::LoneReference),
            (None, None, Some(_), _) => return Err(ConstantsError::LoneEntropy),
            (Some((measure, _)), Some(_), Some(_), _) => {
                return Err(ConstantsError::Twice(measure.name(), "dh` with `ds"));
            }
            (Some((measure, GivenValue::Function(_))), _, _, Some(_)) => {
                return Err(ConstantsError::ReferenceOfFunction(*measure));
            }
            (Some((measure, GivenValue::Number(value))), ..) => _ = measure.check(*value)?,
            _ => {}
        }
        Ok(Some(Self { constant, dh, ds, t_ref }))
    }

    /// The constant, if it is one number for every temperature.
    pub fn fixed(&self) -> Option<Measure> {
        match self.constant {
            Some((measure, GivenValue::Number(_))) if self.t_ref.is_none() => Some(measure),
            _ => None,
        }
    }

    /// Whether the species' own data carry the constant to other temperatures.
    pub(super) fn moves_by_data(&self) -> bool {
        self.t_ref.is_some() && self.dh.is_none() && self.ds.is_none()
    }
}

/// Given constants that are too many, too few or impossible.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum ConstantsError {
    #[error(
        "both `{0}` and `{1}` give the equilibrium constant, and they could disagree\n\
         give only one of them"
    )]
    Twice(&'static str, &'static str),
    #[error(
        "`{}` must be positive, not {}\nfor a pK of 4.75, write {}: 10^-4.75",
        .0.name(), brief(*.1), .0.name()
    )]
    NotPositive(Measure, f64),
    #[error(
        "`t_ref` says where a given constant holds, and none is given\n\
         add `k`, `kc` or `dg`, or leave `t_ref` out"
    )]
    LoneReference,
    #[error("`ds` alone does not give the equilibrium constant\nadd `dh`")]
    LoneEntropy,
    #[error("`{}` is a function of T, so `t_ref` has no meaning\nleave it out", .0.name())]
    ReferenceOfFunction(Measure),
    #[error(
        "only ΔH is given for {0}, so its entropy and its constant are not known\n\
         add `ds`, or one of `k`, `kc` and `dg`"
    )]
    NoEntropy(String),
    #[error(
        "the enthalpy of reaction is not known, as there are no data for {0}\n\
         give `dh`; with `t_ref` it also takes the constant to other temperatures"
    )]
    NoEnthalpy(String),
    #[error(
        "temperature does not decide α: `{}` is given for every temperature\n\
         say where it holds with `t_ref`, or give a function of T",
        .0.name()
    )]
    Fixed(Measure),
    #[error("{0}")]
    Function(String),
    #[error(
        "the reactions depend on each other, and their constants disagree\n\
         {reaction} has K = {own}, but by those before it K = {implied}\n\
         leave it out, or correct a constant"
    )]
    Disagree { reaction: String, own: String, implied: String },
}
