//! The Ornstein–Zernike equation, γ(k) = ρc(k)²/(1 − ρc(k)), solved for γ = h − c.
//!
//! The equations have unphysical solutions too. The physical one is followed on a coarse grid
//! from the ideal gas: first the bare cores are compressed, then the attraction is turned on,
//! a path that passes around the two-phase region. A fine grid then polishes it.

use nalgebra::DVector;

use super::closure::Closure;
use super::error::PairError;
use super::grid::Grid;
use super::panels::{between, nodes};
use super::potential::Potential;
use super::soft_core::core_knots;
use crate::numeric::Anderson;
use crate::thermo::Context;

/// The steps that the iteration remembers, and the share of the residual that each one takes.
const MEMORY: usize = 24;
const DAMPING: f64 = 0.5;
/// Cells in one diameter.
const COARSE: usize = 32;
pub(super) const FINE: usize = 128;
/// The largest change of γ in a converged iteration, along the path and at its end.
const PATH_TOLERANCE: f64 = 1e-5;
const TOLERANCE: f64 = 1e-8;
const PATH_ITERATIONS: usize = 80;
const ITERATIONS: usize = 400;
/// Steps along either leg of the path, as shares of it.
const FIRST_STEP: f64 = 0.5;
const SHORTEST_STEP: f64 = 1.0 / 512.0;
/// Times that a step into an unphysical state is halved.
const RETREATS: usize = 6;

pub(super) const SPINODAL: &str = "the state is inside the spinodal, or too near it";
const TOO_COLD: &str = "the temperature is too low for a fluid";
const TOO_DENSE: &str = "the density is too high for a fluid";

#[derive(Clone, Copy)]
pub(super) struct Closing {
    pub potential: Potential,
    pub closure: Closure,
    pub t: f64,
    pub rho: f64,
}

pub(super) struct Correlations {
    pub grid: Grid,
    pub gamma: Vec<f64>,
    /// The mean of c in each cell.
    pub direct: Vec<f64>,
}

/// The closure on a grid, at some point of the path.
struct Equations {
    closure: Closure,
    grid: Grid,
    /// For each cell, the Boltzmann factor of the repulsion and −βu of the attraction.
    cells: Vec<(f64, f64)>,
    rho: f64,
    strength: f64,
}

impl Closing {
    pub fn solve(&self, diameter: f64, cx: &Context) -> Result<Correlations, PairError> {
        let mut coarse = self.equations(Grid::new(diameter, COARSE));
        if coarse.cells.iter().any(|cell| !cell.1.is_finite()) {
            return Err(self.failure(TOO_COLD));
        }
        coarse.strength = 0.0;
        let gas = DVector::zeros(coarse.grid.len);
        let cores = coarse.follow(gas, |e, share| e.rho = share * self.rho, cx)?;
        let cores = cores.ok_or_else(|| self.failure(TOO_DENSE))?;
        let rough = coarse.follow(cores, |e, share| e.strength = share, cx)?;
        let rough = rough.ok_or_else(|| self.failure(SPINODAL))?;

        let fine = self.equations(Grid::new(diameter, FINE));
        let guess = fine.grid.distances().map(|x| coarse.grid.interpolate(rough.as_slice(), x));
        let guess = DVector::from_iterator(fine.grid.len, guess);
        let gamma = fine.converge(guess, TOLERANCE, ITERATIONS, cx)?;
        let gamma = gamma.ok_or_else(|| self.failure(SPINODAL))?;
        let direct = fine.direct(&gamma);
        Ok(Correlations { grid: fine.grid, gamma: gamma.data.into(), direct })
    }

    pub fn failure(&self, cause: &'static str) -> PairError {
        PairError::NoConvergence { closure: self.closure, t: self.t, rho: self.rho, cause }
    }

    /// g at a distance where γ is known.
    pub fn g(&self, x: f64, gamma: f64) -> f64 {
        let (repulsion, attraction) = self.potential.split(x);
        self.closure.g((-repulsion / self.t).exp(), -attraction / self.t, gamma)
    }

    fn equations(&self, grid: Grid) -> Equations {
        let knots = [core_knots(&self.potential), self.potential.tail_knots()].concat();
        // Every step and steep wall lies within the first third of the grid.
        let is_near = |x: f64| x < grid.extent() / 3.0;
        let cell = |x: f64| match is_near(x) {
            true => {
                self.cell(&between(x - grid.dx / 2.0, x + grid.dx / 2.0, knots.iter().copied()))
            }
            false => {
                let (repulsion, attraction) = self.potential.split(x);
                ((-repulsion / self.t).exp(), -attraction / self.t)
            }
        };
        let cells = grid.distances().map(cell).collect();
        Equations { closure: self.closure, grid, cells, rho: self.rho, strength: 1.0 }
    }

    /// Means over a cell of the terms in which the closure is linear.
    fn cell(&self, knots: &[f64]) -> (f64, f64) {
        let is_linear = self.closure == Closure::MeanSpherical;
        let (mut width, mut open, mut attracted) = (0.0, 0.0, 0.0);
        for (x, weight) in nodes(knots) {
            let (repulsion, attraction) = self.potential.split(x);
            let (share, pull) = (weight * (-repulsion / self.t).exp(), -attraction / self.t);
            width += weight;
            open += share;
            attracted += share * if is_linear { pull } else { pull.exp_m1() };
        }
        let mean = if open > 0.0 { attracted / open } else { 0.0 };
        (open / width, if is_linear { mean } else { mean.ln_1p() })
    }
}

impl Equations {
    /// Carries a solution along one leg of the path, with steps that halve when they fail.
    fn follow(
        &mut self,
        mut gamma: DVector<f64>,
        move_to: impl Fn(&mut Self, f64),
        cx: &Context,
    ) -> Result<Option<DVector<f64>>, PairError> {
        let (mut done, mut step) = (0.0_f64, FIRST_STEP);
        let mut slope = DVector::zeros(gamma.len());
        while done < 1.0 {
            step = step.min(1.0 - done);
            move_to(self, done + step);
            match self.converge(&gamma + &slope * step, PATH_TOLERANCE, PATH_ITERATIONS, cx)? {
                Some(next) => {
                    slope = (&next - gamma) / step;
                    (gamma, done) = (next, done + step);
                }
                None if step > SHORTEST_STEP => step /= 2.0,
                None => return Ok(None),
            }
        }
        Ok(Some(gamma))
    }

    fn converge(
        &self,
        mut gamma: DVector<f64>,
        tolerance: f64,
        iterations: usize,
        cx: &Context,
    ) -> Result<Option<DVector<f64>>, PairError> {
        let Some(mut residual) = self.residual(&gamma) else { return Ok(None) };
        let mut mixer = Anderson::new(MEMORY, DAMPING);
        for _ in 0..iterations {
            cx.check_interrupt()?;
            if residual.amax() < tolerance {
                return Ok(Some(gamma));
            }
            let step = mixer.next(&gamma, residual) - &gamma;
            let mut trials = (0..=RETREATS).map(|i| &gamma + &step / f64::from(1 << i));
            match trials.find_map(|trial| Some((self.residual(&trial)?, trial))) {
                Some(next) => (residual, gamma) = next,
                None => break,
            }
        }
        Ok(None)
    }

    fn direct(&self, gamma: &DVector<f64>) -> Vec<f64> {
        let c = |(&(open, pull), &gamma): (&(f64, f64), &f64)| {
            self.closure.g(open, self.strength * pull, gamma) - 1.0 - gamma
        };
        self.cells.iter().zip(gamma.as_slice()).map(c).collect()
    }

    /// The change of γ in one cycle, unless S(k) would not be positive.
    fn residual(&self, gamma: &DVector<f64>) -> Option<DVector<f64>> {
        let mut values = self.direct(gamma);
        self.grid.forward(&mut values);
        if !values.iter().all(|c| c.is_finite() && self.rho * c < 1.0) {
            return None;
        }
        values.iter_mut().for_each(|c| *c *= self.rho * *c / (1.0 - self.rho * *c));
        self.grid.backward(&mut values);
        values.iter().all(|value| value.is_finite()).then(|| DVector::from_vec(values) - gamma)
    }
}
