//! The bubble points of a binary over its whole range of composition.

use super::error::{Result, attempt};
use super::raoult::one_liquid_bubble;
use super::saturation::{Effort, saturation};
use super::split::{Condition, Edge, Split};
use crate::thermo::Context;
use crate::thermo::phase::PhaseModel;

/// Along a line of so many points, the vapour shows every split of the liquid.
const FINE_LINE: usize = 101;
/// The end of a line at a critical point is narrowed down so often.
const BISECTIONS: usize = 9;
/// If no quick search finds a point, so many are tried in earnest.
const SEEDS: usize = 10;

struct BubbleLine<'a> {
    model: &'a PhaseModel,
    at: Condition,
    cx: &'a Context,
}

/// At evenly spaced x₁ from 0 to 1. Where there are none, as beyond a critical point, the line
/// ends with the last that can be found.
pub fn bubble_line(
    model: &PhaseModel,
    at: Condition,
    points: usize,
    cx: &Context,
) -> Result<Vec<Split>> {
    let line = BubbleLine { model, at, cx };
    let x1: Vec<f64> = (0..points).map(|i| i as f64 / (points - 1) as f64).collect();
    if model.residual().is_some() { line.as_far_as_it_goes(&x1) } else { line.whole(&x1) }
}

impl BubbleLine<'_> {
    /// Between the two liquids of a `neighbour`, only their amounts change.
    fn point(&self, x1: f64, neighbour: Option<&Split>, effort: Effort) -> Result<Split> {
        self.cx.check_interrupt()?;
        if let Some(split) = neighbour
            && let [_, first, second] = &split.phases[..]
        {
            let share = (x1 - first.x[0]) / (second.x[0] - first.x[0]);
            if 0.0 < share && share < 1.0 {
                let mut split = split.clone();
                split.phases[1].fraction = 1.0 - share;
                split.phases[2].fraction = share;
                return Ok(split);
            }
        }
        saturation(self.model, Edge::Bubble, self.at, &[x1, 1.0 - x1], effort, self.cx)
    }

    fn whole(&self, x1: &[f64]) -> Result<Vec<Split>> {
        // Over a stable liquid y₁ rises with x₁, so a fine line mostly needs no further test.
        let untested = if x1.len() >= FINE_LINE { attempt(self.of_one_liquid(x1))? } else { None };
        if let Some(line) =
            untested.filter(|line| line.is_sorted_by_key(|split| split.phases[0].x[0]))
        {
            return Ok(line);
        }
        let mut line: Vec<Split> = Vec::with_capacity(x1.len());
        for &x1 in x1 {
            line.push(self.point(x1, line.last(), Effort::Thorough)?);
        }
        Ok(line)
    }

    fn of_one_liquid(&self, x1: &[f64]) -> Result<Vec<Split>> {
        let mut line: Vec<Split> = Vec::with_capacity(x1.len());
        for &x1 in x1 {
            self.cx.check_interrupt()?;
            let guess = line.last().map(|split| split.t);
            line.push(one_liquid_bubble(self.model, self.at, &[x1, 1.0 - x1], guess, self.cx)?);
        }
        Ok(line)
    }

    fn as_far_as_it_goes(&self, x1: &[f64]) -> Result<Vec<Split>> {
        let mut found = Vec::with_capacity(x1.len());
        for &x1 in x1 {
            found.push(attempt(self.point(x1, None, Effort::Quick))?);
        }
        for i in (0..x1.len()).step_by((x1.len() / SEEDS).max(1)).chain([x1.len() - 1]) {
            if found.iter().all(Option::is_none) {
                found[i] = attempt(self.point(x1[i], None, Effort::Thorough))?;
            }
        }
        let mut ends = Vec::new();
        let forwards = (1..x1.len()).map(|i| (i - 1, i));
        for (from, to) in forwards.clone().chain(forwards.rev().map(|(a, b)| (b, a))) {
            if found[from].is_some() && found[to].is_none() {
                found[to] = attempt(self.point(x1[to], found[from].as_ref(), Effort::Thorough))?;
                if found[to].is_none() {
                    ends.extend(self.last_between(x1[from], x1[to])?);
                }
            }
        }
        let mut line: Vec<Split> = found.into_iter().flatten().chain(ends).collect();
        line.sort_by(|a, b| a.feed()[0].total_cmp(&b.feed()[0]));
        if line.is_empty() {
            // This gives the reason.
            line.push(self.point(0.5, None, Effort::Thorough)?);
        }
        Ok(line)
    }

    fn last_between(&self, mut inside: f64, mut outside: f64) -> Result<Option<Split>> {
        let mut last = None;
        for _ in 0..BISECTIONS {
            let middle = 0.5 * (inside + outside);
            match attempt(self.point(middle, last.as_ref(), Effort::Thorough))? {
                Some(split) => (inside, last) = (middle, Some(split)),
                None => outside = middle,
            }
        }
        Ok(last)
    }
}
