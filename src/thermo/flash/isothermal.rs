//! The flash at a given T and P: phases are added one at a time, until none would lower G.

use super::error::Result;
use super::landscape::Landscape;
use super::settle::settle;
use super::split::Split;
use super::stability::TangentPlane;
use crate::thermo::Context;
use crate::thermo::phase::{Branch, PhaseModel};

const MAX_ROUNDS: usize = 16;

pub fn flash(model: &PhaseModel, t: f64, p: f64, z: &[f64], cx: &Context) -> Result<Split> {
    let landscape = Landscape::new(model, (t, p), cx);
    let mut split = landscape.split(vec![landscape.portion(1.0, z.to_vec(), Branch::Stable)?]);
    for _ in 0..MAX_ROUNDS {
        let Some(new) = TangentPlane::new(&landscape, &split.phases).phase_below()? else {
            split.has_vapor &= !is_compressed_liquid(model, &split);
            return Ok(split);
        };
        split = landscape.split(settle(&landscape, z, split.phases, new)?);
    }
    Err(landscape.unsettled())
}

/// A mixture's critical temperature lies above that which it would have as one substance, and a
/// dense phase between the two still has a bubble point.
fn is_compressed_liquid(model: &PhaseModel, split: &Split) -> bool {
    let [only] = &split.phases[..] else { return false };
    only.root.denseness > 1.0
        && model.estimate_critical(&only.x).is_some_and(|(tc, _)| split.t < tc)
}

/// Whether the phase would lower its Gibbs energy by forming another.
pub fn would_split(
    model: &PhaseModel,
    t: f64,
    p: f64,
    x: &[f64],
    branch: Branch,
    cx: &Context,
) -> Result<bool> {
    let landscape = Landscape::new(model, (t, p), cx);
    let phases = [landscape.portion(1.0, x.to_vec(), branch)?];
    Ok(TangentPlane::new(&landscape, &phases).phase_below()?.is_some())
}
