//! The tangent-plane test (Michelsen, Fluid Phase Equilib. 9, 1, 1982). Phases are stable if no
//! composition w lies below their common tangent: Σ wᵢ (ln wᵢφᵢ(w) − ln fᵢ/P) ≥ 0.
//!
//! From each of several starts, a few substitutions choose the valley and Newton's method finds
//! its bottom. Every step must go downhill.

use nalgebra::DMatrix;

use super::error::{Result, attempt};
use super::landscape::Landscape;
use super::linear::{downhill, largest_size, normalize_logs};
use super::split::PhaseShare;
use crate::thermo::phase::Branch;

/// A new phase must lower G/RT by more than this, per mole of itself.
const THRESHOLD: f64 = 2e-10;
/// A trial this far below the plane is a good start for a split, and is not improved.
const CLEARLY_BELOW: f64 = -1e-2;
const CONVERGED: f64 = 1e-12;
const SUBSTITUTIONS: usize = 4;
const MAX_STEPS: usize = 100;
const HALVINGS: usize = 25;
/// The longest Newton step in any ln wᵢ.
const LONGEST_STEP: f64 = 8.0;
const NOISE: f64 = 1e-14;
/// A binary is also tried at the lowest of so many even compositions. Lopsided parameters make
/// valleys that neither pure component leads to.
const SCAN: u32 = 24;

pub struct TangentPlane<'a> {
    landscape: &'a Landscape<'a>,
    /// The phases that touch it, each with its ln x.
    touching: Vec<(&'a PhaseShare, Vec<f64>)>,
    ln_fugacities: Vec<f64>,
    /// Wilson's estimates, for an equation of state.
    ln_volatilities: Option<Vec<f64>>,
    /// Whether each valley is followed to its very bottom.
    is_exact: bool,
}

#[derive(Clone)]
pub struct Trial {
    pub phase: PhaseShare,
    /// Its height above the plane, over RT.
    pub distance: f64,
    ln_w: Vec<f64>,
    /// The slope of the distance towards each component.
    gradient: Vec<f64>,
}

impl<'a> TangentPlane<'a> {
    /// `phases` have equal fugacities.
    pub fn new(landscape: &'a Landscape<'a>, phases: &'a [PhaseShare]) -> Self {
        let with_logs = |phase: &'a PhaseShare| (phase, phase.x.iter().map(|x| x.ln()).collect());
        let touching: Vec<(_, Vec<f64>)> = phases.iter().map(with_logs).collect();
        // A fraction may be too small for a float in one phase, but not in all.
        let of_richest = |i: usize| {
            let richest = touching.iter().max_by(|a, b| a.1[i].total_cmp(&b.1[i]));
            richest.map_or(f64::NEG_INFINITY, |(phase, ln_x)| ln_x[i] + phase.ln_phi[i])
        };
        let ln_fugacities = (0..phases[0].x.len()).map(of_richest).collect();
        let t = landscape.isotherm.t();
        let constants = landscape.model.critical_constants();
        let ln_volatilities =
            constants.map(|all| all.iter().map(|c| c.estimate_ln_psat(t)).collect());
        Self { landscape, touching, ln_fugacities, ln_volatilities, is_exact: false }
    }

    /// A phase that would lower the Gibbs energy, if there is one.
    pub fn phase_below(&self) -> Result<Option<PhaseShare>> {
        let mut lowest: Option<Trial> = None;
        let mut work = [self.blank(), self.blank()];
        for start in 0..self.start_count() {
            let floor = lowest.as_ref().map_or(-THRESHOLD, |lowest| lowest.distance);
            lowest = self
                .search(start, &mut work)?
                .filter(|trial| trial.distance < floor)
                .cloned()
                .or(lowest);
            if lowest.as_ref().is_some_and(|lowest| lowest.distance < CLEARLY_BELOW) {
                break;
            }
        }
        Ok(lowest.map(|trial| trial.phase))
    }

    /// The liquid that lies lowest, whether below the plane or not.
    pub fn lowest_liquid(mut self) -> Result<Trial> {
        self.is_exact = true;
        let mut lowest: Option<Trial> = None;
        let mut work = [self.blank(), self.blank()];
        for start in 0..self.start_count() {
            let floor = lowest.as_ref().map_or(f64::INFINITY, |lowest| lowest.distance - NOISE);
            let found = self.search(start, &mut work)?.filter(|trial| trial.phase.root.is_liquid);
            lowest = found.filter(|trial| trial.distance < floor).cloned().or(lowest);
        }
        let settled = lowest.filter(|trial| largest_size(&trial.gradient) < 1e-8);
        settled.ok_or_else(|| self.landscape.unsettled())
    }

    fn start_count(&self) -> usize {
        self.ln_fugacities.len() + 6
    }

    /// `work` is room for the trial and for its next step.
    fn search<'w>(&self, start: usize, work: &'w mut [Trial; 2]) -> Result<Option<&'w Trial>> {
        self.landscape.cx.check_interrupt()?;
        let Some((ln_w, branch)) = attempt(self.start(start))?.flatten() else { return Ok(None) };
        let [trial, spare] = work;
        trial.ln_w = ln_w;
        let is_new = self.evaluate(trial, branch) && self.descend(trial, spare, branch);
        Ok(if is_new { Some(&*trial) } else { None })
    }

    /// The ln w and the branch of a start, if the model needs it.
    fn start(&self, index: usize) -> Result<Option<(Vec<f64>, Branch)>> {
        let landscape = self.landscape;
        let (thinnest, densest) = (&self.touching[0], &self.touching[self.touching.len() - 1]);
        let by_volatility = |ln_x: &[f64], power: f64| {
            let volatilities = self.ln_volatilities.as_ref()?;
            Some(ln_x.iter().zip(volatilities).map(|(ln_x, ln_k)| ln_x + power * ln_k).collect())
        };
        let is_alone = self.touching.len() == 1;
        Ok(match index {
            0 => by_volatility(&densest.1, 1.0).map(|ln_w| (ln_w, Branch::Vapor)),
            1 => by_volatility(&thinnest.1, -1.0).map(|ln_w| (ln_w, Branch::Liquid)),
            2 if landscape.model.has_vapor() => Some((self.ln_fugacities.clone(), Branch::Vapor)),
            3 if is_alone && !thinnest.0.root.is_liquid => {
                Some((thinnest.1.clone(), Branch::Liquid))
            }
            3 if !is_alone => Some((self.midpoint(), Branch::Liquid)),
            4 => by_volatility(&densest.1, 1.0 / 3.0).map(|ln_w| (ln_w, Branch::Liquid)),
            5 if landscape.isotherm.can_split() => {
                self.scanned().map(|ln_w| (ln_w, Branch::Liquid))
            }
            6.. if landscape.isotherm.can_split() => self.beside_pure(index - 6)?,
            _ => None,
        })
    }

    fn midpoint(&self) -> Vec<f64> {
        let sum = |i: usize| self.touching.iter().map(|(phase, _)| phase.x[i]).sum::<f64>().ln();
        (0..self.ln_fugacities.len()).map(sum).collect()
    }

    /// The liquid that a pure component would become in contact with the phases.
    fn beside_pure(&self, component: usize) -> Result<Option<(Vec<f64>, Branch)>> {
        if !self.ln_fugacities[component].is_finite() {
            return Ok(None);
        }
        let x = (0..self.ln_fugacities.len()).map(|i| f64::from(i == component)).collect();
        let mut ln_w = self.landscape.portion(0.0, x, Branch::Liquid)?.ln_phi;
        ln_w.iter_mut().zip(&self.ln_fugacities).for_each(|(ln_w, ln_f)| *ln_w = ln_f - *ln_w);
        Ok(Some((ln_w, Branch::Liquid)))
    }

    fn scanned(&self) -> Option<Vec<f64>> {
        let is_binary = matches!(self.ln_fugacities[..], [a, b] if (a + b).is_finite());
        if !is_binary || self.landscape.model.is_costly() {
            return None;
        }
        let mut lowest = (f64::INFINITY, None);
        let mut trial = self.blank();
        for x1 in (0..SCAN).map(|i| (f64::from(i) + 0.5) / f64::from(SCAN)) {
            trial.ln_w.copy_from_slice(&[x1.ln(), (1.0 - x1).ln()]);
            if self.evaluate(&mut trial, Branch::Liquid) && trial.distance < lowest.0 {
                lowest = (trial.distance, Some(trial.ln_w.clone()));
            }
        }
        lowest.1
    }

    fn blank(&self) -> Trial {
        let ln_w = vec![0.0; self.ln_fugacities.len()];
        let phase = PhaseShare { fraction: 0.0, ..self.touching[0].0.clone() };
        Trial { phase, distance: 0.0, gradient: vec![0.0; ln_w.len()], ln_w }
    }

    /// Fills in all that follows from the trial's `ln_w`; false if the model fails there.
    fn evaluate(&self, trial: &mut Trial, branch: Branch) -> bool {
        let Trial { phase, distance, ln_w, gradient } = trial;
        normalize_logs(ln_w, &mut phase.x);
        let Landscape { isotherm, p, .. } = self.landscape;
        let Ok(root) = isotherm.evaluate(*p, &phase.x, branch, &mut phase.ln_phi) else {
            return false;
        };
        phase.root = root;
        *distance = 0.0;
        for (i, ln_f) in self.ln_fugacities.iter().enumerate().filter(|(_, f)| f.is_finite()) {
            gradient[i] = ln_w[i] + phase.ln_phi[i] - ln_f;
            *distance += phase.x[i] * gradient[i];
        }
        for (slope, _) in gradient.iter_mut().zip(ln_w).filter(|(_, ln_w)| ln_w.is_finite()) {
            *slope -= *distance;
        }
        distance.is_finite()
    }

    /// Moves the trial to the bottom of its valley; false if that is one of the touching phases.
    fn descend(&self, trial: &mut Trial, spare: &mut Trial, branch: Branch) -> bool {
        for count in 0..MAX_STEPS {
            let miss = largest_size(&trial.gradient);
            if self.is_falling_back(trial, count) {
                return false;
            }
            let is_clear = count >= 2 && trial.distance < CLEARLY_BELOW
                || miss < 1e-4 && trial.distance > 1e-4
                || miss < 1e-9;
            if miss < CONVERGED || is_clear && !self.is_exact {
                break;
            }
            let newton = (count >= SUBSTITUTIONS).then(|| self.newton(trial)).flatten();
            let has_moved = newton
                .is_some_and(|step| self.advance(trial, &step, 1.0, spare, branch))
                || self.advance(trial, &trial.gradient, -1.0, spare, branch);
            if !has_moved {
                break;
            }
            std::mem::swap(trial, spare);
        }
        true
    }

    /// Puts into `to` the first trial along the step that is no higher.
    fn advance(
        &self,
        from: &Trial,
        step: &[f64],
        sign: f64,
        to: &mut Trial,
        branch: Branch,
    ) -> bool {
        let ceiling = from.distance + NOISE * (1.0 + largest_size(&from.phase.ln_phi));
        let mut share = sign;
        for _ in 0..HALVINGS {
            for ((moved, ln_w), step) in to.ln_w.iter_mut().zip(&from.ln_w).zip(step) {
                *moved = ln_w + share * step;
            }
            if self.evaluate(to, branch) && to.distance <= ceiling {
                return true;
            }
            share *= 0.5;
        }
        false
    }

    /// The step in each ln wᵢ.
    fn newton(&self, trial: &Trial) -> Option<Vec<f64>> {
        let slopes = self.landscape.slopes(&trial.phase);
        let w: Vec<f64> = trial.phase.x.iter().map(|w| w.max(f64::MIN_POSITIVE.sqrt())).collect();
        let cell = |i: usize, j: usize| slopes[(i, j)] + if i == j { w[i].recip() } else { 0.0 };
        let scales: Vec<f64> = w.iter().map(|w| w.sqrt()).collect();
        let mut step =
            downhill(DMatrix::from_fn(w.len(), w.len(), cell), &trial.gradient, &scales)?;
        step.iter_mut().zip(&w).for_each(|(step, w)| *step /= w);
        let share = (LONGEST_STEP / largest_size(&step)).min(1.0);
        step.iter_mut().for_each(|step| *step *= share);
        Some(step)
    }

    /// Whether the trial is at a touching phase, or on the wall of a steep bowl around one.
    fn is_falling_back(&self, trial: &Trial, steps: usize) -> bool {
        self.touching.iter().any(|(phase, ln_x)| {
            let denseness = phase.root.denseness;
            if (trial.phase.root.denseness - denseness).abs() > 0.1 * denseness {
                return false;
            }
            // Twice the height of the bowl in an ideal mixture, and in this one.
            let (mut ideal, mut real) = (0.0, 0.0);
            for i in (0..ln_x.len()).filter(|&i| ln_x[i].is_finite()) {
                let offset = trial.phase.x[i] - phase.x[i];
                ideal += offset * (trial.ln_w[i] - ln_x[i]);
                real += offset * trial.gradient[i];
            }
            let is_in_bowl = real > 0.2 * ideal && (2.0 * trial.distance / real - 1.0).abs() < 0.2;
            let is_level = trial.distance.abs() < THRESHOLD && largest_size(&trial.gradient) < 1e-5;
            steps >= 2 && ideal < 0.02 && is_in_bowl || ideal < 1e-9 && is_level
        })
    }
}
