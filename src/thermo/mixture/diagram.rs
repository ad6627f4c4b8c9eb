//! A binary's whole range of composition, with its azeotropes; and the envelope of one feed.

use super::definition::Mixture;
use super::error::{MixtureError, Result};
use super::model::MixtureModel;
use super::solve::checked;
use super::state::MixtureState;
use crate::numeric::root_between;
use crate::thermo::flash::{
    Condition, Edge, Effort, Envelope, EnvelopePoint, FlashError, Split, bubble_line, saturation,
};
use crate::thermo::{Context, WarningKind};

/// The points of a line that shows every turn; two azeotropes within one step would be missed.
const FINE_LINE: usize = 101;
const ADVICE: &str = "make a mixture of each pair, or use bubble_t, dew_t and flash";

impl Mixture {
    /// Bubble points at evenly spaced x₁, as far as there are any. Their y₁ trace the dew line.
    pub fn diagram(&self, at: Condition, points: usize, cx: &Context) -> Result<Vec<MixtureState>> {
        self.require_binary("a phase diagram", ADVICE)?;
        let states = self.line(at, points, cx)?;
        self.review_line(&states, cx)?;
        self.warn_of_split_line(&states, cx);
        Ok(states)
    }

    /// The state in which the vapour has the composition of the liquid, or of two together.
    pub fn azeotrope(&self, at: Condition, cx: &Context) -> Result<Option<MixtureState>> {
        self.require_binary("the search for an azeotrope", ADVICE)?;
        let line = self.line(at, FINE_LINE, cx)?;
        let found = azeotropes_on(&line, at, cx)?;
        let Some(first) = found.first() else {
            // That there is none rests on the whole line.
            return self.review_line(&line, cx).map(|()| None);
        };
        self.review(first, cx)?;
        first.warn_of_two_liquids(cx);
        if let Some(other) = found.get(1) {
            cx.warn(WarningKind::Assumed, &format!("azeotropes of {}", self.name()), || {
                let (name, x1) = (self.name(), other.split.phases[0].x[0]);
                format!("{name} has another azeotrope at x1 = {x1:.4}; this is the first")
            });
        }
        Ok(found.into_iter().next())
    }

    /// The model, and the lines of dew and bubble points.
    pub fn envelope(
        &self,
        z: &[f64],
        cx: &Context,
    ) -> Result<(MixtureModel, Vec<Vec<EnvelopePoint>>)> {
        let z = self.composition(z)?;
        let [_, method] = self.methods()?;
        if !method.model.is_equation_of_state() {
            return Err(MixtureError::NoCriticalPoint(method.model));
        }
        let lines = Envelope::trace(&method.phases, &z, cx)?.points(cx)?;
        self.warn_of_envelope(method, &z, &lines, cx);
        Ok((method.model, lines))
    }

    fn line(&self, at: Condition, points: usize, cx: &Context) -> Result<Vec<MixtureState>> {
        let at = checked(at)?;
        self.states(&|method| Ok(bubble_line(&method.phases, at, points, cx)?))
    }

    /// The pure ends come first, since they lie furthest out.
    fn review_line(&self, line: &[MixtureState], cx: &Context) -> Result<()> {
        let ends = line.first().into_iter().chain(line.last());
        ends.clone().try_for_each(|state| self.review(state, &cx.quiet()))?;
        ends.chain(line).try_for_each(|state| self.review(state, cx))
    }
}

/// ln(K₁/K₂), where K is y over the x of all liquids together.
fn ln_relative_volatility(split: &Split) -> f64 {
    match &split.phases[..] {
        [vapor, liquid] => {
            (liquid.ln_phi[0] - vapor.ln_phi[0]) - (liquid.ln_phi[1] - vapor.ln_phi[1])
        }
        phases => {
            let x = split.feed();
            (phases[0].x[0] / x[0]).ln() - (phases[0].x[1] / x[1]).ln()
        }
    }
}

fn azeotropes_on(line: &[MixtureState], at: Condition, cx: &Context) -> Result<Vec<MixtureState>> {
    let mut found = Vec::new();
    for pair in line.windows(2) {
        let [before, after] = [0, 1].map(|side| &pair[side].split);
        if (ln_relative_volatility(before) > 0.0) == (ln_relative_volatility(after) > 0.0) {
            continue;
        }
        let phases = &pair[0].method.phases;
        let bubble =
            |x1: f64| saturation(phases, Edge::Bubble, at, &[x1, 1.0 - x1], Effort::Thorough, cx);
        let miss = |x1| bubble(x1).map(|split| ln_relative_volatility(&split));
        match root_between(miss, before.feed()[0], after.feed()[0]) {
            // The two points lie on both sides of a stretch without any liquid.
            Err(FlashError::NoEdge { .. }) => {}
            x1 => found.push(MixtureState { split: bubble(x1?)?, ..pair[0].clone() }),
        }
    }
    Ok(found)
}
