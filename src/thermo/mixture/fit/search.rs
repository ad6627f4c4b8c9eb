//! The best parameters without a guess: a scan of every plausible value, then
//! Levenberg–Marquardt from the bottom of each valley that it shows.

use super::comparison::in_row;
use super::spread;
use crate::numeric::least_squares;
use crate::thermo::Context;
use crate::thermo::flash::{Condition, Edge, Effort, saturation};
use crate::thermo::mixture::component::Component;
use crate::thermo::mixture::definition::Mixture;
use crate::thermo::mixture::error::{MixtureError, Result};
use crate::thermo::mixture::measurement::Measurement;
use crate::thermo::mixture::method::BuiltModel;
use crate::thermo::mixture::model::MixtureModel;
use crate::thermo::mixture::parameters::ModelParameters;
use crate::thermo::model::ModelError;
use crate::thermo::phase::{Branch, PhaseModel};

/// A point without a bubble point counts as if the model had this multiple of its pressure.
const NO_BUBBLE: f64 = 2.0;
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
    /// The parameters that the fit leaves alone are among these.
    pub given: &'a ModelParameters,
    /// Each point with xᵢPᵢˢᵃᵗ/P.
    pub points: Vec<(&'a Measurement, Vec<f64>)>,
    is_robust: bool,
    effort: Effort,
    cx: &'a Context,
}

#[derive(Clone)]
pub(super) struct Optimum {
    pub parameters: Vec<f64>,
    pub errors: Option<Vec<f64>>,
    pub rms: f64,
    /// The search's own variables, which are zero for the simplest mixture.
    pub place: Vec<f64>,
}

impl<'a> Objective<'a> {
    pub fn new(
        mixture: &'a Mixture,
        given: &'a ModelParameters,
        points: &'a [Measurement],
        cx: &'a Context,
    ) -> Result<Self> {
        let share = |point: &Measurement, component: &Component, x: f64| {
            let ln_psat = match given.model().is_equation_of_state() {
                true => component.constants()?.estimate_ln_psat(point.t),
                false => component.curve()?.ln_p(point.t),
            };
            let share = Some(x * ln_psat.exp() / point.p).filter(|_| ln_psat.is_finite());
            share.ok_or(MixtureError::Model(ModelError::Overflow(point.t)))
        };
        let raoult = |point: &'a Measurement| {
            let shares = mixture.components.iter().zip(&point.x).map(|(c, x)| share(point, c, *x));
            Ok((point, in_row(point.row, shares.collect())?))
        };
        let points = points.iter().map(raoult).collect::<Result<_>>()?;
        Ok(Self { mixture, given, points, is_robust: false, effort: Effort::Thorough, cx })
    }

    pub fn model(&self) -> MixtureModel {
        self.given.model()
    }

    /// With these values of the adjustable parameters.
    pub fn phases(&self, values: &[f64]) -> Result<PhaseModel> {
        Ok(BuiltModel::new(&self.mixture.components, &self.given.adjusted(values))?
            .phases
            .liquid_alone())
    }

    /// yᵢP at the model's bubble point, over the measured pressure.
    pub fn partial_pressures(
        &self,
        phases: &PhaseModel,
        entry: &(&Measurement, Vec<f64>),
    ) -> Vec<f64> {
        let (Measurement { t, p, x, .. }, raoult) = entry;
        if self.model().is_equation_of_state() {
            let at = Condition::Temperature(*t);
            return match saturation(phases, Edge::Bubble, at, x, self.effort, self.cx) {
                Ok(bubble) => bubble.phases[0].x.iter().map(|y| y * bubble.p / p).collect(),
                Err(_) => x.iter().map(|x| x * NO_BUBBLE).collect(),
            };
        }
        let ln_gamma = phases.ln_coefficients(*t, *p, x, Branch::Liquid);
        let mut shares = ln_gamma.unwrap_or_else(|_| vec![f64::NAN; x.len()]);
        shares.iter_mut().zip(raoult).for_each(|(share, ideal)| *share = ideal * share.exp());
        shares
    }

    /// The same with at most `limit` of the points.
    fn thinned(&self, limit: usize) -> Self {
        Self { points: spread(&self.points, limit).cloned().collect(), ..*self }
    }

    /// A fit that a few wild points cannot drag away. Its `rms` compares only with its like.
    pub fn robust(&self) -> Result<Option<Optimum>> {
        Self { is_robust: true, ..self.thinned(MAX_ROBUST_POINTS) }.best()
    }

    pub fn best(&self) -> Result<Option<Optimum>> {
        let mut found = Vec::new();
        let scan = Self { effort: Effort::Quick, ..self.thinned(MAX_SCANNED_POINTS) };
        let starts = if self.model().is_equation_of_state() { 1 } else { MAX_STARTS };
        for start in scan.valleys()?.into_iter().take(starts) {
            found.extend(self.descend(&start)?);
        }
        let lowest = found.iter().map(|solution| solution.rms).fold(f64::INFINITY, f64::min);
        let margin = if self.model() == MixtureModel::Nrtl { NRTL_MARGIN } else { 0.0 };
        found.retain(|solution| solution.rms <= lowest * (1.0 + margin) + EQUAL_RMS);
        let distance = |solution: &Optimum| solution.place.iter().map(|u| u * u).sum::<f64>();
        Ok(found.into_iter().min_by(|a, b| distance(a).total_cmp(&distance(b))))
    }

    /// The minimum below `start`, unless the search runs away.
    pub fn descend(&self, start: &[f64]) -> Result<Option<Optimum>> {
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
        Ok(Some(Optimum { parameters, errors, rms, place: fit.parameters }))
    }

    /// Parameters that must be positive are searched as logarithms.
    fn is_logarithmic(&self) -> bool {
        matches!(self.model(), MixtureModel::Wilson | MixtureModel::Associated)
    }

    fn parameters(&self, place: &[f64]) -> Vec<f64> {
        place.iter().map(|&u| if self.is_logarithmic() { u.exp() } else { u }).collect()
    }

    /// `None` outside the model's domain.
    pub fn residuals(&self, place: &[f64]) -> Result<Option<Vec<f64>>> {
        self.cx.check_interrupt()?;
        let phases = match self.phases(&self.parameters(place)) {
            Err(MixtureError::BadParameters(_) | MixtureError::Misshapen { name: "kij", .. }) => {
                return Ok(None);
            }
            result => result?,
        };
        let residual = |point| match self.partial_pressures(&phases, point).iter().sum::<f64>() {
            ratio if self.is_robust => ratio.ln() / (ratio.ln() / ROBUST_SCALE).hypot(1.0).sqrt(),
            ratio => ratio - 1.0,
        };
        let residuals: Vec<f64> = self.points.iter().map(residual).collect();
        Ok(residuals.iter().all(|r| r.is_finite()).then_some(residuals))
    }

    /// The points of the scan that lie below their neighbours along the axes, lowest first.
    fn valleys(&self) -> Result<Vec<Vec<f64>>> {
        let axis = axis(self.model());
        let (n, dimensions) = (axis.len(), self.model().adjustable().len());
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
        Ok(bottoms.into_iter().map(place).collect())
    }
}

/// The scanned values of each variable. Those of ln γ are close together, since its two minima,
/// on either side of √a₁/b₁ = √a₂/b₂, can be.
fn axis(model: MixtureModel) -> Vec<f64> {
    match model {
        MixtureModel::Associated => (-100..=150).map(|i| 0.01 * f64::from(i)).collect(),
        MixtureModel::Wilson => {
            vec![-6.0, -4.0, -3.0, -2.2, -1.5, -1.0, -0.6, -0.3, 0.1, 0.4, 0.8, 1.3, 2.0]
        }
        MixtureModel::PengRobinson | MixtureModel::Srk => {
            (-12..=24).map(|i| 0.025 * f64::from(i)).collect()
        }
        _ => {
            vec![-6.0, -3.5, -2.0, -1.2, -0.7, -0.3, -0.05, 0.05, 0.3, 0.7, 1.2, 1.8, 2.5, 3.5, 6.0]
        }
    }
}
