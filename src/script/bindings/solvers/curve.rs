//! A script's function of one variable, as the solvers see it.

use std::cell::RefCell;

use crate::report::inline_text;
use crate::script::bindings::arrays::limits;
use crate::script::native::{Arg, Call, Callback, Result, fail};
use crate::units::{Quantity, Unit};

/// The dimension of a function's results, which must not change from call to call.
#[derive(Default)]
struct Results(RefCell<Option<Quantity>>);

impl Results {
    fn si(&self, result: &Arg) -> Result<f64> {
        let (y, mut seen) = (result.quantity()?, self.0.borrow_mut());
        match &*seen {
            _ if y.is_plain() && y.si() == 0.0 => {}
            Some(first) if first.dimension() != y.dimension() => {
                fail!("the function gives {} and also {}", first.describe(), y.describe())
            }
            Some(_) => {}
            None => *seen = Some(y.clone()),
        }
        Ok(y.si())
    }

    fn interval(&self) -> Unit {
        self.0.borrow().as_ref().map_or(Unit::ONE, Quantity::absolute_unit)
    }
}

/// From SI to SI.
pub struct Curve<'a> {
    pub callback: Callback<'a>,
    x: Unit,
    y: Results,
}

impl<'a> Curve<'a> {
    pub fn between(call: &'a Call, a: &'static str, b: &'static str) -> Result<(Self, f64, f64)> {
        let callback = call.callback("f")?;
        let (x, a, b) = limits(&call.arg(a), &call.arg(b))?;
        let (a, b) = (x.to_si(a), x.to_si(b));
        Ok((Self { callback, x, y: Results::default() }, a, b))
    }

    /// The function must work at this point, so that a mistake in it is not taken for a domain.
    pub fn around(call: &'a Call, point: &'static str) -> Result<(Self, f64)> {
        let (curve, x, _) = Self::between(call, point, point)?;
        curve.callback.quietly(|| curve.at(x))?;
        Ok((curve, x))
    }

    pub fn at(&self, x: f64) -> Result<f64> {
        self.y.si(&self.callback.call(self.x.clone().show(x))?)
    }

    /// Ahead of the solver's own check, whose message has no units.
    pub fn check_sign_change(&self, lo: f64, hi: f64) -> Result<()> {
        let (f_lo, f_hi) = (self.at(lo)?, self.at(hi)?);
        if f_lo != 0.0 && f_hi != 0.0 && f_lo.signum() == f_hi.signum() {
            let text = |unit: &Unit, si| inline_text(&unit.clone().show(si).into(), 5);
            let point = |x, y| format!("{} at {}", text(&self.y.interval(), y), text(&self.x, x));
            fail!(
                "no sign change: the function is {} and {}\n\
                 choose limits on both sides of a root; plot(f, lo, hi) shows where",
                point(lo, f_lo),
                point(hi, f_hi)
            );
        }
        Ok(())
    }

    pub fn x_interval(&self) -> Unit {
        self.x.clone().show(0.0).absolute_unit()
    }

    pub fn y_interval(&self) -> Unit {
        self.y.interval()
    }

    /// One more call, for the warnings that hold at the answer.
    pub fn answer(&self, x: f64) -> Result<Quantity> {
        self.at(x).map(|_| self.x.clone().show(x))
    }
}
