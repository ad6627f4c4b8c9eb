//! Measured points beside the model's bubble points.

use super::spread;
use crate::thermo::Context;
use crate::thermo::flash::{Condition, Edge, Split, one_liquid_bubble};
use crate::thermo::mixture::component::positive;
use crate::thermo::mixture::definition::Mixture;
use crate::thermo::mixture::error::{MixtureError, Result};
use crate::thermo::mixture::measurement::{Comparison, Measurement};

/// Printed mole fractions are rounded, so their sum may be this far from 1.
const ROUNDING: f64 = 0.011;
/// A long table is tested for two liquids at this many of its rows.
const MAX_STABILITY_TESTS: usize = 200;

impl Mixture {
    pub fn compare(&self, points: Vec<Measurement>, cx: &Context) -> Result<Comparison> {
        self.require_parameters()?;
        self.compare_checked(self.checked(points)?, cx)
    }

    pub(super) fn checked(&self, points: Vec<Measurement>) -> Result<Vec<Measurement>> {
        let fractions = |x| self.normalized(x, ROUNDING);
        let check = |Measurement { row, t, p, x, y }| {
            let (t, p) = (positive(t, "temperature in kelvin")?, positive(p, "pressure")?);
            Ok(Measurement { row, t, p, x: fractions(x)?, y: y.map(fractions).transpose()? })
        };
        if points.is_empty() {
            return Err(MixtureError::NoPoints);
        }
        if !self.model().is_none_or(|model| model.is_equation_of_state()) {
            self.components.iter().try_for_each(|component| component.curve().map(drop))?;
        }
        points.into_iter().map(|point| in_row(point.row, check(point))).collect()
    }

    pub(super) fn compare_checked(
        &self,
        all: Vec<Measurement>,
        cx: &Context,
    ) -> Result<Comparison> {
        let mut pairs = Vec::with_capacity(all.len());
        for point in all {
            cx.check_interrupt()?;
            let split = in_row(point.row, self.bubble_for(&point, cx))?;
            pairs.push((point, split));
        }
        if self.is_of_one_liquid() {
            let tested = spread(&pairs, MAX_STABILITY_TESTS);
            let liquids = tested.map(|(point, _)| (point.t, point.p, point.x.as_slice()));
            self.warn_of_gap(self.methods()?[0], liquids, cx)?;
        }
        Ok(Comparison(pairs))
    }

    /// An activity model is fitted as one liquid, and so it is compared.
    fn is_of_one_liquid(&self) -> bool {
        self.model().is_some_and(|model| !model.is_equation_of_state())
    }

    fn bubble_for(&self, point: &Measurement, cx: &Context) -> Result<Split> {
        let at = Condition::Temperature(point.t);
        if !self.is_of_one_liquid() {
            return Ok(self.saturation(Edge::Bubble, at, &point.x, cx)?.split);
        }
        let [method, _] = self.methods()?;
        let state = self.state(method, one_liquid_bubble(&method.phases, at, &point.x, None, cx)?);
        self.review(&state, cx)?;
        Ok(state.split)
    }
}

pub(super) fn in_row<T>(row: usize, result: Result<T>) -> Result<T> {
    result.map_err(|problem| MixtureError::Row { row, problem: Box::new(problem) })
}
