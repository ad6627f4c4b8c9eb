//! Bubble and dew points, without a guess.
//!
//! Where there are two, the one is meant that comes first from the side of the single phase: the
//! dew point at the lower pressure or the higher temperature, and the bubble point the other way.

use super::boundary::{Boundary, Unknowns};
use super::envelope::Envelope;
use super::error::{FlashError, Result, attempt};
use super::onset::{Onset, Verdict};
use super::raoult;
use super::scan::Scanned;
use super::split::{Condition, Edge, Split};
use crate::thermo::Context;
use crate::thermo::phase::PhaseModel;

/// So many liquids are tried as the first drop.
const DROPS: usize = 3;
/// A share of vapour is reached from the bubble point in so many steps.
const BOILING_STEPS: u32 = 4;

/// How long to search. A quick search may miss a point, but gives no wrong one.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Effort {
    Quick,
    Thorough,
}

/// The feed as one phase or as several liquids, and the new phase with a fraction of zero.
pub fn saturation(
    model: &PhaseModel,
    edge: Edge,
    at: Condition,
    z: &[f64],
    effort: Effort,
    cx: &Context,
) -> Result<Split> {
    if model.residual().is_none() {
        return raoult::saturation(model, edge, at, z, cx);
    }
    let onset = Onset { boundary: Boundary { model, z, share: 0.0 }, edge, at, cx };
    let mut found = Vec::from_iter(quickly(&onset)?);
    if let Some(usual) = found.first()
        && onset.is_usual(usual)?
    {
        return Ok(found.swap_remove(0));
    } else if effort == Effort::Quick {
        return Err(FlashError::NoEdge { edge, at, reason: "none was found".into() });
    }
    let envelope = attempt(Envelope::trace(model, z, cx))?;
    for place in envelope.iter().flat_map(|envelope| envelope.crossings(at)) {
        if let Verdict::Stable(split) = onset.judge(&place)? {
            found.push(split);
        }
    }
    let order = |split: &Split| onset.free_of(split) * edge.inwards(at);
    if let Some(first) = found.into_iter().min_by(|a, b| order(a).total_cmp(&order(b))) {
        return Ok(first);
    }
    match onset.scan()? {
        Scanned::Found(split) => Ok(split),
        Scanned::Nothing { splits, starts_split } => {
            let (tc, pc) = model.estimate_critical(z).unwrap_or_default();
            let is_low = match at {
                Condition::Temperature(t) => t < 0.5 * tc,
                Condition::Pressure(p) => p < 0.5 * pc,
            };
            let seen = match (splits, starts_split) {
                (false, _) if is_low => "that is too low for the model; check its unit",
                (false, _) => "the mixture stays one phase there, beyond its critical point",
                (true, true) => "two phases remain, as when there is more gas than dissolves",
                (true, false) => "this composition is beyond the critical one",
            };
            let reason =
                beyond_envelope(envelope.as_ref(), edge, at).unwrap_or_else(|| seen.into());
            Err(FlashError::NoEdge { edge, at, reason })
        }
    }
}

fn quickly(onset: &Onset) -> Result<Option<Split>> {
    let mut guess = attempt(onset.estimate())?;
    for _ in 0..DROPS {
        let Some(place) = guess.map(|guess| onset.solve(guess)).transpose()?.flatten() else {
            break;
        };
        guess = match onset.judge(&place)? {
            Verdict::Stable(split) => return Ok(Some(split)),
            Verdict::Undercut(split, drop) if onset.edge == Edge::Dew => {
                Some((onset.free_of(&split), drop.x))
            }
            _ => None,
        };
    }
    Ok(None)
}

/// The reason, if the envelope of the feed shows it.
fn beyond_envelope(envelope: Option<&Envelope>, edge: Edge, at: Condition) -> Option<String> {
    let (tc, pc) = envelope?.critical()?;
    let (highest_t, highest_p) = envelope?.extent();
    let critical = format!("{} and {}", Condition::Temperature(tc), Condition::Pressure(pc));
    let (value, own, highest) = match at {
        Condition::Temperature(t) => (t, tc, Condition::Temperature(highest_t)),
        Condition::Pressure(p) => (p, pc, Condition::Pressure(highest_p)),
    };
    let (Condition::Temperature(limit) | Condition::Pressure(limit)) = highest;
    if value > limit {
        Some(format!(
            "this composition has two phases only up to {highest}, and its critical point is at {critical}"
        ))
    } else {
        let other = if edge == Edge::Bubble { Edge::Dew } else { Edge::Bubble }.name();
        (value > own).then(|| {
            format!(
                "beyond its critical point, {critical}, this composition has only {other} points"
            )
        })
    }
}

/// The state of an equation of state in which `share` of the moles are vapour.
pub fn partly_boiled(
    model: &PhaseModel,
    at: Condition,
    z: &[f64],
    share: f64,
    cx: &Context,
) -> Result<Split> {
    let edge = if share < 1.0 { Edge::Bubble } else { Edge::Dew };
    let mut split = saturation(model, edge, at, z, Effort::Thorough, cx)?;
    if share == 0.0 || share == 1.0 {
        return Ok(split);
    }
    for step in 1..=BOILING_STEPS {
        let boundary =
            Boundary { model, z, share: share * f64::from(step) / f64::from(BOILING_STEPS) };
        let guess = Unknowns::of(split.t, &split.phases[1], &split.phases[0]);
        let solved = boundary.solve(guess, boundary.pin(at));
        let onset = Onset { boundary, edge, at, cx };
        split = match solved.map(|solved| onset.judge(&solved.place)).transpose()? {
            Some(Verdict::Stable(next)) => next,
            _ => return Err(FlashError::OutOfReach(at)),
        };
    }
    Ok(split)
}
