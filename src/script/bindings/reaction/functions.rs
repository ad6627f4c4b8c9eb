//! Constants that are functions of the temperature, run from within a call.

use super::options::energy;
use crate::numeric::brief;
use crate::script::native::{Arg, Call, Result};
use crate::thermo::reaction::{ConstantsError, Function, Functions, MassAction, Measure, Reaction};
use crate::units::Unit;

impl Functions for Call<'_> {
    /// A correlation such as `|T| exp(4 - 2000 / T)` has no units, and gets T as a bare number.
    fn value(&self, function: &Function, measure: Measure, t: f64) -> Result<f64, ConstantsError> {
        let Some(function) = function.downcast_ref::<Arg<'static>>() else {
            return ().value(function, measure, t);
        };
        let at = |unit: Unit| {
            let result = self.callback_in(function, measure.name())?.call(unit.show(t))?;
            if measure == Measure::Dg { energy(&result) } else { result.number() }
        };
        at(Unit::KELVIN).or_else(|failure| at(Unit::ONE).or(Err(failure))).map_err(|failure| {
            let (name, t, cause) = (measure.name(), brief(t), failure.cause());
            let cause = cause.lines().next().unwrap_or_default();
            ConstantsError::Function(format!(
                "the function given for `{name}` fails at {t} K: {cause}\n\
                 it takes one temperature, as in k: |T| exp(4 - 2000 K / T)"
            ))
        })
    }
}

impl Arg<'_> {
    /// A reaction's species and its constant at one temperature.
    pub fn mass_action(&self, call: &Call, t: f64) -> Result<MassAction> {
        Ok(self.object::<Reaction>()?.law(call).mass_action(t, call.context())?)
    }
}
