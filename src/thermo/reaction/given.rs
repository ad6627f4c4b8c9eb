//! The constants that a problem gives in place of the database's.

use std::any::Any;
use std::rc::Rc;

use super::error::ConstantsError;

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
pub enum Constant {
    Number(f64),
    Function(Function),
}

/// Checked against each other. Gases are at the reaction's reference pressure.
#[derive(Clone, Debug)]
pub struct Given {
    pub constant: Option<(Measure, Constant)>,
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
        mut constants: Vec<(Measure, Constant)>,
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
            (Some((measure, Constant::Function(_))), _, _, Some(_)) => {
                return Err(ConstantsError::ReferenceOfFunction(*measure));
            }
            (Some((measure, Constant::Number(value))), ..) => _ = measure.check(*value)?,
            _ => {}
        }
        Ok(Some(Self { constant, dh, ds, t_ref }))
    }

    /// The constant, if it is one number for every temperature.
    pub fn fixed(&self) -> Option<Measure> {
        match self.constant {
            Some((measure, Constant::Number(_))) if self.t_ref.is_none() => Some(measure),
            _ => None,
        }
    }

    /// Whether the species' own data carry the constant to other temperatures.
    pub(super) fn moves_by_data(&self) -> bool {
        self.t_ref.is_some() && self.dh.is_none() && self.ds.is_none()
    }
}
