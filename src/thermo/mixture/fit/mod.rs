//! Fits a model to measured bubble points, by least squares on the relative pressure
//! (Barker, Aust. J. Chem. 6, 207, 1953). The vapour compositions stay free as a check.

mod comparison;
mod outliers;
mod search;

use std::sync::Arc;

use super::definition::{FitReport, Mixture, Provenance};
use super::error::{MixtureError, Result};
use super::measurement::Measurement;
use super::model::MixtureModel;
use crate::numeric::roughly;
use crate::thermo::{Context, WarningKind};
use search::{Objective, Optimum};

/// Root-mean-square relative errors of P: above the first the columns may be mixed up, above
/// the second the fit is poor, and above the third it says nothing of the mixture.
const SUSPECT_RMS: f64 = 0.01;
const POOR_RMS: f64 = 0.08;
const HOPELESS_RMS: f64 = 0.75;
/// How much better the fit with x₁ and x₂ exchanged must be to be pointed out.
const EXCHANGE_GAIN: f64 = 2.0;

impl Mixture {
    pub fn fit(&self, points: Vec<Measurement>, cx: &Context) -> Result<Self> {
        let points = self.checked(points)?;
        let adjustable = self.parameters.as_ref().filter(|p| !p.model().adjustable().is_empty());
        let Some(parameters) = adjustable else {
            let comparison = self.compare_checked(points, cx)?;
            let report = FitReport { errors: Some(Vec::new()), comparison, outliers: Vec::new() };
            return Ok(Self { provenance: Provenance::Fitted(Arc::new(report)), ..self.clone() });
        };
        let model = parameters.model();
        if model != MixtureModel::Associated {
            let advice = "fit each pair, and give the results together as a matrix";
            self.require_binary(&format!("a fit of the {model} model"), advice)?;
        }
        check_count(model, &points)?;
        let objective = Objective::new(self, parameters, &points, cx)?;
        let no_fit = || MixtureError::NoFit { model, advice: advice(&objective) };
        let best = objective.best()?.ok_or_else(no_fit)?;
        let robust = objective.robust()?.ok_or_else(no_fit)?;
        let mut outliers = Vec::new();
        if best.rms < SUSPECT_RMS || !self.warn_if_exchanged(&objective, &robust, cx)? {
            outliers = outliers::point_out(&objective, &robust, cx)?;
        }
        if best.rms > HOPELESS_RMS && outliers.is_empty() {
            return Err(no_fit());
        }
        self.warn_if_poor(&objective, &best, cx);
        let mut fitted = self.with(parameters.adjusted(&best.parameters), Provenance::Given)?;
        let comparison = fitted.compare_checked(points, cx)?;
        let report = FitReport { errors: best.errors, comparison, outliers };
        fitted.provenance = Provenance::Fitted(Arc::new(report));
        Ok(fitted)
    }

    fn warn_of_data(&self, topic: &str, message: String, cx: &Context) {
        let subject =
            format!("{topic} in the fit of {} by the {}", self.name(), self.model_in_words());
        cx.warn(WarningKind::Data, &subject, || message);
    }

    fn warn_if_exchanged(&self, all: &Objective, robust: &Optimum, cx: &Context) -> Result<bool> {
        let [first, second] = &self.components[..] else { return Ok(false) };

        let exchange = |p: &Measurement| Measurement { x: vec![p.x[1], p.x[0]], y: None, ..*p };
        let exchanged: Vec<Measurement> =
            all.points.iter().map(|entry| exchange(entry.0)).collect();
        let other = Objective::new(self, all.given, &exchanged, cx)?.robust()?;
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

    fn warn_if_poor(&self, objective: &Objective, best: &Optimum, cx: &Context) {
        let model = objective.model();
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

fn check_count(model: MixtureModel, points: &[Measurement]) -> Result<()> {
    let parameters = model.adjustable().len();
    let mut distinct: Vec<&Vec<f64>> = Vec::new();
    for point in points.iter().filter(|point| !point.x.contains(&1.0)) {
        if distinct.len() < parameters && !distinct.contains(&&point.x) {
            distinct.push(&point.x);
        }
    }
    match distinct.len() {
        points if points == parameters => Ok(()),
        points => Err(MixtureError::TooFewPoints { model, points, parameters }),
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
