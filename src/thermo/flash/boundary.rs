//! Two phases of an equation of state that coexist, as a system of equations.
//!
//! The unknowns are each ln(yᵢ/xᵢ), the logarithm of the ratio of the two densenesses, that of
//! the first phase's denseness, and ln T. With densities in place of the pressure there are no
//! roots to choose among, and the equations are smooth through a critical point.

use nalgebra::{DMatrix, DVector, Dyn, LU};

use super::linear::{fractions, largest_size};
use super::split::{Condition, PhaseShare};
use crate::thermo::phase::{PhaseIsotherm, PhaseModel};

const MAX_STEPS: usize = 25;
const HALVINGS: usize = 8;
const CONVERGED: f64 = 1e-10;
/// Near a critical point rounding moves the root by more than that; then the equations decide.
const RESIDUAL_NOISE: f64 = 2e-14;
const DIFFERENCE_STEP: f64 = 1e-5;
/// A search has collapsed towards one phase when the two differ by this share of what they did.
const COLLAPSED: f64 = 0.1;

#[derive(Clone, Copy)]
pub struct Boundary<'a> {
    pub model: &'a PhaseModel,
    pub z: &'a [f64],
    /// The share of the moles in the second phase, y.
    pub share: f64,
}

/// The last equation.
#[derive(Clone, Copy)]
pub enum Pin {
    Unknown { index: usize, value: f64 },
    Pressure(f64),
}

/// The unknowns.
#[derive(Clone, Debug)]
pub struct Unknowns(pub Vec<f64>);

pub struct Solved {
    pub place: Unknowns,
    /// The change of each unknown with the pinned value.
    pub tangent: Vec<f64>,
    pub steps: usize,
}

impl Unknowns {
    pub fn of(t: f64, first: &PhaseShare, second: &PhaseShare) -> Self {
        let ln_k = first.ln_phi.iter().zip(&second.ln_phi).map(|(first, second)| first - second);
        let ln_denseness = first.root.denseness.ln();
        Self(
            ln_k.chain([second.root.denseness.ln() - ln_denseness, ln_denseness, t.ln()]).collect(),
        )
    }

    /// The unknowns that vanish at a critical point.
    pub fn contrasts(&self) -> &[f64] {
        &self.0[..self.0.len() - 2]
    }

    /// Positive where the second phase is the denser one.
    pub fn gap(&self) -> f64 {
        self.0[self.0.len() - 3]
    }

    pub fn densenesses(&self) -> [f64; 2] {
        let first = self.0[self.0.len() - 2];
        [first.exp(), (first + self.gap()).exp()]
    }

    pub fn t(&self) -> f64 {
        self.0[self.0.len() - 1].exp()
    }

    pub fn moved(&self, step: &[f64], share: f64) -> Self {
        Self(self.0.iter().zip(step).map(|(value, step)| value + share * step).collect())
    }

    /// How much a change of each unknown counts in the length of a step.
    pub fn weights(&self) -> Vec<f64> {
        let [first, second] = self.densenesses();
        let of_density = 1.0 + 1.5 * first.min(second);
        let ln_k = &self.0[..self.0.len() - 3];
        ln_k.iter().map(|ln_k| 2.0 / (2.0 + ln_k.abs())).chain([1.0, of_density, 8.0]).collect()
    }

    pub fn length(&self, step: &[f64]) -> f64 {
        self.weights()
            .iter()
            .zip(step)
            .fold(0.0, |most, (weight, step)| (weight * step).abs().max(most))
    }
}

impl Boundary<'_> {
    pub fn pin(&self, at: Condition) -> Pin {
        match at {
            Condition::Temperature(t) => Pin::Unknown { index: self.z.len() + 2, value: t.ln() },
            Condition::Pressure(p) => Pin::Pressure(p),
        }
    }

    /// x and y, and ln(Σy/Σx) before they were scaled.
    pub fn compositions(&self, place: &Unknowns) -> ([Vec<f64>; 2], f64) {
        let ln_k = &place.0[..self.z.len()];
        let spread = |ln_k: f64| (1.0 - self.share + self.share * ln_k.min(600.0).exp()).ln();
        let ln_x: Vec<f64> =
            self.z.iter().zip(ln_k).map(|(z, ln_k)| z.ln() - spread(*ln_k)).collect();
        let (ln_sum_y, y) =
            fractions(ln_x.iter().zip(ln_k).map(|(ln_x, ln_k)| ln_x + ln_k).collect());
        let (ln_sum_x, x) = fractions(ln_x);
        ([x, y], ln_sum_y - ln_sum_x)
    }

    /// That of the thinner phase, since a liquid's is lost in rounding.
    pub fn pressure(&self, place: &Unknowns) -> Option<f64> {
        Some(self.imbalances(&self.model.at(place.t()), place)?.1)
    }

    /// All equations but the last, and the pressure.
    fn imbalances(&self, isotherm: &PhaseIsotherm, place: &Unknowns) -> Option<(Vec<f64>, f64)> {
        let ([x, y], excess) = self.compositions(place);
        let [of_x, of_y] = place.densenesses();
        let (mut first, mut second) = (vec![0.0; x.len()], vec![0.0; x.len()]);
        let (ideal_x, p_x) = isotherm.at_denseness(&x, of_x, &mut first)?;
        let (ideal_y, p_y) = isotherm.at_denseness(&y, of_y, &mut second)?;
        let mut all: Vec<f64> = (0..x.len()).map(|i| place.0[i] + second[i] - first[i]).collect();
        all.extend([excess, (p_y - p_x) / (ideal_x + ideal_y)]);
        Some((all, if of_x < of_y { p_x } else { p_y }))
    }

    fn residuals(&self, isotherm: &PhaseIsotherm, place: &Unknowns, pin: Pin) -> Option<Vec<f64>> {
        let (mut all, p) = self.imbalances(isotherm, place)?;
        all.push(match pin {
            Pin::Unknown { index, value } => place.0[index] - value,
            Pin::Pressure(wanted) => (p / wanted).ln(),
        });
        all.iter().all(|value| value.is_finite()).then_some(all)
    }

    fn jacobian(&self, place: &Unknowns, pin: Pin) -> Option<LU<f64, Dyn, Dyn>> {
        let count = place.0.len();
        let isotherm = self.model.at(place.t());
        let mut cells = Vec::with_capacity(count * count);
        for index in 0..count {
            let beside = |step: f64| {
                let mut moved = place.clone();
                moved.0[index] += step;
                let own = (index == count - 1).then(|| self.model.at(moved.t()));
                self.residuals(own.as_ref().unwrap_or(&isotherm), &moved, pin)
            };
            let (above, below) = (beside(DIFFERENCE_STEP)?, beside(-DIFFERENCE_STEP)?);
            cells.extend(above.iter().zip(below).map(|(a, b)| (a - b) / (2.0 * DIFFERENCE_STEP)));
        }
        Some(DMatrix::from_vec(count, count, cells).lu())
    }

    /// Newton's method, which keeps a Jacobian for as long as it converges quickly.
    pub fn solve(&self, mut place: Unknowns, pin: Pin) -> Option<Solved> {
        let least_contrast = COLLAPSED * largest_size(place.contrasts()).min(0.2);
        let residuals_at = |place: &Unknowns| self.residuals(&self.model.at(place.t()), place, pin);
        let mut residuals = residuals_at(&place)?;
        let mut jacobian = self.jacobian(&place, pin)?;
        let mut last_length = f64::INFINITY;
        for steps in 0..MAX_STEPS {
            let right = DVector::from_column_slice(&residuals);
            let mut step = jacobian.solve(&right)?;
            if place.length(step.as_slice()) > 0.1 * last_length {
                jacobian = self.jacobian(&place, pin)?;
                step = jacobian.solve(&right)?;
            }
            last_length = place.length(step.as_slice());
            if last_length < CONVERGED || largest_size(&residuals) < RESIDUAL_NOISE {
                let last = DVector::from_fn(right.len(), |i, _| f64::from(i == right.len() - 1));
                let tangent = jacobian.solve(&last)?.as_slice().to_vec();
                let share = if last_length < CONVERGED { -1.0 } else { 0.0 };
                return Some(Solved { place: place.moved(step.as_slice(), share), tangent, steps });
            }
            let longest = (0.5 / last_length).min(1.0);
            (place, residuals) = (0..HALVINGS).find_map(|halvings| {
                let next = place.moved(step.as_slice(), -longest / f64::from(1 << halvings));
                residuals_at(&next).map(|residuals| (next, residuals))
            })?;
            if largest_size(place.contrasts()) < least_contrast {
                return None;
            }
        }
        None
    }
}
