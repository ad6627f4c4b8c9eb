//! A binary's whole range of composition: its phase diagram and its azeotropes.

use super::error::Result;
use super::saturation::FIRST_T;
use super::{Condition, Mixture, State};
use crate::numeric::root_between;
use crate::thermo::{Context, WarningKind};

/// The points of a line that shows every turn; two azeotropes within one step would be missed.
const FINE_LINE: usize = 101;
const ADVICE: &str = "make a mixture of each pair, or use bubble_t, dew_t and flash";

impl Mixture {
    /// Bubble points at evenly spaced x₁ from 0 to 1. Their y₁ trace the dew line.
    pub fn diagram(&self, at: Condition, points: usize, cx: &Context) -> Result<Vec<State>> {
        self.require_binary("a phase diagram", ADVICE)?;
        let states = self.bubble_line(at, points, cx)?;
        self.review_line(&states, cx)?;
        // Over a stable liquid y₁ rises with x₁, so a fine line mostly needs no further test.
        if points < FINE_LINE || !states.is_sorted_by(|a, b| a.y[0] <= b.y[0]) {
            self.warn_of_gap(states.iter().map(|state| (state.t, state.x.as_slice())), cx)?;
        }
        Ok(states)
    }

    /// The state in which liquid and vapour have the same composition, if there is one.
    pub fn azeotrope(&self, at: Condition, cx: &Context) -> Result<Option<State>> {
        self.require_binary("the search for an azeotrope", ADVICE)?;
        let line = self.bubble_line(at, FINE_LINE, cx)?;
        let found = self.azeotropes_on(&line, at)?;
        let Some(first) = found.first() else {
            // That there is none rests on the whole line.
            return self.review_line(&line, cx).map(|()| None);
        };
        self.review(first, cx)?;
        self.warn_if_split(first.t, &first.x, cx)?;
        if let Some(other) = found.get(1) {
            cx.warn(WarningKind::Assumed, &format!("azeotropes of {}", self.name()), || {
                let (name, x1) = (self.name(), other.x[0]);
                format!("{name} has another azeotrope at x1 = {x1:.4}; this is the first")
            });
        }
        Ok(found.into_iter().next())
    }

    /// The pure ends come first, since they lie furthest out.
    fn review_line(&self, line: &[State], cx: &Context) -> Result<()> {
        let ends = line.first().into_iter().chain(line.last());
        ends.clone().try_for_each(|state| self.review(state, &cx.quiet()))?;
        ends.chain(line).try_for_each(|state| self.review(state, cx))
    }

    fn azeotropes_on(&self, line: &[State], at: Condition) -> Result<Vec<State>> {
        let ln_relative_volatility = |state: &State| -> Result<f64> {
            self.ln_volatilities(state.t, &state.x).map(|ln_k| ln_k[0] - ln_k[1])
        };
        let values = line.iter().map(ln_relative_volatility).collect::<Result<Vec<f64>>>()?;
        let crossings = (1..line.len()).filter(|&i| (values[i - 1] > 0.0) != (values[i] > 0.0));
        let refine = |i: usize| {
            let state = |x1: f64| self.bubble_near(at, vec![x1, 1.0 - x1], line[i].t);
            let miss = |x1| ln_relative_volatility(&state(x1)?);
            state(root_between(miss, line[i - 1].x[0], line[i].x[0])?)
        };
        crossings.map(refine).collect()
    }

    fn bubble_line(&self, at: Condition, points: usize, cx: &Context) -> Result<Vec<State>> {
        let mut states: Vec<State> = Vec::with_capacity(points);
        for x1 in (0..points).map(|i| i as f64 / (points - 1) as f64) {
            cx.check_interrupt()?;
            let guess = states.last().map_or(FIRST_T, |state| state.t);
            states.push(self.bubble_near(at, vec![x1, 1.0 - x1], guess)?);
        }
        Ok(states)
    }
}
