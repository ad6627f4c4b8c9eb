//! The phase envelope of a feed, by continuation (Michelsen, Fluid Phase Equilib. 4, 1, 1980).
//!
//! Each step pins the unknown that changes most. Near the critical point that is one which
//! vanishes there, and a step leaps over its zero, where the equations are singular.

use super::boundary::{Boundary, Pin, Solved, Unknowns};
use super::error::{FlashError, Result, attempt};
use super::linear::largest_size;
use super::onset::{Onset, Verdict};
use super::split::{Condition, Edge};
use crate::numeric::root_between;
use crate::thermo::Context;
use crate::thermo::constants::BAR;
use crate::thermo::phase::PhaseModel;

/// A line starts and ends at the first pressure, and is given up at the second.
const LOWEST_P: f64 = BAR;
const HIGHEST_P: f64 = 1000.0 * BAR;
/// It is also given up below this share of the highest critical temperature of a component.
const COLDEST: f64 = 0.1;
const LONGEST_STEP: f64 = 0.2;
const SHORTEST_STEP: f64 = 1e-4;
const MAX_STEPS: usize = 1000;
/// The contrast between the phases below which a critical point is near, and that of the leap.
const NEAR_CRITICAL: f64 = 0.35;
const LEAP: f64 = 0.05;
/// Below this contrast the interpolation is better than a root of the equations.
const AT_CRITICAL: f64 = 3e-3;
/// A stretch is searched for crossings in so many parts.
const PARTS: u32 = 8;

pub struct Envelope<'a> {
    boundary: Boundary<'a>,
    /// One line, or two if that of the dew points does not come back as bubble points.
    lines: Vec<Vec<Stretch>>,
}

#[derive(Clone, Copy, Debug)]
pub struct EnvelopePoint {
    pub t: f64,
    pub p: f64,
    /// `None` at a critical point.
    pub edge: Option<Edge>,
    /// False where a third phase forms first.
    pub is_stable: bool,
}

/// From one point to the next, with the changes that the tangents at both would give.
struct Stretch {
    ends: [Unknowns; 2],
    changes: [Vec<f64>; 2],
    /// How far along it the critical point lies.
    critical: Option<f64>,
}

impl Stretch {
    /// Hermite's cubic, for u from 0 to 1.
    fn at(&self, u: f64) -> Unknowns {
        let value = |i: usize| {
            let rise = self.ends[1].0[i] - self.ends[0].0[i];
            let bend = (1.0 - u) * (self.changes[0][i] - rise) - u * (self.changes[1][i] - rise);
            self.ends[0].0[i] + u * (rise + (1.0 - u) * bend)
        };
        Unknowns((0..self.ends[0].0.len()).map(value).collect())
    }
}

impl<'a> Envelope<'a> {
    pub fn trace(model: &'a PhaseModel, z: &'a [f64], cx: &Context) -> Result<Self> {
        let mut envelope = Self { boundary: Boundary { model, z, share: 0.0 }, lines: Vec::new() };
        for edge in [Edge::Dew, Edge::Bubble] {
            let line = envelope.line_from(edge, cx)?;
            let end = line.last().and_then(|last| envelope.boundary.pressure(&last.ends[1]));
            let is_whole = line.iter().any(|stretch| stretch.critical.is_some());
            if !line.is_empty() {
                envelope.lines.push(line);
            }
            if is_whole && end.is_some_and(|p| p < HIGHEST_P) {
                break;
            }
        }
        if envelope.lines.is_empty() { Err(FlashError::NoEnvelope) } else { Ok(envelope) }
    }

    fn line_from(&self, edge: Edge, cx: &Context) -> Result<Vec<Stretch>> {
        let constants = self.boundary.model.critical_constants().unwrap_or_default();
        let coldest = COLDEST * constants.iter().map(|c| c.tc).fold(0.0, f64::max);
        let at = Condition::Pressure(LOWEST_P);
        let onset = Onset { boundary: self.boundary, edge, at, cx };
        let start = attempt(onset.estimate().and_then(|guess| onset.solve(guess)))?.flatten();
        let start = start
            .filter(|place| (place.gap() < 0.0) == (edge == Edge::Bubble) && place.t() > coldest);
        let Some(mut here) =
            start.and_then(|place| self.boundary.solve(place, Pin::Pressure(LOWEST_P)))
        else {
            return Ok(Vec::new());
        };
        let mut line = Vec::new();
        let mut length = 0.5 * LONGEST_STEP;
        for _ in 0..MAX_STEPS {
            cx.check_interrupt()?;
            let Some((stretch, next)) = self.step(&here, length) else {
                length *= 0.4;
                if length < SHORTEST_STEP { break } else { continue }
            };
            let p = self.boundary.pressure(&next.place).unwrap_or(0.0);
            line.extend((p > 0.0).then_some(stretch));
            if !(LOWEST_P..HIGHEST_P).contains(&p) || next.place.t() < coldest {
                break;
            }
            length = (length * if next.steps < 8 { 1.5 } else { 0.8 }).min(LONGEST_STEP);
            here = next;
        }
        Ok(line)
    }

    /// The tangent of `from` and of the result points onwards.
    fn step(&self, from: &Solved, length: f64) -> Option<(Stretch, Solved)> {
        let Solved { place, tangent, .. } = from;
        let weights = place.weights();
        let speed = |i: &usize| (weights[*i] * tangent[*i]).abs();
        let fastest = |count: usize| (0..count).max_by(|a, b| speed(a).total_cmp(&speed(b)));
        let contrast = fastest(place.contrasts().len())?;
        let value = place.0[contrast];
        let is_near = largest_size(place.contrasts()) < NEAR_CRITICAL
            && value.abs() > 0.3 * largest_size(place.contrasts());
        let index = if is_near { contrast } else { fastest(place.0.len())? };
        let mut change = tangent[index] * length / place.length(tangent);
        let leap = LEAP.min(change.abs());
        if is_near && (value + change) * value.signum() < leap && change * value < 0.0 {
            change =
                if value.abs() > 1.5 * leap { leap.copysign(value) - value } else { -2.0 * value };
        }
        let guess = place.moved(tangent, change / tangent[index]);
        let pin = Pin::Unknown { index, value: guess.0[index] };
        let mut next = self.boundary.solve(guess.clone(), pin)?;
        let correction = next.place.moved(&guess.0, -1.0);
        let planned = guess.moved(&place.0, -1.0).0;
        if place.length(&correction.0) > 0.5 * place.length(&planned) {
            return None;
        }
        next.tangent.iter_mut().for_each(|slope| *slope *= change);
        let critical = Some(-value / change).filter(|u| is_near && (0.0..1.0).contains(u));
        let ends = [place.clone(), next.place.clone()];
        Some((Stretch { ends, changes: [planned, next.tangent.clone()], critical }, next))
    }

    fn stretches(&self) -> impl Iterator<Item = &Stretch> {
        self.lines.iter().flatten()
    }

    fn state_of(&self, place: &Unknowns) -> Option<(f64, f64)> {
        Some((place.t(), self.boundary.pressure(place)?))
    }

    /// T and P of the first critical point.
    pub fn critical(&self) -> Option<(f64, f64)> {
        self.state_of(&self.stretches().find_map(|stretch| Some(stretch.at(stretch.critical?)))?)
    }

    /// The highest T and the highest P along the lines.
    pub(super) fn extent(&self) -> (f64, f64) {
        let parts = self
            .stretches()
            .flat_map(|s| (0..=PARTS).map(|k| s.at(f64::from(k) / f64::from(PARTS))));
        let states = parts.filter_map(|place| self.state_of(&place));
        states.fold((0.0, 0.0), |most, (t, p)| (t.max(most.0), p.max(most.1)))
    }

    /// Line by line, each point tested for stability.
    pub fn points(&self, cx: &Context) -> Result<Vec<Vec<EnvelopePoint>>> {
        let mut lines = Vec::new();
        for line in &self.lines {
            let mut points = Vec::from_iter(self.point(&line[0].ends[0], cx)?);
            for stretch in line {
                let next = self.point(&stretch.ends[1], cx)?;
                let is_stable = next.is_some_and(|point| point.is_stable);
                let critical = stretch.critical.and_then(|u| self.state_of(&stretch.at(u)));
                points.extend(critical.map(|(t, p)| EnvelopePoint { t, p, edge: None, is_stable }));
                points.extend(next);
            }
            lines.push(without_swallowtails(points));
        }
        Ok(lines)
    }

    fn point(&self, place: &Unknowns, cx: &Context) -> Result<Option<EnvelopePoint>> {
        let Some((t, p)) = self.state_of(place) else { return Ok(None) };
        let edge = if place.gap() < 0.0 { Edge::Bubble } else { Edge::Dew };
        let onset = Onset { boundary: self.boundary, edge, at: Condition::Temperature(t), cx };
        let is_stable = matches!(onset.judge(place)?, Verdict::Stable(_));
        Ok(Some(EnvelopePoint { t, p, edge: Some(edge), is_stable }))
    }

    /// Wherever the lines have that temperature or pressure.
    pub(super) fn crossings(&self, at: Condition) -> Vec<Unknowns> {
        let mut found = Vec::new();
        for stretch in self.stretches() {
            let excess = |u: f64| {
                let place = stretch.at(u);
                Ok::<_, FlashError>(match at {
                    Condition::Temperature(t) => place.t() / t - 1.0,
                    Condition::Pressure(p) => {
                        self.boundary.pressure(&place).unwrap_or(f64::NAN) / p - 1.0
                    }
                })
            };
            let ends = [excess(0.0), excess(1.0)].map(|end| end.unwrap_or(f64::NAN));
            if ends[0] * ends[1] > 0.0 && ends[0].abs() > 0.05 {
                continue;
            }
            for part in (0..PARTS).map(f64::from) {
                let root =
                    root_between(excess, part / f64::from(PARTS), (part + 1.0) / f64::from(PARTS));
                let Ok(guess) = root.map(|u| stretch.at(u)) else { continue };
                let is_clear = largest_size(guess.contrasts()) > AT_CRITICAL;
                let solved =
                    is_clear.then(|| self.boundary.solve(guess.clone(), self.boundary.pin(at)));
                found.push(solved.flatten().map_or(guess, |solved| solved.place));
            }
        }
        found
    }
}

/// Where the new phase changes from one liquid to another, the line crosses itself in a loop of
/// unstable points. The true boundary has a corner there.
fn without_swallowtails(points: Vec<EnvelopePoint>) -> Vec<EnvelopePoint> {
    let mut kept: Vec<EnvelopePoint> = Vec::with_capacity(points.len());
    for point in points {
        let is_beside = |last: &EnvelopePoint| {
            (last.t / point.t).ln().abs() < 0.25 * LONGEST_STEP
                && (last.p / point.p).ln().abs() < 2.0 * LONGEST_STEP
        };
        let last_stable = kept.iter().rposition(|earlier| earlier.is_stable);
        if let Some(last) = last_stable.filter(|&last| point.is_stable && is_beside(&kept[last])) {
            kept.truncate(last + 1);
        }
        kept.push(point);
    }
    kept
}
