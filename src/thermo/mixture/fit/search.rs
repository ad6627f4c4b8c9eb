//! The best parameters without a guess: a scan of every plausible value, then
//! Levenberg–Marquardt from the bottom of each valley that it shows.

use super::comparison::in_row;
use super::{Measurement, spread};
use crate::numeric::least_squares;
use crate::thermo::Context;
use crate::thermo::mixture::error::{MixtureError, Result};
use crate::thermo::mixture::{Mixture, Model};
use crate::thermo::phase::{Branch, PhaseModel};

const MAX_SCANNED_POINTS: usize = 40;
const MAX_ROBUST_POINTS: usize = 200;
/// In a robust fit, an error of ln P counts by its square below this, and by its size above.
const ROBUST_SCALE: f64 = 0.005;
const MAX_STARTS: usize = 8;
/// NRTL has distant minima that follow the scatter of the points. One is taken only if its rms
/// is lower by this share.
const NRTL_MARGIN: f64 = 0.02;
/// Fits whose rms differ by less are equal, and the one nearer to an ideal mixture is taken.
const EQUAL_RMS: f64 = 1e-10;
/// A standard error this large means that the pressures do not respond to the parameter.
const UNFIXED: f64 = 100.0;

/// The relative errors of pressure as a function of the parameters.
#[derive(Clone)]
pub(super) struct Objective<'a> {
    pub mixture: &'a Mixture,
    /// Each point with xᵢPᵢˢᵃᵗ/P.
    pub points: Vec<(&'a Measurement, Vec<f64>)>,
    is_robust: bool,
    cx: &'a Context,
}

#[derive(Clone)]
pub(super) struct Solution {
    pub parameters: Vec<f64>,
    pub errors: Option<Vec<f64>>,
    pub rms: f64,
    /// The search's own variables, which are zero for the simplest mixture.
    pub place: Vec<f64>,
}

impl<'a> Objective<'a> {
    pub fn new(mixture: &'a Mixture, points: &'a [Measurement], cx: &'a Context) -> Result<Self> {
        let raoult = |point: &'a Measurement| {
            let ln_psat = in_row(point.row, mixture.ln_psat(point.t))?;
            let shares = ln_psat.iter().zip(&point.x).map(|(ln_p, x)| x * ln_p.exp() / point.p);
            Ok((point, shares.collect()))
        };
        let points = points.iter().map(raoult).collect::<Result<_>>()?;
        Ok(Self { mixture, points, is_robust: false, cx })
    }

    /// The same with at most `limit` of the points.
    fn thinned(&self, limit: usize) -> Self {
        Self { points: spread(&self.points, limit).cloned().collect(), ..*self }
    }

    /// A fit that a few wild points cannot drag away. Its `rms` compares only with its like.
    pub fn robust(&self) -> Result<Option<Solution>> {
        Self { is_robust: true, ..self.thinned(MAX_ROBUST_POINTS) }.best()
    }

    pub fn best(&self) -> Result<Option<Solution>> {
        let mut found = Vec::new();
        for start in self.thinned(MAX_SCANNED_POINTS).valleys()? {
            found.extend(self.descend(&start)?);
        }
        let lowest = found.iter().map(|solution| solution.rms).fold(f64::INFINITY, f64::min);
        let margin = if self.mixture.model == Model::Nrtl { NRTL_MARGIN } else { 0.0 };
        found.retain(|solution| solution.rms <= lowest * (1.0 + margin) + EQUAL_RMS);
        let distance = |solution: &Solution| solution.place.iter().map(|u| u * u).sum::<f64>();
        Ok(found.into_iter().min_by(|a, b| distance(a).total_cmp(&distance(b))))
    }

    /// The minimum below `start`, unless the search runs away.
    pub fn descend(&self, start: &[f64]) -> Result<Option<Solution>> {
        let fit = match least_squares(|place| self.residuals(place), start) {
            Err(MixtureError::Numeric(_)) => return Ok(None),
            result => result?,
        };
        let (rms, parameters) = (fit.rms(), self.parameters(&fit.parameters));
        let errors = fit.errors.map(|errors| match self.is_logarithmic() {
            true => errors.iter().zip(&parameters).map(|(error, value)| error * value).collect(),
            false => errors,
        });
        let errors = errors.filter(|errors: &Vec<f64>| errors.iter().all(|error| *error < UNFIXED));
        Ok(Some(Solution { parameters, errors, rms, place: fit.parameters }))
    }

    /// Parameters that must be positive are searched as logarithms.
    fn is_logarithmic(&self) -> bool {
        matches!(self.mixture.model, Model::Wilson | Model::Associated)
    }

    fn parameters(&self, place: &[f64]) -> Vec<f64> {
        place.iter().map(|&u| if self.is_logarithmic() { u.exp() } else { u }).collect()
    }

    /// `None` outside the model's domain.
    pub fn residuals(&self, place: &[f64]) -> Result<Option<Vec<f64>>> {
        self.cx.check_interrupt()?;
        let activity = match self.mixture.activity_with(&self.parameters(place)) {
            Err(MixtureError::BadParameters(_)) => return Ok(None),
            result => result?,
        };
        let residual = |point| match partial_pressures(&activity, point).sum::<f64>() {
            ratio if self.is_robust => ratio.ln() / (ratio.ln() / ROBUST_SCALE).hypot(1.0).sqrt(),
            ratio => ratio - 1.0,
        };
        let residuals: Vec<f64> = self.points.iter().map(residual).collect();
        Ok(residuals.iter().all(|r| r.is_finite()).then_some(residuals))
    }

    /// The points of the scan that lie below their neighbours along the axes, lowest first.
    fn valleys(&self) -> Result<Vec<Vec<f64>>> {
        let axis = axis(self.mixture.model);
        let (n, dimensions) = (axis.len(), self.mixture.model.adjustable().len());
        let strides = &[1, n][..dimensions];
        let place =
            |i: usize| strides.iter().map(|stride| axis[i / stride % n]).collect::<Vec<_>>();
        let height = |i| {
            let residuals = self.residuals(&place(i))?;
            Ok(residuals.map_or(f64::INFINITY, |r| r.iter().map(|r| r * r).sum()))
        };
        let heights = (0..n.pow(dimensions as u32)).map(height).collect::<Result<Vec<f64>>>()?;
        let is_bottom = |&i: &usize| {
            let before = strides.iter().filter(|&s| i / s % n > 0).map(|s| i - s);
            let after = strides.iter().filter(|&s| i / s % n < n - 1).map(|s| i + s);
            heights[i].is_finite() && before.chain(after).all(|j| heights[i] <= heights[j])
        };
        let mut bottoms: Vec<usize> = (0..heights.len()).filter(is_bottom).collect();
        bottoms.sort_by(|&a, &b| heights[a].total_cmp(&heights[b]));
        Ok(bottoms.into_iter().take(MAX_STARTS).map(place).collect())
    }
}

/// xᵢγᵢPᵢˢᵃᵗ over the measured pressure.
pub(super) fn partial_pressures<'a>(
    activity: &PhaseModel,
    (point, raoult): &'a (&Measurement, Vec<f64>),
) -> impl Iterator<Item = f64> + use<'a> {
    let ln_gamma = activity.ln_coefficients(point.t, point.p, &point.x, Branch::Liquid);
    let ln_gamma = ln_gamma.unwrap_or_else(|_| vec![f64::NAN; raoult.len()]);
    raoult.iter().zip(ln_gamma).map(|(share, ln_gamma)| share * ln_gamma.exp())
}

/// The scanned values of each variable. Those of ln γ are close together, since its two minima,
/// on either side of √a₁/b₁ = √a₂/b₂, can be.
fn axis(model: Model) -> Vec<f64> {
    match model {
        Model::Associated => (-100..=150).map(|i| 0.01 * f64::from(i)).collect(),
        Model::Wilson => {
            vec![-6.0, -4.0, -3.0, -2.2, -1.5, -1.0, -0.6, -0.3, 0.1, 0.4, 0.8, 1.3, 2.0]
        }
        _ => {
            vec![-6.0, -3.5, -2.0, -1.2, -0.7, -0.3, -0.05, 0.05, 0.3, 0.7, 1.2, 1.8, 2.5, 3.5, 6.0]
        }
    }
}
