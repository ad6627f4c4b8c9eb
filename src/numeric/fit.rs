//! Nonlinear least squares, by the Levenberg–Marquardt method.

use std::cell::RefCell;

use levenberg_marquardt::{LeastSquaresProblem, LevenbergMarquardt, TerminationReason};
use nalgebra_lm::{DMatrix, DVector, Dyn, Owned};

use super::NumericError;
use super::jacobian::{Residuals, jacobian_columns};

/// A residual that turns the search back from outside the domain.
const WALL: f64 = 1e100;
/// Below this ratio of singular values, the data do not tell the parameters apart.
const SINGULAR: f64 = 1e-9;

#[derive(Clone, Debug)]
pub struct Fit {
    pub parameters: Vec<f64>,
    /// Standard errors. `None` when no point is spare, or the data do not fix every parameter.
    pub errors: Option<Vec<f64>>,
    pub residuals: Vec<f64>,
    /// False if the search was still descending when it ran out of steps.
    pub(super) is_settled: bool,
}

impl Fit {
    pub fn rms(&self) -> f64 {
        (self.residuals.iter().map(|r| r * r).sum::<f64>() / self.residuals.len() as f64).sqrt()
    }

    /// Whether the data fix every parameter to within its own size, as far as they can tell.
    pub(super) fn is_sharp(&self) -> bool {
        match &self.errors {
            Some(errors) => errors.iter().zip(&self.parameters).all(|(e, p)| *e <= p.abs()),
            None => self.residuals.len() == self.parameters.len(),
        }
    }

    pub(super) fn settled(self) -> Result<Self, NumericError> {
        let cause = "the fit did not settle\nstart from guesses nearer to the answer";
        if self.is_settled { Ok(self) } else { Err(NumericError::NoConvergence(cause)) }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Descent {
    /// Steps for each parameter.
    patience: usize,
    /// The longest first step, as a multiple of the start.
    reach: f64,
}

impl Descent {
    pub const NEAR: Self = Self { patience: 200, reach: 100.0 };
    pub const BOLD: Self = Self { patience: 25, reach: 1e100 };
}

/// The minimum next to the guess.
pub fn least_squares<E: From<NumericError>>(
    mut residuals: impl FnMut(&[f64]) -> Result<Option<Vec<f64>>, E>,
    guess: &[f64],
) -> Result<Fit, E> {
    check_count(residuals(guess)?.ok_or(NumericError::BadGuess)?.len(), guess.len())?;
    let fit = descend(&mut residuals, guess, Descent::NEAR)?;
    Ok(fit.ok_or(NumericError::BadGuess)?.settled()?)
}

pub(super) fn check_count(equations: usize, unknowns: usize) -> Result<(), NumericError> {
    if equations < unknowns || unknowns == 0 {
        let advice = "a fit needs a parameter, and at least as many points as parameters";
        return Err(NumericError::Count { equations, unknowns, advice });
    }
    Ok(())
}

/// `None` if the function has no usable values at the start.
pub(super) fn descend<E>(
    residuals: &mut Residuals<E>,
    start: &[f64],
    how: Descent,
) -> Result<Option<Fit>, E> {
    let mut failure = None;
    let fit = search(&mut |p| residuals(p).map_err(|error| failure = Some(error)), start, how);
    failure.map_or(Ok(fit), Err)
}

/// Not generic, so that the solver is compiled once.
fn search(residuals: &mut Residuals<()>, start: &[f64], how: Descent) -> Option<Fit> {
    let count = residuals(start).ok()??.len();
    let problem = Problem { residuals: RefCell::new(residuals), at: start.to_vec(), count };
    let method = LevenbergMarquardt::new().with_patience(how.patience).with_stepbound(how.reach);
    let (problem, report) = method.minimize(problem);
    let stalled = matches!(report.termination, TerminationReason::NoImprovementPossible(_));
    let is_settled = report.termination.was_successful() || stalled;
    let residuals = problem.residuals.borrow_mut()(&problem.at).ok()??;
    let errors = problem.jacobian().and_then(|jacobian| standard_errors(jacobian, &residuals));
    Some(Fit { parameters: problem.at, errors, residuals, is_settled })
        .filter(|fit| fit.rms() < WALL)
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
