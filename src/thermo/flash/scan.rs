//! The last way to a bubble or dew point, and the only one beside two liquids: flashes along
//! the isotherm or isobar, and bisection wherever the phases change.

use super::boundary::Unknowns;
use super::error::{Result, attempt};
use super::isothermal::flash;
use super::onset::{Onset, Verdict};
use super::split::{Condition, Edge, PhaseShare, Split};
use crate::thermo::constants::BAR;

const STEPS: u32 = 30;
const HIGHEST_P: f64 = 3000.0 * BAR;
/// The width in ln T or ln P to which a change is narrowed down.
const NARROW: f64 = 1e-11;
/// A phase is new if none on the other side of the change is as close as this.
const NEW_PHASE: f64 = 1e-3;

/// What a scan has seen.
pub enum Scanned {
    Found(Split),
    /// Whether there were several phases at some state, and at the first.
    Nothing {
        splits: bool,
        starts_split: bool,
    },
}

impl Onset<'_> {
    pub fn scan(&self) -> Result<Scanned> {
        let (mut from, mut to) = self.span()?;
        if self.edge.inwards(self.at) < 0.0 {
            (from, to) = (to, from);
        }
        let mut last: Option<Split> = None;
        let (mut splits, mut starts_split) = (false, false);
        for step in 0..=STEPS {
            let free = from * (to / from).powf(f64::from(step) / f64::from(STEPS));
            let Some(next) = self.flash_at(free)? else { continue };
            splits |= next.phases.len() > 1;
            starts_split |= last.is_none() && splits;
            while let Some(before) = last.take().filter(|last| kind(last) != kind(&next)) {
                let Some([before, after]) = self.narrowed([before, next.clone()])? else { break };
                let edge = self
                    .edge_between(&before, &after)
                    .or_else(|| self.edge_between(&after, &before));
                if let Some(found) = edge.map(|edge| self.polished(edge)).transpose()?.flatten() {
                    return Ok(Scanned::Found(found));
                }
                last = Some(after);
            }
            last = Some(next);
        }
        Ok(Scanned::Nothing { splits, starts_split })
    }

    /// Near a critical point a flash sees a new phase only when there is a good deal of it.
    fn polished(&self, edge: Split) -> Result<Option<Split>> {
        if edge.has_equal_fugacities() {
            return Ok(Some(edge));
        }
        let [first, second] = &edge.phases[..] else { return Ok(None) };
        let (feed, new) = if first.fraction > 0.0 { (first, second) } else { (second, first) };
        let solved =
            self.boundary.solve(Unknowns::of(edge.t, feed, new), self.boundary.pin(self.at));
        Ok(match solved.map(|solved| self.judge(&solved.place)).transpose()? {
            Some(Verdict::Stable(split)) => Some(split),
            _ => None,
        })
    }

    /// The lowest and the highest T or P worth a look.
    fn span(&self) -> Result<(f64, f64)> {
        let constants = self.boundary.model.critical_constants().unwrap_or_default();
        let present = constants.iter().zip(self.boundary.z).filter(|(_, z)| **z > 0.0);
        let tc = present.map(|(constants, _)| constants.tc).fold(0.0, f64::max);
        let estimate = attempt(self.estimate())?.map(|(free, _)| free);
        Ok(match self.at {
            Condition::Temperature(_) => {
                ((1e-3 * estimate.unwrap_or(BAR)).clamp(1e-30, BAR), HIGHEST_P)
            }
            Condition::Pressure(_) => {
                ((0.6 * estimate.unwrap_or(0.0)).clamp(0.15 * tc, 0.6 * tc), 1.2 * tc)
            }
        })
    }

    fn flash_at(&self, free: f64) -> Result<Option<Split>> {
        let (t, p) = self.at.with(free);
        attempt(flash(self.boundary.model, t, p, self.boundary.z, self.cx))
    }

    /// The states on both sides of the first change.
    fn narrowed(&self, mut ends: [Split; 2]) -> Result<Option<[Split; 2]>> {
        loop {
            let [first, second] = ends.each_ref().map(|end| self.free_of(end));
            if (first / second).ln().abs() < NARROW {
                return Ok(Some(ends));
            }
            let Some(middle) = self.flash_at((first * second).sqrt())? else { return Ok(None) };
            let side = usize::from(kind(&middle) != kind(&ends[0]));
            ends[side] = middle;
        }
    }

    /// `without`, and the phase of `with` that it lacks, if that is the edge which is sought.
    fn edge_between(&self, without: &Split, with: &Split) -> Option<Split> {
        let is_new = |phase: &&PhaseShare| {
            without.phases.iter().all(|old| old.distance_to(phase) > NEW_PHASE)
        };
        let new = with.phases.iter().find(is_new)?;
        let is_thinner = new.root.denseness < without.phases[0].root.denseness;
        let is_sought = match self.edge {
            Edge::Bubble => {
                is_thinner && new.is_light() && (without.phases.len() == 1 || !without.has_vapor)
            }
            Edge::Dew => !is_thinner && without.phases.len() == 1 && without.phases[0].is_light(),
        };
        let mut phases = without.phases.clone();
        phases.push(PhaseShare { fraction: 0.0, ..new.clone() });
        is_sought.then(|| Split::new(without.t, without.p, phases))
    }
}

fn kind(split: &Split) -> (usize, bool) {
    (split.phases.len(), split.has_vapor)
}
