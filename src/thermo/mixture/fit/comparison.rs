//! Measured points beside the model's bubble points.

use super::spread;
use crate::thermo::Context;
use crate::thermo::mixture::component::positive;
use crate::thermo::mixture::error::{MixtureError, Result};
use crate::thermo::mixture::saturation::FIRST_T;
use crate::thermo::mixture::{Condition, Mixture, State, normalized};

/// Printed mole fractions are rounded, so their sum may be this far from 1.
const ROUNDING: f64 = 0.011;
/// A long table is tested for two liquids at this many of its rows.
const MAX_STABILITY_TESTS: usize = 200;

#[derive(Clone, Debug, PartialEq)]
pub struct Measurement {
    /// Counted from 1, for messages.
    pub row: usize,
    pub t: f64,
    pub p: f64,
    pub x: Vec<f64>,
    pub y: Option<Vec<f64>>,
}

/// Each measurement with the bubble point at its T and x. Never empty.
#[derive(Clone, Debug)]
pub struct Comparison(pub Vec<(Measurement, State)>);

impl Mixture {
    pub fn compare(&self, points: Vec<Measurement>, cx: &Context) -> Result<Comparison> {
        self.require_parameters()?;
        self.compare_checked(self.checked(points)?, cx)
    }

    pub(super) fn checked(&self, points: Vec<Measurement>) -> Result<Vec<Measurement>> {
        let fractions = |x: Vec<f64>| {
            self.check_fractions(&x)?;
            match x.iter().sum::<f64>() {
                sum if (sum - 1.0).abs() > ROUNDING => Err(MixtureError::FractionSum(sum)),
                _ => Ok(normalized(x)),
            }
        };
        let check = |Measurement { row, t, p, x, y }| {
            let (t, p) = (positive(t, "temperature in kelvin")?, positive(p, "pressure")?);
            Ok(Measurement { row, t, p, x: fractions(x)?, y: y.map(fractions).transpose()? })
        };
        if points.is_empty() {
            return Err(MixtureError::NoPoints);
        }
        self.components.iter().try_for_each(|component| component.curve().map(drop))?;
        points.into_iter().map(|point| in_row(point.row, check(point))).collect()
    }

    pub(super) fn compare_checked(
        &self,
        all: Vec<Measurement>,
        cx: &Context,
    ) -> Result<Comparison> {
        let bubble = |point: &Measurement| {
            let state =
                self.bubble_near(Condition::Temperature(point.t), point.x.clone(), FIRST_T)?;
            self.review(&state, cx).map(|()| state)
        };
        let mut pairs = Vec::with_capacity(all.len());
        for point in all {
            cx.check_interrupt()?;
            let state = in_row(point.row, bubble(&point))?;
            pairs.push((point, state));
        }
        let tested = spread(&pairs, MAX_STABILITY_TESTS);
        self.warn_of_gap(tested.map(|(_, state)| (state.t, state.x.as_slice())), cx)?;
        Ok(Comparison(pairs))
    }
}

pub(super) fn in_row<T>(row: usize, result: Result<T>) -> Result<T> {
    result.map_err(|problem| MixtureError::Row { row, problem: Box::new(problem) })
}

impl Comparison {
    /// P(model)/P(measured) − 1 at each point.
    fn relative_errors(&self) -> impl Iterator<Item = f64> {
        self.0.iter().map(|(point, model)| model.p / point.p - 1.0)
    }

    /// The mean of |ΔP|, in Pa.
    pub fn mean_p(&self) -> f64 {
        self.mean(self.0.iter().map(|(point, model)| (model.p - point.p).abs()))
    }

    pub fn mean_p_relative(&self) -> f64 {
        self.mean(self.relative_errors().map(f64::abs))
    }

    pub fn rms(&self) -> f64 {
        self.mean(self.relative_errors().map(|error| error * error)).sqrt()
    }

    /// The mean of |Δy| over all components and the points whose vapour was measured.
    pub fn mean_y(&self) -> Option<f64> {
        let measured = self.0.iter().filter_map(|(point, model)| Some((point.y.as_ref()?, model)));
        let pairs = measured.flat_map(|(y, model)| y.iter().zip(&model.y));
        let misses: Vec<f64> = pairs.map(|(measured, model)| (model - measured).abs()).collect();
        (!misses.is_empty()).then(|| misses.iter().sum::<f64>() / misses.len() as f64)
    }

    fn mean(&self, values: impl Iterator<Item = f64>) -> f64 {
        values.sum::<f64>() / self.0.len() as f64
    }
}
