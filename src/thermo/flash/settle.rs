//! Brings a set of phases to equal fugacities, by lowering their Gibbs energy.
//!
//! Substitution comes first, and removes a phase that should not be there. It crawls near a
//! critical point and oscillates when γ is far below 1, so Newton's method takes over. Since no
//! step may go uphill, the phases cannot fall back into the one that they came from.

use nalgebra::DMatrix;

use super::amounts::divide;
use super::error::{Result, attempt};
use super::landscape::Landscape;
use super::linear::downhill;
use super::split::PhaseShare;

const SUBSTITUTIONS: usize = 2;
const MAX_STEPS: usize = 300;
/// The largest difference of ln f at which to stop, and to accept when rounding stops first.
const CONVERGED: f64 = 1e-11;
const AT_NOISE: f64 = 1e-8;
/// Differences of G/RT below this share of its terms are rounding.
const NOISE: f64 = 2e-14;
const HALVINGS: i32 = 40;
/// Phases closer than this are one.
const SAME_PHASE: f64 = 1e-6;
/// An amount below this does not count in the test for equal fugacities.
const LEAST_AMOUNT: f64 = 1e-120;

/// Phases that add up to the feed.
struct Candidate {
    phases: Vec<PhaseShare>,
    /// ln(fᵢ/P) in each phase.
    ln_fugacities: Vec<Vec<f64>>,
    /// G/RT, and its rounding.
    energy: f64,
    noise: f64,
    /// The largest difference of ln f.
    miss: f64,
}

/// The equilibrium of `phases` with a `new` one that lies below their tangent plane.
pub fn settle(
    landscape: &Landscape,
    z: &[f64],
    phases: Vec<PhaseShare>,
    new: PhaseShare,
) -> Result<Vec<PhaseShare>> {
    let mut now = Candidate::new(phases).joined(landscape, z, new)?;
    for count in 0..MAX_STEPS {
        landscape.cx.check_interrupt()?;
        if now.miss < CONVERGED {
            break;
        }
        let Some(next) = now.improved(landscape, z, count < SUBSTITUTIONS)? else { break };
        if now.miss < AT_NOISE && next.miss >= now.miss && next.energy > now.energy - now.noise {
            break;
        }
        now = next;
    }
    if now.miss < AT_NOISE { Ok(now.phases) } else { Err(landscape.unsettled()) }
}

impl Candidate {
    fn new(phases: Vec<PhaseShare>) -> Self {
        let ln_fugacities: Vec<Vec<f64>> = phases.iter().map(PhaseShare::ln_fugacities).collect();
        let (mut energy, mut size, mut miss) = (0.0, 1.0, 0.0_f64);
        for i in 0..phases[0].x.len() {
            let (mut least, mut most) = (f64::INFINITY, f64::NEG_INFINITY);
            for (phase, ln_f) in phases.iter().zip(&ln_fugacities) {
                let amount = phase.fraction * phase.x[i];
                if amount > LEAST_AMOUNT {
                    energy += amount * ln_f[i];
                    size += amount * ln_f[i].abs();
                    (least, most) = (least.min(ln_f[i]), most.max(ln_f[i]));
                }
            }
            miss = miss.max(most - least);
        }
        Self { phases, ln_fugacities, energy, noise: NOISE * size, miss }
    }

    /// From the amounts in each of the phases `like`, without those that are empty or twins.
    fn holding(
        landscape: &Landscape,
        amounts: Vec<Vec<f64>>,
        like: &[PhaseShare],
    ) -> Result<Option<Self>> {
        let mut phases: Vec<PhaseShare> = Vec::with_capacity(like.len());
        for (amounts, like) in amounts.into_iter().zip(like) {
            if amounts.iter().all(|amount| *amount < LEAST_AMOUNT) {
                continue;
            }
            let Some(phase) = attempt(landscape.holding(amounts, like.root.branch))? else {
                return Ok(None);
            };
            match phases.iter_mut().find(|other| other.distance_to(&phase) < SAME_PHASE) {
                Some(twin) => {
                    let sum = |(a, b): (&f64, &f64)| a * twin.fraction + b * phase.fraction;
                    let amounts = twin.x.iter().zip(&phase.x).map(sum).collect();
                    *twin = landscape.holding(amounts, twin.root.branch)?;
                }
                None => phases.push(phase),
            }
        }
        Ok((!phases.is_empty()).then(|| Self::new(phases)))
    }

    fn is_no_higher(&self, other: &Self) -> bool {
        self.energy <= other.energy + other.noise
    }

    /// With the new phase in the amount that substitution gives, or else in a small one.
    fn joined(mut self, landscape: &Landscape, z: &[f64], new: PhaseShare) -> Result<Self> {
        let taken: Vec<f64> =
            (0..z.len()).map(|i| if z[i] > 0.0 { new.x[i] / z[i] } else { 0.0 }).collect();
        let most = taken.iter().copied().fold(0.0, f64::max).recip();
        self.phases.push(new);
        let substituted = Self::holding(landscape, divide(z, &self.phases), &self.phases)?;
        let has_gained = |next: &Self| {
            next.energy < self.energy - self.noise || next.phases.len() == self.phases.len()
        };
        if let Some(next) = substituted.filter(|next| next.is_no_higher(&self) && has_gained(next))
        {
            return Ok(next);
        }
        for amount in (1..HALVINGS).map(|k| most * 0.5_f64.powi(k)) {
            let rest = |phase: &PhaseShare| -> Vec<f64> {
                let kept = |i: usize| phase.fraction * phase.x[i] * (1.0 - amount * taken[i]);
                (0..z.len()).map(kept).collect()
            };
            let mut amounts: Vec<Vec<f64>> = self.phases.iter().map(rest).collect();
            amounts[self.phases.len() - 1] =
                (0..z.len()).map(|i| amount * taken[i] * z[i]).collect();
            let next = Self::holding(landscape, amounts, &self.phases)?;
            if let Some(next) = next.filter(|next| next.is_no_higher(&self)) {
                return Ok(next);
            }
        }
        Err(landscape.unsettled())
    }

    fn substituted(&self, landscape: &Landscape, z: &[f64]) -> Result<Option<Self>> {
        let next = Self::holding(landscape, divide(z, &self.phases), &self.phases)?;
        Ok(next.filter(|next| next.is_no_higher(self)))
    }

    fn improved(&self, landscape: &Landscape, z: &[f64], is_early: bool) -> Result<Option<Self>> {
        if is_early && let Some(next) = self.substituted(landscape, z)? {
            return Ok(Some(next));
        }
        let Some(step) = self.newton(landscape) else { return self.substituted(landscape, z) };
        let is_emptied = |(phase, step): (&PhaseShare, &Vec<f64>)| {
            step.iter().sum::<f64>() < -0.9 * phase.fraction
        };
        if self.phases.iter().zip(&step).any(is_emptied) {
            let fewer = self.substituted(landscape, z)?;
            if let Some(fewer) = fewer.filter(|next| next.phases.len() < self.phases.len()) {
                return Ok(Some(fewer));
            }
        }
        for share in (0..HALVINGS).map(|k| 0.5_f64.powi(k)) {
            let Some(amounts) = self.moved(z, &step, share) else { continue };
            let next = Self::holding(landscape, amounts, &self.phases)?;
            if let Some(next) = next.filter(|next| next.is_no_higher(self)) {
                return Ok(Some(next));
            }
        }
        self.substituted(landscape, z)
    }

    fn amount(&self, k: usize, i: usize) -> f64 {
        self.phases[k].fraction * self.phases[k].x[i]
    }

    /// The phase that holds most of a component. Its amount there follows from the others, so
    /// that small ones keep their digits.
    fn richest(&self, i: usize) -> usize {
        (0..self.phases.len())
            .max_by(|&k, &l| self.amount(k, i).total_cmp(&self.amount(l, i)))
            .unwrap_or(0)
    }

    /// The change of each amount, phase by phase.
    fn newton(&self, landscape: &Landscape) -> Option<Vec<Vec<f64>>> {
        let count = self.phases[0].x.len();
        // Each variable moves component i out of its richest phase into phase k.
        let mut moves = Vec::with_capacity(count * self.phases.len());
        for i in 0..count {
            let source = self.richest(i);
            let others = (0..self.phases.len()).filter(|&k| k != source && self.amount(k, i) > 0.0);
            moves.extend(others.map(|k| (i, k, source)));
        }
        let slopes: Vec<_> = self.phases.iter().map(|phase| landscape.slopes(phase)).collect();
        let within = |k: usize, i: usize, j: usize| {
            let own = if i == j { self.phases[k].x[i].recip() } else { 0.0 };
            (own - 1.0 + slopes[k][(i, j)]) / self.phases[k].fraction
        };
        let cell = |a: usize, b: usize| {
            let ((i, k, source), (j, l, other)) = (moves[a], moves[b]);
            let response = |phase: usize| match phase {
                _ if phase == l => within(phase, i, j),
                _ if phase == other => -within(phase, i, j),
                _ => 0.0,
            };
            response(k) - response(source)
        };
        let ln_f = &self.ln_fugacities;
        let gradient: Vec<f64> =
            moves.iter().map(|&(i, k, source)| ln_f[k][i] - ln_f[source][i]).collect();
        let scales: Vec<f64> = moves.iter().map(|&(i, k, _)| self.amount(k, i).sqrt()).collect();
        let changes =
            downhill(DMatrix::from_fn(moves.len(), moves.len(), cell), &gradient, &scales)?;
        let mut step = vec![vec![0.0; count]; self.phases.len()];
        for (&(i, k, source), change) in moves.iter().zip(changes) {
            step[k][i] = change;
            step[source][i] -= change;
        }
        Some(step)
    }

    /// The amounts after a share of the step. One that would be used up shrinks by a factor.
    fn moved(&self, z: &[f64], step: &[Vec<f64>], share: f64) -> Option<Vec<Vec<f64>>> {
        let mut amounts = vec![vec![0.0; z.len()]; step.len()];
        for i in (0..z.len()).filter(|&i| z[i] > 0.0) {
            let source = self.richest(i);
            let mut rest = z[i];
            for k in (0..step.len()).filter(|&k| k != source && self.amount(k, i) > 0.0) {
                let growth = share * step[k][i] / self.amount(k, i);
                let factor =
                    if growth > -0.9 { 1.0 + growth } else { 0.1 * (growth + 0.9).max(-5.0).exp() };
                amounts[k][i] = self.amount(k, i) * factor;
                rest -= amounts[k][i];
            }
            amounts[source][i] = Some(rest).filter(|rest| *rest > 0.0)?;
        }
        Some(amounts)
    }
}
