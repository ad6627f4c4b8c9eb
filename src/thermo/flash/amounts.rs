//! How a feed divides among phases whose fugacity coefficients are fixed: Rachford and Rice's
//! problem, in the convex form for any number of phases (Michelsen, Comput. Chem. Eng. 18, 545,
//! 1994). The fractions β ≥ 0 minimise Q = Σ βₖ − Σ zᵢ ln Σ βₖ/φᵢₖ.

use std::convert::Infallible;

use nalgebra::DMatrix;

use super::linear::{downhill, largest_size};
use super::split::PhaseShare;
use crate::thermo::model::rising_root;

/// Keeps every solubility, and its square, within the range of a float.
const LARGEST_LN_RATIO: f64 = 300.0;
/// No phase starts smaller, since Newton's method would only double it at each step.
const SMALLEST_START: f64 = 0.01;
const CONVERGED: f64 = 1e-10;
const MAX_STEPS: usize = 80;
const HALVINGS: usize = 40;

struct Division<'a> {
    z: &'a [f64],
    /// 1/φᵢₖ, phase by phase, scaled so that each component's largest is 1.
    solubilities: Vec<f64>,
}

/// The amount of each component in each phase. They add up to `z` exactly.
pub fn divide(z: &[f64], phases: &[PhaseShare]) -> Vec<Vec<f64>> {
    let mut solubilities = vec![0.0; z.len() * phases.len()];
    for i in 0..z.len() {
        let least = phases.iter().map(|phase| phase.ln_phi[i]).fold(f64::INFINITY, f64::min);
        for (k, phase) in phases.iter().enumerate() {
            solubilities[k * z.len() + i] = (least - phase.ln_phi[i]).max(-LARGEST_LN_RATIO).exp();
        }
    }
    let division = Division { z, solubilities };
    let fractions = match phases {
        [_, _] => division.solve_pair(),
        _ => division.solve(phases.iter().map(|p| p.fraction.max(SMALLEST_START)).collect()),
    };
    let capacities = division.capacities(&fractions);
    let amounts = |(fraction, row): (&f64, &[f64])| {
        (0..z.len()).map(|i| z[i] * (fraction * row[i] / capacities[i])).collect()
    };
    fractions.iter().zip(division.rows()).map(amounts).collect()
}

impl Division<'_> {
    fn rows(&self) -> impl Iterator<Item = &[f64]> {
        self.solubilities.chunks(self.z.len())
    }

    /// Σ βₖ/φᵢₖ of each component.
    fn capacities(&self, fractions: &[f64]) -> Vec<f64> {
        let mut capacities = vec![0.0; self.z.len()];
        for (fraction, row) in fractions.iter().zip(self.rows()) {
            capacities.iter_mut().zip(row).for_each(|(sum, own)| *sum += fraction * own);
        }
        capacities
    }

    fn objective(&self, fractions: &[f64], capacities: &[f64]) -> f64 {
        let logs: f64 = self.z.iter().zip(capacities).map(|(z, sum)| z * sum.ln()).sum();
        fractions.iter().sum::<f64>() - logs
    }

    /// Two phases leave one unknown. That is the smaller fraction, so that it keeps its digits.
    fn solve_pair(&self) -> Vec<f64> {
        let (first, second) = self.solubilities.split_at(self.z.len());
        // The slope of Q as the `minor` phase grows at the cost of the other, and its own slope.
        let slopes = |minor: &[f64], major: &[f64], fraction: f64| {
            let mut sums = (0.0, 0.0);
            for ((z, minor), major) in self.z.iter().zip(minor).zip(major) {
                let gain = (minor - major) / (fraction * minor + (1.0 - fraction) * major);
                sums.0 -= z * gain;
                sums.1 += z * gain * gain;
            }
            sums
        };
        let is_first_minor = slopes(first, second, 0.5).0 > 0.0;
        let (minor, major) = if is_first_minor { (first, second) } else { (second, first) };
        let mut fraction = 0.0;
        if slopes(minor, major, 0.0).0 < 0.0 {
            let slope = |fraction: f64| Ok::<_, Infallible>(slopes(minor, major, fraction));
            let Ok(root) = rising_root(slope, (0.0, 0.5), 0.5);
            fraction = root;
        }
        if is_first_minor { vec![fraction, 1.0 - fraction] } else { vec![1.0 - fraction, fraction] }
    }

    fn solve(&self, mut fractions: Vec<f64>) -> Vec<f64> {
        let mut capacities = self.capacities(&fractions);
        let mut height = self.objective(&fractions, &capacities);
        for _ in 0..MAX_STEPS {
            let Some(step) = self.newton(&fractions, &capacities) else { break };
            // The step ends where it has emptied a phase.
            let room =
                |k: usize| if step[k] < 0.0 { -fractions[k] / step[k] } else { f64::INFINITY };
            let mut share = (0..step.len()).map(room).fold(1.0, f64::min);
            let mut found = None;
            for _ in 0..HALVINGS {
                let moved = |k| if room(k) <= share { 0.0 } else { fractions[k] + share * step[k] };
                let next: Vec<f64> = (0..step.len()).map(moved).collect();
                let sums = self.capacities(&next);
                let lower = self.objective(&next, &sums);
                // A trace that hardly dissolves elsewhere keeps its phase, however little Q minds.
                let is_gentle = sums.iter().zip(&capacities).all(|(new, old)| *new > 1e-3 * old);
                if lower <= height + 1e-14 && (is_gentle || !self.is_missed(&next, &sums)) {
                    found = Some((next, sums, lower));
                    break;
                }
                share *= if next.contains(&0.0) { 0.9 } else { 0.5 };
            }
            let Some(next) = found else { break };
            (fractions, capacities, height) = next;
        }
        fractions
    }

    /// ∂Q/∂βₖ = 1 − Σ xᵢₖ.
    fn gradient(&self, capacities: &[f64]) -> Vec<f64> {
        let sum =
            |row: &[f64]| (0..row.len()).map(|i| self.z[i] * row[i] / capacities[i]).sum::<f64>();
        self.rows().map(|row| 1.0 - sum(row)).collect()
    }

    /// Whether an emptied phase would come back.
    fn is_missed(&self, fractions: &[f64], capacities: &[f64]) -> bool {
        fractions
            .iter()
            .zip(self.gradient(capacities))
            .any(|(beta, slope)| *beta == 0.0 && slope < 0.0)
    }

    /// `None` at the minimum.
    fn newton(&self, fractions: &[f64], capacities: &[f64]) -> Option<Vec<f64>> {
        let count = self.z.len();
        let gradient = self.gradient(capacities);
        let curvature = |k: usize, l: usize| {
            let share = |k: usize, i: usize| self.solubilities[k * count + i] / capacities[i];
            (0..count).map(|i| self.z[i] * share(k, i) * share(l, i)).sum::<f64>()
        };
        let mut free: Vec<usize> =
            (0..fractions.len()).filter(|&k| fractions[k] > 0.0 || gradient[k] < 0.0).collect();
        loop {
            let slopes: Vec<f64> = free.iter().map(|&k| gradient[k]).collect();
            if largest_size(&slopes) < CONVERGED {
                return None;
            }
            let hessian =
                DMatrix::from_fn(free.len(), free.len(), |a, b| curvature(free[a], free[b]));
            let scales: Vec<f64> =
                (0..free.len()).map(|a| hessian[(a, a)].sqrt().recip()).collect();
            let mut step = vec![0.0; fractions.len()];
            for (&k, change) in free.iter().zip(downhill(hessian, &slopes, &scales)?) {
                step[k] = change;
            }
            match free.iter().position(|&k| fractions[k] == 0.0 && step[k] < 0.0) {
                Some(blocked) => free.remove(blocked),
                None => return Some(step),
            };
        }
    }
}
