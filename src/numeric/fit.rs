//! Nonlinear least squares, by the Levenberg–Marquardt method.

use std::cell::RefCell;

use levenberg_marquardt::{LeastSquaresProblem, LevenbergMarquardt};
use nalgebra_lm::{DMatrix, DVector, Dyn, Owned};

use super::NumericError;

/// The cube root of the float precision, best for central differences.
const DIFFERENCE_STEP: f64 = 6e-6;
/// A residual that turns the search back from outside the domain.
const WALL: f64 = 1e100;
/// Below this ratio of singular values, the data do not tell the parameters apart.
const SINGULAR: f64 = 1e-9;

pub(super) type Residuals<'a, E> = dyn FnMut(&[f64]) -> Result<Option<Vec<f64>>, E> + 'a;

#[derive(Clone, Debug)]
pub struct Fit {
    pub parameters: Vec<f64>,
    /// Standard errors. `None` when no point is spare, or the data do not fix every parameter.
    pub errors: Option<Vec<f64>>,
    pub residuals: Vec<f64>,
}

impl Fit {
    pub fn rms(&self) -> f64 {
        (self.residuals.iter().map(|r| r * r).sum::<f64>() / self.residuals.len() as f64).sqrt()
    }
}

pub fn least_squares<E: From<NumericError>>(
    mut residuals: impl FnMut(&[f64]) -> Result<Option<Vec<f64>>, E>,
    guess: &[f64],
) -> Result<Fit, E> {
    let count = residuals(guess)?.ok_or(NumericError::BadGuess)?.len();
    if count < guess.len() || guess.is_empty() {
        let advice = "a fit needs a parameter, and at least as many points as parameters";
        return Err(NumericError::Count { equations: count, unknowns: guess.len(), advice }.into());
    }
    let mut failure = None;
    let fit = search(&mut |p| residuals(p).map_err(|error| failure = Some(error)), guess, count);
    let cause = "the fit did not settle\nstart from guesses nearer to the answer";
    match failure {
        Some(error) => Err(error),
        None => Ok(fit.ok_or(NumericError::NoConvergence(cause))?),
    }
}

/// Not generic, so that the solver is compiled once.
fn search(residuals: &mut Residuals<()>, guess: &[f64], count: usize) -> Option<Fit> {
    let problem = Problem { residuals: RefCell::new(residuals), at: guess.to_vec(), count };
    let (problem, report) = LevenbergMarquardt::new().with_patience(200).minimize(problem);
    let stalled = matches!(
        report.termination,
        levenberg_marquardt::TerminationReason::NoImprovementPossible(_)
    );
    if !report.termination.was_successful() && !stalled {
        return None;
    }
    let residuals = problem.residuals.borrow_mut()(&problem.at).ok()??;
    let errors = problem.jacobian().and_then(|jacobian| standard_errors(jacobian, &residuals));
    Some(Fit { parameters: problem.at, errors, residuals }).filter(|fit| fit.rms().is_finite())
}

/// The square roots of the diagonal of s² (JᵀJ)⁻¹.
fn standard_errors(mut jacobian: DMatrix<f64>, residuals: &[f64]) -> Option<Vec<f64>> {
    let spare = residuals.len() - jacobian.ncols();
    let variance = residuals.iter().map(|r| r * r).sum::<f64>() / spare as f64;
    let norms: Vec<f64> = jacobian.column_iter_mut().map(|mut c| c.normalize_mut()).collect();
    if spare == 0 || !norms.iter().all(|norm| norm.is_normal()) {
        return None;
    }
    let svd = jacobian.try_svd(false, true, f64::EPSILON, 1000)?;
    let (values, rotation) = (svd.singular_values, svd.v_t?);
    let error = |(j, norm): (usize, &f64)| {
        variance.sqrt() * rotation.column(j).component_div(&values).norm() / norm
    };
    (values.min() > SINGULAR * values.max()).then(|| norms.iter().enumerate().map(error).collect())
}

/// The columns of the Jacobian by central differences, one-sided at the edge of the domain.
pub(super) fn jacobian_columns<E>(f: &mut Residuals<E>, at: &[f64]) -> Result<Option<Vec<f64>>, E> {
    let Some(centre) = f(at)? else { return Ok(None) };
    let mut columns = Vec::with_capacity(centre.len() * at.len());
    for (j, &value) in at.iter().enumerate() {
        let mut column = Vec::new();
        // A value next to zero may be too small to move the function at all.
        for scale in [value.abs(), 1.0].into_iter().filter(|scale| *scale > 0.0) {
            let mut side = |sign: f64| {
                let mut moved = at.to_vec();
                moved[j] += sign * DIFFERENCE_STEP * scale;
                let values = f(&moved)?.filter(|values| values.len() == centre.len());
                Ok(values.map_or_else(|| (value, centre.clone()), |values| (moved[j], values)))
            };
            let ((right, high), (left, low)) = (side(1.0)?, side(-1.0)?);
            if right == left {
                return Ok(None);
            }
            column = high.iter().zip(&low).map(|(h, l)| (h - l) / (right - left)).collect();
            if high.iter().zip(&low).any(|(h, l)| (h - l).abs() > 1e-11 * h.abs().max(l.abs())) {
                break;
            }
        }
        columns.extend(column);
    }
    Ok(columns.iter().all(|slope| slope.is_finite()).then_some(columns))
}

struct Problem<'a, 'b> {
    residuals: RefCell<&'a mut Residuals<'b, ()>>,
    at: Vec<f64>,
    count: usize,
}

impl LeastSquaresProblem<f64, Dyn, Dyn> for Problem<'_, '_> {
    type ResidualStorage = Owned<f64, Dyn>;
    type JacobianStorage = Owned<f64, Dyn, Dyn>;
    type ParameterStorage = Owned<f64, Dyn>;

    fn set_params(&mut self, at: &DVector<f64>) {
        self.at = at.as_slice().to_vec();
    }

    fn params(&self) -> DVector<f64> {
        DVector::from_column_slice(&self.at)
    }

    fn residuals(&self) -> Option<DVector<f64>> {
        let values = self.residuals.borrow_mut()(&self.at).ok()?;
        let usable = |v: &Vec<f64>| v.len() == self.count && v.iter().all(|r| r.abs() < WALL);
        Some(DVector::from_vec(values.filter(usable).unwrap_or_else(|| vec![WALL; self.count])))
    }

    fn jacobian(&self) -> Option<DMatrix<f64>> {
        let columns = jacobian_columns(*self.residuals.borrow_mut(), &self.at).ok()??;
        let complete = columns.len() == self.count * self.at.len();
        complete.then(|| DMatrix::from_vec(self.count, self.at.len(), columns))
    }
}
