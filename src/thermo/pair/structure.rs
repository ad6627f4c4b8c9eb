//! The correlation functions of a model fluid.

use std::f64::consts::{FRAC_PI_6, PI};

use super::closure::Closure;
use super::error::{PairError, check_density, check_distance, check_temperature, require};
use super::grid::Grid;
use super::hard_spheres::{CLOSE_PACKED, HardSpheres};
use super::ornstein_zernike::{Closing, FINE, SPINODAL};
use super::panels::{between, integrate, sinc};
use super::perturbation::DENSEST_FLUID;
use super::potential::{Potential, Shape};
use super::soft_core::SoftCore;
use super::state::warn_of_freezing;
use crate::numeric::brief;
use crate::thermo::{Context, WarningKind};

/// The largest |γ| in the outer quarter of the grid at which its extent does no harm.
const FADED: f64 = 1e-4;
/// A g below minus this is more than rounding.
const NEGATIVE_G: f64 = 1e-3;
/// Points at which the first minimum of g is sought.
const SHELL_POINTS: u32 = 2000;

pub struct Structure {
    pub potential: Potential,
    pub t: f64,
    pub rho: f64,
    grid: Grid,
    /// h − c, which is continuous.
    gamma: Vec<f64>,
    theory: Theory,
}

enum Theory {
    Reference { spheres: HardSpheres, diameter: f64 },
    Solved { problem: Closing, direct: Vec<f64> },
}

impl Structure {
    /// The structure under a closure, or without one that of the reference hard spheres.
    pub fn new(
        potential: Potential,
        t: f64,
        rho: f64,
        closure: Option<Closure>,
        cx: &Context,
    ) -> Result<Self, PairError> {
        let diameter =
            SoftCore::new(&potential.require_spherical()?).diameter(check_temperature(t)?);
        let structure = match (closure, potential.shape) {
            (None, _) => {
                check_packing(potential, rho, diameter, cx)?;
                Self::reference(potential, t, rho, diameter)
            }
            // Soft spheres overlap freely, and their only length is where u = kT.
            (Some(closure), Shape::SoftSphere { n }) => {
                let problem = Closing { potential, closure, t, rho: check_density(rho, f64::MAX)? };
                Self::solved(problem, t.powf(-1.0 / n), cx)?
            }
            (Some(closure), _) => {
                check_packing(potential, rho, diameter, cx)?;
                Self::solved(Closing { potential, closure, t, rho }, diameter, cx)?
            }
        };
        structure.warn_if_doubtful(cx);
        Ok(structure)
    }

    fn reference(potential: Potential, t: f64, rho: f64, diameter: f64) -> Self {
        let spheres = HardSpheres::new(FRAC_PI_6 * rho * diameter.powi(3));
        let grid = Grid::new(diameter, FINE);
        let indirect = |k: f64| {
            let h = diameter.powi(3) * spheres.transform(k * diameter);
            rho * h * h / (1.0 + rho * h)
        };
        let mut gamma: Vec<f64> = grid.wavenumbers().map(indirect).collect();
        grid.backward(&mut gamma);
        Self { potential, t, rho, grid, gamma, theory: Theory::Reference { spheres, diameter } }
    }

    fn solved(problem: Closing, diameter: f64, cx: &Context) -> Result<Self, PairError> {
        let Closing { potential, t, rho, .. } = problem;
        let solution = problem.solve(diameter, cx)?;
        let theory = Theory::Solved { problem, direct: solution.direct };
        let solved = Self { potential, t, rho, grid: solution.grid, gamma: solution.gamma, theory };
        // The grid has no point at k = 0, where a fluid first becomes unstable.
        if solved.s(0.0)? > 0.0 { Ok(solved) } else { Err(problem.failure(SPINODAL)) }
    }

    fn warn_if_doubtful(&self, cx: &Context) {
        let Some(closure) = self.closure() else { return };
        let (t, rho) = (brief(self.t), brief(self.rho));
        let subject = format!("{closure} structure of {}", self.potential);
        if self.grid.distances().any(|x| self.distribution(x) < -NEGATIVE_G) {
            cx.warn(WarningKind::PoorModel, &subject, || {
                format!("the {subject} has a negative g at T* = {t}, ρ* = {rho}: it is poor there")
            });
        }
        if self.gamma[self.grid.len * 3 / 4..].iter().any(|gamma| gamma.abs() > FADED) {
            cx.warn(WarningKind::OutOfRange, &subject, || {
                format!(
                    "correlations at T* = {t}, ρ* = {rho} reach beyond the grid's {} σ, so the \
                     {subject} is rough",
                    brief(self.grid.extent().round())
                )
            });
        }
    }

    pub fn closure(&self) -> Option<Closure> {
        match &self.theory {
            Theory::Reference { .. } => None,
            Theory::Solved { problem, .. } => Some(problem.closure),
        }
    }

    /// The radial distribution function. At contact it is the limit from outside.
    pub fn g(&self, x: f64) -> Result<f64, PairError> {
        Ok(self.distribution(check_distance(x)?))
    }

    /// The total correlation function.
    pub fn h(&self, x: f64) -> Result<f64, PairError> {
        Ok(self.g(x)? - 1.0)
    }

    /// The direct correlation function.
    pub fn c(&self, x: f64) -> Result<f64, PairError> {
        Ok(self.h(x)? - self.indirect(x))
    }

    /// The structure factor at a wavenumber kσ.
    pub fn s(&self, k: f64) -> Result<f64, PairError> {
        require(k, k >= 0.0, "the reduced wavenumber kσ", "0 or positive")?;
        Ok(match &self.theory {
            Theory::Reference { spheres, diameter } => {
                1.0 + self.rho * diameter.powi(3) * spheres.transform(k * diameter)
            }
            Theory::Solved { direct, .. } => {
                let term = |(x, c): (f64, &f64)| c * x * x * sinc(k * x);
                let sum: f64 = self.grid.distances().zip(direct).map(term).sum();
                // The mean of the sine over a cell; and beyond the grid, c = −βu.
                let cells = sum * self.grid.dx * sinc(k * self.grid.dx / 2.0);
                let tail = self.potential.tail_transform(self.grid.extent(), k) / self.t;
                (1.0 - 4.0 * PI * self.rho * (cells - tail)).recip()
            }
        })
    }

    /// The distance and height of the first maximum of g.
    pub fn first_peak(&self) -> (f64, f64) {
        let size = self.grid.dx * FINE as f64;
        let at = |i: u32| size * 2.0 * f64::from(i) / f64::from(SHELL_POINTS);
        let falls = |&i: &u32| self.distribution(at(i + 1)) < self.distribution(at(i));
        let peak = at((0..SHELL_POINTS).find(falls).unwrap_or(SHELL_POINTS / 2));
        (peak, self.distribution(peak))
    }

    /// The number of neighbours out to the lowest g between the first peak and twice as far.
    pub fn coordination(&self) -> f64 {
        let (peak, _) = self.first_peak();
        let distances =
            (0..=SHELL_POINTS).map(|i| peak * (1.0 + f64::from(i) / f64::from(SHELL_POINTS)));
        let lowest =
            distances.map(|x| (self.distribution(x), x)).min_by(|a, b| a.0.total_cmp(&b.0));
        let edge = lowest.map_or(peak, |(_, x)| x);
        let borders = self.grid.distances().map(|x| x + self.grid.dx / 2.0);
        let knots = between(0.0, edge, borders.chain(self.potential.tail_knots()));
        4.0 * PI * self.rho * integrate(&knots, |x| self.distribution(x) * x * x)
    }

    fn distribution(&self, x: f64) -> f64 {
        match &self.theory {
            Theory::Reference { spheres, diameter } => 1.0 + spheres.h(x / diameter),
            Theory::Solved { problem, .. } => problem.g(x, self.indirect(x)),
        }
    }

    fn indirect(&self, x: f64) -> f64 {
        if x < self.grid.extent() { self.grid.interpolate(&self.gamma, x) } else { 0.0 }
    }
}

fn check_packing(potential: Potential, rho: f64, d: f64, cx: &Context) -> Result<(), PairError> {
    check_density(rho, CLOSE_PACKED / (FRAC_PI_6 * d.powi(3)))?;
    let densest = DENSEST_FLUID / d.powi(3);
    if rho > densest {
        warn_of_freezing(potential, rho, densest, cx);
    }
    Ok(())
}
