//! Fits a model to measured bubble points, by least squares on the relative pressure
//! (Barker, Aust. J. Chem. 6, 207, 1953). The vapour compositions stay free as a check.

mod comparison;
mod outliers;
mod search;

pub use comparison::{Comparison, Measurement};

use super::error::{MixtureError, Result};
use super::{Mixture, Origin};
use crate::numeric::roughly;
use crate::thermo::{Context, WarningKind};
use search::{Objective, Solution};

/// Root-mean-square relative errors of P: above the first the columns may be mixed up, above
/// the second the fit is poor, and above the third it says nothing of the mixture.
const SUSPECT_RMS: f64 = 0.01;
const POOR_RMS: f64 = 0.08;
const HOPELESS_RMS: f64 = 0.75;
/// How much better the fit with x₁ and x₂ exchanged must be to be pointed out.
const EXCHANGE_GAIN: f64 = 2.0;

#[derive(Clone, Debug)]
pub struct FitReport {
    /// Standard errors of the adjustable parameters, when the data fix them.
    pub errors: Option<Vec<f64>>,
    pub comparison: Comparison,
    /// The rows that lie far off the fit. They are part of it all the same.
    pub outliers: Vec<usize>,
}

impl Mixture {
    pub fn fit(&self, points: Vec<Measurement>, cx: &Context) -> Result<Self> {
        let points = self.checked(points)?;
        if self.model.adjustable().is_empty() {
            let comparison = self.compare_checked(points, cx)?;
            let report = FitReport { errors: Some(Vec::new()), comparison, outliers: Vec::new() };
            return self.with(Vec::new(), Origin::Fitted(report));
        }
        self.check_count(&points)?;
        let objective = Objective::new(self, &points, cx)?;
        let no_fit = || MixtureError::NoFit { model: self.model, advice: advice(&objective) };
        let best = objective.best()?.ok_or_else(no_fit)?;
        let robust = objective.robust()?.ok_or_else(no_fit)?;
        let mut outliers = Vec::new();
        if best.rms < SUSPECT_RMS || !self.warn_if_exchanged(&points, &robust, cx)? {
            outliers = outliers::point_out(&objective, &robust, cx)?;
        }
        if best.rms > HOPELESS_RMS && outliers.is_empty() {
            return Err(no_fit());
        }
        self.warn_if_poor(&objective, &best, cx);
        let mut fitted = self.with(best.parameters, Origin::Given)?;
        let comparison = fitted.compare_checked(points, cx)?;
        fitted.origin = Origin::Fitted(FitReport { errors: best.errors, comparison, outliers });
        Ok(fitted)
    }

    fn check_count(&self, points: &[Measurement]) -> Result<()> {
        let parameters = self.model.adjustable().len();
        let mut distinct: Vec<&Vec<f64>> = Vec::new();
        for point in points.iter().filter(|point| !point.x.contains(&1.0)) {
            if distinct.len() < parameters && !distinct.contains(&&point.x) {
                distinct.push(&point.x);
            }
        }
        match distinct.len() {
            points if points == parameters => Ok(()),
            points => Err(MixtureError::TooFewPoints { model: self.model, points, parameters }),
        }
    }

    fn warn_of_data(&self, topic: &str, message: String, cx: &Context) {
        let subject = format!("{topic} in the {} fit of {}", self.model, self.name());
        cx.warn(WarningKind::Data, &subject, || message);
    }

    fn warn_if_exchanged(
        &self,
        all: &[Measurement],
        robust: &Solution,
        cx: &Context,
    ) -> Result<bool> {
        let [first, second] = &self.components[..] else { return Ok(false) };

        let exchange = |p: &Measurement| Measurement { x: vec![p.x[1], p.x[0]], y: None, ..*p };
        let exchanged: Vec<Measurement> = all.iter().map(exchange).collect();
        let other = Objective::new(self, &exchanged, cx)?.robust()?;
        let is_exchanged = other.is_some_and(|other| other.rms * EXCHANGE_GAIN < robust.rms);
        if is_exchanged {
            let message = format!(
                "the points fit far better if x1 is the fraction of {}, not of {}: \
                 check the order of the components",
                second.name, first.name
            );
            self.warn_of_data("order", message, cx);
        }
        Ok(is_exchanged)
    }

    fn warn_if_poor(&self, objective: &Objective, best: &Solution, cx: &Context) {
        let model = self.model;
        let message = if best.rms > POOR_RMS {
            let (percent, advice) = (100.0 * best.rms, advice(objective));
            format!("the {model} fit misses the pressures by {percent:.0} % (rms): {advice}")
        } else if best.errors.is_none() {
            format!(
                "the {model} fit has no standard errors: the points are too few, or do not fix \
                 every parameter"
            )
        } else {
            return;
        };
        self.warn_of_data("quality", message, cx);
    }
}

/// What to check when the points make no sense. A wrong unit shows as a round factor.
fn advice(objective: &Objective) -> String {
    let first = &objective.mixture.components[0].name;
    let check = format!("check the units of T and P, and that x1 is the mole fraction of {first}");
    match median(objective.points.iter().map(|entry| 1.0 / entry.1.iter().sum::<f64>())) {
        ratio if !ratio.is_finite() || (0.5..2.0).contains(&ratio) => check,
        ratio => format!(
            "{check}; the pressures are about {} times those of Raoult's law",
            roughly(ratio)
        ),
    }
}

fn median(values: impl Iterator<Item = f64>) -> f64 {
    let mut values: Vec<f64> = values.collect();
    values.sort_by(f64::total_cmp);
    values.get(values.len() / 2).copied().unwrap_or(0.0)
}

/// At most `limit` items, evenly spread.
fn spread<T>(items: &[T], limit: usize) -> impl Iterator<Item = &T> {
    items.iter().step_by(items.len().div_ceil(limit).max(1))
}
