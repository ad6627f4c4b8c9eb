//! The quick way to a bubble or dew point of an equation of state, and the check of any such point.

use super::boundary::{Boundary, Unknowns};
use super::error::{Result, attempt};
use super::landscape::Landscape;
use super::linear::{fractions, largest_size};
use super::raoult::boiling_temperature;
use super::split::{Condition, Edge, PhaseShare, Split};
use super::stability::TangentPlane;
use crate::thermo::Context;
use crate::thermo::phase::Branch;

const SUBSTITUTIONS: usize = 30;
/// Substitution hands over to Newton's method at this change of ln P.
const NEAR: f64 = 1e-2;
/// Phases that differ by less are left to the envelope, which cannot mistake one phase for two.
const LEAST_CONTRAST: f64 = 0.03;
const NUDGE: f64 = 1e-5;

/// The search for one edge of one feed.
pub struct Onset<'a> {
    pub boundary: Boundary<'a>,
    pub edge: Edge,
    pub at: Condition,
    pub cx: &'a Context,
}

pub enum Verdict {
    Stable(Split),
    /// This phase would form first.
    Undercut(Split, PhaseShare),
    Wrong,
}

impl Onset<'_> {
    fn landscape(&self, free: f64) -> Landscape<'_> {
        Landscape::new(self.boundary.model, self.at.with(free), self.cx)
    }

    /// Those of the feed and of the new phase.
    fn branches(&self) -> [Branch; 2] {
        match self.edge {
            Edge::Bubble => [Branch::Liquid, Branch::Vapor],
            Edge::Dew => [Branch::Vapor, Branch::Liquid],
        }
    }

    /// By Raoult's law with Wilson's vapour pressures: the T or P, and the new phase.
    pub fn estimate(&self) -> Result<(f64, Vec<f64>)> {
        let sign = if self.edge == Edge::Bubble { 1.0 } else { -1.0 };
        let constants = self.boundary.model.critical_constants().unwrap_or_default();
        let onset = |t: f64| {
            let pairs = self.boundary.z.iter().zip(&constants);
            let (ln_sum, new) =
                fractions(pairs.map(|(z, c)| z.ln() + sign * c.estimate_ln_psat(t)).collect());
            (sign * ln_sum, new)
        };
        Ok(match self.at {
            Condition::Temperature(t) => (onset(t).0.exp(), onset(t).1),
            Condition::Pressure(p) => {
                let t = boiling_temperature(&|t| Ok(onset(t).0), p, None)?;
                (t, onset(t).1)
            }
        })
    }

    /// From a guess of the T or P and of the new phase.
    pub fn solve(&self, guess: (f64, Vec<f64>)) -> Result<Option<Unknowns>> {
        let start = attempt(self.substitute(guess))?.flatten();
        let solved = start.and_then(|start| self.boundary.solve(start, self.boundary.pin(self.at)));
        let is_distinct = |place: &Unknowns| largest_size(place.contrasts()) > LEAST_CONTRAST;
        Ok(solved.map(|solved| solved.place).filter(is_distinct))
    }

    fn substitute(&self, (mut free, mut new): (f64, Vec<f64>)) -> Result<Option<Unknowns>> {
        let [of_feed, of_new] = self.branches();
        let mut last = None;
        for _ in 0..SUBSTITUTIONS {
            self.cx.check_interrupt()?;
            let landscape = self.landscape(free);
            let feed = landscape.portion(1.0, self.boundary.z.to_vec(), of_feed)?;
            let phase = landscape.portion(0.0, new, of_new)?;
            let place = Unknowns::of(landscape.isotherm.t(), &feed, &phase);
            if largest_size(place.contrasts()) < LEAST_CONTRAST {
                break;
            }
            let ([_, next], surplus) = self.boundary.compositions(&place);
            let change = next
                .iter()
                .zip(&phase.x)
                .fold(surplus.abs(), |most, (a, b)| (a - b).abs().max(most));
            last = Some(place);
            if change < NEAR {
                break;
            }
            // The surplus changes about as ln P does, and some ten times as much as ln T.
            let step = match self.at {
                Condition::Temperature(_) => surplus.clamp(-2.0, 2.0),
                Condition::Pressure(p) => (surplus / (22.0 - p.ln()).max(5.0)).clamp(-0.1, 0.1),
            };
            free *= (-self.edge.inwards(self.at) * step).exp();
            new = next;
        }
        Ok(last)
    }

    /// Judges a root by its T and P alone, as a flash would.
    pub fn judge(&self, place: &Unknowns) -> Result<Verdict> {
        let free = match self.at {
            Condition::Temperature(_) => self.boundary.pressure(place).unwrap_or(0.0),
            Condition::Pressure(_) => place.t(),
        };
        let is_right_kind = (place.gap() < 0.0) == (self.edge == Edge::Bubble);
        if !(is_right_kind && free.is_normal() && free > 0.0) {
            return Ok(Verdict::Wrong);
        }
        let landscape = self.landscape(free);
        let Some(phases) = attempt(self.phases(&landscape, place))? else {
            return Ok(Verdict::Wrong);
        };
        let is_same_root = |(phase, denseness): (&PhaseShare, f64)| {
            (phase.root.denseness / denseness - 1.0).abs() < 0.01
        };
        let has_roots = phases.iter().zip(place.densenesses()).all(is_same_root);
        let split = landscape.split(phases);
        if !split.has_equal_fugacities() || !has_roots || !split.has_vapor {
            return Ok(Verdict::Wrong);
        }
        let below = TangentPlane::new(&landscape, &split.phases).phase_below()?;
        Ok(match below {
            Some(phase) => Verdict::Undercut(split, phase),
            None => Verdict::Stable(split),
        })
    }

    fn phases(&self, landscape: &Landscape, place: &Unknowns) -> Result<Vec<PhaseShare>> {
        let [of_first, of_second] = self.branches();
        let ([x, y], _) = self.boundary.compositions(place);
        let share = self.boundary.share;
        let x = if share == 0.0 { self.boundary.z.to_vec() } else { x };
        Ok(vec![
            landscape.portion(1.0 - share, x, of_first)?,
            landscape.portion(share, y, of_second)?,
        ])
    }

    /// Whether the new phase grows on the usual side: a bubble when hotter or at a lower pressure.
    pub fn is_usual(&self, split: &Split) -> Result<bool> {
        let (feed, new) = match self.edge {
            Edge::Bubble => (&split.phases[1], &split.phases[0]),
            Edge::Dew => (&split.phases[0], &split.phases[1]),
        };
        let landscape =
            self.landscape(self.free_of(split) * (1.0 + NUDGE * self.edge.inwards(self.at)));
        let [of_feed, of_new] = self.branches();
        let moved_feed = landscape.portion(1.0, feed.x.clone(), of_feed)?;
        let moved_new = landscape.portion(0.0, new.x.clone(), of_new)?;
        let rise =
            |i: usize| moved_new.ln_phi[i] - new.ln_phi[i] - moved_feed.ln_phi[i] + feed.ln_phi[i];
        Ok((0..new.x.len()).map(|i| new.x[i] * rise(i)).sum::<f64>() < 0.0)
    }

    pub fn free_of(&self, split: &Split) -> f64 {
        if matches!(self.at, Condition::Temperature(_)) { split.p } else { split.t }
    }
}
